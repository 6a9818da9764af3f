/* Yield plugins: the shape of a yield surface. Its size and hardening belong to the material. */
#ifndef KEVALAS_YIELD_H
#define KEVALAS_YIELD_H

#include <kevalas/material.h>

#ifdef __cplusplus
extern "C" {
#endif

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

/* A surface in the stress resultants of a wall or a member, as an intersection of cones. */
#define KV_YIELD_CONES "yield.cones", 1

/* The meridional and hoop forces over fy t, and then the two moments over fy t^2/4. */
#define KV_WALL_RESULTANTS "wall"

/* a.y + |L y| <= 1, where the first row of the matrix is a and any others are L. */
typedef struct kv_cone {
    size_t rows;
    const double *matrix;
} kv_cone;

/* The cones act on the resultants themselves, or on inner variables such as the stresses in layers.
 */
typedef struct kv_yield_set kv_yield_set;
struct kv_yield_set {
    const char *resultants;
    size_t stress_count;
    size_t cone_count;
    const kv_cone *cones;
    double reach; /* no variable can exceed this size */

    size_t inner_count;   /* 0 if there are none */
    const double *sum;    /* [stress][inner]: the resultants of the inner variables */
    const double *spread; /* [inner][stress]: their values while all is elastic */
};

typedef struct kv_yield_cones {
    const kv_yield_set *(*describe)(const void *self);
} kv_yield_cones;

/* The rows of all the cones together, and the number of variables that they act on. */
size_t kv_yield_set_rows(const kv_yield_set *surface);
size_t kv_yield_set_width(const kv_yield_set *surface);

/* Adds `factor` times the variables that go with an elastic stress. */
void kv_yield_set_spread(const kv_yield_set *surface, double factor, const double *stress,
                         double *variables);

/* The largest of the cones' left-hand sides. */
double kv_yield_set_ratio(const kv_yield_set *surface, const double *variables);

/* KV_YIELD_CONES for a plugin whose `self` is a kv_yield_set. */
extern const kv_yield_cones kv_yield_set_description;

/* The wall surface q(n, n) + q(m, m) + coupling |q(n, m)| <= 1, with q von Mises's form. */
const kv_yield_set *kv_wall_surface_create(double coupling, kv_context *context);

/* The first two interfaces, ready made for a plugin whose `self` is a kv_quadric. */
extern const kv_yield_surface kv_quadric_surface;
extern const kv_yield_quadric kv_quadric_description;

/* Sets P to Hill's form, from the yield stress of each component relative to von Mises's. */
void kv_quadric_set_hill(kv_quadric *quadric, const double ratios[KV_COMPONENTS]);

#ifdef __cplusplus
}
#endif

#endif
