#ifndef FRAMEWORK_RESULTS_JSON_H
#define FRAMEWORK_RESULTS_JSON_H

#include "core/value.h"

/* Numbers read back exactly. JSON has no NaN or infinity, so those become null. */
const char *json_text(const kv_value *value, kv_context *context);

#endif
