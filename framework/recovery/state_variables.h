/* The quantities of one element: its own, and after them the state variables of its materials.
 *
 * The element knows nothing of those. The host watches the laws that it calls, and keeps for each
 * station the value of largest size among its points, and those at the faces of a wall. */
#ifndef FRAMEWORK_RECOVERY_STATE_VARIABLES_H
#define FRAMEWORK_RECOVERY_STATE_VARIABLES_H

#include "assembly/assembly.h"

/* Fills values[station][quantity], which arrive zeroed. */
kv_status element_recover(const assembly *assembly, const element *element, double *values,
                          kv_context *context);

#endif
