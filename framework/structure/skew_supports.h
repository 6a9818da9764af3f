/* Supports in directions other than the global ones: given, cylindrical, or of a symmetry plane.
 * Each direction d at a node is a constraint row d.u = 0, so the unknowns stay global. */
#ifndef FRAMEWORK_STRUCTURE_SKEW_SUPPORTS_H
#define FRAMEWORK_STRUCTURE_SKEW_SUPPORTS_H

#include "structure/structure.h"

kv_status skew_support_apply(structure *structure, const place *at, const support *support,
                             kv_context *context);

#endif
