#include "material_sites.h"

#include <kevalas/numeric.h>

#include <string.h>

bool has_unsymmetric_material(const kv_value *parameters) {
    for (size_t i = 0; i < kv_count(parameters); i++) {
        const kv_value *item = kv_item(parameters, i);
        const kv_instance *plugin = kv_as_instance(item);
        if ((plugin && kv_material_traits_of(plugin)->unsymmetric) ||
            has_unsymmetric_material(plugin ? kv_instance_parameters(plugin) : item)) {
            return true;
        }
    }
    return false;
}

bool has_varying_modulus(const kv_instance *material) {
    const kv_material_traits *traits = kv_material_traits_of(material);
    return traits->depends_on_temperature || traits->depends_on_position;
}

/* A law with a thermal strain of its own is stressed at zero strain, so its tangent there may not
 * be the elastic one. It keeps its first stiffness. */
kv_status find_modulus_share(const kv_law *law, size_t component, double first_stiffness,
                             double *trial, kv_context *context, double *share) {
    double virgin[law->history_size + 1];
    memset(virgin, 0, sizeof virgin);
    kv_site *site = kv_context_site(context);
    const kv_material_point point = {.committed = virgin, .trial = trial};
    kv_material_response response = {0};
    site->is_aside = true;
    const kv_status status = law->respond(law->data, &point, &response, context);
    site->is_aside = false;
    *share = kv_largest(KV_COMPONENTS, response.stress) == 0
                 ? response.tangent[component][component] / first_stiffness
                 : 1;
    return status;
}
