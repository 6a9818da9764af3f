/* Flow theory: plastic strain grows along the normal to the yield surface, and stays when the load
 * is taken off. The return mapping is the SDK's, which deformation theory uses too. With tables
 * over temperature it is the metal law's. */
#include "metal.h"

#include <kevalas/isotropic.h>

static kv_status open_law(const void *parameters, const kv_stress_space *space, kv_context *context,
                          kv_law *law) {
    const kv_plasticity *plasticity = NULL;
    KV_TRY(kv_plasticity_read(parameters, space, context, &plasticity));
    *law = (kv_law){.data = plasticity,
                    .history_size = kv_plasticity_history_size(plasticity),
                    .respond = kv_plasticity_respond};
    return KV_OK;
}

static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    if (metal_has_tables(parameters)) {
        return metal_describe(parameters, context, traits);
    }
    /* The return is exact under proportional loading, as it walks along the hardening curve. */
    traits->takes_any_step = true;
    /* Finds faults in the parameters even if no section uses the material. */
    kv_law law;
    return open_law(parameters, &kv_uniaxial_stress, context, &law);
}

static const kv_material_law law = {open_law};
static const kv_material_update update = {describe};

KV_PLUGIN(NULL, {KV_MATERIAL_LAW, &law}, {KV_MATERIAL_UPDATE, &update},
          {KV_MATERIAL_BULK, &tabulated_bulk});
