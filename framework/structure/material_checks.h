/* An element may keep its material elastic, or take only its modulus and yield stress. It must not
 * do so in silence if that material depends on time, temperature or position. */
#ifndef FRAMEWORK_STRUCTURE_MATERIAL_CHECKS_H
#define FRAMEWORK_STRUCTURE_MATERIAL_CHECKS_H

#include "structure/structure.h"

/* Needs the loads. */
kv_status materials_check(const structure *structure, kv_context *context);

#endif
