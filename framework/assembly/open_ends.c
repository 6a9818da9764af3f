/* The thrust that is missing where a vessel under pressure is drawn with an open end.
 *
 * A pipe that is cut off short passes the pressure on its far end back to the vessel. A plain tube
 * and a plate with a hole are left alone: only a surface that has both a barrel and a head is taken
 * for a vessel. */
#include "assembly/system.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>

#include <math.h>

/* Cosines between a wall's normal and the axis of the opening. */
static const double barrel_limit = 0.15;
static const double head_limit = 0.5;

/* The pressure of one load on an element, if that is more than rounding at a node. */
static const kv_load *pressure_on(const kv_system *system, const element *item, size_t load_number,
                                  size_t node) {
    const double height =
        system->mesh->nodes[node].position[count_names(system->geometry->names->coordinates) - 1];
    for (size_t n = 0; n < item->load_count; n++) {
        const spread_load *next = &item->loads[n];
        const kv_load *load = next->load;
        if (next->load_number == load_number && load->kind == KV_PRESSURE &&
            fabs(kv_pressure_at(load, height)) >
                1e-3 * fabs(load->unit_weight) * system->info.extent) {
            return load;
        }
    }
    return NULL;
}

static bool has_pressure(const element *item, size_t load_number) {
    for (size_t i = 0; i < item->load_count; i++) {
        if (item->loads[i].load_number == load_number && item->loads[i].load->kind == KV_PRESSURE) {
            return true;
        }
    }
    return false;
}

/* Whether a support, a spring or a force acts on a translation of a node. */
static bool is_acted_on(const kv_system *system, size_t node, const char *name) {
    const size_t number = dofs_find(system, node, name);
    if (number == KV_NONE) {
        return true;
    }
    const dof *unknown = &system->dofs[number];
    bool acts = unknown->supported || unknown->prescribed || unknown->spring != 0;
    for (size_t load = 0; load < kv_problem_load_count(system->problem); load++) {
        acts = acts || (system->loads[load].nodal && system->loads[load].nodal[number] != 0);
    }
    return acts ||
           (system->direction_count > 0 && system->latest_direction[2 * node + KV_TRANSLATION]);
}

/* ---- On a meridian ---- */

static bool is_free_rim(const kv_system *system, size_t node) {
    const mesh_node *at = &system->mesh->nodes[node];
    size_t walls = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        walls += system->mesh->cells[at->cells[i]].node_count == 2;
    }
    return walls == 1 && at->position[KV_R] > 0 && !is_acted_on(system, node, "uz");
}

static bool is_barrel(const kv_meridian_point *at) {
    return fabs(at->normal[KV_Z]) < barrel_limit &&
           fabs(at->curvature) * at->position[KV_R] < barrel_limit;
}

static bool branches_at(const kv_system *system, size_t node, size_t load_number) {
    const mesh_node *at = &system->mesh->nodes[node];
    size_t loaded = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        loaded += has_pressure(&system->elements[at->cells[i]], load_number);
    }
    return loaded > 2;
}

static void warn_on_meridian(const kv_system *system, size_t load_number, kv_context *context) {
    bool has_barrel = false;
    bool has_head = false;
    const element *end = &system->elements[system->element_count];
    for (const element *item = system->elements; item < end; item++) {
        if (item->cell->node_count == 2 && has_pressure(item, load_number)) {
            if (branches_at(system, item->cell->nodes[0], load_number)) {
                return; /* that is not the skin of one vessel */
            }
            const kv_meridian_point at = kv_meridian_locate(item->cell, 0.5);
            has_barrel = has_barrel || is_barrel(&at);
            has_head = has_head || fabs(at.normal[KV_Z]) > head_limit;
        }
    }
    for (const element *item = system->elements; has_barrel && has_head && item < end; item++) {
        for (size_t k = 0; item->cell->node_count == 2 && !item->springs && k < 2; k++) {
            const size_t node = item->cell->nodes[k];
            const kv_load *load = pressure_on(system, item, load_number, node);
            if (load && is_free_rim(system, node)) {
                const double *position = system->mesh->nodes[node].position;
                const double thrust =
                    fabs(kv_pressure_at(load, position[KV_Z])) * KV_PI * pow(position[KV_R], 2);
                kv_warn(context, load->where,
                        "this ends at the free edge of '%s', so the thrust on what closes that "
                        "opening, %s, is left out; draw the closure, or add the thrust there as a "
                        "'force' with 'total: true'",
                        item->cell->part, kv_quantity_text(load->where, thrust, "force", context));
            }
        }
    }
}

/* ---- On a mesh ---- */

/* A side of a loaded cell that has no neighbour, and nothing acting on it. */
typedef struct free_side {
    const element *item;
    size_t ends[2];
    bool is_taken;
} free_side;

static bool is_free_side(const kv_system *system, const element *item, const size_t ends[2]) {
    const mesh_node *start = &system->mesh->nodes[ends[0]];
    for (size_t i = 0; i < start->cell_count; i++) {
        const kv_cell *other = &system->mesh->cells[start->cells[i]];
        if (other != item->cell && facet_side_direction(other, ends[0], ends[1]) != 0) {
            return false;
        }
    }
    for (const char *const *name = system->geometry->names->translations; *name; name++) {
        if (is_acted_on(system, ends[0], *name) && is_acted_on(system, ends[1], *name)) {
            return false;
        }
    }
    return true;
}

static double cosine_to(const kv_system *system, const element *item, const double axis[3]) {
    double normal[3];
    facet_normal(system->mesh, item->cell, normal);
    return fabs(kv_dot(3, normal, axis)) / sqrt(kv_dot(3, axis, axis));
}

/* Follows the sides from the first on, and gives whether they are the rim of a pipe. `opening` is
 * the vector area between them and their chord. */
static bool is_pipe_rim(const kv_system *system, free_side *by_start, free_side *first,
                        double opening[3]) {
    const double *origin = system->mesh->nodes[first->ends[0]].position;
    double length = 0;
    size_t count = 0;
    for (free_side *side = first; side->item && !side->is_taken;
         side = &by_start[side->ends[1]], count++) {
        double arms[2][3] = {{0}};
        double area[3];
        for (size_t i = 0; i < 6; i++) {
            arms[i / 3][i % 3] =
                system->mesh->nodes[side->ends[i / 3]].position[i % 3] - origin[i % 3];
        }
        kv_cross(arms[0], arms[1], area);
        kv_add_scaled(3, opening, 0.5, area);
        kv_add_scaled(3, arms[1], -1, arms[0]);
        length += sqrt(kv_dot(3, arms[1], arms[1]));
        side->is_taken = true;
    }
    /* A full circle has 0.08 of its length squared, and a quarter 0.12. */
    bool is_pipe = sqrt(kv_dot(3, opening, opening)) > 0.02 * length * length;
    for (const free_side *side = first; is_pipe && count-- > 0; side = &by_start[side->ends[1]]) {
        is_pipe = cosine_to(system, side->item, opening) < barrel_limit;
    }
    return is_pipe;
}

static bool has_head(const kv_system *system, size_t load_number, const double axis[3]) {
    for (const element *item = system->elements; item < &system->elements[system->element_count];
         item++) {
        if (has_pressure(item, load_number) && cosine_to(system, item, axis) > head_limit) {
            return true;
        }
    }
    return false;
}

static void warn_on_mesh(const kv_system *system, size_t load_number, kv_context *context) {
    const size_t node_count = system->mesh->node_count;
    free_side *by_start = KV_ARRAY(context, free_side, node_count);
    bool *is_reached = KV_ARRAY(context, bool, node_count);
    for (const element *item = system->elements; item < &system->elements[system->element_count];
         item++) {
        const size_t corners = facet_corner_count(item->cell);
        for (size_t k = 0; !item->springs && k < corners; k++) {
            const size_t ends[2] = {item->cell->nodes[k], item->cell->nodes[(k + 1) % corners]};
            if (pressure_on(system, item, load_number, ends[0]) &&
                is_free_side(system, item, ends)) {
                by_start[ends[0]] = (free_side){item, {ends[0], ends[1]}, false};
                is_reached[ends[1]] = true;
            }
        }
    }
    /* First the open chains, from their starts, and then the closed ones. */
    for (size_t i = 0; i < 2 * node_count; i++) {
        free_side *first = &by_start[i % node_count];
        double opening[3] = {0};
        if (first->item && (i >= node_count || !is_reached[i]) &&
            is_pipe_rim(system, by_start, first, opening) &&
            has_head(system, load_number, opening)) {
            kv_warn(context, pressure_on(system, first->item, load_number, first->ends[0])->where,
                    "this ends at a free edge of '%s', so the thrust on what closes that opening "
                    "is left out; mesh the closure, or add the thrust there as a 'force' with "
                    "'total: true'",
                    first->item->cell->part);
        }
    }
}

void warn_of_open_ends(const kv_system *system, kv_context *context) {
    const char *shape = system->geometry->names->shape;
    for (size_t load = 0; load < kv_problem_load_count(system->problem); load++) {
        kv_context *scratch = kv_context_open(context);
        if (same_text(shape, KV_SHAPE_MERIDIAN)) {
            warn_on_meridian(system, load, scratch);
        } else if (facet_corner_count(system->mesh->cells) > 0 && system->loads[load].nodal) {
            warn_on_mesh(system, load, scratch);
        }
        kv_context_close(scratch);
    }
}
