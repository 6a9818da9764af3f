/* Forces, moments and stresses: on a frame's members, or against the length of a meridian. */
#include "chart.h"
#include "plane.h"

#include <math.h>
#include <string.h>

enum { MARGIN = 46, ORDINATE = 34, MOST_DIAGRAMS = 12, MOST_LABELLED = 24 };

static const char *title_of(const page *page, const subject *subject, const char *name) {
    if (is_envelope(subject)) {
        return kv_format(page->context, "Envelope: %s", name);
    }
    const bool says_more = subject->title[0] && strcmp(subject->title, "Forces") != 0;
    return says_more ? kv_format(page->context, "%s: %s", subject->title, name) : name;
}

/* ---- On a frame ---- */

static spot ordinate_at(const plane *plane, size_t point, double length) {
    const spot at = plane_spot(plane, &plane->field->points[3 * point]);
    const spot way = plane_way(&plane->field->normals[3 * point], isnan(length) ? 0 : length);
    return (spot){at.x + way.x, at.y + way.y};
}

static void draw_ordinates(plane *plane, const double *values, double scale, size_t colour) {
    const kv_field *field = plane->field;
    for (int is_outline = 0; is_outline < 2; is_outline++) {
        kv_write(&plane->drawing.out, "<path d=\"");
        for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
             cell++) {
            const bool starts = !is_outline || cell == field->cells || cell[-1].part != cell->part;
            const bool ends = !is_outline || cell + 1 == &field->cells[field->cell_count] ||
                              cell[1].part != cell->part;
            if (starts) {
                svg_to(&plane->drawing, true, ordinate_at(plane, cell->points[0], 0));
            }
            for (size_t k = 0; k < cell->point_count; k++) {
                svg_to(&plane->drawing, false,
                       ordinate_at(plane, cell->points[k], scale * values[cell->points[k]]));
            }
            if (ends) {
                svg_to(&plane->drawing, false,
                       ordinate_at(plane, cell->points[cell->point_count - 1], 0));
            }
        }
        kv_print(&plane->drawing.out,
                 is_outline ? "\" stroke=\"%s\"/>" : "\" fill=\"%s\" fill-opacity=\".2\"/>",
                 colours[colour]);
    }
}

/* The extremes of each member, the largest first, as long as there is room. */
static void label_extremes(plane *plane, const double *values, double scale) {
    const kv_field *field = plane->field;
    const size_t count = 2 * kv_count(field->parts);
    size_t *extremes = KV_ARRAY(plane->drawing.out.context, size_t, count);
    double *sizes = KV_ARRAY(plane->drawing.out.context, double, count);
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        for (const size_t *point = cell->points; point < &cell->points[cell->point_count];
             point++) {
            const size_t slot = 2 * cell->part + (values[*point] > 0);
            if (fabs(values[*point]) > sizes[slot]) {
                sizes[slot] = fabs(values[*point]);
                extremes[slot] = *point;
            }
        }
    }
    for (size_t labelled = 0; labelled < (count > 4 * MOST_LABELLED ? 2 : MOST_LABELLED);
         labelled++) {
        size_t best = 0;
        for (size_t slot = 1; slot < count; slot++) {
            best = sizes[slot] > sizes[best] ? slot : best;
        }
        if (!(sizes[best] * scale > 0.02 * ORDINATE)) {
            return;
        }
        const double value = values[extremes[best]];
        const char *text =
            kv_format(plane->drawing.out.context,
                      fabs(value) >= 1e4 && fabs(value) < 1e7 ? "%.0f" : "%.4g", value);
        (void)svg_label(&plane->drawing, ordinate_at(plane, extremes[best], scale * value),
                        plane_way(&field->normals[3 * extremes[best]], value), INK, text);
        sizes[best] = 0;
    }
}

/* An envelope's labels are only on its outside: the max where positive, the min where negative. */
static const double *outermost(const kv_field *field, const double *values, double sign,
                               kv_context *context) {
    double *outer = KV_ARRAY(context, double, field->point_count);
    for (size_t i = 0; i < field->point_count; i++) {
        outer[i] = sign * values[i] > 0 ? values[i] : 0;
    }
    return outer;
}

static void add_on_frame(page *page, const subject *subject, const kv_value *quantity) {
    const kv_field *field = subject->exhibit->field;
    const kv_value *greatest = kv_get(quantity, "max") ? kv_get(quantity, "max") : quantity;
    const double *values = kv_as_numbers(greatest);
    const double *least = kv_as_numbers(kv_get(quantity, "min"));
    axis range = {0};
    axis_include(&range, field->point_count, values);
    axis_include(&range, least ? field->point_count : 0, least);
    const double scale = ORDINATE / fmax(range.high, -range.low) /
                         fmax(1, pow((double)kv_count(field->parts) / 10, 0.5));
    plane view = plane_create(page, field, NULL, MARGIN);
    draw_ordinates(&view, values, scale, BLUE);
    if (least) {
        draw_ordinates(&view, least, scale, VERMILION);
    }
    plane_draw_lines(&view, field->points, INK, 1.5);
    label_extremes(&view, least ? outermost(field, values, 1, page->context) : values, scale);
    if (least) {
        label_extremes(&view, outermost(field, least, -1, page->context), scale);
    }
    const char *name = label_with_unit(page, label_of_path(kv_key(quantity), page->context),
                                       kv_dimension(greatest));
    const bool is_moment = strcmp(kv_key(quantity), "moment") == 0;
    page_add_figure(
        page, &view.drawing, title_of(page, subject, name),
        kv_format(page->context, "%s%s.%s%s", label_of_range(page, range.low, range.high, NULL),
                  is_moment ? ", drawn on the side in tension" : "",
                  least ? " Blue is the max, and red the min." : "",
                  envelope_note(page, subject, quantity)),
        kv_dimension(greatest) ? kv_format(page->context, "%s.%s", subject->stem, kv_key(quantity))
                               : NULL);
}

/* ---- Along a meridian ---- */

/* The parts one after another, with a gap in the lists between them. */
typedef struct unrolled {
    size_t count;
    size_t *points; /* KV_NONE in a gap */
    double *distances;
    size_t *parts;
} unrolled;

static unrolled unroll(const kv_field *field, kv_context *context) {
    const size_t most = field->point_count + field->cell_count;
    unrolled line = {0, KV_ARRAY(context, size_t, most), KV_ARRAY(context, double, most),
                     KV_ARRAY(context, size_t, most)};
    double distance = 0;
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        for (size_t k = 0; k <= cell->point_count; k++) {
            const bool is_gap = k == cell->point_count;
            if (is_gap && cell + 1 < &field->cells[field->cell_count] &&
                cell[1].part == cell->part) {
                break;
            }
            if (k > 0 && !is_gap) {
                const double *from = &field->points[3 * cell->points[k - 1]];
                const double *to = &field->points[3 * cell->points[k]];
                distance += hypot(to[0] - from[0], to[1] - from[1]);
            }
            line.points[line.count] = is_gap ? KV_NONE : cell->points[k];
            line.parts[line.count] = cell->part;
            line.distances[line.count++] = distance;
        }
    }
    return line;
}

static void add_series(chart *chart, const unrolled *line, const kv_value *quantity) {
    kv_context *context = chart->drawing.out.context;
    double *values = KV_ARRAY(context, double, line->count);
    for (size_t i = 0; i < line->count; i++) {
        values[i] = line->points[i] == KV_NONE ? NAN : kv_number_at(quantity, line->points[i]);
    }
    chart_add(chart, (series){label_of_path(kv_key(quantity), context), line->count,
                              line->distances, values, AS_LINE});
}

static void name_parts(chart *chart, const kv_field *field, const unrolled *line) {
    double start = chart->x.from;
    for (size_t i = 0; i < line->count; i++) {
        if (line->points[i] != KV_NONE) {
            continue;
        }
        const double end = axis_place(&chart->x, line->distances[i]);
        const char *name = kv_key(kv_item(field->parts, line->parts[i]));
        svg_line(&chart->drawing, (spot){end, chart->y.from}, (spot){end, 2}, FAINT, 1);
        if (svg_text_width(name) < end - start) {
            svg_text(&chart->drawing, (spot){(start + end) / 2, 6},
                     "text-anchor=\"middle\" fill=\"#555\"", name);
        }
        start = end;
    }
}

static bool is_strength_ratio(const kv_value *quantity) {
    static const char *const names[] = {"failure_ratio", "tsai_wu", "max_stress", "fibre_ratio"};
    bool is = false;
    for (size_t i = 0; i < KV_LENGTH(names); i++) {
        is = is || strcmp(kv_key(quantity), names[i]) == 0;
    }
    return is;
}

static bool share_a_plot(const kv_value *a, const kv_value *b) {
    return a == b || (is_strength_ratio(a) && is_strength_ratio(b)) ||
           (kv_dimension(a) && kv_dimension(b) && strcmp(kv_dimension(a), kv_dimension(b)) == 0);
}

/* One plot has the faces of a stress, or all the plain quantities of one dimension. */
static void add_along(page *page, const subject *subject, const unrolled *line, size_t first,
                      bool *is_done) {
    const kv_value *values = subject->exhibit->field->values;
    const kv_value *leader = kv_item(values, first);
    const bool has_faces = kv_kind(leader) == KV_MAP;
    const char *dimension = kv_dimension(has_faces ? kv_item(leader, 0) : leader);
    chart plot =
        chart_create(page, label_with_unit(page, "Distance along the meridian", "length"), NULL);
    for (size_t i = 0; has_faces && i < kv_count(leader); i++) {
        add_series(&plot, line, kv_item(leader, i));
    }
    for (size_t i = first; !has_faces && i < kv_count(values) && plot.series_count < COLOURS; i++) {
        const kv_value *next = kv_item(values, i);
        if (share_a_plot(leader, next) && is_worth_drawing(kv_key(next), next)) {
            add_series(&plot, line, next);
            is_done[i] = true;
        }
    }
    const char *last_word = strrchr(kv_key(leader), '_');
    const bool is_mixed = !has_faces && plot.series_count > 1 && last_word;
    const char *name = label_of_path(is_mixed ? last_word + 1 : kv_key(leader), page->context);
    plot.series[0].name = plot.series_count > 1 ? plot.series[0].name : NULL;
    plot.y.label = label_with_unit(page, name, dimension);
    plot.y.holds_zero = true;
    plot.x.is_tight = true;
    const char *note =
        kv_format(page->context, "%s.%s", label_of_range(page, plot.y.low, plot.y.high, dimension),
                  envelope_note(page, subject, leader));
    chart_draw(&plot);
    name_parts(&plot, subject->exhibit->field, line);
    page_add_figure(page, &plot.drawing, title_of(page, subject, name), note,
                    is_mixed || strcmp(kv_key(leader), "mises_stress") == 0
                        ? kv_format(page->context, "%s.%s", subject->stem,
                                    is_mixed ? last_word + 1 : kv_key(leader))
                        : NULL);
}

static double largest_of(const kv_value *values) {
    axis range = {0};
    axis_include(&range, kv_as_numbers(values) ? kv_count(values) : 0, kv_as_numbers(values));
    double largest = fmax(range.high, -range.low);
    for (size_t i = 0; kv_kind(values) == KV_MAP && i < kv_count(values); i++) {
        largest = fmax(largest, largest_of(kv_item(values, i)));
    }
    return largest;
}

/* As is the shear stress in a balanced laminate. */
static bool is_rounding(const kv_field *field, const kv_value *quantity) {
    const bool has_faces = kv_kind(quantity) == KV_MAP;
    const char *dimension = has_faces ? kv_dimension(kv_item(quantity, 0)) : NULL;
    return dimension && strcmp(dimension, "stress") == 0 &&
           largest_of(quantity) < 1e-10 * largest_of(kv_get(field->values, "mises_stress"));
}

/* The zones have a figure of their own, and a frame's ratio to yield repeats its stress. */
static bool gets_diagram(const kv_field *field, const kv_value *quantity) {
    const char *name = kv_key(quantity);
    return is_worth_drawing(name, quantity) && !is_rounding(field, quantity) &&
           strcmp(name, "plastic_fraction") != 0 &&
           (strcmp(name, "yield_ratio") != 0 ||
            !(kv_get(field->values, "mises_stress") || kv_get(field->values, "utilisation")));
}

static void add_all(page *page, const subject *subject) {
    const kv_field *field = subject->exhibit->field;
    const unrolled line = unroll(field, page->context);
    bool *is_done = KV_ARRAY(page->context, bool, kv_count(field->values));
    size_t diagrams = 0;
    for (size_t i = 0; i < kv_count(field->values) && diagrams < MOST_DIAGRAMS; i++) {
        const kv_value *quantity = kv_item(field->values, i);
        if (is_done[i] || !gets_diagram(field, quantity)) {
            continue;
        }
        if (field->is_revolved || (kv_kind(quantity) == KV_MAP && !kv_get(quantity, "max"))) {
            add_along(page, subject, &line, i, is_done);
        } else {
            add_on_frame(page, subject, quantity);
        }
        diagrams++;
    }
}

void page_add_diagrams(page *page, const subject *subject) {
    if (!is_plane(subject->exhibit->field)) {
        return;
    }
    kv_exhibit exhibit = *subject->exhibit;
    if (is_envelope(subject)) {
        exhibit.field = envelope_by_quantity(exhibit.field, page->context);
    }
    add_all(page, &(struct subject){subject->analysis, &exhibit, subject->title, subject->stem});
}
