/* Reading the segments' imperfections, and keeping the walls joined. */
#include "reader.h"

#include <math.h>
#include <string.h>

/* The share of an imperfection's amplitude by which segments may miss each other. */
static const double tear = 1e-3;

static const shape_key keys[] = {{"half_waves", {"sine"}, true},
                                 {"position", {"dent", "weld-a", "weld-b"}, false},
                                 {"width", {"dent"}, true},
                                 {"values", {"table"}, true},
                                 {"half_wavelength", {"weld-a", "weld-b"}, false},
                                 {"spacing", {"weld-a", "weld-b"}, false},
                                 {"count", {"weld-a", "weld-b"}, false},
                                 {"first", {"weld-a", "weld-b"}, false}};

/* Any shape but a weld. */
static kv_status read_shape(const kv_value *written, const curve *shape, kv_context *context,
                            imperfection **flaw) {
    if (kv_get(written, "width") && kv_count(kv_get(written, "position")) != 1) {
        return kv_reject(context, written, "the shape 'dent' needs 'position', and just one");
    }
    const bool on_axis[2] = {shape->ends[0][KV_R] == 0, shape->ends[1][KV_R] == 0};
    *flaw = imperfection_read(written, shape->length, on_axis, context);
    for (size_t end = 0; end < 2; end++) {
        const double sideways = imperfection_at(*flaw, (double)end).value *
                                curve_point(shape, (double)end).normal[KV_R];
        if (on_axis[end] && fabs(sideways) > tear * imperfection_amplitude(*flaw)) {
            return kv_reject(context, written, "it would pull the tip off the axis");
        }
    }
    return KV_OK;
}

/* An imperfection may move a point, if it moves all the segments there alike. */
static kv_status follow_imperfections(outline *outline, kv_context *context) {
    double *allowed = KV_ARRAY(context, double, outline->point_count);
    for (size_t i = 0; i < 2 * outline->segment_count; i++) {
        const segment *piece = &outline->segments[i / 2];
        if (piece->shape.flaw) {
            const kv_meridian_point end = curve_point(&piece->shape, (double)(i % 2));
            memcpy(outline->points[piece->ends[i % 2]].position, end.position, sizeof end.position);
            allowed[piece->ends[i % 2]] =
                fmax(allowed[piece->ends[i % 2]], tear * imperfection_amplitude(piece->shape.flaw));
        }
    }
    for (size_t i = 0; i < 2 * outline->segment_count; i++) {
        const segment *piece = &outline->segments[i / 2];
        const point *joint = &outline->points[piece->ends[i % 2]];
        const kv_meridian_point end = curve_point(&piece->shape, (double)(i % 2));
        const double gap = hypot(end.position[KV_R] - joint->position[KV_R],
                                 end.position[KV_Z] - joint->position[KV_Z]);
        if (gap > allowed[piece->ends[i % 2]] + negligible * outline->extent) {
            return kv_reject(context, piece->where,
                             "imperfections open a gap of %g at '%s'; each must vanish there, or "
                             "all the segments there must have the same offset",
                             gap, joint->name);
        }
    }
    return KV_OK;
}

/* Welds reach into neighbours, so they come second, and find all curves still perfect. */
kv_status read_imperfections(const reader *reader) {
    outline *outline = reader->outline;
    kv_context *context = reader->context;
    imperfection **flaws = KV_ARRAY(context, imperfection *, outline->segment_count);
    for (size_t i = 0; i < outline->segment_count; i++) {
        const segment *piece = &outline->segments[i];
        const kv_value *written = kv_get(piece->where, "imperfection");
        if (written) {
            KV_TRY(check_shape_keys(written, keys, KV_LENGTH(keys), context));
            KV_TRY(is_weld(written) ? KV_OK
                                    : read_shape(written, &piece->shape, context, &flaws[i]));
        }
    }
    for (size_t i = 0; i < outline->segment_count; i++) {
        if (is_weld(kv_get(outline->segments[i].where, "imperfection"))) {
            KV_TRY(read_welds(outline, i, flaws, context));
        }
    }
    for (size_t i = 0; i < outline->segment_count; i++) {
        if (flaws[i]) {
            outline->segments[i].shape.flaw = flaws[i];
            curve_measure(&outline->segments[i].shape, context);
        }
    }
    return follow_imperfections(outline, context);
}
