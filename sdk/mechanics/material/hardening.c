/* The curve of yield stress against plastic strain. Beyond a table's last row it stays level. */
#include "plasticity.h"

#include <math.h>

static kv_status check_row(const kv_value *row, const hardening_piece *last, kv_context *context) {
    if (kv_number_at(row, 0) <= last->start) {
        return kv_reject(context, row, "the plastic strain must rise from row to row");
    }
    if (kv_number_at(row, 1) < last->stress) {
        return kv_reject(context, row,
                         "the stress falls from %g to %g; softening would make results depend on "
                         "the mesh, so give true stresses, which do not fall",
                         last->stress, kv_number_at(row, 1));
    }
    return KV_OK;
}

static kv_status read_first_yield(const kv_value *parameters, kv_context *context, double *stress) {
    const kv_value *given = kv_get(parameters, "yield_stress");
    const kv_value *row = kv_item(kv_get(parameters, "curve"), 0);
    const bool row_is_first_yield = row && kv_number_at(row, 0) == 0;
    *stress = row_is_first_yield ? kv_number_at(row, 1) : kv_as_number(given);
    if (!given && !row_is_first_yield) {
        return kv_reject(context, parameters,
                         "'yield_stress' is missing; give it, or a 'curve' that starts at a "
                         "plastic strain of 0");
    }
    if (given && fabs(kv_as_number(given) / *stress - 1) > 1e-9) {
        return kv_reject(context, row, "the curve starts at %g, but 'yield_stress' is %g", *stress,
                         kv_as_number(given));
    }
    return KV_OK;
}

kv_status kvi_hardening_read(const kv_value *parameters, kv_context *context,
                             const hardening_piece **pieces) {
    const kv_value *curve = kv_get(parameters, "curve");
    if (curve && kv_get(parameters, "hardening")) {
        return kv_reject(context, curve, "give either 'hardening' or 'curve', not both");
    }
    hardening_piece *last = KV_ARRAY(context, hardening_piece, kv_count(curve) + 1);
    *pieces = last;
    *last = (hardening_piece){.end = INFINITY, .slope = kv_number(parameters, "hardening")};
    KV_TRY(read_first_yield(parameters, context, &last->stress));
    for (size_t i = 0; i < kv_count(curve); i++) {
        const kv_value *row = kv_item(curve, i);
        if (i == 0 && kv_number_at(row, 0) == 0) {
            continue;
        }
        KV_TRY(check_row(row, last, context));
        last->end = kv_number_at(row, 0);
        last->slope = (kv_number_at(row, 1) - last->stress) / (last->end - last->start);
        last++;
        *last = (hardening_piece){kv_number_at(row, 0), INFINITY, kv_number_at(row, 1), 0};
    }
    return KV_OK;
}
