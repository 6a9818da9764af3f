/* What an element declares is checked before the host relies on it. */
#ifndef FRAMEWORK_STRUCTURE_LAYOUTS_H
#define FRAMEWORK_STRUCTURE_LAYOUTS_H

#include "structure/structure.h"

kv_status layout_check(const structure *structure, const element *element, kv_context *context);

/* Refuses what a section asks for and its element does not know of. */
kv_status layout_check_section(const element *element, kv_context *context);

void warn_of_ignored_yielding(const structure *structure, kv_context *context);

#endif
