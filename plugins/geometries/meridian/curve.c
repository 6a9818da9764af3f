#include "curve.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double same_parameter = 1e-14;
static const double length_tolerance = 1e-13;
static const double beside = 1e-9; /* in the parameter: more than the error of a node's */
enum { MOST_ITERATIONS = 60, DEEPEST_HALVING = 20, FEWEST_MARKS = 32 };

/* A position with its derivatives by the parameter. */
typedef struct jet {
    double position[2];
    double velocity[2];
    double acceleration[2];
} jet;

double curve_chord(const curve *shape) {
    return hypot(shape->ends[1][KV_R] - shape->ends[0][KV_R],
                 shape->ends[1][KV_Z] - shape->ends[0][KV_Z]);
}

/* cos or sin at `angle` + `turn`, less that at `angle`, without cancellation in a flat arc. */
static double circle_change(size_t axis, double angle, double turn) {
    const double middle = angle + turn / 2;
    return 2 * sin(turn / 2) * (axis == KV_R ? -sin(middle) : cos(middle));
}

static void add_ellipse(const curve *shape, double t, jet *at) {
    const double angle = shape->first_angle + t * shape->sweep;
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        const double radius = shape->semi_axes[axis];
        const double whole = circle_change(axis, shape->first_angle, shape->sweep);
        at->position[axis] +=
            radius * (circle_change(axis, shape->first_angle, t * shape->sweep) - t * whole);
        at->velocity[axis] +=
            radius * (shape->sweep * (axis == KV_R ? -sin(angle) : cos(angle)) - whole);
        at->acceleration[axis] =
            -radius * shape->sweep * shape->sweep * (axis == KV_R ? cos(angle) : sin(angle));
    }
}

/* r = a q with q = sqrt(1 + (h/b)^2), so r' = a h/(b^2 q) and r'' = a/(b^2 q^3). */
static void add_hyperbola(const hyperbola *wall, double t, jet *at) {
    const double rise = wall->heights[1] - wall->heights[0];
    const double h = wall->heights[0] + t * rise;
    const double a = wall->throat_radius;
    const double b = wall->semi_axes[h * rise > 0];
    const double q = hypot(1, h / b);
    const double first = hypot(1, wall->heights[0] / wall->semi_axes[0]);
    const double last = hypot(1, wall->heights[1] / wall->semi_axes[1]);
    at->position[KV_R] += a * (q - (1 - t) * first - t * last);
    at->velocity[KV_R] += a * (rise * h / (b * b * q) - (last - first));
    at->acceleration[KV_R] = a * rise * rise / (b * b * q * q * q);
}

/* The first of the two knots round a parameter. */
static const curve_knot *knot_before(const cubic_spline *spline, double t) {
    size_t low = 0;
    for (size_t high = spline->count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(spline->knots[middle].parameter <= t ? &low : &high) = middle;
    }
    return &spline->knots[low];
}

static void add_spline(const cubic_spline *spline, double t, jet *at) {
    if (spline->count == 0) {
        return;
    }
    const curve_knot *ends = knot_before(spline, t);
    const double width = ends[1].parameter - ends[0].parameter;
    for (size_t end = 0; end < 2; end++) {
        const kv_cubic shift = kv_position_cubic(end, (t - ends[0].parameter) / width, width);
        const kv_cubic slope = kv_slope_cubic(end, (t - ends[0].parameter) / width, width);
        kv_add_scaled(2, at->position, shift.value, ends[end].shift);
        kv_add_scaled(2, at->position, slope.value, ends[end].slope);
        kv_add_scaled(2, at->velocity, shift.slope, ends[end].shift);
        kv_add_scaled(2, at->velocity, slope.slope, ends[end].slope);
        kv_add_scaled(2, at->acceleration, shift.curvature, ends[end].shift);
        kv_add_scaled(2, at->acceleration, slope.curvature, ends[end].slope);
    }
}

static jet perfect_jet(const curve *shape, double t) {
    jet at = {0};
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        at.position[axis] = (1 - t) * shape->ends[0][axis] + t * shape->ends[1][axis];
        at.velocity[axis] = shape->ends[1][axis] - shape->ends[0][axis];
    }
    if (shape->sweep != 0) {
        add_ellipse(shape, t, &at);
    } else if (shape->hyperbola.throat_radius > 0) {
        add_hyperbola(&shape->hyperbola, t, &at);
    } else {
        add_spline(&shape->spline, t, &at);
    }
    return at;
}

static kv_meridian_point point_of(jet at) {
    const double speed = hypot(at.velocity[KV_R], at.velocity[KV_Z]);
    const double tangent[2] = {at.velocity[KV_R] / speed, at.velocity[KV_Z] / speed};
    const double turning =
        tangent[KV_R] * at.acceleration[KV_Z] - tangent[KV_Z] * at.acceleration[KV_R];
    return (kv_meridian_point){.position = {at.position[KV_R], at.position[KV_Z]},
                               .tangent = {tangent[KV_R], tangent[KV_Z]},
                               .normal = {tangent[KV_Z], -tangent[KV_R]},
                               .curvature = turning / (speed * speed)};
}

static double curvature_slope_at(const curve *shape, double t) {
    if (shape->sweep == 0 && shape->hyperbola.throat_radius == 0 && shape->spline.count == 0) {
        return 0;
    }
    /* The curvature may jump at a hyperbola's throat, where its slope is zero on both sides. */
    const double step = 1e-5;
    const double *heights = shape->hyperbola.heights;
    if (fabs((1 - t) * heights[0] + t * heights[1]) < step * fabs(heights[1] - heights[0])) {
        return 0;
    }
    return (point_of(perfect_jet(shape, t + step)).curvature -
            point_of(perfect_jet(shape, t - step)).curvature) /
           (2 * step);
}

/* The normal changes by the curvature times the velocity. */
static jet flawed_jet(const curve *shape, double t) {
    jet at = perfect_jet(shape, t);
    if (!shape->flaw) {
        return at;
    }
    const kv_meridian_point on = point_of(at);
    const double curvature_slope = curvature_slope_at(shape, t);
    const offset out = imperfection_at(shape->flaw, t);
    const double widening = 1 + out.value * on.curvature;
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        at.position[axis] += out.value * on.normal[axis];
        at.acceleration[axis] =
            widening * at.acceleration[axis] + out.curvature * on.normal[axis] +
            (2 * out.slope * on.curvature + out.value * curvature_slope) * at.velocity[axis];
        at.velocity[axis] = widening * at.velocity[axis] + out.slope * on.normal[axis];
    }
    return at;
}

static jet jet_at(const curve *shape, double t) {
    jet at = flawed_jet(shape, t);
    add_spline(&shape->distortion, t, &at);
    return at;
}

/* Elements tell the axis by a radius of exactly 0, so that is assigned here. Sums that cancel on
 * paper leave a remainder once a compiler fuses their products. */
kv_meridian_point curve_point(const curve *shape, double parameter) {
    kv_meridian_point at = point_of(jet_at(shape, parameter));
    const size_t end = parameter > 0.5;
    if (shape->ends[end][KV_R] == 0 && fabs(parameter - (double)end) < same_parameter) {
        at.position[KV_R] = 0;
    }
    return at;
}

kv_meridian_point curve_point_beside(const curve *shape, double parameter, size_t end) {
    const kv_meridian_point exact = curve_point(shape, parameter);
    kv_meridian_point at = curve_point(shape, parameter + (end == 0 ? -beside : beside));
    memcpy(at.position, exact.position, sizeof at.position);
    return at;
}

double curve_speed(const curve *shape, double parameter) {
    const jet at = jet_at(shape, parameter);
    return hypot(at.velocity[KV_R], at.velocity[KV_Z]);
}

static double three_point_length(const curve *shape, double from, double to) {
    const double middle = (from + to) / 2;
    const double offset = sqrt(0.15) * (to - from);
    return (to - from) / 18 *
           (5 * curve_speed(shape, middle - offset) + 8 * curve_speed(shape, middle) +
            5 * curve_speed(shape, middle + offset));
}

static double refine_length(const curve *shape, double from, double to, double coarse, int depth) {
    const double middle = (from + to) / 2;
    const double first = three_point_length(shape, from, middle);
    const double second = three_point_length(shape, middle, to);
    /* Halving gains a factor of 64, so the finer figure is that much better than this test. */
    if (fabs(first + second - coarse) <= 64 * length_tolerance * fabs(coarse) ||
        depth == DEEPEST_HALVING) {
        return first + second;
    }
    return refine_length(shape, from, middle, first, depth + 1) +
           refine_length(shape, middle, to, second, depth + 1);
}

static double curve_length(const curve *shape, double from, double to) {
    return refine_length(shape, from, to, three_point_length(shape, from, to), 0);
}

double curve_advance(const curve *shape, double from, double limit, double length) {
    if (!shape->marks) {
        return from + length / shape->length;
    }
    double low = from;
    double high = limit;
    double parameter = from;
    double missing = length;
    for (int iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
        if (fabs(missing) <= 1e-11 * length) {
            break;
        }
        *(missing > 0 ? &low : &high) = parameter;
        double next = parameter + missing / curve_speed(shape, parameter);
        next = next > low && next < high ? next : (low + high) / 2;
        missing -= curve_length(shape, parameter, next);
        parameter = next;
    }
    return parameter;
}

static const curve_mark *mark_before(const curve *shape, double parameter, double distance) {
    size_t low = 0;
    for (size_t high = shape->mark_count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        const curve_mark *mark = &shape->marks[middle];
        *(mark->parameter <= parameter && mark->distance <= distance ? &low : &high) = middle;
    }
    return &shape->marks[low];
}

double curve_parameter(const curve *shape, double distance) {
    if (!shape->marks || distance <= 0 || distance >= shape->length) {
        return distance / shape->length;
    }
    const curve_mark *mark = mark_before(shape, INFINITY, distance);
    return curve_advance(shape, mark->parameter, mark[1].parameter, distance - mark->distance);
}

double curve_distance(const curve *shape, double parameter) {
    if (!shape->marks) {
        return parameter * shape->length;
    }
    const curve_mark *mark = mark_before(shape, parameter, INFINITY);
    return mark->distance + curve_length(shape, mark->parameter, parameter);
}

static double next_knot(const cubic_spline *spline, double parameter) {
    return spline->count > 0 ? knot_before(spline, parameter)[1].parameter : 1;
}

double curve_next_joint(const curve *shape, double parameter) {
    double next = next_knot(&shape->spline, parameter);
    const hyperbola *wall = &shape->hyperbola;
    if (wall->semi_axes[0] != wall->semi_axes[1]) {
        const double throat = wall->heights[0] / (wall->heights[0] - wall->heights[1]);
        next = throat > parameter ? throat : next;
    }
    return shape->flaw ? fmin(next, imperfection_next_weld(shape->flaw, parameter)) : next;
}

/* In pieces, because a few samples over the whole length could miss a narrow dent. */
void curve_measure(curve *shape, kv_context *context) {
    curve_mark *marks = KV_ARRAY(context, curve_mark, 1);
    size_t count = 1;
    for (curve_mark last = {0}; last.parameter < 1;) {
        const double from = last.parameter;
        const double step =
            shape->flaw ? fmax(imperfection_cell_size(shape->flaw, from), beside) : 1;
        last.parameter =
            fmin(from + fmin(step, 1.0 / FEWEST_MARKS),
                 fmin(curve_next_joint(shape, from), next_knot(&shape->distortion, from)));
        last.distance += curve_length(shape, from, last.parameter);
        *KV_APPEND(context, marks, count) = last;
    }
    shape->marks = marks;
    shape->mark_count = count;
    shape->length = marks[count - 1].distance;
}

void curve_set_line(curve *shape, const double from[2], const double to[2]) {
    *shape = (curve){.ends = {{from[KV_R], from[KV_Z]}, {to[KV_R], to[KV_Z]}}};
    shape->length = curve_chord(shape);
}
