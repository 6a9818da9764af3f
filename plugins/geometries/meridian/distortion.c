/* Moving a meridian by an axisymmetric mode. Segments that meet share its displacement and its
 * rotation there, so they stay joined, and at the same angle. */
#include "distortion.h"

#include "stops.h"
#include "wall.h"

#include <math.h>
#include <string.h>

static curve_knot knot_at(const curve *shape, double parameter, const kv_value *stations,
                          size_t index, double size) {
    const kv_meridian_point at = curve_point(shape, parameter);
    const double turn =
        size * kv_number_at(kv_get(stations, "rot"), index) * curve_speed(shape, parameter);
    return (curve_knot){parameter,
                        {size * kv_number_at(kv_get(stations, "ur"), index),
                         size * kv_number_at(kv_get(stations, "uz"), index)},
                        {-turn * at.normal[KV_R], -turn * at.normal[KV_Z]}};
}

static void distort_segment(segment *piece, const kv_value *stations, double size,
                            kv_context *context) {
    const kv_value *positions = kv_get(stations, "position");
    curve_knot *knots = KV_ARRAY(context, curve_knot, kv_count(positions));
    size_t count = 0;
    double reached = 0;
    for (size_t i = 0; i < kv_count(positions); i++) {
        /* Neighbouring elements both give the station between them. */
        const double position = kv_number_at(positions, i);
        const bool is_last = i + 1 == kv_count(positions);
        if (i == 0 || is_last ||
            (position - reached) * piece->shape.length > 2 * sliver_length(piece, position)) {
            const double parameter =
                is_last ? 1 : curve_parameter(&piece->shape, position * piece->shape.length);
            reached = position;
            knots[count++] = knot_at(&piece->shape, parameter, stations, i, size);
        }
    }
    piece->shape.distortion = (cubic_spline){knots, count};
    curve_measure(&piece->shape, context);
}

kv_status outline_distort(const outline *perfect, const kv_mesh_request *request,
                          kv_context *context, const outline **distorted) {
    outline *outline = KV_NEW(context, struct outline);
    *outline = *perfect;
    outline->points = KV_ARRAY(context, point, outline->point_count);
    outline->segments = KV_ARRAY(context, segment, outline->segment_count);
    memcpy(outline->points, perfect->points, outline->point_count * sizeof(point));
    memcpy(outline->segments, perfect->segments, outline->segment_count * sizeof(segment));
    for (size_t i = 0; i < outline->segment_count; i++) {
        segment *piece = &outline->segments[i];
        distort_segment(piece, kv_get(kv_get(request->distortion, "stations"), piece->name),
                        request->distortion_size, context);
        KV_TRY(wall_place(piece, context));
        for (size_t end = 0; end < 2; end++) {
            const kv_meridian_point moved = curve_point(&piece->shape, (double)end);
            memcpy(outline->points[piece->ends[end]].position, moved.position,
                   sizeof moved.position);
        }
    }
    *distorted = outline;
    return KV_OK;
}
