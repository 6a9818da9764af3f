/* Steps round the corners of a yielding structure's path that defeat Newton's method. */
#include "walk.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* The steps down from a sharp peak that are tried grow by this factor. */
static const double peak_growth = 4;
enum { PEAK_TRIES = 3, DESCENTS = 10, MOST_HALVINGS = 25 };

/* The response with the tangent just beyond a corner, if that has lost its stability. */
static kv_status look_round_corner(const walk *path, double *beyond, kv_context *context) {
    const kv_corrector *corrector = path->corrector;
    size_t unstable_modes = 0;
    predict(path, NORMAL_PLANE);
    KV_TRY(
        kv_system_move(path->system, corrector->increment, corrector->load_factor, true, context));
    KV_TRY(kv_system_factorize(path->system, context));
    KV_TRY(count_unstable_modes(path, &unstable_modes, context));
    if (unstable_modes <= path->unstable_modes) {
        return kv_retry(context, "there is no equilibrium ahead");
    }
    return kv_path_response(path->system, beyond, context);
}

/* Where one more yielding point makes the stiffness negative, the load falls while the flow goes
 * on, and Newton's method swings between the two sides of that peak. So the prediction goes up to
 * the corner and then down the tangent beyond it. Elastic unloading also goes down, and is told by
 * its stability. */
kv_status turn_at_peak(const walk *path, double *beyond, outcome *step, kv_context *context) {
    kv_corrector *corrector = path->corrector;
    KV_TRY(look_round_corner(path, beyond, context));
    const double fall = -path->length / sqrt(path_product(path, beyond, 1, beyond, 1));
    kv_status status = KV_RETRY;
    for (int attempt = 0; status == KV_RETRY && attempt < PEAK_TRIES; attempt++) {
        const double load_change = fall * pow(peak_growth, attempt);
        predict(path, NORMAL_PLANE);
        kv_add_scaled(corrector->count, corrector->increment, load_change, beyond);
        corrector->load_factor += load_change;
        /* The plane is normal to what the flow adds to the present motion. */
        double *flow = corrector->work;
        memcpy(flow, beyond, corrector->count * sizeof(double));
        kv_add_scaled(corrector->count, flow, -1, path->ahead.response);
        kv_leg_normal(path->system, path->leg, flow, 1, corrector->normal);
        corrector->load_normal = 0;
        status = kv_correct(corrector, context);
        status = status == KV_OK ? assess(path, step, context) : status;
        const bool falls = status == KV_OK && step->ahead.load < 0 && step->unstable_modes > 0;
        if (status == KV_OK &&
            (!falls || step->chord > 20 * path->length * pow(peak_growth, attempt))) {
            status = kv_retry(context, "there is no equilibrium ahead");
        }
    }
    return status;
}

/* Goes along the correction in `work`, or against it, as far as the residual does work. */
static kv_status go_downhill(const walk *path, kv_context *context) {
    kv_corrector *corrector = path->corrector;
    const double *residual = kv_system_trial(path->system)->residual;
    const double way = copysign(1, kv_dot(corrector->count, corrector->work, residual));
    double stride = way;
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        kv_add_scaled(corrector->count, corrector->increment, stride, corrector->work);
        const kv_status status = kv_system_move(path->system, corrector->increment,
                                                corrector->load_factor, false, context);
        KV_TRY(status == KV_RETRY ? KV_OK : status);
        const bool is_short =
            status == KV_OK && way * kv_dot(corrector->count, corrector->work, residual) > 0;
        if (is_short && halving == 0) {
            break;
        }
        stride = (is_short ? way : -way) * fabs(stride) / 2;
    }
    return KV_OK;
}

/* At a corner of a hinge's yield surface, the tangent with both sides flowing can be unstable and
 * throw Newton's method off, while the path goes on along one side. Going down in energy finds it.
 */
kv_status descend_to_path(const walk *path, outcome *step, kv_context *context) {
    kv_corrector *corrector = path->corrector;
    predict(path, LOAD_PLANE);
    for (int iteration = 0; iteration < DESCENTS; iteration++) {
        KV_TRY(kv_system_move(path->system, corrector->increment, corrector->load_factor, true,
                              context));
        KV_TRY(kv_system_factorize(path->system, context));
        memcpy(corrector->work, kv_system_trial(path->system)->residual,
               corrector->count * sizeof(double));
        KV_TRY(kv_system_solve(path->system, 1, corrector->work, context));
        KV_TRY(go_downhill(path, context));
    }
    KV_TRY(kv_correct(corrector, context));
    KV_TRY(assess(path, step, context));
    return step->chord > 20 * path->length || step->unstable_modes > path->unstable_modes
               ? kv_retry(context, "there is no equilibrium ahead")
               : KV_OK;
}
