#include "budget.h"

#include <math.h>

enum {
    MOST_RINGS = 1200,
    FEWEST_RINGS = 48,
    SEGMENTS_PER_WAVE = 8,
    MOST_SEGMENTS = 3600,
    USUAL_SEGMENTS = 24,
    FRAME_POINTS_PER_RING = 2
};

/* For the revolved files of a run. A model that asks for more segments gets more. */
static const double usual_bytes = 6e6;

static double rings_of(const kv_field *field, resolution fineness) {
    return fmin((double)field->point_count, (double)fineness.rings);
}

/* A frame with many points gets fewer segments, down to a third. */
size_t turns_of(const kv_field *field, resolution fineness, bool is_frame) {
    if (!field->is_revolved) {
        return 1;
    }
    double turns = (double)fineness.segments;
    if (is_frame) {
        const double affordable =
            FRAME_POINTS_PER_RING * (double)fineness.rings / rings_of(field, fineness);
        turns = fmin(turns, fmax(affordable, fmax(turns / 3, 3)));
    }
    return (size_t)fmin(fmax(turns, (double)(SEGMENTS_PER_WAVE * field->waves)), MOST_SEGMENTS);
}

static size_t count_arrays(const kv_value *values) {
    size_t count = kv_as_numbers(values) != NULL;
    for (size_t i = 0; kv_kind(values) == KV_MAP && i < kv_count(values); i++) {
        count += count_arrays(kv_item(values, i));
    }
    return count;
}

/* Each point has a position, a motion, its values and a cell: 49 + 4 n bytes, in base 64. */
static double bytes_per_point(const kv_value *values) {
    return (49 + 4 * (double)count_arrays(values)) * 4 / 3;
}

static double bytes_of(const kv_field *field, resolution fineness) {
    double per_ring = (double)turns_of(field, fineness, false) * bytes_per_point(field->values);
    for (size_t i = 0; i < kv_count(field->frames); i++) {
        per_ring += (double)turns_of(field, fineness, true) *
                    bytes_per_point(kv_get(kv_item(field->frames, i), "values"));
    }
    return field->is_revolved ? per_ring * rings_of(field, fineness) : 0;
}

resolution resolution_for(const kv_field *const *fields, size_t count, size_t segments) {
    const double budget = usual_bytes * fmax((double)segments / USUAL_SEGMENTS, 1);
    resolution fineness = {segments, MOST_RINGS};
    for (; fineness.rings > FEWEST_RINGS; fineness.rings -= fineness.rings / 16) {
        double bytes = 0;
        for (size_t i = 0; i < count; i++) {
            bytes += bytes_of(fields[i], fineness);
        }
        if (bytes <= budget) {
            break;
        }
    }
    return fineness;
}
