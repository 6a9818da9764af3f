/* Power-law creep. A step takes the stress and the temperature at its end, and is integrated
 * exactly in time, so primary creep may start at its infinite rate. */
#include "metal_parts.h"

#include <math.h>
#include <string.h>

static kv_status read_arrhenius(const kv_value *parameters, kv_context *context, creep *law) {
    const kv_value *given = kv_get(parameters, "arrhenius");
    if (is_table(kv_get(parameters, "rate")) || is_table(kv_get(parameters, "stress"))) {
        return kv_reject(context, given,
                         "a table of 'rate' or 'stress' already says how creep depends on "
                         "temperature; give either that or 'arrhenius'");
    }
    law->activation = kv_number(given, "Q_over_R");
    law->absolute_zero = kv_number(given, "absolute_zero");
    law->reference = kv_number(given, "temperature") - law->absolute_zero;
    return law->reference > 0
               ? KV_OK
               : kv_reject(context, given, "'temperature' must be above 'absolute_zero'");
}

kv_status creep_read(const kv_value *parameters, kv_context *context, const creep **result) {
    *result = NULL;
    if (!kv_get(parameters, "rate")) {
        return KV_OK;
    }
    creep *law = KV_NEW(context, creep);
    table_range *range = &law->range;
    *result = law;
    KV_TRY(property_read(kv_get(parameters, "rate"), LOGARITHMIC, range, context, &law->rate));
    KV_TRY(property_read(kv_get(parameters, "stress"), LOGARITHMIC, range, context, &law->stress));
    KV_TRY(property_read(kv_get(parameters, "n"), LINEAR, range, context, &law->exponent));
    const kv_value *primary = kv_get(parameters, "primary");
    law->time_exponent = kv_number(primary, "m");
    law->time = kv_number(primary, "time");
    law->hardens_with_strain = primary && strcmp(kv_text(primary, "rule"), "strain-hardening") == 0;
    return kv_get(parameters, "arrhenius") ? read_arrhenius(parameters, context, law) : KV_OK;
}

/* The integral of (t/time)^m from `start` over `length`. */
static double weighted_time(const creep *law, double start, double length) {
    const double power = law->time_exponent + 1;
    if (power == 1) {
        return length;
    }
    const double whole = law->time / power * pow((start + length) / law->time, power);
    return start > 0 ? -whole * expm1(-power * log1p(length / start)) : whole;
}

static double arrhenius_factor(const creep *law, double temperature) {
    const double absolute = temperature - law->absolute_zero;
    if (law->activation == 0) {
        return 1;
    }
    return absolute > 0 ? exp(law->activation * (1 / law->reference - 1 / absolute)) : 0;
}

creep_step creep_begin(const creep *law, const kv_increment *increment) {
    const double temperature = increment->temperature;
    const double start = law->hardens_with_strain ? 0 : increment->time - increment->time_step;
    return (creep_step){
        .strain = property_at(&law->rate, temperature) * arrhenius_factor(law, temperature) *
                  weighted_time(law, fmax(start, 0), increment->time_step),
        .stress = property_at(&law->stress, temperature),
        .exponent = property_at(&law->exponent, temperature),
        .earlier = law->hardens_with_strain ? increment->committed[METAL_CREEP_STRAIN] : 0,
        .power = 1 / (law->time_exponent + 1)};
}

/* With strain hardening, c^k grows in proportion to time, where k = 1/(m + 1). So if new material
 * would creep by `fresh`, c^k = earlier^k + fresh^k. */
double creep_strain(const creep_step *step, double stress, double *slope) {
    const double fresh =
        step->strain > 0 ? step->strain * pow(stress / step->stress, step->exponent) : 0;
    *slope = fresh > 0 ? step->exponent * fresh / stress : 0;
    if (step->earlier == 0 || fresh == 0) {
        return fresh;
    }
    const double larger = fmax(fresh, step->earlier);
    const double gain =
        larger * expm1(log1p(pow(fmin(fresh, step->earlier) / larger, step->power)) / step->power);
    *slope *= pow(fresh / (larger + gain), step->power - 1);
    return larger - step->earlier + gain;
}
