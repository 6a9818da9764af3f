/* Yield plugins: the shape of a yield surface. Its size and hardening belong to the material. */
#ifndef KEVALAS_YIELD_H
#define KEVALAS_YIELD_H

#include <kevalas/material.h>

#define KV_YIELD_SURFACE "yield.surface", 1

/* The equivalent stress is convex, grows in proportion to the stress, and equals a tensile stress
 * along axis 1. The material yields where it reaches the yield stress. */
typedef struct kv_equivalent_stress {
    double value;
    double gradient[KV_COMPONENTS];
    double hessian[KV_COMPONENTS][KV_COMPONENTS];
} kv_equivalent_stress;

typedef struct kv_yield_surface {
    /* Fills in `result`, which arrives zeroed. At a vertex any subgradient will do. */
    void (*evaluate)(const void *self, const double stress[KV_COMPONENTS],
                     kv_equivalent_stress *result);
} kv_yield_surface;

/* Optional: the equivalent stress is sqrt(s'Ps) + a's. Materials then use a closed-form return,
 * which is faster and handles the vertex. */
#define KV_YIELD_QUADRIC "yield.quadric", 1

typedef struct kv_quadric {
    double quadratic[KV_COMPONENTS][KV_COMPONENTS]; /* P: symmetric, positive semidefinite */
    double linear[KV_COMPONENTS];                   /* a: zero, or along a null vector of P */
} kv_quadric;

typedef struct kv_yield_quadric {
    const kv_quadric *(*describe)(const void *self);
} kv_yield_quadric;

/* Both interfaces, ready made for a plugin whose `self` is a kv_quadric. */
extern const kv_yield_surface kv_quadric_surface;
extern const kv_yield_quadric kv_quadric_description;

/* Sets P to Hill's form, from the yield stress of each component relative to von Mises's. */
void kv_quadric_set_hill(kv_quadric *quadric, const double ratios[KV_COMPONENTS]);

#endif
