/* Checks of yield surfaces. */
#include "verify/checks.h"

#include <kevalas/member.h>
#include <kevalas/numeric.h>
#include <kevalas/yield.h>

#include <math.h>
#include <string.h>

enum { TRIES = 200 };
static const double step = 1e-6;
static const double derivative_tolerance = 1e-5;
static const double rounding = 1e-12;

static kv_equivalent_stress evaluate(const inspection *of, const double stress[KV_COMPONENTS]) {
    const kv_yield_surface *surface = kv_instance_query(of->subject, KV_YIELD_SURFACE);
    kv_equivalent_stress result = {0};
    surface->evaluate(kv_instance_self(of->subject), stress, &result);
    return result;
}

/* At a + factor b. */
static kv_equivalent_stress evaluate_sum(const inspection *of, const double *a, double factor,
                                         const double *b) {
    double stress[KV_COMPONENTS];
    memcpy(stress, a, sizeof stress);
    kv_add_scaled(KV_COMPONENTS, stress, factor, b);
    return evaluate(of, stress);
}

static void check_derivatives(inspection *of, const double stress[KV_COMPONENTS]) {
    const kv_equivalent_stress here = evaluate(of, stress);
    for (size_t j = 0; j < KV_COMPONENTS; j++) {
        double direction[KV_COMPONENTS] = {0};
        direction[j] = 1;
        const kv_equivalent_stress ahead = evaluate_sum(of, stress, step, direction);
        const kv_equivalent_stress behind = evaluate_sum(of, stress, -step, direction);
        measure(of, "the gradient agrees with finite differences",
                fabs(here.gradient[j] - (ahead.value - behind.value) / (2 * step)),
                derivative_tolerance);
        for (size_t i = 0; i < KV_COMPONENTS; i++) {
            const double slope = (ahead.gradient[i] - behind.gradient[i]) / (2 * step);
            measure(of, "the Hessian agrees with finite differences",
                    fabs(here.hessian[i][j] - slope) / (1 + fabs(slope)), derivative_tolerance);
        }
    }
}

static void check_shape(inspection *of, const double *a, const double *b) {
    const double at_a = evaluate(of, a).value;
    measure(of, "the equivalent stress grows in proportion to the stress",
            fabs(evaluate_sum(of, a, 2, a).value - 3 * at_a), rounding);
    /* For such a function, convex is the same as subadditive. Short steps find local dents. */
    const double near = evaluate_sum(of, a, 0.1, b).value + evaluate_sum(of, a, -0.1, b).value;
    const double excess = evaluate_sum(of, a, 1, b).value - at_a - evaluate(of, b).value;
    measure(of, "the surface is convex", fmax(fmax(excess, 2 * at_a - near), 0), rounding);
}

static void check_quadric(inspection *of, const double stress[KV_COMPONENTS]) {
    const kv_yield_quadric *quadric = kv_instance_query(of->subject, KV_YIELD_QUADRIC);
    if (quadric) {
        kv_equivalent_stress described = {0};
        kv_quadric_surface.evaluate(quadric->describe(kv_instance_self(of->subject)), stress,
                                    &described);
        measure(of, "the quadric describes the same surface",
                fabs(described.value - evaluate(of, stress).value), rounding);
    }
}

static double ratio_of_stress(const kv_yield_set *surface, const double *stress) {
    double variables[KV_SMALL_ORDER] = {0};
    kv_yield_set_spread(surface, 1, stress, variables);
    return kv_yield_set_ratio(surface, variables);
}

/* Cones are convex by their form. What can be wrong is their size, and what is said about them. */
static void check_cones(inspection *of, const kv_yield_set *surface) {
    const size_t width = kv_yield_set_width(surface);
    if (same_text(surface->resultants, KV_MEMBER_RESULTANTS)) {
        /* A member's surface need not limit the axial force. */
        for (int sign = -1; sign <= 1; sign += 2) {
            double stress[KV_SMALL_ORDER] = {[KV_MEMBER_MOMENT] = sign};
            measure(of, "a moment alone yields at the plastic moment",
                    fabs(ratio_of_stress(surface, stress) - 1), 0.05);
        }
        return;
    }
    confirm(of, "the surface has cones, and not too many variables",
            surface->cone_count > 0 && width <= KV_SMALL_ORDER);
    for (size_t i = 0; width <= KV_SMALL_ORDER && i < surface->stress_count; i++) {
        double stress[KV_SMALL_ORDER] = {0};
        double variables[KV_SMALL_ORDER] = {0};
        stress[i] = 1;
        const double ratio = ratio_of_stress(surface, stress);
        confirm(of, "each resultant is limited near its own capacity", ratio > 0.5 && ratio < 2);
        kv_yield_set_spread(surface, 1, stress, variables);
        for (size_t j = 0; surface->inner_count > 0 && j < surface->stress_count; j++) {
            measure(of, "a spread stress adds up to itself",
                    fabs(kv_dot(width, &surface->sum[j * width], variables) - stress[j]), rounding);
        }
    }
    for (int attempt = 0; width <= KV_SMALL_ORDER && attempt < 10 * TRIES; attempt++) {
        double variables[KV_SMALL_ORDER];
        for (size_t i = 0; i < width; i++) {
            variables[i] = pow(kv_random(&of->seed), 3);
        }
        confirm(of, "no variable can exceed the reach",
                kv_largest(width, variables) <=
                    surface->reach * kv_yield_set_ratio(surface, variables) + rounding);
    }
}

kv_status check_yield(inspection *of) {
    const kv_yield_cones *cones = kv_instance_query(of->subject, KV_YIELD_CONES);
    if (cones) {
        check_cones(of, cones->describe(kv_instance_self(of->subject)));
    }
    if (cones && !kv_instance_query(of->subject, KV_YIELD_SURFACE)) {
        return KV_OK;
    }
    if (!kv_instance_require(of->subject, KV_YIELD_SURFACE, "a yield plugin", of->context)) {
        return KV_INVALID;
    }
    measure(of, "a tensile stress along axis 1 is its own equivalent",
            fabs(evaluate(of, (double[KV_COMPONENTS]){1}).value - 1), rounding);
    for (int attempt = 0; attempt < TRIES; attempt++) {
        double a[KV_COMPONENTS];
        double b[KV_COMPONENTS];
        for (size_t i = 0; i < KV_COMPONENTS; i++) {
            a[i] = kv_random(&of->seed);
            b[i] = kv_random(&of->seed);
        }
        check_shape(of, a, b);
        check_derivatives(of, a);
        check_quadric(of, a);
    }
    return KV_OK;
}
