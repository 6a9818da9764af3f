#include "thermal_expansion.h"

#include <kevalas/isotropic.h>
#include <kevalas/material_update.h>

/* d(thermal strain)/dT = a + a' (T - T0) at the initial temperature; at a row, towards the next. */
static double initial_slope(const kv_value *parameters) {
    const kv_value *table = kv_get(parameters, "expansion");
    const double initial = kv_initial_temperature(parameters);
    size_t row = 0;
    while (row + 2 < kv_count(table) && initial >= kv_number_at(kv_item(table, row + 1), 0)) {
        row++;
    }
    const kv_value *below = kv_item(table, row);
    const kv_value *above = kv_item(table, row + 1);
    const double change = (kv_number_at(above, 1) - kv_number_at(below, 1)) /
                          (kv_number_at(above, 0) - kv_number_at(below, 0));
    const double mean = kv_number_at(below, 1) + change * (initial - kv_number_at(below, 0));
    return mean + change * (initial - kv_number(parameters, "expansion_reference"));
}

static kv_bulk bulk_of(const void *parameters) {
    kv_bulk bulk = kv_bulk_of_parameters.get(parameters);
    if (is_table(kv_get(parameters, "expansion"))) {
        bulk.expansion = bulk.cross_expansion = initial_slope(parameters);
    }
    return bulk;
}

const kv_material_bulk tabulated_bulk = {bulk_of};

kv_status thermal_expansion_read(const kv_value *parameters, table_range *range,
                                 kv_context *context, thermal_expansion *expansion) {
    const kv_value *given = kv_get(parameters, "expansion");
    *expansion = (thermal_expansion){.reference = kv_number(parameters, "expansion_reference"),
                                     .initial = kv_initial_temperature(parameters)};
    KV_TRY(property_read(given, LINEAR, range, context, &expansion->mean));
    if (!is_table(given)) {
        return KV_OK;
    }
    if (!kv_get(parameters, "expansion_reference")) {
        return kv_reject(context, given,
                         "a table of 'expansion' holds mean coefficients, so give "
                         "'expansion_reference', the temperature from which they are measured");
    }
    expansion->initial_strain = property_at(&expansion->mean, expansion->initial) *
                                (expansion->initial - expansion->reference);
    expansion->initial_slope = initial_slope(parameters);
    return KV_OK;
}

double remaining_thermal_strain(const thermal_expansion *expansion, double temperature) {
    if (expansion->mean.count == 0 || temperature == expansion->initial) {
        return 0;
    }
    return property_at(&expansion->mean, temperature) * (temperature - expansion->reference) -
           expansion->initial_strain -
           expansion->initial_slope * (temperature - expansion->initial);
}
