/* What the parts of the return mapping share.
 *
 * With Ziegler's rule and backward Euler, kinematic hardening needs no return of its own. Measured
 * from the committed back stress, the "relative" stress returns to a surface that has grown by both
 * kinds of hardening, and the back stress follows afterwards. */
#ifndef SDK_MATERIAL_PLASTICITY_H
#define SDK_MATERIAL_PLASTICITY_H

#include <kevalas/isotropic.h>
#include <kevalas/yield.h>

/* A straight piece of the curve of yield stress against plastic strain. */
typedef struct hardening_piece {
    double start;
    double end;
    double stress; /* at its start */
    double slope;
} hardening_piece;

/* The stresses that are at once orthonormal in elastic energy and principal for a quadric. */
typedef struct spectrum {
    double modes[KV_COMPONENTS][KV_COMPONENTS]; /* by rows */
    double eigenvalues[KV_COMPONENTS];
    double linear[KV_COMPONENTS]; /* the quadric's linear part, by mode */
    double linear_squared;
} spectrum;

struct kv_plasticity {
    kv_stress_space space;
    kv_elasticity elasticity;
    double modulus;
    const hardening_piece *pieces;
    double kinematic;
    /* Perfect plasticity has a singular tangent. The tangent alone gets this much hardening. */
    double least_slope;

    const void *yield;
    const kv_yield_surface *surface;
    const spectrum *quadric; /* NULL if the closed-form return does not apply */
};

/* One return, with linear hardening: the surface has the size `size` + `slope` `flow`. */
typedef struct plastic_return {
    double trial[KV_COMPONENTS]; /* the relative stress if nothing yields */
    double size;
    double slope;
    double flow; /* the equivalent plastic strain of this step; arrives as a lower bound */
} plastic_return;

kv_status kvi_hardening_read(const kv_value *parameters, kv_context *context,
                             const hardening_piece **pieces);

const spectrum *kvi_spectrum_create(const kv_quadric *quadric, const kv_plasticity *law,
                                    kv_context *context);
double kvi_spectrum_equivalent(const spectrum *quadric, size_t count, const double *elastic_strain);

/* Both put the relative stress and the tangent into `response`. */
void kvi_return_to_quadric(const kv_plasticity *law, const double *elastic_strain,
                           plastic_return *step, kv_material_response *response);
kv_status kvi_return_to_surface(const kv_plasticity *law, plastic_return *step,
                                kv_material_response *response, kv_context *context);

/* The yield plugin's equivalent stress, within the law's stress space. */
kv_equivalent_stress kvi_equivalent_in_space(const kv_plasticity *law, const double *stress);

#endif
