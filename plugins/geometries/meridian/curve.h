/* The exact shape of a segment, in a parameter that runs from 0 to 1. */
#ifndef MERIDIAN_CURVE_H
#define MERIDIAN_CURVE_H

#include "imperfection.h"

#include <kevalas/meridian.h>

/* A displacement along r and z, with its derivative by the parameter. */
typedef struct curve_knot {
    double parameter;
    double shift[2];
    double slope[2];
} curve_knot;

/* Hermite's cubics between knots that ascend from 0 to 1. It may have none. */
typedef struct cubic_spline {
    const curve_knot *knots;
    size_t count;
} cubic_spline;

/* r = a sqrt(1 + (h/b)^2) at the height h over the throat. */
typedef struct hyperbola {
    double throat_radius; /* a; zero for any other shape */
    double heights[2];    /* h at the segment's ends */
    double semi_axes[2];  /* b on their sides of the throat */
} hyperbola;

typedef struct curve_mark {
    double parameter;
    double distance; /* the arc length up to it */
} curve_mark;

/* A line between the ends, plus its bulge from that chord. So moving both ends moves all of it. */
typedef struct curve {
    double ends[2][2];
    double semi_axes[2]; /* of an arc or an ellipse */
    double first_angle;
    double sweep; /* zero for any other shape */
    hyperbola hyperbola;
    cubic_spline spline;
    const imperfection *flaw; /* or NULL */
    cubic_spline distortion;
    double length;
    const curve_mark *marks; /* NULL if the parameter is in proportion to the arc length */
    size_t mark_count;
} curve;

void curve_set_line(curve *shape, const double from[2], const double to[2]);
double curve_chord(const curve *shape);

/* Finds the length anew. Call it after any change of shape. */
void curve_measure(curve *shape, kv_context *context);

/* Without `along`, which takes the arc length. */
kv_meridian_point curve_point(const curve *shape, double parameter);

/* The same, with the direction that it has just beside there, towards one end. A weld may fold it.
 */
kv_meridian_point curve_point_beside(const curve *shape, double parameter, size_t end);

/* Arc length per unit of the parameter. */
double curve_speed(const curve *shape, double parameter);

/* The parameter that lies this arc length beyond `from`, and before `limit`. */
double curve_advance(const curve *shape, double from, double limit, double length);

/* From the arc length to the parameter, and back. */
double curve_parameter(const curve *shape, double distance);
double curve_distance(const curve *shape, double parameter);

/* The next parameter at which one formula gives way to another: a point of a spline, the throat
 * between two hyperbolas, or a weld. It is 1 if there is none. */
double curve_next_joint(const curve *shape, double parameter);

#endif
