#include "outline.h"

#include <math.h>

enum { HALVINGS = 50, TRIED_AXES = 100 };

void outline_add(outline *outline, piece added) {
    if (added.top > added.bottom) {
        outline->pieces[outline->count++] = added;
    }
}

static piece mirrored(piece original) {
    piece image = original;
    image.bottom = -original.top;
    image.top = -original.bottom;
    image.added.centre = -original.added.centre;
    image.removed.centre = -original.removed.centre;
    return image;
}

void outline_add_pair(outline *outline, piece added) {
    outline_add(outline, added);
    outline_add(outline, mirrored(added));
}

void outline_flip(outline *outline) {
    for (size_t i = 0; i < outline->count; i++) {
        outline->pieces[i] = mirrored(outline->pieces[i]);
    }
}

/* At u from the centre the chord is 2 w, with w^2 = r^2 - u^2 and the angle t = asin(u/r). The
 * integrals of 2 w times 1, u and u^2 are u w + r^2 t, -2 w^3/3 and (u w (u^2 - w^2) + r^4 t)/4. */
static void add_circle_up_to(circle circle, double height, double origin, double sign,
                             double moments[3]) {
    const double r = circle.radius;
    if (r == 0) {
        return;
    }
    const double u = fmin(fmax(height - circle.centre, -r), r);
    const double w = sqrt((r - u) * (r + u));
    const double angle = atan2(u, w);
    const double area = u * w + r * r * angle;
    const double first = -2 * w * w * w / 3;
    const double second = (u * w * (u * u - w * w) + r * r * r * r * angle) / 4;
    const double arm = circle.centre - origin;
    moments[0] += sign * area;
    moments[1] += sign * (first + arm * area);
    moments[2] += sign * (second + 2 * arm * first + arm * arm * area);
}

void piece_moments(const piece *piece, double from, double to, double origin, double moments[3]) {
    from = fmax(from, piece->bottom);
    to = fmax(fmin(to, piece->top), from);
    const double arm = (from + to) / 2 - origin;
    moments[0] = piece->width * (to - from);
    moments[1] = moments[0] * arm;
    moments[2] = moments[0] * (arm * arm + (to - from) * (to - from) / 12);
    if (to > from) {
        add_circle_up_to(piece->added, to, origin, 1, moments);
        add_circle_up_to(piece->added, from, origin, -1, moments);
        add_circle_up_to(piece->removed, to, origin, -1, moments);
        add_circle_up_to(piece->removed, from, origin, 1, moments);
    }
}

/* The integral of z^power over all that lies below a height. */
static double moment_below(const outline *outline, double height, size_t power) {
    double sum = 0;
    for (size_t i = 0; i < outline->count; i++) {
        double moments[3];
        piece_moments(&outline->pieces[i], -INFINITY, height, 0, moments);
        sum += moments[power];
    }
    return sum;
}

/* The integral of |z - axis|. */
static double piece_modulus(const piece *piece, double axis) {
    double below[3];
    double above[3];
    piece_moments(piece, -INFINITY, axis, axis, below);
    piece_moments(piece, axis, INFINITY, axis, above);
    return above[1] - below[1];
}

static void move_down(outline *outline, double distance) {
    for (piece *next = outline->pieces; next < &outline->pieces[outline->count]; next++) {
        next->bottom -= distance;
        next->top -= distance;
        next->added.centre -= distance;
        next->removed.centre -= distance;
        outline->faces[0] = fmin(outline->faces[0], next->bottom);
        outline->faces[1] = fmax(outline->faces[1], next->top);
    }
}

/* The first try is the centroid, which ends the search in a symmetric section. */
static double find_plastic_axis(const outline *outline) {
    double ends[2] = {outline->faces[0], outline->faces[1]};
    double axis = 0;
    for (int i = 0; i < HALVINGS; i++) {
        const double excess = moment_below(outline, axis, 0) / outline->area - 0.5;
        if (fabs(excess) < 1e-13) {
            break;
        }
        ends[excess > 0] = axis;
        axis = (ends[0] + ends[1]) / 2;
    }
    return axis;
}

void outline_finish(outline *outline) {
    outline->area = moment_below(outline, INFINITY, 0);
    move_down(outline, moment_below(outline, INFINITY, 1) / outline->area);
    outline->inertia = moment_below(outline, INFINITY, 2);
    outline->plastic_axis = find_plastic_axis(outline);
    for (const piece *next = outline->pieces; next < &outline->pieces[outline->count]; next++) {
        const double modulus = piece_modulus(next, outline->plastic_axis);
        outline->plastic_modulus += modulus;
        outline->web_modulus += next->role == WEB ? modulus : 0;
    }
}

/* A hinge that turns about the height a takes the work M - N a, and dissipates fy times the
 * integral of |z - a|. The worst axis gives the exact curve of N and M. */
double outline_needed_stress(const outline *outline, double axial_force, double moment) {
    double needed = 0;
    for (int i = 0; i <= TRIED_AXES; i++) {
        const double axis =
            outline->faces[0] + (outline->faces[1] - outline->faces[0]) * i / TRIED_AXES;
        double modulus = 0;
        for (size_t p = 0; p < outline->count; p++) {
            modulus += piece_modulus(&outline->pieces[p], axis);
        }
        needed = fmax(needed, fabs(moment - axial_force * axis) / modulus);
    }
    return needed;
}
