/* What would leave a meridian other than it looks, or beyond its theory. */
#ifndef MERIDIAN_INPUT_CHECKS_H
#define MERIDIAN_INPUT_CHECKS_H

#include "outline.h"

kv_status outline_check_joints(const kv_value *parameters, const outline *outline,
                               kv_context *context);

void segment_warn_if_thick(const outline *outline, const segment *piece, double least_slenderness,
                           kv_context *context);

#endif
