#include "input_checks.h"

#include "wall.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double same_spot = 1e-6; /* of the structure's size */
enum { SAMPLES = 16, MOST_COMPARISONS = 100000 };

static const kv_value *where_is(const kv_value *parameters, const point *at) {
    const kv_value *written = kv_get(kv_get(parameters, "points"), at->name);
    return written ? written : parameters;
}

/* Points within this are at one spot. A short wall far from the axis still has two ends. */
static double spot_size(const outline *outline) {
    double length = 0;
    for (size_t i = 0; i < outline->segment_count; i++) {
        length += outline->segments[i].shape.length;
    }
    return same_spot * fmin(length, outline->extent);
}

/* Two walls may both reach the axis at one spot, and touch there without being joined. Points that
 * a constraint names may be joined by that. */
static kv_status check_twins(const kv_value *parameters, const outline *outline,
                             kv_context *context) {
    double(*positions)[3] = kv_alloc(context, outline->point_count, sizeof *positions);
    const point **used = KV_ARRAY(context, const point *, outline->point_count);
    const kv_value *constrained = kv_constrained_places(parameters, context);
    size_t count = 0;
    size_t twins[2];
    for (const point *next = outline->points; next < &outline->points[outline->point_count];
         next++) {
        if (next->segment_count > 0 && next->position[KV_R] > 0 &&
            !point_is_in(constrained, next)) {
            memcpy(positions[count], next->position, sizeof next->position);
            used[count++] = next;
        }
    }
    if (kv_find_twins(count, (const double(*)[3])positions, spot_size(outline), context, twins)) {
        return kv_reject(
            context, where_is(parameters, used[twins[1]]),
            "'%s' and '%s' are at the same spot but are not joined; use one name for both",
            used[twins[0]]->name, used[twins[1]]->name);
    }
    return KV_OK;
}

/* From the nearest of some samples, by steps along the tangent. */
static bool lies_on(const segment *piece, const double position[2], double distance) {
    double parameter = 0;
    double nearest = INFINITY;
    for (int i = 0; i <= SAMPLES; i++) {
        const kv_meridian_point at = curve_point(&piece->shape, (double)i / SAMPLES);
        const double gap =
            hypot(at.position[KV_R] - position[KV_R], at.position[KV_Z] - position[KV_Z]);
        parameter = gap < nearest ? (double)i / SAMPLES : parameter;
        nearest = fmin(gap, nearest);
    }
    for (int step = 0; step < SAMPLES && nearest > distance && nearest < piece->shape.length / 4;
         step++) {
        const kv_meridian_point at = curve_point(&piece->shape, parameter);
        const double offset[2] = {position[KV_R] - at.position[KV_R],
                                  position[KV_Z] - at.position[KV_Z]};
        nearest = hypot(offset[0], offset[1]);
        parameter = fmin(
            fmax(parameter + kv_dot(2, offset, at.tangent) / curve_speed(&piece->shape, parameter),
                 0),
            1);
    }
    return nearest <= distance;
}

static void warn_of_doubles(const outline *outline, double distance, kv_context *context) {
    double(*middles)[3] = kv_alloc(context, outline->segment_count, sizeof *middles);
    size_t twins[2];
    for (size_t i = 0; i < outline->segment_count; i++) {
        const kv_meridian_point middle = curve_point(&outline->segments[i].shape, 0.5);
        memcpy(middles[i], middle.position, sizeof middle.position);
    }
    if (kv_find_twins(outline->segment_count, (const double(*)[3])middles, distance, context,
                      twins)) {
        kv_warn(context, outline->segments[twins[1]].where,
                "this lies on '%s', and both carry load", outline->segments[twins[0]].name);
    }
}

kv_status outline_check_joints(const kv_value *parameters, const outline *outline,
                               kv_context *context) {
    KV_TRY(check_twins(parameters, outline, context));
    const double distance = spot_size(outline);
    warn_of_doubles(outline, distance, context);
    const kv_value *constrained = kv_constrained_places(parameters, context);
    size_t comparisons = 0;
    for (size_t i = 0; i < outline->point_count && comparisons < MOST_COMPARISONS; i++) {
        const point *at = &outline->points[i];
        const bool is_loose_end =
            at->segment_count == 1 && at->position[KV_R] > 0 && !point_is_in(constrained, at);
        for (size_t k = 0; is_loose_end && k < outline->segment_count; k++, comparisons++) {
            const segment *piece = &outline->segments[k];
            if (k != at->segments[0] && lies_on(piece, at->position, distance)) {
                kv_warn(context, where_is(parameters, at),
                        "'%s' lies on '%s' but is not joined to it; to join them, split that "
                        "segment there",
                        at->name, piece->name);
            }
        }
    }
    return KV_OK;
}

/* The radii are those of the wall's middle. The hoop's counts where it is largest, since it
 * vanishes at the tip of every cone. */
void segment_warn_if_thick(const outline *outline, const segment *piece, double least_slenderness,
                           kv_context *context) {
    double along = INFINITY;
    double round = 0;
    for (int i = 1; i < SAMPLES; i += 2) {
        const kv_meridian_point at = curve_point(&piece->shape, (double)i / SAMPLES);
        const double position =
            curve_distance(&piece->shape, (double)i / SAMPLES) / piece->shape.length;
        const double thickness = wall_thickness(piece, position);
        const double offset = wall_offset(piece, position);
        const double radius = fmax(at.position[KV_R] + offset * at.normal[KV_R], 0);
        const double bend = fmax(1 + offset * at.curvature, 0) / fabs(at.curvature);
        along = fmin(along, piece->shape.flaw ? INFINITY : bend / thickness);
        round = fmax(round, fmin(radius / fabs(at.normal[KV_R]), 2 * outline->extent) / thickness);
    }
    if (fmin(along, round) < least_slenderness * (1 - 1e-9)) {
        kv_warn(context, piece->where,
                "this wall is too thick for the element's shell theory: its radius is %.2g "
                "thicknesses, and should be at least %g; "
                "'element: {type: ring-solid, layers: 8}' suits any",
                fmin(along, round), least_slenderness);
    }
}
