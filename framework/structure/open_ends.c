/* A pipe that is cut off short passes the pressure on its far end back to the vessel. A plain tube
 * and a plate with a hole are left alone: only a surface that has both a barrel and a head is taken
 * for a vessel. */
#include "structure/open_ends.h"

#include "model/cells.h"
#include "structure/dofs.h"

#include <kevalas/meridian.h>
#include <kevalas/numeric.h>

#include <math.h>

/* Cosines between a wall's normal and the axis of the opening. */
static const double barrel_limit = 0.15;
static const double head_limit = 0.5;

/* The pressure of one load on an element, if that is more than rounding at a node. */
static const kv_load *pressure_on(const structure *structure, const element *element,
                                  size_t load_number, size_t node) {
    const double height = mesh_height(structure->mesh, node);
    for (size_t n = 0; n < element->load_count; n++) {
        const element_load *next = &element->loads[n];
        const kv_load *load = next->load;
        if (next->load_number == load_number && load->kind == KV_PRESSURE &&
            fabs(kv_pressure_at(load, height)) >
                1e-3 * fabs(load->unit_weight) * structure->mesh->extent) {
            return load;
        }
    }
    return NULL;
}

static bool has_pressure(const element *element, size_t load_number) {
    for (size_t i = 0; i < element->load_count; i++) {
        if (element->loads[i].load_number == load_number &&
            element->loads[i].load->kind == KV_PRESSURE) {
            return true;
        }
    }
    return false;
}

/* Whether a support, a constraint, a spring or a force acts on a translation of a node. */
static bool is_acted_on(const structure *structure, size_t node, const char *name) {
    const size_t number = dofs_find(structure, node, name);
    if (number == KV_NONE) {
        return true;
    }
    const dof *unknown = &structure->dofs[number];
    bool acts =
        unknown->supported || unknown->prescribed || unknown->constrained || unknown->spring != 0;
    const element *owner = &structure->elements[unknown->element];
    for (size_t i = 0; i < owner->bed_count; i++) {
        acts = acts || owner->bed_sources[i].node == node;
    }
    for (size_t load = 0; load < structure->model->loads.count; load++) {
        acts = acts || (structure->loads[load].nodal && structure->loads[load].nodal[number] != 0);
    }
    return acts;
}

/* ---- On a meridian ---- */

static bool is_free_rim(const structure *structure, size_t node) {
    const mesh_node *at = &structure->mesh->nodes[node];
    size_t walls = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        walls += structure->mesh->cells[at->cells[i]].node_count == 2;
    }
    return walls == 1 && at->position[KV_R] > 0 && !is_acted_on(structure, node, "uz");
}

static bool is_barrel(const kv_meridian_point *at) {
    return fabs(at->normal[KV_Z]) < barrel_limit &&
           fabs(at->curvature) * at->position[KV_R] < barrel_limit;
}

static bool branches_at(const structure *structure, size_t node, size_t load_number) {
    const mesh_node *at = &structure->mesh->nodes[node];
    size_t loaded = 0;
    for (size_t i = 0; i < at->cell_count; i++) {
        loaded += has_pressure(&structure->elements[at->cells[i]], load_number);
    }
    return loaded > 2;
}

static void warn_on_meridian(const structure *structure, size_t load_number, kv_context *context) {
    bool has_barrel = false;
    bool has_head = false;
    const element *end = &structure->elements[structure->element_count];
    for (const element *element = structure->elements; element < end; element++) {
        if (element->cell->node_count == 2 && has_pressure(element, load_number)) {
            if (branches_at(structure, element->cell->nodes[0], load_number)) {
                return; /* that is not the skin of one vessel */
            }
            const kv_meridian_point at = kv_meridian_locate(element->cell, 0.5);
            has_barrel = has_barrel || is_barrel(&at);
            has_head = has_head || fabs(at.normal[KV_Z]) > head_limit;
        }
    }
    for (const element *element = structure->elements; has_barrel && has_head && element < end;
         element++) {
        for (size_t k = 0;
             element->cell->node_count == 2 && !element->springs && !element->beds && k < 2; k++) {
            const size_t node = element->cell->nodes[k];
            const kv_load *load = pressure_on(structure, element, load_number, node);
            if (load && is_free_rim(structure, node)) {
                const double *position = structure->mesh->nodes[node].position;
                const double thrust =
                    fabs(kv_pressure_at(load, position[KV_Z])) * KV_PI * pow(position[KV_R], 2);
                kv_warn(
                    context, load->where,
                    "this ends at the free edge of '%s', so the thrust on what closes that "
                    "opening, %s, is left out; draw the closure, or list that point under 'closed'",
                    element->cell->part, kv_quantity_text(load->where, thrust, "force", context));
            }
        }
    }
}

/* ---- On a mesh ---- */

/* A side of a loaded cell that has no neighbour, and nothing acting on it. */
typedef struct free_side {
    const element *element;
    size_t ends[2];
    bool is_taken;
} free_side;

static bool is_free_side(const structure *structure, const element *element, const size_t ends[2]) {
    const mesh_node *start = &structure->mesh->nodes[ends[0]];
    for (size_t i = 0; i < start->cell_count; i++) {
        const kv_cell *other = &structure->mesh->cells[start->cells[i]];
        if (other != element->cell && facet_side_direction(other, ends[0], ends[1]) != 0) {
            return false;
        }
    }
    for (const char *const *name = structure->mesh->names->translations; *name; name++) {
        if (is_acted_on(structure, ends[0], *name) && is_acted_on(structure, ends[1], *name)) {
            return false;
        }
    }
    return true;
}

static double cosine_to(const structure *structure, const element *element, const double axis[3]) {
    double normal[3];
    facet_normal(structure->mesh, element->cell, normal);
    return fabs(kv_dot(3, normal, axis)) / sqrt(kv_dot(3, axis, axis));
}

/* Follows the sides from the first on, and gives whether they are the rim of a pipe. `opening` is
 * the vector area between them and their chord. */
static bool is_pipe_rim(const structure *structure, free_side *by_start, free_side *first,
                        double opening[3]) {
    const double *origin = structure->mesh->nodes[first->ends[0]].position;
    double length = 0;
    size_t count = 0;
    for (free_side *side = first; side->element && !side->is_taken;
         side = &by_start[side->ends[1]], count++) {
        double arms[2][3] = {{0}};
        double area[3];
        for (size_t i = 0; i < 6; i++) {
            arms[i / 3][i % 3] =
                structure->mesh->nodes[side->ends[i / 3]].position[i % 3] - origin[i % 3];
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
        is_pipe = cosine_to(structure, side->element, opening) < barrel_limit;
    }
    return is_pipe;
}

static bool has_head(const structure *structure, size_t load_number, const double axis[3]) {
    for (const element *element = structure->elements;
         element < &structure->elements[structure->element_count]; element++) {
        if (has_pressure(element, load_number) &&
            cosine_to(structure, element, axis) > head_limit) {
            return true;
        }
    }
    return false;
}

static void warn_on_mesh(const structure *structure, size_t load_number, kv_context *context) {
    const size_t node_count = structure->mesh->node_count;
    free_side *by_start = KV_ARRAY(context, free_side, node_count);
    bool *is_reached = KV_ARRAY(context, bool, node_count);
    for (const element *element = structure->elements;
         element < &structure->elements[structure->element_count]; element++) {
        const size_t corners = facet_corner_count(element->cell);
        for (size_t k = 0; !element->springs && !element->beds && k < corners; k++) {
            const size_t ends[2] = {element->cell->nodes[k],
                                    element->cell->nodes[(k + 1) % corners]};
            if (pressure_on(structure, element, load_number, ends[0]) &&
                is_free_side(structure, element, ends)) {
                by_start[ends[0]] = (free_side){element, {ends[0], ends[1]}, false};
                is_reached[ends[1]] = true;
            }
        }
    }
    /* First the open chains, from their starts, and then the closed ones. */
    for (size_t i = 0; i < 2 * node_count; i++) {
        free_side *first = &by_start[i % node_count];
        double opening[3] = {0};
        if (first->element && (i >= node_count || !is_reached[i]) &&
            is_pipe_rim(structure, by_start, first, opening) &&
            has_head(structure, load_number, opening)) {
            kv_warn(context,
                    pressure_on(structure, first->element, load_number, first->ends[0])->where,
                    "this ends at a free edge of '%s', so the thrust on what closes that opening "
                    "is left out; mesh the closure, or list that edge under 'closed'",
                    first->element->cell->part);
        }
    }
}

void warn_of_open_ends(const structure *structure, kv_context *context) {
    const char *shape = structure->mesh->names->shape;
    for (size_t load = 0; load < structure->model->loads.count; load++) {
        kv_context *scratch = kv_context_open(context);
        if (same_text(shape, KV_SHAPE_MERIDIAN)) {
            warn_on_meridian(structure, load, scratch);
        } else if (facet_corner_count(structure->mesh->cells) > 0 && structure->loads[load].nodal) {
            warn_on_mesh(structure, load, scratch);
        }
        kv_context_close(scratch);
    }
}
