/* A table of results over a grid of parameters. A row that fails is recorded, and the rest go on.
 */
#include <kevalas/analysis.h>

#include <math.h>
#include <string.h>

static const double most_rows = 1e5; /* with those of sweeps within this one */

typedef struct job {
    const kv_value *parameters;
    const kv_problem *problem;
    const kv_value *vary;
    size_t *counts; /* of each parameter's values */
    size_t row_count;
    kv_objective objective;
} job;

static kv_status count_values(const kv_value *values, kv_context *context, double *count) {
    *count = (double)kv_count(values);
    if (kv_kind(values) == KV_LIST) {
        return KV_OK;
    }
    const double steps =
        (kv_number(values, "to") - kv_number(values, "from")) / kv_number(values, "step");
    if (!(steps >= 0 && isfinite(steps))) {
        return kv_reject(context, values, "this 'step' does not lead from 'from' to 'to'");
    }
    *count = floor(steps + 1e-9) + 1;
    return KV_OK;
}

static kv_value *parameters_of_row(const job *job, size_t row, kv_value *parameters) {
    size_t stride = job->row_count;
    for (size_t i = 0; i < kv_count(job->vary); i++) {
        const kv_value *values = kv_item(job->vary, i);
        stride /= job->counts[i];
        const size_t index = row / stride % job->counts[i];
        const double value =
            kv_kind(values) == KV_LIST
                ? kv_number_at(values, index)
                : kv_number(values, "from") + (double)index * kv_number(values, "step");
        kv_put_number(parameters, kv_key(values), value, NULL);
    }
    return parameters;
}

static kv_status count_rows(job *job, kv_context *context) {
    double total = 1;
    for (const kv_value *level = job->parameters;
         level && strcmp(kv_instance_type(kv_as_instance(level)), "sweep") == 0;
         level = kv_get(level, "run")) {
        const kv_value *vary = kv_get(level, "vary");
        for (size_t i = 0; i < kv_count(vary); i++) {
            double count = 0;
            KV_TRY(count_values(kv_item(vary, i), context, &count));
            total *= count;
            if (total > most_rows) {
                return kv_reject(context, vary,
                                 "a sweep may have at most %.0f rows; take longer steps",
                                 most_rows);
            }
            if (level == job->parameters) {
                job->counts[i] = (size_t)count;
                job->row_count *= job->counts[i];
            }
        }
    }
    return KV_OK;
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    job *job = KV_NEW(context, struct job);
    *job = (struct job){.parameters = parameters,
                        .problem = problem,
                        .vary = kv_get(parameters, "vary"),
                        .row_count = 1};
    *result = job;
    KV_TRY(kv_objective_read(parameters, context, &job->objective));
    job->counts = KV_ARRAY(context, size_t, kv_count(job->vary));
    KV_TRY(count_rows(job, context));
    return kv_problem_check_variants(problem, "run", job->vary, context);
}

static void run_row(const void *data, size_t row, kv_value *results, kv_context *context) {
    const job *job = data;
    const kv_value *values = parameters_of_row(job, row, kv_map_create(context));
    (void)kv_problem_run_variant(job->problem, "run", values, kv_flag(job->parameters, "details"),
                                 results, context);
}

static void copy_numbers(const kv_value *map, kv_value *copy) {
    for (size_t i = 0; i < kv_count(map); i++) {
        kv_put_number(copy, kv_key(kv_item(map, i)), kv_number_at(map, i), NULL);
    }
}

static kv_status report_best(const job *job, const kv_value *rows, kv_value *results,
                             kv_context *context) {
    size_t best = KV_NONE;
    double best_value = 0;
    for (size_t i = 0; i < kv_count(rows); i++) {
        double value = 0;
        if (kv_variant_failed(kv_item(rows, i))) {
            continue;
        }
        KV_TRY(kv_read_result(kv_item(rows, i), job->objective.path, context, &value));
        if (best == KV_NONE || job->objective.sign * (value - best_value) > 0) {
            best = i;
            best_value = value;
        }
    }
    kv_value *parameters = parameters_of_row(job, best, kv_put_map(results, "best"));
    copy_numbers(kv_get(kv_item(rows, best), "best"),
                 parameters); /* those of a sweep within this one */
    kv_objective_report(&job->objective, best_value, parameters, results, context);
    return KV_OK;
}

static void report_plot(const kv_value *plot, kv_value *results) {
    kv_value *copy = plot ? kv_put_map(results, "plot") : NULL;
    for (size_t i = 0; i < kv_count(plot); i++) {
        kv_put_text(copy, kv_key(kv_item(plot, i)), kv_as_text(kv_item(plot, i)));
        kv_mark_detail(copy);
    }
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    const job *job = data;
    kv_put_text(
        results, "summary",
        kv_format(context, "The table 'rows' has the results of %zu runs.", job->row_count));
    kv_value *rows = kv_objective_begin_rows(&job->objective, job->vary, results);
    report_plot(kv_get(job->parameters, "plot"), results);
    const kv_status status =
        kv_problem_run_tasks(job->problem, job->row_count, run_row, job, rows, context);
    kv_put_number(results, "row_count", (double)job->row_count, NULL);
    if (status != KV_OK) {
        kv_put_number(results, "finished_rows", (double)kv_count(rows), NULL);
        return status;
    }

    size_t failures = 0;
    size_t warned = 0;
    const char *first_failure = NULL;
    const char *first_warning = NULL;
    for (size_t i = job->row_count; i-- > 0;) {
        const kv_value *row = kv_item(rows, i);
        const char *warning = kv_as_text(kv_item(kv_get(row, "warnings"), 0));
        failures += kv_variant_failed(row);
        warned += warning != NULL;
        first_failure = kv_variant_failed(row) ? kv_text(row, "message") : first_failure;
        first_warning = warning ? warning : first_warning;
    }
    kv_put_number(results, "failed_rows", (double)failures, NULL);
    if (failures == job->row_count) {
        return kv_fail(context, "every row failed, the first because %s", first_failure);
    }
    if (failures > 0) {
        kv_warn(context, NULL, "%zu of %zu rows failed, the first because %s", failures,
                job->row_count, first_failure);
    }
    if (warned > 0) {
        kv_warn(context, NULL, "%zu rows have warnings; the first is: %s", warned, first_warning);
    }
    return job->objective.path ? report_best(job, rows, results, context) : KV_OK;
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
