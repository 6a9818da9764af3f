#include "results/expect.h"

#include "core/context.h"

#include <math.h>
#include <string.h>

/* The longest name of an analysis that the path starts with; names may hold dots. */
static const char *analysis_of(const model *owner, const char *path, kv_context *context) {
    char *name = copy_text(context, path);
    for (char *dot = strrchr(name, '.'); dot; dot = strrchr(name, '.')) {
        *dot = '\0';
        if (kv_get(kv_get(owner->root, "analyses"), name)) {
            break;
        }
    }
    return name;
}

static kv_status evaluate_value(const model *owner, const kv_value *expectation,
                                kv_context *context, kv_value *number) {
    *number = *kv_get(expectation, "value");
    return expression_evaluate(number->text, &owner->checker.numbers, number, context);
}

static kv_status check_one(const model *owner, const kv_value *expectation, kv_context *context) {
    const kv_value *analyses = kv_get(owner->root, "analyses");
    const char *analysis = analysis_of(owner, expectation->key, context);
    if (!kv_get(analyses, analysis)) {
        const name_list known = names_of_keys(analyses, context);
        reject_key(
            context, expectation->parent, expectation,
            kv_format(context, "unknown analysis '%s'%s", analysis, suggest(&known, analysis)));
        return KV_INVALID;
    }
    const kv_value *value = kv_get(expectation, "value");
    const bool has_range = kv_get(expectation, "min") || kv_get(expectation, "max");
    const bool has_tolerance = kv_get(expectation, "rtol") || kv_get(expectation, "atol");
    if ((value != NULL) == has_range || (has_range && has_tolerance) || (value && !value->text)) {
        return kv_reject(context, expectation,
                         "expected {value, rtol}, {value, atol}, {value}, or {min, max}");
    }
    kv_value number;
    return has_tolerance && value ? evaluate_value(owner, expectation, context, &number) : KV_OK;
}

kv_status expectations_check(const model *owner, kv_context *context) {
    const kv_value *expectations = kv_get(owner->root, "expect");
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(expectations); i++) {
        if (check_one(owner, kv_item(expectations, i), context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

/* A limit in the unit of the result. Without that limit, `number` keeps its value. */
static kv_status read_limit(const kv_value *limit, const kv_value *actual, kv_context *context,
                            double *number) {
    const char *dimension_name = actual->dimension_name ? actual->dimension_name : "1";
    if (!actual->dimension_name && actual->parent->dimension_name) {
        dimension_name = actual->parent->dimension_name; /* a column of a table */
    }
    return limit ? kv_as_quantity(limit, dimension_name, context, number) : KV_OK;
}

static kv_status find_range(const model *owner, const kv_value *expectation, const kv_value *actual,
                            kv_context *context, double range[2]) {
    if (!kv_get(expectation, "value")) {
        KV_TRY(read_limit(kv_get(expectation, "min"), actual, context, &range[0]));
        return read_limit(kv_get(expectation, "max"), actual, context, &range[1]);
    }
    kv_value value;
    double middle = 0;
    double margin = 0;
    KV_TRY(evaluate_value(owner, expectation, context, &value));
    KV_TRY(read_limit(&value, actual, context, &middle));
    KV_TRY(read_limit(kv_get(expectation, "atol"), actual, context, &margin));
    margin += kv_number(expectation, "rtol") * fabs(middle);
    range[0] = middle - margin;
    range[1] = middle + margin;
    return KV_OK;
}

/* The next three give NULL, or what is wrong. */
static const char *judge_number(const model *owner, const kv_value *expectation,
                                const kv_value *actual, kv_value *verdict, kv_context *context) {
    kv_context *quiet = kv_context_open_private(context);
    double range[2] = {-INFINITY, INFINITY};
    if (find_range(owner, expectation, actual, quiet, range) != KV_OK) {
        return kv_last_failure(quiet);
    }
    const char *const keys[] = {"value", "min", "max"};
    const double limits[] = {(range[0] + range[1]) / 2, range[0], range[1]};
    for (size_t i = 0; i < KV_LENGTH(keys); i++) {
        if (kv_get(expectation, keys[i])) {
            kv_put_number(verdict, keys[i], limits[i], actual->dimension_name);
        }
    }
    const double number = kv_as_number(actual);
    if (number >= range[0] && number <= range[1]) {
        return NULL;
    }
    if (range[0] == range[1]) {
        return kv_format(context, "it is %.17g, not %.17g", number, range[0]);
    }
    return kv_format(context, "it is %.8g, outside %.8g to %.8g", number, range[0], range[1]);
}

static const char *judge_other(const kv_value *expectation, const kv_value *actual,
                               kv_context *context) {
    const kv_value *value = kv_get(expectation, "value");
    if (actual->kind == KV_MAP || actual->kind == KV_LIST) {
        return "it is a list or a map, not one value";
    }
    const char *text = actual->text;
    bool flag = false;
    bool met = kv_kind(value) == actual->kind && (!text || same_text(text, kv_as_text(value)));
    if (actual->kind == KV_FLAG) {
        text = actual->flag ? "true" : "false";
        met = flag_parse(kv_as_text(value), &flag) && flag == actual->flag;
    }
    if (met && value && kv_count(expectation) == 1) {
        return NULL;
    }
    return kv_format(context, "it is '%s'", text ? text : "null");
}

static const char *judge(const model *owner, const kv_value *expectation, const kv_value *analyses,
                         kv_value *verdict, kv_context *context) {
    const char *why = NULL;
    const kv_value *actual = value_follow(analyses, expectation->key, context, &why);
    if (!actual) {
        return why;
    }
    if (actual->kind == KV_TEXT) {
        kv_put_text(verdict, "actual", actual->text);
    }
    if (actual->kind != KV_NUMBER) {
        return judge_other(expectation, actual, context);
    }
    kv_put_number(verdict, "actual", kv_as_number(actual), actual->dimension_name);
    return judge_number(owner, expectation, actual, verdict, context);
}

bool expectations_judge(const model *owner, kv_value *results, kv_context *context) {
    const kv_value *expectations = kv_get(owner->root, "expect");
    const kv_value *analyses = kv_get(results, "analyses");
    kv_value *verdicts = kv_put_map(results, "expectations");
    bool all_met = true;
    for (size_t i = 0; i < kv_count(expectations); i++) {
        const kv_value *expectation = kv_item(expectations, i);
        if (!kv_get(analyses, analysis_of(owner, expectation->key, context))) {
            continue;
        }
        kv_value *verdict = kv_put_map(verdicts, expectation->key);
        const char *miss = judge(owner, expectation, analyses, verdict, context);
        kv_put_flag(verdict, "met", !miss);
        if (miss) {
            kv_put_text(verdict, "message", miss);
            kv_report(context, KV_INVALID, expectation, "missed: %s", miss);
            all_met = false;
        }
    }
    return all_met;
}
