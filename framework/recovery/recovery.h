/* Reading the trial state of an assembly: the quantities at its stations. */
#ifndef FRAMEWORK_RECOVERY_RECOVERY_H
#define FRAMEWORK_RECOVERY_RECOVERY_H

#include "assembly/assembly.h"

typedef struct recovery {
    const structure *structure;
    const assembly *assembly;
    double *values;         /* of all quantities at all stations */
    size_t recovered_trial; /* the assembly's `trial_count` that they belong to */
    struct probe *probes;
    size_t probe_count;
    struct samples *samples; /* NULL until something is drawn */
} recovery;

recovery *recovery_create(const assembly *assembly);

/* Brings `values` up to date. */
kv_status stations_recover(recovery *recovery, kv_context *context);

/* As kv_system_read_stations. */
kv_status stations_read(recovery *recovery, const char *quantity, double *values,
                        kv_context *context);

/* The largest value of a quantity, or -INFINITY, and the element that has it. */
kv_status stations_find_peak(recovery *recovery, const char *quantity, double *peak,
                             const element **owner, kv_context *context);

const element *element_of_station(const structure *structure, size_t station);

static inline double station_value(const recovery *recovery, const element *element, size_t station,
                                   size_t quantity) {
    return recovery
        ->values[element->first_value + station * element->layout.quantity_count + quantity];
}

#endif
