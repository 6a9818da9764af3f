#ifndef FIBRES_H
#define FIBRES_H

#include "shape.h"

#include <kevalas/member.h>

/* Whether the pattern of residual stresses suits it, and balances about both axes. */
bool fibres_take_residual_stress(const shape *shape);

/* Gives a member the fibres of a shape, with residual stresses of this amplitude. */
void fibres_make(const shape *shape, double residual, kv_context *context, kv_member *member);

#endif
