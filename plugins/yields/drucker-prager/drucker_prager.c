/* Drucker and Prager's cone, through the yield stresses in uniaxial tension and compression. With m
 * their ratio, the equivalent stress is ((m + 1) sqrt(3 J2) + (m - 1) I1)/(2 m). */
#include <kevalas/yield.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const double ratio = kv_number(parameters, "compression_ratio");
    const double strength = 2 * ratio / (ratio + 1); /* at zero pressure */
    kv_quadric *quadric = KV_NEW(context, kv_quadric);
    kv_quadric_set_hill(quadric, (double[KV_COMPONENTS]){strength, strength, strength, strength,
                                                         strength, strength});
    for (size_t i = KV_11; i <= KV_33; i++) {
        quadric->linear[i] = (ratio - 1) / (2 * ratio);
    }
    *self = quadric;
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_SURFACE, &kv_quadric_surface},
          {KV_YIELD_QUADRIC, &kv_quadric_description});
