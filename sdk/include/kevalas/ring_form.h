/* Helpers for ring elements in equilibrium form. The element gives its stress fields at stations;
 * these find its flexibility, and from that its stiffness and results by the force method. */
#ifndef KEVALAS_RING_FORM_H
#define KEVALAS_RING_FORM_H

#include <kevalas/equilibrium.h>
#include <kevalas/ring.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { KV_RING_RESULTANTS = 4 }; /* those of KV_WALL_RESULTANTS; the shear force follows them */

typedef struct kv_form_station {
    kv_meridian_point at;
    double area;      /* its share of the surface; 0 at the two ends */
    double *field;    /* [KV_RING_STRAINS][parameter]: the forces and moments per length */
    double *shape[2]; /* the factors that spread a load along r and z over the unknowns */
} kv_form_station;

typedef struct kv_ring_form {
    kv_equilibrium_form form;
    kv_wall wall;
    double yield_stress; /* 1 in an analysis that does not need it */
    size_t unknown_count;
    double *forces; /* those of `form`, to be filled in */
    double *checks;
    size_t station_count; /* the first end, the Gauss points, the second end */
    kv_form_station *stations;
    const double *thermal; /* as in kv_element_sampling */
} kv_ring_form;

/* Call it from `prepare`, once `layout` has its unknowns. The stations come zeroed. */
kv_status kv_ring_form_open(const kv_element_setup *setup, size_t parameter_count,
                            size_t check_count, size_t station_count, kv_context *context,
                            kv_element_layout *layout, kv_ring_form **ring);

/* The plastic force or moment that goes with a resultant. */
double kv_ring_form_capacity(const kv_ring_form *ring, double along, size_t resultant);

/* Completes a static form whose forces, checks and stations are filled in. */
kv_status kv_ring_form_finish(kv_ring_form *ring, kv_context *context, kv_element_layout *layout);

const kv_equilibrium_form *kv_ring_form_of(const void *element);
extern const kv_element_force kv_ring_form_force;
extern const kv_element_load kv_ring_form_load;
extern const kv_element_interpolation kv_ring_form_interpolation;
extern const kv_element_sampling kv_ring_form_sampling;
extern const kv_element_recovery kv_ring_form_recovery;

#ifdef __cplusplus
}
#endif

#endif
