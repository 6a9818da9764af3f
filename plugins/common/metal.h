/* One law for metals: isotropic elasticity, plasticity with combined hardening, and creep, with
 * properties that may be tables over temperature. A plugin's manifest decides which parts it has.
 */
#ifndef PLUGINS_COMMON_METAL_H
#define PLUGINS_COMMON_METAL_H

#include "thermal_expansion.h"

#include <kevalas/material_update.h>

/* The law's history. Tensors have six entries. An elastic law has none of it; one without back
 * stresses has it up to METAL_BACK_STRESS. */
enum {
    METAL_INELASTIC_STRAIN = 0, /* plastic and creep together */
    METAL_PLASTIC_STRAIN = KV_COMPONENTS,
    METAL_CREEP_STRAIN,
    METAL_SURFACE_SIZE,
    METAL_BACK_STRESS,                                     /* their sum, only to be shown */
    METAL_BACK_STRAINS = METAL_BACK_STRESS + KV_COMPONENTS /* each back stress over its C */
};

/* Whether an elastic or plastic property is a table. */
bool metal_has_tables(const kv_value *parameters);

/* Fills in all but the state variables. It reads whichever of these keys are there:
 *
 *     elasticity   E, nu, expansion, expansion_reference
 *     plasticity   yield_stress, yield, hardening, curve, voce, kinematic_hardening, back_stresses
 *     creep        rate, stress, n, primary, arrhenius */
kv_status metal_describe(const kv_value *parameters, kv_context *context,
                         kv_material_traits *traits);

#endif
