/* Tables of columns as plots: a load path with its critical points, or any column against the
 * first. */
#include "chart.h"

#include <math.h>
#include <string.h>

enum { MOST_PLOTS = 8, MOST_DOTTED = 60, MOST_MARKS = 30 };

static const char probe_prefix[] = "probes.";

static bool is_probe(const kv_column *column) {
    return strncmp(column->name, probe_prefix, strlen(probe_prefix)) == 0;
}

static const char *name_of(const page *page, const kv_column *column) {
    return is_probe(column) ? column->name + strlen(probe_prefix)
                            : label_of_path(column->name, page->context);
}

static bool varies(const kv_table *table, const kv_column *column) {
    axis range = {0};
    axis_include(&range, table->row_count, column->numbers);
    return range.high > range.low;
}

/* Where the path is exactly at that load factor, or else first passes it. */
static double first_crossing(const series *path, double factor) {
    double found = NAN;
    for (size_t i = path->count; i-- > 1;) {
        const double share = (factor - path->y[i - 1]) / (path->y[i] - path->y[i - 1]);
        if (path->y[i] == factor) {
            return path->x[i];
        }
        found = share >= 0 && share <= 1 ? path->x[i - 1] + share * (path->x[i] - path->x[i - 1])
                                         : found;
    }
    return found;
}

static void mark_event(const page *page, chart *plot, const kv_column *column,
                       const kv_value *event, const char *name, bool with_factor) {
    const kv_value *probe =
        is_probe(column) ? kv_get(kv_get(event, "probes"), column->name + strlen(probe_prefix))
                         : NULL;
    const double factor = kv_number(event, "load_factor");
    if (kv_get(event, "probes") && kv_get(event, "load_factor")) {
        chart_mark(plot, probe ? kv_as_number(probe) : first_crossing(plot->series, factor), factor,
                   with_factor ? kv_format(page->context, "%s %.4g", name, factor) : name);
    }
}

/* Every result beside the path that has a load factor and probes is a point on it. */
static void mark_events(const page *page, chart *plot, const kv_column *column,
                        const kv_value *owner) {
    for (size_t i = 0; i < kv_count(owner); i++) {
        const kv_value *item = kv_item(owner, i);
        const bool is_list = kv_kind(item) == KV_LIST && !kv_as_numbers(item);
        for (size_t k = 0; is_list && k < kv_count(item) && k < MOST_MARKS; k++) {
            const kv_value *event = kv_item(item, k);
            const char *name =
                kv_get(event, "member")
                    ? kv_format(page->context, "%zu", k + 1)
                    : label_of_path(kv_text(event, "kind")
                                        ? kv_text(event, "kind")
                                        : kv_format(page->context, "%s.%zu", kv_key(item), k),
                                    page->context);
            mark_event(page, plot, column, event, name,
                       kv_get(event, "kind") && !kv_get(event, "member"));
        }
        if (kv_kind(item) == KV_MAP && !kv_is_detail(item)) {
            mark_event(page, plot, column, item, label_of_path(kv_key(item), page->context), true);
        }
    }
}

static void add_path(page *page, const subject *subject, const kv_column *column) {
    const kv_table *table = subject->exhibit->table;
    const char *name = name_of(page, column);
    chart plot = chart_create(page, label_with_unit(page, name, column->dimension), "Load factor");
    chart_add(&plot, (series){NULL, table->row_count, column->numbers, table->columns[0].numbers,
                              AS_LINE | (table->row_count <= MOST_DOTTED ? AS_DOTS : 0)});
    plot.x.is_reversed = -plot.x.low > plot.x.high && plot.x.high < -plot.x.low / 4;
    plot.y.holds_zero = true;
    axis_include(&plot.y, 1, (double[1]){1.04 * plot.y.high});
    chart_draw(&plot);
    mark_events(page, &plot, column, subject->exhibit->owner);
    page_add_figure(
        page, &plot.drawing,
        kv_format(page->context, "Load path of %s",
                  is_probe(column) ? name : "the largest displacement"),
        kv_count(kv_get(subject->exhibit->owner, "hinges")) > 0
            ? "The numbers are those of the hinges."
            : "",
        kv_format(page->context, "%s.%s", subject->stem, is_probe(column) ? name : column->name));
}

static void add_history(page *page, const subject *subject, const kv_column *time,
                        const kv_column *column) {
    const size_t count = subject->exhibit->table->row_count;
    const char *name = name_of(page, column);
    chart plot = chart_create(page, label_with_unit(page, "Time", time->dimension),
                              label_with_unit(page, name, column->dimension));
    chart_add(&plot, (series){NULL, count, time->numbers, column->numbers,
                              AS_LINE | (count <= MOST_DOTTED ? AS_DOTS : 0)});
    plot.y.holds_zero = true;
    chart_draw(&plot);
    page_add_figure(page, &plot.drawing, kv_format(page->context, "%s against time", name), "",
                    kv_format(page->context, "%s.%s.time", subject->stem,
                              is_probe(column) ? name : column->name));
}

/* NULL unless time passes. */
static const kv_column *find_time(const kv_table *table) {
    for (size_t k = 1; k < table->column_count; k++) {
        if (strcmp(table->columns[k].name, "time") == 0 && varies(table, &table->columns[k])) {
            return &table->columns[k];
        }
    }
    return NULL;
}

static void add_paths(page *page, const subject *subject) {
    const kv_table *table = subject->exhibit->table;
    const kv_column *time = find_time(table);
    size_t plots = 0;
    for (int only_probes = 1; only_probes >= 0 && plots == 0; only_probes--) {
        for (size_t k = 1; k < table->column_count && plots < MOST_PLOTS; k++) {
            const kv_column *column = &table->columns[k];
            if (is_probe(column) != only_probes || column == time || !varies(table, column)) {
                continue;
            }
            if (time) {
                add_history(page, subject, time, column);
            }
            add_path(page, subject, column);
            plots++;
        }
    }
}

static void add_plain(page *page, const subject *subject, const kv_column *column) {
    const kv_table *table = subject->exhibit->table;
    const kv_column *first = &table->columns[0];
    const char *names[2] = {label_of_path(first->name, page->context),
                            label_of_path(column->name, page->context)};
    chart plot = chart_create(page, label_with_unit(page, names[0], first->dimension),
                              label_with_unit(page, names[1], column->dimension));
    chart_add(&plot, (series){NULL, table->row_count, first->numbers, column->numbers,
                              AS_LINE | (table->row_count <= MOST_DOTTED ? AS_DOTS : 0)});
    const bool is_by_waves = strcmp(first->name, "waves") == 0;
    plot.x.is_whole = is_by_waves;
    plot.y.holds_zero = is_by_waves;
    chart_draw(&plot);
    const kv_value *mode =
        is_by_waves ? kv_item(kv_get(subject->exhibit->owner, "modes"), 0) : NULL;
    if (mode) {
        chart_mark(&plot, kv_number(mode, "waves"), kv_number(mode, "load_factor"),
                   kv_format(page->context, "Lowest %.5g", kv_number(mode, "load_factor")));
    }
    page_add_figure(
        page, &plot.drawing,
        mode ? "Buckling load against the number of waves"
             : kv_format(page->context, "%s: %s against %s", subject->title, column->name,
                         first->name),
        mode ? "All but the lowest are estimates from above. Loads over four times the lowest are "
               "left out."
             : "",
        kv_format(page->context, "%s.%s", subject->stem, column->name));
}

void page_add_curves(page *page, const subject *subject) {
    const kv_table *table = subject->exhibit->table;
    if (table->row_count < 2) {
        return;
    }
    if (strcmp(table->columns[0].name, "load_factor") == 0) {
        add_paths(page, subject);
        return;
    }
    for (size_t k = 1; k < table->column_count && k <= MOST_PLOTS; k++) {
        if (!table->columns[k].texts && !table->columns[0].texts) {
            add_plain(page, subject, &table->columns[k]);
        }
    }
}
