/* Sections by their names: European I sections or the user's table, W shapes and hollow sections.
 */
#ifndef NAMES_H
#define NAMES_H

#include "shape.h"

#include <kevalas/member.h>

typedef struct named_shape {
    shape shape;
    const kv_profile *row; /* if it comes from the European table or the user's; else NULL */
    const shape *family;   /* otherwise the standard sizes of its kind */
    size_t family_count;
} named_shape;

kv_status names_find(const kv_value *parameters, kv_context *context, named_shape *found);

#endif
