/* A cubic spline for each of r and z, whose parameter goes with the length of the chords. With the
 * widths h and the chords' slopes d on the two sides of a knot, its curvature is continuous if
 *
 *     h1 m(before) + 2 (h0 + h1) m + h0 m(after) = 3 (h1 d0 + h0 d1)
 *
 * for the slopes m at the knots. Each end adds one more equation. */
#include "spline.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { SAMPLES = 8 };
static const char *const direction_keys[] = {"from_direction", "to_direction"};

/* While the slopes are found, each knot's `shift` is its position. */
typedef struct polygon {
    curve_knot *knots;
    size_t last;
    double length;
    const kv_value *written;
} polygon;

/* The factors of the slopes at an end and at its neighbour, and the right-hand side. */
typedef struct end_condition {
    double own;
    double next;
    double value;
} end_condition;

static double width_of(const polygon *points, size_t chord) {
    return points->knots[chord + 1].parameter - points->knots[chord].parameter;
}

static double slope_of(const polygon *points, size_t chord, size_t axis) {
    return (points->knots[chord + 1].shift[axis] - points->knots[chord].shift[axis]) /
           width_of(points, chord);
}

/* The speed 1/cos^2(a/2), with the angle a from the chord, brings a cubic nearest to an arc. */
static double given_slope(const polygon *points, const kv_value *direction, size_t chord,
                          size_t axis) {
    const double along[2] = {kv_number_at(direction, KV_R), kv_number_at(direction, KV_Z)};
    const double size = hypot(along[KV_R], along[KV_Z]);
    const double cosine = (along[KV_R] * slope_of(points, chord, KV_R) +
                           along[KV_Z] * slope_of(points, chord, KV_Z)) /
                          (size * points->length);
    return points->length * along[axis] / size * 2 / (1 + fmax(cosine, 0));
}

static end_condition condition_at(const polygon *points, size_t end, size_t axis) {
    const size_t first = end == 0 ? 0 : points->last - 1;
    const size_t second = end == 0 ? 1 : points->last - 2;
    const double d0 = slope_of(points, first, axis);
    const kv_value *direction = kv_get(points->written, direction_keys[end]);
    if (direction) {
        return (end_condition){1, 0, given_slope(points, direction, first, axis)};
    }
    /* Beyond the axis the curve goes on as its mirror image: z is level, and r has no bend. */
    if (points->knots[end * points->last].shift[KV_R] == 0) {
        return axis == KV_Z ? (end_condition){1, 0, 0} : (end_condition){2, 1, 3 * d0};
    }
    if (points->last == 2) { /* a parabola */
        return (end_condition){1, 1, 2 * d0};
    }
    /* "Not a knot": one cubic spans two chords. A "natural" end would flatten a dome. */
    const double h0 = width_of(points, first);
    const double h1 = width_of(points, second);
    const double d1 = slope_of(points, second, axis);
    return (end_condition){h1, h0 + h1, ((3 * h0 + 2 * h1) * h1 * d0 + h0 * h0 * d1) / (h0 + h1)};
}

/* By the tridiagonal algorithm. */
static void find_slopes(const polygon *points, size_t axis, kv_context *context) {
    curve_knot *knots = points->knots;
    const size_t last = points->last;
    const end_condition start = condition_at(points, 0, axis);
    const end_condition finish = condition_at(points, 1, axis);
    double *upper = KV_ARRAY(context, double, last);
    upper[0] = start.next / start.own;
    knots[0].slope[axis] = start.value / start.own;
    for (size_t i = 1; i < last; i++) {
        const double h0 = width_of(points, i - 1);
        const double h1 = width_of(points, i);
        const double value =
            3 * (h1 * slope_of(points, i - 1, axis) + h0 * slope_of(points, i, axis));
        const double pivot = 2 * (h0 + h1) - h1 * upper[i - 1];
        upper[i] = h0 / pivot;
        knots[i].slope[axis] = (value - h1 * knots[i - 1].slope[axis]) / pivot;
    }
    knots[last].slope[axis] = (finish.value - finish.next * knots[last - 1].slope[axis]) /
                              (finish.own - finish.next * upper[last - 1]);
    for (size_t i = last; i-- > 0;) {
        knots[i].slope[axis] -= upper[i] * knots[i + 1].slope[axis];
    }
}

static kv_status read_polygon(const curve *shape, const kv_value *written, kv_context *context,
                              polygon *points) {
    const kv_value *through = kv_get(written, "through");
    const size_t last = kv_count(through) + 1;
    curve_knot *knots = KV_ARRAY(context, curve_knot, last + 1);
    for (size_t i = 0; i <= last; i++) {
        for (size_t axis = KV_R; axis <= KV_Z; axis++) {
            knots[i].shift[axis] = i == 0 || i == last
                                       ? shape->ends[i == last][axis]
                                       : kv_number_at(kv_item(through, i - 1), axis);
        }
    }
    for (size_t i = 1; i <= last; i++) {
        const double chord = hypot(knots[i].shift[KV_R] - knots[i - 1].shift[KV_R],
                                   knots[i].shift[KV_Z] - knots[i - 1].shift[KV_Z]);
        if (chord <= 1e-6 * shape->length) {
            return kv_reject(context, kv_item(through, i == last ? i - 2 : i - 1),
                             "this point is there already; list only those between the ends, once");
        }
        knots[i].parameter = knots[i - 1].parameter + chord;
    }
    *points = (polygon){knots, last, knots[last].parameter, written};
    for (size_t i = 1; i <= last; i++) {
        knots[i].parameter /= points->length;
    }
    return KV_OK;
}

static kv_status check_headway(const curve *shape, const kv_value *written, kv_context *context) {
    for (size_t i = 1; i < shape->spline.count; i++) {
        const double start = shape->spline.knots[i - 1].parameter;
        const double width = shape->spline.knots[i].parameter - start;
        double chord[2] = {0};
        kv_add_scaled(2, chord, 1, curve_point(shape, start + width).position);
        kv_add_scaled(2, chord, -1, curve_point(shape, start).position);
        for (int k = 0; k <= SAMPLES; k++) {
            const kv_meridian_point at = curve_point(shape, start + width * k / SAMPLES);
            if (!(kv_dot(2, at.tangent, chord) > 0)) {
                return kv_reject(context, written,
                                 "the spline doubles back near [%g, %g]; check the order of its "
                                 "points and its directions, or give more points there",
                                 at.position[KV_R], at.position[KV_Z]);
            }
        }
    }
    return KV_OK;
}

kv_status curve_bend_to_spline(curve *shape, const kv_value *written, kv_context *context) {
    for (size_t end = 0; end < 2; end++) {
        const kv_value *direction = kv_get(written, direction_keys[end]);
        if (direction && kv_number_at(direction, KV_R) == 0 && kv_number_at(direction, KV_Z) == 0) {
            return kv_reject(context, direction, "a direction cannot be zero");
        }
    }
    polygon points;
    KV_TRY(read_polygon(shape, written, context, &points));
    find_slopes(&points, KV_R, context);
    find_slopes(&points, KV_Z, context);
    for (curve_knot *knot = points.knots; knot <= &points.knots[points.last]; knot++) {
        for (size_t end = 0; end < 2; end++) { /* the curve holds only the bulge from its chord */
            kv_add_scaled(2, knot->shift, end == 0 ? knot->parameter - 1 : -knot->parameter,
                          shape->ends[end]);
            kv_add_scaled(2, knot->slope, end == 0 ? 1 : -1, shape->ends[end]);
        }
    }
    shape->spline = (cubic_spline){points.knots, points.last + 1};
    KV_TRY(check_headway(shape, written, context));
    curve_measure(shape, context);
    return KV_OK;
}
