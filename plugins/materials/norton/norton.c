/* Norton's power-law creep, with Bailey's primary stage and von Mises's plasticity as options. The
 * equations are in plugins/common/metal_parts.h. */
#include "metal.h"

static kv_status describe(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits) {
    static const kv_state_variable variables[] = {{"creep_strain", METAL_CREEP_STRAIN, NULL}};
    traits->variables = variables;
    traits->variable_count = KV_LENGTH(variables);
    return metal_describe(parameters, context, traits);
}

static const kv_material_update update = {describe};

KV_PLUGIN(NULL, {KV_MATERIAL_UPDATE, &update}, {KV_MATERIAL_BULK, &tabulated_bulk});
