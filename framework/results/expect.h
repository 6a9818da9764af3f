/* The model's `expect`: what its results should be. */
#ifndef FRAMEWORK_RESULTS_EXPECT_H
#define FRAMEWORK_RESULTS_EXPECT_H

#include "model/model.h"

/* Checks that each expectation is well formed and names an analysis. */
kv_status expectations_check(const model *owner, kv_context *context);

/* Puts `expectations`, for the analyses that are in the results. Gives whether all are met. */
bool expectations_judge(const model *owner, kv_value *results, kv_context *context);

#endif
