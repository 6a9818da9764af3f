/* Thermal strains, cut to the terms that the element's own strains have. A term that they cannot
 * follow would stress a wall that is free to expand. */
#include "solid.h"

column_heating heating_of_columns(const kv_element_state *state) {
    column_heating heating;
    for (size_t column = 0; column < COLUMNS; column++) {
        double weights[KV_LINE_SAMPLES];
        kv_line_weights((1 + column_xi[column]) / 2, weights);
        heating.at[column] = kv_heating_within(state, KV_LINE_SAMPLES, weights);
    }
    return heating;
}

static double rise_at(const kv_heating *heating, bool is_rate, double height) {
    const kv_temperature temperature = is_rate ? heating->rate : heating->now;
    return temperature.middle + height * temperature.difference;
}

/* The meridional strain is constant along a layer. The other two have a slope along it, which is
 * the same through the layer. */
double thermal_strain(const solid *element, site at, size_t component,
                      const column_heating *heating, bool is_rate) {
    const kv_heating *first = &heating->at[1];
    const kv_heating *second = &heating->at[2];
    const double height = site_height(element, at);
    double rise = (rise_at(first, is_rate, height) + rise_at(second, is_rate, height)) / 2;
    if (component != KV_11) {
        const double middle = ((double)at.layer + 0.5) / (double)element->layer_count - 0.5;
        rise += (rise_at(second, is_rate, middle) - rise_at(first, is_rate, middle)) *
                column_xi[at.column] / (column_xi[2] - column_xi[1]);
    }
    return rise == 0 || component > KV_33 ? 0 : element->bulk.expansion * rise;
}
