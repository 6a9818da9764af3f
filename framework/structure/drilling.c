#include "structure/drilling.h"

#include "model/cells.h"
#include "structure/dofs.h"

#include <kevalas/numeric.h>

#include <math.h>

static const double noticeable_drilling = 0.5; /* the cosine between a rotation and the normal */

static void mark_places(const kv_mesh *mesh, const restraint_list *list, bool *turned) {
    for (size_t i = 0; i < list->count; i++) {
        mesh_mark_nodes(mesh, mesh_place_named(mesh, list->places[i].where->key), turned);
    }
}

static bool is_line_or_point(const place *at) {
    return at && (at->marked ? at->marked : at)->cell_count == 0;
}

void drilling_mark_nodes(structure *structure, kv_context *context) {
    const kv_mesh *mesh = structure->mesh;
    bool *turned = KV_ARRAY(context, bool, mesh->node_count);
    bool *pushed = KV_ARRAY(context, bool, mesh->node_count);
    mark_places(mesh, structure->supports, turned);
    mark_places(mesh, &structure->model->springs, turned);
    kv_value *constrained = kv_map_create(context);
    constraints_list_places(&structure->model->constraints, constrained);
    for (size_t i = 0; i < kv_count(constrained); i++) {
        mesh_mark_nodes(mesh, mesh_place_named(mesh, kv_key(kv_item(constrained, i))), turned);
    }
    for (size_t i = 0; i < structure->model->loads.part_count; i++) {
        const load_part *part = &structure->model->loads.parts[i];
        const bool turns = part->kind == LOAD_MOMENT || part->kind == LOAD_DISPLACEMENT;
        for (size_t k = 0; k < kv_count(part->places); k++) {
            const place *loaded = mesh_place_named(mesh, kv_as_text(kv_item(part->places, k)));
            if (turns || (part->kind == LOAD_FORCE && is_line_or_point(loaded))) {
                mesh_mark_nodes(mesh, loaded, turns ? turned : pushed);
            }
        }
    }
    structure->turned = turned;
    structure->pushed = pushed;
}

static void hold_nearest(structure *structure, size_t node, const double axis[3]) {
    const char *const *rotations = structure->mesh->names->rotations;
    size_t nearest = 0;
    for (size_t i = 1; i < 3; i++) {
        nearest = fabs(axis[i]) > fabs(axis[nearest]) ? i : nearest;
    }
    structure->dofs[dofs_find(structure, node, rotations[nearest])].drilling = true;
    structure->drilling_axes[node] = axis;
}

void drilling_hold(structure *structure) {
    structure->drilling_axes =
        KV_ARRAY(structure->context, const double *, structure->mesh->node_count);
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        for (size_t i = 0; element->layout.idle_axes && i < element->cell->node_count; i++) {
            const size_t node = element->cell->nodes[i];
            if (!structure->drilling_axes[node] &&
                kv_largest(3, element->layout.idle_axes[i]) > 0) {
                hold_nearest(structure, node, element->layout.idle_axes[i]);
            }
        }
    }
}

double dof_value(const structure *structure, const double *unknowns, size_t number) {
    const dof *own = &structure->dofs[number];
    const double value = unknowns[number];
    const double *axis = own->kind == KV_ROTATION ? structure->drilling_axes[own->node] : NULL;
    double drilling_part = 0;
    double share = 0;
    for (size_t i = 0; axis && i < 3; i++) {
        const size_t other = dofs_find(structure, own->node, structure->mesh->names->rotations[i]);
        drilling_part += other != KV_NONE ? axis[i] * unknowns[other] : 0;
        share = other == number ? axis[i] : share;
    }
    return value - share * drilling_part;
}

/* The share of a node's prescribed rotation that is about the normal of all its cells. */
static double drilling_share(const structure *structure, const load_set *load, size_t node) {
    const kv_geometry_names *names = structure->mesh->names;
    const mesh_node *at = &structure->mesh->nodes[node];
    double turn[3] = {0};
    bool is_shifted = false;
    for (size_t axis = 0; axis < 3; axis++) {
        const size_t rotation = dofs_find(structure, node, names->rotations[axis]);
        const size_t translation = dofs_find(structure, node, names->translations[axis]);
        turn[axis] = rotation == KV_NONE ? 0 : load->prescribed[rotation];
        is_shifted |= translation != KV_NONE && (structure->dofs[translation].prescribed ||
                                                 structure->dofs[translation].constrained);
    }
    double share = kv_largest(3, turn) > 0 && !is_shifted && at->cell_count > 0 ? 1 : 0;
    for (size_t i = 0; share > 0 && i < at->cell_count; i++) {
        double normal[3];
        facet_normal(structure->mesh, &structure->mesh->cells[at->cells[i]], normal);
        share = fmin(share, fabs(kv_dot(3, normal, turn)) / sqrt(kv_dot(3, turn, turn)));
    }
    return share;
}

void warn_of_prescribed_drilling(const structure *structure, kv_context *context) {
    const kv_value *loads = structure->model->loads.written;
    for (size_t load = 0; facet_corner_count(structure->mesh->cells) > 0 && load < kv_count(loads);
         load++) {
        const double *prescribed = structure->loads[load].prescribed;
        const bool moves = prescribed && kv_largest(structure->dof_count, prescribed) > 0;
        for (size_t node = 0; moves && node < structure->mesh->node_count; node++) {
            if (drilling_share(structure, &structure->loads[load], node) > noticeable_drilling) {
                kv_warn(context, kv_item(loads, load),
                        "this turns '%s' about the normal, which a shell hardly passes on to its "
                        "wall, so the result depends on the mesh; prescribe the translations that "
                        "go with the turn",
                        structure->mesh->cells[structure->mesh->nodes[node].cells[0]].part);
                break;
            }
        }
    }
}
