/* What else may fail below the load that a path has reached, if the model has not asked.
 *
 * With small displacements that is elastic buckling. With large ones the path sees the modes that
 * its own mesh can take, but not those with waves round a meridian's axis, and none at all if its
 * tangent is unsymmetric. One look at the furthest state clears a sound structure of those. Any
 * other is followed again, as with `bifurcation: true`. */
#include "nonlinear.h"
#include "other_failures.h"

#include <math.h>

/* Of the load reached: a bifurcation beyond this share is as good as at the maximum. */
static const double worth_telling = 0.98;

/* Without a look at the state, a path is followed again if a linear mode is within this of it. */
static const double linear_margin = 4;

/* So many elements in place of one that the modes ask for make a buckling load 2% too high. */
static const double far_too_long = 4;

static kv_status has_long_elements(const path *probe, bool *has_any, kv_context *context) {
    const size_t count = kv_system_describe(probe->system)->element_count;
    kv_survey *surveys = KV_ARRAY(context, kv_survey, count);
    KV_TRY(kv_modes_survey(probe->modes, true, surveys, context));
    for (size_t e = 0; e < count; e++) {
        *has_any |= surveys[e].cells > far_too_long &&
                    kv_get(kv_system_element(probe->system, e)->cell->where, "elements");
    }
    return KV_OK;
}

static kv_status look_at_state(struct path probe, bool at_limit_point, bool *may_buckle,
                               kv_context *context) {
    size_t unstable = 0;
    KV_TRY(kv_modes_open(probe.system, probe.frees_modes ? kv_map_create(context) : NULL, false,
                         context, &probe.modes));
    KV_TRY(kv_wave_range_read(NULL, probe.modes, context, &probe.wave_range));
    if (kv_modes_have_waves(probe.modes)) {
        return has_unstable_mode(&probe, at_limit_point, may_buckle, context);
    }
    KV_TRY(kv_system_inertia(probe.system, &unstable, context));
    KV_TRY(has_long_elements(&probe, may_buckle, context));
    return unstable == KV_NONE ? has_unstable_mode(&probe, at_limit_point, may_buckle, context)
                               : KV_OK;
}

kv_status confirm_instability(path *path, bool *is_unstable, kv_context *context) {
    if (!kv_system_describe(path->system)->path_dependent || !shows_modes(path->system)) {
        return KV_OK;
    }
    if (!path->own_modes) {
        KV_TRY(kv_modes_open(path->system, NULL, false, context, &path->own_modes));
    }
    if (kv_modes_have_waves(path->own_modes)) {
        return KV_OK;
    }
    struct path probe = *path;
    probe.modes = path->own_modes;
    probe.wave_range = (kv_wave_range){0, 0};
    *is_unstable = false;
    return has_unstable_mode(&probe, false, is_unstable, context);
}

kv_status screen_state(path *path, bool at_limit_point, kv_context *context) {
    if (path->is_screen || !isnan(path->record.first_limit)) {
        return KV_OK;
    }
    if (!path->preloading) {
        *KV_APPEND(context, path->ends, path->end_count) =
            (goal){.kind = UNTIL_LOAD,
                   .value = kv_system_trial(path->system)->load_factor,
                   .duration = kv_system_trial(path->system)->time - path->start_time};
    }
    if (path->modes || path->may_buckle || !path->options.large_displacements ||
        !shows_modes(path->system)) {
        return KV_OK;
    }
    kv_context *aside = kv_context_open_private(context);
    path->frees_modes = kv_system_has_idle_support(path->system);
    if (look_at_state(*path, at_limit_point, &path->may_buckle, aside) != KV_OK) {
        path->may_buckle = true;
    }
    kv_context_close(aside);
    return kv_check_interrupt(context);
}

static kv_status follow_again(const path *first, const goal *ends, size_t count, kv_value *results,
                              kv_context *context) {
    const kv_restatement restated = {
        .size = sizeof restated,
        .constant = kv_problem_loads_in_role(first->problem, KV_LOAD_CONSTANT, context),
        .scaled = kv_problem_loads_in_role(first->problem, KV_LOAD_SCALED, context)};
    struct path again = {.parameters = first->parameters,
                         .problem = kv_problem_restate(first->problem, &restated, context),
                         .strategy = first->strategy,
                         .strategy_self = first->strategy_self,
                         .goals = KV_ARRAY(context, goal, count),
                         .goal_count = count,
                         .slope_probe = KV_NONE,
                         .frees_modes = first->frees_modes,
                         .is_screen = true};
    for (size_t i = 0; i < count; i++) {
        again.goals[i] = ends[i];
        again.goals[i].value *= worth_telling;
    }
    kv_system_options options = first->options;
    options.wavy = true;
    KV_TRY(path_open(&again, &options, context));
    KV_TRY(path_start(&again, results, context));
    return path_follow_goals(&again, results, context);
}

static kv_status look_for_bifurcation(const path *path, const goal *ends, size_t count,
                                      kv_value *results, kv_context *context) {
    kv_context *aside = kv_context_open_private(context);
    kv_value *again = kv_map_create(aside);
    const kv_status status = follow_again(path, ends, count, again, aside);
    const kv_value *found = kv_get(again, "bifurcation");
    KV_TRY(kv_check_interrupt(context));
    if (kv_get(found, "place") && !kv_flag(found, "after_limit_point")) {
        const buckling_mode mode = {kv_number(found, "load_factor"),
                                    kv_get(found, "waves") ? kv_number(found, "waves") : NAN,
                                    kv_text(found, "place")};
        if (!(fabs(path->record.unstable_from) <= fabs(mode.load_factor) &&
              fabs(mode.load_factor) <= fabs(path->record.unstable_at))) {
            report_lower_mode(
                &mode, "'bifurcation: true' shows that mode, which the path itself cannot take",
                results, context);
        }
    } else if (status != KV_OK && path->may_buckle) {
        kv_warn(context, NULL,
                "it can buckle off the path below this load, in a mode that the path cannot take; "
                "look for that with 'bifurcation: true'");
    }
    kv_context_close(aside);
    return KV_OK;
}

/* Where no state can be looked at. A frame's path sees all its modes, in a symmetric tangent. */
static bool has_unseen_modes(const capacity_claim *claim) {
    bool sees_all = member_in_claim(claim, kv_system_element(claim->system, 0)->cell->section);
    for (size_t e = 0; e < kv_system_describe(claim->system)->element_count; e++) {
        sees_all &= !kv_system_element(claim->system, e)->layout->unsymmetric;
    }
    return !sees_all && !shows_modes(claim->system);
}

kv_status screen_path(const path *path, kv_value *results, kv_context *context) {
    const bool is_large = path->options.large_displacements;
    const goal reached = {.kind = UNTIL_LOAD, .value = path->record.max_load_factor};
    const size_t count = path->end_count > 0 ? path->end_count : 1;
    const goal *ends = path->end_count > 0 ? path->ends : &reached;
    const kv_value *stages = kv_get(results, "stages");
    bool may_buckle = path->may_buckle;
    for (size_t i = 0; i < count; i++) {
        const kv_value *state =
            i < kv_count(stages) ? kv_get(kv_item(stages, i), "state") : results;
        const capacity_claim claim = {.problem = path->problem,
                                      .system = path->system,
                                      .load_factor = ends[i].value,
                                      .forces = kv_get(state, "stations"),
                                      .is_second_order = is_large || path->modes,
                                      .is_imperfect = path->imperfection || path->options.elastic};
        KV_TRY(check_other_failures(&claim, results, context));
        if (is_large && !path->modes && (path->end_count == 0 || has_unseen_modes(&claim))) {
            buckling_mode mode;
            KV_TRY(find_lower_mode(&claim, linear_margin, context, &mode));
            may_buckle |= mode.place != NULL;
        }
    }
    return may_buckle ? look_for_bifurcation(path, ends, count, results, context) : KV_OK;
}
