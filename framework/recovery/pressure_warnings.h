/* Warnings that a pressure does more than the theory in use can show. */
#ifndef FRAMEWORK_RECOVERY_PRESSURE_WARNINGS_H
#define FRAMEWORK_RECOVERY_PRESSURE_WARNINGS_H

#include "recovery/recovery.h"

kv_status warn_of_changed_depths(recovery *recovery, kv_context *context);
kv_status warn_of_thick_walls(recovery *recovery, kv_context *context);

#endif
