/* The natural size of each unknown, which no scaling of the entries can tell. A "rigid" member
 * carries a millionth of its capacity, and an axial force that no cone limits may be a million
 * times the moments beside it. Regularization and errors are measured in these units, in which the
 * objective is of the order of 1. */
#ifndef CONIC_UNITS_H
#define CONIC_UNITS_H

#include "newton.h"

typedef struct units {
    double *sizes;       /* of x, y and z; an equation's residual times its size is a work */
    double *least_sizes; /* of x */
} units;

/* Measures them with the equations at the scaling W = I, and rescales the objective. It leaves the
 * least-squares solutions of the primal and of the dual equations in `primal` and `dual`. */
kv_status units_measure(kv_scaled_program *program, newton_system *equations,
                        const scaling *identity, double *primal, double *dual, kv_context *context,
                        units *result);

/* Lets them grow with the variables, which are x/tau. */
void units_follow(const kv_scaled_program *program, const double *x, double tau, units *natural);

#endif
