/* The normals at an element's nodes. Where all elements at a node have the same one, the rotation
 * about it strains nothing, and is left out. At a fold it bends the neighbour, and is kept. */
#include "shell.h"

#include <math.h>
#include <string.h>

/* An angle between normals: that of quadratic cells which each span 15 degrees of an arc. */
static const double smoothness = 2e-3;

static void read_positions(const kv_mesh *mesh, const kv_cell *cell, shell *element) {
    memset(element->positions, 0, sizeof element->positions);
    for (size_t i = 0; i < cell->node_count; i++) {
        const double *position = kv_mesh_position(mesh, cell->nodes[i]);
        memcpy(element->positions[i], position, sizeof element->positions[i]);
        if (cell->node_count == 8) {
            kv_add_scaled(3, element->positions[8], i < 4 ? -0.25 : 0.5, position);
        }
    }
}

static void own_normal(const shell *element, size_t node, double normal[3]) {
    const shapes *at = &element->family->stations[1 + node].shapes;
    double tangents[2][3];
    blend(element, at->slope[0], element->positions, tangents[0]);
    blend(element, at->slope[1], element->positions, tangents[1]);
    kv_cross(tangents[0], tangents[1], normal);
    normalise(normal);
}

/* False if the cell is no shell's. */
static bool normal_of_cell(const family_table families, const kv_mesh *mesh, const kv_cell *cell,
                           size_t node, double normal[3]) {
    if (strcmp(cell->shape, KV_SHELL_CELL) != 0 || cell->node_count > MOST_NODES ||
        !families[cell->node_count]) {
        return false;
    }
    shell other;
    other.family = families[cell->node_count];
    read_positions(mesh, cell, &other);
    size_t local = 0;
    while (cell->nodes[local] != node) {
        local++;
    }
    own_normal(&other, local, normal);
    return true;
}

/* Every element at the node gets the same answer, to the last bit. */
static bool find_common_normal(const family_table families, const kv_mesh *mesh, size_t node,
                               double common[3]) {
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(mesh, node, &cells);
    memset(common, 0, 3 * sizeof *common);
    for (size_t i = 0; i < count; i++) {
        double normal[3];
        double tilt[3];
        if (!normal_of_cell(families, mesh, kv_mesh_cell(mesh, cells[i]), node, normal)) {
            return false;
        }
        kv_cross(common, normal, tilt);
        if (!(sqrt(kv_dot(3, tilt, tilt)) <= smoothness * (double)i)) {
            return false;
        }
        kv_add_scaled(3, common, copysign(1, kv_dot(3, common, normal)), normal);
    }
    normalise(common);
    return true;
}

void joints_place(shell *element, const family_table families, const kv_element_setup *setup) {
    const kv_cell *cell = setup->cell;
    bool is_turned = false;
    read_positions(setup->mesh, cell, element);
    for (size_t i = 0; i < cell->node_count; i++) {
        double *normal = element->normals[i];
        double common[3];
        own_normal(element, i, normal);
        is_turned = is_turned || setup->turned[cell->nodes[i]];
        if (find_common_normal(families, setup->mesh, cell->nodes[i], common)) {
            const double side = copysign(1, kv_dot(3, common, normal));
            for (size_t k = 0; k < 3; k++) {
                normal[k] = side * common[k];
                element->idle_axes[i][k] = setup->turned[cell->nodes[i]] ? 0 : normal[k];
            }
        }
    }
    if (cell->node_count == 8) {
        own_normal(element, 8, element->normals[8]);
        kv_add_scaled(3, element->idle_axes[8], !is_turned, element->normals[8]);
    }
}
