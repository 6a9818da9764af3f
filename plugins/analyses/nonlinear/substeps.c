/* Keeping the materials' integration error small, whatever the strategy.
 *
 * The strategy's step stays the plan, so it finds its own direction again at the end of it. The
 * parts end on planes normal to that step's chord. */
#include "nonlinear.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double safety = 0.8;
static const double fastest_growth = 2;
static const double fastest_cut = 0.1;
static const double least_share = 1e-4;

static kv_status check(const path *path, double *share, kv_context *context) {
    return kv_system_check_step(path->system, kv_number(path->parameters, "material_tolerance"),
                                share, context);
}

kv_status substeps_begin(path *path, substeps *parts, kv_context *context) {
    const size_t bytes = path->corrector->count * sizeof(double);
    double share = 1;
    KV_TRY(check(path, &share, context));
    parts->left = share < 1;
    if (share >= 1) {
        return KV_OK;
    }
    KV_TRY(find_chord(path, parts->increment, context));
    memcpy(parts->normal, path->chord_normal, bytes);
    parts->load_normal = path->load_normal;
    parts->load_change =
        kv_system_trial(path->system)->load_factor - kv_system_committed(path->system)->load_factor;
    parts->share = fmax(safety * share, fastest_cut);
    return KV_OK;
}

static kv_status try_part(const path *path, const substeps *parts, double share,
                          kv_context *context) {
    kv_corrector *corrector = path->corrector;
    for (size_t i = 0; i < corrector->count; i++) {
        corrector->increment[i] = share * parts->increment[i];
    }
    corrector->load_factor =
        kv_system_committed(path->system)->load_factor + share * parts->load_change;
    memcpy(corrector->normal, parts->normal, corrector->count * sizeof(double));
    corrector->load_normal = parts->load_normal;
    return kv_correct(corrector, context);
}

kv_status substeps_take(path *path, substeps *parts, kv_context *context) {
    for (;;) {
        /* Equal parts, so that no sliver is left at the end. */
        const double share = parts->left / ceil(parts->left / parts->share - 1e-9);
        const bool is_shortest = parts->share <= least_share;
        double allowed = fastest_cut;
        const kv_status status = try_part(path, parts, share, context);
        if (status == KV_RETRY && is_shortest) {
            return kv_fail(context, "%s, however short the step", kv_last_failure(context));
        }
        KV_TRY(status == KV_OK      ? check(path, &allowed, context)
               : status == KV_RETRY ? KV_OK
                                    : status);
        parts->share =
            fmax(share * fmin(fmax(safety * allowed, fastest_cut), fastest_growth), least_share);
        if (allowed >= 1 || is_shortest) {
            path->is_inaccurate |= allowed < 1;
            parts->left = share < parts->left ? parts->left - share : 0;
            return KV_OK;
        }
    }
}
