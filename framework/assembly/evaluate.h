/* The element loop: from unknowns to the residual r = applied forces - internal forces, and its
 * tangent. */
#ifndef FRAMEWORK_ASSEMBLY_EVALUATE_H
#define FRAMEWORK_ASSEMBLY_EVALUATE_H

#include "assembly/assembly.h"

/* As kv_system_move. */
kv_status assembly_move(assembly *assembly, const double *increment, double load_factor,
                        bool with_tangent, kv_context *context);

#endif
