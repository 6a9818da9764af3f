/* Units and dimensions. A model chooses length and force; time is in seconds, a difference of
 * temperature in kelvins and an angle in degrees. */
#ifndef FRAMEWORK_CONFIG_UNITS_H
#define FRAMEWORK_CONFIG_UNITS_H

#include "core/text.h"
#include "core/value.h"

typedef struct unit {
    const char *symbol;
    double size; /* in metres, newtons, seconds, kelvins and degrees */
    dimension dimension;
} unit;

/* Both are NULL in a model without `units`. */
typedef struct unit_system {
    const unit *length;
    const unit *force;
} unit_system;

const unit *unit_find(const char *symbol, size_t length);

/* Or else it is only read. */
bool unit_is_for_results(const unit *unit);

/* What to write in place of a symbol that is known but not taken, or NULL. */
const char *unit_advice(const char *symbol);

/* Pounds per volume are a unit weight or a density, as the key needs. Gives the standard gravity in
 * the system's units for those, and 0 for any other. */
double unit_gravity(const unit *written, const unit_system *units);

/* The symbols of every unit, or with `only` those of one dimension. */
name_list unit_symbols(const dimension *only, kv_context *context);

/* Whether the system can express the dimension: one without units knows no lengths or forces. */
bool units_cover(const unit_system *units, dimension of);

/* The size of the system's own unit of a dimension that it covers. */
double units_size(const unit_system *units, dimension of);

/* The symbol of the system's own unit, such as "psi" or "kN/m"; "" if it has none. */
const char *units_symbol(const unit_system *units, const char *dimension_name, kv_context *context);

/* Reads a name as manifests write it: "stress", "force/length^2". */
bool dimension_parse(const char *name, dimension *result);
const char *dimension_describe(dimension of, kv_context *context);

bool dimension_equal(dimension a, dimension b);
dimension dimension_times(dimension a, dimension b, int power); /* a b^power */

#endif
