/* Checks for input that leaves a frame other than it looks: points and members that only seem
 * joined. */
#include "layout.h"

#include <kevalas/geometry.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double same_spot = 1e-6;       /* of the frame's size */
static const double most_comparisons = 2e6; /* which keeps a huge frame quick */

/* Points that a constraint names may be joined by that. */
static kv_status check_twins(const kv_value *points, const kv_value *constrained,
                             const layout *layout, kv_context *context) {
    double(*positions)[3] = kv_alloc(context, layout->point_count, sizeof *positions);
    const kv_value **loose = KV_ARRAY(context, const kv_value *, layout->point_count);
    size_t count = 0;
    size_t twins[2];
    for (size_t i = 0; i < layout->point_count; i++) {
        if (!kv_get(constrained, layout->points[i].name)) {
            memcpy(positions[count], layout->points[i].position, sizeof layout->points[i].position);
            loose[count++] = kv_item(points, i);
        }
    }
    if (kv_find_twins(count, (const double(*)[3])positions, same_spot * layout_extent(layout),
                      context, twins)) {
        return kv_reject(context, loose[twins[1]],
                         "'%s' and '%s' are at the same spot but are not joined; use one name for "
                         "both, and 'release' for a hinge",
                         kv_key(loose[twins[0]]), kv_key(loose[twins[1]]));
    }
    return KV_OK;
}

static void warn_of_doubles(const kv_value *members, const layout *layout, kv_context *context) {
    kv_value *seen = kv_map_create(context);
    for (size_t i = 0; i < layout->member_count; i++) {
        const size_t *ends = layout->members[i].ends;
        const char *key =
            kv_format(context, "%zu %zu", ends[ends[0] > ends[1]], ends[ends[0] < ends[1]]);
        if (kv_get(seen, key)) {
            kv_warn(context, kv_item(members, i), "this lies on '%s', and both carry load",
                    kv_text(seen, key));
        }
        kv_put_text(seen, key, layout->members[i].name);
    }
}

/* From a point to a straight line, if it lies beside it; otherwise INFINITY. */
static double distance_to_inside(const double from[2], const double to[2], const double point[2]) {
    const double way[2] = {to[0] - from[0], to[1] - from[1]};
    const double offset[2] = {point[0] - from[0], point[1] - from[1]};
    const double along = kv_dot(2, way, offset);
    if (!(along > 0 && along < kv_dot(2, way, way))) {
        return INFINITY;
    }
    return fabs(way[0] * offset[1] - way[1] * offset[0]) / hypot(way[0], way[1]);
}

static void warn_of_touching(const kv_value *written, const point *at, const layout *layout,
                             kv_context *context) {
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        const point *ends[2] = {&layout->points[bar->ends[0]], &layout->points[bar->ends[1]]};
        if (ends[0] != at && ends[1] != at &&
            distance_to_inside(ends[0]->position, ends[1]->position, at->position) <=
                same_spot * layout_extent(layout)) {
            kv_warn(context, written,
                    "this point lies on '%s' but is not joined to it; to join them, split that "
                    "member here",
                    bar->name);
            return;
        }
    }
}

kv_status layout_check_joints(const kv_value *parameters, const layout *layout,
                              kv_context *context) {
    const kv_value *points = kv_get(parameters, "points");
    kv_context *scratch = kv_context_open(context);
    const kv_value *constrained = kv_constrained_places(parameters, scratch);
    KV_TRY(check_twins(points, constrained, layout, scratch));
    warn_of_doubles(kv_get(parameters, "members"), layout, scratch);
    /* Where more than two members end, a point is hardly a stray. */
    double comparisons = 0;
    for (size_t ends = 1; ends <= 2; ends++) {
        for (size_t i = 0; i < layout->point_count && comparisons < most_comparisons; i++) {
            if (layout->points[i].member_count == ends &&
                !kv_get(constrained, layout->points[i].name)) {
                warn_of_touching(kv_item(points, i), &layout->points[i], layout, scratch);
                comparisons += (double)layout->member_count;
            }
        }
    }
    kv_context_close(scratch);
    return KV_OK;
}
