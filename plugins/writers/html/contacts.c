/* The pressure of a one-way bed: a curve where the bed runs along an axis, or else a map. */
#include "chart.h"

#include <math.h>
#include <string.h>

enum { FEWEST_POINTS = 4, MOST_DOTS = 4000 };

/* The two coordinates in which the points spread most, the wider first. */
static void find_axes(const kv_table *table, const kv_column *axes[2], double spreads[2]) {
    for (const char *const *name = (const char *[]){"x", "y", "r", "z", NULL}; *name; name++) {
        const kv_column *column = kv_table_column(table, *name);
        axis range = {0};
        if (!column) {
            continue;
        }
        axis_include(&range, table->row_count, column->numbers);
        const double spread = range.high - range.low;
        const size_t rank = !axes[0] || spread > spreads[0] ? 0 : 1;
        if (rank == 0) {
            axes[1] = axes[0];
            spreads[1] = spreads[0];
        }
        if (rank == 0 || !axes[1] || spread > spreads[1]) {
            axes[rank] = column;
            spreads[rank] = spread;
        }
    }
}

static const char *label_of(const page *page, const kv_column *column) {
    return label_with_unit(page, column->name, column->dimension);
}

static svg draw_curve(const page *page, size_t count, const kv_column *along,
                      const kv_column *const pressures[2], const char *label) {
    const unsigned style = is_monotonic(count, along->numbers) ? AS_LINE : AS_DOTS;
    chart plot = chart_create(page, label_of(page, along), label);
    for (size_t k = 0; k < 2 && pressures[k]; k++) {
        const char *name = !pressures[1] ? NULL : k == 0 ? "Max" : "Min";
        chart_add(&plot, (series){name, count, along->numbers, pressures[k]->numbers, style});
    }
    plot.y.holds_zero = true;
    chart_draw(&plot);
    return plot.drawing;
}

static svg draw_map(const page *page, size_t count, const kv_column *const axes[2],
                    const double *pressures, const char *label) {
    const kv_column *across = axes[0] < axes[1] ? axes[0] : axes[1];
    const kv_column *up = axes[0] < axes[1] ? axes[1] : axes[0];
    chart plot = chart_create(page, label_of(page, across), label_of(page, up));
    axis scale = {.label = label, .holds_zero = true, .is_tight = true};
    axis_include(&plot.x, count, across->numbers);
    axis_include(&plot.y, count, up->numbers);
    axis_include(&scale, count, pressures);
    axis_settle(&scale, 6);
    plot.right_margin = BAR_MARGIN;
    chart_draw(&plot);
    for (size_t i = 0; i < count; i += 1 + count / MOST_DOTS) {
        const char *colour =
            pressures[i] > 0 ? ramp_colour(pressures[i] / scale.high, page->context) : "#ddd";
        svg_dot(&plot.drawing, chart_spot(&plot, across->numbers[i], up->numbers[i]), 3, colour,
                colour);
    }
    chart_draw_bar(&plot, &scale);
    return plot.drawing;
}

void page_add_contact(page *page, const subject *subject) {
    const kv_table *table = subject->exhibit->table;
    const kv_column *least = kv_table_column(table, "pressure_min"); /* of an envelope */
    const kv_column *const pressures[2] = {
        kv_table_column(table, least ? "pressure_max" : "pressure"), least};
    const kv_column *axes[2] = {NULL, NULL};
    double spreads[2] = {0, 0};
    find_axes(table, axes, spreads);
    if (!pressures[0] || !axes[1] || table->row_count < FEWEST_POINTS) {
        return;
    }
    const size_t count = table->row_count;
    const bool is_curve = spreads[1] <= 1e-6 * spreads[0] || is_monotonic(count, axes[0]->numbers);
    const char *label = label_with_unit(page, "Contact pressure", pressures[0]->dimension);
    const svg drawing = is_curve ? draw_curve(page, count, axes[0], pressures, label)
                                 : draw_map(page, count, axes, pressures[0]->numbers, label);
    const char *title =
        kv_format(page->context, "%.*s", (int)(strrchr(subject->title, ',') - subject->title),
                  subject->title);
    page_add_figure(page, &drawing, title,
                    is_curve ? "The pressure is zero where the structure has lifted off."
                    : least  ? "The greatest pressure. Grey points never touch."
                             : "Grey points have lifted off.",
                    subject->stem);
}
