/* A shear-deformable ring element of any order on the exact meridian.
 *
 * The displacement vector and the rotation are Lagrange polynomials through Lobatto's points. With
 * as many Gauss points as the degree, the element can meet the conditions of no shear and no
 * stretch at every one of them, so it does not lock, and it has no motion without energy.
 *
 * The element is a kv_ring, for which the SDK does the rest while displacements are small. When it
 * twists, and for buckling modes, it is a kv_surface as well. */
#ifndef RING_SHELL_H
#define RING_SHELL_H

#include <kevalas/ring.h>
#include <kevalas/surface.h>

enum { HIGHEST_ORDER = 8, MOST_NODES = HIGHEST_ORDER + 1 };

typedef struct shell {
    kv_ring ring;
    kv_surface surface; /* its points are the ring's stations; it has none unless it twists */
    bool is_mode;
} shell;

/* The unknowns are ur, uz and rot of each node in turn; then, if it twists, ut and twist. */
static inline size_t unknown_of(size_t node, size_t motion) {
    return KV_RING_MOTIONS * node + motion;
}

static inline size_t node_count(const kv_ring *ring) {
    return ring->station_count - 1;
}

static inline size_t hoop_unknown_of(const kv_ring *ring, size_t node) {
    return KV_RING_MOTIONS * node_count(ring) + 2 * node;
}

static inline bool has_twist(const kv_ring *ring) {
    return ring->unknown_count > KV_RING_MOTIONS * node_count(ring);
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

/* twisting.c */
typedef struct end_joint {
    double twist; /* the shares of the node's two unknowns in this wall's twist */
    double drill;
} end_joint;

/* Appends the hoopwise unknowns of so many nodes, for which `unknowns` has room. */
void declare_hoopwise(const kv_element_setup *setup, size_t nodes, kv_unknown *unknowns,
                      size_t *count, end_joint joints[2]);
void open_surface(shell *element, const end_joint joints[2], kv_context *context);
void open_mode(shell *element, kv_element_layout *layout, kv_context *context);
kv_status recover_twisted(const shell *element, const kv_element_state *state,
                          const double *end_forces, double *values, kv_context *context);
void recover_mode(const shell *element, const double *unknowns, double *values);

/* spatial.c */
void spatial_strains(const kv_meridian_point *at, const double variables[KV_VARIABLES],
                     kv_surface_strains *strains);

/* pressure.c */
void apply_pressure(const kv_ring *ring, const kv_load *load, const double *unknowns, double *force,
                    double *derivative);

#endif
