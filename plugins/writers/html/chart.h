/* Plots of one number against another. */
#ifndef HTML_CHART_H
#define HTML_CHART_H

#include "page.h"

typedef struct axis {
    const char *label;
    bool holds_zero;
    bool is_reversed;
    bool is_whole; /* its ticks are */
    bool is_tight; /* it ends with the data, not at a tick */

    double low; /* these two start as the range of the data; see axis_include */
    double high;
    bool has_data;
    double step;
    double from; /* in the drawing */
    double to;
} axis;

void axis_include(axis *axis, size_t count, const double *values);

/* Rounds the range, and chooses about so many ticks. */
void axis_settle(axis *axis, double ticks);
double axis_place(const axis *axis, double value);
const char *axis_tick_text(const axis *axis, double value, kv_context *context);

/* The largest of 1, 2 or 5 times a power of ten that is at most the number. */
double round_down(double number);

enum { AS_LINE = 1, AS_DOTS = 2 };

typedef struct series {
    const char *name; /* for the legend, or NULL */
    size_t count;
    const double *x;
    const double *y; /* a NAN breaks the line */
    unsigned style;
} series;

typedef struct chart {
    svg drawing;
    axis x;
    axis y;
    series *series;
    size_t series_count;
    double right_margin; /* beyond the usual */
} chart;

chart chart_create(const page *page, const char *x_label, const char *y_label);
void chart_add(chart *chart, series added);

/* Draws the axes, the series and the legend. Marks and the like can follow. */
void chart_draw(chart *chart);

spot chart_spot(const chart *chart, double x, double y);
void chart_mark(chart *chart, double x, double y, const char *label);

/* The colours of a scale, in a `right_margin` of BAR_MARGIN. */
enum { BAR_MARGIN = 76 };
void chart_draw_bar(chart *plot, axis *scale);

bool is_monotonic(size_t count, const double *values);

#endif
