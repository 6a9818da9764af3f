/* The model itself as a field, with marks for its names, supports and loads. */
#ifndef FRAMEWORK_DRAWING_OVERVIEW_H
#define FRAMEWORK_DRAWING_OVERVIEW_H

#include "model/model.h"

kv_status overview_report(const model *owner, kv_value *results, kv_context *context);

#endif
