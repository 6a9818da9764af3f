/* The forces that supports, springs and prescribed displacements exert on the structure.
 *
 * `reactions` has their mean per length or area of a place. `total_reactions` has their resultant:
 * a force, and a moment about the centre of the place. */
#ifndef FRAMEWORK_RECOVERY_REACTIONS_H
#define FRAMEWORK_RECOVERY_REACTIONS_H

#include "recovery/recovery.h"

/* Puts both. */
void reactions_report(const recovery *recovery, kv_value *results);
void warn_of_pulling_beds(const recovery *recovery, kv_context *context);

#endif
