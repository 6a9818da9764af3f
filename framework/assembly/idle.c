/* Rotations that nothing feels, such as that about the normal of a smooth shell.
 *
 * Adding such a rotation to a solution gives another, so one of the node's three rotations can be
 * held at zero. That halves the work of a factorization. Results have the idle part taken out. */
#include "assembly/system.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double noticeable_drilling = 0.5; /* the cosine between a rotation and the normal */

static void mark_place(const kv_mesh *mesh, const place *at, bool *marks) {
    for (size_t i = 0; at && i < at->node_count; i++) {
        marks[at->nodes[i].node] = true;
    }
    for (size_t i = 0; at && i < at->cell_count; i++) {
        const kv_cell *cell = &mesh->cells[at->cells[i]];
        for (size_t k = 0; k < cell->node_count; k++) {
            marks[cell->nodes[k]] = true;
        }
    }
}

static void mark_keys(const kv_mesh *mesh, const kv_value *by_place, bool *turned) {
    for (size_t i = 0; i < kv_count(by_place); i++) {
        mark_place(mesh, mesh_place_named(mesh, kv_key(kv_item(by_place, i))), turned);
    }
}

static bool is_line_or_point(const place *at) {
    return at && (at->marked ? at->marked : at)->cell_count == 0;
}

void idle_mark_nodes(kv_system *system, kv_context *context) {
    const kv_mesh *mesh = system->mesh;
    bool *turned = KV_ARRAY(context, bool, mesh->node_count);
    bool *pushed = KV_ARRAY(context, bool, mesh->node_count);
    mark_keys(mesh, system->supports, turned);
    mark_keys(mesh, problem_get(system->problem, "springs"), turned);
    const kv_value *loads = problem_get(system->problem, "loads");
    for (size_t load = 0; load < kv_count(loads); load++) {
        for (size_t i = 0; i < kv_count(kv_item(loads, load)); i++) {
            const kv_value *part = kv_item(kv_item(loads, load), i);
            const kv_value *at = kv_get(part, "at");
            const bool turns = kv_get(part, "moment") || kv_get(part, "displacement");
            for (size_t k = 0; k < kv_count(at); k++) {
                const place *loaded = mesh_place_named(mesh, kv_as_text(kv_item(at, k)));
                if (turns || (kv_get(part, "force") && is_line_or_point(loaded))) {
                    mark_place(mesh, loaded, turns ? turned : pushed);
                }
            }
        }
    }
    system->turned = turned;
    system->pushed = pushed;
}

static void hold_nearest(kv_system *system, size_t node, const double axis[3]) {
    const char *const *rotations = system->geometry->names->rotations;
    size_t nearest = 0;
    for (size_t i = 1; i < 3; i++) {
        nearest = fabs(axis[i]) > fabs(axis[nearest]) ? i : nearest;
    }
    system->dofs[dofs_find(system, node, rotations[nearest])].idle = true;
    system->idle_axes[node] = axis;
}

void idle_hold(kv_system *system) {
    system->idle_axes = KV_ARRAY(system->context, const double *, system->mesh->node_count);
    for (size_t e = 0; e < system->element_count; e++) {
        const element *item = &system->elements[e];
        for (size_t i = 0; item->layout.idle_axes && i < item->cell->node_count; i++) {
            const size_t node = item->cell->nodes[i];
            if (!system->idle_axes[node] && kv_largest(3, item->layout.idle_axes[i]) > 0) {
                hold_nearest(system, node, item->layout.idle_axes[i]);
            }
        }
    }
}

double dof_value(const kv_system *system, const double *unknowns, size_t count, size_t number) {
    const dof *own = &system->dofs[number];
    const double value = number < count ? unknowns[number] : 0;
    const double *axis = own->kind == KV_ROTATION ? system->idle_axes[own->node] : NULL;
    double idle_part = 0;
    double share = 0;
    for (size_t i = 0; axis && i < 3; i++) {
        const size_t other = dofs_find(system, own->node, system->geometry->names->rotations[i]);
        idle_part += other < count ? axis[i] * unknowns[other] : 0;
        share = other == number ? axis[i] : share;
    }
    return value - share * idle_part;
}

/* The share of a node's prescribed rotation that is about the normal of all its cells. */
static double drilling_share(const kv_system *system, const load_set *load, size_t node) {
    const kv_geometry_names *names = system->geometry->names;
    const mesh_node *at = &system->mesh->nodes[node];
    double turn[3] = {0};
    bool is_shifted = false;
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t rotation = dofs_find(system, node, names->rotations[axis]);
        const size_t translation = dofs_find(system, node, names->translations[axis]);
        turn[axis] = rotation == KV_NONE ? 0 : load->prescribed[rotation];
        is_shifted |= translation != KV_NONE && system->dofs[translation].prescribed;
    }
    double share = kv_largest(3, turn) > 0 && !is_shifted ? 1 : 0;
    for (size_t i = 0; share > 0 && i < at->cell_count; i++) {
        double normal[3];
        facet_normal(system->mesh, &system->mesh->cells[at->cells[i]], normal);
        share = fmin(share, fabs(kv_dot(3, normal, turn)) / sqrt(kv_dot(3, turn, turn)));
    }
    return share;
}

void warn_of_prescribed_drilling(const kv_system *system, kv_context *context) {
    const kv_value *loads = problem_get(system->problem, "loads");
    for (size_t load = 0; facet_corner_count(system->mesh->cells) > 0 && load < kv_count(loads);
         load++) {
        const double *prescribed = system->loads[load].prescribed;
        const bool moves = prescribed && kv_largest(system->dof_count, prescribed) > 0;
        for (size_t node = 0; moves && node < system->mesh->node_count; node++) {
            if (drilling_share(system, &system->loads[load], node) > noticeable_drilling) {
                kv_warn(context, kv_item(loads, load),
                        "this turns '%s' about the normal, which a shell hardly passes on to its "
                        "wall, so the result depends on the mesh; prescribe the translations that "
                        "go with the turn",
                        system->mesh->cells[system->mesh->nodes[node].cells[0]].part);
                break;
            }
        }
    }
}
