#include "rule.h"

#include <kevalas/numeric.h>

#include <string.h>

enum { DEFAULT_POINTS = 9 };

static void use_gauss(size_t count, wall_rule *rule, kv_context *context) {
    double *points = KV_ARRAY(context, double, count);
    double *weights = KV_ARRAY(context, double, count);
    kv_gauss_rule(count, points, weights);
    rule->heights[rule->count++] = -0.5;
    for (size_t i = 0; i < count; i++) {
        if (2 * i == count) {
            rule->heights[rule->count++] = 0;
        }
        rule->weights[rule->count] = weights[i];
        rule->heights[rule->count++] = points[i] - 0.5;
    }
    rule->heights[rule->count++] = 0.5;
}

kv_status wall_rule_read(const kv_value *parameters, kv_context *context, wall_rule *rule) {
    const kv_value *points = kv_get(parameters, "points");
    const char *name = kv_text(parameters, "rule");
    const size_t count = points ? kv_integer(parameters, "points") : DEFAULT_POINTS;
    const bool halves = name ? strcmp(name, "halves") == 0 : !points;
    if (halves && (count % 2 == 0 || count < 5)) {
        return kv_reject(context, points,
                         "the rule 'halves' needs an odd number of points, from 5");
    }
    *rule = (wall_rule){.heights = KV_ARRAY(context, double, count + KV_FACES),
                        .weights = KV_ARRAY(context, double, count + KV_FACES)};
    if (halves) {
        kv_halves_rule(count, rule->heights, rule->weights);
        rule->count = count;
    } else {
        use_gauss(count, rule, context);
    }
    rule->faces[KV_MIDDLE] = rule->count / 2;
    rule->faces[KV_OUTER] = rule->count - 1;
    return KV_OK;
}
