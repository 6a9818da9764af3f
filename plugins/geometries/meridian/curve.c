#include "curve.h"

#include <kevalas/numeric.h>

#include <math.h>

/* How far the ends may miss their circle or ellipse, as typed coordinates do, relative to the
 * chord. The curve is shifted so that it meets them exactly. */
static const double end_tolerance = 1e-3;

static const double same_parameter = 1e-14;
static const double length_tolerance = 1e-13;
enum { MOST_ITERATIONS = 60, DEEPEST_HALVING = 20 };

/* A position with its derivatives by the parameter. */
typedef struct jet {
    double position[2];
    double velocity[2];
    double acceleration[2];
} jet;

static double chord_of(const curve *shape) {
    return hypot(shape->ends[1][KV_R] - shape->ends[0][KV_R],
                 shape->ends[1][KV_Z] - shape->ends[0][KV_Z]);
}

/* cos or sin at `angle` + `turn`, less that at `angle`, without cancellation in a flat arc. */
static double circle_change(size_t axis, double angle, double turn) {
    const double middle = angle + turn / 2;
    return 2 * sin(turn / 2) * (axis == KV_R ? -sin(middle) : cos(middle));
}

static jet perfect_jet(const curve *shape, double t) {
    jet at = {0};
    for (size_t axis = KV_R; axis <= KV_Z; axis++) {
        at.position[axis] = (1 - t) * shape->ends[0][axis] + t * shape->ends[1][axis];
        at.velocity[axis] = shape->ends[1][axis] - shape->ends[0][axis];
        if (shape->sweep == 0) {
            continue;
        }
        const double radius = shape->semi_axes[axis];
        const double angle = shape->first_angle + t * shape->sweep;
        const double whole = circle_change(axis, shape->first_angle, shape->sweep);
        at.position[axis] +=
            radius * (circle_change(axis, shape->first_angle, t * shape->sweep) - t * whole);
        at.velocity[axis] +=
            radius * (shape->sweep * (axis == KV_R ? -sin(angle) : cos(angle)) - whole);
        at.acceleration[axis] =
            -radius * shape->sweep * shape->sweep * (axis == KV_R ? cos(angle) : sin(angle));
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

/* The normal changes by the curvature times the velocity. */
static jet flawed_jet(const curve *shape, double t) {
    jet at = perfect_jet(shape, t);
    if (!shape->flaw) {
        return at;
    }
    const double step = 1e-5;
    const kv_meridian_point on = point_of(at);
    const double curvature_slope = (point_of(perfect_jet(shape, t + step)).curvature -
                                    point_of(perfect_jet(shape, t - step)).curvature) /
                                   (2 * step);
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
    if (!shape->knots) {
        return at;
    }
    size_t low = 0;
    for (size_t high = shape->knot_count - 1; high - low > 1;) {
        const size_t middle = (low + high) / 2;
        *(shape->knots[middle].parameter <= t ? &low : &high) = middle;
    }
    const curve_knot *ends = &shape->knots[low];
    const double width = ends[1].parameter - ends[0].parameter;
    for (size_t end = 0; end < 2; end++) {
        const kv_cubic shift = kv_position_cubic(end, (t - ends[0].parameter) / width, width);
        const kv_cubic slope = kv_slope_cubic(end, (t - ends[0].parameter) / width, width);
        kv_add_scaled(2, at.position, shift.value, ends[end].shift);
        kv_add_scaled(2, at.position, slope.value, ends[end].slope);
        kv_add_scaled(2, at.velocity, shift.slope, ends[end].shift);
        kv_add_scaled(2, at.velocity, slope.slope, ends[end].slope);
        kv_add_scaled(2, at.acceleration, shift.curvature, ends[end].shift);
        kv_add_scaled(2, at.acceleration, slope.curvature, ends[end].slope);
    }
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
    if (shape->even) {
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

void curve_set_line(curve *shape, const double from[2], const double to[2]) {
    *shape = (curve){.ends = {{from[KV_R], from[KV_Z]}, {to[KV_R], to[KV_Z]}}};
    shape->length = chord_of(shape);
    shape->even = true;
}

void curve_add_imperfection(curve *shape, const imperfection *flaw) {
    shape->flaw = flaw;
    shape->even = false;
    shape->length = 0;
    /* In pieces, because a few samples over the whole length could miss a narrow dent. */
    for (double from = 0; from < 1;) {
        const double to = fmin(from + imperfection_cell_size(flaw, from), 1);
        shape->length += curve_length(shape, from, to);
        from = to;
    }
}

void curve_distort(curve *shape, const curve_knot *knots, size_t count) {
    shape->knots = knots;
    shape->knot_count = count;
    shape->even = false;
    shape->length = 0;
    for (size_t i = 1; i < count; i++) {
        shape->length += curve_length(shape, knots[i - 1].parameter, knots[i].parameter);
    }
}

static double offset_of(const curve *shape, const double center[2], size_t end, size_t axis) {
    return shape->ends[end][axis] - center[axis];
}

static kv_status find_sweep(curve *shape, const double center[2], const kv_value *where,
                            kv_context *context) {
    double angles[2];
    for (size_t end = 0; end < 2; end++) {
        angles[end] = atan2(offset_of(shape, center, end, KV_Z) / shape->semi_axes[KV_Z],
                            offset_of(shape, center, end, KV_R) / shape->semi_axes[KV_R]);
    }
    shape->first_angle = angles[0];
    shape->even = false;
    shape->sweep = remainder(angles[1] - angles[0], 2 * KV_PI);
    if (fabs(shape->sweep) > KV_PI - 1e-6) {
        if (shape->ends[0][KV_R] != 0 || shape->ends[1][KV_R] != 0) {
            return kv_reject(context, where,
                             "the ends lie opposite each other, so neither way round is the "
                             "shorter; split the segment in two");
        }
        /* From pole to pole, only one way keeps to the right of the axis. */
        shape->sweep = shape->ends[1][KV_Z] > shape->ends[0][KV_Z] ? KV_PI : -KV_PI;
    }
    shape->length = curve_length(shape, 0, 1);
    return KV_OK;
}

kv_status curve_bend_to_arc(curve *shape, const double center[2], const kv_value *where,
                            kv_context *context) {
    double radii[2];
    for (size_t end = 0; end < 2; end++) {
        radii[end] =
            hypot(offset_of(shape, center, end, KV_R), offset_of(shape, center, end, KV_Z));
    }
    if (fabs(radii[1] - radii[0]) > end_tolerance * chord_of(shape)) {
        return kv_reject(context, where,
                         "the ends are not on one circle: they lie %.8g and %.8g from the center",
                         radii[0], radii[1]);
    }
    shape->semi_axes[KV_R] = (radii[0] + radii[1]) / 2;
    shape->semi_axes[KV_Z] = shape->semi_axes[KV_R];
    KV_TRY(find_sweep(shape, center, where, context));
    shape->even = fabs(radii[1] - radii[0]) <= 1e-11 * shape->length;
    return KV_OK;
}

/* Both ends obey r^2/a^2 + z^2/b^2 = 1, which is linear in 1/a^2 and 1/b^2. */
static kv_status fit_semi_axes(curve *shape, const double center[2], const kv_value *where,
                               kv_context *context) {
    double squares[2][2];
    for (size_t end = 0; end < 2; end++) {
        for (size_t axis = KV_R; axis <= KV_Z; axis++) {
            squares[end][axis] = pow(offset_of(shape, center, end, axis), 2);
        }
    }
    const double first = squares[0][KV_R] * squares[1][KV_Z];
    const double second = squares[0][KV_Z] * squares[1][KV_R];
    if (fabs(first - second) <= 1e-6 * (first + second)) {
        return kv_reject(context, where,
                         "the ends and the center do not determine an ellipse; give 'semi_axes'");
    }
    const double r_squared = (first - second) / (squares[1][KV_Z] - squares[0][KV_Z]);
    const double z_squared = (first - second) / (squares[0][KV_R] - squares[1][KV_R]);
    if (!(r_squared > 0 && z_squared > 0 && isfinite(r_squared + z_squared))) {
        return kv_reject(context, where,
                         "no ellipse with this center and axes along r and z passes through both "
                         "ends");
    }
    shape->semi_axes[KV_R] = sqrt(r_squared);
    shape->semi_axes[KV_Z] = sqrt(z_squared);
    return KV_OK;
}

kv_status curve_bend_to_ellipse(curve *shape, const double center[2], const double *semi_axes,
                                const kv_value *where, kv_context *context) {
    if (!semi_axes) {
        KV_TRY(fit_semi_axes(shape, center, where, context));
        return find_sweep(shape, center, where, context);
    }
    for (size_t end = 0; end < 2; end++) {
        const double reach = hypot(offset_of(shape, center, end, KV_R) / semi_axes[KV_R],
                                   offset_of(shape, center, end, KV_Z) / semi_axes[KV_Z]);
        if (fabs(reach - 1) * fmax(semi_axes[KV_R], semi_axes[KV_Z]) >
            end_tolerance * chord_of(shape)) {
            return kv_reject(context, where, "its '%s' point is not on the ellipse",
                             end == 0 ? "from" : "to");
        }
        shape->semi_axes[end] = semi_axes[end];
    }
    return find_sweep(shape, center, where, context);
}
