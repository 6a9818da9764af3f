/* Hill's quadratic surface for orthotropic metals (1948). The material's yield stress is that along
 * axis 1, and the parameters give the other strengths relative to it. */
#include <kevalas/yield.h>

#include <math.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    const double ratios[KV_COMPONENTS] = {1,
                                          kv_number(parameters, "r22"),
                                          kv_number(parameters, "r33"),
                                          kv_number(parameters, "r12"),
                                          kv_number(parameters, "r13"),
                                          kv_number(parameters, "r23")};
    /* The surface is closed only if the inverse strengths can be the sides of a triangle. */
    const double second = 1 / ratios[KV_22];
    const double third = 1 / ratios[KV_33];
    if (third <= fabs(1 - second) || third >= 1 + second) {
        return kv_reject(context, parameters,
                         "these strengths give no closed surface; with r22 = %g, r33 must lie "
                         "between %g and %g",
                         ratios[KV_22], 1 / (1 + second), 1 / fabs(1 - second));
    }
    kv_quadric *quadric = KV_NEW(context, kv_quadric);
    kv_quadric_set_hill(quadric, ratios);
    *self = quadric;
    return KV_OK;
}

KV_PLUGIN(create, {KV_YIELD_SURFACE, &kv_quadric_surface},
          {KV_YIELD_QUADRIC, &kv_quadric_description});
