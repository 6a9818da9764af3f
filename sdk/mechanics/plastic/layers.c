/* The yield surface of a solid wall, from the quadric of its material.
 *
 * A shell of revolution without torsion has the two stresses s = (s11, s22) at each height. With
 * the plane part of the quadric factored as P = L'L, each layer is the cone a.s + |L s| <= 1. */
#include "layers.h"

#include <kevalas/numeric.h>

#include <math.h>

/* The layers are the default ones of a wall, so that `nonlinear` sees the same section. */
enum { LAYERS = 9, PLANE = 2, WIDTH = PLANE * LAYERS, RESULTANTS = 4, CONE_ROWS = 3 };

static const double rounding = 1e-12;

/* Without such terms s12 = 0 is the best choice in every layer, so both bounds hold. Transverse
 * shear is no part of plane stress. */
static bool couples_shear(const kv_quadric *quadric) {
    return fabs(quadric->quadratic[KV_11][KV_12]) + fabs(quadric->quadratic[KV_22][KV_12]) +
               fabs(quadric->linear[KV_12]) >
           rounding;
}

/* The largest stress within the surface; INFINITY if that is open. With Q = P - aa' it is the
 * ellipse (s - c)'Q(s - c) <= 1 - a.c, whose centre is c = -inverse(Q) a. */
static double largest_stress(const kv_quadric *quadric) {
    const double *a = quadric->linear;
    const double q11 = quadric->quadratic[KV_11][KV_11] - a[KV_11] * a[KV_11];
    const double q12 = quadric->quadratic[KV_11][KV_22] - a[KV_11] * a[KV_22];
    const double q22 = quadric->quadratic[KV_22][KV_22] - a[KV_22] * a[KV_22];
    const double determinant = q11 * q22 - q12 * q12;
    if (!(q11 > 0 && determinant > rounding * q11 * q22)) {
        return INFINITY;
    }
    const double centre[PLANE] = {(q12 * a[KV_22] - q22 * a[KV_11]) / determinant,
                                  (q12 * a[KV_11] - q11 * a[KV_22]) / determinant};
    const double size = (1 - kv_dot(PLANE, a, centre)) / determinant;
    return fmax(fabs(centre[KV_11]) + sqrt(size * q22), fabs(centre[KV_22]) + sqrt(size * q11));
}

/* The rows are a, and then Cholesky's factor L. */
static kv_cone layer_cone(const kv_quadric *quadric, size_t layer, kv_context *context) {
    const double l11 = sqrt(quadric->quadratic[KV_11][KV_11]);
    const double l12 = quadric->quadratic[KV_11][KV_22] / l11;
    const double l22 = sqrt(quadric->quadratic[KV_22][KV_22] - l12 * l12);
    const double rows[CONE_ROWS][PLANE] = {
        {quadric->linear[KV_11], quadric->linear[KV_22]}, {l11, l12}, {0, l22}};
    double *matrix = KV_ARRAY(context, double, CONE_ROWS *WIDTH);
    for (size_t row = 0; row < CONE_ROWS; row++) {
        kv_add_scaled(PLANE, &matrix[row * WIDTH + PLANE * layer], 1, rows[row]);
    }
    return (kv_cone){CONE_ROWS, matrix};
}

/* With h the height over the thickness, n = sum of w s and m = 4 sum of w h s. While all is
 * elastic s = n + 3 h m, whatever the surface. */
static void integrate_layers(kv_yield_set *surface, kv_context *context) {
    double heights[LAYERS];
    double weights[LAYERS];
    double *sum = KV_ARRAY(context, double, RESULTANTS *WIDTH);
    double *spread = KV_ARRAY(context, double, WIDTH *RESULTANTS);
    kv_halves_rule(LAYERS, heights, weights);
    for (size_t k = 0; k < WIDTH; k++) {
        const size_t layer = k / PLANE;
        const size_t force = k % PLANE;
        const size_t moment = PLANE + force;
        sum[force * WIDTH + k] = weights[layer];
        sum[moment * WIDTH + k] = 4 * weights[layer] * heights[layer];
        spread[k * RESULTANTS + force] = 1;
        spread[k * RESULTANTS + moment] = 3 * heights[layer];
    }
    surface->sum = sum;
    surface->spread = spread;
}

kv_status kvi_layered_surface(const kv_instance *yield, const kv_quadric *quadric,
                              kv_context *context, const kv_yield_set **result) {
    const double reach = largest_stress(quadric);
    if (couples_shear(quadric)) {
        return kv_reject(context, kv_instance_parameters(yield),
                         "this surface couples shear with the normal stresses, so the wall would "
                         "twist as it yields; use a 'nonlinear' analysis");
    }
    if (isinf(reach)) {
        return kv_reject(context, kv_instance_parameters(yield),
                         "this surface is open in plane stress: some stresses never yield, so no "
                         "upper bound can be proved; use a 'nonlinear' analysis");
    }
    kv_cone *cones = KV_ARRAY(context, kv_cone, LAYERS);
    for (size_t layer = 0; layer < LAYERS; layer++) {
        cones[layer] = layer_cone(quadric, layer, context);
    }
    kv_yield_set *surface = KV_NEW(context, kv_yield_set);
    *surface = (kv_yield_set){.resultants = KV_WALL_RESULTANTS,
                              .stress_count = RESULTANTS,
                              .cone_count = LAYERS,
                              .cones = cones,
                              .reach = reach,
                              .inner_count = WIDTH};
    integrate_layers(surface, context);
    *result = surface;
    return KV_OK;
}
