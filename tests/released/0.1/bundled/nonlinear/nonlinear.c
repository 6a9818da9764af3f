/* The nonlinear analysis: first the constant loads, then each goal of `until` in turn. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <string.h>

static size_t probe_number(const kv_system *system, const kv_value *name) {
    for (size_t i = 0; name && i < kv_system_describe(system)->probe_count; i++) {
        if (strcmp(kv_system_probe(system, i)->name, kv_as_text(name)) == 0) {
            return i;
        }
    }
    return KV_NONE;
}

static kv_status read_goal(const path *along, const kv_value *written, kv_context *context,
                           goal *aim) {
    const kv_value *probe = kv_get(written, "probe");
    const kv_value *value = kv_get(written, "value");
    if (kv_kind(written) == KV_TEXT) {
        *aim = (goal){.kind = UNTIL_COLLAPSE};
    } else if (kv_count(written) == 1 && kv_get(written, "load_factor")) {
        *aim = (goal){.kind = UNTIL_LOAD, .value = kv_number(written, "load_factor")};
    } else if (kv_count(written) == 2 && probe && value) {
        *aim = (goal){.kind = UNTIL_PROBE, .probe = probe_number(along->system, probe)};
        return kv_as_quantity(value, kv_system_probe(along->system, aim->probe)->dimension, context,
                              &aim->value);
    } else {
        return kv_reject(context, written, "expected collapse, {load_factor} or {probe, value}");
    }
    return KV_OK;
}

static kv_status read_slope_probe(path *along, kv_context *context) {
    const kv_value *name = kv_get(along->parameters, "slope_probe");
    along->slope_probe = probe_number(along->system, name);
    if (name && kv_system_probe(along->system, along->slope_probe)->equation == KV_NONE) {
        return kv_reject(context, name, "this must be a probe of an unknown that is free to move");
    }
    return KV_OK;
}

static kv_system_options options_of(const kv_value *parameters) {
    return (kv_system_options){.size = sizeof(kv_system_options),
                               .large_displacements = kv_flag(parameters, "large_displacements"),
                               .elastic = kv_flag(parameters, "elastic"),
                               .wavy = kv_flag(parameters, "bifurcation") ||
                                       kv_get(parameters, "imperfection")};
}

static kv_status open_system(path *along, const kv_system_options *options, kv_context *context) {
    const kv_value *supports = kv_get(along->parameters, "mode_supports");
    const kv_value *waves = kv_get(along->parameters, "waves");
    KV_TRY(kv_system_open(along->problem, options, context, &along->system));
    if (kv_flag(along->parameters, "bifurcation")) {
        KV_TRY(kv_modes_open(along->system, supports, false, context, &along->modes));
        return kv_wave_range_read(waves, along->modes, context, &along->wave_range);
    }
    if (supports || waves) {
        return kv_reject(context, supports ? supports : waves, "this needs 'bifurcation: true'");
    }
    return KV_OK;
}

static kv_status prepare(const void *parameters, const kv_problem *problem, kv_context *context,
                         void **job) {
    const kv_instance *strategy = kv_as_instance(kv_get(parameters, "strategy"));
    const kv_system_options options = options_of(parameters);
    path *along = KV_NEW(context, path);
    along->parameters = parameters;
    along->problem = problem;
    along->strategy_self = kv_instance_self(strategy);
    along->strategy = kv_instance_require(strategy, KV_STRATEGY, "a nonlinear analysis", context);
    if (!along->strategy) {
        return KV_INVALID;
    }
    KV_TRY(open_system(along, &options, context));
    KV_TRY(imperfection_prepare(along, context));
    const kv_value *until = kv_get(parameters, "until");
    along->goal_count = kv_count(until);
    along->goals = KV_ARRAY(context, goal, along->goal_count);
    for (size_t i = 0; i < along->goal_count; i++) {
        KV_TRY(read_goal(along, kv_item(until, i), context, &along->goals[i]));
    }
    *job = along;
    return read_slope_probe(along, context);
}

/* Makes the committed state the trial state too, with the tangent that unloading would meet. */
static kv_status settle(kv_system *system, kv_context *context) {
    KV_TRY(kv_system_move(system, NULL, kv_system_committed(system)->load_factor, true, context));
    return kv_system_commit(system, context);
}

static kv_status apply_constant_loads(path *along, const double *constant, kv_context *context) {
    along->preloading = true;
    const kv_status status = follow_leg(along, (goal){.kind = UNTIL_LOAD, .value = 1}, context);
    if (status != KV_OK) {
        return kv_fail(context,
                       "the constant loads alone are too much; taking them as the load, %s",
                       kv_last_failure(context));
    }
    along->preloading = false;
    kv_system_set_loading(along->system, constant,
                          kv_problem_loads_in_role(along->problem, KV_LOAD_SCALED, context));
    return settle(along->system, context);
}

static kv_status follow_goals(path *along, kv_value *results, kv_context *context) {
    kv_value *stages = along->goal_count > 1 ? kv_put_list(results, "stages") : NULL;
    KV_TRY(record_point(along, context));
    for (size_t i = 0; i < along->goal_count; i++) {
        if (i > 0) {
            KV_TRY(settle(along->system, context));
        }
        KV_TRY(follow_leg(along, along->goals[i], context));
        along->watched[TWICE_SOFT] = false;
        if (stages) {
            KV_TRY(record_stage(along, kv_put_map(stages, NULL), context));
        }
    }
    return KV_OK;
}

static kv_status run(void *job, kv_value *results, kv_context *context) {
    path *along = job;
    kv_put_text(results, "summary", NULL);
    if (along->imperfection) {
        kv_system_options options = options_of(along->parameters);
        KV_TRY(imperfection_find(along, &options, results, context));
        KV_TRY(open_system(along, &options, context));
    }
    const size_t load_count = kv_problem_load_count(along->problem);
    const double *constant = kv_problem_loads_in_role(along->problem, KV_LOAD_CONSTANT, context);
    const bool has_constant = kv_largest(load_count, constant) > 0;
    if (has_constant) {
        kv_system_set_loading(along->system, KV_ARRAY(context, double, load_count), constant);
    }
    KV_TRY(kv_system_start(along->system, context));
    record_begin(along, results, context);
    kv_peak failure;
    KV_TRY(kv_system_find_peak(along->system, KV_FAILURE_RATIO, &failure, context));
    along->watched[YIELDING] = kv_system_describe(along->system)->path_dependent;
    along->watched[BREAKING] = failure.station != KV_NONE;
    if (has_constant) {
        KV_TRY(apply_constant_loads(along, constant, context));
    }
    const kv_status status = follow_goals(along, results, context);
    const char *reason = kv_format(context, "%s", kv_last_failure(context));

    /* What was reached is reported either way. */
    const double reached = kv_system_committed(along->system)->load_factor;
    if (status != KV_OK) {
        KV_TRY(kv_system_move(along->system, NULL, reached, false, context));
    }
    KV_TRY(record_end(along, status == KV_OK, context));
    return status == KV_OK ? KV_OK : kv_fail(context, "%s", reason);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
