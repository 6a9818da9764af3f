/* Whether the tangent stiffness matrix of a structure is symmetric. */
#ifndef FRAMEWORK_STRUCTURE_SYMMETRY_H
#define FRAMEWORK_STRUCTURE_SYMMETRY_H

#include "structure/structure.h"

bool structure_is_symmetric(const structure *structure);

#endif
