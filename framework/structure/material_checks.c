#include "structure/material_checks.h"

#include "core/site.h"

#include <math.h>

static const double noticeable_change = 0.02; /* of a property with temperature */

/* The largest rise or fall in temperature, at a face. */
static double extreme_of(kv_temperature heating) {
    return heating.middle + copysign(heating.difference / 2, heating.middle);
}

/* Under the loads in use, at a load factor of 1. */
static double extreme_rise(const structure *structure, size_t number) {
    kv_temperature sum = {0};
    for (size_t load = 0; load < structure->model->loads.count; load++) {
        if (structure->loads[load].heating) {
            sum.middle +=
                structure->problem->weights[load] * structure->loads[load].heating[number].middle;
            sum.difference += structure->problem->weights[load] *
                              structure->loads[load].heating[number].difference;
        }
    }
    return extreme_of(sum);
}

/* The modulus, the yield stress, and the free thermal strain beyond that of kv_bulk's expansion. */
static kv_status read_properties(const kv_instance *material, double rise, kv_context *context,
                                 double properties[3]) {
    static const double small_strain = 1e-9;
    kv_law law;
    KV_TRY(kv_law_open(material, &kv_uniaxial_stress, context, &law));
    kv_material_point point = {.committed = KV_ARRAY(context, double, law.history_size),
                               .trial = KV_ARRAY(context, double, law.history_size)};
    *context_site(context) = (material_site){
        .view.temperature_rise = rise, .history = point.trial, .history_size = law.history_size};
    kv_material_response response = {0};
    for (int iteration = 0;
         iteration < 20 &&
         (iteration == 0 || fabs(response.stress[0]) > 1e-15 * response.tangent[0][0]);
         iteration++) {
        point.strain[0] -= iteration > 0 ? response.stress[0] / properties[0] : 0;
        KV_TRY(law.respond(law.data, &point, &response, context));
        properties[0] =
            iteration > 0 ? fmax(properties[0], response.tangent[0][0]) : response.tangent[0][0];
    }
    properties[2] = point.strain[0];
    point.strain[0] += small_strain;
    KV_TRY(law.respond(law.data, &point, &response, context));
    properties[1] = response.stress[0] / response.yielding.yield_ratio;
    return KV_OK;
}

static bool differs(double hot, double cold) {
    return fabs(hot / cold - 1) > noticeable_change;
}

/* Says whether it has warned. */
static bool warn_of_cold_properties(const element *element, const kv_instance *material,
                                    double rise, kv_context *context) {
    kv_context *scratch = kv_context_open_private(context);
    double cold[3] = {0};
    double hot[3] = {0};
    const bool is_known = read_properties(material, 0, scratch, cold) == KV_OK &&
                          read_properties(material, rise, scratch, hot) == KV_OK;
    kv_context_close(scratch);
    const double expansion = kv_material_bulk_of(material).expansion * rise;
    const bool is_changed = !is_known || differs(hot[0], cold[0]) || differs(hot[1], cold[1]) ||
                            differs(expansion + hot[2], expansion);
    if (is_changed) {
        const double initial = kv_initial_temperature(material->parameters);
        kv_warn(context, material->parameters,
                "the loads take '%s' to a temperature of %g, where this material differs, but here "
                "it keeps its properties at the 'initial_temperature' of %g; a nonlinear analysis "
                "of walls "
                "or fibres follows them",
                element->cell->part, initial + rise, initial);
    }
    return is_changed;
}

static kv_status check_material(const structure *structure, const element *element,
                                const kv_instance *material, kv_context *context) {
    const kv_material_traits *traits = &material->traits;
    if (traits->depends_on_position || (traits->depends_on_time && structure->options.is_timed)) {
        return kv_reject(
            context, material->parameters,
            "this material depends on %s, which the element '%s' would ignore in '%s', as %s "
            "keeps it elastic there or takes only its yield stress; that needs a nonlinear "
            "analysis "
            "of walls or fibres, without 'elastic: true'",
            traits->depends_on_position ? "position" : "time",
            kv_instance_type(element->type->instance), element->cell->part,
            structure->problem->title);
    }
    return KV_OK;
}

/* Of the elements of a set that do not follow its laws, the one whose temperature changes most. */
static const element *find_hottest(const structure *structure, const material_set *set,
                                   const double *rises) {
    size_t hottest = KV_NONE;
    for (size_t e = 0; set->any.update && e < structure->element_count; e++) {
        const element *next = &structure->elements[e];
        if (next->cell->section->parameters == set->section->parameters &&
            next->type == set->type && !next->runs_updates && !next->layout.is_connector &&
            (hottest == KV_NONE || fabs(rises[e]) > fabs(rises[hottest]))) {
            hottest = e;
        }
    }
    return hottest == KV_NONE ? NULL : &structure->elements[hottest];
}

static void warn_of_heat(const structure *structure, material_set *set, const double *rises,
                         kv_context *context) {
    const element *hottest = set->has_warned ? NULL : find_hottest(structure, set, rises);
    const double rise = hottest ? rises[hottest - structure->elements] : 0;
    for (size_t i = 0; hottest && rise != 0 && i < set->count; i++) {
        set->has_warned |= set->materials[i]->traits.depends_on_temperature &&
                           warn_of_cold_properties(hottest, set->materials[i], rise, context);
    }
}

static bool has_updates(const structure *structure) {
    bool has_any = false;
    for (size_t i = 0; !structure->problem->is_restated && i < structure->material_set_count; i++) {
        has_any = has_any || structure->material_sets[i]->any.update;
    }
    return has_any;
}

kv_status materials_check(const structure *structure, kv_context *context) {
    if (!has_updates(structure)) {
        return KV_OK;
    }
    double *rises = KV_ARRAY(context, double, structure->element_count);
    for (size_t e = 0; e < structure->element_count; e++) {
        rises[e] = extreme_rise(structure, e);
    }
    for (size_t i = 0; i < structure->material_set_count; i++) {
        material_set *set = structure->material_sets[i];
        const element *sample = find_hottest(structure, set, rises);
        for (size_t k = 0; sample && k < set->count; k++) {
            KV_TRY(check_material(structure, sample, set->materials[k], context));
        }
        warn_of_heat(structure, set, rises, context);
    }
    if (structure_is_form(structure)) {
        materials_warn_of_scaled_heat(structure, context);
    }
    return KV_OK;
}

void materials_warn_of_scaled_heat(const structure *structure, kv_context *context) {
    double *rises =
        has_updates(structure) ? KV_ARRAY(context, double, structure->element_count) : NULL;
    for (size_t load = 0; rises && load < structure->model->loads.count; load++) {
        const kv_temperature *heating = structure->loads[load].heating;
        for (size_t e = 0; heating && structure->problem->roles[load] == KV_LOAD_SCALED &&
                           e < structure->element_count;
             e++) {
            rises[e] += fabs(extreme_of(heating[e]));
        }
    }
    for (size_t i = 0; rises && i < structure->material_set_count; i++) {
        material_set *set = structure->material_sets[i];
        const element *hottest = find_hottest(structure, set, rises);
        if (hottest && rises[hottest - structure->elements] > 0 &&
            set->any.depends_on_temperature && !set->has_warned) {
            set->has_warned = true;
            kv_warn(
                context, set->section->parameters,
                "the load factor scales the temperature of '%s', but here its material keeps its "
                "properties at the 'initial_temperature'; a nonlinear analysis of walls or fibres "
                "follows them",
                hottest->cell->part);
        }
    }
}

void materials_check_heat(const structure *structure, const kv_temperature *fixed,
                          const kv_temperature *scaled, double load_factor, kv_context *context) {
    if (!has_updates(structure)) {
        return;
    }
    double *rises = KV_ARRAY(context, double, structure->element_count);
    for (size_t e = 0; e < structure->element_count; e++) {
        rises[e] =
            extreme_of((kv_temperature){fixed[e].middle + load_factor * scaled[e].middle,
                                        fixed[e].difference + load_factor * scaled[e].difference});
    }
    for (size_t i = 0; i < structure->material_set_count; i++) {
        warn_of_heat(structure, structure->material_sets[i], rises, context);
    }
}
