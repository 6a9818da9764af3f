#include "registry/material_adapter.h"

#include "core/site.h"
#include "registry/material_monitor.h"

#include <string.h>

/* The adapter's history, which the law's own follows. */
enum {
    OLD_STRAIN = 0,
    OLD_STRESS = KV_COMPONENTS,
    OLD_RISE = 2 * KV_COMPONENTS,
    LAW_HISTORY = OLD_RISE + 1
};

typedef struct adapter {
    const kv_material_traits *traits;
    double initial_temperature;
} adapter;

double kv_initial_temperature(const kv_value *parameter) {
    return kv_number(value_root(parameter), "initial_temperature");
}

const kv_material_traits *kv_material_traits_of(const kv_instance *material) {
    return &material->traits;
}

static kv_increment describe_increment(const adapter *law, const material_site *site,
                                       const kv_material_point *point) {
    kv_increment increment = {.size = sizeof increment,
                              .time = site->time,
                              .time_step = site->view.is_aside ? 0 : site->time_step,
                              .temperature = law->initial_temperature + site->view.temperature_rise,
                              .old_temperature =
                                  law->initial_temperature + point->committed[OLD_RISE],
                              .committed = &point->committed[LAW_HISTORY],
                              .trial = &point->trial[LAW_HISTORY]};
    memcpy(increment.strain, point->strain, sizeof increment.strain);
    memcpy(increment.old_strain, &point->committed[OLD_STRAIN], sizeof increment.old_strain);
    memcpy(increment.old_stress, &point->committed[OLD_STRESS], sizeof increment.old_stress);
    memcpy(increment.position, site->view.position, sizeof increment.position);
    return increment;
}

/* The law as a kv_material_solid. */
static kv_status respond_in_solid(const void *data, const kv_material_point *point,
                                  kv_material_response *response, kv_context *context) {
    static const material_site unloaded = {0};
    const adapter *law = data;
    material_site *here = context_site(context);
    const material_site *site = site_holds(here, point) ? here : &unloaded;
    const kv_increment increment = describe_increment(law, site, point);
    kv_update result = {.size = sizeof result, .step_share = 1};
    memmove(increment.trial, increment.committed, law->traits->history_size * sizeof(double));
    KV_TRY(law->traits->update(law->traits->data, &increment, &result, context));
    if (law->traits->plane_stress) {
        result.tangent[KV_33][KV_33] = 1; /* so that the reduction leaves that strain at zero */
    }
    memcpy(response->stress, result.stress, sizeof result.stress);
    memcpy(response->tangent, result.tangent, sizeof result.tangent);
    response->yielding = result.yielding;
    memcpy(&point->trial[OLD_STRAIN], point->strain, sizeof point->strain);
    memcpy(&point->trial[OLD_STRESS], result.stress, sizeof result.stress);
    point->trial[OLD_RISE] = site->view.temperature_rise;
    here->latest_share = result.step_share;
    return KV_OK;
}

/* The SDK reduces a KV_MATERIAL_SOLID to any stress space, so the material poses as one. The
 * history of the result ends with the law's own. */
static kv_status reduce(const kv_instance *material, const kv_stress_space *space,
                        const adapter *law, kv_context *context, kv_law *reduced) {
    kv_material_solid *solid = KV_NEW(context, kv_material_solid);
    *solid = (kv_material_solid){LAW_HISTORY + law->traits->history_size, respond_in_solid};
    const kv_interface offered = {KV_MATERIAL_SOLID, solid};
    const kv_plugin plugin = {.interfaces = &offered, .interface_count = 1};
    manifest about = *material->manifest;
    about.plugin = &plugin;
    const kv_instance posing = {.manifest = &about, .self = law, .traits.takes_any_step = true};
    return kv_law_open(&posing, space, context, reduced);
}

static kv_status open_law(const void *parameters, const kv_stress_space *space, kv_context *context,
                          kv_law *result) {
    const kv_instance *material = kv_as_instance(parameters);
    for (size_t i = 0; material->traits.plane_stress && i < space->count; i++) {
        if (space->components[i] == KV_33) {
            return kv_reject(context, parameters,
                             "this material is a law of plane stress, so it serves shell elements "
                             "but not solid ones");
        }
    }
    adapter *law = KV_NEW(context, adapter);
    law->traits = &material->traits;
    law->initial_temperature = kv_initial_temperature(parameters);
    KV_TRY(reduce(material, space, law, context, result));
    material_monitor(material, space, context, result);
    return KV_OK;
}

static kv_status check_traits(const kv_instance *material, kv_context *context) {
    const kv_material_traits *traits = &material->traits;
    const kv_value *where = material->parameters;
    for (size_t i = 0; i < traits->variable_count; i++) {
        const kv_state_variable *variable = traits->variables ? &traits->variables[i] : NULL;
        if (!variable || !variable->name || variable->index >= traits->history_size ||
            !same_text(variable->name, lower_case(variable->name, context))) {
            return kv_reject(context, where,
                             "state variable %zu of the material '%s' needs a name in lower case, "
                             "and an index within its history",
                             i + 1, material->manifest->name);
        }
    }
    if (traits->depends_on_temperature && !kv_get(value_root(where), "initial_temperature")) {
        return kv_reject(context, where,
                         "this material depends on temperature, so the model must give its "
                         "'initial_temperature', to which temperature loads add");
    }
    return KV_OK;
}

/* One step into yielding and creep, with room to spare. An overrun would corrupt other points. */
static kv_status check_history_size(const kv_instance *material, kv_context *context) {
    enum { SPARE = 1024 };
    static const double mark = -0x1.5p333;
    const kv_material_traits *traits = &material->traits;
    const double temperature = kv_initial_temperature(material->parameters);
    kv_context *quiet = kv_context_open_private(context);
    double *trial = KV_ARRAY(quiet, double, traits->history_size + SPARE);
    const kv_increment step = {.size = sizeof step,
                               .strain = {3e-3, -1e-3, -1e-3, 2e-3, 1e-3, 1e-3},
                               .time = 1,
                               .time_step = 1,
                               .temperature = temperature,
                               .old_temperature = temperature,
                               .committed = KV_ARRAY(quiet, double, traits->history_size + SPARE),
                               .trial = trial};
    size_t needed = traits->history_size;
    for (size_t i = 0; i < SPARE; i++) {
        trial[traits->history_size + i] = mark;
    }
    (void)traits->update(traits->data, &step, &(kv_update){sizeof(kv_update), .step_share = 1},
                         quiet);
    for (size_t i = needed; i < traits->history_size + SPARE; i++) {
        needed = trial[i] == mark ? needed : i + 1;
    }
    kv_context_close(quiet);
    return needed == traits->history_size
               ? KV_OK
               : kv_reject(
                     context, material->parameters,
                     "the plugin '%s' writes %zu entries of history, but its `history_size` is %zu",
                     material->manifest->name, needed, traits->history_size);
}

kv_status material_describe(kv_instance *material, kv_context *context) {
    static const kv_material_law adapted = {open_law};
    static const kv_interface as_law = {KV_MATERIAL_LAW, &adapted};
    const kv_material_update *table = kv_instance_query(material, KV_MATERIAL_UPDATE);
    kv_material_traits *traits = &material->traits;
    traits->size = sizeof *traits;
    if (!table) {
        return KV_OK;
    }
    KV_TRY(table->describe(material->parameters, context, traits));
    if (!traits->update) {
        *traits = (kv_material_traits){sizeof *traits, .unsymmetric = traits->unsymmetric,
                                       .takes_any_step = traits->takes_any_step};
        return KV_OK;
    }
    if (material->manifest->plugin->create) {
        return kv_reject(
            context, material->parameters,
            "the plugin '%s' gives an `update`, so its `create` must be NULL; read the "
            "parameters in `describe`",
            material->manifest->name);
    }
    material->adapted = &as_law;
    KV_TRY(check_traits(material, context));
    return check_history_size(material, context);
}
