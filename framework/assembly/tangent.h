/* Factorizing the tangent matrix and solving with it, through the solver plugin.
 *
 * The solver sees S K S, where the diagonal matrix S gives the first tangent a unit diagonal. That
 * makes the pivots independent of the units, and lets one threshold tell a null pivot. */
#ifndef FRAMEWORK_ASSEMBLY_TANGENT_H
#define FRAMEWORK_ASSEMBLY_TANGENT_H

#include "assembly/assembly.h"

/* Takes the scale from the latest tangent, and lets the solver analyse the pattern. */
kv_status tangent_prepare_solver(assembly *assembly);

/* These two work on S K S + shift I. */
kv_status tangent_factorize_shifted(assembly *assembly, double shift, size_t *null_pivots,
                                    kv_context *context);
kv_status tangent_solve_scaled(const assembly *assembly, size_t count, double *vectors,
                               kv_context *context);

/* As the functions of system.h with these names. */
kv_status tangent_factorize(assembly *assembly, kv_context *context);
kv_status tangent_solve(assembly *assembly, size_t count, double *vectors, kv_context *context);
kv_status tangent_inertia(assembly *assembly, size_t *negative, kv_context *context);

#endif
