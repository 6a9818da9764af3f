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

static kv_equivalent_stress evaluate(const inspection *inspection,
                                     const double stress[KV_COMPONENTS]) {
    const kv_yield_surface *surface = kv_instance_query(inspection->subject, KV_YIELD_SURFACE);
    kv_equivalent_stress result = {0};
    surface->evaluate(kv_instance_self(inspection->subject), stress, &result);
    return result;
}

/* At a + factor b. */
static kv_equivalent_stress evaluate_sum(const inspection *inspection, const double *a,
                                         double factor, const double *b) {
    double stress[KV_COMPONENTS];
    memcpy(stress, a, sizeof stress);
    kv_add_scaled(KV_COMPONENTS, stress, factor, b);
    return evaluate(inspection, stress);
}

static void check_derivatives(inspection *inspection, const double stress[KV_COMPONENTS]) {
    const kv_equivalent_stress here = evaluate(inspection, stress);
    for (size_t j = 0; j < KV_COMPONENTS; j++) {
        double direction[KV_COMPONENTS] = {0};
        direction[j] = 1;
        const kv_equivalent_stress ahead = evaluate_sum(inspection, stress, step, direction);
        const kv_equivalent_stress behind = evaluate_sum(inspection, stress, -step, direction);
        measure(inspection, "the gradient agrees with finite differences",
                fabs(here.gradient[j] - (ahead.value - behind.value) / (2 * step)),
                derivative_tolerance);
        for (size_t i = 0; i < KV_COMPONENTS; i++) {
            const double slope = (ahead.gradient[i] - behind.gradient[i]) / (2 * step);
            measure(inspection, "the Hessian agrees with finite differences",
                    fabs(here.hessian[i][j] - slope) / (1 + fabs(slope)), derivative_tolerance);
        }
    }
}

static void check_shape(inspection *inspection, const double *a, const double *b) {
    const double at_a = evaluate(inspection, a).value;
    measure(inspection, "the equivalent stress grows in proportion to the stress",
            fabs(evaluate_sum(inspection, a, 2, a).value - 3 * at_a), rounding);
    /* For such a function, convex is the same as subadditive. Short steps find local dents. */
    const double near =
        evaluate_sum(inspection, a, 0.1, b).value + evaluate_sum(inspection, a, -0.1, b).value;
    const double excess =
        evaluate_sum(inspection, a, 1, b).value - at_a - evaluate(inspection, b).value;
    measure(inspection, "the surface is convex", fmax(fmax(excess, 2 * at_a - near), 0), rounding);
}

static void check_quadric(inspection *inspection, const double stress[KV_COMPONENTS]) {
    const kv_yield_quadric *quadric = kv_instance_query(inspection->subject, KV_YIELD_QUADRIC);
    if (quadric) {
        kv_equivalent_stress described = {0};
        kv_quadric_surface.evaluate(quadric->describe(kv_instance_self(inspection->subject)),
                                    stress, &described);
        measure(inspection, "the quadric describes the same surface",
                fabs(described.value - evaluate(inspection, stress).value), rounding);
    }
}

static double ratio_of_stress(const kv_yield_set *surface, const double *stress) {
    double variables[KV_SMALL_ORDER] = {0};
    kv_yield_set_spread(surface, 1, stress, variables);
    return kv_yield_set_ratio(surface, variables);
}

/* Cones are convex by their form. What can be wrong is their size, and what is said about them. */
static void check_cones(inspection *inspection, const kv_yield_set *surface) {
    const size_t width = kv_yield_set_width(surface);
    if (same_text(surface->resultants, KV_MEMBER_RESULTANTS)) {
        /* A member's surface need not limit the axial force. */
        for (int sign = -1; sign <= 1; sign += 2) {
            double stress[KV_SMALL_ORDER] = {[KV_MEMBER_MOMENT] = sign};
            measure(inspection, "a moment alone yields at the plastic moment",
                    fabs(ratio_of_stress(surface, stress) - 1), 0.05);
        }
        return;
    }
    confirm(inspection, "the surface has cones, and not too many variables",
            surface->cone_count > 0 && width <= KV_SMALL_ORDER);
    for (size_t i = 0; width <= KV_SMALL_ORDER && i < surface->stress_count; i++) {
        double stress[KV_SMALL_ORDER] = {0};
        double variables[KV_SMALL_ORDER] = {0};
        stress[i] = 1;
        const double ratio = ratio_of_stress(surface, stress);
        confirm(inspection, "each resultant is limited near its own capacity",
                ratio > 0.5 && ratio < 2);
        kv_yield_set_spread(surface, 1, stress, variables);
        for (size_t j = 0; surface->inner_count > 0 && j < surface->stress_count; j++) {
            measure(inspection, "a spread stress adds up to itself",
                    fabs(kv_dot(width, &surface->sum[j * width], variables) - stress[j]), rounding);
        }
    }
    for (int attempt = 0; width <= KV_SMALL_ORDER && attempt < 10 * TRIES; attempt++) {
        double variables[KV_SMALL_ORDER];
        for (size_t i = 0; i < width; i++) {
            variables[i] = pow(kv_random(&inspection->seed), 3);
        }
        confirm(inspection, "no variable can exceed the reach",
                kv_largest(width, variables) <=
                    surface->reach * kv_yield_set_ratio(surface, variables) + rounding);
    }
}

kv_status check_yield(inspection *inspection) {
    const kv_yield_cones *cones = kv_instance_query(inspection->subject, KV_YIELD_CONES);
    if (cones) {
        check_cones(inspection, cones->describe(kv_instance_self(inspection->subject)));
    }
    if (cones && !kv_instance_query(inspection->subject, KV_YIELD_SURFACE)) {
        return KV_OK;
    }
    if (!kv_instance_require(inspection->subject, KV_YIELD_SURFACE, "a yield plugin",
                             inspection->context)) {
        return KV_INVALID;
    }
    measure(inspection, "a tensile stress along axis 1 is its own equivalent",
            fabs(evaluate(inspection, (double[KV_COMPONENTS]){1}).value - 1), rounding);
    for (int attempt = 0; attempt < TRIES; attempt++) {
        double a[KV_COMPONENTS];
        double b[KV_COMPONENTS];
        for (size_t i = 0; i < KV_COMPONENTS; i++) {
            a[i] = kv_random(&inspection->seed);
            b[i] = kv_random(&inspection->seed);
        }
        check_shape(inspection, a, b);
        check_derivatives(inspection, a);
        check_quadric(inspection, a);
    }
    return KV_OK;
}
