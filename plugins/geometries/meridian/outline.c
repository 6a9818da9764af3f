#include "input_checks.h"
#include "reader.h"
#include "wall.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { AXIS_SAMPLES = 64 };

static size_t end_at(const segment *piece, size_t point_number) {
    return piece->ends[1] == point_number;
}

double outline_alignment(const outline *outline, size_t point_number) {
    const point *joint = &outline->points[point_number];
    const segment *a = &outline->segments[joint->segments[0]];
    const segment *b = &outline->segments[joint->segments[1]];
    const double a_end = (double)end_at(a, point_number);
    const kv_meridian_point on_a = curve_point(&a->shape, a_end);
    if (joint->position[KV_R] == 0) {
        return 1 - 2 * on_a.tangent[KV_Z] * on_a.tangent[KV_Z];
    }
    if (joint->segment_count != 2) {
        return 1;
    }
    const double b_end = (double)end_at(b, point_number);
    return kv_dot(2, on_a.tangent, curve_point(&b->shape, b_end).tangent) *
           (a_end == b_end ? -1 : 1);
}

static kv_status check_clear_of_axis(const segment *piece, kv_context *context) {
    for (int i = 1; i < AXIS_SAMPLES; i++) {
        const double radius = curve_point(&piece->shape, (double)i / AXIS_SAMPLES).position[KV_R];
        if (radius <= 0) {
            return kv_reject(context, piece->where, "it %s the axis; only its ends may lie on it",
                             radius < 0 ? "crosses" : "runs along");
        }
    }
    return KV_OK;
}

static kv_status place_walls(const outline *outline, kv_context *context) {
    for (size_t i = 0; i < outline->segment_count; i++) {
        KV_TRY(check_clear_of_axis(&outline->segments[i], context));
        KV_TRY(wall_place(&outline->segments[i], context));
    }
    return KV_OK;
}

static kv_status read_point(const reader *reader, const kv_value *written) {
    const double position[2] = {kv_number_at(written, KV_R), kv_number_at(written, KV_Z)};
    size_t number = 0;
    return add_point(reader, kv_key(written), position, written, &number);
}

/* A repeat may start from a head's nozzle, and a head may stand on the end of a repeat. */
static kv_status read_head_if_ready(const reader *reader, const kv_value *head) {
    return kv_get(reader->point_numbers, kv_text(head, "at")) ? read_head(reader, head) : KV_OK;
}

static kv_status read_head_if_left(const reader *reader, const kv_value *head) {
    const char *crown = kv_format(reader->context, "%s-crown", kv_key(head));
    return kv_get(reader->segment_numbers, crown) ? KV_OK : read_head(reader, head);
}

static kv_status read_all(const reader *reader, const char *key,
                          kv_status (*read)(const struct reader *, const kv_value *written)) {
    const kv_value *map = kv_get(reader->parameters, key);
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(map); i++) {
        if (read(reader, kv_item(map, i)) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

static double extent_of(const kv_value *points) {
    double widest = 0;
    double lowest = INFINITY;
    double highest = -INFINITY;
    for (size_t i = 0; i < kv_count(points); i++) {
        widest = fmax(widest, kv_number_at(kv_item(points, i), KV_R));
        lowest = fmin(lowest, kv_number_at(kv_item(points, i), KV_Z));
        highest = fmax(highest, kv_number_at(kv_item(points, i), KV_Z));
    }
    return hypot(widest, highest - lowest);
}

static void warn_of_slips(const reader *reader) {
    const kv_value *points = kv_get(reader->parameters, "points");
    const kv_value *repeats = kv_get(reader->parameters, "repeats");
    for (size_t i = 0; i < kv_count(points); i++) {
        if (reader->outline->points[i].segment_count == 0) {
            kv_warn(reader->context, kv_item(points, i),
                    "no segment ends here, so the point is left out");
        }
    }
    for (size_t i = 0; i < kv_count(repeats); i++) {
        warn_of_early_joint(reader, kv_item(repeats, i));
    }
}

kv_status outline_read(const kv_value *parameters, kv_context *context, outline *outline) {
    const reader reader = {.outline = outline,
                           .context = context,
                           .parameters = parameters,
                           .names = kv_map_create(context),
                           .point_numbers = kv_map_create(context),
                           .segment_numbers = kv_map_create(context),
                           .repeats = kv_map_create(context),
                           .repeated = kv_map_create(context)};
    kv_put_text(reader.names, "all", "the whole structure");
    outline->refine = kv_number(parameters, "refine");
    outline->extent = extent_of(kv_get(parameters, "points"));
    KV_TRY(read_all(&reader, "points", read_point));
    KV_TRY(read_all(&reader, "heads", read_head_if_ready));
    KV_TRY(read_all(&reader, "repeats", read_repeat));
    KV_TRY(read_all(&reader, "heads", read_head_if_left));
    KV_TRY(read_all(&reader, "segments", read_segment));
    KV_TRY(read_all(&reader, "rings", read_ring));
    if (outline->segment_count == 0) {
        return kv_reject(context, parameters, "a meridian needs 'segments' or 'heads'");
    }
    /* The wall gives a weld its length, and the weld then moves the wall. */
    KV_TRY(place_walls(outline, context));
    KV_TRY(read_imperfections(&reader));
    KV_TRY(place_walls(outline, context));
    warn_of_slips(&reader);
    return outline_check_joints(parameters, outline, context);
}
