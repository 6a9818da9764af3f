/* Copies of results: within a process, and between two of the same program. */
#ifndef FRAMEWORK_CORE_PACK_H
#define FRAMEWORK_CORE_PACK_H

#include "core/value.h"

#include <stdio.h>

/* Adds copies of a container's items to another, in that one's memory. */
void value_copy_items(const kv_value *from, bool with_details, kv_value *into);

void value_pack(const kv_value *value, FILE *file);

/* NULL if the file ends too soon. */
kv_value *value_unpack(FILE *file, kv_context *context);

#endif
