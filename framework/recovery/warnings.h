/* Warnings that the trial state is beyond the theory or the mesh that gave it, or not what was
 * meant. */
#ifndef FRAMEWORK_RECOVERY_WARNINGS_H
#define FRAMEWORK_RECOVERY_WARNINGS_H

#include "recovery/recovery.h"

/* All that a static result can earn, but for large rotations. */
kv_status warn_of_state(recovery *recovery, kv_context *context);

void warn_of_large_rotations(const recovery *recovery, kv_context *context);

/* As kv_system_has_idle_support. */
bool has_idle_support(const recovery *recovery);

/* Of a lone support that carries nothing, and yet holds a ring in a mode with waves. */
void warn_of_idle_ring(const recovery *recovery, kv_context *context);

#endif
