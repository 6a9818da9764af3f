#include <kevalas/member.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    (void)context;
    *self = kv_member_surface(true);
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_CONES, &kv_yield_set_description});
