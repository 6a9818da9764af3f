/* The radial return for von Mises's surface. With q the equivalent stress of the relative trial
 * stress, N its deviator over q, S the size of the moved surface and c the step's creep strain:
 *
 *     stress = trial - 3 G (dp + c) N,        q(dp) - 3 G (dp + c(S)) = S(dp). */
#include "metal_parts.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { MOST_ITERATIONS = 200 };
static const double tolerance = 4e-15;
static const double deepest_relaxation = -100; /* the logarithm of the share of stress left */

typedef struct radial {
    const metal_step *step;
    double scale; /* q before any flow */
    moved_surface surface;
    double equivalent;               /* q */
    double direction[KV_COMPONENTS]; /* N */
    double turning[KV_COMPONENTS];   /* -q dN/d(dp) */
    double crept;
    double creep_slope; /* dc/d(stress) */
    double resistance;  /* dq/d(dp) that the strain must supply */
} radial;

/* Scaled so that q^2 is the product of a stress with itself. It sees only the deviators. */
static double product(const double *a, const double *b) {
    double sum = 0;
    for (size_t i = 0; i < KV_12; i++) {
        const size_t next = (i + 1) % KV_12;
        sum += (a[i] - a[next]) * (b[i] - b[next]) / 2 + 3 * a[KV_12 + i] * b[KV_12 + i];
    }
    return sum;
}

double von_mises_stress(const double *stress) {
    return sqrt(product(stress, stress));
}

static void remove_pressure(double *stress) {
    const double mean = (stress[KV_11] + stress[KV_22] + stress[KV_33]) / 3;
    for (size_t i = 0; i < KV_12; i++) {
        stress[i] -= mean;
    }
}

static void aim(radial *state) {
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        state->direction[i] = state->step->trial[i] - state->surface.centre[i];
    }
    remove_pressure(state->direction);
    state->equivalent = von_mises_stress(state->direction);
    for (size_t i = 0; state->equivalent > 0 && i < KV_COMPONENTS; i++) {
        state->direction[i] /= state->equivalent;
    }
}

/* A falling function and its slope. It leaves `state` at that argument. */
typedef double residual(radial *state, double argument, double *slope);

/* Of x, where the stress after creep alone is q exp(x). A power law is nearly straight in x. */
static double creep_residual(radial *state, double x, double *slope) {
    const double stiffness = 3 * state->step->shear;
    const double stress = state->equivalent * exp(x);
    state->crept = creep_strain(&state->step->creep, stress, &state->creep_slope);
    const double trial = stress + stiffness * state->crept;
    *slope = -stress * (1 + stiffness * state->creep_slope) / trial;
    return log(state->equivalent / trial);
}

static double flow_residual(radial *state, double flow, double *slope) {
    const double stiffness = 3 * state->step->shear;
    const moved_surface *surface = &state->surface;
    state->surface = hardening_move(&state->step->hardening, flow);
    aim(state);
    state->crept = creep_strain(&state->step->creep, surface->size, &state->creep_slope);
    const double recalled = product(state->direction, surface->centre_slope);
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        state->turning[i] = surface->centre_slope[i] - recalled * state->direction[i];
    }
    remove_pressure(state->turning);
    state->resistance =
        stiffness + recalled + surface->size_slope * (1 + stiffness * state->creep_slope);
    *slope = -state->resistance / state->scale;
    return (state->equivalent - stiffness * (flow + state->crept) - surface->size) / state->scale;
}

/* Newton's method from 0, kept within a bracket. NAN if it fails. */
static double find_root(residual *function, radial *state, double low, double high) {
    double x = 0;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        double slope = 0;
        const double value = function(state, x, &slope);
        *(value > 0 ? &low : &high) = x;
        const double next = x - value / slope;
        if (fabs(value) <= tolerance || next == x || high - low <= tolerance * fabs(x)) {
            return x;
        }
        x = next > low && next < high ? next : (low + high) / 2;
    }
    return NAN;
}

/* The back stresses fade, so they add at most their own size to the trial stress. */
static double most_flow(const metal_step *step) {
    const hardening_step *hardening = &step->hardening;
    double stress = von_mises_stress(step->trial);
    for (size_t k = 0; k < hardening->law->back_count; k++) {
        stress += hardening->moduli[k] *
                  von_mises_stress(&hardening->committed[METAL_BACK_STRAINS + k * KV_COMPONENTS]);
    }
    return stress / (3 * step->shear);
}

/* With e the strain, dq = 3 G N.de at a fixed dp. The two rates are those of dp and of dp + c by
 * that dq. With r = 3 G (dp + c)/q and P the deviatoric part of Hooke's law,
 *
 *     tangent = D - r P + 3 G ((r - 3 G inelastic_rate) N + r flow_rate turning) N'. */
static void correct(const radial *state, double flow_rate, double inelastic_rate,
                    kv_update *result) {
    const metal_step *step = state->step;
    const double stiffness = 3 * step->shear;
    const double relaxed = stiffness * (step->flow + step->crept);
    const double share = relaxed / state->equivalent;
    kv_add_scaled(KV_COMPONENTS, result->stress, -relaxed, state->direction);
    for (size_t i = 0; i < KV_COMPONENTS; i++) {
        const double along = (share - stiffness * inelastic_rate) * state->direction[i] +
                             share * flow_rate * state->turning[i];
        kv_add_scaled(KV_COMPONENTS, result->tangent[i], stiffness * along, state->direction);
        for (size_t j = 0; i < KV_12 && j < KV_12; j++) {
            result->tangent[i][j] += share * 2 * step->shear / 3;
        }
        result->tangent[i][i] -= share * (i < KV_12 ? 2 * step->shear : step->shear);
    }
}

kv_status metal_return_radially(metal_step *step, kv_update *result, kv_context *context) {
    radial state = {.step = step, .surface.size = INFINITY};
    if (step->law->hardening) {
        state.surface = hardening_move(&step->hardening, 0);
    }
    aim(&state);
    state.scale = state.equivalent;
    double stress = state.equivalent;
    if (step->creep.strain > 0 && stress > 0) {
        stress *= exp(find_root(creep_residual, &state, deepest_relaxation, 0));
    }
    if (step->law->hardening && exceeds_surface(stress, state.surface.size)) {
        step->flow = find_root(flow_residual, &state, 0, most_flow(step));
    }
    if (isnan(stress + step->flow)) {
        return kv_retry(context, "a stress would not return to the yield surface or creep law");
    }
    step->crept = state.crept;
    if (step->flow > 0) {
        const double rate = 1 / (state.resistance + least_hardening(step));
        correct(&state, rate, rate * (1 + state.creep_slope * state.surface.size_slope), result);
    } else if (step->crept > 0) {
        correct(&state, 0, state.creep_slope / (1 + 3 * step->shear * state.creep_slope), result);
    }
    return KV_OK;
}
