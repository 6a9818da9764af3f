#include "stops.h"

#include "wall.h"

#include <math.h>
#include <stdlib.h>

static const double beside = 1e-8; /* of the segment: more than the error in a kink's position */
/* Of the gap to the next break: how far one may move to a stop that is needed anyway. */
static const double break_slack = 0.25;

double sliver_length(const segment *piece, double along) {
    const double length = piece->shape.length;
    return fmax(fmin(0.02 * wall_thickness(piece, along), 1e-4 * length), 4 * beside * length);
}

static int by_distance(const void *first, const void *second) {
    const double a = ((const stop *)first)->distance;
    const double b = ((const stop *)second)->distance;
    return (a > b) - (a < b);
}

static stop *add_stop(stop_list *list, const segment *piece, double distance, kv_context *context) {
    const double along = distance / piece->shape.length;
    stop *added = KV_APPEND(context, list->stops, list->count);
    *added = (stop){.distance = distance,
                    .bends = true,
                    .sides = {fmax(along - beside, 0), fmin(along + beside, 1)}};
    return added;
}

/* Plies may turn without a change in thickness, so any kink may be a step in a laminate. */
static bool steps_at(const segment *piece, const stop *kink) {
    return wall_varies(piece) && (!kv_instance_query(piece->section, KV_SECTION_SOLID) ||
                                  wall_steps(piece, kink->sides[0], piece, kink->sides[1]));
}

static stop_list list_disturbances(const outline *outline, const segment *piece,
                                   const kv_value *kinks, kv_context *context) {
    const curve *shape = &piece->shape;
    stop_list list = {0};
    add_stop(&list, piece, 0, context);
    add_stop(&list, piece, shape->length, context);
    for (double joint = curve_next_joint(shape, 0); joint < 1;) {
        add_stop(&list, piece, curve_distance(shape, joint), context)->is_joint = true;
        joint = curve_next_joint(shape, joint);
    }
    for (size_t i = 0; i < outline->ring_count; i++) {
        const stiffener *ring = &outline->rings[i];
        if (ring->segment == (size_t)(piece - outline->segments)) {
            add_stop(&list, piece, curve_distance(shape, ring->parameter), context)->has_ring =
                true;
        }
    }
    for (size_t i = 0; i < kv_count(kinks); i++) {
        stop *kink = add_stop(&list, piece, shape->length * kv_number_at(kinks, i), context);
        kink->is_kink = true;
        kink->is_step = steps_at(piece, kink);
    }
    qsort(list.stops, list.count, sizeof(stop), by_distance);
    return list;
}

/* The ends stay where they are, and so does a joint, which may be a fold. */
static void merge_close_stops(stop_list *list, const segment *piece) {
    const double length = piece->shape.length;
    stop *kept = list->stops;
    for (const stop *next = &list->stops[1]; next < &list->stops[list->count]; next++) {
        if (next->distance - kept->distance > sliver_length(piece, next->distance / length)) {
            *++kept = *next;
            continue;
        }
        if (next->distance >= length || (next->is_joint && kept->distance > 0)) {
            kept->distance = next->distance;
        }
        kept->has_ring = kept->has_ring || next->has_ring;
        kept->is_kink = kept->is_kink || next->is_kink;
        kept->is_joint = kept->is_joint || next->is_joint;
        kept->is_step = kept->is_step || next->is_step;
        kept->sides[1] = next->sides[1];
    }
    kept->distance = length;
    list->count = (size_t)(kept - list->stops) + 1;
}

const stop *stops_nearest(const stop_list *list, double distance) {
    const stop *low = list->stops;
    const stop *high = &list->stops[list->count - 1];
    while (high - low > 1) {
        const stop *middle = low + (high - low) / 2;
        *(middle->distance <= distance ? &low : &high) = middle;
    }
    return distance - low->distance <= high->distance - distance ? low : high;
}

static void add_breaks(stop_list *list, const segment *piece, const kv_value *breaks,
                       kv_context *context) {
    const double length = piece->shape.length;
    const size_t disturbances = list->count;
    double before = 0;
    for (size_t i = 0; i < kv_count(breaks); i++) {
        const double along = kv_number_at(breaks, i);
        const double after = i + 1 < kv_count(breaks) ? kv_number_at(breaks, i + 1) : 1;
        const double sliver = sliver_length(piece, along) / length;
        const stop *nearest =
            stops_nearest(&(stop_list){list->stops, disturbances}, along * length);
        if (along - before > sliver &&
            fabs(nearest->distance / length - along) >
                fmax(break_slack * fmin(along - before, after - along), sliver)) {
            add_stop(list, piece, along * length, context)->bends = false;
            before = along;
        }
    }
    qsort(list->stops, list->count, sizeof(stop), by_distance);
}

stop_list stops_find(const outline *outline, const segment *piece, const kv_mesh_request *request,
                     kv_context *context) {
    stop_list list =
        list_disturbances(outline, piece, kv_get(request->kinks, piece->name), context);
    merge_close_stops(&list, piece);
    add_breaks(&list, piece, kv_get(request->breaks, piece->name), context);
    return list;
}
