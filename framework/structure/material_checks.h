/* An element may keep its material elastic, or take only its modulus and yield stress. It must not
 * do so in silence if that material depends on time, temperature or position. */
#ifndef FRAMEWORK_STRUCTURE_MATERIAL_CHECKS_H
#define FRAMEWORK_STRUCTURE_MATERIAL_CHECKS_H

#include "structure/structure.h"

/* Needs the loads. */
kv_status materials_check(const structure *structure, kv_context *context);

/* The same for the temperatures of a state, by element, since a load factor may take them further.
 */
void materials_check_heat(const structure *structure, const kv_temperature *fixed,
                          const kv_temperature *scaled, double load_factor, kv_context *context);

/* For an analysis that finds a load factor without going to that state. */
void materials_warn_of_scaled_heat(const structure *structure, kv_context *context);

#endif
