/* Chaboche's cyclic plasticity: Armstrong and Frederick's back stresses, and Voce's isotropic
 * hardening. The equations are in plugins/common/metal_parts.h. */
#include "metal.h"

static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    static const kv_state_variable variables[] = {
        {"surface_size", METAL_SURFACE_SIZE, "stress"},
        {"plastic_strain_11", METAL_INELASTIC_STRAIN + KV_11, NULL},
        {"plastic_strain_22", METAL_INELASTIC_STRAIN + KV_22, NULL},
        {"plastic_strain_12", METAL_INELASTIC_STRAIN + KV_12, NULL},
        {"back_stress_11", METAL_BACK_STRESS + KV_11, "stress"},
        {"back_stress_22", METAL_BACK_STRESS + KV_22, "stress"},
        {"back_stress_12", METAL_BACK_STRESS + KV_12, "stress"}};
    KV_TRY(metal_describe(parameters, context, traits));
    traits->variables = variables;
    while (traits->variable_count < KV_LENGTH(variables) &&
           variables[traits->variable_count].index < traits->history_size) {
        traits->variable_count++;
    }
    return KV_OK;
}

static const kv_material_update update = {describe};

KV_PLUGIN(NULL, {KV_MATERIAL_UPDATE, &update}, {KV_MATERIAL_BULK, &tabulated_bulk});
