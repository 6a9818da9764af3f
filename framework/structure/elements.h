/* Preparing the element of each cell. */
#ifndef FRAMEWORK_STRUCTURE_ELEMENTS_H
#define FRAMEWORK_STRUCTURE_ELEMENTS_H

#include "structure/structure.h"

kv_status elements_create(structure *structure, kv_context *context);

/* As in kv_element_setup. */
const void *element_stand_in(const structure *structure, const kv_instance *section);

#endif
