/* Checks for input that leaves a frame other than it looks: names that mean two things, and points
 * and members that only seem joined. */
#include "layout.h"

#include <kevalas/buffer.h>
#include <kevalas/geometry.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double same_spot = 1e-6;       /* of the frame's size */
static const double most_comparisons = 2e6; /* which keeps a huge frame quick */

static kv_status claim_name(kv_value *taken, const char *name, const kv_value *where,
                            kv_context *context) {
    if (kv_get(taken, name)) {
        return kv_reject(context, where, "the name '%s' %s", name, kv_text(taken, name));
    }
    kv_put_text(taken, name, "is taken");
    return KV_OK;
}

static kv_value *list_reserved_names(const layout *layout, kv_context *context) {
    static const char *const for_group = "stands for a group of the grid";
    kv_value *taken = kv_map_create(context);
    kv_put_text(taken, "all", "stands for the whole frame");
    for (size_t i = 0; i < layout->point_count && layout->points[i].group; i++) {
        kv_put_text(taken, layout->points[i].group, for_group);
    }
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        for (size_t g = 0; g < MOST_GROUPS && bar->groups[g]; g++) {
            kv_put_text(taken, bar->groups[g], for_group);
        }
        for (size_t end = 0; end < 2; end++) {
            if (bar->joints[end]) {
                kv_put_text(taken, joint_name(bar, end, context), "stands for a joint");
            }
        }
    }
    return taken;
}

kv_status layout_check_names(const layout *layout, kv_context *context) {
    kv_context *scratch = kv_context_open(context);
    kv_value *taken = list_reserved_names(layout, scratch);
    for (const point *at = layout->points; at < &layout->points[layout->point_count]; at++) {
        KV_TRY(claim_name(taken, at->name, at->where, scratch));
    }
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        KV_TRY(claim_name(taken, bar->name, bar->where, scratch));
    }
    kv_context_close(scratch);
    return KV_OK;
}

/* Points that a constraint names may be joined by that. */
static kv_status check_twins(const kv_value *constrained, const layout *layout,
                             kv_context *context) {
    double(*positions)[3] = kv_alloc(context, layout->point_count, sizeof *positions);
    const point **loose = KV_ARRAY(context, const point *, layout->point_count);
    size_t count = 0;
    size_t twins[2];
    for (size_t i = 0; i < layout->point_count; i++) {
        if (!kv_get(constrained, layout->points[i].name)) {
            memcpy(positions[count], layout->points[i].position, sizeof layout->points[i].position);
            loose[count++] = &layout->points[i];
        }
    }
    if (kv_find_twins(count, (const double(*)[3])positions, same_spot * layout_extent(layout),
                      context, twins)) {
        return kv_reject(context, loose[twins[1]]->where,
                         "'%s' and '%s' are at the same spot but are not joined; use one name for "
                         "both, and 'release' for a hinge",
                         loose[twins[0]]->name, loose[twins[1]]->name);
    }
    return KV_OK;
}

static void warn_of_doubles(const layout *layout, kv_context *context) {
    kv_value *seen = kv_map_create(context);
    for (size_t i = 0; i < layout->member_count; i++) {
        const size_t *ends = layout->members[i].ends;
        const char *key =
            kv_format(context, "%zu %zu", ends[ends[0] > ends[1]], ends[ends[0] < ends[1]]);
        if (kv_get(seen, key)) {
            kv_warn(context, layout->members[i].where, "this lies on '%s', and both carry load",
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

static void warn_of_touching(const point *at, const layout *layout, kv_context *context) {
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        const point *ends[2] = {&layout->points[bar->ends[0]], &layout->points[bar->ends[1]]};
        if (ends[0] != at && ends[1] != at &&
            distance_to_inside(ends[0]->position, ends[1]->position, at->position) <=
                same_spot * layout_extent(layout)) {
            kv_warn(context, at->where,
                    "this point lies on '%s' but is not joined to it; to join them, split that "
                    "member here",
                    bar->name);
            return;
        }
    }
}

kv_status layout_check_connections(const layout *layout, kv_context *context) {
    for (const point *at = layout->points; at < &layout->points[layout->point_count]; at++) {
        if (at->member_count == 0) {
            return kv_reject(context, at->where,
                             "no member starts or ends at this point; to join it to one, split "
                             "that member there");
        }
    }
    kv_context *scratch = kv_context_open(context);
    const kv_value *constrained = kv_constrained_places(layout->where, scratch);
    KV_TRY(check_twins(constrained, layout, scratch));
    warn_of_doubles(layout, scratch);
    /* Where more than two members end, a point is hardly a stray. */
    double comparisons = 0;
    for (size_t ends = 1; ends <= 2; ends++) {
        for (size_t i = 0; i < layout->point_count && comparisons < most_comparisons; i++) {
            if (layout->points[i].member_count == ends &&
                !kv_get(constrained, layout->points[i].name)) {
                warn_of_touching(&layout->points[i], layout, scratch);
                comparisons += (double)layout->member_count;
            }
        }
    }
    kv_context_close(scratch);
    return KV_OK;
}

/* A bare 350 in a model in metres. */
kv_status warn_of_deep_members(const layout *layout, kv_context *context) {
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        for (int half = 0; half <= 2; half++) {
            const kv_instance *section = NULL;
            KV_TRY(member_section_at(layout, bar, half / 2.0, context, &section));
            if (properties_of(section)->depth > 2 * layout_extent(layout)) {
                kv_warn(
                    context, kv_instance_parameters(bar->section),
                    "this makes '%s' %s deep, which is far more than the whole frame; a bare "
                    "number is in the model's units",
                    bar->name,
                    kv_quantity_text(bar->where, properties_of(section)->depth, "length", context));
                return KV_OK;
            }
        }
    }
    return KV_OK;
}
