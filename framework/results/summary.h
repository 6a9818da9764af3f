#ifndef FRAMEWORK_RESULTS_SUMMARY_H
#define FRAMEWORK_RESULTS_SUMMARY_H

#include "config/units.h"

/* The results for a person to read: each analysis's answer, then its main figures under the same
 * paths that `expect` uses. */
const char *summary_text(const kv_value *results, const unit_system *units, kv_context *context);

#endif
