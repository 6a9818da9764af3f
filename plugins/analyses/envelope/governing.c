/* A capacity is one of the load factors below, or any map with a `load_factor`, such as
 * `first_yield`. A peak is a map `peak_...` with a `value`. */
#include "envelope.h"

#include <string.h>

/* The lowest of each bound is a bound on the lowest collapse load. */
static const char *const factors[] = {"load_factor", "max_load_factor", "lower_bound",
                                      "upper_bound", "collapse_factor", "unstable_from"};

static bool is_peak(const char *key) {
    return strncmp(key, "peak_", strlen("peak_")) == 0;
}

/* The key of the number by which such maps are compared. */
static const char *measure_of(const char *key) {
    return is_peak(key) ? "value" : "load_factor";
}

static void report_factor(const cases *all, const char *key, kv_value *results) {
    const cases factor = cases_below(all, key);
    const size_t lowest = cases_governing(&factor, -1);
    if (lowest == KV_NONE) {
        return;
    }
    copy_result(factor.values[lowest], false, results);
    kv_put_text(results, kv_format(all->context, "%s_under", key), all->names[lowest]);
    if (strcmp(key, "load_factor") == 0 && !share_a_load_factor(all)) {
        copy_result(kv_get(all->values[lowest], "loads"), false, results);
    }
}

static void report_map(const cases *all, const char *key, kv_value *results) {
    const cases maps = cases_below(all, key);
    const cases measures = cases_below(&maps, measure_of(key));
    const size_t worst = cases_governing(&measures, is_peak(key) ? 1 : -1);
    if (worst == KV_NONE || kv_is_detail(maps.values[worst])) {
        return;
    }
    kv_value *copy = kv_put_map(results, key);
    for (size_t i = 0; i < kv_count(maps.values[worst]); i++) {
        copy_result(kv_item(maps.values[worst], i), false, copy);
    }
    kv_put_text(copy, "under", all->names[worst]);
}

/* The user's own names may be anything, `load_factor` too. */
static bool has_own_names(const char *key) {
    return strcmp(key, "probes") == 0 || strcmp(key, "parameters") == 0 ||
           strcmp(key, "dissipation") == 0;
}

void report_governing(const cases *all, kv_value *results) {
    for (size_t i = 0; i < KV_LENGTH(factors); i++) {
        report_factor(all, factors[i], results);
    }
    const kv_value *keys = cases_keys(all);
    for (size_t i = 0; i < kv_count(keys); i++) {
        const char *key = kv_key(kv_item(keys, i));
        if (!has_own_names(key) && (!is_peak(key) || share_a_load_factor(all))) {
            report_map(all, key, results);
        }
    }
}

static void put_row(const kv_value *own, kv_value *row) {
    static const char *const first[] = {"status", "message", "summary"};
    static const char *const last[] = {"probes", "reactions", "contact", "slack"};
    for (size_t i = 0; i < KV_LENGTH(first); i++) {
        copy_result(kv_get(own, first[i]), false, row);
    }
    for (size_t i = 0; i < KV_LENGTH(factors); i++) {
        copy_result(kv_get(own, factors[i]), false, row);
    }
    for (size_t i = 0; i < kv_count(own); i++) {
        const char *key = kv_key(kv_item(own, i));
        const kv_value *measure = kv_get(kv_item(own, i), measure_of(key));
        if (kv_kind(measure) == KV_NUMBER && !has_own_names(key)) {
            copy_result(measure, false, kv_put_map(row, key));
        }
    }
    for (size_t i = 0; i < KV_LENGTH(last); i++) {
        copy_result(kv_get(own, last[i]), false, row);
    }
}

void report_cases(const cases *all, kv_value *results) {
    kv_value *rows = kv_put_map(results, "cases");
    kv_mark_detail(rows);
    for (size_t i = 0; i < all->count; i++) {
        put_row(all->values[i], kv_put_map(rows, all->names[i]));
    }
}
