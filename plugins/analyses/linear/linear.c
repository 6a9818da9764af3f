/* Small displacements and elastic materials, with all the analysis's loads at full value. */
#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

/* The residual comes from the strains, not from the matrix, so repeating the solve wins back what
 * a poorly conditioned matrix loses. The size of the last correction shows what is left. */
enum { MOST_SOLVES = 12 };
static const double negligible_correction = 1e-9;
static const double unacceptable_correction = 1e-4;

typedef struct job {
    const kv_problem *problem;
    kv_system *system;
} job;

static kv_status prepare(const void *self, const kv_problem *problem, kv_context *context,
                         void **result) {
    (void)self;
    const kv_system_options options = {.size = sizeof options, .elastic = true};
    job *work = KV_NEW(context, job);
    work->problem = problem;
    *result = work;
    return kv_system_open(problem, &options, context, &work->system);
}

static void apply_all_loads(const job *work, kv_context *context) {
    const size_t count = kv_problem_load_count(work->problem);
    double *none = KV_ARRAY(context, double, count);
    double *all = KV_ARRAY(context, double, count);
    for (size_t load = 0; load < count; load++) {
        all[load] = kv_problem_load_role(work->problem, load) != KV_LOAD_UNUSED;
    }
    if (kv_largest(count, all) == 0) {
        kv_warn(context, NULL, "a linear analysis has no loads, so all its results are zero");
    }
    kv_system_set_loading(work->system, none, all);
}

static kv_status solve(kv_system *system, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    double *unknowns = KV_ARRAY(context, double, count);
    double *correction = KV_ARRAY(context, double, count);
    KV_TRY(kv_path_response(system, unknowns, context));
    double change = INFINITY;
    for (int solves = 1;; solves++) {
        KV_TRY(kv_system_move(system, unknowns, 1, false, context));
        memcpy(correction, kv_system_trial(system)->residual, count * sizeof(double));
        KV_TRY(kv_system_solve(system, 1, correction, context));
        const double size = kv_path_norm(system, correction);
        change = size == 0 ? 0 : size / kv_path_norm(system, unknowns);
        if (change <= negligible_correction || solves == MOST_SOLVES) {
            break;
        }
        kv_add_scaled(count, unknowns, 1, correction);
    }
    /* Loads that balance each other, as in free thermal expansion, can leave only rounding. */
    if (!(change <= unacceptable_correction) && !(kv_system_trial(system)->error < 1e-12)) {
        return kv_fail(context,
                       "rounding leaves the displacements uncertain by %.2g%%; the mesh is far too "
                       "fine, or stiffnesses differ too much",
                       100 * change);
    }
    return KV_OK;
}

static kv_status warn_of_yielding(kv_system *system, kv_context *context) {
    kv_peak peak;
    KV_TRY(kv_system_find_peak(system, KV_YIELD_RATIO, &peak, context));
    if (peak.value > 1) {
        kv_warn(
            context, NULL,
            "a linear analysis ignores yielding, and the stress in '%s' is %.3g times the yield "
            "stress",
            kv_system_station_part(system, peak.station), peak.value);
    }
    return KV_OK;
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    const job *work = data;
    apply_all_loads(work, context);
    KV_TRY(kv_system_start(work->system, context));
    KV_TRY(solve(work->system, context));
    KV_TRY(kv_system_report(work->system, results, context));
    KV_TRY(kv_system_report_peak(work->system, "mises_stress", "stress", results, "peak_stress",
                                 context));
    return warn_of_yielding(work->system, context);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
