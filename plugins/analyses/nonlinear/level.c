/* A tangent that has lost nearly all its stiffness usually means collapse. The forces themselves
 * show the two cases in which it does not: a very stiff part has let go and a soft one carries on,
 * as when a beam lifts off a contact; or a plugin's tangent is wrong. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* A soft structure carries on if it takes so much more load within so much of its size. */
static const double further_load = 0.02;
static const double further_motion = 0.01;
static const double least_motion = 1e-7;
static const double linear_enough = 0.1;

static const double difference_step = 1e-4; /* of the displacement so far */
static const double clearly_rising = 10 * PLATEAU;

/* The end of a step, with the tangent's response there. */
typedef struct outlook {
    path *path;
    const waypoint *end;
    double *response;
    double softness;
    double *residual;
    double *work;
} outlook;

static double leg_norm(const path *path, const double *vector) {
    return sqrt(kv_leg_dot(path->system, &path->leg, vector, vector));
}

/* Goes on along the tangent, and leaves what that adds to the residual in `work`. */
static kv_status look_ahead(const outlook *from, double load_change, kv_context *context) {
    path *path = from->path;
    const size_t count = path->corrector->count;
    memcpy(from->work, from->end->increment, count * sizeof(double));
    kv_add_scaled(count, from->work, load_change, from->response);
    path->on_trial = NULL;
    KV_TRY(kv_system_move(path->system, from->work, from->end->load_factor + load_change, false,
                          context));
    memcpy(from->work, kv_system_trial(path->system)->residual, count * sizeof(double));
    kv_add_scaled(count, from->work, -1, from->residual);
    return KV_OK;
}

static kv_status try_more_load(const outlook *from, bool *carries_on, kv_context *context) {
    const path *path = from->path;
    const kv_system_info *info = kv_system_describe(path->system);
    const size_t leader = kv_path_leading_equation(path->system, from->response);
    const double per_extent = info->extent / fabs(from->response[leader] * info->lengths[leader]);
    const double more =
        fmax(further_load * fabs(from->end->load_factor), least_motion * per_extent);
    if (more > further_motion * per_extent) {
        return KV_OK;
    }
    KV_TRY(look_ahead(from, path->heading * more, context));
    KV_TRY(kv_system_solve(path->system, 1, from->work, context));
    *carries_on = leg_norm(path, from->work) < linear_enough * more * from->softness;
    return KV_OK;
}

/* With t the response and f the load rate, a motion e t needs the load e - (change of r).t/(f.t).
 * It is tried both ways, since one may unload points that have only just yielded. */
static kv_status check_tangent(const outlook *from, kv_context *context) {
    const path *path = from->path;
    const size_t count = path->corrector->count;
    const kv_state *trial = kv_system_trial(path->system);
    const double work = kv_dot(count, trial->load_rate, from->response);
    const double noise = 100 * trial->rounding * fabs(from->end->load_factor);
    const double step = difference_step * kv_path_norm(path->system, trial->unknowns) /
                        kv_path_norm(path->system, from->response);
    double slope = INFINITY;
    for (int side = 1; side >= -1 && slope > clearly_rising; side -= 2) {
        KV_TRY(look_ahead(from, side * step, context));
        const double rise = step - side * kv_dot(count, from->work, from->response) / work;
        slope = fmin(slope, (rise - noise) * path->first_softness / (step * from->softness));
    }
    if (!(slope > clearly_rising && isfinite(slope))) {
        return KV_OK;
    }
    return kv_fail(context,
                   "the tangent is level there, but the forces still rise at %.2g%% of their first "
                   "slope; check the tangents of the materials and elements with 'kevalas verify'",
                   100 * slope);
}

kv_status examine_level(path *path, const waypoint *start, const waypoint *end, bool *carries_on,
                        kv_context *context) {
    const kv_state *trial = kv_system_trial(path->system);
    const size_t count = path->corrector->count;
    const double softness = leg_norm(path, path->corrector->response);
    *carries_on = false;
    if (path->leg.is_imposed || path->aim.duration > 0 || !isnan(path->record.first_limit) ||
        path->heading * end->readings[LIMIT_POINT] <= 0 ||
        PLATEAU * softness < fmin(path->first_softness, path->leg.softness)) {
        return KV_OK;
    }
    const bool is_new = fabs(start->readings[LIMIT_POINT]) > PLATEAU &&
                        fabs(end->readings[LIMIT_POINT]) <= PLATEAU && trial->has_tangent;
    kv_context *scratch = kv_context_open(context);
    double *vectors = KV_ARRAY(scratch, double, 3 * count);
    const outlook from = {path, end, vectors, softness, &vectors[count], &vectors[2 * count]};
    memcpy(from.response, path->corrector->response, count * sizeof(double));
    memcpy(from.residual, trial->residual, count * sizeof(double));
    kv_status status = is_new ? check_tangent(&from, context) : KV_OK;
    status = status == KV_OK ? try_more_load(&from, carries_on, context) : status;
    kv_context_close(scratch);
    return status == KV_RETRY ? KV_OK : status;
}
