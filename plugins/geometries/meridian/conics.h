/* Bending a line into a conic section through its ends. `where` is the segment or head as it was
 * written, which may give a `turn`. */
#ifndef MERIDIAN_CONICS_H
#define MERIDIAN_CONICS_H

#include "curve.h"

kv_status curve_bend_to_arc(curve *shape, const double center[2], const kv_value *where,
                            kv_context *context);

/* `semi_axes` may be NULL. */
kv_status curve_bend_to_ellipse(curve *shape, const double center[2], const double *semi_axes,
                                const kv_value *where, kv_context *context);

kv_status curve_bend_to_hyperbola(curve *shape, const double throat[2], const kv_value *where,
                                  kv_context *context);

#endif
