/* A leg that takes time. The load factor goes linearly to its goal, and each step is a step in
 * time.
 *
 * A step is accepted if the materials' integration error is small, and if the structure's velocity
 * has changed little. The second shows the error of creep that is fast beside the elastic strains,
 * which the stresses hardly show. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Shares of the leg's duration. Primary creep starts at an infinite rate, hence the shortest. */
static const double first_step = 1e-6;
static const double longest_step = 0.1;
static const double shortest_step = 1e-40;
static const double least_advance = 1e-9; /* of the leg's time so far */

static const double safety = 0.8;
static const double fastest_growth = 2;
static const double fastest_cut = 0.2;
static const double least_motion = 0.01; /* of the largest displacement so far, in each step */

/* A structure's haste is the leg's time so far, over that in which it would now move as far again.
 * Where it runs away, an error in its motion is only a small one in time, so the tolerance grows
 * with the haste. Under a steady load, so much haste is creep buckling or rupture. */
static const double most_slack = 40;
static const double runaway_haste = 1000;

struct time_steps {
    double start_load;
    double length;    /* of the next step */
    double *velocity; /* in the latest step */
};

time_steps *time_steps_begin(const path *path, kv_context *context) {
    time_steps *steps = KV_NEW(context, time_steps);
    *steps = (time_steps){kv_system_committed(path->system)->load_factor,
                          first_step * path->aim.duration,
                          KV_ARRAY(context, double, path->corrector->count)};
    kv_add_scaled(path->corrector->count, steps->velocity,
                  (path->aim.value - steps->start_load) / path->aim.duration, path->leg.response);
    return steps;
}

static kv_status try_step(const path *path, const time_steps *steps, double time,
                          kv_context *context) {
    kv_corrector *corrector = path->corrector;
    const double left = (path->start_time + path->aim.duration - time) / path->aim.duration;
    const double length = time - kv_system_committed(path->system)->time;
    for (size_t i = 0; i < corrector->count; i++) {
        corrector->increment[i] = length * steps->velocity[i];
    }
    corrector->load_factor = path->aim.value - left * (path->aim.value - steps->start_load);
    kv_corrector_fix(corrector, KV_NONE);
    kv_system_set_time(path->system, time);
    return kv_correct(corrector, context);
}

static double haste_of(const path *path, const time_steps *steps) {
    const double elapsed = kv_system_committed(path->system)->time - path->start_time;
    const bool is_steady = path->aim.value == steps->start_load;
    return is_steady && path->furthest > 0
               ? elapsed * kv_path_norm(path->system, steps->velocity) / path->furthest
               : 0;
}

/* Backward Euler is off by half the difference between a step's motion and its prediction. Gives
 * the share of this step that would be accurate. */
static kv_status check_step(const path *path, const time_steps *steps, double length, double *share,
                            kv_context *context) {
    const kv_system *system = path->system;
    const kv_corrector *corrector = path->corrector;
    const double tolerance = kv_number(path->parameters, "material_tolerance") *
                             fmin(fmax(haste_of(path, steps) / 2, 1), most_slack);
    KV_TRY(kv_system_check_step(path->system, tolerance, share, context));
    memcpy(corrector->work, corrector->increment, corrector->count * sizeof(double));
    kv_add_scaled(corrector->count, corrector->work, -length, steps->velocity);
    const double error = kv_path_norm(system, corrector->work) / 2;
    const double motion =
        kv_path_norm(system, corrector->increment) +
        least_motion *
            fmax(fmax(kv_path_norm(system, kv_system_trial(system)->unknowns), path->furthest),
                 path->leg.softness * fabs(corrector->load_factor));
    *share = error > 0 ? fmin(*share, tolerance * motion / error) : *share;
    return KV_OK;
}

kv_status time_steps_take(path *path, time_steps *steps, kv_context *context) {
    const double now = kv_system_committed(path->system)->time;
    const double end = path->start_time + path->aim.duration;
    const double shortest = fmax(shortest_step * path->aim.duration,
                                 fmax(least_advance * (now - path->start_time), 1e-15 * now));
    if (haste_of(path, steps) > runaway_haste) {
        return kv_fail(context, "the structure gives way there: it creeps ever faster, and would "
                                "soon have moved as far again");
    }
    for (;;) {
        const double time = now + 1.01 * steps->length < end ? now + steps->length : end;
        const bool is_shortest = steps->length <= shortest;
        double share = fastest_cut;
        const kv_status status = try_step(path, steps, time, context);
        KV_TRY(status == KV_OK      ? check_step(path, steps, time - now, &share, context)
               : status == KV_RETRY ? KV_OK
                                    : status);
        const double factor = fmin(
            fmax(safety * (share > 1 ? sqrt(share) * 1.125 : share), fastest_cut), fastest_growth);
        steps->length =
            fmin(fmax(factor * (time - now), shortest), longest_step * path->aim.duration);
        /* At the start of a leg, the clock may be too coarse to show how creep sets in. */
        if (share >= 1 || (is_shortest && status == KV_OK &&
                           shortest > least_advance * (now - path->start_time))) {
            for (size_t i = 0; i < path->corrector->count; i++) {
                steps->velocity[i] = path->corrector->increment[i] / (time - now);
            }
            return KV_OK;
        }
        if (is_shortest) {
            return kv_fail(context, "the structure gives way there: it moves ever faster, however "
                                    "short the step in time");
        }
    }
}
