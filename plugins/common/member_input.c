#include "member_input.h"

#include <kevalas/material.h>
#include <kevalas/varying.h>

#include <math.h>
#include <string.h>

kv_status member_read_curve(const kv_value *parameters, kv_context *context, double *imperfection) {
    static const struct {
        const char *name;
        double factor;
    } curves[] = {{"a0", CURVE_A0}, {"a", CURVE_A}, {"b", CURVE_B}, {"c", CURVE_C}, {"d", CURVE_D}};
    const kv_value *written = kv_get(parameters, "buckling_curve");
    if (written && !kv_get(parameters, "buckling_length")) {
        return kv_reject(context, written, "this needs a 'buckling_length'");
    }
    for (size_t i = 0; written && i < KV_LENGTH(curves); i++) {
        if (strcmp(kv_as_text(written), curves[i].name) == 0) {
            *imperfection = curves[i].factor;
        }
    }
    return KV_OK;
}

kv_status member_read_shear_modulus(const kv_value *parameters, kv_context *context,
                                    double *modulus) {
    *modulus = INFINITY;
    if (!kv_flag(parameters, "shear_deformation")) {
        return KV_OK;
    }
    const kv_instance *material = kv_as_instance(kv_get(parameters, "material"));
    kv_context *aside = kv_context_open_private(context); /* its complaint would be about walls */
    kv_law law;
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
    if (kv_law_open(material, &kv_plane_stress, aside, &law) != KV_OK) {
        return kv_reject(context, kv_get(parameters, "shear_deformation"),
                         "this needs a material with a shear modulus; give '%s' its 'nu'",
                         kv_text(parameters, "material"));
    }
    KV_TRY(kv_law_stiffness(&law, context, stiffness));
    *modulus = stiffness[2][2];
    return KV_OK;
}

bool member_numbers_vary(const kv_value *parameters) {
    for (size_t i = 0; i < kv_count(parameters); i++) {
        if (kv_varies(kv_item(parameters, i))) {
            return true;
        }
    }
    return false;
}

/* Each piece would get the chi of a uniform strut, which is too high at the deep end. */
kv_status member_refuse_buckling_length(const kv_value *parameters, kv_context *context) {
    const kv_value *written = kv_get(parameters, "buckling_length");
    return written ? kv_reject(context, written,
                               "the buckling curves are for uniform members, and this section "
                               "varies; give the member a 'bow', in second order")
                   : KV_OK;
}
