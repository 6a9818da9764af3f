/* The exact shape of a segment, in a parameter that runs from 0 to 1. */
#ifndef MERIDIAN_CURVE_H
#define MERIDIAN_CURVE_H

#include "imperfection.h"

#include <kevalas/meridian.h>

/* A displacement along r and z, with its derivative by the parameter. Hermite's cubics join them.
 */
typedef struct curve_knot {
    double parameter;
    double shift[2];
    double slope[2];
} curve_knot;

/* A line between the ends, plus for an arc or an ellipse its bulge from the chord. */
typedef struct curve {
    double ends[2][2];
    double semi_axes[2]; /* zero for a line */
    double first_angle;
    double sweep;
    const imperfection *flaw; /* or NULL */
    const curve_knot *knots;  /* of a distortion, or NULL */
    size_t knot_count;
    double length;
    bool even; /* the parameter is in proportion to the arc length */
} curve;

void curve_set_line(curve *shape, const double from[2], const double to[2]);

/* The next two take a line and bend it. Errors are reported at `where`. */
kv_status curve_bend_to_arc(curve *shape, const double center[2], const kv_value *where,
                            kv_context *context);
/* `semi_axes` may be NULL. */
kv_status curve_bend_to_ellipse(curve *shape, const double center[2], const double *semi_axes,
                                const kv_value *where, kv_context *context);

void curve_add_imperfection(curve *shape, const imperfection *flaw);

/* The knots ascend from 0 to 1. */
void curve_distort(curve *shape, const curve_knot *knots, size_t count);

/* Without `along`, which takes the arc length. */
kv_meridian_point curve_point(const curve *shape, double parameter);

/* Arc length per unit of the parameter. */
double curve_speed(const curve *shape, double parameter);

/* The parameter that lies this arc length beyond `from`, and before `limit`. */
double curve_advance(const curve *shape, double from, double limit, double length);

#endif
