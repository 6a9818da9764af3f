/* The points of a mesh at which varying numbers are evaluated. */
#ifndef FRAMEWORK_MODEL_SPOTS_H
#define FRAMEWORK_MODEL_SPOTS_H

#include "model/mesh.h"

#include <kevalas/varying.h>

static inline bool cell_is_line(const kv_cell *cell) {
    return cell->topology == KV_LINE && cell->length > 0;
}

/* Gives each line its distance along its segment or member. */
void spots_measure_parts(kv_mesh *mesh);

/* Without `s` and `position`. */
kv_spot spot_at_position(const kv_mesh *mesh, const double position[3]);

/* `position` arrives zeroed. */
void spot_locate(const kv_mesh *mesh, const kv_cell *cell, double fraction, double position[3]);

kv_spot spot_on_line(const kv_mesh *mesh, const kv_cell *cell, double fraction);
kv_spot spot_at_centre(const kv_mesh *mesh, const kv_cell *cell);

/* See varying.h. */
size_t spot_sample_count(const kv_cell *cell);
kv_spot spot_of_sample(const kv_mesh *mesh, const kv_cell *cell, size_t sample);

/* The last coordinate, which is the height for `liquid`. */
double spot_height(const kv_spot *spot);

#endif
