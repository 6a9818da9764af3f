#include "chart.h"

#include <math.h>

enum {
    PLOT_HEIGHT = 240,
    LEFT = 68,
    RIGHT = 18,
    TOP = 14,
    BOTTOM = 42,
    LEGEND_LINE = 17,
    MOST_DOTS = 2000,
    BAR_STEPS = 32
};

/* A range this narrow, for the size of its numbers, shows only rounding. */
static const double narrowest = 1e-5;

static const char *const dashes[] = {"none", "7 3", "2 3", "9 3 2 3"};

double round_down(double number) {
    const double power = pow(10, floor(log10(number)));
    return power * (number >= 5 * power ? 5 : number >= 2 * power ? 2 : 1);
}

void axis_include(axis *axis, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) {
        if (fabs(values[i]) < 1e300) {
            axis->low = axis->has_data ? fmin(axis->low, values[i]) : values[i];
            axis->high = axis->has_data ? fmax(axis->high, values[i]) : values[i];
            axis->has_data = true;
        }
    }
}

void axis_settle(axis *axis, double ticks) {
    axis_include(axis, axis->holds_zero, (double[1]){0});
    const double size = fmax(fabs(axis->low), fabs(axis->high));
    if (!(axis->high - axis->low > fmax(narrowest * size, 1e-280))) {
        const double margin = size > 1e-280 ? 0.05 * size : 1;
        axis->low -= margin;
        axis->high += margin;
    }
    axis->step = fmax(round_down(1.6 * (axis->high - axis->low) / ticks), axis->is_whole);
    if (!axis->is_tight) {
        axis->low = axis->step * floor(axis->low / axis->step + 1e-3);
        axis->high = axis->step * ceil(axis->high / axis->step - 1e-3);
    }
}

double axis_place(const axis *axis, double value) {
    const double share = (value - axis->low) / (axis->high - axis->low);
    return axis->from + (axis->is_reversed ? 1 - share : share) * (axis->to - axis->from);
}

const char *axis_tick_text(const axis *axis, double value, kv_context *context) {
    const double size = fmax(fabs(axis->low), fabs(axis->high));
    if (fabs(value) < axis->step / 1000) {
        return "0";
    }
    if (size < 1e6 && axis->step >= 1e-4) {
        return kv_format(context, "%.*f", (int)fmax(-floor(log10(axis->step) + 1e-9), 0), value);
    }
    const double power = floor(log10(size));
    return kv_format(context, "%.7ge%.0f", value / pow(10, power), power);
}

chart chart_create(const page *page, const char *x_label, const char *y_label) {
    return (chart){.drawing = {.out = {.context = page->context}},
                   .x = {.label = x_label},
                   .y = {.label = y_label}};
}

void chart_add(chart *chart, series added) {
    for (size_t i = 0; i < added.count; i++) {
        if (isfinite(added.x[i] + added.y[i])) {
            axis_include(&chart->x, 1, &added.x[i]);
            axis_include(&chart->y, 1, &added.y[i]);
        }
    }
    *KV_APPEND(chart->drawing.out.context, chart->series, chart->series_count) = added;
}

spot chart_spot(const chart *chart, double x, double y) {
    return (spot){axis_place(&chart->x, x), axis_place(&chart->y, y)};
}

static void draw_ticks(chart *chart, bool is_vertical) {
    const axis *ticked = is_vertical ? &chart->y : &chart->x;
    const axis *other = is_vertical ? &chart->x : &chart->y;
    const double first = ceil(ticked->low / ticked->step - 1e-6);
    for (int i = 0; first + i <= ticked->high / ticked->step + 1e-6; i++) {
        const double value = (first + i) * ticked->step;
        const double at = axis_place(ticked, value);
        const char *text = axis_tick_text(ticked, value, chart->drawing.out.context);
        const char *colour = value == 0 ? FAINT : "#e6e8eb";
        if (is_vertical) {
            svg_line(&chart->drawing, (spot){other->from - 4, at}, (spot){other->to, at}, colour,
                     1);
            svg_text(&chart->drawing, (spot){other->from - 7, at}, "text-anchor=\"end\"", text);
        } else {
            svg_line(&chart->drawing, (spot){at, other->from + 4}, (spot){at, other->to}, colour,
                     1);
            svg_text(&chart->drawing, (spot){at, other->from + 13}, "text-anchor=\"middle\"", text);
        }
    }
}

static void draw_axes(chart *chart) {
    svg *svg = &chart->drawing;
    draw_ticks(chart, false);
    draw_ticks(chart, true);
    kv_print(&svg->out, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" stroke=\"" FAINT "\"/>",
             chart->x.from, chart->y.to, chart->x.to - chart->x.from, chart->y.from - chart->y.to);
    svg_text(svg, (spot){(chart->x.from + chart->x.to) / 2, chart->y.from + 31},
             "text-anchor=\"middle\"", chart->x.label);
    svg_text(svg, (spot){-(chart->y.from + chart->y.to) / 2, 9},
             "text-anchor=\"middle\" transform=\"rotate(-90)\"", chart->y.label);
    /* Labels keep off the ticks. */
    *KV_APPEND(svg->out.context, svg->labels, svg->label_count) =
        (box){{0, 0}, {chart->x.from, 1e4}};
    *KV_APPEND(svg->out.context, svg->labels, svg->label_count) =
        (box){{0, chart->y.from}, {1e4, 1e4}};
}

/* Colours come with dashes and shapes of their own, for a print in black. */
static void end_line(svg *svg, size_t number) {
    kv_print(&svg->out, "\" stroke=\"%s\" stroke-width=\"1.8\" stroke-dasharray=\"%s\"/>",
             colours[number % COLOURS], dashes[number % KV_LENGTH(dashes)]);
}

static void draw_dot(svg *svg, size_t number, spot at, double radius) {
    const char *colour = colours[number % COLOURS];
    if (number % 3 == 2) {
        kv_print(&svg->out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%g\" height=\"%g\" fill=\"%s\"/>",
                 at.x - radius, at.y - radius, 2 * radius, 2 * radius, colour);
    } else {
        svg_dot(svg, at, radius, number % 3 == 0 ? colour : "#fff", colour);
    }
}

static void draw_series(chart *chart, size_t number) {
    const series *series = &chart->series[number];
    if (series->style & AS_LINE) {
        kv_write(&chart->drawing.out, "<path d=\"");
        for (size_t i = 0; i < series->count; i++) {
            if (isfinite(series->x[i] + series->y[i])) {
                svg_to(&chart->drawing, i == 0 || !isfinite(series->x[i - 1] + series->y[i - 1]),
                       chart_spot(chart, series->x[i], series->y[i]));
            }
        }
        end_line(&chart->drawing, number);
    }
    for (size_t i = 0; (series->style & AS_DOTS) && i < series->count;
         i += 1 + series->count / MOST_DOTS) {
        if (isfinite(series->x[i] + series->y[i])) {
            draw_dot(&chart->drawing, number, chart_spot(chart, series->x[i], series->y[i]),
                     series->style & AS_LINE ? 2 : 3);
        }
    }
}

static void draw_legend(chart *chart) {
    svg *svg = &chart->drawing;
    spot at = {FIGURE_WIDTH, 0};
    for (size_t i = 0; i < chart->series_count; i++) {
        const series *series = &chart->series[i];
        if (!series->name) {
            continue;
        }
        const double width = 40 + svg_text_width(series->name);
        if (at.x + width > FIGURE_WIDTH) {
            at = (spot){LEFT, svg->height + LEGEND_LINE / 2.0 - 2};
            svg->height += LEGEND_LINE;
        }
        if (series->style & AS_LINE) {
            kv_print(&svg->out, "<path d=\"M%g %gh24", at.x, at.y);
            end_line(svg, i);
        } else {
            draw_dot(svg, i, (spot){at.x + 18, at.y}, 3);
        }
        svg_text(svg, (spot){at.x + 28, at.y}, "", series->name);
        at.x += width;
    }
}

void chart_draw(chart *chart) {
    axis_settle(&chart->x, 6);
    axis_settle(&chart->y, 6);
    chart->x.from = LEFT;
    chart->x.to = FIGURE_WIDTH - RIGHT - chart->right_margin;
    chart->y.from = TOP + PLOT_HEIGHT;
    chart->y.to = TOP;
    chart->drawing.height = TOP + PLOT_HEIGHT + BOTTOM;
    draw_axes(chart);
    for (size_t i = 0; i < chart->series_count; i++) {
        draw_series(chart, i);
    }
    draw_legend(chart);
}

void chart_mark(chart *chart, double x, double y, const char *label) {
    if (isfinite(x + y)) {
        const spot at = chart_spot(chart, x, y);
        svg_dot(&chart->drawing, at, 4, colours[VERMILION], "#fff");
        (void)svg_label(&chart->drawing, at, (spot){1, 1}, INK, label);
        svg_reserve(&chart->drawing, at, 3);
    }
}

void chart_draw_bar(chart *plot, axis *scale) {
    svg *svg = &plot->drawing;
    const double left = plot->x.to + 10;
    scale->from = plot->y.from;
    scale->to = plot->y.to;
    for (int i = 0; i < BAR_STEPS; i++) {
        const double height = (scale->to - scale->from) / BAR_STEPS;
        svg_tile(svg, (spot){left, scale->from + i * height},
                 (spot){left + 12, scale->from + (i + 1) * height},
                 ramp_colour((i + 0.5) / BAR_STEPS, svg->out.context));
    }
    const double first = ceil(scale->low / scale->step);
    for (int i = 0; (first + i) * scale->step <= scale->high; i++) {
        const double value = (first + i) * scale->step;
        svg_text(svg, (spot){left + 16, axis_place(scale, value)}, "",
                 axis_tick_text(scale, value, svg->out.context));
    }
    svg_text(svg, (spot){-(scale->from + scale->to) / 2, FIGURE_WIDTH - 9},
             "text-anchor=\"middle\" transform=\"rotate(-90)\"", scale->label);
}

bool is_monotonic(size_t count, const double *values) {
    bool is = true;
    for (size_t i = 2; i < count; i++) {
        is = is && (values[i] - values[i - 1]) * (values[1] - values[0]) > 0;
    }
    return is;
}
