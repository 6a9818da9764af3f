/* Loads within a cell, from their values at its samples. */
#include <kevalas/numeric.h>
#include <kevalas/varying.h>

/* Gauss's points. None is at an end, where a load may have a step. */
const double kv_line_samples[KV_LINE_SAMPLES] = {0.046910077030668004, 0.23076534494715845, 0.5,
                                                 0.76923465505284155, 0.95308992296933200};

void kv_line_weights(double fraction, double weights[KV_LINE_SAMPLES]) {
    kv_lagrange(KV_LINE_SAMPLES, kv_line_samples, fraction, weights, NULL);
}

double kv_pressure_within(const kv_load *load, double height, size_t count, const double *weights) {
    return kv_pressure_at(load, height) +
           (load->pressures ? kv_dot(count, weights, load->pressures) : 0);
}

kv_heating kv_heating_within(const kv_element_state *state, size_t count, const double *weights) {
    const kv_conditions *conditions = kv_conditions_of(state);
    kv_heating heating = state->heating;
    for (size_t k = 0; conditions->scaled_heat && k < count; k++) {
        const kv_temperature fixed = conditions->fixed_heat[k];
        const kv_temperature rate = conditions->scaled_heat[k];
        heating.now.middle += weights[k] * (fixed.middle + state->load_factor * rate.middle);
        heating.now.difference +=
            weights[k] * (fixed.difference + state->load_factor * rate.difference);
        heating.rate.middle += weights[k] * rate.middle;
        heating.rate.difference += weights[k] * rate.difference;
    }
    return heating;
}
