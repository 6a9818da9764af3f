/* Running an analysis within another, on the model with other parameters. */
#include "api/run.h"
#include "core/log.h"
#include "core/pack.h"

/* The counterpart of a checked value in another build of the same model. */
static const kv_value *counterpart(const kv_value *value, const model *other) {
    return value->parent ? kv_get(counterpart(value->parent, other), value->key) : other->root;
}

static kv_status prepare_inner(const model *owner, const kv_problem *outer, const char *key,
                               kv_context *context, job *prepared) {
    kv_problem *problem = NULL;
    const kv_value *inner = kv_get(counterpart(outer->analysis->parameters, owner), key);
    KV_TRY(problem_open(owner, kv_as_instance(inner), context, &problem));
    return job_prepare(problem, context, prepared);
}

kv_status kv_problem_check_variants(const kv_problem *problem, const char *key,
                                    const kv_value *varied, kv_context *context) {
    const kv_value *declared = problem->model->checker.numbers.declared;
    for (size_t i = 0; i < kv_count(varied); i++) {
        if (!kv_resolve(declared, kv_key(kv_item(varied, i)), kv_item(varied, i), "parameter",
                        context)) {
            return KV_INVALID;
        }
    }
    job prepared;
    KV_TRY(prepare_inner(problem->model, problem, key, context, &prepared));
    kv_context_close(prepared.context);
    return KV_OK;
}

static kv_status run_with(const kv_problem *problem, const char *key, const kv_value *values,
                          kv_value *results, kv_context *context) {
    const model *base = problem->model;
    overrides chosen = base->chosen;
    kv_value *texts = kv_map_create(context);
    for (size_t i = 0; i < kv_count(chosen.parameters); i++) {
        kv_put_text(texts, kv_key(kv_item(chosen.parameters, i)),
                    kv_as_text(kv_item(chosen.parameters, i)));
    }
    for (size_t i = 0; i < kv_count(values); i++) {
        kv_put_text(texts, kv_key(kv_item(values, i)),
                    kv_format(context, "%.17g", kv_number_at(values, i)));
    }
    chosen.parameters = texts;
    model *variant = NULL;
    job prepared;
    KV_TRY(model_build(base->installed, base->checker.written, chosen, context, &variant));
    KV_TRY(prepare_inner(variant, problem, key, context, &prepared));
    return job_run(&prepared, results);
}

kv_status kv_problem_run_variant(const kv_problem *problem, const char *key, const kv_value *values,
                                 bool with_details, kv_value *results, kv_context *context) {
    kv_context *own = context_open_private(context);
    kv_value *all = kv_map_create(own);
    const kv_status status = run_with(problem, key, values, all, own);
    if (status == KV_INVALID) {
        kv_put_text(all, "status", "failed");
        kv_put_text(all, "message", kv_last_failure(own));
    }
    value_copy_items(all, with_details, results);
    if (status != KV_OK) {
        kv_report_text(context, KV_FAILED, NULL, kv_text(all, "message"));
    }
    kv_context_close(own);
    return status == KV_OK ? KV_OK : KV_FAILED;
}

kv_status kv_read_result(const kv_value *results, const char *path, kv_context *context,
                         double *number) {
    const char *why = "it is not a number";
    const kv_value *found = value_follow(results, path, context, &why);
    *number = kv_as_number(found);
    return kv_kind(found) == KV_NUMBER ? KV_OK : kv_fail(context, "no result '%s': %s", path, why);
}
