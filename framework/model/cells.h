/* What the positions of its nodes say of a cell, as far as the host's checks need it. */
#ifndef FRAMEWORK_MODEL_CELLS_H
#define FRAMEWORK_MODEL_CELLS_H

#include "model/mesh.h"

/* A facet is a cell of a shell mesh. Any other cell has no corners here. */
size_t facet_corner_count(const kv_cell *cell);
double facet_area(const kv_mesh *mesh, const kv_cell *cell);
void facet_normal(const kv_mesh *mesh, const kv_cell *cell, double normal[3]);

/* The integral of the normal over it, which its curved sides decide. */
void facet_vector_area(const kv_mesh *mesh, const kv_cell *cell, double area[3]);

/* +1 if the cell has a side from one node to the other, -1 for the other way, else 0. */
int facet_side_direction(const kv_cell *cell, size_t from, size_t to);

/* Round the hoop of a meridian's cell; on a mesh, the largest towards a neighbour. */
double wall_curvature(const kv_mesh *mesh, const kv_cell *cell);

#endif
