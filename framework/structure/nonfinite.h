/* Naming the element, and the plugins behind it, that gave something which is not a number. */
#ifndef FRAMEWORK_STRUCTURE_NONFINITE_H
#define FRAMEWORK_STRUCTURE_NONFINITE_H

#include "structure/structure.h"

/* Gives KV_RETRY. `what` is a plural. */
kv_status element_report_nonfinite(const structure *structure, const element *element,
                                   const char *what, kv_context *context);

#endif
