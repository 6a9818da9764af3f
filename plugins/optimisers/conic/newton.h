/* The equations of a Newton step,
 *
 *     P x + A'y + G'z = .        A x = .        G x - W^2 z = .
 *
 * with z eliminated. Vectors hold x, y and z one after another. */
#ifndef CONIC_NEWTON_H
#define CONIC_NEWTON_H

#include "cones.h"

typedef struct newton_system newton_system;

/* `regularization` is added to each variable's pivot, in natural units, and refinement makes up for
 * it. It bounds the stiffness of what no cone holds back, which would swamp the rest in rounding.
 */
kv_status newton_create(const kv_scaled_program *program, const kv_instance *solver,
                        double regularization, kv_context *context, newton_system **result);

/* Whether neither a cone nor P holds a variable. */
bool newton_is_free(const newton_system *system, size_t variable);

/* `sizes` are the natural ones of x, y and z. They and the scaling must stay as they are while the
 * factorization is used. */
kv_status newton_factorize(newton_system *system, const scaling *w, const double *sizes,
                           kv_context *context);

/* Solves in place, and refines the solution up to so many times. */
kv_status newton_solve(const newton_system *system, double *vector, int refinements,
                       kv_context *context);

/* The largest of some residuals, each times the size of its unknown; NAN if any is. */
double largest_work(size_t count, const double *residuals, const double *sizes);

#endif
