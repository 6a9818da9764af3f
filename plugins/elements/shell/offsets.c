/* A wall that is not drawn at its middle. The element lies in the real middle, and pressures act on
 * the real faces. A rigid arm a joins each of those to a node, and its end moves by
 *
 *     u + rotation x a,
 *
 * so a force f there also puts the moment a x f on the node. Lengths and areas are then the true
 * ones on a curved wall, which they would not be if only the section's law were shifted. */
#include "shell.h"

#include <string.h>

/* Of the drawn area at any point. An offset that leaves less has nearly turned the cell over. */
static const double least_area = 0.1;

static bool meets_offset_wall(const kv_element_setup *setup) {
    for (size_t i = 0; i < setup->cell->node_count; i++) {
        if (has_offset_wall(setup->mesh, setup->cell->nodes[i])) {
            return true;
        }
    }
    return false;
}

/* Where another section lies at another height, the eccentric forces make a moment at the node. */
static bool is_at_step(const kv_element_setup *setup, size_t node) {
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(setup->mesh, node, &cells);
    for (size_t i = 0; i < count; i++) {
        const kv_cell *other = kv_mesh_cell(setup->mesh, cells[i]);
        if (kv_instance_parameters(other->section) !=
                kv_instance_parameters(setup->cell->section) &&
            wall_height(other, KV_MIDDLE) != wall_height(setup->cell, KV_MIDDLE)) {
            return true;
        }
    }
    return false;
}

/* A mitre slides a corner along the wall. The nodes in the middles of its sides go half as far, so
 * that they stay there. A rotation about the normal then moves them, and is no longer idle. */
static void follow_mitre(shell *element, size_t corner, const bool *is_mitred, double arms[][3]) {
    const size_t corners = is_triangle(element->family) ? 3 : 4;
    const size_t middles[2] = {corners + corner, corners + (corner + corners - 1) % corners};
    double slide[3];
    memcpy(slide, arms[corner], sizeof slide);
    kv_add_scaled(3, slide, -kv_dot(3, slide, element->normals[corner]), element->normals[corner]);
    for (size_t k = 0; k < 2; k++) {
        kv_add_scaled(3, arms[middles[k]], is_mitred[middles[k]] ? 0 : 0.5, slide);
        memset(element->idle_axes[middles[k]], 0, sizeof *element->idle_axes);
    }
    if (element->family->node_count == MOST_NODES) {
        memset(element->idle_axes[CENTRE], 0, sizeof *element->idle_axes);
    }
}

/* It has the wall's own height, and slides with the other eight nodes unless it has an idle axis.
 */
static void find_centre_arm(const shell *element, size_t face, double arms[][3]) {
    const double *normal = element->normals[CENTRE];
    const bool slides = kv_largest(3, element->idle_axes[CENTRE]) == 0;
    for (size_t i = 0; slides && i < CENTRE; i++) {
        kv_add_scaled(3, arms[CENTRE], centre_share(i), arms[i]);
    }
    const double height = wall_height(element->wall.cell, face);
    kv_add_scaled(3, arms[CENTRE], height - kv_dot(3, arms[CENTRE], normal), normal);
}

static void find_arms(shell *element, const family_table families, const kv_element_setup *setup,
                      offsets *found) {
    const size_t count = element->family->node_count;
    bool is_mitred[MOST_NODES] = {false};
    for (size_t i = 0; i < count && i < CENTRE; i++) {
        is_mitred[i] = mitres_find_arms(element, families, setup, i, found);
        element->is_edge[i] |= is_at_step(setup, setup->cell->nodes[i]);
    }
    for (size_t i = 0; count > 4 && i < (is_triangle(element->family) ? 3 : 4); i++) {
        if (is_mitred[i]) {
            follow_mitre(element, i, is_mitred, found->arms[KV_MIDDLE]);
        }
    }
    for (size_t face = 0; count == MOST_NODES && face < KV_FACES; face++) {
        find_centre_arm(element, face, found->arms[face]);
    }
}

static bool has_collapsed(const shell *element) {
    const family *family = element->family;
    for (const site *at = family->points; at < &family->points[family->point_count]; at++) {
        double drawn[3];
        double moved[3];
        facing_at(element, element->offsets->drawn, &at->shapes, drawn);
        facing_at(element, element->positions, &at->shapes, moved);
        if (!(kv_dot(3, moved, drawn) > least_area * kv_dot(3, drawn, drawn))) {
            return true;
        }
    }
    return false;
}

static kv_status check_sides(const shell *element, const family_table families,
                             const kv_element_setup *setup, kv_context *context) {
    const kv_shell_cell *reversed = element->detail->reversed_neighbour;
    if (wall_height(setup->cell, KV_MIDDLE) == 0) {
        return KV_OK;
    }
    reversed = reversed ? reversed : mitres_reversed_across_rib(families, setup);
    return reversed ? kv_reject(context, kv_instance_parameters(setup->cell->section),
                                "the neighbouring elements %lld and %lld face opposite ways, which "
                                "would offset this wall to both sides; orient the mesh "
                                "consistently, as with 'reverse_normals'",
                                element->detail->number, reversed->number)
                    : KV_OK;
}

kv_status offsets_apply(shell *element, const family_table families, const kv_element_setup *setup,
                        kv_context *context) {
    if (!meets_offset_wall(setup)) {
        return KV_OK;
    }
    KV_TRY(check_sides(element, families, setup, context));
    offsets *found = KV_NEW(context, offsets);
    memcpy(found->drawn, element->positions, sizeof found->drawn);
    find_arms(element, families, setup, found);
    for (size_t i = 0; i < element->family->node_count; i++) {
        kv_add_scaled(3, element->positions[i], 1, found->arms[KV_MIDDLE][i]);
    }
    element->offsets = found;
    return has_collapsed(element)
               ? kv_reject(context, kv_instance_parameters(setup->cell->section),
                           "the offset leaves no room for element %lld of '%s', at a fold or a "
                           "tight curve; make it wider, or mesh the middle of the wall",
                           element->detail->number, setup->cell->part)
               : KV_OK;
}

void offsets_carry(const shell *element, size_t face, size_t stride, double *forces) {
    for (size_t i = 0; element->offsets && i < element->family->node_count; i++) {
        double *own = &forces[PER_NODE * i * stride];
        double moment[3];
        kv_cross(element->offsets->arms[face][i], (double[3]){own[0], own[stride], own[2 * stride]},
                 moment);
        for (size_t k = 0; k < 3; k++) {
            own[(TURNS + k) * stride] += moment[k];
        }
    }
}

void offsets_carry_matrix(const shell *element, size_t face, double *matrix) {
    const size_t count = element->unknown_count;
    for (size_t row = 0; row < count; row++) {
        offsets_carry(element, face, 1, &matrix[row * count]);
    }
    for (size_t column = 0; column < count; column++) {
        offsets_carry(element, face, count, &matrix[column]);
    }
}

void offsets_move(const shell *element, size_t face, const double *unknowns, double *moved) {
    memcpy(moved, unknowns, element->unknown_count * sizeof *moved);
    for (size_t i = 0; element->offsets && i < element->family->node_count; i++) {
        double swing[3];
        kv_cross(&unknowns[PER_NODE * i + TURNS], element->offsets->arms[face][i], swing);
        kv_add_scaled(3, &moved[PER_NODE * i], 1, swing);
    }
}
