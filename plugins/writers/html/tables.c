/* Tables of results. Long ones are cut short, as the CSV files have them whole. */
#include "page.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 30, MOST_COLUMNS = 10, LONGEST_TEXT = 48 };

/* These have a place of their own in the report. */
static bool is_said_elsewhere(const char *name) {
    static const char *const starts[] = {"type",        "status",   "summary", "message",
                                         "assumptions", "warnings", "varied",  "equilibrium_error",
                                         "slack"};
    for (size_t i = 0; i < KV_LENGTH(starts); i++) {
        const size_t length = strlen(starts[i]);
        if (strncmp(name, starts[i], length) == 0 &&
            (name[length] == '\0' || name[length] == '.')) {
            return true;
        }
    }
    return false;
}

static bool is_coordinate(const kv_column *column) {
    const char *dot = strrchr(column->name, '.');
    const char *name = dot ? dot + 1 : column->name;
    return strlen(name) == 1 && strchr("xyzr", name[0]) && column->dimension &&
           strcmp(column->dimension, "length") == 0;
}

static void write_cell(const page *page, const kv_column *column, size_t row,
                       const char *dimension) {
    if (column->texts && column->texts[row]) {
        write_element(page->out, "td", column->texts[row]);
    } else if (strstr(column->name, "er_bound") && isfinite(column->numbers[row])) {
        write_element(page->out, "td class=\"number\"",
                      label_of_bound(page, column->numbers[row], strstr(column->name, "upper")));
    } else {
        write_element(page->out, "td class=\"number\"",
                      (is_coordinate(column) ? label_of_coordinate : label_of_number)(
                          page, column->numbers[row], dimension));
    }
}

static void add_scalars(const page *page, const kv_table *table) {
    kv_write(page->out, "<table class=\"scalars\"><tbody>");
    for (const kv_column *next = table->columns; next < &table->columns[table->column_count];
         next++) {
        if (!is_said_elsewhere(next->name) && strncmp(next->name, "loads.", 6) != 0 &&
            (next->texts ? next->texts[0] != NULL : !isnan(next->numbers[0]))) {
            kv_write(page->out, "<tr>");
            write_element(page->out, "th", label_of_path(next->name, page->context));
            write_cell(page, next, 0, next->dimension);
            kv_write(page->out, "</tr>\n");
        }
    }
    kv_write(page->out, "</tbody></table>\n");
}

static size_t choose_columns(const subject *subject, const kv_column **columns) {
    const kv_table *table = subject->exhibit->table;
    size_t count = strcmp(kv_key(subject->exhibit->value), "rows") == 0
                       ? study_columns(subject, columns, MOST_COLUMNS - 1)
                       : 0;
    if (count > 0) {
        columns[count] = kv_table_column(table, "message");
        return count + (columns[count] != NULL);
    }
    for (const kv_column *next = table->columns;
         next < &table->columns[table->column_count] && count < MOST_COLUMNS; next++) {
        const bool is_wordy = next->texts && next->texts[0] &&
                              strlen(next->texts[0]) > LONGEST_TEXT &&
                              strcmp(next->name, "name") != 0;
        if (!is_wordy && !is_said_elsewhere(next->name)) {
            columns[count++] = next;
        }
    }
    return count;
}

/* The user's own names are left as they are. */
static const char *heading_of(const page *page, const kv_column *column) {
    const char *name = column->name;
    const char *rest = strchr(name, '.');
    if (strstr(name, "probes.") == name || strstr(name, "parameters.") == name) {
        return label_with_unit(page, rest + 1, column->dimension);
    }
    return label_with_unit(
        page, label_of_path(strstr(name, "sections.") == name ? rest + 1 : name, page->context),
        column->dimension);
}

static void add_records(const page *page, const subject *subject) {
    const kv_table *table = subject->exhibit->table;
    const kv_column *columns[MOST_COLUMNS];
    const size_t count = choose_columns(subject, columns);
    const bool is_numbered = kv_kind(subject->exhibit->value) == KV_LIST;
    kv_write(page->out, "<div class=\"records\"><table>");
    write_element(page->out, "caption",
                  table->row_count <= MOST_ROWS
                      ? subject->title
                      : kv_format(page->context, "%s: the first %d of %zu", subject->title,
                                  MOST_ROWS, table->row_count));
    kv_write(page->out, is_numbered ? "<thead><tr><th></th>" : "<thead><tr>");
    for (size_t k = 0; k < count; k++) {
        write_element(page->out, columns[k]->texts ? "th" : "th class=\"number\"",
                      heading_of(page, columns[k]));
    }
    kv_write(page->out, "</tr></thead><tbody>\n");
    for (size_t row = 0; row < table->row_count && row < MOST_ROWS; row++) {
        kv_print(page->out, is_numbered ? "<tr><th>%zu</th>" : "<tr>", row + 1);
        for (size_t k = 0; k < count; k++) {
            write_cell(page, columns[k], row, NULL);
        }
        kv_write(page->out, "</tr>\n");
    }
    kv_write(page->out, "</tbody></table></div>\n");
}

/* As the totals do where all supports are points. */
static bool repeats_reactions(const page *page, const kv_exhibit *exhibit) {
    const kv_value *reactions = kv_get(exhibit->owner, "reactions");
    return reactions && exhibit->value == kv_get(exhibit->owner, "total_reactions") &&
           strcmp(kv_json(reactions, page->context), kv_json(exhibit->value, page->context)) == 0;
}

/* The same structure need not be weighed under each analysis. */
static bool repeats_takeoff(const page *page, const subject *subject) {
    const kv_value *takeoff = kv_get(subject->analysis, "takeoff");
    const double volume = kv_number(takeoff, "volume");
    if (subject->exhibit->value != kv_get(takeoff, "parts")) {
        return false;
    }
    const kv_value *analyses = kv_get(page->run->results, "analyses");
    for (size_t i = 0; kv_item(analyses, i) != subject->analysis; i++) {
        const kv_value *earlier = kv_get(kv_item(analyses, i), "takeoff");
        if (fabs(kv_number(earlier, "volume") - volume) < 1e-6 * volume) {
            return true;
        }
    }
    return false;
}

void page_add_table(page *page, const subject *subject) {
    if (subject->exhibit->kind == KV_SCALARS) {
        add_scalars(page, subject->exhibit->table);
    } else if (subject->exhibit->kind == KV_RECORDS && !repeats_reactions(page, subject->exhibit) &&
               !repeats_takeoff(page, subject) && !page_add_ranges(page, subject)) {
        add_records(page, subject);
    }
}
