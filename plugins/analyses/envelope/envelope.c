/* Another analysis under each load combination. Nothing is superposed, so contact, yielding and
 * second order are right. */
#include "envelope.h"

#include <kevalas/buffer.h>

#include <string.h>

typedef struct job {
    const kv_value *parameters;
    const kv_problem *problem;
    const kv_value *combinations;
} job;

static kv_status check_analysis(const kv_value *analysis, kv_context *context) {
    static const char *const refused[][2] = {
        {"sweep", "make the envelope the 'run' of the sweep"},
        {"optimize", "make the envelope the 'run' of the search"},
        {"envelope", "list all the 'combinations' in one"},
        {"design", "it takes 'combinations' itself"},
        {"shakedown", "a structure may shake down under each combination and fail as they "
                      "alternate, so give 'shakedown' the 'ranges' of the loads"}};
    const char *type = kv_instance_type(kv_as_instance(analysis));
    for (size_t i = 0; i < KV_LENGTH(refused); i++) {
        if (strcmp(type, refused[i][0]) == 0) {
            return kv_reject(context, analysis, "there is no envelope of '%s'; %s", type,
                             refused[i][1]);
        }
    }
    return KV_OK;
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **result) {
    const kv_value *listed = kv_get(parameters, "combinations");
    job *job = KV_NEW(context, struct job);
    *job = (struct job){parameters, problem,
                        listed ? listed : kv_problem_load_cases(problem, context)};
    *result = job;
    KV_TRY(check_analysis(kv_get(parameters, "analysis"), context));
    if (kv_count(job->combinations) == 0) {
        return kv_reject(context, parameters,
                         "an envelope needs combinations, or loads that are not constant");
    }
    kv_value *seen = kv_map_create(context);
    for (size_t i = 0; i < kv_count(job->combinations); i++) {
        const kv_value *name = kv_item(job->combinations, i);
        if (kv_get(seen, kv_as_text(name))) {
            return kv_reject(context, name, "'%s' is listed twice", kv_as_text(name));
        }
        kv_put_flag(seen, kv_as_text(name), true);
        KV_TRY(kv_problem_run_under(problem, "analysis", name, NULL, context));
    }
    return KV_OK;
}

static void run_case(const void *data, size_t index, kv_value *results, kv_context *context) {
    const job *job = data;
    (void)kv_problem_run_under(job->problem, "analysis", kv_item(job->combinations, index), results,
                               context);
}

/* Without the path of the inner analysis, since the envelope's is put before it. */
static const char *bare(const char *warning) {
    static const char path_end[] = ".analysis: ";
    const char *found = strstr(warning, path_end);
    return found && strstr(warning, "analyses.") == warning ? found + strlen(path_end) : warning;
}

/* Each once, with all the combinations that give it. */
static void pass_on_warnings(const cases *all, kv_context *context) {
    kv_value *givers = kv_map_create(context);
    for (size_t i = 0; i < all->count; i++) {
        const kv_value *warnings = kv_get(all->values[i], "warnings");
        for (size_t k = 0; k < kv_count(warnings); k++) {
            const char *text = bare(kv_as_text(kv_item(warnings, k)));
            const char *earlier = kv_text(givers, text);
            kv_put_text(givers, text,
                        kv_format(context, "%s%s'%s'", earlier ? earlier : "", earlier ? ", " : "",
                                  all->names[i]));
        }
    }
    for (size_t i = 0; i < kv_count(givers); i++) {
        kv_warn(context, NULL, "under %s: %s", kv_as_text(kv_item(givers, i)),
                kv_key(kv_item(givers, i)));
    }
}

/* The one that failed may be the worst, so the others have no envelope. */
static kv_status check_solved(const cases *all, kv_context *context) {
    kv_buffer out = {.context = context};
    for (size_t i = 0; i < all->count; i++) {
        if (kv_variant_failed(all->values[i])) {
            kv_print(&out, "%sunder '%s': %s", out.length > 0 ? "; " : "", all->names[i],
                     kv_text(all->values[i], "message"));
        }
    }
    return out.length > 0 ? kv_fail(context, "%s", kv_written(&out)) : KV_OK;
}

static const char *answer(const job *job, const cases *all, const kv_value *results) {
    const kv_value *peak = kv_get(results, "peak_stress");
    const double factor = kv_number(results, "load_factor");
    kv_buffer out = {.context = all->context};
    if (!share_a_load_factor(all)) {
        return kv_format(all->context,
                         "The lowest load factor of %zu combinations is %.5g, under '%s'.",
                         all->count, factor, kv_text(results, "load_factor_under"));
    }
    kv_print(&out, "The envelope has %zu combination%s", all->count, all->count > 1 ? "s" : "");
    if (kv_get(results, "load_factor")) {
        kv_print(&out, " at a load factor of %.5g", factor);
    }
    if (peak) {
        kv_print(
            &out, ", and its largest stress is %s, in '%s' under '%s'",
            kv_quantity_text(job->parameters, kv_number(peak, "value"), "stress", all->context),
            kv_text(peak, "place"), kv_text(peak, "under"));
    }
    kv_write(&out, ".");
    return kv_written(&out);
}

static void report(const job *job, const cases *all, kv_value *results) {
    const cases errors = cases_below(all, "equilibrium_error");
    const size_t worst = cases_governing(&errors, 1);
    report_governing(all, results);
    report_states(all, results);
    copy_result(worst == KV_NONE ? NULL : errors.values[worst], false, results);
    copy_result(kv_get(all->values[0], "takeoff"), true, results);
    copy_result(kv_get(all->values[0], "assumptions"), false, results);
    kv_put_text(results, "summary", answer(job, all, results));
}

static kv_status run(void *data, kv_value *results, kv_context *context) {
    const job *job = data;
    const size_t count = kv_count(job->combinations);
    kv_value *solved = kv_put_list(kv_map_create(context), "cases");
    kv_put_text(results, "summary", NULL);
    KV_TRY(kv_problem_run_tasks(job->problem, count, run_case, job, solved, context));

    const char **names = KV_ARRAY(context, const char *, count);
    const cases all = {count, names, KV_ARRAY(context, const kv_value *, count), NULL, context};
    for (size_t i = 0; i < count; i++) {
        names[i] = kv_as_text(kv_item(job->combinations, i));
        all.values[i] = kv_item(solved, i);
    }
    pass_on_warnings(&all, context);
    report_cases(&all, results);
    KV_TRY(check_solved(&all, context));
    report(job, &all, results);
    return KV_OK;
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
