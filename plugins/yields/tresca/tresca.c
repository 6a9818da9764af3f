/* Two face sheets with the stresses n + m and n - m, each within Tresca's hexagon. */
#include <kevalas/yield.h>

enum { RESULTANTS = 4, SIDES = 6, PLANES = 2 * SIDES };

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    static const double sides[SIDES][2] = {{1, 0}, {0, 1}, {-1, 1}, {-1, 0}, {0, -1}, {1, -1}};
    kv_cone *planes = KV_ARRAY(context, kv_cone, PLANES);
    for (size_t k = 0; k < PLANES; k++) {
        double *normal = KV_ARRAY(context, double, RESULTANTS);
        for (size_t i = 0; i < 2; i++) {
            normal[i] = sides[k % SIDES][i];
            normal[2 + i] = k < SIDES ? normal[i] : -normal[i];
        }
        planes[k] = (kv_cone){1, normal};
    }
    kv_yield_set *surface = KV_NEW(context, kv_yield_set);
    *surface = (kv_yield_set){.resultants = KV_WALL_RESULTANTS,
                              .stress_count = RESULTANTS,
                              .cone_count = PLANES,
                              .cones = planes,
                              .reach = 1};
    *self = surface;
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_CONES, &kv_yield_set_description});
