/* Finding events inside a step.
 *
 * States within a step are reached from its start in one increment, on planes normal to its chord.
 * That makes each reading a function of the share of the chord, whose root is then bracketed. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_TRIES = 40 };

/* An event is found when its reading is this small, or its bracket this narrow. */
static const double small_reading[EVENTS] = {[GOAL] = 1e-10,
                                             [FIRST_YIELD] = 1e-5,
                                             [FIRST_PLY_FAILURE] = 1e-5,
                                             [FIRST_FIBRE_FAILURE] = 1e-5,
                                             [REACTION_PEAK] = 1e-5,
                                             [TWICE_ELASTIC_SLOPE] = 1e-4};
static const double nearly_level = 0.05;
static const double least_softness = 1e-6; /* of the first */
static const double long_chord = 0.01;     /* of the elastic displacement under the load */
static const double narrow_bracket = 1e-9;
static const double limit_load_tolerance = 1e-8;
static const double plastic_slack = 500; /* a plastic maximum depends on the steps by far more */

waypoint *waypoint_create(const path *path, kv_context *context) {
    waypoint *point = KV_NEW(context, waypoint);
    point->increment = KV_ARRAY(context, double, path->corrector->count);
    return point;
}

void waypoint_copy(path *path, waypoint *to, const waypoint *from) {
    double *increment = to->increment;
    memmove(increment, from->increment, path->corrector->count * sizeof(double));
    *to = *from;
    to->increment = increment;
    path->on_trial = path->on_trial == to ? NULL : path->on_trial;
}

kv_status read_arrival(path *path, double *reading, kv_context *context) {
    double value = kv_system_trial(path->system)->load_factor;
    if (path->aim.kind == UNTIL_PROBE) {
        KV_TRY(kv_system_read_probe(path->system, path->aim.probe, &value, context));
    }
    *reading = path->aim.duration > 0
                   ? kv_system_trial(path->system)->time - (path->start_time + path->aim.duration)
                   : value - path->aim.value;
    return KV_OK;
}

double reaction_stiffness(const path *path, const double *response) {
    const kv_state *trial = kv_system_trial(path->system);
    return trial->imposed_stiffness - kv_dot(path->corrector->count, trial->load_rate, response);
}

/* At a row of a material's table, more heat may start to move the structure the other way. That is
 * no maximum, since it stays stable. */
static kv_status pass_over_kink(const path *path, double *stiffness, kv_context *context) {
    const kv_system_info *info = kv_system_describe(path->system);
    size_t unstable = KV_NONE;
    if (info->softens_with_heat && info->large_displacements && path->heading * *stiffness < 0 &&
        isnan(path->record.first_limit)) {
        KV_TRY(kv_system_inertia(path->system, &unstable, context));
    }
    *stiffness = unstable == 0 ? -*stiffness : *stiffness;
    return KV_OK;
}

kv_status waypoint_read(path *path, waypoint *point, kv_context *context) {
    const kv_state *trial = kv_system_trial(path->system);
    double *response = path->corrector->response;
    KV_TRY(kv_path_response(path->system, response, context));
    const double rate = kv_dot(path->corrector->count, path->chord_normal, response);
    const double softness = fmax(sqrt(kv_leg_dot(path->system, &path->leg, response, response)),
                                 least_softness * path->first_softness);
    point->readings[LIMIT_POINT] = copysign(
        path->leg.is_imposed ? 1 : path->first_softness / softness, rate + path->load_normal);
    if (path->aim.duration > 0) {
        point->readings[LIMIT_POINT] = path->heading; /* time does not turn back */
    }
    KV_TRY(pass_over_kink(path, &point->readings[LIMIT_POINT], context));
    point->readings[REACTION_PEAK] = reaction_stiffness(path, response) / path->first_holding;
    KV_TRY(read_arrival(path, &point->readings[GOAL], context));
    static const char *const ratios[] = {KV_YIELD_RATIO, KV_FAILURE_RATIO, KV_FIBRE_RATIO};
    for (event which = FIRST_YIELD; which <= FIRST_FIBRE_FAILURE; which++) {
        if (path->watched[which]) {
            kv_peak peak;
            KV_TRY(kv_system_find_peak(path->system, ratios[which - FIRST_YIELD], &peak, context));
            point->readings[which] = peak.value - 1;
        }
    }
    if (path->watched[TWICE_ELASTIC_SLOPE]) {
        const double displacement = trial->unknowns[path->slope_equation] - path->slope_origin;
        const double ratio = displacement / (path->elastic_slope * trial->load_factor);
        point->readings[TWICE_ELASTIC_SLOPE] = trial->load_factor == 0 ? -0.5 : ratio / 2 - 1;
    }
    path->on_trial = point;
    return KV_OK;
}

/* A tangent can hide a plateau: by the least slope of a plastic material in a very short hinge, or
 * by rounding beside a rigid member. The chord of the latest steps then shows it, since with small
 * displacements the path only softens. `way` is the elastic load for the step's displacement. */
static void trust_level_chord(path *path, waypoint *end, double way) {
    const kv_system_info *info = kv_system_describe(path->system);
    const double long_way = long_chord * fabs(end->load_factor);
    const double rise = fabs(end->load_factor - path->level_load);
    double *stiffness = &end->readings[LIMIT_POINT];
    path->level_way += way;
    if (!info->path_dependent || info->large_displacements ||
        rise > PLATEAU * fmax(path->level_way, long_way)) {
        path->level_load = end->load_factor;
        path->level_way = 0;
    } else if (path->level_way > long_way && fabs(*stiffness) > PLATEAU) {
        *stiffness = copysign(rise / path->level_way, *stiffness);
    }
}

/* The square of a step's displacement, as a load factor that would cause it elastically. */
static double way_squared(const path *path, const double *increment, double *weight) {
    const bool counts = !path->leg.is_imposed && path->aim.duration == 0;
    *weight = counts ? 1 / (path->first_softness * path->first_softness) : 0;
    return *weight * kv_leg_dot(path->system, &path->leg, increment, increment);
}

kv_status find_chord(path *path, double *increment, kv_context *context) {
    const kv_state *committed = kv_system_committed(path->system);
    const kv_state *trial = kv_system_trial(path->system);
    memcpy(increment, trial->unknowns, path->corrector->count * sizeof(double));
    kv_add_scaled(path->corrector->count, increment, -1, committed->unknowns);
    /* Where time leads, each state is found at a given load. */
    const double load_change =
        path->aim.duration > 0 ? 1 : trial->load_factor - committed->load_factor;
    double weight = 0;
    const double chord_squared = way_squared(path, increment, &weight) + load_change * load_change;
    if (!(chord_squared > 0)) {
        return kv_fail(context, "the strategy's step went nowhere");
    }
    kv_leg_normal(path->system, &path->leg, increment, weight / chord_squared, path->chord_normal);
    path->load_normal = load_change / chord_squared;
    return KV_OK;
}

kv_status step_adopt(path *path, waypoint *end, kv_context *context) {
    const kv_system *system = path->system;
    const kv_state *trial = kv_system_trial(system);
    double weight = 0;
    end->share = 1;
    end->load_factor = trial->load_factor;
    end->time = trial->time;
    KV_TRY(find_chord(path, end->increment, context));
    KV_TRY(waypoint_read(path, end, context));
    trust_level_chord(path, end, sqrt(way_squared(path, end->increment, &weight)));

    /* Near a limit point the sign of the stiffness matters, and an older tangent can have it wrong.
     */
    const bool may_turn = kv_system_describe(system)->large_displacements &&
                          fabs(end->readings[LIMIT_POINT]) < nearly_level;
    if (trial->has_tangent || !may_turn) {
        return KV_OK;
    }
    KV_TRY(kv_system_move(path->system, end->increment, end->load_factor, true, context));
    KV_TRY(kv_system_factorize(path->system, context));
    return waypoint_read(path, end, context);
}

kv_status waypoint_visit(path *path, const waypoint *point, kv_context *context) {
    if (path->on_trial == point) {
        return KV_OK;
    }
    path->on_trial = point;
    kv_system_set_time(path->system, point->time);
    return kv_system_move(path->system, point->increment, point->load_factor, false, context);
}

/* Gives the share of the chord that is predicted. */
static double predict_between(const path *path, const waypoint *a, const waypoint *b,
                              double blend) {
    kv_corrector *corrector = path->corrector;
    for (size_t i = 0; i < corrector->count; i++) {
        corrector->increment[i] = a->increment[i] + blend * (b->increment[i] - a->increment[i]);
    }
    corrector->load_factor = a->load_factor + blend * (b->load_factor - a->load_factor);
    memcpy(corrector->normal, path->chord_normal, corrector->count * sizeof(double));
    corrector->load_normal = path->load_normal;
    kv_system_set_time(path->system, a->time + blend * (b->time - a->time));
    return a->share + blend * (b->share - a->share);
}

static kv_status correct_into(path *path, double predicted_share, waypoint *point,
                              kv_context *context) {
    kv_corrector *corrector = path->corrector;
    path->on_trial = NULL;
    KV_TRY(kv_correct(corrector, context));
    const double load_change =
        corrector->load_factor - kv_system_committed(path->system)->load_factor;
    memcpy(point->increment, corrector->increment, corrector->count * sizeof(double));
    point->load_factor = corrector->load_factor;
    point->time = kv_system_trial(path->system)->time;
    point->share = path->aim.duration > 0
                       ? predicted_share
                       : kv_dot(corrector->count, path->chord_normal, point->increment) +
                             path->load_normal * load_change;
    return waypoint_read(path, point, context);
}

kv_status waypoint_between(path *path, const waypoint *a, const waypoint *b, waypoint *found,
                           kv_context *context) {
    return correct_into(path, predict_between(path, a, b, 0.5), found, context);
}

/* Regula falsi, with Anderson and Bjorck's rule: an end that stays put has its reading reduced. */
typedef struct bracket {
    event which;
    waypoint *ends[2];
    double weights[2];
    int last_moved;
    double least_reading; /* that counts as zero */
} bracket;

static bracket bracket_create(path *path, event which, const waypoint *before,
                              const waypoint *after, kv_context *context) {
    bracket bracket = {which,
                       {waypoint_create(path, context), waypoint_create(path, context)},
                       {before->readings[which], after->readings[which]},
                       -1,
                       small_reading[which]};
    waypoint_copy(path, bracket.ends[0], before);
    waypoint_copy(path, bracket.ends[1], after);
    if (which == GOAL) {
        bracket.least_reading *= fabs(bracket.weights[0]) + fabs(path->aim.value);
    }
    return bracket;
}

static kv_status narrow(path *path, bracket *bracket, waypoint *found, kv_context *context) {
    const double blend = bracket->weights[0] / (bracket->weights[0] - bracket->weights[1]);
    double share =
        predict_between(path, bracket->ends[0], bracket->ends[1], fmax(fmin(blend, 1), 0));
    kv_status status = correct_into(path, share, found, context);
    if (status == KV_RETRY) {
        share = predict_between(path, bracket->ends[0], bracket->ends[1], blend < 0.5 ? 0.6 : 0.4);
        status = correct_into(path, share, found, context);
    }
    KV_TRY(status);
    const double reading = found->readings[bracket->which];
    const int side = (reading > 0) == (bracket->weights[1] > 0);
    waypoint_copy(path, bracket->ends[side], found);
    if (side == bracket->last_moved) {
        const double gain = 1 - reading / bracket->weights[side];
        bracket->weights[1 - side] *= gain > 0 && bracket->which != LIMIT_POINT ? gain : 0.5;
    }
    bracket->weights[side] = reading;
    bracket->last_moved = side;
    return KV_OK;
}

static bool is_found(const path *path, const bracket *bracket, const waypoint *found) {
    const double width = bracket->ends[1]->share - bracket->ends[0]->share;
    const double reading = fabs(found->readings[bracket->which]);
    if (bracket->which != LIMIT_POINT) {
        return reading <= bracket->least_reading || width <= narrow_bracket;
    }
    /* The load cannot change by more than its slope times the way that is left. */
    const double way =
        kv_path_norm(path->system, bracket->ends[1]->increment) / path->first_softness;
    const double slack = kv_system_describe(path->system)->path_dependent ? plastic_slack : 1;
    return reading * width * way <= slack * limit_load_tolerance * fabs(found->load_factor) &&
           (reading < 1e-5 || width < slack * 1e-4);
}

static kv_status search(path *path, bracket *bracket, waypoint *found, kv_context *context) {
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
        KV_TRY(narrow(path, bracket, found, context));
        if (is_found(path, bracket, found)) {
            return KV_OK;
        }
    }
    return kv_retry(context, "the search did not close in");
}

/* For a limit point the end whose load went furthest, and otherwise the one nearer to zero. */
static const waypoint *better_end(const path *path, const bracket *bracket) {
    const waypoint *a = bracket->ends[0];
    const waypoint *b = bracket->ends[1];
    if (bracket->which == LIMIT_POINT) {
        return path->heading * (a->load_factor - b->load_factor) > 0 ? a : b;
    }
    return fabs(a->readings[bracket->which]) < fabs(b->readings[bracket->which]) ? a : b;
}

kv_status locate_event(path *path, event which, const waypoint *before, const waypoint *after,
                       waypoint *found, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    bracket bracket = bracket_create(path, which, before, after, scratch);
    kv_status status = search(path, &bracket, found, context);
    if (status == KV_RETRY && which != GOAL) {
        const double low = bracket.ends[0]->load_factor;
        const double high = bracket.ends[1]->load_factor;
        if (fabs(high - low) > 1e-4 * fabs(high)) {
            kv_warn(context, NULL,
                    "%s could not be located more closely than between the load factors %g and %g",
                    which == LIMIT_POINT ? "a limit point" : "a change in the response", low, high);
        }
        waypoint_copy(path, found, better_end(path, &bracket));
        status = KV_OK;
    }
    kv_context_close(scratch);
    return status;
}

/* Prescribes the goal itself, which meets it exactly. Near a limit point that can fail, or find
 * the goal on another stretch of the path. */
static kv_status land(path *path, const bracket *bracket, waypoint *found, kv_context *context) {
    const waypoint *a = bracket->ends[0];
    const waypoint *b = bracket->ends[1];
    const kv_leg *leg = &path->leg;
    kv_corrector *corrector = path->corrector;
    const double share =
        predict_between(path, a, b, a->readings[GOAL] / (a->readings[GOAL] - b->readings[GOAL]));
    if (leg->goal == KV_GOAL_LOAD) {
        corrector->load_factor = leg->value;
    } else {
        corrector->increment[leg->equation] =
            leg->value - kv_system_committed(path->system)->unknowns[leg->equation];
    }
    kv_corrector_fix(corrector, leg->goal == KV_GOAL_LOAD ? KV_NONE : leg->equation);
    KV_TRY(correct_into(path, share, found, context));
    const double margin = 0.01 * (b->share - a->share) + 1e-4;
    const bool has_path = isfinite(path->strategy->tolerance(path->strategy_self));
    if (has_path && (found->share < a->share - margin || found->share > b->share + margin)) {
        return kv_retry(context, "the goal was met off the path");
    }
    return KV_OK;
}

kv_status locate_goal(path *path, const waypoint *before, const waypoint *after, waypoint *found,
                      kv_context *context) {
    if (path->leg.goal == KV_GOAL_OTHER) {
        return locate_event(path, GOAL, before, after, found, context);
    }
    bracket bracket = bracket_create(path, GOAL, before, after, context);
    kv_status status = land(path, &bracket, found, context);
    for (int attempt = 0; status == KV_RETRY && attempt < MOST_TRIES; attempt++) {
        KV_TRY(narrow(path, &bracket, found, context));
        status = land(path, &bracket, found, context);
    }
    return status;
}
