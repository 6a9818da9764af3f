/* Hooke's law for an isotropic material. With tables over temperature it is the metal law. */
#include "metal.h"

#include <kevalas/isotropic.h>
#include <kevalas/numeric.h>

#include <string.h>

static kv_status respond(const void *data, const kv_material_point *point,
                         kv_material_response *response, kv_context *context) {
    (void)context;
    const kv_elasticity *elasticity = data;
    memcpy(response->tangent, elasticity->stiffness, sizeof response->tangent);
    for (size_t i = 0; i < elasticity->count; i++) {
        response->stress[i] = kv_dot(elasticity->count, elasticity->stiffness[i], point->strain);
    }
    return KV_OK;
}

static kv_status open_law(const void *parameters, const kv_stress_space *space, kv_context *context,
                          kv_law *law) {
    kv_elasticity *elasticity = KV_NEW(context, kv_elasticity);
    *law = (kv_law){.data = elasticity, .linear = true, .respond = respond};
    return kv_elasticity_read(parameters, space, context, elasticity);
}

static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    return metal_has_tables(parameters) ? metal_describe(parameters, context, traits) : KV_OK;
}

static const kv_material_law law = {open_law};
static const kv_material_update update = {describe};

KV_PLUGIN(NULL, {KV_MATERIAL_LAW, &law}, {KV_MATERIAL_UPDATE, &update},
          {KV_MATERIAL_BULK, &tabulated_bulk});
