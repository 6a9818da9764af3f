/* A solid wall: the two stresses at each of some points through it stay within von Mises's surface.
 * The faces are among the points, so shakedown sees the true alternating stress. */
#include <kevalas/numeric.h>
#include <kevalas/yield.h>

#include <math.h>

enum { RESULTANTS = 4, CONE_ROWS = 3 };

static kv_cone cone_at(size_t point, size_t width, kv_context *context) {
    double *matrix = KV_ARRAY(context, double, CONE_ROWS *width);
    matrix[width + 2 * point] = 1;
    matrix[width + 2 * point + 1] = -0.5;
    matrix[2 * width + 2 * point + 1] = sqrt(0.75);
    return (kv_cone){CONE_ROWS, matrix};
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const size_t count = kv_integer(parameters, "points");
    if (count % 2 == 0) {
        return kv_reject(context, kv_get(parameters, "points"), "this must be an odd number");
    }
    const size_t width = 2 * count;
    double *heights = KV_ARRAY(context, double, count);
    double *weights = KV_ARRAY(context, double, count);
    double *sum = KV_ARRAY(context, double, RESULTANTS *width);
    double *spread = KV_ARRAY(context, double, width *RESULTANTS);
    kv_cone *cones = KV_ARRAY(context, kv_cone, count);
    kv_halves_rule(count, heights, weights);
    for (size_t k = 0; k < width; k++) {
        const size_t point = k / 2;
        const size_t direction = k % 2;
        sum[direction * width + k] = weights[point];
        sum[(2 + direction) * width + k] = 4 * weights[point] * heights[point];
        spread[k * RESULTANTS + direction] = 1;
        spread[k * RESULTANTS + 2 + direction] = 3 * heights[point];
    }
    for (size_t point = 0; point < count; point++) {
        cones[point] = cone_at(point, width, context);
    }
    kv_yield_set *surface = KV_NEW(context, kv_yield_set);
    *surface = (kv_yield_set){KV_WALL_RESULTANTS, RESULTANTS, count, cones,
                              2 / sqrt(3),        width,      sum,   spread};
    *self = surface;
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_CONES, &kv_yield_set_description});
