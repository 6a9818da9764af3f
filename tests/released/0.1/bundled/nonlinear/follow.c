/* One leg of the path: steps from the strategy, what happens in them, and when to stop. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Shares of the stiffness at the start. */
static const double plateau = 1e-4;
static const double stiffness_noise = 1e-6;

/* A path has run away once it has moved this many times: the size of the structure; the elastic
 * displacement under its load, on a plateau; the displacement over its linear range. */
static const double runaway_extents = 3;
static const double runaway_plateau = 200;
static const double runaway_ranges = 1e4;

/* How far a maximum is still looked for: past an unstable state of the path itself, and as a
 * multiple of a bifurcation off it. */
static const double unstable_overrun = 0.02;
static const double buckled_overrun = 3;

typedef struct leg_state {
    waypoint *start;
    waypoint *end;
    waypoint *turn;
    waypoint *arrival;
    waypoint *other;
    bool arrived;
} leg_state;

/* ---- Setting out ---- */

static void describe_goal(path *along) {
    const goal *aim = &along->aim;
    along->leg = (kv_leg){
        .goal = KV_GOAL_OTHER, .value = aim->value, .direction = 1, .is_unseen = along->preloading};
    if (aim->kind == UNTIL_LOAD) {
        along->leg.goal = KV_GOAL_LOAD;
    } else if (aim->kind == UNTIL_PROBE) {
        along->leg.equation = kv_system_probe(along->system, aim->probe)->equation;
        along->leg.goal = along->leg.equation == KV_NONE ? KV_GOAL_OTHER : KV_GOAL_UNKNOWN;
    }
}

/* How a probe changes with the load factor, from a step too small to be anything but linear. */
static kv_status probe_rate(path *along, double *rate, kv_context *context) {
    kv_system *system = along->system;
    const kv_system_info *info = kv_system_describe(system);
    const double start = kv_system_committed(system)->load_factor;
    const double step = 1e-8 * info->extent / along->leg.softness;
    double *increment = along->corrector->increment;
    for (size_t i = 0; i < info->equation_count; i++) {
        increment[i] = step * along->leg.response[i];
    }
    double before = 0;
    double after = 0;
    KV_TRY(kv_system_move(system, increment, start + step, false, context));
    KV_TRY(kv_system_read_probe(system, along->aim.probe, &after, context));
    KV_TRY(kv_system_move(system, NULL, start, false, context));
    KV_TRY(kv_system_read_probe(system, along->aim.probe, &before, context));
    *rate = (after - before) / step;
    return KV_OK;
}

static kv_status choose_direction(path *along, double offset, kv_context *context) {
    double rate = 1;
    if (along->aim.kind == UNTIL_PROBE) {
        const kv_probe *probe = kv_system_probe(along->system, along->aim.probe);
        KV_TRY(probe_rate(along, &rate, context));
        if (rate == 0 && probe->is_unknown && probe->equation == KV_NONE) {
            return kv_fail(context, "the probe '%s' is held, so it cannot reach %g", probe->name,
                           along->aim.value);
        }
        if (rate * offset > 0 && along->steps == 0) {
            kv_warn(context, NULL,
                    "the loads move '%s' away from %g, so the load factor is negative", probe->name,
                    along->aim.value);
        }
    }
    along->leg.direction = along->aim.kind != UNTIL_COLLAPSE && rate * offset > 0 ? -1 : 1;
    along->heading = along->leg.direction;
    return KV_OK;
}

/* The first leg of the scaled loads sets the measures that all later ones use. */
static void take_first_measures(path *along) {
    const kv_system *system = along->system;
    const double *response = along->leg.response;
    const kv_system_info *info = kv_system_describe(system);
    const bool is_pushed = !info->has_forces && kv_system_trial(system)->imposed_stiffness > 0;
    along->first_softness = along->leg.softness;
    along->first_holding = is_pushed ? holding_stiffness(along, response) : NAN;
    along->slope_equation = along->slope_probe == KV_NONE
                                ? kv_path_leading_equation(system, response)
                                : kv_system_probe(system, along->slope_probe)->equation;
    along->slope_origin = kv_system_committed(system)->unknowns[along->slope_equation];
    along->elastic_slope = response[along->slope_equation];
    along->watched[TWICE_SOFT] = info->path_dependent && info->has_forces && !along->preloading;
}

/* Needs the factorization. */
static kv_status find_forces(path *along, kv_context *context) {
    kv_system *system = along->system;
    const kv_system_info *info = kv_system_describe(system);
    const size_t count = info->equation_count;
    along->forces = NULL;
    if (info->large_displacements || !info->path_dependent) {
        return KV_OK;
    }
    double *forces = KV_ARRAY(context, double, count);
    double *response = KV_ARRAY(context, double, count);
    kv_system_load_forces(
        system,
        kv_problem_loads_in_role(along->problem,
                                 along->preloading ? KV_LOAD_CONSTANT : KV_LOAD_SCALED, context),
        forces);
    memcpy(response, forces, count * sizeof(double));
    KV_TRY(kv_system_solve(system, 1, response, context));
    const double work = kv_dot(count, forces, response);
    if (work > 0) {
        double *scaled = KV_ARRAY(context, double, count);
        kv_add_scaled(count, scaled, kv_path_norm(system, response) / work, forces);
        along->forces = scaled;
    }
    return KV_OK;
}

static kv_status set_out(path *along, leg_state *leg, kv_context *context) {
    const kv_system_info *info = kv_system_describe(along->system);
    describe_goal(along);
    KV_TRY(kv_leg_find_response(along->system, &along->leg, context));
    if (along->aim.kind == UNTIL_COLLAPSE && !info->large_displacements && !info->path_dependent) {
        return kv_fail(context, "an elastic structure with small displacements never collapses; "
                                "give a plastic material, 'large_displacements: true' or 'until'");
    }
    if (kv_count(along->record.load_factors) <= 1) {
        take_first_measures(along);
        KV_TRY(find_forces(along, context));
    }
    along->leg.forces = along->forces;
    if (along->aim.kind == UNTIL_COLLAPSE && along->leg.is_imposed && !(along->first_holding > 0)) {
        return kv_fail(context, "with small displacements, temperatures cannot cause collapse; "
                                "give 'until' or 'large_displacements: true'");
    }
    leg->start->load_factor = kv_system_committed(along->system)->load_factor;
    KV_TRY(waypoint_read(along, leg->start, context));
    const double offset = leg->start->readings[ARRIVING];
    leg->arrived = along->aim.kind != UNTIL_COLLAPSE && offset == 0;
    if (leg->arrived) {
        return KV_OK;
    }
    KV_TRY(choose_direction(along, offset, context));
    leg->start->readings[TURNING] = copysign(leg->start->readings[TURNING], along->heading);
    return kv_leg_find_range(along->system, &along->leg, context);
}

/* ---- Within a step ---- */

static kv_status note_events(path *along, const leg_state *leg, const waypoint *from,
                             const waypoint *to, kv_context *context) {
    for (event which = YIELDING; which < EVENTS; which++) {
        if (along->watched[which] && to->readings[which] > 0) {
            KV_TRY(locate_event(along, which, from, to, leg->other, context));
            KV_TRY(waypoint_visit(along, leg->other, context));
            KV_TRY(record_event(along, which, context));
            along->watched[which] = false;
        }
    }
    return KV_OK;
}

/* Goes over a stretch on which the load does not turn; the goal may cut it short. */
static kv_status pass_stretch(path *along, leg_state *leg, const waypoint *from, const waypoint *to,
                              kv_context *context) {
    const double before = from->readings[ARRIVING];
    const double after = to->readings[ARRIVING];
    if (along->aim.kind != UNTIL_COLLAPSE) {
        const bool on_goal = along->leg.goal == KV_GOAL_LOAD
                                 ? after == 0
                                 : fabs(after) <= 1e-13 * fabs(along->aim.value - before);
        const bool nearly = fabs(after) <= 1e-9 * fabs(before - after);
        leg->arrived = on_goal || nearly || (before > 0) != (after > 0);
        if (leg->arrived && !on_goal) {
            KV_TRY(locate_goal(along, from, to, leg->arrival, context));
            to = leg->arrival;
        }
    }
    /* Under prescribed displacements it is the reaction that peaks or levels off. */
    if (along->aim.kind == UNTIL_COLLAPSE && to->readings[HOLDING] <= plateau) {
        leg->arrived = true;
        if (to->readings[HOLDING] < -plateau) {
            KV_TRY(locate_event(along, HOLDING, from, to, leg->arrival, context));
            to = leg->arrival;
        }
    }
    KV_TRY(note_events(along, leg, from, to, context));
    const bool is_level = to != leg->end || fabs(to->readings[TURNING]) <= plateau;
    KV_TRY(watch_bifurcation(along, from, to, is_level && to != leg->arrival, context));
    KV_TRY(waypoint_visit(along, to, context));
    return to == leg->start ? KV_OK : record_point(along, context);
}

static kv_status pass_limit_point(path *along, leg_state *leg, const waypoint **from,
                                  kv_context *context) {
    const waypoint *turn = leg->start;
    if (along->heading * leg->start->readings[TURNING] > 0) {
        KV_TRY(locate_event(along, TURNING, leg->start, leg->end, leg->turn, context));
        turn = leg->turn;
    }
    KV_TRY(pass_stretch(along, leg, leg->start, turn, context));
    if (leg->arrived) {
        return KV_OK;
    }
    if (along->preloading) {
        return kv_fail(context, "the structure reaches a maximum at the load factor %g",
                       turn->load_factor);
    }
    KV_TRY(record_event(along, TURNING, context));
    leg->arrived = along->aim.kind == UNTIL_COLLAPSE;
    along->heading = -along->heading;
    *from = turn;
    return KV_OK;
}

/* Needs the factorization of the step's end. */
static kv_status watch_stability(path *along, const leg_state *leg, kv_context *context) {
    size_t unstable_modes = KV_NONE;
    const bool rising = along->heading * leg->end->readings[TURNING] > 0;
    if (kv_system_describe(along->system)->large_displacements && rising &&
        isnan(along->record.first_limit) && isnan(along->record.unstable_from)) {
        KV_TRY(kv_system_inertia(along->system, &unstable_modes, context));
    }
    if (unstable_modes != KV_NONE && unstable_modes > 0) {
        along->record.unstable_from = along->preloading ? 0 : leg->start->load_factor;
        along->record.unstable_at = along->preloading ? 0 : leg->end->load_factor;
    }
    return KV_OK;
}

static kv_status take_step(path *along, leg_state *leg, void *walk, kv_context *context) {
    KV_TRY(along->strategy->step(walk, context));
    KV_TRY(step_adopt(along, leg->end, context));
    KV_TRY(watch_stability(along, leg, context));
    const double stiffness = along->heading * leg->end->readings[TURNING];
    const waypoint *from = leg->start;
    if (stiffness < -stiffness_noise) {
        KV_TRY(pass_limit_point(along, leg, &from, context));
    }
    if (!leg->arrived) {
        KV_TRY(pass_stretch(along, leg, from, leg->end, context));
        leg->arrived |= along->aim.kind == UNTIL_COLLAPSE && stiffness <= plateau;
    }
    KV_TRY(kv_system_commit(along->system, context));
    along->steps++;
    leg->start->load_factor = leg->end->load_factor;
    memcpy(leg->start->readings, leg->end->readings, sizeof leg->end->readings);
    return KV_OK;
}

/* ---- Giving up ---- */

static bool is_on_plateau(const leg_state *leg) {
    return fabs(leg->start->readings[TURNING]) <= plateau;
}

static kv_status check_runaway(const path *along, const leg_state *leg, kv_context *context) {
    const kv_system *system = along->system;
    const kv_system_info *info = kv_system_describe(system);
    const kv_state *state = kv_system_committed(system);
    const size_t leader = kv_path_leading_equation(system, state->unknowns);
    const double elastic_load = kv_path_norm(system, state->unknowns) / along->first_softness;
    const size_t most_steps = kv_integer(along->parameters, "max_steps");
    if (along->steps >= most_steps) {
        return kv_fail(context, "the %zu steps that 'max_steps' allows are used up", most_steps);
    }
    if (along->aim.kind == UNTIL_COLLAPSE &&
        state->load_factor > (1 + unstable_overrun) * along->record.unstable_at) {
        return kv_fail(context, "the structure buckles before its load has a maximum");
    }
    if (along->aim.kind == UNTIL_COLLAPSE && along->record.bifurcation &&
        state->load_factor >
            buckled_overrun * kv_number(along->record.bifurcation, "load_factor")) {
        return kv_fail(context, "it was followed to %g", state->load_factor);
    }
    if (along->leg.goal == KV_GOAL_UNKNOWN &&
        fabs(leg->start->readings[ARRIVING]) < fabs(along->aim.value)) {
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
    const double way = along->leg.is_imposed ? fabs(state->load_factor) : elastic_load;
    if (along->aim.kind != UNTIL_LOAD && !info->large_displacements &&
        way > runaway_ranges * along->leg.linear_range &&
        way * along->first_softness > runaway_extents * info->extent) {
        if (along->leg.is_imposed && !(leg->start->readings[HOLDING] > plateau)) {
            return kv_fail(context, "the forces have levelled off");
        }
        return kv_fail(context, "the structure keeps %.3g%% of its stiffness however far it goes",
                       100 * fabs(leg->start->readings[along->leg.is_imposed ? HOLDING : TURNING]));
    }
    return KV_OK;
}

static kv_status explain_failure(const path *along, const leg_state *leg, kv_context *context) {
    const double reached = kv_system_committed(along->system)->load_factor;
    const char *aim = "collapse";
    if (along->aim.kind == UNTIL_LOAD) {
        aim = kv_format(context, "the load factor %g", along->aim.value);
    } else if (along->aim.kind == UNTIL_PROBE) {
        aim = kv_format(context, "%s = %g", kv_system_probe(along->system, along->aim.probe)->name,
                        along->aim.value);
    }
    const char *reason =
        is_on_plateau(leg) && !kv_system_describe(along->system)->large_displacements
            ? "the structure collapses there"
            : kv_last_failure(context);
    const char *maximum =
        isnan(along->record.first_limit)
            ? ""
            : kv_format(context, "; the first maximum was at %g", along->record.first_limit);
    return kv_fail(context, "%s was not reached; the last converged load factor is %g: %s%s", aim,
                   reached, reason, maximum);
}

kv_status follow_leg(path *along, goal aim, kv_context *context) {
    kv_corrector *corrector = kv_corrector_create(along->system, context);
    corrector->tolerance =
        fmin(corrector->tolerance, along->strategy->tolerance(along->strategy_self));
    along->aim = aim;
    along->corrector = corrector;
    along->chord_normal = KV_ARRAY(context, double, corrector->count);
    leg_state leg = {waypoint_create(along, context), waypoint_create(along, context),
                     waypoint_create(along, context), waypoint_create(along, context),
                     waypoint_create(along, context), false};
    KV_TRY(set_out(along, &leg, context));
    void *walk = NULL;
    kv_status status = KV_OK;
    if (!leg.arrived) {
        status = along->strategy->begin(along->strategy_self, along->system, &along->leg, context,
                                        &walk);
    }
    while (status == KV_OK && !leg.arrived) {
        status = take_step(along, &leg, walk, context);
        if (status == KV_OK && !leg.arrived) {
            status = check_runaway(along, &leg, context);
        }
    }
    if (status == KV_FAILED && aim.kind == UNTIL_COLLAPSE && along->record.bifurcation) {
        kv_warn(context, NULL, "beyond the bifurcation the path has no maximum: %s",
                kv_last_failure(context));
        along->cut_short = true;
        return kv_system_move(along->system, NULL, kv_system_committed(along->system)->load_factor,
                              false, context);
    }
    return status == KV_OK ? KV_OK : explain_failure(along, &leg, context);
}
