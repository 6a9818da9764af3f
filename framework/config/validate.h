/* Checks written values against their descriptions, and builds the tree that plugins read. */
#ifndef FRAMEWORK_CONFIG_VALIDATE_H
#define FRAMEWORK_CONFIG_VALIDATE_H

#include "config/expression.h"
#include "config/spec.h"

typedef struct validator validator;
struct validator {
    kv_context *context;
    number_scope numbers;
    const kv_value *written; /* the whole model, for names */
    const kv_value *checked; /* as much of it as has been checked */

    /* Checks a value of type `plugin`, which takes the registry. */
    kv_status (*check_plugin)(const validator *with, const char *kind, const kv_value *written,
                              kv_value *result);
    void *plugin_data;
};

/* Checks `written` and puts the result into `parent` under `key`. It goes on after an error, so as
 * to report all of them. */
kv_status validate(const validator *validator, const spec *description, const kv_value *written,
                   kv_value *parent, const char *key);

/* Checks a map's entries against the fields of `record`. Keys in `others` are left to the caller,
 * and any further key is an error. `written` may be NULL, for an empty map. */
kv_status validate_fields(const validator *validator, const spec *record, const kv_value *written,
                          const name_list *others, kv_value *result);

#endif
