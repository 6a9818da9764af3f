/* Checks of the input to limit and shakedown analyses, with messages that say what to write. */
#ifndef COMMON_PLASTIC_INPUT_H
#define COMMON_PLASTIC_INPUT_H

#include <kevalas/plastic.h>

/* Reads the method, and opens the first static model with it. Walls whose material has a quadric
 * other than von Mises's give the method that surface. */
kv_status open_plastic_input(const kv_value *parameters, const kv_problem *problem,
                             kv_context *context, kv_plastic_method *method,
                             kv_plastic_model **model);

#endif
