#include "chart.h"

#include <math.h>

enum {
    PLOT_HEIGHT = 240,
    LEFT = 68,
    RIGHT = 18,
    TOP = 14,
    BOTTOM = 42,
    LEGEND_LINE = 17,
    MOST_DOTS = 2000
};

/* A range this narrow, for the size of its numbers, shows only rounding. */
static const double narrowest = 1e-5;

static const char *const dashes[] = {"none", "7 3", "2 3", "9 3 2 3"};

double round_down(double number) {
    const double power = pow(10, floor(log10(number)));
    return power * (number >= 5 * power ? 5 : number >= 2 * power ? 2 : 1);
}

void axis_include(axis *of, size_t count, const double *values) {
    for (size_t i = 0; i < count; i++) {
        if (fabs(values[i]) < 1e300) {
            of->low = of->has_data ? fmin(of->low, values[i]) : values[i];
            of->high = of->has_data ? fmax(of->high, values[i]) : values[i];
            of->has_data = true;
        }
    }
}

void axis_settle(axis *of, double ticks) {
    axis_include(of, of->holds_zero, (double[1]){0});
    const double size = fmax(fabs(of->low), fabs(of->high));
    if (!(of->high - of->low > fmax(narrowest * size, 1e-280))) {
        const double margin = size > 1e-280 ? 0.05 * size : 1;
        of->low -= margin;
        of->high += margin;
    }
    of->step = fmax(round_down(1.6 * (of->high - of->low) / ticks), of->is_whole);
    if (!of->is_tight) {
        of->low = of->step * floor(of->low / of->step + 1e-3);
        of->high = of->step * ceil(of->high / of->step - 1e-3);
    }
}

double axis_place(const axis *of, double value) {
    const double share = (value - of->low) / (of->high - of->low);
    return of->from + (of->is_reversed ? 1 - share : share) * (of->to - of->from);
}

const char *axis_tick_text(const axis *of, double value, kv_context *context) {
    const double size = fmax(fabs(of->low), fabs(of->high));
    if (fabs(value) < of->step / 1000) {
        return "0";
    }
    if (size < 1e6 && of->step >= 1e-4) {
        return kv_format(context, "%.*f", (int)fmax(-floor(log10(of->step) + 1e-9), 0), value);
    }
    const double power = floor(log10(size));
    return kv_format(context, "%.7ge%.0f", value / pow(10, power), power);
}

chart chart_create(const page *on, const char *x_label, const char *y_label) {
    return (chart){.drawing = {.out = {.context = on->context}},
                   .x = {.label = x_label},
                   .y = {.label = y_label}};
}

void chart_add(chart *to, series added) {
    for (size_t i = 0; i < added.count; i++) {
        if (isfinite(added.x[i] + added.y[i])) {
            axis_include(&to->x, 1, &added.x[i]);
            axis_include(&to->y, 1, &added.y[i]);
        }
    }
    *KV_APPEND(to->drawing.out.context, to->series, to->series_count) = added;
}

spot chart_spot(const chart *of, double x, double y) {
    return (spot){axis_place(&of->x, x), axis_place(&of->y, y)};
}

static void draw_ticks(chart *of, bool is_vertical) {
    const axis *own = is_vertical ? &of->y : &of->x;
    const axis *other = is_vertical ? &of->x : &of->y;
    const double first = ceil(own->low / own->step - 1e-6);
    for (int i = 0; first + i <= own->high / own->step + 1e-6; i++) {
        const double value = (first + i) * own->step;
        const double at = axis_place(own, value);
        const char *text = axis_tick_text(own, value, of->drawing.out.context);
        const char *colour = value == 0 ? FAINT : "#e6e8eb";
        if (is_vertical) {
            svg_line(&of->drawing, (spot){other->from - 4, at}, (spot){other->to, at}, colour, 1);
            svg_text(&of->drawing, (spot){other->from - 7, at}, "text-anchor=\"end\"", text);
        } else {
            svg_line(&of->drawing, (spot){at, other->from + 4}, (spot){at, other->to}, colour, 1);
            svg_text(&of->drawing, (spot){at, other->from + 13}, "text-anchor=\"middle\"", text);
        }
    }
}

static void draw_axes(chart *of) {
    svg *on = &of->drawing;
    draw_ticks(of, false);
    draw_ticks(of, true);
    kv_print(&on->out, "<rect x=\"%g\" y=\"%g\" width=\"%g\" height=\"%g\" stroke=\"" FAINT "\"/>",
             of->x.from, of->y.to, of->x.to - of->x.from, of->y.from - of->y.to);
    svg_text(on, (spot){(of->x.from + of->x.to) / 2, of->y.from + 31}, "text-anchor=\"middle\"",
             of->x.label);
    svg_text(on, (spot){-(of->y.from + of->y.to) / 2, 9},
             "text-anchor=\"middle\" transform=\"rotate(-90)\"", of->y.label);
    /* Labels keep off the ticks. */
    *KV_APPEND(on->out.context, on->labels, on->label_count) = (box){{0, 0}, {of->x.from, 1e4}};
    *KV_APPEND(on->out.context, on->labels, on->label_count) = (box){{0, of->y.from}, {1e4, 1e4}};
}

/* Colours come with dashes and shapes of their own, for a print in black. */
static void end_line(svg *on, size_t number) {
    kv_print(&on->out, "\" stroke=\"%s\" stroke-width=\"1.8\" stroke-dasharray=\"%s\"/>",
             colours[number % COLOURS], dashes[number % KV_LENGTH(dashes)]);
}

static void draw_dot(svg *on, size_t number, spot at, double radius) {
    const char *colour = colours[number % COLOURS];
    if (number % 3 == 2) {
        kv_print(&on->out, "<rect x=\"%.1f\" y=\"%.1f\" width=\"%g\" height=\"%g\" fill=\"%s\"/>",
                 at.x - radius, at.y - radius, 2 * radius, 2 * radius, colour);
    } else {
        svg_dot(on, at, radius, number % 3 == 0 ? colour : "#fff", colour);
    }
}

static void draw_series(chart *of, size_t number) {
    const series *own = &of->series[number];
    if (own->style & AS_LINE) {
        kv_write(&of->drawing.out, "<path d=\"");
        for (size_t i = 0; i < own->count; i++) {
            if (isfinite(own->x[i] + own->y[i])) {
                svg_to(&of->drawing, i == 0 || !isfinite(own->x[i - 1] + own->y[i - 1]),
                       chart_spot(of, own->x[i], own->y[i]));
            }
        }
        end_line(&of->drawing, number);
    }
    for (size_t i = 0; (own->style & AS_DOTS) && i < own->count; i += 1 + own->count / MOST_DOTS) {
        if (isfinite(own->x[i] + own->y[i])) {
            draw_dot(&of->drawing, number, chart_spot(of, own->x[i], own->y[i]),
                     own->style & AS_LINE ? 2 : 3);
        }
    }
}

static void draw_legend(chart *of) {
    svg *on = &of->drawing;
    spot at = {FIGURE_WIDTH, 0};
    for (size_t i = 0; i < of->series_count; i++) {
        const series *own = &of->series[i];
        if (!own->name) {
            continue;
        }
        const double width = 40 + svg_text_width(own->name);
        if (at.x + width > FIGURE_WIDTH) {
            at = (spot){LEFT, on->height + LEGEND_LINE / 2.0 - 2};
            on->height += LEGEND_LINE;
        }
        if (own->style & AS_LINE) {
            kv_print(&on->out, "<path d=\"M%g %gh24", at.x, at.y);
            end_line(on, i);
        } else {
            draw_dot(on, i, (spot){at.x + 18, at.y}, 3);
        }
        svg_text(on, (spot){at.x + 28, at.y}, "", own->name);
        at.x += width;
    }
}

void chart_draw(chart *of) {
    axis_settle(&of->x, 6);
    axis_settle(&of->y, 6);
    of->x.from = LEFT;
    of->x.to = FIGURE_WIDTH - RIGHT - of->right_margin;
    of->y.from = TOP + PLOT_HEIGHT;
    of->y.to = TOP;
    of->drawing.height = TOP + PLOT_HEIGHT + BOTTOM;
    draw_axes(of);
    for (size_t i = 0; i < of->series_count; i++) {
        draw_series(of, i);
    }
    draw_legend(of);
}

void chart_mark(chart *on, double x, double y, const char *label) {
    if (isfinite(x + y)) {
        const spot at = chart_spot(on, x, y);
        svg_dot(&on->drawing, at, 4, colours[VERMILION], "#fff");
        (void)svg_label(&on->drawing, at, (spot){1, 1}, INK, label);
        svg_reserve(&on->drawing, at, 3);
    }
}
