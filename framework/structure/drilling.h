/* Drilling rotations: those about the normal of a smooth shell, which no element feels.
 *
 * Adding such a rotation to a solution gives another, so one of the node's three rotations can be
 * held at zero. That halves the work of a factorization. Results have the drilling part taken out.
 */
#ifndef FRAMEWORK_STRUCTURE_DRILLING_H
#define FRAMEWORK_STRUCTURE_DRILLING_H

#include "structure/structure.h"

/* Sets `turned` and `pushed`, by which elements know where they must feel it after all. */
void drilling_mark_nodes(structure *structure, kv_context *context);
void drilling_hold(structure *structure);

/* Of a prescribed rotation that only the stiffness against drilling would pass on. */
void warn_of_prescribed_drilling(const structure *structure, kv_context *context);

/* A dof's entry in a vector, without any drilling. */
double dof_value(const structure *structure, const double *unknowns, size_t number);

#endif
