/* The normals at an element's nodes. Where all elements at a node have the same one, the rotation
 * about it strains nothing, and is left out. At a kink or a fold it bends the neighbour, and is
 * kept. */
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
            kv_add_scaled(3, element->positions[CENTRE], centre_share(i), position);
        }
    }
}

static void own_normal(const shell *element, size_t station, double normal[3]) {
    facing_at(element, element->positions, &element->family->stations[station].shapes, normal);
    normalise(normal);
}

bool joints_is_shell(const family_table families, const kv_cell *cell) {
    return strcmp(cell->shape, KV_SHELL_CELL) == 0 && cell->node_count <= MOST_NODES &&
           families[cell->node_count];
}

bool joints_normal(const family_table families, const kv_mesh *mesh, const kv_cell *cell,
                   size_t node, double normal[3]) {
    if (!joints_is_shell(families, cell)) {
        return false;
    }
    shell other;
    other.family = families[cell->node_count];
    read_positions(mesh, cell, &other);
    size_t local = 0;
    while (cell->nodes[local] != node) {
        local++;
    }
    own_normal(&other, 1 + local, normal);
    return true;
}

typedef enum joint { SMOOTH, KINK, FOLD } joint;

/* Gives the mean normal, but at a fold. Every element at the node gets the same, to the last bit.
 */
static joint find_joint(const family_table families, const kv_mesh *mesh, size_t node,
                        double mean[3]) {
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(mesh, node, &cells);
    joint found = SMOOTH;
    memset(mean, 0, 3 * sizeof *mean);
    for (size_t i = 0; i < count; i++) {
        double normal[3];
        double tilt[3];
        if (!joints_normal(families, mesh, kv_mesh_cell(mesh, cells[i]), node, normal)) {
            return FOLD;
        }
        kv_cross(mean, normal, tilt);
        const double sines = sqrt(kv_dot(3, tilt, tilt));
        if (!(sines <= fold_sine * (double)i)) {
            return FOLD;
        }
        found = sines > smoothness * (double)i ? KINK : found;
        kv_add_scaled(3, mean, copysign(1, kv_dot(3, mean, normal)), normal);
    }
    normalise(mean);
    return found;
}

static void place_node(shell *element, const family_table families, const kv_element_setup *setup,
                       size_t local) {
    const size_t node = setup->cell->nodes[local];
    double *normal = element->normals[local];
    double mean[3];
    /* A warped four-node cell is a facet, whose normal at a flat corner could point anywhere. */
    own_normal(element, setup->cell->node_count == 4 ? 0 : 1 + local, normal);
    const joint found = find_joint(families, setup->mesh, node, mean);
    element->is_kinked[local] = found != SMOOTH;
    element->is_edge[local] = found == FOLD || setup->turned[node];
    if (found != FOLD) {
        kv_add_scaled(3, element->mean_normals[local], copysign(1, kv_dot(3, mean, normal)), mean);
    }
    if (found == SMOOTH) {
        memcpy(normal, element->mean_normals[local], sizeof mean);
        kv_add_scaled(3, element->idle_axes[local], !setup->turned[node], normal);
    }
}

void joints_place(shell *element, const family_table families, const kv_element_setup *setup) {
    const kv_cell *cell = setup->cell;
    bool is_turned = false;
    read_positions(setup->mesh, cell, element);
    if (cell->node_count == 8) {
        surface_lift_centre(element);
    }
    for (size_t i = 0; i < cell->node_count; i++) {
        place_node(element, families, setup, i);
        is_turned = is_turned || setup->turned[cell->nodes[i]];
    }
    if (cell->node_count == 8) {
        own_normal(element, 0, element->normals[CENTRE]);
        kv_add_scaled(3, element->mean_normals[CENTRE], 1, element->normals[CENTRE]);
        kv_add_scaled(3, element->idle_axes[CENTRE], !is_turned, element->normals[CENTRE]);
    }
}

static bool has_node(const kv_cell *cell, size_t node) {
    size_t i = 0;
    while (i < cell->node_count && cell->nodes[i] != node) {
        i++;
    }
    return i < cell->node_count;
}

/* Of the triangle on three nodes. */
static void plane_normal(const kv_mesh *mesh, const size_t nodes[3], double normal[3]) {
    double sides[2][3];
    for (size_t i = 0; i < 2; i++) {
        from_to(kv_mesh_position(mesh, nodes[0]), kv_mesh_position(mesh, nodes[1 + i]), sides[i]);
    }
    kv_cross(sides[0], sides[1], normal);
    normalise(normal);
}

/* NULL unless there is just one. */
static const kv_cell *other_cell_at(const kv_element_setup *setup, size_t start, size_t end) {
    const size_t *cells = NULL;
    const size_t count = kv_mesh_cells_at(setup->mesh, start, &cells);
    const kv_cell *other = NULL;
    size_t others = 0;
    for (size_t i = 0; i < count; i++) {
        const kv_cell *cell = kv_mesh_cell(setup->mesh, cells[i]);
        if (cell->detail != setup->cell->detail && has_node(cell, end)) {
            other = cell;
            others++;
        }
    }
    return others == 1 ? other : NULL;
}

/* Whether the marks run along the side between the first two nodes, and do not cover both cells.
 * The forces may jump across such a line. */
static bool is_line(const bool *marks, const size_t nodes[4]) {
    return marks[nodes[0]] && marks[nodes[1]] && !(marks[nodes[2]] && marks[nodes[3]]);
}

size_t joints_node_beyond(const kv_element_setup *setup, size_t side) {
    const size_t start = setup->cell->nodes[side];
    const size_t end = setup->cell->nodes[(side + 1) % 3];
    const size_t opposite = setup->cell->nodes[(side + 2) % 3];
    const kv_cell *other = other_cell_at(setup, start, end);
    if (!other || other->node_count != 3 || strcmp(other->shape, KV_SHELL_CELL) != 0 ||
        strcmp(other->part, setup->cell->part) != 0) {
        return KV_NONE;
    }
    const size_t beyond = other->nodes[0] + other->nodes[1] + other->nodes[2] - start - end;
    double normals[2][3];
    plane_normal(setup->mesh, (size_t[3]){start, end, opposite}, normals[0]);
    plane_normal(setup->mesh, (size_t[3]){start, beyond, end}, normals[1]);
    const bool is_folded = kv_dot(3, normals[0], normals[1]) < fold_cosine;
    const size_t nodes[4] = {start, end, opposite, beyond};
    return is_folded || is_line(setup->turned, nodes) || is_line(setup->pushed, nodes) ? KV_NONE
                                                                                       : beyond;
}
