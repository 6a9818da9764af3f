/* Tables of results. Long ones are cut short, as the CSV files have them whole. */
#include "page.h"

#include <math.h>
#include <string.h>

enum { MOST_ROWS = 30, MOST_COLUMNS = 10, LONGEST_TEXT = 48 };

/* These have a place of their own in the report. */
static bool is_said_elsewhere(const char *name) {
    static const char *const starts[] = {"type",        "status",   "summary", "message",
                                         "assumptions", "warnings", "varied",  "equilibrium_error"};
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

static void write_cell(const page *on, const kv_column *column, size_t row, const char *dimension) {
    if (column->texts && column->texts[row]) {
        write_element(on->out, "td", column->texts[row]);
    } else if (strstr(column->name, "er_bound") && isfinite(column->numbers[row])) {
        write_element(on->out, "td class=\"number\"",
                      words_of_bound(on, column->numbers[row], strstr(column->name, "upper")));
    } else {
        write_element(on->out, "td class=\"number\"",
                      (is_coordinate(column) ? words_of_coordinate : words_of_number)(
                          on, column->numbers[row], dimension));
    }
}

static void add_scalars(const page *on, const kv_table *table) {
    kv_write(on->out, "<table class=\"scalars\"><tbody>");
    for (const kv_column *next = table->columns; next < &table->columns[table->column_count];
         next++) {
        if (!is_said_elsewhere(next->name) && strncmp(next->name, "loads.", 6) != 0 &&
            (next->texts ? next->texts[0] != NULL : !isnan(next->numbers[0]))) {
            kv_write(on->out, "<tr>");
            write_element(on->out, "th", words_of_path(next->name, on->context));
            write_cell(on, next, 0, next->dimension);
            kv_write(on->out, "</tr>\n");
        }
    }
    kv_write(on->out, "</tbody></table>\n");
}

static size_t choose_columns(const subject *of, const kv_column **columns) {
    const kv_table *table = of->exhibit->table;
    size_t count = strcmp(kv_key(of->exhibit->value), "rows") == 0
                       ? study_columns(of, columns, MOST_COLUMNS - 1)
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
static const char *heading_of(const page *on, const kv_column *column) {
    const char *name = column->name;
    const char *rest = strchr(name, '.');
    if (strstr(name, "probes.") == name || strstr(name, "parameters.") == name) {
        return words_with_unit(on, rest + 1, column->dimension);
    }
    return words_with_unit(
        on, words_of_path(strstr(name, "sections.") == name ? rest + 1 : name, on->context),
        column->dimension);
}

static void add_records(const page *on, const subject *of) {
    const kv_table *table = of->exhibit->table;
    const kv_column *columns[MOST_COLUMNS];
    const size_t count = choose_columns(of, columns);
    const bool is_numbered = kv_kind(of->exhibit->value) == KV_LIST;
    kv_write(on->out, "<div class=\"records\"><table>");
    write_element(on->out, "caption",
                  table->row_count <= MOST_ROWS
                      ? of->title
                      : kv_format(on->context, "%s: the first %d of %zu", of->title, MOST_ROWS,
                                  table->row_count));
    kv_write(on->out, is_numbered ? "<thead><tr><th></th>" : "<thead><tr>");
    for (size_t k = 0; k < count; k++) {
        write_element(on->out, columns[k]->texts ? "th" : "th class=\"number\"",
                      heading_of(on, columns[k]));
    }
    kv_write(on->out, "</tr></thead><tbody>\n");
    for (size_t row = 0; row < table->row_count && row < MOST_ROWS; row++) {
        kv_print(on->out, is_numbered ? "<tr><th>%zu</th>" : "<tr>", row + 1);
        for (size_t k = 0; k < count; k++) {
            write_cell(on, columns[k], row, NULL);
        }
        kv_write(on->out, "</tr>\n");
    }
    kv_write(on->out, "</tbody></table></div>\n");
}

/* As the totals do where all supports are points. */
static bool repeats_reactions(const page *on, const kv_exhibit *exhibit) {
    const kv_value *reactions = kv_get(exhibit->owner, "reactions");
    return reactions && exhibit->value == kv_get(exhibit->owner, "total_reactions") &&
           strcmp(kv_json(reactions, on->context), kv_json(exhibit->value, on->context)) == 0;
}

void page_add_table(page *on, const subject *of) {
    if (of->exhibit->kind == KV_SCALARS) {
        add_scalars(on, of->exhibit->table);
    } else if (of->exhibit->kind == KV_RECORDS && !repeats_reactions(on, of->exhibit)) {
        add_records(on, of);
    }
}
