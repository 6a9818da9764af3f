/* A shear-deformable ring element of any order on the exact meridian.
 *
 * The displacement vector and the rotation are Lagrange polynomials through Lobatto's points. With
 * as many Gauss points as the degree, the element can meet the conditions of no shear and no
 * stretch at every one of them, so it does not lock, and it has no motion without energy.
 *
 * The element is a kv_ring. For small displacements the SDK does the rest. */
#ifndef RING_SHELL_H
#define RING_SHELL_H

#include <kevalas/ring.h>

enum { HIGHEST_ORDER = 8, MOST_NODES = HIGHEST_ORDER + 1 };

/* The unknowns are ur, uz and rot of each node in turn. */
static inline size_t unknown_of(size_t node, size_t motion) {
    return KV_RING_MOTIONS * node + motion;
}

static inline size_t node_count(const kv_ring *ring) {
    return ring->unknown_count / KV_RING_MOTIONS;
}

/* A node's shape function at a station, and its slope along the meridian. */
static inline double shape_value(const kv_ring_station *station, size_t node) {
    return station->shape[KV_RING_ROT][unknown_of(node, KV_RING_ROT)];
}

static inline double shape_slope(const kv_ring_station *station, size_t node) {
    return station->gradient[KV_RING_BEND][unknown_of(node, KV_RING_ROT)];
}

/* All that the strains at a point depend on. A prime is a slope along the undeformed meridian. */
enum { UR_SLOPE, UZ_SLOPE, UR, ROT, ROT_SLOPE, VARIABLES };

/* finite.c */
void find_variables(const kv_ring *ring, const kv_ring_station *station, const double *unknowns,
                    double variables[VARIABLES]);
kv_status respond_finite(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context);
kv_status recover_finite(const kv_ring *ring, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context);

/* shell.c: the factors that carry values from the Gauss points to a station. */
void extrapolate_to(const kv_ring *ring, const kv_ring_station *station, double *factors);

/* pressure.c */
void apply_pressure(const kv_ring *ring, const kv_load *load, const double *unknowns, double *force,
                    double *derivative);

#endif
