/* The geometric stiffness of a coupling: a load on a rigid arm topples it, or steadies it. */
#ifndef FRAMEWORK_MODES_COUPLING_STIFFNESS_H
#define FRAMEWORK_MODES_COUPLING_STIFFNESS_H

#include "assembly/assembly.h"

/* In the trial state, as a square matrix on the reference point's rotations. */
void coupling_geometric_stiffness(const assembly *base, size_t number, double *stiffness);

#endif
