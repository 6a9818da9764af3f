/* Each step solves with the springs and members that act so far, which is Newton's method. The
 * potential energy is convex, so going only as far as it falls makes that converge from any start,
 * even through states in which all is slack. */
#include "settle.h"

#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

enum { MOST_STEPS = 300, MOST_TRIES = 80 };
static const double tolerance = 1e-10;
static const double acceptable_error = 1e-6;
static const double level_enough = 1e-3;    /* of the energy's slope at the start of a step */
static const double negligible_step = 1e-9; /* of the displacement */
static const double runaway = 1e6;          /* of the structure's size */

typedef struct settling {
    kv_system *system;
    size_t count;
    double load_factor;
    double *unknowns;
    double *direction;
    double *trial;
    bool fell_short; /* the last step was taken whole, and the energy still fell */
} settling;

/* The energy falls along the direction at the rate r.d. */
static kv_status fall_at(const settling *job, double share, kv_context *context, double *fall) {
    memcpy(job->trial, job->unknowns, job->count * sizeof(double));
    kv_add_scaled(job->count, job->trial, share, job->direction);
    KV_TRY(kv_system_move(job->system, job->trial, job->load_factor, false, context));
    *fall = kv_dot(job->count, kv_system_trial(job->system)->residual, job->direction);
    return KV_OK;
}

/* The rate is piecewise linear and falls, so secants and bisections take turns. A singular matrix
 * gives a step that is many orders too long. */
static kv_status find_share(settling *job, double first_fall, kv_context *context, double *share) {
    double low[2] = {0, first_fall};
    double high[2] = {1, 0};
    *share = 1;
    KV_TRY(fall_at(job, 1, context, &high[1]));
    /* A singular matrix is stiffened by a trace. The step after that is free of strains. */
    const double size = kv_path_norm(job->system, job->direction);
    while (job->fell_short && high[1] > first_fall / 2 &&
           high[0] * size < runaway * kv_system_describe(job->system)->extent) {
        memcpy(low, high, sizeof low);
        *share = high[0] *= 4;
        KV_TRY(fall_at(job, high[0], context, &high[1]));
    }
    job->fell_short = high[1] > first_fall / 2;
    double fall = fmin(high[1], 0);
    for (int attempt = 0; attempt < MOST_TRIES && fabs(fall) > level_enough * first_fall;
         attempt++) {
        *share = attempt % 2 == 0 ? low[0] + (high[0] - low[0]) * low[1] / (low[1] - high[1])
                 : low[0] > 0     ? sqrt(low[0] * high[0])
                                  : high[0] / 16;
        KV_TRY(fall_at(job, *share, context, &fall));
        double *side = fall > 0 ? low : high;
        side[0] = *share;
        side[1] = fall;
    }
    return KV_OK;
}

static kv_status take_step(settling *job, double *size, kv_context *context) {
    const double *residual = kv_system_trial(job->system)->residual;
    KV_TRY(kv_system_factorize(job->system, context));
    memcpy(job->direction, residual, job->count * sizeof(double));
    KV_TRY(kv_system_solve(job->system, 1, job->direction, context));
    /* Rounding gives a null pivot either sign. */
    const double fall = kv_dot(job->count, residual, job->direction);
    for (size_t i = 0; fall < 0 && i < job->count; i++) {
        job->direction[i] = -job->direction[i];
    }
    double share = 1;
    KV_TRY(find_share(job, fabs(fall), context, &share));
    kv_add_scaled(job->count, job->unknowns, share, job->direction);
    *size = share * kv_path_norm(job->system, job->direction);
    return KV_OK;
}

kv_status kvi_settle_contacts(kv_system *system, double load_factor, const double *start,
                              kv_context *context) {
    const kv_system_info *info = kv_system_describe(system);
    const kv_state *state = kv_system_trial(system);
    const size_t count = info->equation_count;
    settling job = {.system = system,
                    .count = count,
                    .load_factor = load_factor,
                    .unknowns = KV_ARRAY(context, double, count),
                    .direction = KV_ARRAY(context, double, count),
                    .trial = KV_ARRAY(context, double, count)};
    if (start) {
        memcpy(job.unknowns, start, count * sizeof(double));
    }
    double previous = INFINITY;
    double last_step = INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
        KV_TRY(kv_system_move(system, job.unknowns, load_factor, true, context));
        /* A stiff body across a gap has much rounding, and a gap that is held closed has forces
         * without any load. */
        const bool is_rounding = state->error <= state->rounding &&
                                 state->largest_translation < info->extent &&
                                 last_step < negligible_step * kv_path_norm(system, job.unknowns);
        const bool has_stalled =
            is_rounding || (state->error < acceptable_error && state->error > previous / 2);
        if (state->largest_translation > runaway * info->extent &&
            state->error > acceptable_error) {
            break;
        }
        if (state->error <= tolerance || has_stalled) {
            return KV_OK;
        }
        previous = state->error;
        KV_TRY(take_step(&job, &last_step, context));
    }
    return kv_fail(context,
                   "there is no equilibrium with the springs and members that act one way: under "
                   "these loads the structure lifts off, tips over or goes slack");
}
