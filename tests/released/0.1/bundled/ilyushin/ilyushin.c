/* Ilyushin's quadratic approximation to the surface of a solid wall. */
#include <kevalas/yield.h>

#include <math.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    *self = kv_wall_surface_create(1 / sqrt(3), context);
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_CONES, &kv_yield_set_description});
