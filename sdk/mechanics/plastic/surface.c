/* Yield surfaces as intersections of cones. */
#include <kevalas/numeric.h>
#include <kevalas/yield.h>

#include <math.h>

enum { RESULTANTS = 4, CONE_ROWS = 5 };

size_t kv_yield_set_width(const kv_yield_set *surface) {
    return surface->inner_count > 0 ? surface->inner_count : surface->stress_count;
}

size_t kv_yield_set_rows(const kv_yield_set *surface) {
    size_t rows = 0;
    for (size_t k = 0; k < surface->cone_count; k++) {
        rows += surface->cones[k].rows;
    }
    return rows;
}

void kv_yield_set_spread(const kv_yield_set *surface, double factor, const double *stress,
                         double *variables) {
    if (surface->inner_count == 0) {
        kv_add_scaled(surface->stress_count, variables, factor, stress);
    }
    for (size_t i = 0; i < surface->inner_count; i++) {
        variables[i] += factor * kv_dot(surface->stress_count,
                                        &surface->spread[i * surface->stress_count], stress);
    }
}

double kv_yield_set_ratio(const kv_yield_set *surface, const double *variables) {
    const size_t width = kv_yield_set_width(surface);
    double largest = 0;
    for (size_t k = 0; k < surface->cone_count; k++) {
        const kv_cone *cone = &surface->cones[k];
        double squared = 0;
        for (size_t row = 1; row < cone->rows; row++) {
            const double entry = kv_dot(width, &cone->matrix[row * width], variables);
            squared += entry * entry;
        }
        const double ratio = kv_dot(width, cone->matrix, variables) + sqrt(squared);
        largest = ratio > largest || isnan(ratio) ? ratio : largest;
    }
    return largest;
}

static const kv_yield_set *describe(const void *self) {
    return self;
}

const kv_yield_cones kv_yield_set_description = {describe};

/* q(a, a) is the squared length of (a1 - a2/2, sqrt(3) a2/2). Completing the square gives
 * q(n + c m/2) + (1 - c^2/4) q(m), with c the coupling with its sign. */
static kv_cone coupled_cone(double coupling, kv_context *context) {
    const double root[2][2] = {{1, -0.5}, {0, sqrt(0.75)}};
    const double rest = sqrt(1 - coupling * coupling / 4);
    double *matrix = KV_ARRAY(context, double, CONE_ROWS *RESULTANTS);
    for (size_t i = 0; i < 2; i++) {
        kv_add_scaled(2, &matrix[(1 + i) * RESULTANTS], 1, root[i]);
        kv_add_scaled(2, &matrix[(1 + i) * RESULTANTS + 2], coupling / 2, root[i]);
        kv_add_scaled(2, &matrix[(3 + i) * RESULTANTS + 2], rest, root[i]);
    }
    return (kv_cone){rest > 0 ? CONE_ROWS : CONE_ROWS - 2, matrix};
}

const kv_yield_set *kv_wall_surface_create(double coupling, kv_context *context) {
    kv_cone *cones = KV_ARRAY(context, kv_cone, 2);
    cones[0] = coupled_cone(coupling, context);
    cones[1] = coupled_cone(-coupling, context);
    kv_yield_set *surface = KV_NEW(context, kv_yield_set);
    *surface = (kv_yield_set){.resultants = KV_WALL_RESULTANTS,
                              .stress_count = RESULTANTS,
                              .cone_count = coupling == 0 ? 1 : 2,
                              .cones = cones,
                              .reach = 2 / sqrt(3)};
    return surface;
}
