/* Free play: where springs are open and members slack, the structure moves at a steady load, or
 * falls, until one of them catches it. No strategy can tell that from collapse, so the analysis
 * crosses it in one step of its own. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>

/* A leg's first step should strain the structure by about this share of its size. It must stand out
 * from the loads so far, and stay well short of the goal. */
static const double first_motion = 2e-6;
static const double first_guess = 1e-3;
static const double least_load = 1e-6;
static const double most_of_way = 1e-2;
static const double retreat = 30;
enum { MOST_GUESSES = 10 };

/* A prescribed displacement meets no resistance below this share of its own stiffness. */
static const double least_holding = 1e-9;

/* A leap goes beyond the load at which the stiffness was lost, by this share of the loads or more.
 */
static const double least_margin = 1e-3;
static const double margin_growth = 4;
enum { MARGINS = 4 };

static const double no_jump = 5;        /* times the motion that the tangent predicts */
static const double caught_share = 0.5; /* of the work of the added load */

/* ---- At the start of a leg ---- */

static double way_to_goal(const path *path) {
    return path->aim.kind == UNTIL_LOAD
               ? fabs(path->aim.value - kv_system_committed(path->system)->load_factor)
               : INFINITY;
}

/* Tries changes of the load until one is small, but no mere rounding. */
static kv_status find_first_step(path *path, double heading, double *change, descent_end *end,
                                 kv_context *context) {
    kv_system *system = path->system;
    kv_corrector *corrector = path->corrector;
    const kv_state *trial = kv_system_trial(system);
    const double start = kv_system_committed(system)->load_factor;
    double most = most_of_way * way_to_goal(path);
    *change = fmin(first_guess * fmax(fabs(start), 1), most);
    KV_TRY(kv_system_move(system, NULL, start + heading * *change, false, context));
    const double least = *change * least_load / fmax(trial->error, least_load * least_load);
    for (int guess = 1;; guess++) {
        KV_TRY(descend(system, start + heading * *change, corrector->increment, end, context));
        double better = *change / retreat;
        if (*end == COMES_TO_REST) {
            KV_TRY(kv_path_response(system, corrector->response, context));
            better = first_motion * kv_system_describe(system)->extent /
                     fmax(leading_motion(system, corrector->response), trial->imposed_motion);
        } else {
            most = better;
        }
        better = fmin(fmax(better, least), most);
        const bool is_final = *end == COMES_TO_REST
                                  ? !isfinite(better) || fabs(log10(better / *change)) < 1
                                  : better < least;
        if (is_final || guess == MOST_GUESSES) {
            return KV_OK;
        }
        *change = better;
    }
}

/* Under prescribed displacements, play is a stretch of the load factor. */
static kv_status push_through(path *path, double change, descent_end *end, kv_context *context) {
    kv_system *system = path->system;
    kv_corrector *corrector = path->corrector;
    const kv_state *trial = kv_system_trial(system);
    while (*end == COMES_TO_REST && trial->imposed_stiffness > 0 &&
           reaction_stiffness(path, corrector->response) <
               least_holding * trial->imposed_stiffness) {
        change *= 1.5;
        KV_TRY(descend(system, kv_system_committed(system)->load_factor + change,
                       corrector->increment, end, context));
        KV_TRY(kv_path_response(system, corrector->response, context));
        *end = trial->largest_translation > kv_system_describe(system)->extent ? RUNS_AWAY : *end;
    }
    return KV_OK;
}

kv_status play_take_up(path *path, double heading, descent_end *end, kv_context *context) {
    double change = 0;
    path->on_trial = NULL;
    KV_TRY(find_first_step(path, heading, &change, end, context));
    if (path->aim.kind == UNTIL_COLLAPSE && !kv_system_describe(path->system)->has_forces) {
        KV_TRY(push_through(path, change, end, context));
    }
    path->corrector->load_factor = kv_system_trial(path->system)->load_factor;
    return KV_OK;
}

/* ---- On the way ---- */

typedef struct leap {
    const waypoint *start;
    const waypoint *end; /* of the strategy's step; NULL if it found none */
    contacts loose;      /* at that end */
} leap;

/* The work of those contacts that were open in one of two earlier states. */
static double catching_work(const contacts *start, const contacts *loose, const contacts *end) {
    double work = 0;
    for (size_t i = 0; i < end->count; i++) {
        const contact *now = &end->items[i];
        if (start->items[i].force == 0 || loose->items[i].force == 0) {
            work +=
                now->force * fmax(fabs(now->motion), fabs(now->motion - start->items[i].motion));
        }
    }
    return work;
}

/* Whether the trial state continues the path. A snap of the structure itself does not, even if some
 * contact happens to close in it. */
static kv_status judge_leap(const path *path, const leap *leap, double margin, bool *continues,
                            kv_context *context) {
    kv_system *system = path->system;
    const kv_state *trial = kv_system_trial(system);
    const double *increment = path->corrector->increment;
    const double change = fabs(trial->load_factor - leap->start->load_factor);
    const double softness = path->first_softness / fabs(leap->start->readings[LIMIT_POINT]);
    const bool is_near = kv_path_norm(system, increment) < no_jump * softness * change;
    const bool is_goal = path->aim.kind == UNTIL_LOAD && trial->load_factor == path->aim.value;
    const double load_work =
        margin * fabs(kv_dot(path->corrector->count, trial->load_rate, increment));
    contacts now;
    KV_TRY(contacts_read(system, &now, context));
    const double work =
        catching_work(&path->contacts, leap->end ? &leap->loose : &path->contacts, &now);
    *continues = work > caught_share * load_work || (is_near && (work > 0 || !leap->end)) ||
                 (is_goal && (is_near || !path->options.large_displacements));
    return KV_OK;
}

static kv_status try_margins(path *path, const leap *leap, descent_end *end, kv_context *context) {
    const double heading = path->heading;
    const double start = leap->start->load_factor;
    const double furthest =
        heading * fmax(heading * start, heading * (leap->end ? leap->end->load_factor : start));
    const double goal = path->aim.kind == UNTIL_LOAD ? heading * path->aim.value : INFINITY;
    double margin = least_margin * fmax(fabs(furthest), path->largest_load);
    for (int attempt = 0; attempt < MARGINS; attempt++) {
        const double load_factor = heading * fmin(heading * furthest + margin, goal);
        bool continues = false;
        KV_TRY(descend(path->system, load_factor, path->corrector->increment, end, context));
        if (*end != COMES_TO_REST) {
            *end = *end == RUNS_AWAY && attempt > 0 ? RUNS_AWAY_LATER : *end;
            return KV_OK;
        }
        KV_TRY(judge_leap(path, leap, margin, &continues, context));
        if (continues) {
            return KV_OK;
        }
        margin *= margin_growth;
    }
    *end = UNDECIDED;
    return KV_OK;
}

kv_status play_leap(path *path, const waypoint *start, const waypoint *end, descent_end *outcome,
                    kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    leap leap = {start, end, {0}};
    kv_status status = end ? contacts_read(path->system, &leap.loose, scratch) : KV_OK;
    path->on_trial = NULL;
    status = status == KV_OK ? try_margins(path, &leap, outcome, scratch) : status;
    kv_context_close(scratch);
    return status;
}
