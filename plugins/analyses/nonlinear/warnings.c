/* Warnings about a finished path. */
#include "nonlinear.h"

#include <math.h>

static const double noticeable_error = 1e-2;
static const double sharp_maximum = 1e-3;
static const double large_motion = 0.04; /* these two of the structure's size */
static const double other_shape = 0.25;
static const double noticeable_gain = 0.05;
static const double noticeable_loss = 0.02;
static const double necking_strain = 0.5;

/* Hardening, or a frame that is nearly a mechanism, can go on gaining load at absurd displacements.
 */
static void warn_of_late_gain(const path *path, kv_context *context) {
    const record *record = &path->record;
    const kv_system_info *info = kv_system_describe(path->system);
    const size_t count = kv_count(record->load_factors);
    if (info->one_way && !kv_get(record->results, "first_yield")) {
        return; /* it has tipped over, and the check for buckling tells if its height matters */
    }
    for (size_t i = 0; !info->large_displacements && info->path_dependent && i < count; i++) {
        if (kv_number_at(record->displacements, i) < large_motion * info->extent) {
            continue;
        }
        const double before = kv_number_at(record->load_factors, i > 0 ? i - 1 : 0);
        if (record->max_load_factor > (1 + noticeable_gain) * fabs(before)) {
            kv_warn(context, NULL,
                    "beyond a load factor of %.4g the displacements exceed %g%% of the structure's "
                    "size, but this analysis takes them as small%s",
                    before, 100 * large_motion,
                    kv_instance_query(kv_system_element(path->system, 0)->instance,
                                      KV_ELEMENT_LARGE_FORCE)
                        ? "; use 'large_displacements: true'"
                        : "");
        }
        return;
    }
}

/* A beam may run away and then hang as a rope, long before its load has a maximum. */
static void warn_of_other_shape(const path *path, kv_context *context) {
    const record *record = &path->record;
    const kv_system_info *info = kv_system_describe(path->system);
    const double reached = kv_system_trial(path->system)->largest_translation / info->extent;
    if (!info->large_displacements || !info->path_dependent || reached < other_shape ||
        (path->aim.kind != UNTIL_COLLAPSE && !info->softens_with_heat && !path->options.is_timed)) {
        return;
    }
    size_t last = 0;
    while (last + 1 < kv_count(record->displacements) &&
           kv_number_at(record->displacements, last + 1) < large_motion * info->extent) {
        last++;
    }
    kv_warn(context, NULL,
            "it has moved by %.0f%% of its size, and so has quite another shape; it passed %g%% "
            "at a load factor of about %.4g%s",
            100 * reached, 100 * large_motion, kv_number_at(record->load_factors, last),
            record->times
                ? kv_format(context, " and a time of %.4g", kv_number_at(record->times, last))
                : "");
}

static void warn_of_necking(const path *path, kv_context *context) {
    const record *record = &path->record;
    if (record->neck && record->neck_factor < (1 - noticeable_loss) * record->max_load_factor) {
        kv_warn(
            context, NULL,
            "from a load factor of %.5g the wall of '%s' yields in tension and can neck; that is "
            "no buckling, but it may burst there, and no later bifurcation is looked for",
            record->neck_factor, record->neck);
    }
    const kv_value *peak = kv_get(path->record.results, "peak_plastic_strain");
    if (kv_system_describe(path->system)->large_displacements &&
        kv_number(peak, "value") > necking_strain) {
        kv_warn(context, NULL,
                "the plastic strain reaches %.2g in '%s'; where it gathers in a hinge it "
                "grows as far as the mesh lets it, so the load may depend on the mesh",
                kv_number(peak, "value"), kv_text(peak, "place"));
    }
}

void warn_of_path(const path *path, kv_context *context) {
    const record *record = &path->record;
    /* At a sharp maximum the stability goes a moment before the load turns. */
    const double last = isnan(record->first_limit) ? record->max_load_factor : record->first_limit;
    const bool is_at_maximum = (!isnan(record->first_limit) || path->aim.kind == UNTIL_COLLAPSE) &&
                               fabs(last - record->unstable_from) < sharp_maximum * fabs(last);
    if (!isnan(record->unstable_from) && !is_at_maximum) {
        kv_put_number(record->results, "unstable_from", record->unstable_from, NULL);
        kv_warn(context, NULL,
                "between the load factors %.4g and %.4g the path turns unstable although the load "
                "still rises: the structure can buckle there, and may not carry more; give it an "
                "imperfection to follow the buckled path",
                record->unstable_from, record->unstable_at);
    }
    if (path->aim.kind != UNTIL_COLLAPSE) { /* on a plateau the motion is arbitrary */
        kv_system_warn_of_turning(path->system, context);
    }
    warn_of_late_gain(path, context);
    warn_of_other_shape(path, context);
    warn_of_necking(path, context);
    const kv_value *point_load = kv_system_describe(path->system)->point_load;
    if (point_load && kv_get(record->results, "peak_plastic_strain")) {
        kv_warn(context, point_load,
                "what a yielding wall carries at a point depends on the area that the force really "
                "has, and here on the mesh; the result may be far too high, so spread the force "
                "over a small segment");
    }
    if (path->is_inaccurate) {
        kv_warn(context, NULL,
                "a material's error stayed above 'material_tolerance' however short the step; "
                "check its law with 'kevalas verify'");
    }
    const double error = kv_system_trial(path->system)->error;
    if (error > noticeable_error) {
        kv_warn(context, NULL, "the last state is out of equilibrium by %.2g%% of the loads",
                100 * error);
    }
}
