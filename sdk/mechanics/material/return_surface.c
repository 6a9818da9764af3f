/* The closest-point return to any smooth convex surface: Newton's method on the flow rule and the
 * yield condition together, with a line search. With the stress s, its elastic trial value t, the
 * equivalent stress f(s) and its gradient n, the flow g, and the surface's size k and slope h:
 *
 *     compliance (s - t) + g n(s) = 0        f(s) = k + h g */
#include "plasticity.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_ITERATIONS = 60, MOST_CUTS = 20 };
static const double tolerance = 1e-13; /* of the trial stress */

typedef struct iterate {
    double stress[KV_COMPONENTS];
    double flow;
    kv_equivalent_stress equivalent;
    double strain_error[KV_COMPONENTS];
    double yield_error;
    double error; /* of both, as a stress */
} iterate;

kv_equivalent_stress kvi_equivalent_in_space(const kv_plasticity *law, const double *stress) {
    const size_t *components = law->space.components;
    double full_stress[KV_COMPONENTS] = {0};
    for (size_t i = 0; i < law->space.count; i++) {
        full_stress[components[i]] = stress[i];
    }
    kv_equivalent_stress full = {0};
    law->surface->evaluate(law->yield, full_stress, &full);
    kv_equivalent_stress part = {.value = full.value};
    for (size_t i = 0; i < law->space.count; i++) {
        part.gradient[i] = full.gradient[components[i]];
        for (size_t j = 0; j < law->space.count; j++) {
            part.hessian[i][j] = full.hessian[components[i]][components[j]];
        }
    }
    return part;
}

static void measure(const kv_plasticity *law, const plastic_return *step, iterate *at) {
    const size_t count = law->space.count;
    double change[KV_COMPONENTS] = {0};
    for (size_t i = 0; i < count; i++) {
        change[i] = at->stress[i] - step->trial[i];
    }
    at->equivalent = kvi_equivalent_in_space(law, at->stress);
    for (size_t i = 0; i < count; i++) {
        at->strain_error[i] = kv_dot(count, law->elasticity.compliance[i], change) +
                              at->flow * at->equivalent.gradient[i];
    }
    at->yield_error = at->equivalent.value - step->size - step->slope * at->flow;
    at->error = hypot(law->modulus * sqrt(kv_dot(count, at->strain_error, at->strain_error)),
                      at->yield_error);
}

/* The radial return, which is exact for von Mises's surface in a deviatoric state. */
static iterate first_guess(const kv_plasticity *law, const plastic_return *step) {
    const size_t count = law->space.count;
    const double equivalent = kvi_equivalent_in_space(law, step->trial).value;
    double energy = 0;
    for (size_t i = 0; i < count; i++) {
        energy += step->trial[i] * kv_dot(count, law->elasticity.compliance[i], step->trial);
    }
    const double stiffness = equivalent * equivalent / energy;
    iterate guess = {.flow =
                         fmax((equivalent - step->size) / (stiffness + step->slope), step->flow)};
    kv_add_scaled(count, guess.stress, (step->size + step->slope * guess.flow) / equivalent,
                  step->trial);
    measure(law, step, &guess);
    return guess;
}

/* The elastic stiffness, softened by the turning of the normal. */
static bool soften(const kv_plasticity *law, const iterate *at,
                   double stiffness[KV_COMPONENTS][KV_COMPONENTS], double *along_normal) {
    const size_t count = law->space.count;
    memcpy(stiffness, law->elasticity.compliance, sizeof law->elasticity.compliance);
    for (size_t i = 0; i < count; i++) {
        kv_add_scaled(count, stiffness[i], at->flow, at->equivalent.hessian[i]);
    }
    const bool regular = kv_invert(count, KV_COMPONENTS, &stiffness[0][0]);
    for (size_t i = 0; i < count; i++) {
        along_normal[i] = kv_dot(count, stiffness[i], at->equivalent.gradient);
    }
    return regular;
}

static bool improve(const kv_plasticity *law, const plastic_return *step,
                    double stiffness[KV_COMPONENTS][KV_COMPONENTS], const double *along_normal,
                    iterate *at) {
    const size_t count = law->space.count;
    const double flow_change = (at->yield_error - kv_dot(count, along_normal, at->strain_error)) /
                               (kv_dot(count, along_normal, at->equivalent.gradient) + step->slope);
    double length = 1;
    for (int cut = 0; cut < MOST_CUTS; cut++) {
        iterate next = *at;
        next.flow = fmax(at->flow + length * flow_change, 0);
        for (size_t i = 0; i < count; i++) {
            next.stress[i] -= length * (kv_dot(count, stiffness[i], at->strain_error) +
                                        flow_change * along_normal[i]);
        }
        measure(law, step, &next);
        if (next.error < at->error) {
            *at = next;
            return true;
        }
        length /= 2;
    }
    return false;
}

kv_status kvi_return_to_surface(const kv_plasticity *law, plastic_return *step,
                                kv_material_response *response, kv_context *context) {
    const size_t count = law->space.count;
    const double allowed = tolerance * kv_largest(count, step->trial);
    double along_normal[KV_COMPONENTS] = {0};
    iterate at = first_guess(law, step);
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        if (!soften(law, &at, response->tangent, along_normal)) {
            break;
        }
        if (at.error <= allowed) {
            const double resistance = kv_dot(count, along_normal, at.equivalent.gradient) +
                                      fmax(step->slope, law->least_slope);
            for (size_t i = 0; i < count; i++) {
                kv_add_scaled(count, response->tangent[i], -along_normal[i] / resistance,
                              along_normal);
                response->stress[i] = at.stress[i];
            }
            step->flow = at.flow;
            return KV_OK;
        }
        if (!improve(law, step, response->tangent, along_normal, &at)) {
            break;
        }
    }
    return kv_retry(context, "a stress would not return to the yield surface");
}
