#include "temperature_table.h"

#include <math.h>

/* Of a range: room for rounding, and for the host's derivatives with respect to temperature. */
static const double margin = 1e-3;

bool is_table(const kv_value *value) {
    return kv_kind(value) == KV_LIST;
}

static double end_of(const kv_value *table, size_t end) {
    return kv_number_at(kv_item(table, end * (kv_count(table) - 1)), 0);
}

static void narrow(table_range *range, const kv_value *table) {
    for (size_t end = 0; end < 2; end++) {
        const double beyond = end_of(table, end) - range->ends[end];
        if (!range->tables[end] || (end == 0 ? beyond > 0 : beyond < 0)) {
            range->tables[end] = table;
            range->ends[end] = end_of(table, end);
        }
    }
}

kv_status property_read(const kv_value *value, interpolation scale, table_range *range,
                        kv_context *context, property *result) {
    if (!is_table(value)) {
        *result = (property){.constant = kv_as_number(value)};
        return KV_OK;
    }
    const size_t count = kv_count(value);
    double *temperatures = KV_ARRAY(context, double, count);
    double *values = KV_ARRAY(context, double, count);
    for (size_t i = 0; i < count; i++) {
        const kv_value *row = kv_item(value, i);
        temperatures[i] = kv_number_at(row, 0);
        values[i] = scale == LOGARITHMIC ? log(kv_number_at(row, 1)) : kv_number_at(row, 1);
        if (i > 0 && temperatures[i] <= temperatures[i - 1]) {
            return kv_reject(context, row,
                             "the temperature must rise from row to row; a row is [temperature, "
                             "value]");
        }
    }
    *result = (property){0, count, temperatures, values, scale};
    narrow(range, value);
    return KV_OK;
}

double property_at(const property *property, double temperature) {
    if (property->count == 0) {
        return property->constant;
    }
    const double *at = property->temperatures;
    size_t row = 0;
    while (row + 2 < property->count && temperature > at[row + 1]) {
        row++;
    }
    const double share = fmin(fmax((temperature - at[row]) / (at[row + 1] - at[row]), 0), 1);
    const double value = (1 - share) * property->values[row] + share * property->values[row + 1];
    return property->scale == LOGARITHMIC ? exp(value) : value;
}

static double room_of(const table_range *range) {
    return margin * fabs(range->ends[1] - range->ends[0]);
}

static const kv_value *table_without(const table_range *range, double temperature) {
    if (temperature < range->ends[0] - room_of(range)) {
        return range->tables[0];
    }
    return temperature > range->ends[1] + room_of(range) ? range->tables[1] : NULL;
}

kv_status table_range_check(const table_range *range, double temperature, const char *what,
                            kv_status refusal, kv_context *context) {
    const kv_value *table = table_without(range, temperature);
    if (!table) {
        return KV_OK;
    }
    kv_report(context, refusal, table,
              "%s %g, but the table of '%s' goes only from %g to %g; add rows, as tables are not "
              "extrapolated",
              what, temperature, kv_key(table), end_of(table, 0), end_of(table, 1));
    return refusal;
}

kv_status table_range_check_step(const table_range *range, double from, double to, double *share,
                                 kv_context *context) {
    if (fabs(to - from) <= room_of(range)) {
        return table_range_check(range, to, "the temperature reaches", KV_FAILED, context);
    }
    *share = table_without(range, to) ? 0.5 : *share;
    return KV_OK;
}
