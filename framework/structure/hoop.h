/* The hoopwise unknowns of a shell of revolution: those that move round its axis. Elements leave
 * them out unless the model needs them. */
#ifndef FRAMEWORK_STRUCTURE_HOOP_H
#define FRAMEWORK_STRUCTURE_HOOP_H

#include "structure/structure.h"

bool is_hoopwise(const structure *structure, const char *unknown);

/* Whether a load that is in use acts round the axis, or a probe or an equation names such an
 * unknown. */
bool model_moves_hoopwise(const structure *structure);

#endif
