/* The size and the centre of the metal law's yield surface. */
#include "metal_parts.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static kv_status check_row(const kv_value *row, const double last[2], kv_context *context) {
    if (kv_number_at(row, 0) <= last[0]) {
        return kv_reject(context, row, "the plastic strain must rise from row to row");
    }
    if (kv_number_at(row, 1) < last[1]) {
        return kv_reject(context, row,
                         "the stress falls from %g to %g; softening would make results depend on "
                         "the mesh, so give true stresses, which do not fall",
                         last[1], kv_number_at(row, 1));
    }
    return KV_OK;
}

static kv_status read_curve(const kv_value *parameters, kv_context *context, hardening *law) {
    const kv_value *curve = kv_get(parameters, "curve");
    const kv_value *given = kv_get(parameters, "yield_stress");
    if (kv_get(parameters, "hardening") || is_table(given)) {
        return kv_reject(context, curve,
                         "a 'curve' holds at every temperature, and goes neither with 'hardening' "
                         "nor with a table of 'yield_stress'");
    }
    const bool starts_at_zero = kv_number_at(kv_item(curve, 0), 0) == 0;
    const double first = starts_at_zero ? kv_number_at(kv_item(curve, 0), 1) : kv_as_number(given);
    if (given && fabs(kv_as_number(given) / first - 1) > 1e-9) {
        return kv_reject(context, curve, "the curve starts at %g, but 'yield_stress' is %g", first,
                         kv_as_number(given));
    }
    double(*rows)[2] = kv_alloc(context, kv_count(curve) + 1, sizeof *rows);
    rows[0][1] = law->yield_stress.constant = first;
    law->curve = (const double(*)[2])rows;
    law->row_count = 1;
    for (size_t i = starts_at_zero; i < kv_count(curve); i++) {
        const kv_value *row = kv_item(curve, i);
        KV_TRY(check_row(row, rows[law->row_count - 1], context));
        rows[law->row_count][0] = kv_number_at(row, 0);
        rows[law->row_count++][1] = kv_number_at(row, 1);
    }
    return KV_OK;
}

/* Both are straight between their rows, so their sum is least at one of those. */
static double least_sum(const property *first, const property *second) {
    double least = property_at(first, 0) + property_at(second, 0);
    for (size_t i = 0; i < first->count + second->count; i++) {
        const double at =
            i < first->count ? first->temperatures[i] : second->temperatures[i - first->count];
        least = fmin(least, property_at(first, at) + property_at(second, at));
    }
    return least;
}

static kv_status read_voce(const kv_value *voce, table_range *range, kv_context *context,
                           hardening *law) {
    KV_TRY(property_read(kv_get(voce, "Q"), LINEAR, range, context, &law->saturation));
    KV_TRY(property_read(kv_get(voce, "b"), LINEAR, range, context, &law->speed));
    const double size = least_sum(&law->yield_stress, &law->saturation);
    return size > 0 ? KV_OK
                    : kv_reject(context, kv_get(voce, "Q"),
                                "the yield surface would shrink to a size of %g; 'yield_stress' "
                                "plus 'Q' must be positive",
                                size);
}

static kv_status read_back_stresses(const kv_value *parameters, table_range *range,
                                    kv_context *context, hardening *law) {
    const kv_value *linear = kv_get(parameters, "kinematic_hardening");
    if (is_table(linear) || kv_as_number(linear) > 0) {
        law->back_count = 1;
        return property_read(linear, LINEAR, range, context, &law->backs[0].modulus);
    }
    const kv_value *list = kv_get(parameters, "back_stresses");
    law->back_count = kv_count(list);
    for (size_t k = 0; k < law->back_count; k++) {
        const kv_value *item = kv_item(list, k);
        KV_TRY(property_read(kv_get(item, "C"), LINEAR, range, context, &law->backs[k].modulus));
        KV_TRY(property_read(kv_get(item, "gamma"), LINEAR, range, context, &law->backs[k].recall));
    }
    return KV_OK;
}

kv_status hardening_read(const kv_value *parameters, table_range *range, kv_context *context,
                         const hardening **result) {
    const kv_value *yield_stress = kv_get(parameters, "yield_stress");
    const kv_value *curve = kv_get(parameters, "curve");
    *result = NULL;
    if (!yield_stress && !(curve && kv_number_at(kv_item(curve, 0), 0) == 0)) {
        return kv_get(parameters, "yield") || kv_get(parameters, "hardening")
                   ? kv_reject(context, parameters, "'yield_stress' is missing")
                   : KV_OK;
    }
    hardening *law = KV_NEW(context, hardening);
    *result = law;
    KV_TRY(property_read(yield_stress, LINEAR, range, context, &law->yield_stress));
    KV_TRY(property_read(kv_get(parameters, "hardening"), LINEAR, range, context, &law->slope));
    KV_TRY(curve ? read_curve(parameters, context, law) : KV_OK);
    KV_TRY(read_voce(kv_get(parameters, "voce"), range, context, law));
    return read_back_stresses(parameters, range, context, law);
}

hardening_step hardening_begin(const hardening *law, const kv_increment *increment) {
    const double temperature = increment->temperature;
    hardening_step step = {.law = law,
                           .yield_stress = property_at(&law->yield_stress, temperature),
                           .slope = property_at(&law->slope, temperature),
                           .saturation = property_at(&law->saturation, temperature),
                           .speed = property_at(&law->speed, temperature),
                           .committed = increment->committed};
    for (size_t k = 0; k < law->back_count; k++) {
        step.moduli[k] = property_at(&law->backs[k].modulus, temperature);
        step.recalls[k] = property_at(&law->backs[k].recall, temperature);
    }
    return step;
}

/* It is level after its last row. */
static double size_on_curve(const hardening *law, double plastic_strain, double *slope) {
    const double(*row)[2] = law->curve;
    const double(*last)[2] = &law->curve[law->row_count - 1];
    while (row < last && plastic_strain >= row[1][0]) {
        row++;
    }
    *slope = row < last ? (row[1][1] - row[0][1]) / (row[1][0] - row[0][0]) : 0;
    return row[0][1] + *slope * (plastic_strain - row[0][0]);
}

static double size_at(const hardening_step *step, double plastic_strain, double *slope) {
    if (step->law->curve) {
        return size_on_curve(step->law, plastic_strain, slope);
    }
    const double saturated = step->saturation != 0 ? -expm1(-step->speed * plastic_strain) : 0;
    *slope = step->slope + step->saturation * step->speed * (1 - saturated);
    return step->yield_stress + step->slope * plastic_strain + step->saturation * saturated;
}

/* (1 - exp(-gamma dp))/gamma. The share of an old back stress that is left is 1 - gamma times it.
 */
static double growth(double recall, double flow) {
    return recall * flow > 0 ? -expm1(-recall * flow) / recall : flow;
}

moved_surface hardening_move(const hardening_step *step, double flow) {
    moved_surface surface = {0};
    surface.size = size_at(step, step->committed[METAL_PLASTIC_STRAIN] + flow, &surface.size_slope);
    for (size_t k = 0; k < step->law->back_count; k++) {
        const double *old = &step->committed[METAL_BACK_STRAINS + k * KV_COMPONENTS];
        const double grown = growth(step->recalls[k], flow);
        const double left = step->moduli[k] * (1 - step->recalls[k] * grown);
        surface.size += step->moduli[k] * grown;
        surface.size_slope += left;
        kv_add_scaled(KV_COMPONENTS, surface.centre, left, old);
        kv_add_scaled(KV_COMPONENTS, surface.centre_slope, -step->recalls[k] * left, old);
    }
    return surface;
}

void hardening_finish(const hardening_step *step, double flow, const double *stress,
                      double *trial) {
    double slope = 0;
    trial[METAL_PLASTIC_STRAIN] += flow;
    trial[METAL_SURFACE_SIZE] = size_at(step, trial[METAL_PLASTIC_STRAIN], &slope);
    if (step->law->back_count == 0) {
        return;
    }
    const moved_surface surface = hardening_move(step, flow);
    memset(&trial[METAL_BACK_STRESS], 0, KV_COMPONENTS * sizeof *trial);
    for (size_t k = 0; k < step->law->back_count; k++) {
        double *back = &trial[METAL_BACK_STRAINS + k * KV_COMPONENTS];
        const double grown = growth(step->recalls[k], flow);
        for (size_t i = 0; i < KV_COMPONENTS; i++) {
            const double direction = (stress[i] - surface.centre[i]) / surface.size;
            back[i] += grown * (direction - step->recalls[k] * back[i]);
        }
        kv_add_scaled(KV_COMPONENTS, &trial[METAL_BACK_STRESS], step->moduli[k], back);
    }
}
