/* A structure with free play has no buckling load until it leans on something. */
#include "search.h"

#include <kevalas/numeric.h>
#include <kevalas/path.h>

#include <math.h>
#include <string.h>

enum { MOST_STEPS = 300, MOST_TRIES = 80 };
static const double nudge = 1e-3;    /* of the displacement */
static const double pressing = 1e-5; /* the residual with which it leans */

typedef struct leaning {
    kv_system *system;
    size_t count;
    double *unknowns;
    double *direction;
    double *trial;
} leaning;

static kv_status move_by(const leaning *job, double share, kv_context *context) {
    memcpy(job->trial, job->unknowns, job->count * sizeof(double));
    kv_add_scaled(job->count, job->trial, share, job->direction);
    return kv_system_move(job->system, job->trial, 1, false, context);
}

/* Of the latest factorization. */
static kv_status find_softest_motion(const leaning *job, kv_context *context) {
    uint64_t seed = 1;
    for (size_t i = 0; i < job->count; i++) {
        job->direction[i] = kv_random(&seed);
    }
    for (int iteration = 0; iteration < 4; iteration++) {
        KV_TRY(kv_system_solve(job->system, 1, job->direction, context));
        const double size = kv_path_norm(job->system, job->direction);
        for (size_t i = 0; i < job->count; i++) {
            job->direction[i] /= size;
        }
    }
    return KV_OK;
}

/* The least share of the direction that adds a noticeable residual; INFINITY if none does. */
static kv_status find_resistance(const leaning *job, double first, kv_context *context,
                                 double *share) {
    const kv_state *state = kv_system_trial(job->system);
    const double farthest = kv_system_describe(job->system)->extent;
    KV_TRY(move_by(job, 0, context));
    const double limit = state->error + pressing;
    double ends[2] = {0, INFINITY};
    for (int attempt = 0; attempt < MOST_TRIES && fabs(ends[0]) < farthest; attempt++) {
        const double next = attempt == 0     ? first
                            : isinf(ends[1]) ? 4 * ends[0]
                                             : (ends[0] + ends[1]) / 2;
        KV_TRY(move_by(job, next, context));
        ends[state->error > limit] = next;
        if (state->error > limit && state->error < limit + pressing) {
            break;
        }
    }
    *share = ends[1];
    return KV_OK;
}

kv_status kvi_hold_leaning(kv_system *system, kv_context *context) {
    const size_t count = kv_system_describe(system)->equation_count;
    const leaning job = {system, count, KV_ARRAY(context, double, count),
                         KV_ARRAY(context, double, count), KV_ARRAY(context, double, count)};
    kv_add_scaled(count, job.unknowns, 1, kv_system_trial(system)->unknowns);
    const double first = nudge * kv_path_norm(system, job.unknowns);
    kv_status status = kv_system_hold_contacts(system, context);
    for (int step = 0; status == KV_FAILED && first > 0 && step < MOST_STEPS; step++) {
        double share = INFINITY;
        KV_TRY(find_softest_motion(&job, context));
        kv_system_free_contacts(system);
        KV_TRY(find_resistance(&job, first, context, &share));
        if (isinf(share)) {
            break;
        }
        kv_add_scaled(count, job.unknowns, share, job.direction);
        KV_TRY(kv_system_move(system, job.unknowns, 1, false, context));
        status = kv_system_hold_contacts(system, context);
    }
    return status;
}
