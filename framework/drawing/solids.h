/* The faces by which solid cells are drawn. */
#ifndef FRAMEWORK_DRAWING_SOLIDS_H
#define FRAMEWORK_DRAWING_SOLIDS_H

#include "model/mesh.h"

enum { MOST_FACES = 6 };

/* Its corners go anticlockwise, seen from outside. */
typedef struct solid_face {
    size_t corner_count;
    size_t corners[4]; /* among the cell's nodes */
    size_t nodes[4];   /* the same among the mesh's */
} solid_face;

static inline bool cell_is_solid(const kv_cell *cell) {
    return cell->topology >= KV_TETRAHEDRON;
}

/* It has no corners unless the cell has such a face, and no other solid shares it. */
solid_face solid_outer_face(const kv_mesh *mesh, const kv_cell *cell, size_t number);

#endif
