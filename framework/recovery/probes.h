/* Probes: named unknowns and quantities that results keep track of. */
#ifndef FRAMEWORK_RECOVERY_PROBES_H
#define FRAMEWORK_RECOVERY_PROBES_H

#include "recovery/recovery.h"

typedef struct probe {
    kv_probe view;
    const probe_request *request;
    size_t dof;
    size_t *values; /* indices into the recovered values */
    size_t value_count;
    bool averaged;     /* over the elements of one part that meet at a point */
    bool is_idle;      /* of a state variable that this analysis does not follow; it has no value */
    const place *over; /* or NULL: see extremes.h */
    const restraint *contact; /* or NULL: the spring whose pressure that reads */
} probe;

kv_status probes_create(recovery *recovery, kv_context *context);
kv_status probe_read(recovery *recovery, size_t number, double *value, kv_context *context);

/* Puts `probes`. */
kv_status probes_report(recovery *recovery, kv_value *results, kv_context *context);

/* Needs the stations. */
void probes_warn_of_jumps(const recovery *recovery, kv_context *context);

#endif
