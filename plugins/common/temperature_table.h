/* A material property that is one number, or rows of [temperature, value]. */
#ifndef PLUGINS_COMMON_TEMPERATURE_TABLE_H
#define PLUGINS_COMMON_TEMPERATURE_TABLE_H

#include <kevalas/value.h>

typedef enum interpolation { LINEAR, LOGARITHMIC } interpolation;

typedef struct property {
    double constant; /* if there are no rows; 0 for a key that was left out */
    size_t count;
    const double *temperatures;
    const double *values; /* or their logarithms */
    interpolation scale;
} property;

/* The temperatures that all of a group of tables cover. Zeroed, it has no tables and no bounds. */
typedef struct table_range {
    const kv_value *tables[2]; /* those that set its ends */
    double ends[2];
} table_range;

bool is_table(const kv_value *value);

/* Narrows `range` to that of a table. */
kv_status property_read(const kv_value *value, interpolation scale, table_range *range,
                        kv_context *context, property *result);

/* Beyond a table this is the nearest value, which serves for trial states. */
double property_at(const property *property, double temperature);

/* Gives `refusal`, with a message that calls the temperature `what`, if a table lacks it. */
kv_status table_range_check(const table_range *range, double temperature, const char *what,
                            kv_status refusal, kv_context *context);

/* A trial state may overshoot a table, but no accepted one. So this asks for a shorter step, by
 * `share`, and fails once even a very short one leaves the range. */
kv_status table_range_check_step(const table_range *range, double from, double to, double *share,
                                 kv_context *context);

#endif
