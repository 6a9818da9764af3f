/* Thermal strain from `expansion`, which may be a table of the mean (secant) coefficient a(T) from
 * the temperature T0 of `expansion_reference`. From the initial temperature Ti,
 *
 *     thermal strain = a(T) (T - T0) - a(Ti) (Ti - T0).
 *
 * Sections subtract a constant coefficient times T - Ti, and leave the rest to the law. */
#ifndef PLUGINS_COMMON_THERMAL_EXPANSION_H
#define PLUGINS_COMMON_THERMAL_EXPANSION_H

#include "temperature_table.h"

#include <kevalas/material.h>

typedef struct thermal_expansion {
    property mean;
    double reference;
    double initial;
    double initial_strain; /* a(Ti) (Ti - T0) */
    double initial_slope;  /* the coefficient that sections use */
} thermal_expansion;

/* KV_MATERIAL_BULK for a plugin whose `self` is its parameters. From a table it gives the
 * instantaneous coefficient at the initial temperature. */
extern const kv_material_bulk tabulated_bulk;

kv_status thermal_expansion_read(const kv_value *parameters, table_range *range,
                                 kv_context *context, thermal_expansion *expansion);

/* The thermal strain that sections have not subtracted. */
double remaining_thermal_strain(const thermal_expansion *expansion, double temperature);

#endif
