/* Numbers as a model writes them: expressions of parameters, with units. */
#ifndef FRAMEWORK_CONFIG_EXPRESSION_H
#define FRAMEWORK_CONFIG_EXPRESSION_H

#include "config/units.h"

typedef struct number_scope {
    unit_system units;
    const kv_value *parameters; /* those evaluated so far */
    const kv_value *declared;   /* all of them, as written */
    const struct spec *varying; /* or NULL: that of the number, if it may depend on position */
} number_scope;

/* Evaluates `text` into the quantity of `target`, where errors are reported. */
kv_status expression_evaluate(const char *text, const number_scope *scope, kv_value *target,
                              kv_context *context);

/* Whether a parameter may take this name. */
bool expression_name_is_free(const char *name);

#endif
