/* An envelope's tables along the parts, sorted for diagrams; and its ranges, as tables. */
#include "page.h"
#include "ranges.h"

#include <math.h>
#include <string.h>

enum { MOST_RANGES = 60, MOST_PARTS = 30, MOST_QUANTITIES = 7 };

static bool ends_with(const char *text, const char *end) {
    return strlen(text) >= strlen(end) && strcmp(text + strlen(text) - strlen(end), end) == 0;
}

/* "hoop_stress" for hoop_stress_inner_max. NULL if that is no column for a diagram. */
static const char *quantity_of(const char *column, kv_context *context) {
    static const char *const endings[] = {"_inner_max", "_inner_min", "_outer_max",
                                          "_outer_min", "_max",       "_min"};
    for (size_t i = 0; i < KV_LENGTH(endings) && !strstr(column, "_middle_m"); i++) {
        if (ends_with(column, endings[i])) {
            return kv_format(context, "%.*s", (int)(strlen(column) - strlen(endings[i])), column);
        }
    }
    return NULL;
}

/* A ring's quantities have no line to be drawn along. */
static bool is_on_a_line(const kv_field *field, const kv_value *column) {
    for (size_t i = 0; i < field->cell_count; i++) {
        if (!isnan(kv_number_at(column, field->cells[i].points[0]))) {
            return true;
        }
    }
    return false;
}

bool is_envelope(const subject *subject) {
    return kv_get(subject->exhibit->owner, "extremes") &&
           kv_get(subject->exhibit->owner, "stations") == subject->exhibit->value;
}

const kv_field *envelope_by_quantity(const kv_field *field, kv_context *context) {
    kv_value *values = kv_map_create(context);
    kv_value *group = NULL;
    for (size_t i = 0; i < kv_count(field->values); i++) {
        const kv_value *column = kv_item(field->values, i);
        const char *name = quantity_of(kv_key(column), context);
        /* Across a frame's members, a displacement along an axis would mislead. */
        if (!name || !is_on_a_line(field, column) ||
            (!field->is_revolved && (strcmp(name, "ux") == 0 || strcmp(name, "uy") == 0))) {
            continue;
        }
        group = group && strcmp(kv_key(group), name) == 0 ? group : kv_put_map(values, name);
        memcpy(kv_put_numbers(group, kv_key(column) + strlen(name) + 1, field->point_count,
                              kv_dimension(column)),
               kv_as_numbers(column), field->point_count * sizeof(double));
    }
    kv_field *sorted = KV_NEW(context, kv_field);
    *sorted = *field;
    sorted->values = values;
    return sorted;
}

const char *envelope_note(const page *page, const subject *subject, const kv_value *quantity) {
    const kv_value *parts = kv_get(subject->exhibit->owner, "extremes");
    const kv_value *lowest = NULL;
    const kv_value *highest = NULL;
    for (size_t i = 0; is_envelope(subject) && i < kv_count(quantity); i++) {
        const char *series = kv_key(kv_item(quantity, i)); /* "max", or "inner_max" */
        const char *whole = kv_format(page->context, "%s_%s", kv_key(quantity), series);
        const char *name = kv_format(page->context, "%.*s", (int)strlen(whole) - 4, whole);
        for (size_t part = 0; part < kv_count(parts); part++) {
            const kv_value *range = kv_get(kv_item(parts, part), name);
            if (kv_text(range, "max_under")) {
                lowest =
                    !lowest || kv_number(range, "min") < kv_number(lowest, "min") ? range : lowest;
                highest = !highest || kv_number(range, "max") > kv_number(highest, "max") ? range
                                                                                          : highest;
            }
        }
    }
    return lowest ? kv_format(page->context, " The least is under %s, and the greatest under %s.",
                              kv_text(lowest, "min_under"), kv_text(highest, "max_under"))
                  : "";
}

/* ---- Tables ---- */

static void begin_table(const page *page, const char *title, size_t count, size_t most) {
    kv_write(page->out, "<div class=\"records\"><table>");
    write_element(page->out, "caption",
                  count <= most
                      ? title
                      : kv_format(page->context, "%s: the first %zu of %zu", title, most, count));
    kv_write(page->out, "<thead><tr><th></th>");
}

static void add_list(const page *page, const subject *subject, range_list ranges) {
    static const char *const keys[] = {"min", "min_under", "max", "max_under"};
    begin_table(page, subject->title, ranges.count, MOST_RANGES);
    kv_write(page->out, "<th class=\"number\">Min</th><th>Under</th>"
                        "<th class=\"number\">Max</th><th>Under</th></tr></thead><tbody>\n");
    for (size_t i = 0; i < ranges.count && i < MOST_RANGES; i++) {
        kv_write(page->out, "<tr>");
        write_element(page->out, "th", ranges.items[i].path);
        for (size_t k = 0; k < KV_LENGTH(keys); k++) {
            write_element(page->out, k % 2 ? "td" : "td class=\"number\"",
                          label_of_value(page, kv_get(ranges.items[i].range, keys[k])));
        }
        kv_write(page->out, "</tr>\n");
    }
    kv_write(page->out, "</tbody></table></div>\n");
}

/* Adds the forces, equivalent stresses and ratios of a part, with their dimensions. */
static void choose_quantities(const kv_value *part, kv_value *chosen) {
    static const char *const endings[] = {
        "force",       "moment",      "mises_stress", "mises_stress_inner", "mises_stress_outer",
        "ring_stress", "utilisation", "failure_ratio"};
    for (size_t i = 0; i < kv_count(part) && kv_count(chosen) < MOST_QUANTITIES; i++) {
        const kv_value *range = kv_item(part, i);
        const bool acts = fabs(kv_number(range, "max")) > 0 || fabs(kv_number(range, "min")) > 0;
        for (size_t k = 0; acts && k < KV_LENGTH(endings); k++) {
            if (ends_with(kv_key(range), endings[k])) {
                kv_put_text(chosen, kv_key(range), kv_dimension(kv_get(range, "max")));
            }
        }
    }
}

static void write_range(const page *page, const kv_value *range) {
    static const char *const keys[][2] = {{"max", "max_under"}, {"min", "min_under"}};
    const double noise = 1e-8 * (kv_number(range, "max") - kv_number(range, "min"));
    kv_write(page->out, "<td class=\"number\">");
    for (size_t k = 0; range && k < KV_LENGTH(keys); k++) {
        const double value = kv_number(range, keys[k][0]);
        kv_write(page->out, k > 0 ? "<br>" : "");
        kv_write_escaped(page->out, label_of_number(page, fabs(value) < noise ? 0 : value, NULL));
        kv_write(page->out, " ");
        write_element(page->out, "small", kv_text(range, keys[k][1]));
    }
    kv_write(page->out, "</td>");
}

/* Walls, rings and members are told apart by their first quantity. */
static const char *kind_of(const kv_value *part) {
    return kv_count(part) > 0 ? kv_key(kv_item(part, 0)) : "";
}

/* A row for each part of one kind, and a column for each of their main quantities. */
static void add_grid(const page *page, const subject *subject, const char *kind) {
    const kv_value **parts = NULL;
    size_t count = 0;
    kv_value *quantities = kv_map_create(page->context);
    for (size_t i = 0; i < kv_count(subject->exhibit->value); i++) {
        const kv_value *part = kv_item(subject->exhibit->value, i);
        if (strcmp(kind_of(part), kind) == 0) {
            *KV_APPEND(page->context, parts, count) = part;
            choose_quantities(part, quantities);
        }
    }
    if (kv_count(quantities) == 0) {
        return;
    }
    begin_table(page, subject->title, count, MOST_PARTS);
    for (size_t k = 0; k < kv_count(quantities); k++) {
        const kv_value *quantity = kv_item(quantities, k);
        write_element(page->out, "th class=\"number\"",
                      label_with_unit(page, label_of_path(kv_key(quantity), page->context),
                                      kv_as_text(quantity)));
    }
    kv_write(page->out, "</tr></thead><tbody>\n");
    for (size_t i = 0; i < count && i < MOST_PARTS; i++) {
        kv_write(page->out, "<tr>");
        write_element(page->out, "th", kv_key(parts[i]));
        for (size_t k = 0; k < kv_count(quantities); k++) {
            write_range(page, kv_get(parts[i], kv_key(kv_item(quantities, k))));
        }
        kv_write(page->out, "</tr>\n");
    }
    kv_write(page->out, "</tbody></table></div>\n");
}

static void add_grids(const page *page, const subject *subject) {
    kv_value *done = kv_map_create(page->context);
    for (size_t i = 0; i < kv_count(subject->exhibit->value); i++) {
        const char *kind = kind_of(kv_item(subject->exhibit->value, i));
        if (!kv_get(done, kind)) {
            kv_put_flag(done, kind, true);
            add_grid(page, subject, kind);
        }
    }
}

bool page_add_ranges(const page *page, const subject *subject) {
    const range_list ranges = ranges_within(subject->exhibit->value, page->context);
    if (ranges.count == 0) {
        return false;
    }
    if (subject->exhibit->value == kv_get(subject->exhibit->owner, "extremes")) {
        add_grids(page, subject);
    } else {
        add_list(page, subject, ranges);
    }
    return true;
}
