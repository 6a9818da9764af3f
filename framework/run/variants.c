/* Running an analysis within another, on the model with other parameters. */
#include "core/log.h"
#include "core/pack.h"
#include "core/team.h"
#include "run/jobs.h"

#include <ctype.h>
#include <string.h>

/* The counterpart of a checked value in another build of the same model. */
static const kv_value *counterpart(const kv_value *value, const model *other) {
    return value->parent ? kv_get(counterpart(value->parent, other), value->key) : other->root;
}

static kv_status prepare_inner(const model *owner, const kv_problem *outer, const char *key,
                               kv_context *context, job *prepared) {
    kv_problem *problem = NULL;
    const kv_value *inner = kv_get(counterpart(outer->analysis->parameters, owner), key);
    KV_TRY(problem_open(owner, kv_as_instance(inner), outer->load_case, context, &problem));
    return job_prepare(problem, context, prepared);
}

static kv_status check_varied_once(const kv_problem *problem, const kv_value *values,
                                   kv_context *context) {
    for (const kv_value *outer = problem->analysis->parameters->parent; outer;
         outer = outer->parent) {
        if (outer->instance && kv_get(kv_get(outer, values->parent->key), values->key)) {
            return kv_reject(context, values, "an analysis round this one varies '%s' already",
                             values->key);
        }
    }
    return KV_OK;
}

static bool mentions(const char *expression, const char *name) {
    for (const char *at = strstr(expression, name); at; at = strstr(at + 1, name)) {
        const int before = at == expression ? ' ' : (unsigned char)at[-1];
        const char after = at[strlen(name)];
        if (!isalnum(before) && before != '_' && !isalnum((unsigned char)after) && after != '_') {
            return true;
        }
    }
    return false;
}

static bool is_used(const kv_value *written, const char *name) {
    bool found = written->text && mentions(written->text, name);
    for (size_t i = 0; !found && i < kv_count(written); i++) {
        found = is_used(kv_item(written, i), name);
    }
    return found;
}

/* The values are worked out once, so one that uses another varied parameter would not follow it. */
static kv_status check_independent(const kv_value *value, const kv_value *varied,
                                   kv_context *context) {
    const kv_value *owner = value;
    while (owner->parent != varied) {
        owner = owner->parent;
    }
    for (size_t i = 0; value->text && i < kv_count(varied); i++) {
        const kv_value *other = kv_item(varied, i);
        if (other != owner && mentions(value->text, other->key)) {
            return kv_reject(context, value,
                             "this would not follow '%s' as that varies; vary a ratio instead, or "
                             "nest two sweeps",
                             other->key);
        }
    }
    for (size_t i = 0; i < kv_count(value); i++) {
        KV_TRY(check_independent(kv_item(value, i), varied, context));
    }
    return KV_OK;
}

kv_status kv_problem_check_variants(const kv_problem *problem, const char *key,
                                    const kv_value *varied, kv_context *context) {
    const kv_value *declared = problem->model->checker.numbers.declared;
    for (size_t i = 0; i < kv_count(varied); i++) {
        if (!kv_resolve(declared, kv_key(kv_item(varied, i)), kv_item(varied, i), "parameter",
                        context)) {
            return KV_INVALID;
        }
        if (!is_used(problem->model->checker.written, kv_key(kv_item(varied, i)))) {
            kv_warn(context, kv_item(varied, i), "nothing in the model uses this parameter");
        }
        KV_TRY(check_varied_once(problem, kv_item(varied, i), context));
        KV_TRY(check_independent(kv_item(varied, i), varied, context));
    }
    job prepared;
    KV_TRY(prepare_inner(problem->model, problem, key, context, &prepared));
    kv_context_close(prepared.context);
    return KV_OK;
}

static kv_status run_with(const kv_problem *problem, const char *key, const kv_value *values,
                          bool with_details, kv_value *results, kv_context *context) {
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
    chosen.is_drawn = chosen.is_drawn && with_details && !team_is_in_task();
    chosen.rows = NULL;
    model *variant = NULL;
    job prepared;
    KV_TRY(model_build(base->installed, base->checker.written, chosen, context, &variant));
    model_report_parameters(variant, results);
    KV_TRY(prepare_inner(variant, problem, key, context, &prepared));
    return job_run(&prepared, results);
}

static void put_numbers(const kv_value *map, kv_value *into) {
    for (size_t i = 0; i < kv_count(map); i++) {
        kv_put_number(into, kv_key(kv_item(map, i)), kv_number_at(map, i), NULL);
    }
}

kv_status kv_problem_run_variant(const kv_problem *problem, const char *key, const kv_value *values,
                                 bool with_details, kv_value *results, kv_context *context) {
    kv_context *own = kv_context_open_private(context);
    kv_value *all = kv_map_create(own);
    put_numbers(values, kv_put_map(all, "parameters")); /* for a model that cannot be built */
    const kv_status status = run_with(problem, key, values, with_details, all, own);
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

/* The outer analysis itself has all loads, so it would hide those that are in no load case. */
static void note_used_loads(kv_problem *outer, const kv_problem *under, const char *key,
                            kv_context *context) {
    const size_t count = kv_problem_load_count(outer);
    kv_problem *inner = NULL;
    if (problem_open(outer->model, kv_as_instance(kv_get(outer->analysis->parameters, key)),
                     under->load_case, context, &inner) == KV_OK) {
        outer->used_within =
            outer->used_within ? outer->used_within : KV_ARRAY(context, bool, count);
        for (size_t load = 0; load < count; load++) {
            outer->used_within[load] |= inner->roles[load] != KV_LOAD_UNUSED;
        }
    }
}

kv_status kv_problem_run_under(const kv_problem *problem, const char *key, const kv_value *name,
                               kv_value *results, kv_context *context) {
    kv_problem under = *problem;
    under.load_case = name;
    if (problem->load_case) {
        return kv_reject(context, problem->analysis->parameters,
                         "an analysis round this one chooses the loads already");
    }
    if (results) {
        return kv_problem_run_variant(&under, key, NULL, true, results, context);
    }
    job prepared;
    KV_TRY(prepare_inner(problem->model, &under, key, context, &prepared));
    note_used_loads((kv_problem *)problem, &under, key, context);
    kv_context_close(prepared.context);
    return KV_OK;
}

kv_status kv_read_result(const kv_value *results, const char *path, kv_context *context,
                         double *number) {
    const char *why = "it is not a number";
    const kv_value *found = value_follow(results, path, context, &why);
    *number = kv_as_number(found);
    return kv_kind(found) == KV_NUMBER ? KV_OK : kv_fail(context, "no result '%s': %s", path, why);
}
