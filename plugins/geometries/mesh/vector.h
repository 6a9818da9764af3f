/* Vectors in space. */
#ifndef MESH_VECTOR_H
#define MESH_VECTOR_H

#include <kevalas/numeric.h>

#include <math.h>

static inline void vector_between(const double start[3], const double end[3], double vector[3]) {
    for (size_t i = 0; i < 3; i++) {
        vector[i] = end[i] - start[i];
    }
}

static inline double vector_length(const double vector[3]) {
    return sqrt(kv_dot(3, vector, vector));
}

static inline double distance_between(const double start[3], const double end[3]) {
    double vector[3];
    vector_between(start, end, vector);
    return vector_length(vector);
}

/* Gives the length that it had. A zero vector stays. */
static inline double vector_normalise(double vector[3]) {
    const double length = vector_length(vector);
    for (size_t i = 0; length > 0 && i < 3; i++) {
        vector[i] /= length;
    }
    return length;
}

#endif
