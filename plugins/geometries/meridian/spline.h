#ifndef MERIDIAN_SPLINE_H
#define MERIDIAN_SPLINE_H

#include "curve.h"

/* Bends a line into the cubic spline through the points of a written segment. */
kv_status curve_bend_to_spline(curve *shape, const kv_value *written, kv_context *context);

#endif
