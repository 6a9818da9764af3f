/* The thrust that is missing where a vessel under pressure is drawn with an open end. */
#ifndef FRAMEWORK_STRUCTURE_OPEN_ENDS_H
#define FRAMEWORK_STRUCTURE_OPEN_ENDS_H

#include "structure/structure.h"

void warn_of_open_ends(const structure *structure, kv_context *context);

#endif
