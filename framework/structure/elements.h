/* Preparing the element of each cell. */
#ifndef FRAMEWORK_STRUCTURE_ELEMENTS_H
#define FRAMEWORK_STRUCTURE_ELEMENTS_H

#include "structure/structure.h"

kv_status elements_create(structure *structure, kv_context *context);

#endif
