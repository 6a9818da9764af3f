#include "run/jobs.h"

#include "core/log.h"
#include "core/monitor.h"
#include "results/expect.h"

#include <kevalas/kevalas.h>

#include <string.h>

kv_status job_prepare(const kv_problem *problem, kv_context *context, job *prepared) {
    const kv_instance *analysis = problem->analysis;
    prepared->analysis = analysis;
    prepared->table = kv_instance_require(analysis, KV_ANALYSIS, "running it", context);
    if (!prepared->table) {
        return KV_INVALID;
    }
    prepared->context = kv_context_open(context);
    const kv_status status = prepared->table->prepare(kv_instance_self(analysis), problem,
                                                      prepared->context, &prepared->data);
    if (status == KV_OK || status == KV_INVALID) {
        return status;
    }
    return kv_reject(context, kv_instance_parameters(analysis), "%s", kv_last_failure(context));
}

static void put_warnings(const message_log *log, size_t first, kv_value *results) {
    kv_value *warnings = kv_put_list(results, "warnings");
    for (size_t i = first; i < log->count; i++) {
        if (!log->messages[i].is_error) {
            kv_put_text(warnings, NULL, log->messages[i].text);
        }
    }
}

static void mark_interrupted(kv_value *results) {
    kv_put_text(results, "status", "interrupted");
    kv_put_text(results, "message", "the run was interrupted; this is what had been reached");
    if (kv_get(results, "summary")) {
        kv_put_text(results, "summary", NULL);
    }
}

kv_status job_run(const job *prepared, kv_value *results) {
    kv_context *context = prepared->context;
    message_log *log = context_log(context);
    log->subject = kv_instance_parameters(prepared->analysis);
    log->first_of_subject = log->count;
    kv_put_text(results, "type", kv_instance_type(prepared->analysis));
    kv_put_text(results, "status", "ok");
    kv_status status = prepared->table->run(prepared->data, results, context);
    if (context_monitor(context)->has_stopped) {
        /* An analysis may have taken the failure for an answer, so it is not believed. */
        status = KV_FAILED;
        mark_interrupted(results);
    } else if (status != KV_OK) {
        kv_put_text(results, "status", "failed");
        kv_put_text(results, "message", kv_last_failure(context));
        if (status != KV_INVALID) {
            kv_report(context, KV_INVALID, log->subject, "failed: %s", kv_last_failure(context));
        }
    }
    put_warnings(log, log->first_of_subject, results);
    log->subject = NULL;
    kv_context_close(context);
    return status == KV_OK ? KV_OK : KV_FAILED;
}

static void warn_of_idle_loads(const kv_value *loads, const bool *used, kv_context *context) {
    for (size_t load = 0; load < kv_count(loads); load++) {
        if (!used[load]) {
            kv_warn(context, kv_item(loads, load), "no analysis uses this load");
        }
    }
}

static kv_status prepare_one(run_plan *plan, const kv_instance *analysis, bool *used,
                             kv_context *context) {
    kv_problem *problem = NULL;
    KV_TRY(problem_open(plan->model, analysis, NULL, context, &problem));
    const kv_status status =
        job_prepare(problem, context, KV_APPEND(context, plan->jobs, plan->job_count));
    for (size_t load = 0; load < kv_problem_load_count(problem); load++) {
        used[load] |= status == KV_OK && problem->used_within
                          ? problem->used_within[load]
                          : problem->roles[load] != KV_LOAD_UNUSED;
    }
    return status;
}

kv_status run_prepare(const model *owner, const name_list *only, kv_context *context,
                      run_plan *plan) {
    const kv_value *analyses = kv_get(owner->root, "analyses");
    const kv_value *loads = kv_get(owner->root, "loads");
    *plan = (run_plan){.model = owner};
    bool *used = KV_ARRAY(context, bool, kv_count(loads));
    kv_status status = expectations_check(owner, context);
    for (size_t i = 0; i < kv_count(analyses); i++) {
        const kv_value *analysis = kv_item(analyses, i);
        const bool selected = only->count == 0 || names_hold(only, analysis->key);
        if (selected && prepare_one(plan, analysis->instance, used, context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    if (status == KV_OK && only->count == 0) {
        warn_of_idle_loads(loads, used, context);
    }
    return status;
}

static void put_heading(const model *owner, kv_value *results) {
    kv_put_number(results, "kevalas", 1, NULL);
    kv_put_text(results, "status", "ok");
    kv_put_text(results, "version", kevalas_version());
    kv_put_text(results, "title", kv_text(owner->root, "title"));
    const number_scope *numbers = &owner->checker.numbers;
    if (numbers->units.length) {
        kv_value *units = kv_put_map(results, "units");
        kv_put_text(units, "length", numbers->units.length->symbol);
        kv_put_text(units, "force", numbers->units.force->symbol);
    }
    model_report_parameters(owner, results);
}

/* Those whose libraries have been opened. */
static void put_plugins(const registry *plugins, kv_value *results) {
    kv_value *versions = kv_put_map(results, "plugins");
    for (size_t i = 0; i < plugins->count; i++) {
        const manifest *about = plugins->manifests[i];
        if (about->plugin && !same_text(about->kind, "writer")) {
            kv_put_text(versions, about->name, about->version);
        }
    }
}

kv_value *run_begin_results(const run_plan *plan, kv_value *results, kv_context *context) {
    put_heading(plan->model, results);
    put_plugins(plan->model->installed->plugins, results);
    put_warnings(context_log(context), 0, results);
    return kv_put_map(results, "analyses");
}

static kv_status run_and_time(const job *next, kv_value *analyses, kv_context *context) {
    monitor *watching = context_monitor(context);
    watching->analysis = kv_instance_parameters(next->analysis)->key;
    kv_value *results = kv_put_map(analyses, watching->analysis);
    if (kv_check_interrupt(context) != KV_OK) {
        kv_put_text(results, "type", kv_instance_type(next->analysis));
        kv_put_text(results, "status", "interrupted");
        kv_put_text(results, "message", "the run was interrupted before this began");
        return KV_FAILED;
    }
    const double start = monitor_clock();
    memset(watching->seconds, 0, sizeof watching->seconds);
    kv_progress(context, false, "started");
    const kv_status status = job_run(next, results);
    kv_progress(context, true,
                "took %.3f s; static states took %.3f s in the elements and %.3f s in the solver",
                monitor_clock() - start, watching->seconds[IN_ELEMENTS],
                watching->seconds[IN_SOLVER]);
    return status;
}

kv_status run_execute(const run_plan *plan, checkpoint *saved, kv_value *results,
                      kv_context *context) {
    monitor *watching = context_monitor(context);
    kv_value *analyses = run_begin_results(plan, results, context);
    bool succeeded = true;
    for (size_t i = 0; i < plan->job_count; i++) {
        checkpoint_save(saved, results, false, context);
        succeeded &= run_and_time(&plan->jobs[i], analyses, context) == KV_OK;
    }
    checkpoint_save(saved, results, true, context);
    watching->analysis = NULL;
    put_plugins(plan->model->installed->plugins, results);
    if (watching->has_stopped) {
        kv_put_text(results, "status", "interrupted");
        kv_report(context, KV_INVALID, NULL, "interrupted; the results are what had been reached");
        return KV_FAILED;
    }
    succeeded &= expectations_judge(plan->model, results, context);
    kv_put_text(results, "status", succeeded ? "ok" : "failed");
    return succeeded ? KV_OK : KV_FAILED;
}
