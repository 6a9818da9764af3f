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

static void mark_event(const page *on, chart *plot, const kv_column *column, const kv_value *event,
                       const char *name, bool with_factor) {
    const kv_value *probe =
        is_probe(column) ? kv_get(kv_get(event, "probes"), column->name + strlen(probe_prefix))
                         : NULL;
    const double factor = kv_number(event, "load_factor");
    if (kv_get(event, "probes") && kv_get(event, "load_factor")) {
        chart_mark(plot, probe ? kv_as_number(probe) : first_crossing(plot->series, factor), factor,
                   with_factor ? kv_format(on->context, "%s %.4g", name, factor) : name);
    }
}

/* Every result beside the path that has a load factor and probes is a point on it. */
static void mark_events(const page *on, chart *plot, const kv_column *column,
                        const kv_value *owner) {
    for (size_t i = 0; i < kv_count(owner); i++) {
        const kv_value *item = kv_item(owner, i);
        const bool is_list = kv_kind(item) == KV_LIST && !kv_as_numbers(item);
        for (size_t k = 0; is_list && k < kv_count(item) && k < MOST_MARKS; k++) {
            const kv_value *event = kv_item(item, k);
            const char *name =
                kv_get(event, "member")
                    ? kv_format(on->context, "%zu", k + 1)
                    : words_of_path(kv_text(event, "kind")
                                        ? kv_text(event, "kind")
                                        : kv_format(on->context, "%s.%zu", kv_key(item), k),
                                    on->context);
            mark_event(on, plot, column, event, name, !kv_get(event, "member"));
        }
        if (kv_kind(item) == KV_MAP && !kv_is_detail(item)) {
            mark_event(on, plot, column, item, words_of_path(kv_key(item), on->context), true);
        }
    }
}

static void add_path(page *on, const subject *of, const kv_column *column) {
    const kv_table *table = of->exhibit->table;
    const char *name = is_probe(column) ? column->name + strlen(probe_prefix)
                                        : words_of_path(column->name, on->context);
    chart plot = chart_create(on, words_with_unit(on, name, column->dimension), "Load factor");
    chart_add(&plot, (series){NULL, table->row_count, column->numbers, table->columns[0].numbers,
                              AS_LINE | (table->row_count <= MOST_DOTTED ? AS_DOTS : 0)});
    plot.x.is_reversed = -plot.x.low > plot.x.high && plot.x.high < -plot.x.low / 4;
    plot.y.holds_zero = true;
    axis_include(&plot.y, 1, (double[1]){1.04 * plot.y.high});
    chart_draw(&plot);
    mark_events(on, &plot, column, of->exhibit->owner);
    page_add_figure(
        on, &plot.drawing,
        kv_format(on->context, "Load path of %s",
                  is_probe(column) ? name : "the largest displacement"),
        kv_count(kv_get(of->exhibit->owner, "hinges")) > 0 ? "The numbers are those of the hinges."
                                                           : "",
        kv_format(on->context, "%s.%s", of->stem, is_probe(column) ? name : column->name));
}

static void add_paths(page *on, const subject *of) {
    const kv_table *table = of->exhibit->table;
    size_t plots = 0;
    for (int only_probes = 1; only_probes >= 0 && plots == 0; only_probes--) {
        for (size_t k = 1; k < table->column_count && plots < MOST_PLOTS; k++) {
            if (is_probe(&table->columns[k]) == only_probes && varies(table, &table->columns[k])) {
                add_path(on, of, &table->columns[k]);
                plots++;
            }
        }
    }
}

static void add_plain(page *on, const subject *of, const kv_column *column) {
    const kv_table *table = of->exhibit->table;
    const kv_column *first = &table->columns[0];
    const char *names[2] = {words_of_path(first->name, on->context),
                            words_of_path(column->name, on->context)};
    chart plot = chart_create(on, words_with_unit(on, names[0], first->dimension),
                              words_with_unit(on, names[1], column->dimension));
    chart_add(&plot, (series){NULL, table->row_count, first->numbers, column->numbers,
                              AS_LINE | (table->row_count <= MOST_DOTTED ? AS_DOTS : 0)});
    const bool is_by_waves = strcmp(first->name, "waves") == 0;
    plot.x.is_whole = is_by_waves;
    plot.y.holds_zero = is_by_waves;
    chart_draw(&plot);
    const kv_value *mode = is_by_waves ? kv_item(kv_get(of->exhibit->owner, "modes"), 0) : NULL;
    if (mode) {
        chart_mark(&plot, kv_number(mode, "waves"), kv_number(mode, "load_factor"),
                   kv_format(on->context, "Lowest %.5g", kv_number(mode, "load_factor")));
    }
    page_add_figure(
        on, &plot.drawing,
        mode ? "Buckling load against the number of waves"
             : kv_format(on->context, "%s: %s against %s", of->title, column->name, first->name),
        mode ? "All but the lowest are estimates from above. Loads over four times the lowest are "
               "left out."
             : "",
        kv_format(on->context, "%s.%s", of->stem, column->name));
}

void page_add_curves(page *on, const subject *of) {
    const kv_table *table = of->exhibit->table;
    if (table->row_count < 2) {
        return;
    }
    if (strcmp(table->columns[0].name, "load_factor") == 0) {
        add_paths(on, of);
        return;
    }
    for (size_t k = 1; k < table->column_count && k <= MOST_PLOTS; k++) {
        if (!table->columns[k].texts && !table->columns[0].texts) {
            add_plain(on, of, &table->columns[k]);
        }
    }
}
