#include "uneven_heat.h"

#include <kevalas/numeric.h>
#include <kevalas/varying.h>

static void add_samples(const kv_equilibrium_form *form, const double *thermal, double factor,
                        const kv_temperature *samples, double *parameters) {
    for (size_t i = 0; thermal && samples && i < form->parameter_count * KV_LINE_SAMPLES; i++) {
        const kv_temperature sample = samples[i % KV_LINE_SAMPLES];
        parameters[i / KV_LINE_SAMPLES] +=
            factor * (thermal[2 * i] * sample.middle + thermal[2 * i + 1] * sample.difference);
    }
}

void kvi_add_uneven_heat(const kv_equilibrium_form *form, const double *thermal,
                         const kv_element_state *state, double *parameters) {
    const kv_conditions *conditions = kv_conditions_of(state);
    add_samples(form, thermal, 1, conditions->fixed_heat, parameters);
    add_samples(form, thermal, state->load_factor, conditions->scaled_heat, parameters);
}

void kvi_add_uneven_forces(const kv_equilibrium_form *form, const double *thermal,
                           size_t unknown_count, const kv_element_state *state,
                           const kv_element_response *response) {
    const kv_conditions *conditions = kv_conditions_of(state);
    const size_t count = form->parameter_count;
    double parameters[KV_SMALL_ORDER] = {0};
    double rates[KV_SMALL_ORDER] = {0};
    kvi_add_uneven_heat(form, thermal, state, parameters);
    add_samples(form, thermal, 1, conditions->scaled_heat, rates);
    for (size_t i = 0; conditions->scaled_heat && i < unknown_count; i++) {
        response->force[i] += kv_dot(count, &form->forces[i * count], parameters);
        if (response->force_rate) {
            response->force_rate[i] += kv_dot(count, &form->forces[i * count], rates);
        }
    }
}
