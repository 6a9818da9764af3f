/* An expression, in a model with units and two parameters, and in one without. */
#include "config/expression.h"
#include "fuzz.h"

#include <math.h>
#include <stdlib.h>

static void evaluate(const char *text, const number_scope *scope, kv_value *target,
                     kv_context *context) {
    const kv_status status = expression_evaluate(text, scope, target, context);
    require_reason(status, context);
    if (status == KV_OK && !isfinite(target->quantity.number)) {
        abort();
    }
}

void fuzz(const char *bytes, size_t size, kv_context *context) {
    const char *text = kv_format(context, "%.*s", (int)size, bytes);
    kv_value *parameters = kv_map_create(context);
    number_scope scope = {.parameters = parameters, .declared = parameters};
    evaluate(text, &scope, value_create(context, KV_TEXT), context);

    scope.units = (unit_system){unit_find("mm", 2), unit_find("N", 1)};
    const char *const given[][2] = {{"a", "3"}, {"t", "2 cm"}, {"x", text}};
    for (size_t i = 0; i < KV_LENGTH(given); i++) {
        kv_value *parameter = value_create(context, KV_TEXT);
        evaluate(given[i][1], &scope, parameter, context);
        value_attach(parameters, given[i][0], parameter);
    }
}
