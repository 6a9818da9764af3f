/* The motions of a point of the section, found on a walk from the node along the strips. */
#include "strips.h"

#include <kevalas/numeric.h>
#include <kevalas/ring.h>

#include <math.h>
#include <string.h>

enum { GAUSS_POINTS = 4 }; /* exact for the square of a shape's slope */

typedef struct walk {
    const strip_tree *tree;
    placing at;
    section_point *point; /* that has been reached */
} walk;

void place_offset(placing at, const double offset[2], double placed[2]) {
    placed[KV_R] = at.cosine * offset[KV_R] - at.sine * offset[KV_Z];
    placed[KV_Z] = at.sine * offset[KV_R] + at.cosine * offset[KV_Z];
}

kv_cubic bending_shape(size_t shape, double y, double length) {
    const double power = (double)shape + 1;
    return (kv_cubic){pow(y, power), power * pow(y, power - 1) / length,
                      power * (power - 1) * pow(y, fmax(power - 2, 0)) / (length * length)};
}

/* A straight stretch of the walk. Where it bends it starts at the root of the overhang. */
typedef struct stretch {
    double step[2];  /* as placed */
    double overhang; /* or 0 */
    size_t first_motion;
} stretch;

static kv_cubic bending_at(const stretch *way, size_t motion, double share) {
    const bool bends = way->overhang > 0 && motion >= way->first_motion &&
                       motion < way->first_motion + STRIP_SHAPES;
    const double y = share * hypot(way->step[KV_R], way->step[KV_Z]) / way->overhang;
    return bends ? bending_shape(motion - way->first_motion, y, way->overhang) : (kv_cubic){0};
}

/* A strip that turns by t without stretching comes nearer to its root by the integral of t^2/2. */
static void add_drawing_in(const walk *path, const stretch *way) {
    const size_t count = path->tree->motion_count;
    double shares[GAUSS_POINTS] = {0};
    double weights[GAUSS_POINTS] = {1};
    const size_t points = way->overhang > 0 ? GAUSS_POINTS : 1;
    if (points > 1) {
        kv_gauss_rule(points, shares, weights);
    }
    for (size_t g = 0; g < points; g++) {
        double turns[count];
        for (size_t k = 0; k < count; k++) {
            turns[k] = path->point->motions[k].turn + bending_at(way, k, shares[g]).slope;
        }
        for (size_t k = 0; k < count; k++) {
            kv_add_scaled(count, &path->point->drawing_in[k * count],
                          weights[g] * way->step[KV_R] * turns[k], turns);
        }
    }
}

/* The shift along a straight stretch is the same all the way, and the integral of dx/r^2 is the
 * length over the product of the radii at its ends. */
static void walk_to(const walk *path, const double target[2], double overhang,
                    size_t first_motion) {
    section_point *point = path->point;
    double from[2];
    double to[2];
    place_offset(path->at, point->offset, from);
    place_offset(path->at, target, to);
    const stretch way = {{to[KV_R] - from[KV_R], to[KV_Z] - from[KV_Z]}, overhang, first_motion};
    const double across[2] = {-way.step[KV_Z], way.step[KV_R]};
    const double length = hypot(across[0], across[1]);
    const double radii = (path->at.radius + from[KV_R]) * (path->at.radius + to[KV_R]);
    add_drawing_in(path, &way);
    for (size_t k = 0; k < path->tree->motion_count; k++) {
        point_motion *motion = &point->motions[k];
        const kv_cubic bent = bending_at(&way, k, 1);
        motion->warping += kv_dot(2, motion->shift, way.step) / radii;
        kv_add_scaled(2, motion->shift, motion->turn + (length > 0 ? bent.value / length : 0),
                      across);
        motion->turn += bent.slope;
    }
    memmove(point->offset, target, sizeof point->offset);
}

static void walk_through(const walk *path, size_t number, const double target[2]) {
    const strip *own = &path->tree->strips[number];
    if (own->parent != KV_NONE) {
        walk_through(path, own->parent, own->contact);
    }
    if (own->is_thin) {
        const size_t axis = own->axis;
        const double *center = own->rectangle.center;
        const double half = own->rectangle.size[axis] / 2;
        double middle[2] = {center[KV_R], center[KV_Z]};
        const double root =
            fmin(fmax(own->contact[axis], center[axis] - half), center[axis] + half);
        middle[axis] = root;
        walk_to(path, middle, 0, 0);
        middle[axis] = fmin(fmax(target[axis], center[axis] - half), center[axis] + half);
        const size_t side = middle[axis] > root;
        walk_to(path, middle, own->overhangs[side], own->first_motions[side]);
    }
    walk_to(path, target, 0, 0);
}

void strip_tree_move(const strip_tree *tree, placing at, size_t number, section_point *point) {
    const double target[2] = {point->offset[KV_R], point->offset[KV_Z]};
    memset(point->offset, 0, sizeof point->offset);
    memset(point->motions, 0, tree->motion_count * sizeof *point->motions);
    memset(point->drawing_in, 0, tree->motion_count * tree->motion_count * sizeof(double));
    point->motions[KV_RING_UR].shift[KV_R] = 1;
    point->motions[KV_RING_UZ].shift[KV_Z] = 1;
    point->motions[KV_RING_ROT].turn = 1;
    walk_through(&(walk){tree, at, point}, number, target);
}
