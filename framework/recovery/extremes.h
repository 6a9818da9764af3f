/* Probes that no element has as a quantity: of the motion of a place, and of contact. */
#ifndef FRAMEWORK_RECOVERY_EXTREMES_H
#define FRAMEWORK_RECOVERY_EXTREMES_H

#include "recovery/probes.h"

/* Takes the probe on if it is of such a kind. */
bool extreme_watch(const recovery *recovery, const place *at, probe *probe);

/* Needs the stations. */
double extreme_read(const recovery *recovery, const probe *probe, kv_context *context);

#endif
