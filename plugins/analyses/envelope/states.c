/* Ranges over the cases. A number becomes {max, max_under, min, min_under}, and a table's column
 * NAME becomes NAME_max, NAME_max_under, NAME_min and NAME_min_under. What cannot be compared is
 * named in `left_out`. */
#include "envelope.h"

#include <kevalas/buffer.h>
#include <kevalas/element.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MOST_NAMED = 6 };

static const double rounding = 1e-9;

static const struct {
    const char *key;
    const char *under;
    double sign;
} ends[] = {{"max", "max_under", 1}, {"min", "min_under", -1}};

/* Maps from paths, so that each is named once. */
typedef struct omissions {
    kv_value *partial; /* only some cases have them */
    kv_value *moved;   /* their points differ */
} omissions;

static bool is_among(const char *name, const char *const *names) {
    while (*names && strcmp(*names, name) != 0) {
        names++;
    }
    return *names != NULL;
}

static bool is_coordinate(const char *column) {
    return is_among(column, (const char *[]){"x", "y", "z", "r", "position", NULL});
}

/* The largest number of a ply, say, means nothing. */
static bool has_range(const char *column) {
    return !is_coordinate(column) &&
           !is_among(column, (const char *[]){KV_WEAKEST_PLY, "fibre_ply", KV_UNLOADING,
                                              "theory_ratio", NULL});
}

bool share_a_load_factor(const cases *all) {
    const double first = kv_number(all->values[0], "load_factor");
    bool same = true;
    for (size_t i = 1; i < all->count; i++) {
        same &= fabs(kv_number(all->values[i], "load_factor") - first) <= rounding * fabs(first);
    }
    return same;
}

static bool is_in_all(const cases *all, const omissions *omitted) {
    for (size_t i = 0; i < all->count; i++) {
        if (!all->values[i]) {
            kv_put_flag(omitted->partial, all->path, true);
            return false;
        }
    }
    return true;
}

/* ---- Tables ---- */

static bool is_same_column(const kv_value *first, const kv_value *second) {
    const size_t count = kv_count(first);
    const double size = kv_largest(count, kv_as_numbers(first));
    bool same = kv_count(second) == count;
    for (size_t row = 0; same && row < count; row++) {
        same = fabs(kv_number_at(first, row) - kv_number_at(second, row)) <= rounding * size;
    }
    return same;
}

static bool have_same_points(const cases *tables) {
    bool same = true;
    for (size_t k = 0; k < kv_count(tables->values[0]); k++) {
        const kv_value *column = kv_item(tables->values[0], k);
        for (size_t i = 1; same && i < tables->count && is_coordinate(kv_key(column)); i++) {
            same = is_same_column(column, kv_get(tables->values[i], kv_key(column)));
        }
    }
    return same;
}

static void put_column_end(const cases *columns, size_t end, kv_value *table) {
    const kv_value *first = columns->values[0];
    const char *name = kv_format(columns->context, "%s_%s", kv_key(first), ends[end].key);
    double *values = kv_put_numbers(table, name, kv_count(first), kv_dimension(first));
    kv_value *under = kv_put_list(table, kv_format(columns->context, "%s_under", name));
    for (size_t row = 0; row < kv_count(first); row++) {
        const char *governing = NULL;
        values[row] = NAN;
        for (size_t i = 0; i < columns->count; i++) {
            const double value = kv_number_at(columns->values[i], row);
            if (!isnan(value) && (!governing || ends[end].sign * (value - values[row]) > 0)) {
                values[row] = value;
                governing = columns->names[i];
            }
        }
        kv_put_text(under, NULL, governing);
    }
}

static void put_table(const cases *tables, const omissions *omitted, kv_value *table) {
    const kv_value *keys = cases_keys(tables);
    for (size_t k = 0; k < kv_count(keys); k++) {
        const char *name = kv_key(kv_item(keys, k));
        const cases columns = cases_below(tables, name);
        if (is_coordinate(name)) {
            copy_result(columns.values[0], true, table);
        } else if (has_range(name) && is_in_all(&columns, omitted)) {
            put_column_end(&columns, 0, table);
            put_column_end(&columns, 1, table);
        }
    }
}

/* ---- Any result ---- */

static void put_range(const cases *numbers, kv_value *range) {
    for (size_t end = 0; end < KV_LENGTH(ends); end++) {
        const size_t found = cases_governing(numbers, ends[end].sign);
        kv_put_number(range, ends[end].key,
                      found == KV_NONE ? NAN : kv_as_number(numbers->values[found]),
                      kv_dimension(numbers->values[0]));
        kv_put_text(range, ends[end].under, found == KV_NONE ? NULL : numbers->names[found]);
    }
}

static void put_ranges(const cases *all, const omissions *omitted, kv_value *into) {
    const kv_value *first = all->values[0];
    if (!is_in_all(all, omitted) || (kv_kind(first) != KV_NUMBER && kv_kind(first) != KV_MAP)) {
        return;
    }
    const bool is_table = kv_as_numbers(kv_item(first, 0)) != NULL;
    if (is_table && !have_same_points(all)) {
        kv_put_flag(omitted->moved, all->path, true);
        return;
    }
    kv_value *entry = kv_put_map(into, kv_key(first));
    if (kv_is_detail(first)) {
        kv_mark_detail(entry);
    }
    if (kv_kind(first) == KV_NUMBER) {
        put_range(all, entry);
    } else if (is_table) {
        put_table(all, omitted, entry);
    } else {
        const kv_value *keys = cases_keys(all);
        for (size_t k = 0; k < kv_count(keys); k++) {
            const cases below = cases_below(all, kv_key(kv_item(keys, k)));
            put_ranges(&below, omitted, entry);
        }
    }
}

/* ---- Over whole parts, which needs no common mesh ---- */

static void put_extremes_of(const cases *columns, kv_value *range) {
    for (size_t end = 0; end < KV_LENGTH(ends); end++) {
        const char *governing = NULL;
        double extreme = NAN;
        for (size_t i = 0; i < columns->count; i++) {
            for (size_t row = 0; row < kv_count(columns->values[i]); row++) {
                const double value = kv_number_at(columns->values[i], row);
                if (!isnan(value) && (!governing || ends[end].sign * (value - extreme) > 0)) {
                    extreme = value;
                    governing = columns->names[i];
                }
            }
        }
        kv_put_number(range, ends[end].key, extreme, kv_dimension(columns->values[0]));
        kv_put_text(range, ends[end].under, governing);
    }
}

static void report_extremes(const cases *stations, const omissions *omitted, kv_value *results) {
    const kv_value *parts = cases_keys(stations);
    kv_value *by_part = kv_put_map(results, "extremes");
    kv_mark_detail(by_part);
    for (size_t i = 0; i < kv_count(parts); i++) {
        const cases tables = cases_below(stations, kv_key(kv_item(parts, i)));
        if (!is_in_all(&tables, omitted)) {
            continue;
        }
        const kv_value *keys = cases_keys(&tables);
        kv_value *part = kv_put_map(by_part, kv_key(kv_item(parts, i)));
        for (size_t k = 0; k < kv_count(keys); k++) {
            const char *name = kv_key(kv_item(keys, k));
            const cases columns = cases_below(&tables, name);
            if (has_range(name) && is_in_all(&columns, omitted)) {
                put_extremes_of(&columns, kv_put_map(part, name));
            }
        }
    }
}

static bool has_text(const kv_value *list, const char *text) {
    bool found = false;
    for (size_t i = 0; !found && i < kv_count(list); i++) {
        found = strcmp(kv_as_text(kv_item(list, i)), text) == 0;
    }
    return found;
}

/* For each member that is ever slack, the cases in which it is. */
static void report_slack(const cases *lists, kv_value *results) {
    kv_value *slack = kv_put_map(results, "slack");
    for (size_t i = 0; i < lists->count; i++) {
        for (size_t k = 0; k < kv_count(lists->values[i]); k++) {
            const char *member = kv_as_text(kv_item(lists->values[i], k));
            kv_value *under = kv_get(slack, member) ? NULL : kv_put_list(slack, member);
            for (size_t later = i; under && later < lists->count; later++) {
                if (has_text(lists->values[later], member)) {
                    kv_put_text(under, NULL, lists->names[later]);
                }
            }
        }
    }
}

static void tell_of(const kv_value *paths, const char *reason, kv_buffer *out) {
    kv_write(out, out->length > 0 && kv_count(paths) > 0 ? "; " : "");
    for (size_t i = 0; i < kv_count(paths) && i < MOST_NAMED; i++) {
        kv_print(out, "%s%s", i > 0 ? ", " : "", kv_key(kv_item(paths, i)));
    }
    if (kv_count(paths) > MOST_NAMED) {
        kv_print(out, " and %zu more", kv_count(paths) - MOST_NAMED);
    }
    kv_write(out, kv_count(paths) > 0 ? reason : "");
}

void report_states(const cases *all, kv_value *results) {
    static const char *const ranged[] = {"probes",  "reactions", "total_reactions",
                                         "contact", "nodes",     "stations"};
    if (!share_a_load_factor(all)) {
        kv_put_text(results, "left_out",
                    "probes, forces and displacements, as each combination ends at its own load "
                    "factor");
        return;
    }
    const omissions omitted = {kv_map_create(all->context), kv_map_create(all->context)};
    const kv_value *keys = cases_keys(all);
    for (size_t i = 0; i < KV_LENGTH(ranged); i++) {
        const cases below = cases_below(all, ranged[i]);
        if (kv_get(keys, ranged[i])) {
            put_ranges(&below, &omitted, results);
        }
    }
    if (kv_get(keys, "stations")) {
        const cases stations = cases_below(all, "stations");
        report_extremes(&stations, &omitted, results);
    }
    if (kv_get(keys, "slack")) {
        const cases lists = cases_below(all, "slack");
        report_slack(&lists, results);
    }
    kv_buffer out = {.context = all->context};
    tell_of(omitted.moved, ", whose points differ between the combinations", &out);
    tell_of(omitted.partial, ", which only some combinations have", &out);
    if (out.length > 0) {
        kv_put_text(results, "left_out", kv_written(&out));
    }
}
