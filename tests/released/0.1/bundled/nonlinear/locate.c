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
static const double small_reading[EVENTS] = {[ARRIVING] = 1e-10,
                                             [YIELDING] = 1e-5,
                                             [BREAKING] = 1e-5,
                                             [HOLDING] = 1e-5,
                                             [TWICE_SOFT] = 1e-4};
static const double nearly_level = 0.05;
static const double least_softness = 1e-6; /* of the first */
static const double narrow_bracket = 1e-9;
static const double limit_load_tolerance = 1e-8;
static const double plastic_slack = 500; /* a plastic maximum depends on the steps by far more */

waypoint *waypoint_create(const path *along, kv_context *context) {
    waypoint *point = KV_NEW(context, waypoint);
    point->increment = KV_ARRAY(context, double, along->corrector->count);
    return point;
}

void waypoint_copy(path *along, waypoint *to, const waypoint *from) {
    double *increment = to->increment;
    memmove(increment, from->increment, along->corrector->count * sizeof(double));
    *to = *from;
    to->increment = increment;
    along->on_trial = along->on_trial == to ? NULL : along->on_trial;
}

static kv_status read_arrival(path *along, double *reading, kv_context *context) {
    double value = kv_system_trial(along->system)->load_factor;
    if (along->aim.kind == UNTIL_PROBE) {
        KV_TRY(kv_system_read_probe(along->system, along->aim.probe, &value, context));
    }
    *reading = value - along->aim.value;
    return KV_OK;
}

double holding_stiffness(const path *along, const double *response) {
    const kv_state *trial = kv_system_trial(along->system);
    return trial->imposed_stiffness - kv_dot(along->corrector->count, trial->load_rate, response);
}

kv_status waypoint_read(path *along, waypoint *point, kv_context *context) {
    const kv_state *trial = kv_system_trial(along->system);
    double *response = along->corrector->response;
    KV_TRY(kv_path_response(along->system, response, context));
    const double rate = kv_dot(along->corrector->count, along->chord_normal, response);
    const double softness = fmax(sqrt(kv_leg_dot(along->system, &along->leg, response, response)),
                                 least_softness * along->first_softness);
    point->readings[TURNING] = copysign(
        along->leg.is_imposed ? 1 : along->first_softness / softness, rate + along->load_normal);
    point->readings[HOLDING] = holding_stiffness(along, response) / along->first_holding;
    KV_TRY(read_arrival(along, &point->readings[ARRIVING], context));
    for (event which = YIELDING; which <= BREAKING; which++) {
        if (along->watched[which]) {
            kv_peak peak;
            KV_TRY(kv_system_find_peak(along->system,
                                       which == YIELDING ? KV_YIELD_RATIO : KV_FAILURE_RATIO, &peak,
                                       context));
            point->readings[which] = peak.value - 1;
        }
    }
    if (along->watched[TWICE_SOFT]) {
        const double displacement = trial->unknowns[along->slope_equation] - along->slope_origin;
        const double ratio = displacement / (along->elastic_slope * trial->load_factor);
        point->readings[TWICE_SOFT] = trial->load_factor == 0 ? -0.5 : ratio / 2 - 1;
    }
    along->on_trial = point;
    return KV_OK;
}

kv_status step_adopt(path *along, waypoint *end, kv_context *context) {
    const kv_system *system = along->system;
    const kv_state *committed = kv_system_committed(system);
    const kv_state *trial = kv_system_trial(system);
    const size_t count = along->corrector->count;
    end->share = 1;
    end->load_factor = trial->load_factor;
    memcpy(end->increment, trial->unknowns, count * sizeof(double));
    kv_add_scaled(count, end->increment, -1, committed->unknowns);

    const double weight =
        along->leg.is_imposed ? 0 : 1 / (along->first_softness * along->first_softness);
    const double load_change = trial->load_factor - committed->load_factor;
    const double chord_squared =
        weight * kv_leg_dot(system, &along->leg, end->increment, end->increment) +
        load_change * load_change;
    if (!(chord_squared > 0)) {
        return kv_fail(context, "the strategy's step went nowhere");
    }
    kv_leg_normal(system, &along->leg, end->increment, weight / chord_squared, along->chord_normal);
    along->load_normal = load_change / chord_squared;
    KV_TRY(waypoint_read(along, end, context));

    /* Near a limit point the sign of the stiffness matters, and an older tangent can have it wrong.
     */
    const bool may_turn = kv_system_describe(system)->large_displacements &&
                          fabs(end->readings[TURNING]) < nearly_level;
    if (trial->has_tangent || !may_turn) {
        return KV_OK;
    }
    KV_TRY(kv_system_move(along->system, end->increment, end->load_factor, true, context));
    KV_TRY(kv_system_factorize(along->system, context));
    return waypoint_read(along, end, context);
}

kv_status waypoint_visit(path *along, const waypoint *point, kv_context *context) {
    if (along->on_trial == point) {
        return KV_OK;
    }
    along->on_trial = point;
    return kv_system_move(along->system, point->increment, point->load_factor, false, context);
}

static void predict_between(const path *along, const waypoint *a, const waypoint *b, double blend) {
    kv_corrector *corrector = along->corrector;
    for (size_t i = 0; i < corrector->count; i++) {
        corrector->increment[i] = a->increment[i] + blend * (b->increment[i] - a->increment[i]);
    }
    corrector->load_factor = a->load_factor + blend * (b->load_factor - a->load_factor);
    memcpy(corrector->normal, along->chord_normal, corrector->count * sizeof(double));
    corrector->load_normal = along->load_normal;
}

static kv_status correct_into(path *along, waypoint *point, kv_context *context) {
    kv_corrector *corrector = along->corrector;
    along->on_trial = NULL;
    KV_TRY(kv_correct(corrector, context));
    const double load_change =
        corrector->load_factor - kv_system_committed(along->system)->load_factor;
    memcpy(point->increment, corrector->increment, corrector->count * sizeof(double));
    point->load_factor = corrector->load_factor;
    point->share = kv_dot(corrector->count, along->chord_normal, point->increment) +
                   along->load_normal * load_change;
    return waypoint_read(along, point, context);
}

kv_status waypoint_between(path *along, const waypoint *a, const waypoint *b, waypoint *found,
                           kv_context *context) {
    predict_between(along, a, b, 0.5);
    return correct_into(along, found, context);
}

/* Regula falsi, with Anderson and Bjorck's rule: an end that stays put has its reading reduced. */
typedef struct bracket {
    event which;
    waypoint *ends[2];
    double weights[2];
    int last_moved;
    double least_reading; /* that counts as zero */
} bracket;

static bracket bracket_create(path *along, event which, const waypoint *before,
                              const waypoint *after, kv_context *context) {
    bracket within = {which,
                      {waypoint_create(along, context), waypoint_create(along, context)},
                      {before->readings[which], after->readings[which]},
                      -1,
                      small_reading[which]};
    waypoint_copy(along, within.ends[0], before);
    waypoint_copy(along, within.ends[1], after);
    if (which == ARRIVING) {
        within.least_reading *= fabs(within.weights[0]) + fabs(along->aim.value);
    }
    return within;
}

static kv_status narrow(path *along, bracket *within, waypoint *found, kv_context *context) {
    const double blend = within->weights[0] / (within->weights[0] - within->weights[1]);
    predict_between(along, within->ends[0], within->ends[1], fmax(fmin(blend, 1), 0));
    kv_status status = correct_into(along, found, context);
    if (status == KV_RETRY) {
        predict_between(along, within->ends[0], within->ends[1], blend < 0.5 ? 0.6 : 0.4);
        status = correct_into(along, found, context);
    }
    KV_TRY(status);
    const double reading = found->readings[within->which];
    const int side = (reading > 0) == (within->weights[1] > 0);
    waypoint_copy(along, within->ends[side], found);
    if (side == within->last_moved) {
        const double gain = 1 - reading / within->weights[side];
        within->weights[1 - side] *= gain > 0 && within->which != TURNING ? gain : 0.5;
    }
    within->weights[side] = reading;
    within->last_moved = side;
    return KV_OK;
}

static bool is_found(const path *along, const bracket *within, const waypoint *found) {
    const double width = within->ends[1]->share - within->ends[0]->share;
    const double reading = fabs(found->readings[within->which]);
    if (within->which != TURNING) {
        return reading <= within->least_reading || width <= narrow_bracket;
    }
    /* The load cannot change by more than its slope times the way that is left. */
    const double way =
        kv_path_norm(along->system, within->ends[1]->increment) / along->first_softness;
    const double slack = kv_system_describe(along->system)->path_dependent ? plastic_slack : 1;
    return reading * width * way <= slack * limit_load_tolerance * fabs(found->load_factor) &&
           (reading < 1e-5 || width < slack * 1e-4);
}

static kv_status search(path *along, bracket *within, waypoint *found, kv_context *context) {
    for (int attempt = 0; attempt < MOST_TRIES; attempt++) {
        KV_TRY(narrow(along, within, found, context));
        if (is_found(along, within, found)) {
            return KV_OK;
        }
    }
    return kv_retry(context, "the search did not close in");
}

/* For a limit point the end whose load went furthest, and otherwise the one nearer to zero. */
static const waypoint *better_end(const path *along, const bracket *within) {
    const waypoint *a = within->ends[0];
    const waypoint *b = within->ends[1];
    if (within->which == TURNING) {
        return along->heading * (a->load_factor - b->load_factor) > 0 ? a : b;
    }
    return fabs(a->readings[within->which]) < fabs(b->readings[within->which]) ? a : b;
}

kv_status locate_event(path *along, event which, const waypoint *before, const waypoint *after,
                       waypoint *found, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    bracket within = bracket_create(along, which, before, after, scratch);
    kv_status status = search(along, &within, found, context);
    if (status == KV_RETRY && which != ARRIVING) {
        const double low = within.ends[0]->load_factor;
        const double high = within.ends[1]->load_factor;
        if (fabs(high - low) > 1e-4 * fabs(high)) {
            kv_warn(context, NULL,
                    "%s could not be located more closely than between the load factors %g and %g",
                    which == TURNING ? "a limit point" : "a change in the response", low, high);
        }
        waypoint_copy(along, found, better_end(along, &within));
        status = KV_OK;
    }
    kv_context_close(scratch);
    return status;
}

/* Prescribes the goal itself, which meets it exactly. Near a limit point that can fail, or find
 * the goal on another stretch of the path. */
static kv_status land(path *along, const bracket *within, waypoint *found, kv_context *context) {
    const waypoint *a = within->ends[0];
    const waypoint *b = within->ends[1];
    const kv_leg *leg = &along->leg;
    kv_corrector *corrector = along->corrector;
    predict_between(along, a, b,
                    a->readings[ARRIVING] / (a->readings[ARRIVING] - b->readings[ARRIVING]));
    if (leg->goal == KV_GOAL_LOAD) {
        corrector->load_factor = leg->value;
    } else {
        corrector->increment[leg->equation] =
            leg->value - kv_system_committed(along->system)->unknowns[leg->equation];
    }
    kv_corrector_fix(corrector, leg->goal == KV_GOAL_LOAD ? KV_NONE : leg->equation);
    KV_TRY(correct_into(along, found, context));
    const double margin = 0.01 * (b->share - a->share) + 1e-4;
    const bool has_path = isfinite(along->strategy->tolerance(along->strategy_self));
    if (has_path && (found->share < a->share - margin || found->share > b->share + margin)) {
        return kv_retry(context, "the goal was met off the path");
    }
    return KV_OK;
}

kv_status locate_goal(path *along, const waypoint *before, const waypoint *after, waypoint *found,
                      kv_context *context) {
    if (along->leg.goal == KV_GOAL_OTHER) {
        return locate_event(along, ARRIVING, before, after, found, context);
    }
    bracket within = bracket_create(along, ARRIVING, before, after, context);
    kv_status status = land(along, &within, found, context);
    for (int attempt = 0; status == KV_RETRY && attempt < MOST_TRIES; attempt++) {
        KV_TRY(narrow(along, &within, found, context));
        status = land(along, &within, found, context);
    }
    return status;
}
