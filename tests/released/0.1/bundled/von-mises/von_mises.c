/* Von Mises's surface: the equivalent stress is sqrt(3 J2). It is Hill's with equal strengths. */
#include <kevalas/yield.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    kv_quadric *quadric = KV_NEW(context, kv_quadric);
    kv_quadric_set_hill(quadric, (double[KV_COMPONENTS]){1, 1, 1, 1, 1, 1});
    *self = quadric;
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_SURFACE, &kv_quadric_surface},
          {KV_YIELD_QUADRIC, &kv_quadric_description});
