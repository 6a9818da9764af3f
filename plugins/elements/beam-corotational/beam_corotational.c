/* The deformations are measured from the displaced chord, so only they need be small. */
#include "corotational.h"

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    (void)parameters;
    (void)context;
    *self = &corotational_theory;
    return KV_OK;
}

KV_PLUGIN(create, KV_BEAM_INTERFACES, {KV_ELEMENT_SAMPLING, &kv_beam_sampling});
