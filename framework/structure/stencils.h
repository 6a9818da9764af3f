/* Where the matrices of elements, springs and couplings go among the equations, as T'KT. */
#ifndef FRAMEWORK_STRUCTURE_STENCILS_H
#define FRAMEWORK_STRUCTURE_STENCILS_H

#include "structure/structure.h"

/* Needs the restraint map and the springs. */
kv_status stencils_create(structure *structure, kv_context *context);

/* T'KT, which is K itself unless some dof is dependent. `room` holds the largest stencil's. */
const double *stencil_reduce(const stencil *stencil, const double *matrix, double *room);

#endif
