/* Checks of materials: the tangent and the history, the size of steps, and what a law depends on.
 */
#include "core/site.h"
#include "verify/checks.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double largest_strain = 0.03;
static const double path_strain = 0.01;
static const double step_degrees = 20;
static const double convergence_tolerance = 1e-2;
static const double any_step_tolerance = 5e-3;
enum { FEW_STEPS = 32, MANY_STEPS = 256 };

/* A law in one stress space, and the conditions of its next call. */
typedef struct test_point {
    kv_law law;
    size_t count;
    material_site site;
} test_point;

static kv_status respond(const void *data, const double *strain, const double *committed,
                         double *trial, double *stress, double *tangent, kv_context *context) {
    const test_point *subject = data;
    material_site *site = context_site(context);
    kv_material_point point = {.committed = committed};
    kv_material_response result = {0};
    point.trial = trial;
    memcpy(point.strain, strain, subject->count * sizeof(double));
    *site = subject->site;
    site->history = trial;
    site->history_size = subject->law.history_size;
    const kv_status status = subject->law.respond(subject->law.data, &point, &result, context);
    *site = (material_site){0};
    for (size_t i = 0; i < subject->count; i++) {
        stress[i] = result.stress[i];
        memcpy(&tangent[i * subject->count], result.tangent[i], subject->count * sizeof(double));
    }
    return status;
}

/* Equal steps along a straight path of strain, and then along a second one unless that is NULL.
 * Each takes the site's time step in all. A law that cannot take them gives NAN. */
static void follow_path(test_point point, const double *first, const double *second, size_t steps,
                        double stress[KV_COMPONENTS], kv_context *context) {
    kv_context *scratch = kv_context_open_private(context);
    double *histories = KV_ARRAY(scratch, double, 2 * point.law.history_size);
    double strain[KV_COMPONENTS] = {0};
    double tangent[KV_COMPONENTS * KV_COMPONENTS];
    kv_status status = KV_OK;
    point.site.time_step /= (double)steps;
    point.site.time = 0;
    memset(stress, 0, KV_COMPONENTS * sizeof *stress);
    for (size_t step = 0; status == KV_OK && step < (second ? 2 : 1) * steps; step++) {
        kv_add_scaled(point.count, strain, 1 / (double)steps, step < steps ? first : second);
        point.site.time += point.site.time_step;
        status =
            respond(&point, strain, &histories[step % 2 * point.law.history_size],
                    &histories[(1 - step % 2) * point.law.history_size], stress, tangent, scratch);
    }
    if (status != KV_OK) {
        stress[0] = NAN;
    }
    kv_context_close(scratch);
}

static double difference(size_t count, const double *stress, const double *reference) {
    double largest = 0;
    for (size_t i = 0; i < count; i++) {
        largest =
            fabs(stress[i] - reference[i]) <= largest ? largest : fabs(stress[i] - reference[i]);
        if (isnan(largest)) {
            return NAN;
        }
    }
    return largest == 0 ? 0 : largest / kv_largest(count, reference);
}

/* How far other conditions change the stress after one step of a strain that yields most metals. */
static double effect_of(const test_point *point, material_site conditions, kv_context *context) {
    static const double strain[KV_COMPONENTS] = {3e-3};
    double stresses[2][KV_COMPONENTS];
    follow_path(*point, strain, NULL, 1, stresses[0], context);
    follow_path((test_point){point->law, point->count, conditions}, strain, NULL, 1, stresses[1],
                context);
    return isnan(stresses[0][0]) ? 0 : difference(point->count, stresses[1], stresses[0]);
}

/* The shortest power of ten in which time takes 1% off the stress; 0 if there is none. */
static double find_time_scale(const test_point *point, kv_context *context) {
    for (int power = -12; power <= 15; power++) {
        if (!(effect_of(point, (material_site){.time_step = pow(10, power)}, context) < 0.01)) {
            return pow(10, power);
        }
    }
    return 0;
}

/* At once, or while it creeps; a law may creep only when it is hot. */
static bool tells_apart(const test_point *point, kv_site elsewhere, kv_context *context) {
    static const double durations[] = {0, 1, 1e6, 1e12};
    for (size_t i = 0; i < KV_LENGTH(durations); i++) {
        const test_point here = {point->law, point->count, {.time_step = durations[i]}};
        const double effect =
            effect_of(&here, (material_site){elsewhere, .time_step = durations[i]}, context);
        if (effect != 0) {
            return true;
        }
    }
    return false;
}

/* Stress that is left when the strain is taken back, in no time, comes from plastic flow. */
static void check_yielding(inspection *inspection, const test_point *point) {
    static const double out[KV_COMPONENTS] = {1e-2};
    static const double back[KV_COMPONENTS] = {-1e-2};
    double peak[KV_COMPONENTS];
    double left[KV_COMPONENTS];
    double yield_stress = INFINITY;
    follow_path(*point, out, NULL, FEW_STEPS, peak, inspection->context);
    follow_path(*point, out, back, FEW_STEPS, left, inspection->context);
    (void)kv_material_yield_stress(inspection->subject, inspection->context, &yield_stress);
    confirm(inspection, "if it flows without time, it fills in `yielding`",
            isfinite(yield_stress) || !(fabs(left[0]) > 0.01 * fabs(peak[0])));
}

static void check_dependence(inspection *inspection, const test_point *point, double time_scale) {
    const kv_material_traits *traits = &inspection->subject->traits;
    kv_context *context = inspection->context;
    confirm(inspection, "it depends on time only if it declares `depends_on_time`",
            traits->depends_on_time || time_scale == 0);
    confirm(inspection, "it depends on temperature only if it declares `depends_on_temperature`",
            traits->depends_on_temperature ||
                !(tells_apart(point, (kv_site){.temperature_rise = 300}, context) ||
                  tells_apart(point, (kv_site){.temperature_rise = 1000}, context)));
    confirm(inspection, "it depends on position only if it declares `depends_on_position`",
            traits->depends_on_position ||
                !tells_apart(point, (kv_site){.position = {10, 20, 30}}, context));
}

static void check_steps(inspection *inspection, const test_point *point) {
    double paths[2][KV_COMPONENTS] = {{0}};
    double one[KV_COMPONENTS];
    double many[KV_COMPONENTS];
    double more[KV_COMPONENTS];
    for (size_t i = 0; i < 2 * point->count; i++) {
        paths[i % 2][i / 2] = path_strain * kv_random(&inspection->seed);
    }
    follow_path(*point, paths[0], paths[1], MANY_STEPS, many, inspection->context);
    follow_path(*point, paths[0], paths[1], 2 * MANY_STEPS, more, inspection->context);
    measure(inspection, "the stress converges as the steps grow shorter",
            difference(point->count, many, more), convergence_tolerance);
    /* Strain is in proportion to stress only where there is one component. */
    const bool is_exact = inspection->subject->traits.takes_any_step;
    follow_path(*point, paths[0], NULL, 1, one, inspection->context);
    follow_path(*point, paths[0], NULL, MANY_STEPS, many, inspection->context);
    if (is_exact && point->count == 1) {
        measure(inspection, "one step agrees with many, as it declares `takes_any_step`",
                difference(1, one, many), any_step_tolerance);
    } else if (!is_exact && !isnan(one[0])) {
        measure(inspection, "one step beside many; analyses shorten their steps to limit this",
                difference(point->count, one, many), INFINITY);
    }
}

static void advance(void *data) {
    material_site *site = &((test_point *)data)->site;
    site->time += site->time_step;
    site->view.temperature_rise += step_degrees;
}

static kv_status check_tangent(inspection *inspection, test_point point) {
    static const double scale[KV_COMPONENTS] = {1, 1, 1, 1, 1, 1};
    point.site.time = point.site.time_step;
    return check_response(inspection,
                          &(response){.count = point.count,
                                      .history_size = point.law.history_size,
                                      .scale = scale,
                                      .largest_strain = largest_strain,
                                      .unsymmetric = inspection->subject->traits.unsymmetric,
                                      .writes_all_history = true,
                                      .data = &point,
                                      .advance = advance,
                                      .respond = respond});
}

static kv_status check_in_space(inspection *inspection, test_point *point) {
    KV_TRY(check_tangent(inspection, *point));
    if (inspection->subject->traits.update) {
        const double time_scale = find_time_scale(point, inspection->context);
        check_dependence(inspection, point, time_scale);
        if (point->count == 1) {
            check_yielding(inspection, point);
        }
        point->site.time_step = time_scale;
        KV_TRY(time_scale > 0 ? check_tangent(inspection, *point) : KV_OK);
    }
    if (point->law.history_size > 0) {
        check_steps(inspection, point);
    }
    return KV_OK;
}

kv_status check_material(inspection *inspection) {
    const kv_stress_space *spaces[] = {&kv_solid_stress, &kv_plane_stress, &kv_uniaxial_stress};
    kv_context *quiet = kv_context_open_private(inspection->context);
    size_t served = 0;
    for (size_t i = 0; i < KV_LENGTH(spaces); i++) {
        test_point point = {.count = spaces[i]->count};
        /* A material need not serve every stress space. */
        if (kv_law_open(inspection->subject, spaces[i], quiet, &point.law) == KV_OK) {
            served++;
            KV_TRY(check_in_space(inspection, &point));
        }
    }
    return served > 0 ? KV_OK : kv_fail(inspection->context, "%s", kv_last_failure(quiet));
}
