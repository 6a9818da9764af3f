/* Arc-length continuation with a tangent predictor and a corrector in the normal plane (Riks).
 *
 * Displacements are scaled so that the path leaves its start at 45 degrees, and lengths along it
 * are then load factors. Nothing depends on the units or on the size of the reference load.
 *
 * Step sizes follow from how far the tangent turns. A step is taken back if it may have left the
 * path or skipped a part of it. What remains however short the step is a true corner, as where a
 * whole wall yields at once, and is accepted. */
#include "walk.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Turns of the tangent in one step, in radians, with the default number of steps. */
static const double default_steps = 10;
static const double aimed_turn = 0.12;
static const double suspect_turn = 0.5;

static const double largest_load_share = 0.2; /* of the largest load so far, in one step */
static const double largest_rotation = 0.15;  /* with large displacements */
static const double fastest_growth = 2;
static const double easy_iterations = 6;

/* Shares of the largest load so far: a step this short is at a corner, or is given up. */
static const double corner_length = 1e-3;
static const double shortest_length = 1e-7;

/* Fibres that load and unload by turns can hold a path to a crawl. After so many such steps, a
 * stride of a few corners is tried. */
enum { MOST_CRAWLS = 3 };
static const double stride_corners = 16;

/* Jumps out of a loop grow by this share of the displacement. */
static const double jump_length = 0.04;
enum { MOST_JUMPS = 20 };

/* <(a, a_load), (b, b_load)> = w a.b + a_load b_load, where w = 1/softness^2 of the leg, or 0. */
double path_product(const walk *path, const double *a, double a_load, const double *b,
                    double b_load) {
    return path->displacement_weight * kv_leg_dot(path->system, path->leg, a, b) + a_load * b_load;
}

static double angle_of(double cosine) {
    return acos(fmax(-1, fmin(1, cosine)));
}

static double goal_stride(const kv_system *system, const kv_leg *leg, double steps) {
    const kv_state *start = kv_system_committed(system);
    if (leg->goal == KV_GOAL_OTHER) {
        return INFINITY;
    }
    steps = leg->is_unseen ? 1 : steps;
    const double now =
        leg->goal == KV_GOAL_LOAD ? start->load_factor : start->unknowns[leg->equation];
    return fabs(leg->value - now) / steps;
}

kv_status count_unstable_modes(const walk *path, size_t *count, kv_context *context) {
    /* With small displacements and stable materials there are none but those of rounding. */
    *count = KV_NONE;
    const bool can_buckle = kv_system_describe(path->system)->large_displacements;
    return can_buckle ? kv_system_inertia(path->system, count, context) : KV_OK;
}

static kv_status begin(const void *parameters, kv_system *system, const kv_leg *leg,
                       kv_context *context, void **result) {
    const kv_system_info *info = kv_system_describe(system);
    const double steps = kv_number(parameters, "steps");
    /* With yielding, a maximum depends on the steps that led to it. */
    const double care = info->large_displacements && info->path_dependent ? 0.5 : 1;
    walk *path = KV_NEW(context, walk);
    *path = (walk){.system = system,
                   .leg = leg,
                   .corrector = kv_corrector_create(system, context),
                   .displacement_weight = leg->is_imposed ? 0 : 1 / (leg->softness * leg->softness),
                   .fineness = care * fmin(default_steps / steps, 1),
                   .goal_stride = goal_stride(system, leg, steps),
                   .load_scale =
                       fmax(leg->linear_range, fabs(kv_system_committed(system)->load_factor)),
                   .ahead = {KV_ARRAY(context, double, info->equation_count), 0}};
    path->ahead.load =
        leg->direction / sqrt(path_product(path, leg->response, 1, leg->response, 1));
    path->length = leg->linear_range * path->fineness / 2 / fabs(path->ahead.load);
    path->corrector->tolerance = kv_tolerance_of_parameters(parameters);
    memcpy(path->ahead.response, leg->response, info->equation_count * sizeof(double));
    path->gauge = leg->goal == KV_GOAL_UNKNOWN ? leg->equation
                                               : kv_path_leading_equation(system, leg->response);
    if (info->equation_count > 0) {
        path->gauge_origin = kv_system_committed(system)->unknowns[path->gauge];
        path->gauge_sign = copysign(1, leg->direction * leg->response[path->gauge]);
    }
    path->loops.context = context;
    *result = path;
    return count_unstable_modes(path, &path->unstable_modes, context);
}

static double fastest_rotation(const walk *path) {
    const kv_system_info *info = kv_system_describe(path->system);
    double fastest = 0;
    for (size_t i = 0; info->large_displacements && i < info->equation_count; i++) {
        if (info->kinds[i] == KV_ROTATION) {
            fastest = fmax(fastest, fabs(path->ahead.response[i]));
        }
    }
    return fastest;
}

/* Each limit is on the change of load factor that the tangent predicts. */
static void limit_length(walk *path) {
    const kv_leg *leg = path->leg;
    const double goal_rate =
        leg->goal == KV_GOAL_UNKNOWN ? fabs(path->ahead.response[leg->equation]) : 1;
    double load_change = fmax(largest_load_share * path->load_scale, leg->linear_range / 2);
    load_change = fmin(load_change, largest_rotation / fastest_rotation(path)) * path->fineness;
    load_change = fmin(load_change, path->goal_stride / goal_rate);
    path->length = fmin(path->length, load_change / fabs(path->ahead.load));
}

/* With t = du/dlambda the response, a step of length l starts from
 *
 *     dlambda = +-l/sqrt(w t.t + 1),    du = dlambda t,
 *
 * and its corrections stay in Riks's normal plane, w t.delta_u + delta_lambda = 0. The other two
 * planes each drop one of those terms. */
void predict(const walk *path, plane within) {
    kv_corrector *corrector = path->corrector;
    const double load_change = path->length * path->ahead.load;
    const double weight = within == LOAD_PLANE ? 0 : path->displacement_weight;
    for (size_t i = 0; i < corrector->count; i++) {
        corrector->increment[i] = load_change * path->ahead.response[i];
    }
    kv_leg_normal(path->system, path->leg, path->ahead.response, weight, corrector->normal);
    corrector->load_factor = kv_system_committed(path->system)->load_factor + load_change;
    corrector->load_normal = within == DISPLACEMENT_PLANE ? 0 : 1;
}

static double load_change_of(const walk *path) {
    return path->corrector->load_factor - kv_system_committed(path->system)->load_factor;
}

kv_status assess(const walk *path, outcome *step, kv_context *context) {
    const kv_corrector *corrector = path->corrector;
    const double *increment = corrector->increment;
    const double change = load_change_of(path);
    double *response = corrector->response;
    const heading *old = &path->ahead;
    step->chord = sqrt(path_product(path, increment, change, increment, change));
    /* The new tangent points the way that the step went, so the path cannot turn back. */
    step->ahead =
        (heading){response, copysign(1 / sqrt(path_product(path, response, 1, response, 1)),
                                     path_product(path, increment, change, response, 1))};
    const double of_tangent =
        angle_of(old->load * step->ahead.load * path_product(path, old->response, 1, response, 1));
    const double of_chord =
        angle_of(old->load * path_product(path, old->response, 1, increment, change) / step->chord);
    step->turn = fmax(of_tangent, 2 * of_chord);
    KV_TRY(count_unstable_modes(path, &step->unstable_modes, context));
    /* At a row of a material's table the response may reverse, while the heating goes on. */
    if (kv_system_describe(path->system)->softens_with_heat && path->unstable_modes == 0 &&
        step->unstable_modes == 0) {
        step->ahead.load = copysign(step->ahead.load, old->load);
    }
    return KV_OK;
}

/* Whether the cubic through the step's ends has a maximum and a minimum that the ends do not show.
 */
static bool hides_a_snap(const walk *path, const outcome *step) {
    const double sign = copysign(1, path->ahead.load);
    const double first = sign * path->ahead.load * step->chord;
    const double last = sign * step->ahead.load * step->chord;
    const double rise = sign * load_change_of(path);
    const double bow = 6 * rise - 3 * (first + last);
    const double where = (last - first + bow) / (2 * bow);
    if (last <= 0 || bow >= 0 || where <= 0 || where >= 1) {
        return false;
    }
    const double least_slope = first + (last - first) * where + bow * where * (1 - where);
    return least_slope < -10 * path->corrector->tolerance * path->load_scale;
}

/* On one path, a mode gains or loses stability just where the load turns. Anything else is a jump
 * to another path, or a bifurcation. */
static bool changes_branch(const walk *path, const outcome *step) {
    const size_t before = path->unstable_modes;
    const size_t after = step->unstable_modes;
    const bool load_turned = (path->ahead.load > 0) != (step->ahead.load > 0);
    if (before == KV_NONE) {
        return false;
    }
    return (after > before ? after - before : before - after) != (load_turned ? 1 : 0);
}

static kv_status try_step(const walk *path, plane within, bool at_corner, outcome *step,
                          kv_context *context) {
    predict(path, within);
    KV_TRY(kv_correct(path->corrector, context));
    KV_TRY(assess(path, step, context));
    const bool sharp = step->turn > suspect_turn * fmax(path->fineness, 0.25);
    if (step->chord > 20 * path->length ||
        (!at_corner && (sharp || hides_a_snap(path, step) || changes_branch(path, step)))) {
        return kv_retry(context, "every step leaves the path");
    }
    return KV_OK;
}

static kv_status try_planes(const walk *path, bool at_corner, outcome *step, kv_context *context) {
    kv_status status = KV_RETRY;
    for (plane within = NORMAL_PLANE;
         status == KV_RETRY && within < (at_corner && !path->leg->is_imposed ? PLANES : 1);
         within++) {
        status = try_step(path, within, at_corner, step, context);
    }
    return status;
}

static double corner_of(const walk *path) {
    return corner_length * path->fineness * path->load_scale;
}

static bool may_be_at_peak(const walk *path) {
    return kv_system_describe(path->system)->path_dependent && path->unstable_modes != KV_NONE &&
           path->ahead.load > 0;
}

static kv_status try_shorter_steps(walk *path, outcome *step, kv_context *context) {
    for (;;) {
        const bool at_corner = path->length <= corner_of(path);
        kv_status status = try_planes(path, at_corner, step, context);
        if (status == KV_RETRY && at_corner && may_be_at_peak(path)) {
            kv_context *scratch = kv_context_open(context);
            status = turn_at_peak(path, KV_ARRAY(scratch, double, path->corrector->count), step,
                                  scratch);
            kv_context_close(scratch);
        }
        if (status != KV_RETRY || path->length <= shortest_length * path->load_scale) {
            return status;
        }
        path->length /= 2.5;
    }
}

/* Where some points unload just as others yield, the path can fold so sharply that there is no
 * equilibrium close ahead. There is one a little further on. */
static kv_status try_longer_steps(walk *path, double longest, outcome *step, kv_context *context) {
    kv_status status = KV_RETRY;
    path->length = corner_of(path);
    while (status == KV_RETRY && path->length < longest) {
        path->length *= 2;
        status = try_planes(path, true, step, context);
    }
    return status;
}

static double progress_of(const walk *path, const kv_state *state) {
    return path->gauge_sign * (state->unknowns[path->gauge] - path->gauge_origin);
}

/* A structure that is pushed on past the far end of a loop snaps to a shape further ahead. The
 * present shape, enlarged, is the guess for it. */
static kv_status leave_loop(walk *path, outcome *step, kv_context *context) {
    kv_corrector *corrector = path->corrector;
    const kv_state *start = kv_system_committed(path->system);
    kv_status status = KV_RETRY;
    for (int attempt = 1; status == KV_RETRY && attempt <= MOST_JUMPS; attempt++) {
        const double way =
            (1 + jump_length * attempt) * path->loops.furthest - progress_of(path, start);
        for (size_t i = 0; i < corrector->count; i++) {
            corrector->increment[i] =
                path->gauge_sign * way * start->unknowns[i] / start->unknowns[path->gauge];
        }
        corrector->load_factor = start->load_factor;
        kv_corrector_fix(corrector, path->gauge);
        status = kv_correct(corrector, context);
    }
    KV_TRY(status);
    KV_TRY(assess(path, step, context));
    step->ahead.load =
        copysign(step->ahead.load, path->gauge_sign * corrector->response[path->gauge]);
    kv_warn(context, NULL,
            "the path closes on itself in an unstable loop, so it is left by a jump from the load "
            "factor %g to %g",
            start->load_factor, corrector->load_factor);
    return KV_OK;
}

static void accept(walk *path, const outcome *step, bool was_cut) {
    const kv_corrector *corrector = path->corrector;
    memcpy(path->ahead.response, step->ahead.response, corrector->count * sizeof(double));
    path->ahead.load = step->ahead.load;
    path->unstable_modes = step->unstable_modes;
    path->load_scale = fmax(path->load_scale, fabs(corrector->load_factor));
    path->is_looping = kv_system_describe(path->system)->path_dependent && !path->leg->is_imposed &&
                       loop_closes(&path->loops, progress_of(path, kv_system_trial(path->system)),
                                   corrector->load_factor, path->load_scale);
    const bool crawls = was_cut && path->length < corner_of(path) / 4 &&
                        kv_system_describe(path->system)->path_dependent;
    path->crawls = crawls ? path->crawls + 1 : 0;
    const double by_turn = aimed_turn * path->fineness / step->turn;
    const double by_effort = fmax(easy_iterations / corrector->iterations, 0.7);
    const double most = was_cut ? 1 : fastest_growth;
    path->length *= fmax(fmin(fmin(by_turn, 2 * by_effort - 0.5), most), 0.5);
    /* Corners must not wear the step down. */
    path->length = fmax(path->length, corner_of(path) / 4);
}

static kv_status take_step(void *data, kv_context *context) {
    walk *path = data;
    outcome step = {0};
    limit_length(path);
    const double first_length = path->length;
    kv_status status = path->is_looping ? leave_loop(path, &step, context) : KV_RETRY;
    if (status == KV_RETRY && path->crawls >= MOST_CRAWLS) {
        path->crawls = 0;
        status = try_longer_steps(path, stride_corners * corner_of(path), &step, context);
        path->length = status == KV_RETRY ? first_length : path->length;
    }
    if (status == KV_RETRY) {
        status = try_shorter_steps(path, &step, context);
    }
    if (status == KV_RETRY && kv_system_describe(path->system)->path_dependent) {
        status = try_longer_steps(path, largest_load_share * path->load_scale, &step, context);
    }
    if (status == KV_RETRY && may_be_at_peak(path)) {
        path->length = corner_of(path);
        status = descend_to_path(path, &step, context);
    }
    if (status == KV_RETRY) {
        return kv_fail(context, "%s, however short the step", kv_last_failure(context));
    }
    KV_TRY(status);
    accept(path, &step, path->length < first_length);
    return KV_OK;
}

static const kv_strategy strategy = {begin, take_step, kv_tolerance_of_parameters};

KV_PLUGIN(NULL, {KV_STRATEGY, &strategy});
