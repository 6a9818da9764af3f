/* A shell of revolution that is free to spin about its axis is held for the user, if no torque
 * acts. */
#ifndef FRAMEWORK_ASSEMBLY_SPINS_H
#define FRAMEWORK_ASSEMBLY_SPINS_H

#include "assembly/assembly.h"
#include "structure/rigid_motions.h"

/* Needs the tangent. Gives whether there were any. */
bool spins_hold(assembly *assembly, const free_motions *loose);

/* Needs the factorization. Fails unless the free motions are all spins on which no torque acts. */
kv_status spins_check(assembly *assembly, const free_motions *loose, kv_context *context);

#endif
