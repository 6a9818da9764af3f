/* The steps of a leg, where springs or members act one way.
 *
 * A strategy's step that loses its stiffness may have met free play or collapse, and a descent
 * under a little more load tells which. As contacts open and close, the leg sets out again with the
 * measures of the structure that it has become. */
#include "leg.h"

#include <math.h>
#include <string.h>

/* Contacts that change the elastic stiffness by this factor make it another structure. */
static const double other_stiffness = 3;
static const double sudden_loss = 30; /* of stiffness in one step, which may be all of it */

/* A footing nears its overturning load ever more slowly. It is there once it has moved by this
 * share of the structure's size, and as much motion again would add this share of the load. */
static const double tipping_motion = 0.01;
static const double tipping_gain = 2e-3;

/* ---- A step ---- */

/* Once a step is committed. Leaves the elastic tangent if the leg has to set out again. */
static kv_status note_contacts(path *path, leg_state *leg, const contacts *now, bool has_switched,
                               kv_context *context) {
    kv_system *system = path->system;
    const double load_factor = kv_system_committed(system)->load_factor;
    memcpy(path->contacts.items, now->items, now->count * sizeof(contact));
    path->largest_load = fmax(path->largest_load, fabs(load_factor));
    const bool is_rising = path->heading * leg->end->readings[LIMIT_POINT] > PLATEAU;
    if (leg->arrived || !leg->may_have_play || !is_rising || !(has_switched || leg->has_changed)) {
        return KV_OK;
    }
    path->on_trial = NULL;
    KV_TRY(kv_system_move(system, NULL, load_factor, true, context));
    KV_TRY(kv_system_factorize(system, context));
    KV_TRY(kv_path_response(system, path->corrector->response, context));
    const double ratio = kv_path_norm(system, path->corrector->response) / path->leg.softness;
    leg->has_changed |= kv_system_describe(system)->has_forces &&
                        (ratio < 1 / other_stiffness ||
                         (ratio > other_stiffness && !path->options.large_displacements));
    return KV_OK;
}

static kv_status pass_step_with_contacts(path *path, leg_state *leg, kv_context *context) {
    contacts now;
    kv_context *scratch = kv_context_open(context);
    KV_TRY(waypoint_visit(path, leg->end, context));
    KV_TRY(contacts_read(path->system, &now, scratch));
    const bool has_switched = contacts_differ(&path->contacts, &now);
    path->watched[TWICE_ELASTIC_SLOPE] &= !has_switched; /* there is no one elastic slope */
    KV_TRY(pass_step(path, leg, context));
    KV_TRY(note_contacts(path, leg, &now, has_switched, context));
    kv_context_close(scratch);
    return KV_OK;
}

/* Takes the trial state, at which a descent has come to rest, as the end of a step. Play strains
 * nothing, so the step need not be taken in parts. */
static kv_status pass_descent(path *path, leg_state *leg, kv_context *context) {
    double share = 1;
    KV_TRY(kv_system_check_step(path->system, 1, &share, context));
    KV_TRY(step_adopt(path, leg->end, context));
    leg->has_changed = true;
    return pass_step_with_contacts(path, leg, context);
}

static kv_status has_just_lost_stiffness(const path *path, const leg_state *leg, bool *has_lost,
                                         kv_context *context) {
    KV_TRY(has_negative_pivot(path->system, has_lost, context));
    const double before = path->heading * leg->start->readings[LIMIT_POINT];
    const double after = path->heading * leg->end->readings[LIMIT_POINT];
    *has_lost = before > PLATEAU && (*has_lost || after <= fmax(PLATEAU, before / sudden_loss));
    return KV_OK;
}

/* The measures follow the elastic stiffness, so a reading near 1 means that the rest has lifted
 * off. */
static bool is_tipping(const path *path, const waypoint *end) {
    const kv_system_info *info = kv_system_describe(path->system);
    const kv_state *trial = kv_system_trial(path->system);
    const double stiffness = path->heading * end->readings[LIMIT_POINT];
    const double gain =
        stiffness * kv_path_norm(path->system, trial->unknowns) / path->first_softness;
    return !info->large_displacements && info->has_forces && stiffness > 1 / sudden_loss &&
           trial->largest_translation > tipping_motion * info->extent &&
           gain < tipping_gain * path->heading * end->load_factor;
}

static void call_level(const path *path, waypoint *point) {
    double *stiffness = &point->readings[LIMIT_POINT];
    *stiffness = path->heading * fmin(path->heading * *stiffness, PLATEAU);
}

/* No step is left, and a little more load finds nothing to stop the structure. */
static kv_status give_way(path *path, leg_state *leg, kv_context *context) {
    leg->start->readings[LIMIT_POINT] = 0;
    if (path->aim.kind != UNTIL_COLLAPSE) {
        return kv_fail(context, "the structure collapses there");
    }
    leg->arrived = true;
    KV_TRY(kv_system_move(path->system, NULL, leg->start->load_factor, true, context));
    KV_TRY(kv_system_factorize(path->system, context));
    return screen_state(path, true, context);
}

static kv_status replace_failed_step(path *path, leg_state *leg, kv_context *context) {
    const char *reason = kv_format(context, "%s", kv_last_failure(context));
    descent_end outcome = UNDECIDED;
    KV_TRY(play_leap(path, leg->start, NULL, &outcome, context));
    if (outcome != COMES_TO_REST && outcome != RUNS_AWAY) {
        return kv_fail(context, "%s", reason);
    }
    return outcome == COMES_TO_REST ? pass_descent(path, leg, context)
                                    : give_way(path, leg, context);
}

kv_status take_step_with_contacts(path *path, leg_state *leg, kv_context *context) {
    const kv_status status = advance(path, leg, context);
    if (status != KV_OK) {
        return status == KV_FAILED ? replace_failed_step(path, leg, context) : status;
    }
    bool is_loose = false;
    KV_TRY(step_adopt(path, leg->end, context));
    if (is_tipping(path, leg->end)) {
        call_level(path, leg->end);
    }
    KV_TRY(has_just_lost_stiffness(path, leg, &is_loose, context));
    descent_end outcome = UNDECIDED;
    if (is_loose) {
        KV_TRY(play_leap(path, leg->start, leg->end, &outcome, context));
        if (outcome == COMES_TO_REST) {
            return pass_descent(path, leg, context);
        }
        KV_TRY(return_to_end(path, leg, context));
        KV_TRY(kv_system_factorize(path->system, context));
        KV_TRY(kv_path_response(path->system, path->corrector->response, context));
    }
    if (outcome == RUNS_AWAY) {
        call_level(path, leg->end);
    }
    KV_TRY(examine_step(path, leg, context));
    KV_TRY(pass_step_with_contacts(path, leg, context));
    /* With small displacements the path only softens from here on. */
    const bool is_beyond_reach =
        outcome != UNDECIDED && path->aim.kind == UNTIL_LOAD && !path->options.large_displacements;
    return is_beyond_reach && is_on_plateau(leg) && !leg->arrived ? give_way(path, leg, context)
                                                                  : KV_OK;
}

/* ---- The first step ---- */

/* How the goal's probe differs between a little more load and a little less. */
static kv_status probe_rate_with_play(path *path, double at_start, double *rate,
                                      kv_context *context) {
    *rate = 0;
    for (int heading = -1; heading <= 1; heading += 2) {
        descent_end end = UNDECIDED;
        double reading = at_start;
        KV_TRY(play_take_up(path, heading, &end, context));
        KV_TRY(end == COMES_TO_REST ? read_arrival(path, &reading, context) : KV_OK);
        *rate += heading * reading;
    }
    return KV_OK;
}

kv_status take_up_play(path *path, leg_state *leg, kv_context *context) {
    kv_system *system = path->system;
    const double start = kv_system_committed(system)->load_factor;
    double offset = start - path->aim.value;
    double rate = 1;
    bool is_unstable = !isnan(path->record.unstable_from);
    if (!is_unstable && !isnan(path->record.first_limit)) {
        KV_TRY(kv_system_factorize(system, context));
        KV_TRY(has_negative_pivot(system, &is_unstable, context));
    }
    leg->may_have_play = !is_unstable;
    KV_TRY(contacts_read(system, &path->contacts, context));
    KV_TRY(path->aim.kind == UNTIL_PROBE ? read_arrival(path, &offset, context) : KV_OK);
    if (is_unstable || (offset == 0 && path->aim.kind != UNTIL_COLLAPSE)) {
        return KV_OK;
    }
    KV_TRY(path->aim.kind == UNTIL_PROBE ? probe_rate_with_play(path, offset, &rate, context)
                                         : KV_OK);
    describe_goal(path);
    KV_TRY(choose_direction(path, rate, offset, context));
    descent_end end = UNDECIDED;
    KV_TRY(play_take_up(path, path->heading, &end, context));
    if (end == RUNS_AWAY && leg->is_first) {
        return kv_fail(context, "under the least load it lifts off, tips over or goes slack");
    }
    if (end != COMES_TO_REST) {
        leg->may_have_play = isnan(path->record.first_limit);
        return kv_system_move(system, NULL, start, true, context);
    }
    KV_TRY(kv_leg_find_response(system, &path->leg, context));
    path->first_softness = leg->is_first ? path->leg.softness : path->first_softness;
    path->first_holding = leg->is_first ? NAN : path->first_holding;
    KV_TRY(kv_system_move(system, NULL, start, false, context));
    leg->start->load_factor = start;
    leg->start->time = path->start_time;
    KV_TRY(waypoint_read(path, leg->start, context));
    path->on_trial = NULL;
    leg->has_heading = true;
    KV_TRY(kv_system_move(system, path->corrector->increment, path->corrector->load_factor, true,
                          context));
    KV_TRY(kv_system_factorize(system, context));
    return pass_descent(path, leg, context);
}
