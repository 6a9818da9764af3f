/* Supports in directions other than the global ones: given, cylindrical, or of a symmetry plane.
 *
 * The unknowns stay global. With Q the projection on a node's held directions and P = 1 - Q, forces
 * become P f and stiffnesses P K P + k Q. No force then acts along Q, so nothing moves there. */
#ifndef FRAMEWORK_STRUCTURE_DIRECTIONS_H
#define FRAMEWORK_STRUCTURE_DIRECTIONS_H

#include "structure/structure.h"

kv_status directions_hold(structure *structure, const place *at, const support *support, kv_context *context);
/* Needs the final numbers of the dofs, and the springs. */
kv_status directions_settle(structure *structure, kv_context *context);
const char *const *direction_unknowns(const structure *structure, const held_direction *held);
/* Keeps what it takes out in `reactions`, by direction, unless that is NULL. */
void directions_project_forces(const structure *structure, double *by_dof, double *reactions);
void directions_project_matrix(const structure *structure, const element *element, bool is_stiffness,
                               double *entries);

#endif
