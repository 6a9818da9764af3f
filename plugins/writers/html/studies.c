/* The rows of a sweep or a search: a curve over one parameter, and a map over two. */
#include "chart.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { MOST_COLUMNS = 8, MOST_DOTTED = 100, MOST_TILES = 20000 };

static const char parameter_prefix[] = "parameters.";

/* The name of the parameter that a column holds, or NULL. */
static const char *parameter_in(const kv_column *column) {
    const size_t length = strlen(parameter_prefix);
    return strncmp(column->name, parameter_prefix, length) == 0 ? column->name + length : NULL;
}

static const kv_column *result_column(const kv_table *table, const char *objective) {
    const char *const usual[] = {objective, "load_factor", "objective", "value"};
    for (size_t i = 0; i < KV_LENGTH(usual); i++) {
        const kv_column *found = kv_table_column(table, usual[i]);
        if (found && !found->texts) {
            return found;
        }
    }
    for (size_t k = 0; k < table->column_count; k++) {
        const kv_column *next = &table->columns[k];
        if (!next->texts && !parameter_in(next)) {
            return next;
        }
    }
    return NULL;
}

static const kv_column *parameter_column(const kv_table *table, const char *name) {
    for (const kv_column *next = table->columns; next < &table->columns[table->column_count];
         next++) {
        if (parameter_in(next) && strcmp(parameter_in(next), name) == 0) {
            return next;
        }
    }
    return NULL;
}

size_t study_columns(const subject *subject, const kv_column **columns, size_t most) {
    const kv_table *table = subject->exhibit->table;
    const char *objective = NULL;
    size_t count = 0;
    for (const kv_value *level = subject->exhibit->owner; kv_get(level, "rows");
         level = kv_item(kv_get(level, "rows"), 0)) {
        const kv_value *varied = kv_get(level, "varied");
        for (size_t i = 0; i < kv_count(varied) && count + 1 < most; i++) {
            columns[count] = parameter_column(table, kv_as_text(kv_item(varied, i)));
            count += columns[count] != NULL;
        }
        objective = kv_text(level, "objective");
    }
    columns[count] = result_column(table, objective);
    return count > 0 && columns[count] ? count + 1 : 0;
}

static const char *name_of(const page *page, const kv_column *column) {
    return parameter_in(column) ? parameter_in(column) : label_of_path(column->name, page->context);
}

static const char *label_of(const page *page, const kv_column *column) {
    return label_with_unit(page, name_of(page, column), column->dimension);
}

static double best_of(const page *page, const subject *subject, const kv_column *parameter) {
    const kv_value *best =
        kv_get(kv_get(subject->exhibit->owner, "best"), name_of(page, parameter));
    return best ? kv_as_number(best) : NAN;
}

static const char *best_label(const page *page, const subject *subject) {
    return kv_format(page->context, "Best %.5g", kv_number(subject->exhibit->owner, "value"));
}

static void add_curve(page *page, const subject *subject, size_t count, const kv_column *parameter,
                      const kv_column *result) {
    const bool is_line = is_monotonic(count, parameter->numbers);
    chart plot = chart_create(page, label_of(page, parameter), label_of(page, result));
    chart_add(&plot,
              (series){NULL, count, parameter->numbers, result->numbers,
                       (is_line ? AS_LINE : 0) | (!is_line || count <= MOST_DOTTED ? AS_DOTS : 0)});
    chart_draw(&plot);
    chart_mark(&plot, best_of(page, subject, parameter),
               kv_number(subject->exhibit->owner, "value"), best_label(page, subject));
    page_add_figure(
        page, &plot.drawing,
        kv_format(page->context, "%s against %s", name_of(page, result), name_of(page, parameter)),
        is_line ? "" : "Each dot is one run, whether or not it meets the constraints.",
        kv_format(page->context, "%s.%s", subject->stem, name_of(page, parameter)));
}

/* Of a study of studies over one parameter: the best that each row has found. */
static void add_inner_bests(page *page, const subject *subject) {
    const kv_value *rows = subject->exhibit->value;
    const kv_value *varied = kv_get(subject->exhibit->owner, "varied");
    const char *objective = kv_text(kv_item(rows, 0), "objective");
    if (kv_count(varied) != 1 || !objective) {
        return;
    }
    const char *name = kv_as_text(kv_item(varied, 0));
    const kv_column parameter = {kv_format(page->context, "%s%s", parameter_prefix, name), NULL,
                                 KV_ARRAY(page->context, double, kv_count(rows)), NULL};
    const kv_column result = {kv_format(page->context, "best_%s", objective), NULL,
                              KV_ARRAY(page->context, double, kv_count(rows)), NULL};
    for (size_t i = 0; i < kv_count(rows); i++) {
        const kv_value *row = kv_item(rows, i);
        parameter.numbers[i] = kv_number(kv_get(row, "parameters"), name);
        result.numbers[i] = kv_get(row, "value") ? kv_number(row, "value") : NAN;
    }
    add_curve(page, subject, kv_count(rows), &parameter, &result);
}

/* ---- Maps ---- */

typedef struct levels {
    double *values; /* rising */
    size_t count;
} levels;

static int compare_numbers(const void *first, const void *second) {
    const double difference = *(const double *)first - *(const double *)second;
    return (difference > 0) - (difference < 0);
}

static levels levels_of(size_t count, const double *numbers, kv_context *context) {
    levels found = {memcpy(KV_ARRAY(context, double, count), numbers, count * sizeof *numbers), 1};
    qsort(found.values, count, sizeof(double), compare_numbers);
    for (size_t i = 1; i < count; i++) {
        if (found.values[i] > found.values[found.count - 1]) {
            found.values[found.count++] = found.values[i];
        }
    }
    return found;
}

/* Halfway to each neighbour. */
static void tile_edges(const levels *levels, double value, double edges[2]) {
    const double *at =
        bsearch(&value, levels->values, levels->count, sizeof value, compare_numbers);
    const size_t index = at ? (size_t)(at - levels->values) : 0;
    const double before = index > 0 ? levels->values[index - 1] : 2 * value - levels->values[1];
    const double after = index + 1 < levels->count ? levels->values[index + 1] : 2 * value - before;
    edges[0] = (before + value) / 2;
    edges[1] = (value + after) / 2;
}

/* False if the rows do not fill a grid. */
static bool add_map(page *page, const subject *subject, const kv_column *const columns[3]) {
    const size_t count = subject->exhibit->table->row_count;
    const levels grid[2] = {levels_of(count, columns[0]->numbers, page->context),
                            levels_of(count, columns[1]->numbers, page->context)};
    if (grid[0].count < 2 || grid[1].count < 2 || grid[0].count * grid[1].count > 2 * count ||
        count > MOST_TILES) {
        return false;
    }
    chart plot = chart_create(page, label_of(page, columns[0]), label_of(page, columns[1]));
    axis scale = {.label = label_of(page, columns[2]), .is_tight = true};
    double(*edges)[2][2] = kv_alloc(page->context, count, sizeof *edges);
    for (size_t i = 0; i < 2 * count; i++) {
        tile_edges(&grid[i % 2], columns[i % 2]->numbers[i / 2], edges[i / 2][i % 2]);
        axis_include(i % 2 ? &plot.y : &plot.x, 2, edges[i / 2][i % 2]);
    }
    axis_include(&scale, count, columns[2]->numbers);
    axis_settle(&scale, 6);
    plot.x.is_tight = true;
    plot.y.is_tight = true;
    plot.right_margin = BAR_MARGIN;
    chart_draw(&plot);
    for (size_t i = 0; i < count; i++) {
        const double share = (columns[2]->numbers[i] - scale.low) / (scale.high - scale.low);
        svg_tile(&plot.drawing, chart_spot(&plot, edges[i][0][0], edges[i][1][0]),
                 chart_spot(&plot, edges[i][0][1], edges[i][1][1]),
                 isnan(share) ? "#ddd" : ramp_colour(share, page->context));
    }
    chart_draw_bar(&plot, &scale);
    *KV_APPEND(page->context, plot.drawing.labels, plot.drawing.label_count) =
        (box){{plot.x.to, 0}, {1e4, 1e4}};
    chart_mark(&plot, best_of(page, subject, columns[0]), best_of(page, subject, columns[1]),
               best_label(page, subject));
    page_add_figure(page, &plot.drawing,
                    kv_format(page->context, "%s over %s and %s", name_of(page, columns[2]),
                              name_of(page, columns[0]), name_of(page, columns[1])),
                    kv_number(subject->exhibit->owner, "failed_rows") > 0 ? "Grey runs failed."
                                                                          : "",
                    kv_format(page->context, "%s.map", subject->stem));
    return true;
}

/* ---- The user's own choice ---- */

static void add_groups(chart *plot, const kv_table *table, const kv_column *x, const kv_column *y,
                       const kv_column *grouping) {
    kv_context *context = plot->drawing.out.context;
    kv_value *seen = kv_map_create(context);
    for (size_t first = 0; first < table->row_count && kv_count(seen) < COLOURS; first++) {
        const char *name = grouping->texts[first];
        if (!name || kv_get(seen, name)) {
            continue;
        }
        double *own = kv_put_numbers(seen, name, table->row_count, NULL);
        for (size_t row = 0; row < table->row_count; row++) {
            own[row] = grouping->texts[row] && strcmp(grouping->texts[row], name) == 0
                           ? y->numbers[row]
                           : NAN;
        }
        chart_add(plot, (series){name, table->row_count, x->numbers, own, AS_DOTS});
    }
}

static void add_chosen(page *page, const subject *subject, const kv_value *chosen) {
    const kv_table *table = subject->exhibit->table;
    const kv_column *x = kv_table_column(table, kv_text(chosen, "x"));
    const kv_column *y = kv_table_column(table, kv_text(chosen, "y"));
    const kv_column *grouping = kv_table_column(table, kv_text(chosen, "by"));
    if (!x || !y || (kv_get(chosen, "by") && !(grouping && grouping->texts))) {
        kv_warn(
            page->context, NULL,
            "the 'plot' of '%s' names what its rows do not have; see the heading of its CSV file",
            kv_key(subject->analysis));
        return;
    }
    chart plot = chart_create(page, label_of(page, x), label_of(page, y));
    chart_add(&plot, (series){NULL, table->row_count, x->numbers, y->numbers,
                              grouping ? AS_LINE : AS_LINE | AS_DOTS});
    if (grouping) {
        add_groups(&plot, table, x, y, grouping);
    }
    chart_draw(&plot);
    page_add_figure(page, &plot.drawing, "The rows in turn", "",
                    kv_format(page->context, "%s.plot", subject->stem));
}

void page_add_study(page *page, const subject *subject) {
    if (kv_get(subject->exhibit->owner, "plot")) {
        add_chosen(page, subject, kv_get(subject->exhibit->owner, "plot"));
    }
    const kv_column *columns[MOST_COLUMNS];
    const size_t count = study_columns(subject, columns, MOST_COLUMNS);
    add_inner_bests(page, subject);
    if (count == 3 && add_map(page, subject, columns)) {
        return;
    }
    for (size_t i = 0; i + 1 < count; i++) {
        axis range = {0};
        axis_include(&range, subject->exhibit->table->row_count, columns[i]->numbers);
        if (range.high > range.low) {
            add_curve(page, subject, subject->exhibit->table->row_count, columns[i],
                      columns[count - 1]);
        }
    }
}
