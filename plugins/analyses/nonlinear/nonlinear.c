/* The nonlinear analysis: first the constant loads, then each goal of `until` in turn. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static size_t probe_number(const kv_system *system, const kv_value *name) {
    for (size_t i = 0; name && i < kv_system_describe(system)->probe_count; i++) {
        if (strcmp(kv_system_probe(system, i)->name, kv_as_text(name)) == 0) {
            return i;
        }
    }
    return KV_NONE;
}

/* A leg with only a time holds the load factor that the one before has reached. */
static kv_status read_goal(const path *path, const kv_value *written, kv_context *context,
                           goal *aim) {
    const kv_value *time = kv_get(written, "time");
    const kv_value *probe = kv_get(written, "probe");
    const kv_value *value = kv_get(written, "value");
    if (kv_kind(written) == KV_TEXT) {
        *aim = (goal){.kind = UNTIL_COLLAPSE};
    } else if (kv_count(written) == (time ? 2 : 1) && kv_get(written, "load_factor")) {
        *aim = (goal){.kind = UNTIL_LOAD,
                      .value = kv_number(written, "load_factor"),
                      .duration = kv_as_number(time)};
    } else if (kv_count(written) == 1 && time) {
        *aim = (goal){.kind = UNTIL_LOAD, .value = NAN, .duration = kv_as_number(time)};
    } else if (kv_count(written) == 2 && probe && value) {
        *aim = (goal){.kind = UNTIL_PROBE, .probe = probe_number(path->system, probe)};
        return kv_as_quantity(value, kv_system_probe(path->system, aim->probe)->dimension, context,
                              &aim->value);
    } else {
        return kv_reject(
            context, written,
            "expected collapse, {load_factor}, {probe, value}, {time} or {load_factor, time}");
    }
    return KV_OK;
}

static kv_status read_slope_probe(path *path, kv_context *context) {
    const kv_value *name = kv_get(path->parameters, "slope_probe");
    path->slope_probe = probe_number(path->system, name);
    if (name && kv_system_probe(path->system, path->slope_probe)->equation == KV_NONE) {
        return kv_reject(context, name, "this must be a probe of an unknown that is free to move");
    }
    return KV_OK;
}

static bool takes_time(const kv_value *until) {
    bool any = false;
    for (size_t i = 0; i < kv_count(until); i++) {
        any = any || kv_get(kv_item(until, i), "time");
    }
    return any;
}

static bool only_waits(const path *path, kv_context *context) {
    const double *constant = kv_problem_loads_in_role(path->problem, KV_LOAD_CONSTANT, context);
    bool waits = kv_largest(kv_problem_load_count(path->problem), constant) == 0;
    for (size_t i = 0; i < path->goal_count; i++) {
        waits = waits && isnan(path->goals[i].value);
    }
    return waits;
}

static kv_system_options options_of(const kv_value *parameters) {
    return (kv_system_options){.size = sizeof(kv_system_options),
                               .large_displacements = kv_flag(parameters, "large_displacements"),
                               .elastic = kv_flag(parameters, "elastic"),
                               .is_timed = takes_time(kv_get(parameters, "until")),
                               .wavy = kv_flag(parameters, "bifurcation") ||
                                       kv_get(parameters, "imperfection")};
}

kv_status path_open(path *path, const kv_system_options *options, kv_context *context) {
    const kv_value *supports = kv_get(path->parameters, "mode_supports");
    const kv_value *waves = kv_get(path->parameters, "waves");
    path->options = *options;
    KV_TRY(kv_system_open(path->problem, options, context, &path->system));
    if (kv_flag(path->parameters, "bifurcation") || path->is_screen) {
        KV_TRY(kv_modes_open(path->system, path->frees_modes ? kv_map_create(context) : supports,
                             false, context, &path->modes));
        return kv_wave_range_read(waves, path->modes, context, &path->wave_range);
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
    path *path = KV_NEW(context, struct path);
    path->parameters = parameters;
    path->problem = problem;
    path->strategy_self = kv_instance_self(strategy);
    path->strategy = kv_instance_require(strategy, KV_STRATEGY, "a nonlinear analysis", context);
    if (!path->strategy) {
        return KV_INVALID;
    }
    KV_TRY(path_open(path, &options, context));
    KV_TRY(imperfection_prepare(path, context));
    const kv_value *until = kv_get(parameters, "until");
    path->goal_count = kv_count(until);
    path->goals = KV_ARRAY(context, goal, path->goal_count);
    for (size_t i = 0; i < path->goal_count; i++) {
        KV_TRY(read_goal(path, kv_item(until, i), context, &path->goals[i]));
    }
    if (options.is_timed && !kv_system_describe(path->system)->depends_on_time) {
        kv_warn(context, until,
                "no material depends on time, so 'time' changes nothing; for creep, use a material "
                "such as 'norton'");
    }
    if (only_waits(path, context)) {
        kv_warn(context, until,
                "time passes at a load factor of 0; to load it first, write "
                "[{load_factor: 1}, {time: ...}]");
    }
    *job = path;
    return read_slope_probe(path, context);
}

/* Makes the committed state the trial state too, with the tangent that unloading would meet. */
static kv_status settle(kv_system *system, kv_context *context) {
    KV_TRY(kv_system_move(system, NULL, kv_system_committed(system)->load_factor, true, context));
    return kv_system_commit(system, context);
}

/* An element may have forces before there is any load, as an interference fit has. */
static kv_status find_rest(kv_system *system, kv_context *context) {
    static const double negligible_motion = 1e-9; /* of the structure's size */
    const kv_system_info *info = kv_system_describe(system);
    if (kv_largest(info->equation_count, kv_system_trial(system)->residual) == 0) {
        return KV_OK;
    }
    kv_corrector *corrector = kv_corrector_create(system, context);
    memcpy(corrector->increment, kv_system_trial(system)->residual,
           corrector->count * sizeof(double));
    KV_TRY(kv_system_factorize(system, context));
    KV_TRY(kv_system_solve(system, 1, corrector->increment, context));
    if (kv_path_norm(system, corrector->increment) < negligible_motion * info->extent) {
        return KV_OK;
    }
    if (kv_correct(corrector, context) != KV_OK) {
        return kv_fail(context, "the unloaded structure has forces, and finds no rest: %s",
                       kv_last_failure(context));
    }
    return kv_system_commit(system, context);
}

static kv_status apply_constant_loads(path *path, const double *constant, kv_context *context) {
    path->preloading = true;
    const kv_status status = follow_leg(path, (goal){.kind = UNTIL_LOAD, .value = 1}, context);
    if (status != KV_OK) {
        return kv_fail(context,
                       "the constant loads alone are too much; taking them as the load, %s",
                       kv_last_failure(context));
    }
    path->preloading = false;
    path->largest_load = 0;
    kv_system_set_loading(path->system, constant,
                          kv_problem_loads_in_role(path->problem, KV_LOAD_SCALED, context));
    return settle(path->system, context);
}

kv_status path_follow_goals(path *path, kv_value *results, kv_context *context) {
    kv_value *stages = path->goal_count > 1 ? kv_put_list(results, "stages") : NULL;
    KV_TRY(record_point(path, context));
    for (size_t i = 0; i < path->goal_count && !path->cut_short; i++) {
        if (i > 0) {
            KV_TRY(settle(path->system, context));
        }
        goal aim = path->goals[i];
        aim.value = isnan(aim.value) ? kv_system_committed(path->system)->load_factor : aim.value;
        KV_TRY(follow_leg(path, aim, context));
        path->watched[TWICE_ELASTIC_SLOPE] = false;
        if (stages) {
            KV_TRY(record_stage(path, kv_put_map(stages, NULL), context));
        }
    }
    return KV_OK;
}

kv_status path_start(path *path, kv_value *results, kv_context *context) {
    const size_t load_count = kv_problem_load_count(path->problem);
    const double *constant = kv_problem_loads_in_role(path->problem, KV_LOAD_CONSTANT, context);
    const bool has_constant = kv_largest(load_count, constant) > 0;
    if (has_constant) {
        kv_system_set_loading(path->system, KV_ARRAY(context, double, load_count), constant);
    }
    KV_TRY(kv_system_start(path->system, context));
    KV_TRY(find_rest(path->system, context));
    record_begin(path, results, context);
    kv_peak failure;
    KV_TRY(kv_system_find_peak(path->system, KV_FAILURE_RATIO, &failure, context));
    path->watched[FIRST_YIELD] = kv_system_describe(path->system)->path_dependent;
    path->watched[FIRST_PLY_FAILURE] = failure.station != KV_NONE;
    KV_TRY(kv_system_find_peak(path->system, KV_FIBRE_RATIO, &failure, context));
    path->watched[FIRST_FIBRE_FAILURE] = failure.station != KV_NONE;
    return has_constant ? apply_constant_loads(path, constant, context) : KV_OK;
}

static kv_status run(void *job, kv_value *results, kv_context *context) {
    path *path = job;
    kv_put_text(results, "summary", NULL);
    if (path->imperfection) {
        kv_system_options options = options_of(path->parameters);
        KV_TRY(imperfection_find(path, &options, results, context));
        KV_TRY(path_open(path, &options, context));
    }
    KV_TRY(path_start(path, results, context));
    const kv_status status = path_follow_goals(path, results, context);
    const char *reason = kv_format(context, "%s", kv_last_failure(context));

    /* What was reached is reported either way. */
    const double reached = kv_system_committed(path->system)->load_factor;
    if (status != KV_OK) {
        kv_system_set_time(path->system, kv_system_committed(path->system)->time);
        KV_TRY(kv_system_move(path->system, NULL, reached, false, context));
    }
    KV_TRY(record_end(path, status == KV_OK, context));
    KV_TRY(path->record.max_load_factor > 0 || status == KV_OK ? screen_path(path, results, context)
                                                               : KV_OK);
    return status == KV_OK ? KV_OK : kv_fail(context, "%s", reason);
}

static const kv_analysis analysis = {prepare, run};

KV_PLUGIN(NULL, {KV_ANALYSIS, &analysis});
