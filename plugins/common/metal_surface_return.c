/* The closest-point return to any smooth surface, by Newton's method with a line search. The
 * unknowns are the relative stress r and the plastic strain dp. With F the elastic compliance, and
 * B and S the centre and size of the moved surface:
 *
 *     F (r + B(dp) - trial) + dp grad f(r) = 0,        f(r) - S(dp) = 0. */
#include "metal_parts.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { N = KV_COMPONENTS, MOST_ITERATIONS = 60, MOST_CUTS = 20 };
static const double tolerance = 1e-13; /* of the trial stress */

typedef struct iterate {
    double relative[N];
    double flow;
    moved_surface surface;
    kv_equivalent_stress equivalent;
    double strain_error[N];
    double yield_error;
    double error; /* of both, as a stress */
} iterate;

/* The equations, linearised: dr = stiffness de - drift d(dp), and d(dp) = normal.de/resistance. */
typedef struct linearisation {
    double stiffness[N][N]; /* the inverse of F + dp hess f */
    double normal[N];       /* stiffness grad f */
    double drift[N];        /* stiffness (grad f + F B') */
    double resistance;      /* grad f . drift + S' */
} linearisation;

static void measure(const metal_step *step, iterate *at) {
    double change[N];
    at->surface = hardening_move(&step->hardening, at->flow);
    at->equivalent = (kv_equivalent_stress){0};
    step->law->surface->evaluate(step->law->yield, at->relative, &at->equivalent);
    for (size_t i = 0; i < N; i++) {
        change[i] = at->relative[i] + at->surface.centre[i] - step->trial[i];
    }
    metal_elastic_strain(step, change, at->strain_error);
    kv_add_scaled(N, at->strain_error, at->flow, at->equivalent.gradient);
    at->yield_error = at->equivalent.value - at->surface.size;
    at->error =
        hypot(step->modulus * sqrt(kv_dot(N, at->strain_error, at->strain_error)), at->yield_error);
}

static bool linearise(const metal_step *step, const iterate *at, linearisation *linear) {
    double recalled[N];
    for (size_t i = 0; i < N; i++) {
        double unit[N] = {0};
        unit[i] = 1;
        metal_elastic_strain(step, unit, linear->stiffness[i]);
        kv_add_scaled(N, linear->stiffness[i], at->flow, at->equivalent.hessian[i]);
    }
    if (!kv_invert(N, N, &linear->stiffness[0][0])) {
        return false;
    }
    metal_elastic_strain(step, at->surface.centre_slope, recalled);
    for (size_t i = 0; i < N; i++) {
        linear->normal[i] = kv_dot(N, linear->stiffness[i], at->equivalent.gradient);
        linear->drift[i] = linear->normal[i] + kv_dot(N, linear->stiffness[i], recalled);
    }
    linear->resistance = kv_dot(N, at->equivalent.gradient, linear->drift) + at->surface.size_slope;
    return true;
}

/* From the trial state: the flow of a plane surface, and the stress scaled to fit. */
static void guess(const metal_step *step, const linearisation *linear, iterate *at) {
    at->flow = at->yield_error / fmax(linear->resistance, step->shear);
    const double share = hardening_move(&step->hardening, at->flow).size / at->equivalent.value;
    for (size_t i = 0; i < N; i++) {
        at->relative[i] *= share;
    }
    measure(step, at);
}

static bool improve(const metal_step *step, const linearisation *linear, iterate *at) {
    const double flow_change =
        (at->yield_error - kv_dot(N, linear->normal, at->strain_error)) / linear->resistance;
    for (int cut = 0; cut < MOST_CUTS; cut++) {
        const double length = ldexp(1, -cut);
        iterate next = {.flow = fmax(at->flow + length * flow_change, 0)};
        for (size_t i = 0; i < N; i++) {
            next.relative[i] =
                at->relative[i] - length * (kv_dot(N, linear->stiffness[i], at->strain_error) +
                                            flow_change * linear->drift[i]);
        }
        measure(step, &next);
        if (next.error < at->error) {
            *at = next;
            return true;
        }
    }
    return false;
}

/* The stress is r + B, so tangent = stiffness - (drift - B') normal'/resistance. */
static void correct(const metal_step *step, const linearisation *linear, const iterate *at,
                    kv_update *result) {
    const double resistance = linear->resistance + least_hardening(step);
    for (size_t i = 0; i < N; i++) {
        const double along = (linear->drift[i] - at->surface.centre_slope[i]) / resistance;
        result->stress[i] = at->relative[i] + at->surface.centre[i];
        for (size_t j = 0; j < N; j++) {
            result->tangent[i][j] = linear->stiffness[i][j] - along * linear->normal[j];
        }
    }
}

kv_status metal_return_to_surface(metal_step *step, kv_update *result, kv_context *context) {
    iterate at = {.surface = hardening_move(&step->hardening, 0)};
    for (size_t i = 0; i < N; i++) {
        at.relative[i] = step->trial[i] - at.surface.centre[i];
    }
    measure(step, &at);
    if (!exceeds_surface(at.equivalent.value, at.surface.size)) {
        return KV_OK;
    }
    const double allowed = tolerance * (kv_largest(N, step->trial) + at.equivalent.value);
    linearisation linear;
    for (int iteration = 0; iteration < MOST_ITERATIONS && linearise(step, &at, &linear);
         iteration++) {
        if (iteration == 0) {
            guess(step, &linear, &at);
        } else if (at.error <= allowed) {
            step->flow = at.flow;
            correct(step, &linear, &at, result);
            return KV_OK;
        } else if (!improve(step, &linear, &at)) {
            break;
        }
    }
    return kv_retry(context, "a stress would not return to the yield surface");
}
