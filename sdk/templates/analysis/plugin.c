/* Pattern loading: the envelope of each probe, where each scaled load may be on or off.
 *
 * The response is linear, so n solutions with one factorization stand for all 2^n patterns. With p0
 * a probe under the constant loads and p_i what load i adds to it,
 *
 *     max = p0 + sum of max(p_i, 0),    min = p0 + sum of min(p_i, 0).
 *
 * That holds for displacements, forces and moments. It does not for a probe that is not linear in
 * the loads, such as an equivalent stress or a largest value. */
#include <kevalas/system.h>

#include <math.h>

typedef struct job {
    const kv_problem *problem;
    kv_system *system;
    double factor;
} job;

/* Every analysis of a model is prepared before the first one runs, so faults of the model belong
 * here. The system brings the mesh, the elements, the supports and the solver. */
static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    const kv_system_options options = {.size = sizeof options, .elastic = true};
    job *job = KV_NEW(context, struct job);
    job->problem = problem;
    job->factor = kv_number(parameters, "factor");
    KV_TRY(kv_system_open(problem, &options, context, &job->system));
    if (kv_system_describe(job->system)->probe_count == 0) {
        return kv_reject(context, parameters, "an envelope needs 'probes'");
    }
    *result = job;
    return KV_OK;
}

/* Solves K u = f for a factor on each load, and reads all the probes. */
static kv_status solve_case(const job *job, const double *factors, kv_context *context,
                            double *probes) {
    const double *none = KV_ARRAY(context, double, kv_problem_load_count(job->problem));
    kv_system_set_loading(job->system, none, factors);
    KV_TRY(kv_system_move(job->system, NULL, 0, true, context)); /* assembles the new loads */
    KV_TRY(kv_system_solve_linear(job->system, context));
    for (size_t p = 0; p < kv_system_describe(job->system)->probe_count; p++) {
        KV_TRY(kv_system_read_probe(job->system, p, &probes[p], context));
    }
    return KV_OK;
}

static kv_status add_load(const job *job, size_t load, double factor, kv_context *context,
                          double *lowest, double *highest) {
    const size_t probe_count = kv_system_describe(job->system)->probe_count;
    double *factors = KV_ARRAY(context, double, kv_problem_load_count(job->problem));
    double *probes = KV_ARRAY(context, double, probe_count);
    factors[load] = factor;
    KV_TRY(solve_case(job, factors, context, probes));
    for (size_t p = 0; p < probe_count; p++) {
        lowest[p] += fmin(probes[p], 0);
        highest[p] += fmax(probes[p], 0);
    }
    return KV_OK;
}

/* Writers know results by their shape: this map of maps becomes a table in the report and a CSV
 * file. A dimension gives a number its unit. */
static void report(const job *job, const double *constant, const double *lowest,
                   const double *highest, kv_value *results) {
    kv_put_text(results, "summary", "The envelope holds every pattern of the loads.");
    kv_value *envelope = kv_put_map(results, "envelope");
    for (size_t p = 0; p < kv_system_describe(job->system)->probe_count; p++) {
        const kv_probe *probe = kv_system_probe(job->system, p);
        kv_value *row = kv_put_map(envelope, probe->name);
        kv_put_number(row, "min", constant[p] + lowest[p], probe->dimension);
        kv_put_number(row, "max", constant[p] + highest[p], probe->dimension);
    }
    kv_system_report_mesh(job->system, results);
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    const job *job = data;
    const size_t probe_count = kv_system_describe(job->system)->probe_count;
    double *constant = KV_ARRAY(context, double, probe_count);
    double *lowest = KV_ARRAY(context, double, probe_count);
    double *highest = KV_ARRAY(context, double, probe_count);
    KV_TRY(kv_system_start(job->system, context)); /* factorizes, and reports a mechanism */
    KV_TRY(solve_case(job, kv_problem_loads_in_role(job->problem, KV_LOAD_CONSTANT, context),
                      context, constant));

    const double *scaled = kv_problem_loads_in_role(job->problem, KV_LOAD_SCALED, context);
    for (size_t load = 0; load < kv_problem_load_count(job->problem); load++) {
        if (scaled[load] != 0) {
            KV_TRY(add_load(job, load, job->factor * scaled[load], context, lowest, highest));
        }
    }
    report(job, constant, lowest, highest, results);
    return KV_OK;
}

static const kv_analysis analysis = {prepare, run};

/* Without a `create`, the `self` of each operation is the checked parameters. */
KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
