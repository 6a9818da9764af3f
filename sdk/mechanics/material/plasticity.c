/* Return mapping: the elastic predictor, the walk along the hardening curve, and the history.
 *
 * The trial stress is C (strain - committed plastic strain), less the back stress. If its
 * equivalent stress exceeds the size of the surface, it is returned to that, and the plastic strain
 * grows by the flow times the normal there. */
#include "plasticity.h"

#include <kevalas/numeric.h>

#include <string.h>

static const double least_slope_share = 1e-8; /* of Young's modulus */

/* A point that has just returned to the surface counts as elastic until it is strained further, so
 * that unloading starts with the elastic tangent. */
static const double yield_margin = 1e-10;

/* Real materials lie well between these; a slip of a thousand in one unit does not. */
static const double least_yield_strain = 2e-5;
static const double largest_yield_strain = 0.1;

static void warn_of_misfit(const kv_value *parameters, double yield_strain, kv_context *context) {
    const kv_value *stress = kv_get(parameters, "yield_stress");
    const bool is_normalised = kv_number(parameters, "E") == 1;
    if (!is_normalised &&
        (yield_strain < least_yield_strain || yield_strain > largest_yield_strain)) {
        kv_warn(context, stress ? stress : parameters,
                "this yield stress does not fit the modulus: it is %.3g times E, where metals have "
                "about 0.001; are both in the same unit?",
                yield_strain);
    }
}

kv_status kv_plasticity_read(const kv_value *parameters, const kv_stress_space *space,
                             kv_context *context, const kv_plasticity **plasticity) {
    kv_plasticity *law = KV_NEW(context, kv_plasticity);
    law->space = *space;
    law->modulus = kv_number(parameters, "E");
    law->kinematic = kv_number(parameters, "kinematic_hardening");
    law->least_slope = least_slope_share * law->modulus;
    KV_TRY(kv_elasticity_read(parameters, space, context, &law->elasticity));
    KV_TRY(kvi_hardening_read(parameters, context, &law->pieces));
    warn_of_misfit(parameters, kv_plasticity_yield_strain(law), context);

    const kv_instance *yield = kv_as_instance(kv_get(parameters, "yield"));
    const char *user =
        kv_format(context, "the material '%s'", kv_instance_type(kv_as_instance(parameters)));
    law->yield = kv_instance_self(yield);
    law->surface = kv_instance_require(yield, KV_YIELD_SURFACE, user, context);
    if (!law->surface) {
        return KV_INVALID;
    }
    const kv_yield_quadric *quadric = kv_instance_query(yield, KV_YIELD_QUADRIC);
    if (quadric) {
        law->quadric = kvi_spectrum_create(quadric->describe(law->yield), law, context);
    }
    *plasticity = law;
    return KV_OK;
}

size_t kv_plasticity_history_size(const kv_plasticity *plasticity) {
    return 1 + (plasticity->kinematic > 0 ? 2 : 1) * plasticity->space.count;
}

double kv_plasticity_yield_strain(const kv_plasticity *plasticity) {
    return plasticity->pieces[0].stress / plasticity->modulus;
}

static double stress_on(const hardening_piece *piece, double plastic_strain) {
    return piece->stress + piece->slope * (plastic_strain - piece->start);
}

static kv_yielding yielding_of(const kv_plasticity *law, double equivalent, double plastic_strain) {
    return (kv_yielding){.yield_ratio =
                             (equivalent + law->modulus * plastic_strain) / law->pieces[0].stress,
                         .plastic_strain = plastic_strain};
}

/* Tries each piece of the curve in turn, until the return ends on the piece that it assumed. */
static kv_status return_along_curve(const kv_plasticity *law, const double *elastic_strain,
                                    double committed, const hardening_piece **piece,
                                    plastic_return *step, kv_material_response *response,
                                    kv_context *context) {
    for (;; ++*piece) {
        step->size = stress_on(*piece, committed);
        step->slope = (*piece)->slope + law->kinematic;
        if (law->quadric) {
            kvi_return_to_quadric(law, elastic_strain, step, response);
        } else {
            KV_TRY(kvi_return_to_surface(law, step, response, context));
        }
        if (!(committed + step->flow > (*piece)->end)) {
            return KV_OK;
        }
        step->flow = (*piece)->end - committed;
    }
}

/* Turns the relative stress in `response` into the stress, and writes the history. */
static inline void finish(const kv_plasticity *law, size_t count, const kv_material_point *point,
                          const plastic_return *step, kv_material_response *response) {
    point->trial[0] = point->committed[0] + step->flow;
    if (law->kinematic > 0) {
        const double shift = law->kinematic * step->flow / (step->size + step->slope * step->flow);
        for (size_t i = 0; i < count; i++) {
            const double back_stress = point->committed[1 + count + i];
            point->trial[1 + count + i] = back_stress + shift * response->stress[i];
            response->stress[i] += back_stress;
        }
    }
    for (size_t i = 0; i < count; i++) {
        point->trial[1 + i] =
            step->flow == 0
                ? point->committed[1 + i]
                : point->strain[i] - kv_dot(count, law->elasticity.compliance[i], response->stress);
    }
}

static inline __attribute__((always_inline)) kv_status
respond_in(size_t count, const kv_plasticity *law, const kv_material_point *point,
           kv_material_response *response, kv_context *context) {
    const kv_elasticity *elastic = &law->elasticity;
    double elastic_strain[KV_COMPONENTS]; /* that of the relative stress */
    for (size_t i = 0; i < count; i++) {
        elastic_strain[i] = point->strain[i] - point->committed[1 + i];
        if (law->kinematic > 0) {
            elastic_strain[i] -=
                kv_dot(count, elastic->compliance[i], &point->committed[1 + count]);
        }
    }
    plastic_return step = {.size = 1};
    for (size_t i = 0; i < count; i++) {
        step.trial[i] = kv_dot(count, elastic->stiffness[i], elastic_strain);
    }
    double equivalent = law->quadric ? kvi_spectrum_equivalent(law->quadric, count, elastic_strain)
                                     : kvi_equivalent_in_space(law, step.trial).value;
    const double committed = point->committed[0];
    const hardening_piece *piece = law->pieces;
    while (committed >= piece->end) {
        piece++;
    }
    if (equivalent > stress_on(piece, committed) * (1 + yield_margin)) {
        KV_TRY(
            return_along_curve(law, elastic_strain, committed, &piece, &step, response, context));
    } else {
        for (size_t i = 0; i < count; i++) {
            response->stress[i] = step.trial[i];
            memcpy(response->tangent[i], elastic->stiffness[i], count * sizeof(double));
        }
    }
    finish(law, count, point, &step, response);
    if (point->trial[0] > 0) {
        equivalent = stress_on(piece, point->trial[0]);
    }
    response->yielding = yielding_of(law, equivalent, point->trial[0]);
    return KV_OK;
}

kv_status kv_plasticity_respond(const void *plasticity, const kv_material_point *point,
                                kv_material_response *response, kv_context *context) {
    const kv_plasticity *law = plasticity;
    /* These are the innermost loops of a shell and a frame; a constant count unrolls them. */
    if (law->space.count == 1) {
        return respond_in(1, law, point, response, context);
    }
    if (law->space.count == 3) {
        return respond_in(3, law, point, response, context);
    }
    return respond_in(law->space.count, law, point, response, context);
}
