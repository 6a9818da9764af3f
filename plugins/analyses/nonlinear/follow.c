/* One leg of the path: steps from the strategy, what happens in them, and when to stop. */
#include "leg.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double stiffness_noise = 1e-6; /* of the stiffness at the start */

/* A path has run away once it has moved this many times: the size of the structure; the elastic
 * displacement under its load, on a plateau; the displacement over its linear range. */
static const double runaway_extents = 3;
static const double runaway_plateau = 200;
static const double runaway_ranges = 1e4;

/* How far a maximum is still looked for: past an unstable state of the path itself, and as a
 * multiple of a bifurcation off it. */
static const double unstable_overrun = 0.02;
static const double buckled_overrun = 3;

/* ---- Setting out ---- */

void describe_goal(path *path) {
    const goal *aim = &path->aim;
    path->leg = (kv_leg){
        .goal = KV_GOAL_OTHER, .value = aim->value, .direction = 1, .is_unseen = path->preloading};
    if (aim->kind == UNTIL_LOAD) {
        path->leg.goal = KV_GOAL_LOAD;
    } else if (aim->kind == UNTIL_PROBE) {
        path->leg.equation = kv_system_probe(path->system, aim->probe)->equation;
        path->leg.goal = path->leg.equation == KV_NONE ? KV_GOAL_OTHER : KV_GOAL_UNKNOWN;
    }
}

/* How a probe changes with the load factor, from a step too small to be anything but linear. */
static kv_status probe_rate(path *path, double *rate, kv_context *context) {
    kv_system *system = path->system;
    const kv_system_info *info = kv_system_describe(system);
    const double start = kv_system_committed(system)->load_factor;
    const double step = 1e-8 * info->extent / path->leg.softness;
    double *increment = path->corrector->increment;
    for (size_t i = 0; i < info->equation_count; i++) {
        increment[i] = step * path->leg.response[i];
    }
    double before = 0;
    double after = 0;
    KV_TRY(kv_system_move(system, increment, start + step, false, context));
    KV_TRY(kv_system_read_probe(system, path->aim.probe, &after, context));
    KV_TRY(kv_system_move(system, NULL, start, false, context));
    KV_TRY(kv_system_read_probe(system, path->aim.probe, &before, context));
    *rate = (after - before) / step;
    return KV_OK;
}

kv_status choose_direction(path *path, double rate, double offset, kv_context *context) {
    if (path->aim.kind == UNTIL_PROBE) {
        const kv_probe *probe = kv_system_probe(path->system, path->aim.probe);
        if (rate == 0 && probe->is_unknown && probe->equation == KV_NONE) {
            return kv_fail(context, "the probe '%s' is held, so it cannot reach %g", probe->name,
                           path->aim.value);
        }
        if (rate * offset > 0 && path->steps == 0) {
            kv_warn(context, NULL,
                    "the loads move '%s' away from %g, so the load factor is negative", probe->name,
                    path->aim.value);
        }
    }
    path->leg.direction = path->aim.kind != UNTIL_COLLAPSE && rate * offset > 0 ? -1 : 1;
    path->heading = path->leg.direction;
    return KV_OK;
}

/* The first leg of the scaled loads sets the measures that all later ones use. */
static void take_first_measures(path *path) {
    const kv_system *system = path->system;
    const double *response = path->leg.response;
    const kv_system_info *info = kv_system_describe(system);
    const bool is_pushed = !info->has_forces && kv_system_trial(system)->imposed_stiffness > 0;
    path->first_softness = path->leg.softness;
    path->first_holding = is_pushed ? reaction_stiffness(path, response) : NAN;
    path->slope_equation = path->slope_probe == KV_NONE
                               ? kv_path_leading_equation(system, response)
                               : kv_system_probe(system, path->slope_probe)->equation;
    path->watched[TWICE_ELASTIC_SLOPE] =
        info->path_dependent && info->has_forces && !path->preloading && info->equation_count > 0;
    if (path->watched[TWICE_ELASTIC_SLOPE]) {
        const kv_state *start = kv_system_committed(system);
        path->elastic_slope = response[path->slope_equation];
        path->slope_origin =
            start->unknowns[path->slope_equation] - path->elastic_slope * start->load_factor;
    }
}

/* Needs the factorization. */
static kv_status find_forces(path *path, kv_context *context) {
    kv_system *system = path->system;
    const kv_system_info *info = kv_system_describe(system);
    const size_t count = info->equation_count;
    path->forces = NULL;
    if (info->large_displacements || !info->path_dependent) {
        return KV_OK;
    }
    double *forces = KV_ARRAY(context, double, count);
    double *response = KV_ARRAY(context, double, count);
    kv_system_load_forces(
        system,
        kv_problem_loads_in_role(path->problem,
                                 path->preloading ? KV_LOAD_CONSTANT : KV_LOAD_SCALED, context),
        forces);
    memcpy(response, forces, count * sizeof(double));
    KV_TRY(kv_system_solve(system, 1, response, context));
    const double work = kv_dot(count, forces, response);
    if (work > 0) {
        double *scaled = KV_ARRAY(context, double, count);
        kv_add_scaled(count, scaled, kv_path_norm(system, response) / work, forces);
        path->forces = scaled;
    }
    return KV_OK;
}

static kv_status set_out(path *path, leg_state *leg, kv_context *context) {
    const kv_system_info *info = kv_system_describe(path->system);
    describe_goal(path);
    KV_TRY(kv_leg_find_response(path->system, &path->leg, context));
    /* Under constant forces, heat that weakens a material can cause collapse. */
    path->leg.is_imposed &= !(info->softens_with_heat && path->aim.kind == UNTIL_COLLAPSE);
    if (path->aim.kind == UNTIL_COLLAPSE && !info->large_displacements && !info->path_dependent &&
        !info->one_way) {
        return kv_fail(context, "an elastic structure with small displacements never collapses; "
                                "give a plastic material, 'large_displacements: true' or 'until'");
    }
    if (leg->is_first || path->preloading) {
        leg->is_first = false;
        take_first_measures(path);
        KV_TRY(find_forces(path, context));
    } else if (leg->has_changed) {
        path->first_softness = fmax(info->one_way ? 0 : path->first_softness, path->leg.softness);
        KV_TRY(find_forces(path, context));
    }
    path->leg.forces = path->forces;
    if (path->aim.kind == UNTIL_COLLAPSE && path->leg.is_imposed && !(path->first_holding > 0)) {
        return kv_fail(context, "with small displacements, temperatures cannot cause collapse; "
                                "give 'until', 'large_displacements: true', or walls or fibres of "
                                "a material with tables");
    }
    leg->start->load_factor = kv_system_committed(path->system)->load_factor;
    leg->start->time = path->start_time;
    path->heading = leg->has_heading && path->aim.duration == 0 ? path->heading : 1;
    path->leg.direction = path->heading;
    KV_TRY(waypoint_read(path, leg->start, context));
    const double offset = leg->start->readings[GOAL];
    leg->arrived = path->aim.kind != UNTIL_COLLAPSE && offset == 0;
    if (leg->arrived || path->aim.duration > 0) {
        return KV_OK;
    }
    if (!leg->has_heading) {
        double rate = 1;
        KV_TRY(path->aim.kind == UNTIL_PROBE ? probe_rate(path, &rate, context) : KV_OK);
        KV_TRY(choose_direction(path, rate, offset, context));
    }
    leg->start->readings[LIMIT_POINT] = copysign(leg->start->readings[LIMIT_POINT], path->heading);
    return kv_leg_find_range(path->system, &path->leg, context);
}

static kv_status begin_walk(path *path, leg_state *leg, kv_context *context) {
    return leg->arrived ? KV_OK
                        : path->strategy->begin(path->strategy_self, path->system, &path->leg,
                                                context, &leg->walk);
}

static kv_status set_out_again(path *path, leg_state *leg, kv_context *context) {
    leg->parts.left = 0;
    path->level_way = 0;
    KV_TRY(set_out(path, leg, context));
    return begin_walk(path, leg, context);
}

/* ---- Within a step ---- */

static kv_status note_events(path *path, const leg_state *leg, const waypoint *from,
                             const waypoint *to, kv_context *context) {
    for (event which = FIRST_YIELD; which < EVENTS; which++) {
        if (path->watched[which] && to->readings[which] > 0) {
            KV_TRY(locate_event(path, which, from, to, leg->other, context));
            KV_TRY(waypoint_visit(path, leg->other, context));
            KV_TRY(record_event(path, which, context));
            path->watched[which] = false;
        }
    }
    return KV_OK;
}

/* Goes over a stretch on which the load does not turn; the goal may cut it short. */
static kv_status pass_stretch(path *path, leg_state *leg, const waypoint *from, const waypoint *to,
                              kv_context *context) {
    const double before = from->readings[GOAL];
    const double after = to->readings[GOAL];
    if (path->aim.duration > 0) {
        leg->arrived = after == 0;
    } else if (path->aim.kind != UNTIL_COLLAPSE) {
        const bool on_goal = path->leg.goal == KV_GOAL_LOAD
                                 ? after == 0
                                 : fabs(after) <= 1e-13 * fabs(path->aim.value - before);
        const bool nearly = fabs(after) <= 1e-9 * fabs(before - after);
        leg->arrived = on_goal || nearly || (before > 0) != (after > 0);
        if (leg->arrived && !on_goal) {
            KV_TRY(locate_goal(path, from, to, leg->arrival, context));
            to = leg->arrival;
        }
    }
    /* Under prescribed displacements it is the reaction that peaks or levels off. */
    if (path->aim.kind == UNTIL_COLLAPSE && to->readings[REACTION_PEAK] <= PLATEAU) {
        leg->arrived = true;
        if (to->readings[REACTION_PEAK] < -PLATEAU) {
            KV_TRY(locate_event(path, REACTION_PEAK, from, to, leg->arrival, context));
            to = leg->arrival;
        }
    }
    KV_TRY(note_events(path, leg, from, to, context));
    const bool is_level = to != leg->end || fabs(to->readings[LIMIT_POINT]) <= PLATEAU;
    KV_TRY(watch_bifurcation(path, from, to, is_level && to != leg->arrival, context));
    KV_TRY(waypoint_visit(path, to, context));
    return to == leg->start ? KV_OK : record_point(path, context);
}

static kv_status pass_limit_point(path *path, leg_state *leg, const waypoint **from,
                                  kv_context *context) {
    const waypoint *turn = leg->start;
    if (path->heading * leg->start->readings[LIMIT_POINT] > 0) {
        KV_TRY(locate_event(path, LIMIT_POINT, leg->start, leg->end, leg->turn, context));
        turn = leg->turn;
    }
    KV_TRY(pass_stretch(path, leg, leg->start, turn, context));
    if (leg->arrived) {
        return KV_OK;
    }
    if (path->preloading) {
        return kv_fail(context, "the structure reaches a maximum at the load factor %g",
                       turn->load_factor);
    }
    KV_TRY(screen_state(path, true, context));
    KV_TRY(record_event(path, LIMIT_POINT, context));
    leg->arrived = path->aim.kind == UNTIL_COLLAPSE;
    path->heading = -path->heading;
    leg->may_have_play = false;
    leg->has_heading = false;
    *from = turn;
    return KV_OK;
}

/* Needs the factorization of the step's end. */
static kv_status watch_stability(path *path, const leg_state *leg, kv_context *context) {
    size_t unstable_modes = KV_NONE;
    const bool rising = path->heading * leg->end->readings[LIMIT_POINT] > 0;
    if (kv_system_describe(path->system)->large_displacements && rising &&
        isnan(path->record.first_limit) && isnan(path->record.unstable_from)) {
        KV_TRY(kv_system_inertia(path->system, &unstable_modes, context));
    }
    bool is_unstable = unstable_modes != KV_NONE && unstable_modes > 0;
    if (is_unstable) {
        KV_TRY(confirm_instability(path, &is_unstable, context));
    }
    if (is_unstable) {
        path->record.unstable_from = path->preloading ? 0 : leg->start->load_factor;
        path->record.unstable_at = path->preloading ? 0 : leg->end->load_factor;
    }
    return KV_OK;
}

kv_status advance(path *path, leg_state *leg, kv_context *context) {
    if (leg->parts.left > 0) {
        return substeps_take(path, &leg->parts, context);
    }
    path->planned_steps++;
    if (leg->time_steps) {
        return time_steps_take(path, leg->time_steps, context);
    }
    KV_TRY(path->strategy->step(leg->walk, context));
    KV_TRY(substeps_begin(path, &leg->parts, context));
    return leg->parts.left > 0 ? substeps_take(path, &leg->parts, context) : KV_OK;
}

kv_status return_to_end(path *path, const leg_state *leg, kv_context *context) {
    path->on_trial = leg->end;
    return kv_system_move(path->system, leg->end->increment, leg->end->load_factor, true, context);
}

kv_status pass_step(path *path, leg_state *leg, kv_context *context) {
    if (leg->has_changed) {
        leg->end->readings[LIMIT_POINT] = path->heading;
        path->watched[TWICE_ELASTIC_SLOPE] = false; /* there is no one elastic slope */
    }
    const double stiffness = path->heading * leg->end->readings[LIMIT_POINT];
    const waypoint *from = leg->start;
    if (stiffness < -stiffness_noise) {
        KV_TRY(pass_limit_point(path, leg, &from, context));
    }
    if (!leg->arrived) {
        KV_TRY(pass_stretch(path, leg, from, leg->end, context));
        leg->arrived |= path->aim.kind == UNTIL_COLLAPSE && stiffness <= PLATEAU;
    }
    if (leg->arrived) {
        KV_TRY(screen_state(path, stiffness <= PLATEAU, context));
    }
    path->cut_short = path->is_screen && (path->record.bifurcation || path->record.neck);
    leg->arrived |= path->cut_short;
    leg->has_changed &= !leg->arrived;
    KV_TRY(leg->has_changed ? return_to_end(path, leg, context) : KV_OK);
    KV_TRY(kv_system_commit(path->system, context));
    path->steps++;
    path->furthest = fmax(path->furthest,
                          kv_path_norm(path->system, kv_system_committed(path->system)->unknowns));
    leg->start->load_factor = leg->end->load_factor;
    leg->start->time = leg->end->time;
    memcpy(leg->start->readings, leg->end->readings, sizeof leg->end->readings);
    return KV_OK;
}

kv_status examine_step(path *path, leg_state *leg, kv_context *context) {
    KV_TRY(watch_stability(path, leg, context));
    leg->may_have_play &= isnan(path->record.unstable_from);
    return examine_level(path, leg->start, leg->end, &leg->has_changed, context);
}

static kv_status take_step(path *path, leg_state *leg, kv_context *context) {
    KV_TRY(advance(path, leg, context));
    KV_TRY(step_adopt(path, leg->end, context));
    KV_TRY(examine_step(path, leg, context));
    return pass_step(path, leg, context);
}

/* ---- Giving up ---- */

static kv_status check_runaway(const path *path, const leg_state *leg, kv_context *context) {
    const kv_system *system = path->system;
    const kv_system_info *info = kv_system_describe(system);
    const kv_state *state = kv_system_committed(system);
    const size_t leader = kv_path_leading_equation(system, state->unknowns);
    const double elastic_load = kv_path_norm(system, state->unknowns) / path->first_softness;
    const size_t most_steps = kv_integer(path->parameters, "max_steps");
    if (path->planned_steps >= most_steps) {
        return kv_fail(context,
                       "the %zu steps that 'max_steps' allows are used up; if a plugin is your "
                       "own, check its tangent with 'kevalas verify'",
                       most_steps);
    }
    if (path->aim.kind == UNTIL_COLLAPSE &&
        state->load_factor > (1 + unstable_overrun) * path->record.unstable_at) {
        return kv_fail(context, "the structure buckles before its load has a maximum");
    }
    if (path->aim.kind == UNTIL_COLLAPSE && path->record.bifurcation &&
        state->load_factor > buckled_overrun * kv_number(path->record.bifurcation, "load_factor")) {
        return kv_fail(context, "it was followed to %g", state->load_factor);
    }
    if (path->leg.goal == KV_GOAL_UNKNOWN &&
        fabs(leg->start->readings[GOAL]) < fabs(path->aim.value)) {
        return KV_OK; /* under way, however far it is */
    }
    if (info->large_displacements && info->kinds[leader] == KV_TRANSLATION &&
        fabs(state->unknowns[leader]) > runaway_extents * info->extent) {
        return kv_fail(context, "the displacements have outgrown the structure");
    }
    if (is_on_plateau(leg) && elastic_load > runaway_plateau * fabs(state->load_factor) &&
        !info->large_displacements) {
        return kv_fail(context, "the load rises no further");
    }
    const double way = path->leg.is_imposed ? fabs(state->load_factor) : elastic_load;
    if (path->aim.kind != UNTIL_LOAD && !info->large_displacements &&
        way > runaway_ranges * path->leg.linear_range &&
        way * path->first_softness > runaway_extents * info->extent) {
        if (path->leg.is_imposed && !(leg->start->readings[REACTION_PEAK] > PLATEAU)) {
            return kv_fail(context, "the forces have levelled off");
        }
        return kv_fail(
            context, "the structure keeps %.3g%% of its stiffness however far it goes",
            100 * fabs(leg->start->readings[path->leg.is_imposed ? REACTION_PEAK : LIMIT_POINT]));
    }
    return KV_OK;
}

static kv_status explain_failure(const path *path, const leg_state *leg, kv_context *context) {
    const double reached = kv_system_committed(path->system)->load_factor;
    if (path->aim.duration > 0) {
        return kv_fail(
            context,
            "the time %g was not reached; the last converged time is %g, at the load factor %g: %s",
            path->start_time + path->aim.duration, kv_system_committed(path->system)->time, reached,
            kv_last_failure(context));
    }
    const char *aim = "collapse";
    if (path->aim.kind == UNTIL_LOAD) {
        aim = kv_format(context, "the load factor %g", path->aim.value);
    } else if (path->aim.kind == UNTIL_PROBE) {
        aim = kv_format(context, "%s = %g", kv_system_probe(path->system, path->aim.probe)->name,
                        path->aim.value);
    }
    const char *reason =
        is_on_plateau(leg) && !kv_system_describe(path->system)->large_displacements
            ? "the structure collapses there"
            : kv_last_failure(context);
    const char *maximum =
        isnan(path->record.first_limit)
            ? ""
            : kv_format(context, "; the first maximum was at %g", path->record.first_limit);
    return kv_fail(context, "%s was not reached; the last converged load factor is %g: %s%s", aim,
                   reached, reason, maximum);
}

kv_status follow_leg(path *path, goal aim, kv_context *context) {
    kv_corrector *corrector = kv_corrector_create(path->system, context);
    corrector->tolerance =
        fmin(corrector->tolerance, path->strategy->tolerance(path->strategy_self));
    path->aim = aim;
    path->start_time = kv_system_committed(path->system)->time;
    path->level_load = kv_system_committed(path->system)->load_factor;
    path->level_way = 0;
    path->corrector = corrector;
    path->chord_normal = KV_ARRAY(context, double, corrector->count);
    leg_state leg = {waypoint_create(path, context),
                     waypoint_create(path, context),
                     waypoint_create(path, context),
                     waypoint_create(path, context),
                     waypoint_create(path, context),
                     .parts = {.increment = KV_ARRAY(context, double, corrector->count),
                               .normal = KV_ARRAY(context, double, corrector->count)}};
    leg.is_first = kv_count(path->record.load_factors) <= 1;
    kv_status status =
        kv_system_describe(path->system)->one_way ? take_up_play(path, &leg, context) : KV_OK;
    if (status != KV_OK || leg.arrived) {
        return status;
    }
    KV_TRY(set_out(path, &leg, context));
    if (aim.duration > 0) {
        leg.time_steps = time_steps_begin(path, context);
        path->watched[TWICE_ELASTIC_SLOPE] = false;
        path->planned_steps = 0; /* each such leg has the whole allowance */
    } else {
        status = begin_walk(path, &leg, context);
    }
    while (status == KV_OK && !leg.arrived) {
        leg.has_changed = false;
        status = leg.may_have_play && !leg.time_steps ? take_step_with_contacts(path, &leg, context)
                                                      : take_step(path, &leg, context);
        if (status == KV_OK && leg.has_changed) {
            status = set_out_again(path, &leg, context);
        }
        if (status == KV_OK && !leg.arrived) {
            status = check_runaway(path, &leg, context);
        }
    }
    if (status == KV_FAILED && aim.kind == UNTIL_COLLAPSE && path->record.bifurcation) {
        kv_warn(context, NULL, "beyond the bifurcation the path has no maximum: %s",
                kv_last_failure(context));
        path->cut_short = true;
        return kv_system_move(path->system, NULL, kv_system_committed(path->system)->load_factor,
                              false, context);
    }
    return status == KV_OK ? KV_OK : explain_failure(path, &leg, context);
}
