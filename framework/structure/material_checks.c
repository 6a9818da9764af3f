#include "structure/material_checks.h"

#include "core/site.h"

#include <math.h>

static const double noticeable_change = 0.02; /* of a property with temperature */

/* The largest rise or fall in temperature, at a face, under the loads in use at a load factor of 1.
 */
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
    return sum.middle + copysign(sum.difference / 2, sum.middle);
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

static void warn_of_cold_properties(const element *element, const kv_instance *material,
                                    double rise, kv_context *context) {
    kv_context *scratch = kv_context_open_private(context);
    double cold[3] = {0};
    double hot[3] = {0};
    const bool is_known = read_properties(material, 0, scratch, cold) == KV_OK &&
                          read_properties(material, rise, scratch, hot) == KV_OK;
    kv_context_close(scratch);
    const double expansion = kv_material_bulk_of(material).expansion * rise;
    if (!is_known || differs(hot[0], cold[0]) || differs(hot[1], cold[1]) ||
        differs(expansion + hot[2], expansion)) {
        const double initial = kv_initial_temperature(material->parameters);
        kv_warn(context, material->parameters,
                "the loads take '%s' to a temperature of %g, where this material differs, but here "
                "it keeps "
                "its properties at the 'initial_temperature' of %g; a nonlinear analysis of walls "
                "or fibres follows them",
                element->cell->part, initial + rise, initial);
    }
}

static kv_status check_material(const structure *structure, const element *element,
                                const kv_instance *material, double rise, kv_context *context) {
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
    if (traits->depends_on_temperature && rise != 0) {
        warn_of_cold_properties(element, material, rise, context);
    }
    return KV_OK;
}

/* At the element of the set whose temperature changes most. */
static kv_status check_set(const structure *structure, const material_set *set,
                           kv_context *context) {
    const element *hottest = NULL;
    double rise = 0;
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *next = &structure->elements[e];
        if (next->cell->section == set->section && next->type == set->type && !next->runs_updates &&
            (!hottest || fabs(extreme_rise(structure, e)) > fabs(rise))) {
            hottest = next;
            rise = extreme_rise(structure, e);
        }
    }
    for (size_t i = 0; hottest && i < set->count; i++) {
        KV_TRY(check_material(structure, hottest, set->materials[i], rise, context));
    }
    return KV_OK;
}

kv_status materials_check(const structure *structure, kv_context *context) {
    for (size_t i = 0; !structure->problem->is_restated && i < structure->material_set_count; i++) {
        const material_set *set = structure->material_sets[i];
        KV_TRY(set->any.update ? check_set(structure, set, context) : KV_OK);
    }
    return KV_OK;
}
