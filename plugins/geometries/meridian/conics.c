#include "conics.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* How far the ends may miss their curve, as typed coordinates do, relative to the
 * chord. It is shifted so that it meets them exactly. */
static const double end_tolerance = 1e-3;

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
    shape->sweep = remainder(angles[1] - angles[0], 2 * KV_PI);
    const char *turn = kv_text(where, "turn");
    if (turn) {
        const double sense = strcmp(turn, "clockwise") == 0 ? -1 : 1;
        shape->sweep += sense * shape->sweep < 0 ? sense * 2 * KV_PI : 0;
    } else if (fabs(shape->sweep) > KV_PI - 1e-6) {
        if (shape->ends[0][KV_R] != 0 || shape->ends[1][KV_R] != 0) {
            return kv_reject(context, where,
                             "the ends lie opposite each other, so neither way round is the "
                             "shorter; give a 'turn', or split the segment in two");
        }
        /* From pole to pole, only one way keeps to the right of the axis. */
        shape->sweep = shape->ends[1][KV_Z] > shape->ends[0][KV_Z] ? KV_PI : -KV_PI;
    }
    curve_measure(shape, context);
    return KV_OK;
}

kv_status curve_bend_to_arc(curve *shape, const double center[2], const kv_value *where,
                            kv_context *context) {
    double radii[2];
    for (size_t end = 0; end < 2; end++) {
        radii[end] =
            hypot(offset_of(shape, center, end, KV_R), offset_of(shape, center, end, KV_Z));
    }
    if (fabs(radii[1] - radii[0]) > end_tolerance * curve_chord(shape)) {
        return kv_reject(context, where,
                         "the ends are not on one circle: they lie %.8g and %.8g from the center",
                         radii[0], radii[1]);
    }
    shape->semi_axes[KV_R] = (radii[0] + radii[1]) / 2;
    shape->semi_axes[KV_Z] = shape->semi_axes[KV_R];
    KV_TRY(find_sweep(shape, center, where, context));
    shape->marks = fabs(radii[1] - radii[0]) <= 1e-11 * shape->length ? NULL : shape->marks;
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
            end_tolerance * curve_chord(shape)) {
            return kv_reject(context, where, "its '%s' point is not on the ellipse",
                             end == 0 ? "from" : "to");
        }
        shape->semi_axes[end] = semi_axes[end];
    }
    return find_sweep(shape, center, where, context);
}

/* Each end gives b = |h|/sqrt((r/a)^2 - 1). Where the b of the farther end suits the nearer one
 * too, there is one hyperbola; otherwise two meet at the throat, as in many cooling towers. */
kv_status curve_bend_to_hyperbola(curve *shape, const double throat[2], const kv_value *where,
                                  kv_context *context) {
    hyperbola wall = {.throat_radius = throat[KV_R]};
    for (size_t end = 0; end < 2; end++) {
        wall.heights[end] = offset_of(shape, throat, end, KV_Z);
        wall.semi_axes[end] =
            fabs(wall.heights[end]) / sqrt(pow(shape->ends[end][KV_R] / throat[KV_R], 2) - 1);
    }
    const size_t far = fabs(wall.heights[1]) > fabs(wall.heights[0]);
    const size_t near = 1 - far;
    const double radius = throat[KV_R] * hypot(1, wall.heights[near] / wall.semi_axes[far]);
    const bool has_throat = wall.heights[0] * wall.heights[1] < 0;
    const bool is_one = fabs(radius - shape->ends[near][KV_R]) <=
                        (has_throat ? 1e-6 : end_tolerance) * curve_chord(shape);
    wall.semi_axes[near] = is_one ? wall.semi_axes[far] : wall.semi_axes[near];
    for (size_t end = 0; end < 2; end++) {
        if (!(wall.semi_axes[end] > 0 && isfinite(wall.semi_axes[end]))) {
            return kv_reject(context, where,
                             "each end must be wider than the throat, and above or below it; or be "
                             "the throat itself");
        }
    }
    if (!is_one && !has_throat) {
        return kv_reject(context, where,
                         "the ends are not on one hyperbola with this throat: its '%s' point would "
                         "have the radius %.8g",
                         near == 0 ? "from" : "to", radius);
    }
    shape->hyperbola = wall;
    curve_measure(shape, context);
    return KV_OK;
}
