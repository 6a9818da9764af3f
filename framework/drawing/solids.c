#include "drawing/solids.h"

/* The number of corners, and those. */
static const size_t faces[][MOST_FACES][5] = {
    [KV_TETRAHEDRON] = {{3, 0, 2, 1}, {3, 0, 1, 3}, {3, 1, 2, 3}, {3, 2, 0, 3}},
    [KV_WEDGE] = {{3, 0, 1, 2}, {3, 3, 5, 4}, {4, 0, 3, 4, 1}, {4, 1, 4, 5, 2}, {4, 2, 5, 3, 0}},
    [KV_HEXAHEDRON] = {{4, 0, 3, 2, 1},
                       {4, 4, 5, 6, 7},
                       {4, 0, 1, 5, 4},
                       {4, 1, 2, 6, 5},
                       {4, 2, 3, 7, 6},
                       {4, 3, 0, 4, 7}}};

static bool has_face(const kv_cell *cell, const solid_face *face) {
    size_t found = 0;
    for (size_t i = 0; i < cell->node_count * face->corner_count; i++) {
        found += cell->nodes[i / face->corner_count] == face->nodes[i % face->corner_count];
    }
    return found >= face->corner_count;
}

solid_face solid_outer_face(const kv_mesh *mesh, const kv_cell *cell, size_t number) {
    const size_t *listed = faces[cell->topology][number];
    solid_face face = {.corner_count = listed[0]};
    for (size_t k = 0; k < face.corner_count; k++) {
        face.corners[k] = listed[1 + k];
        face.nodes[k] = cell->nodes[face.corners[k]];
    }
    const mesh_node *node = &mesh->nodes[face.nodes[0]];
    for (size_t i = 0; face.corner_count > 0 && i < node->cell_count; i++) {
        const kv_cell *other = &mesh->cells[node->cells[i]];
        face.corner_count =
            other != cell && cell_is_solid(other) && has_face(other, &face) ? 0 : face.corner_count;
    }
    return face;
}
