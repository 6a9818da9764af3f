#include <kevalas/material.h>

static kv_status respond(const void *parameters, const kv_material_point *point,
                         kv_material_response *response, kv_context *context) {
    (void)context;
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        const double modulus = kv_number(parameters, "E") / (i <= KV_33 ? 1 : 2);
        const double stiffening =
            i <= KV_33 ? kv_number(parameters, "k") * point->strain[i] * point->strain[i] : 0;
        response->stress[i] = modulus * (1 + stiffening) * point->strain[i];
        response->tangent[i][i] = modulus * (1 + 3 * stiffening);
    }
    return KV_OK;
}

static const kv_material_solid solid = {.respond = respond};

KV_PLUGIN(NULL, {KV_MATERIAL_SOLID, &solid});
