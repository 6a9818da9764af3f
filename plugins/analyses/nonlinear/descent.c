/* Stable equilibrium at a given load, by going down in energy.
 *
 * In free play the tangent is singular, or unstable, so it gives a direction but no distance. Each
 * iteration therefore goes along Newton's correction d just as far as the residual r does work on
 * it. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_ITERATIONS = 100, MOST_TRIES = 80, INVERSE_ITERATIONS = 4 };
static const double tolerance = 1e-10;
static const double stalled_error = 1e-8;
static const double most_rounding = 0.05;
static const double negligible_correction = 1e-6; /* of the displacement */
static const double level_enough = 0.1;           /* of the largest work along the line */
static const double growth = 4;

/* Shares of the structure's size: the first motion that is tried, and that of a runaway. */
static const double first_reach = 1e-4;
static const double large_displacement_reach = 0.1;
static const double small_displacement_reach = 10;
static const double reach_of_motion = 30; /* or so many times the displacement so far */
static const double nudge = 1e-3;         /* of that displacement */

typedef struct descent {
    kv_system *system;
    size_t count;
    double load_factor;
    double reach;
    double *increment;
    double *direction;
    double *trial;
    double last_share; /* of the latest correction */
    bool runs_away;
} descent;

/* A point on the line, and the work r.d there. */
typedef struct sample {
    double share;
    double work;
} sample;

double leading_motion(const kv_system *system, const double *vector) {
    const kv_system_info *info = kv_system_describe(system);
    const size_t leader = kv_path_leading_equation(system, vector);
    return info->equation_count > 0 ? fabs(vector[leader]) * info->lengths[leader] : 0;
}

static double present_work(const descent *descent) {
    return kv_dot(descent->count, kv_system_trial(descent->system)->residual, descent->direction);
}

static kv_status take_sample(descent *descent, double share, sample *found, kv_context *context) {
    memcpy(descent->trial, descent->increment, descent->count * sizeof(double));
    kv_add_scaled(descent->count, descent->trial, share, descent->direction);
    KV_TRY(kv_system_move(descent->system, descent->trial, descent->load_factor, false, context));
    *found = (sample){share, present_work(descent)};
    descent->runs_away =
        found->work > 0 && leading_motion(descent->system, descent->trial) > descent->reach;
    return descent->runs_away ? kv_retry(context, "nothing stops the structure") : KV_OK;
}

/* Widens the step until something resists, or up to `widest`. The work is piecewise linear, so
 * secants and bisections then take turns. */
static kv_status search_line(descent *descent, sample low, double share, double widest,
                             kv_context *context) {
    double most_work = low.work;
    sample last;
    KV_TRY(take_sample(descent, share, &last, context));
    while (last.work > level_enough * most_work && last.share < widest) {
        low = last;
        most_work = fmax(most_work, low.work);
        KV_TRY(take_sample(descent, fmin(growth * low.share, widest), &last, context));
    }
    sample high = last;
    for (int attempt = 0;
         attempt < MOST_TRIES && high.work < 0 && fabs(last.work) > level_enough * most_work;
         attempt++) {
        const double blend = attempt % 2 == 0 ? low.work / (low.work - high.work) : 0.5;
        KV_TRY(take_sample(descent, low.share + blend * (high.share - low.share), &last, context));
        *(last.work > 0 ? &low : &high) = last;
    }
    kv_add_scaled(descent->count, descent->increment, last.share, descent->direction);
    descent->last_share = last.share;
    return KV_OK;
}

static void scale_direction(const descent *descent, double factor) {
    for (size_t i = 0; i < descent->count; i++) {
        descent->direction[i] *= factor;
    }
}

/* A singular tangent is stiffened by a trace, so the whole correction may fall short. Only the one
 * after it is free of strains, and can be made longer. */
static kv_status correct(descent *descent, kv_context *context) {
    kv_system *system = descent->system;
    memcpy(descent->direction, kv_system_trial(system)->residual, descent->count * sizeof(double));
    KV_TRY(kv_system_solve(system, 1, descent->direction, context));
    scale_direction(descent, copysign(1, present_work(descent)));
    const double first = fmax(first_reach * kv_system_describe(system)->extent,
                              kv_system_trial(system)->largest_translation);
    return search_line(descent, (sample){0, present_work(descent)},
                       fmin(1, first / leading_motion(system, descent->direction)),
                       descent->last_share == 1 ? INFINITY : 1, context);
}

/* A frame that stands upright between slack rods is in equilibrium, but falls against one of them.
 * That is its softest motion, which is taken the way that the loads go. */
static kv_status topple(descent *descent, bool *falls, kv_context *context) {
    kv_system *system = descent->system;
    const kv_state *trial = kv_system_trial(system);
    uint64_t seed = 1;
    for (size_t i = 0; i < descent->count; i++) {
        descent->direction[i] = kv_random(&seed);
    }
    for (int iteration = 0; iteration < INVERSE_ITERATIONS; iteration++) {
        KV_TRY(kv_system_solve(system, 1, descent->direction, context));
        scale_direction(descent, 1 / leading_motion(system, descent->direction));
    }
    const double load_change = descent->load_factor - kv_system_committed(system)->load_factor;
    const double drive = load_change * kv_dot(descent->count, trial->load_rate, descent->direction);
    scale_direction(descent, copysign(nudge * trial->largest_translation, drive));
    const double at_rest = present_work(descent);
    sample nudged;
    KV_TRY(take_sample(descent, 1, &nudged, context));
    *falls = nudged.work > fmax(at_rest, 0);
    return *falls ? search_line(descent, nudged, growth, INFINITY, context) : KV_OK;
}

static kv_status linearise(const descent *descent, kv_context *context) {
    KV_TRY(
        kv_system_move(descent->system, descent->increment, descent->load_factor, true, context));
    return kv_system_factorize(descent->system, context);
}

static bool is_rounding(const descent *descent) {
    const kv_state *trial = kv_system_trial(descent->system);
    return trial->error < stalled_error ||
           (trial->error < fmin(trial->rounding, most_rounding) &&
            descent->last_share * leading_motion(descent->system, descent->direction) <
                negligible_correction * trial->largest_translation);
}

static kv_status iterate(descent *descent, kv_context *context) {
    const kv_state *trial = kv_system_trial(descent->system);
    double previous = INFINITY;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        KV_TRY(linearise(descent, context));
        const bool has_stalled = trial->error > previous / 2 && is_rounding(descent);
        previous = trial->error;
        if (trial->error > tolerance && !has_stalled) {
            KV_TRY(correct(descent, context));
            continue;
        }
        bool falls = false;
        KV_TRY(has_negative_pivot(descent->system, &falls, context));
        if (!falls) {
            return KV_OK;
        }
        KV_TRY(topple(descent, &falls, context));
        if (!falls) {
            return linearise(descent, context);
        }
        previous = INFINITY;
    }
    return kv_retry(context, "what acts one way does not settle");
}

kv_status has_negative_pivot(kv_system *system, bool *has_one, kv_context *context) {
    size_t count = KV_NONE;
    if (kv_system_describe(system)->large_displacements) {
        KV_TRY(kv_system_inertia(system, &count, context));
    }
    *has_one = count != KV_NONE && count > 0;
    return KV_OK;
}

kv_status descend(kv_system *system, double load_factor, double *increment, descent_end *end,
                  kv_context *context) {
    const kv_system_info *info = kv_system_describe(system);
    const size_t count = info->equation_count;
    const double so_far = kv_system_committed(system)->largest_translation;
    kv_context *scratch = kv_context_open(context);
    descent descent = {
        .system = system,
        .count = count,
        .load_factor = load_factor,
        .reach = info->large_displacements
                     ? large_displacement_reach * info->extent
                     : fmax(small_displacement_reach * info->extent, reach_of_motion * so_far),
        .increment = memset(increment, 0, count * sizeof(double)),
        .direction = KV_ARRAY(scratch, double, count),
        .trial = KV_ARRAY(scratch, double, count)};
    const kv_status status = iterate(&descent, context);
    kv_context_close(scratch);
    *end = status == KV_OK ? COMES_TO_REST : descent.runs_away ? RUNS_AWAY : UNDECIDED;
    return status == KV_RETRY ? KV_OK : status;
}
