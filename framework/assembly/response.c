#include "assembly/response.h"

#include "structure/nonfinite.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double difference_degrees = 0.05;

static kv_status respond(const assembly *assembly, const element *element,
                         const kv_element_state *state, const kv_element_response *response,
                         kv_context *context) {
    material_site *site = element->materials ? site_enter(assembly->structure, element, state,
                                                          assembly_period(assembly), context)
                                             : NULL;
    const kv_status status =
        element->type->force->respond(element->layout.element, state, response, context);
    if (site) {
        site_leave(site);
    }
    return status;
}

/* In degrees per unit load factor, at most. */
static double heating_rate(const assembly *assembly, const kv_element_state *state) {
    double uneven = 0;
    const kv_temperature *rates = kv_conditions_of(state)->scaled_heat;
    for (size_t k = 0; rates && k < assembly->structure->heat_samples; k++) {
        uneven = fmax(uneven, fabs(rates[k].middle) + fabs(rates[k].difference));
    }
    return fabs(state->heating.rate.middle) + fabs(state->heating.rate.difference) + uneven;
}

/* An element knows how its forces change with thermal strain, but not with its material's
 * properties. So dF/dlambda = (F(lambda + step) - F(lambda))/step, at fixed unknowns. */
static kv_status respond_heated(const assembly *assembly, const element *element,
                                const kv_element_state *state, const workspace *work,
                                kv_context *context) {
    const kv_temperature rate = state->heating.rate;
    const double step = difference_degrees / heating_rate(assembly, state);
    kv_element_state ahead = *state;
    ahead.heating.now.middle += step * rate.middle;
    ahead.heating.now.difference += step * rate.difference;
    ahead.load_factor += step;
    KV_TRY(
        respond(assembly, element, &ahead, &(kv_element_response){.force = work->rate}, context));
    KV_TRY(respond(assembly, element, state,
                   &(kv_element_response){work->force, work->tangent, NULL}, context));
    for (size_t i = 0; i < element->layout.unknown_count; i++) {
        work->rate[i] = (work->rate[i] - work->force[i]) / step;
    }
    return KV_OK;
}

kv_status element_evaluate(const assembly *assembly, const element *element, bool with_tangent,
                           const workspace *work, kv_context *context) {
    const size_t count = element->layout.unknown_count;
    const kv_element_state state = assembly_element_state(assembly, element, work->unknowns);
    const bool is_heated = heating_rate(assembly, &state) > 0;
    const bool has_rate = with_tangent && (is_heated || element->layout.feels_loads);
    memset(work->force, 0, count * sizeof(double));
    memset(work->rate, 0, count * sizeof(double));
    if (with_tangent) {
        memset(work->tangent, 0, count * count * sizeof(double));
    }
    if (with_tangent && is_heated && element->runs_updates &&
        element->materials->any.depends_on_temperature) {
        KV_TRY(respond_heated(assembly, element, &state, work, context));
    } else {
        const kv_element_response response = {work->force, with_tangent ? work->tangent : NULL,
                                              has_rate ? work->rate : NULL};
        KV_TRY(respond(assembly, element, &state, &response, context));
    }
    return isfinite(kv_largest(count, work->force))
               ? KV_OK
               : element_report_nonfinite(assembly->structure, element, "forces", context);
}
