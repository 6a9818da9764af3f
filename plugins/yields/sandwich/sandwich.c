/* Two face sheets with the solid wall's plastic force and moment, each within von Mises's surface.
 */
#include <kevalas/yield.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    *self = kv_wall_surface_create(2, context);
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_CONES, &kv_yield_set_description});
