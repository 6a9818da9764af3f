/* Telling a mechanism from a structure, and saying where it moves.
 *
 * Rounding can leave a mechanism's pivot well above zero, so null pivots alone do not do. Inverse
 * iteration finds the softest motion with any solver, and its strain energy decides. */
#ifndef FRAMEWORK_ASSEMBLY_MECHANISM_H
#define FRAMEWORK_ASSEMBLY_MECHANISM_H

#include "assembly/assembly.h"

kv_status mechanism_check(assembly *assembly, bool has_free_body, kv_context *context);

#endif
