#include "recovery/recovery.h"

#include "recovery/state_variables.h"

#include <math.h>
#include <string.h>

recovery *recovery_create(const assembly *assembly) {
    const structure *structure = assembly->structure;
    recovery *created = KV_NEW(structure->context, recovery);
    *created = (recovery){.structure = structure,
                          .assembly = assembly,
                          .values = KV_ARRAY(structure->context, double, structure->value_count),
                          .recovered_trial = KV_NONE};
    return created;
}

kv_status stations_recover(recovery *recovery, kv_context *context) {
    const structure *structure = recovery->structure;
    const assembly *assembly = recovery->assembly;
    if (recovery->recovered_trial == assembly->trial_count) {
        return KV_OK;
    }
    memset(recovery->values, 0, structure->value_count * sizeof *recovery->values);
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        if (element->layout.station_count > 0) {
            KV_TRY(element_recover(assembly, element, &recovery->values[element->first_value],
                                   context));
        }
    }
    recovery->recovered_trial = assembly->trial_count;
    return KV_OK;
}

kv_status stations_read(recovery *recovery, const char *quantity, double *values,
                        kv_context *context) {
    const structure *structure = recovery->structure;
    KV_TRY(stations_recover(recovery, context));
    for (size_t i = 0; i < structure->station_count; i++) {
        values[i] = NAN;
    }
    for (size_t e = 0; e < structure->element_count; e++) {
        const element *element = &structure->elements[e];
        for (size_t q = 0; q < element->layout.quantity_count; q++) {
            if (!same_text(element->layout.quantities[q].name, quantity)) {
                continue;
            }
            for (size_t s = 0; s < element->layout.station_count; s++) {
                double *value = &values[element->first_station + s];
                *value = fmax(*value, station_value(recovery, element, s, q));
            }
        }
    }
    return KV_OK;
}

kv_status stations_find_peak(recovery *recovery, const char *quantity, double *peak,
                             const element **owner, kv_context *context) {
    const structure *structure = recovery->structure;
    kv_context *scratch = kv_context_open(context);
    double *values = KV_ARRAY(scratch, double, structure->station_count);
    const kv_status status = stations_read(recovery, quantity, values, context);
    *peak = -INFINITY;
    for (size_t station = 0; status == KV_OK && station < structure->station_count; station++) {
        if (values[station] > *peak) {
            *peak = values[station];
            *owner = element_of_station(structure, station);
        }
    }
    kv_context_close(scratch);
    return status;
}

const element *element_of_station(const structure *structure, size_t station) {
    size_t low = 0;
    size_t high = structure->element_count;
    while (high - low > 1) {
        const size_t middle = (low + high) / 2;
        *(structure->elements[middle].first_station <= station ? &low : &high) = middle;
    }
    return &structure->elements[low];
}
