/* What would leave a meridian other than it looks, or beyond its theory. */
#ifndef MERIDIAN_SLIPS_H
#define MERIDIAN_SLIPS_H

#include "outline.h"

kv_status outline_check_joints(const kv_value *parameters, const outline *drawn,
                               kv_context *context);

void segment_warn_if_thick(const outline *drawn, const segment *piece, double least_slenderness,
                           kv_context *context);

#endif
