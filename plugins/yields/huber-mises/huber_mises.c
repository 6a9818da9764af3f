/* The surface of Ulitinas, Kalanta and Atkociunas. It ignores that a force and a moment of the same
 * shape load the same face, and so overrates a solid wall. */
#include <kevalas/yield.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    *self = kv_wall_surface_create(0, context);
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_CONES, &kv_yield_set_description});
