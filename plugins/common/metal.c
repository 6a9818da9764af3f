/* The metal law's parameters, elastic predictor and history. */
#include "metal_parts.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Real materials lie well between these; a slip of a thousand in one unit does not. */
static const double least_yield_strain = 2e-5;
static const double largest_yield_strain = 0.1;

/* The creep constants are needed only while time passes, and then no trial state overshoots. */
static kv_status check_temperature(const metal *law, const kv_increment *increment,
                                   kv_update *result, kv_context *context) {
    const double temperature = increment->temperature;
    KV_TRY(table_range_check_step(&law->range, increment->old_temperature, temperature,
                                  &result->step_share, context));
    return law->creep && increment->time_step > 0
               ? table_range_check(&law->creep->range, temperature,
                                   "time passes at a temperature of", KV_FAILED, context)
               : KV_OK;
}

static bool is_elastic(const metal *law) {
    return !law->hardening && !law->creep;
}

/* Puts the elastic stress and tangent into `result`, and the strain less its thermal part into
 * `strain`. */
static void predict(metal_step *step, const kv_increment *increment, double *strain,
                    kv_update *result) {
    const metal *law = step->law;
    step->modulus = property_at(&law->modulus, increment->temperature);
    step->poisson = property_at(&law->poisson, increment->temperature);
    step->shear = step->modulus / (2 * (1 + step->poisson));
    const double lame = 2 * step->shear * step->poisson / (1 - 2 * step->poisson);
    const double thermal = remaining_thermal_strain(&law->expansion, increment->temperature);
    double elastic[KV_COMPONENTS];
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        strain[i] = increment->strain[i] - (i < KV_12 ? thermal : 0);
        elastic[i] =
            strain[i] - (is_elastic(law) ? 0 : increment->committed[METAL_INELASTIC_STRAIN + i]);
        for (size_t j = 0; i < KV_12 && j < KV_12; j++) {
            result->tangent[i][j] = lame;
        }
        result->tangent[i][i] += i < KV_12 ? 2 * step->shear : step->shear;
    }
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        result->stress[i] = step->trial[i] = kv_dot(KV_COMPONENTS, result->tangent[i], elastic);
    }
}

static double equivalent_stress(const metal *law, const double *stress) {
    if (!law->surface) {
        return von_mises_stress(stress);
    }
    kv_equivalent_stress equivalent = {0};
    law->surface->evaluate(law->yield, stress, &equivalent);
    return equivalent.value;
}

/* The ratio stays above 1 once the point has yielded, even if its surface shrinks. */
static kv_yielding yielding_of(const metal_step *step, const double *stress, const double *trial) {
    const double first = step->hardening.yield_stress;
    const double plastic_strain = trial[METAL_PLASTIC_STRAIN];
    const double reached =
        plastic_strain > 0 ? fmax(trial[METAL_SURFACE_SIZE], first) + step->modulus * plastic_strain
                           : equivalent_stress(step->law, stress);
    return (kv_yielding){.yield_ratio = reached / first, .plastic_strain = plastic_strain};
}

static void finish(const metal_step *step, const double *strain, double *trial, kv_update *result) {
    if (step->flow > 0 || step->crept > 0) {
        double elastic[KV_COMPONENTS];
        metal_elastic_strain(step, result->stress, elastic);
        for (size_t i = 0; i < KV_COMPONENTS; i++) {
            trial[METAL_INELASTIC_STRAIN + i] = strain[i] - elastic[i];
        }
    }
    trial[METAL_CREEP_STRAIN] += step->crept;
    if (step->law->hardening) {
        hardening_finish(&step->hardening, step->flow, result->stress, trial);
        result->yielding = yielding_of(step, result->stress, trial);
    }
}

static kv_status update(const void *data, const kv_increment *increment, kv_update *result,
                        kv_context *context) {
    const metal *law = data;
    metal_step step = {.law = law};
    double strain[KV_COMPONENTS];
    KV_TRY(check_temperature(law, increment, result, context));
    predict(&step, increment, strain, result);
    if (is_elastic(law)) {
        return KV_OK;
    }
    if (law->hardening) {
        step.hardening = hardening_begin(law->hardening, increment);
    }
    if (law->creep && increment->time_step > 0) {
        step.creep = creep_begin(law->creep, increment);
    }
    KV_TRY(
        (law->surface ? metal_return_to_surface : metal_return_radially)(&step, result, context));
    finish(&step, strain, increment->trial, result);
    return KV_OK;
}

bool metal_has_tables(const kv_value *parameters) {
    static const char *const keys[] = {
        "E", "nu", "expansion", "yield_stress", "hardening", "kinematic_hardening"};
    for (size_t i = 0; i < KV_LENGTH(keys); i++) {
        if (is_table(kv_get(parameters, keys[i]))) {
            return true;
        }
    }
    return false;
}

static kv_status read_elasticity(const kv_value *parameters, kv_context *context, metal *law) {
    if (!kv_get(parameters, "nu")) {
        return kv_reject(context, parameters,
                         "'nu' is missing; a material with tables needs it even in a beam");
    }
    KV_TRY(property_read(kv_get(parameters, "E"), LINEAR, &law->range, context, &law->modulus));
    KV_TRY(property_read(kv_get(parameters, "nu"), LINEAR, &law->range, context, &law->poisson));
    return thermal_expansion_read(parameters, &law->range, context, &law->expansion);
}

static kv_status read_surface(const kv_value *parameters, kv_context *context, metal *law) {
    const kv_value *given = kv_get(parameters, "yield");
    const kv_instance *yield = given ? kv_as_instance(given) : NULL;
    if (!yield || strcmp(kv_instance_type(yield), "von-mises") == 0) {
        return KV_OK;
    }
    const char *user =
        kv_format(context, "the material '%s'", kv_instance_type(kv_as_instance(parameters)));
    law->yield = kv_instance_self(yield);
    law->surface = kv_instance_require(yield, KV_YIELD_SURFACE, user, context);
    return law->surface ? KV_OK : KV_INVALID;
}

static void warn_of_misfit(const kv_value *parameters, const metal *law, kv_context *context) {
    const double initial = kv_initial_temperature(parameters);
    const double modulus = property_at(&law->modulus, initial);
    const double strain = property_at(&law->hardening->yield_stress, initial) / modulus;
    if (modulus != 1 && (strain < least_yield_strain || strain > largest_yield_strain)) {
        kv_warn(context, parameters,
                "this yield stress does not fit the modulus: it is %.3g times E, where metals have "
                "about 0.001; are both in the same unit?",
                strain);
    }
}

static size_t history_size(const metal *law) {
    const size_t count = law->hardening ? law->hardening->back_count : 0;
    if (count > 0) {
        return METAL_BACK_STRAINS + count * KV_COMPONENTS;
    }
    return is_elastic(law) ? 0 : METAL_BACK_STRESS;
}

static bool has_recall(const hardening *law) {
    for (size_t k = 0; law && k < law->back_count; k++) {
        if (law->backs[k].recall.count > 0 || law->backs[k].recall.constant > 0) {
            return true;
        }
    }
    return false;
}

kv_status metal_describe(const kv_value *parameters, kv_context *context,
                         kv_material_traits *traits) {
    metal *law = KV_NEW(context, metal);
    KV_TRY(read_elasticity(parameters, context, law));
    KV_TRY(hardening_read(parameters, &law->range, context, &law->hardening));
    KV_TRY(read_surface(parameters, context, law));
    KV_TRY(creep_read(parameters, context, &law->creep));
    KV_TRY(table_range_check(&law->range, kv_initial_temperature(parameters),
                             "the model needs an 'initial_temperature' within every table; it is",
                             KV_INVALID, context));
    if (law->hardening) {
        warn_of_misfit(parameters, law, context);
    }
    traits->data = law;
    traits->update = update;
    traits->history_size = history_size(law);
    traits->unsymmetric = has_recall(law->hardening);
    traits->depends_on_time = law->creep != NULL;
    traits->depends_on_temperature =
        law->range.tables[0] ||
        (law->creep && (law->creep->range.tables[0] || law->creep->activation > 0));
    traits->takes_any_step = is_elastic(law);
    return KV_OK;
}
