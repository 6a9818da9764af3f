/* The equations of a Newton step,
 *
 *     P x + A'y + G'z = .        A x = .        G x - W^2 z = .
 *
 * with z eliminated. Vectors hold x, y and z one after another. */
#ifndef CONIC_NEWTON_H
#define CONIC_NEWTON_H

#include "cones.h"

typedef struct newton_system newton_system;

kv_status newton_create(const kv_scaled_program *program, const kv_instance *solver,
                        kv_context *context, newton_system **result);

/* The scaling must stay as it is while the factorization is used. */
kv_status newton_factorize(newton_system *system, const scaling *w, kv_context *context);

/* Solves in place, and refines the solution up to so many times. */
kv_status newton_solve(const newton_system *system, double *vector, int refinements,
                       kv_context *context);

#endif
