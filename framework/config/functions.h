/* The functions that expressions may call. Angles are in degrees. */
#ifndef FRAMEWORK_CONFIG_FUNCTIONS_H
#define FRAMEWORK_CONFIG_FUNCTIONS_H

#include "core/text.h"

typedef enum argument_kind { TAKES_ANYTHING, TAKES_NUMBER, TAKES_ANGLE } argument_kind;

typedef enum corner_kind { SMOOTH, SWITCHES, STEPS } corner_kind;

typedef struct function {
    const char *name;
    double (*of_one)(double);
    double (*of_two)(double, double); /* in place of `of_one` */
    argument_kind takes;
    corner_kind corners;
    double power; /* with TAKES_ANYTHING: the result has this power of the argument's dimension */
} function;

const function *function_find(const char *name);
name_list function_names(kv_context *context);

#endif
