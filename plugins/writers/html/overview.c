/* The drawing of the model: its supports, loads, normals and names. */
#include "chart.h"
#include "plane.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { MARGIN = 52, SPREAD_ARROW = 20, POINT_ARROW = 38, MOST_NAMED = 40 };

static size_t point_of(const kv_value *mark, size_t index) {
    return (size_t)kv_number_at(kv_get(mark, "points"), index);
}

static spot spot_of(const plane *plane, const kv_value *mark, size_t index) {
    return plane_spot(plane, &plane->field->points[3 * point_of(mark, index)]);
}

static bool is_kind(const kv_value *mark, const char *kind) {
    return strcmp(kv_text(mark, "kind"), kind) == 0;
}

static spot plus(spot a, spot b, double factor) {
    return (spot){a.x + factor * b.x, a.y + factor * b.y};
}

/* The triangle of a support along any direction, turned from the upright one. */
static void draw_inclined(plane *plane, const double *direction, spot at) {
    const spot way = plane_way(direction, 1);
    const double side = way.y > 0 ? -1 : 1; /* it stands below */
    kv_print(&plane->drawing.out,
             "<path d=\"M0 0l-5 10h10zm-8 12h16\" transform=\"translate(%.1f %.1f)rotate(%.1f)\" "
             "stroke=\"%s\" stroke-width=\"1.3\"/>",
             at.x, at.y, atan2(side * way.x, -side * way.y) * 180 / KV_PI, colours[GREEN]);
    svg_reserve(&plane->drawing, plus(at, way, -8 * side), 6);
}

/* A triangle for each translation that is held, or a coil for a spring; a square for the rotation.
 */
static void draw_restraint(plane *plane, const kv_value *mark, spot at) {
    static const char *const shapes[2][2] = {
        {"l-10 -5v10zm-12 -8v16", "l-5 10h10zm-8 12h16"},
        {"h-4l-2 -4l-3 8l-3 -8l-3 8l-2 -4h-3m0 -7v14", "v4l-4 2l8 3l-8 3l8 3l-4 2v3m-7 0h14"}};
    const double *held = kv_as_numbers(kv_get(mark, "held"));
    const bool is_spring = is_kind(mark, "spring");
    for (size_t k = 0; k < 2; k++) {
        if (held[k] != 0) {
            kv_print(&plane->drawing.out,
                     "<path d=\"M%.1f %.1f%s\" stroke=\"%s\" stroke-width=\"1.3\"/>", at.x, at.y,
                     shapes[is_spring][k], colours[GREEN]);
            svg_reserve(&plane->drawing, plus(at, (spot){k == 0 ? -1 : 0, k == 0 ? 0 : 1}, 8), 6);
        }
    }
    const kv_value *along = kv_get(mark, "along");
    for (size_t k = 0; k < kv_count(along); k += 3) {
        draw_inclined(plane, &kv_as_numbers(along)[k], at);
    }
    if (held[3] != 0) {
        kv_print(&plane->drawing.out, "<path d=\"M%.1f %.1fh9v9h-9z\" stroke=\"%s\" fill=\"%s\"/>",
                 at.x - 4.5, at.y - 4.5, colours[GREEN], is_spring ? "#fff" : colours[GREEN]);
    } else if (held[0] + held[1] == 0 && kv_count(along) == 0) {
        svg_dot(&plane->drawing, at, 4, "#fff", colours[GREEN]);
    }
}

static void draw_coupling(plane *plane, const kv_value *mark) {
    const spot hub = spot_of(plane, mark, 0);
    for (size_t k = 1; k < kv_count(kv_get(mark, "points")); k++) {
        const spot end = spot_of(plane, mark, k);
        kv_print(&plane->drawing.out,
                 "<path d=\"M%.1f %.1fL%.1f %.1f\" stroke=\"%s\" stroke-dasharray=\"4 3\"/>", hub.x,
                 hub.y, end.x, end.y, colours[PURPLE]);
    }
}

static void draw_moment(svg *svg, spot at, double size, const char *colour) {
    const double side = size > 0 ? 1 : -1;
    kv_print(&svg->out,
             "<path d=\"M%.1f %.1fa13 13 0 0 %d %g 0\" stroke=\"%s\" stroke-width=\"1.3\"/>",
             at.x + 13 * side, at.y, size <= 0, -26 * side, colour);
    svg_arrow(svg, (spot){at.x - 13 * side, at.y - 1}, (spot){at.x - 13 * side, at.y + 6}, colour);
}

static double largest_arrow(const kv_value *marks, const kv_value *like) {
    double largest = 0;
    for (size_t i = 0; i < kv_count(marks); i++) {
        const kv_value *mark = kv_item(marks, i);
        const kv_value *arrows = kv_get(mark, "arrows");
        const bool is_alike = is_kind(mark, kv_text(like, "kind")) &&
                              strcmp(kv_text(mark, "name"), kv_text(like, "name")) == 0 &&
                              (kv_count(arrows) > 3) == (kv_count(kv_get(like, "arrows")) > 3);
        for (size_t k = 0; is_alike && k < kv_count(arrows); k += 3) {
            largest = fmax(largest, hypot(kv_number_at(arrows, k), kv_number_at(arrows, k + 1)));
        }
    }
    return largest;
}

/* A second load on the same place is drawn beyond the first. */
static double layer_of(const kv_value *marks, const kv_value *own) {
    size_t earlier = 0;
    for (size_t i = 0; kv_item(marks, i) != own; i++) {
        const kv_value *other = kv_item(marks, i);
        earlier += kv_get(other, "arrows") && !is_kind(other, "temperature") &&
                   strcmp(kv_text(other, "place"), kv_text(own, "place")) == 0;
    }
    return (double)(earlier % 2);
}

/* Arrows end on the structure, so a pressure is drawn on the side that it pushes from. */
static void draw_load(plane *plane, const kv_value *mark, const char *colour) {
    const size_t count = kv_count(kv_get(mark, "points"));
    const double *arrows = kv_as_numbers(kv_get(mark, "arrows"));
    const double full = is_kind(mark, "gravity")                 ? 11
                        : count > 1 || is_kind(mark, "pressure") ? SPREAD_ARROW
                                                                 : POINT_ARROW;
    const double largest =
        kv_count(plane->field->marks) > 500 ? 0 : largest_arrow(plane->field->marks, mark);
    const double gap =
        2 +
        (count > 1 && largest > 0 ? (SPREAD_ARROW + 1) * layer_of(plane->field->marks, mark) : 0);
    for (size_t i = 0; i < count; i++) {
        const double *arrow = &arrows[3 * i];
        const double size = hypot(arrow[0], arrow[1]);
        const spot at = spot_of(plane, mark, i);
        if (is_kind(mark, "moment")) {
            draw_moment(&plane->drawing, at, arrow[2], colour);
        } else if (size > 0) {
            const double share = fmax(largest > 0 ? size / largest : 1, count > 1 ? 0.15 : 0.5);
            const spot way = plane_way(arrow, 1);
            svg_arrow(&plane->drawing, plus(at, way, -gap - full * share), plus(at, way, -gap),
                      colour);
        } else if (is_kind(mark, "temperature") || arrow[2] != 0) {
            svg_dot(&plane->drawing, at, 3.5, "#fff", colour);
        }
    }
}

static void label_parts(plane *plane) {
    const kv_field *field = plane->field;
    const size_t count = kv_count(field->parts);
    for (size_t part = 0; part < count && count <= MOST_NAMED; part++) {
        size_t middle = 0;
        double nearest = INFINITY;
        for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
             cell++) {
            for (size_t k = 0; cell->part == part && k < cell->point_count; k++) {
                const double miss = fabs(field->along[cell->points[k]] - 0.5);
                middle = miss < nearest ? cell->points[k] : middle;
                nearest = fmin(miss, nearest);
            }
        }
        const spot at = plane_spot(plane, &field->points[3 * middle]);
        const spot way = plane_way(&field->normals[3 * middle], 1);
        svg_arrow(&plane->drawing, at, plus(at, way, 13), "#555");
        (void)svg_label(&plane->drawing, plus(at, way, 10), way, "#555",
                        kv_key(kv_item(field->parts, part)));
    }
}

/* Of the rings NAME-1, NAME-2 and so on, all but the first. */
static bool follows_in_row(const kv_value *mark) {
    const char *dash = strrchr(kv_text(mark, "name"), '-');
    return is_kind(mark, "ring") && dash && dash[1] &&
           strspn(dash + 1, "0123456789") == strlen(dash + 1) && strcmp(dash, "-1") != 0;
}

static void label_points(plane *plane) {
    const kv_value *marks = plane->field->marks;
    for (size_t i = 0; i < kv_count(marks); i++) {
        const kv_value *mark = kv_item(marks, i);
        if (follows_in_row(mark)) {
            svg_dot(&plane->drawing, spot_of(plane, mark, 0), 2.2, "#fff", INK);
            continue;
        }
        if (is_kind(mark, "ring")) {
            svg_dot(&plane->drawing, spot_of(plane, mark, 0), 5, "#fff", INK);
        }
        if ((is_kind(mark, "point") || is_kind(mark, "ring")) &&
            kv_count(plane->field->parts) <= MOST_NAMED) {
            svg_dot(&plane->drawing, spot_of(plane, mark, 0), 2.2, INK, INK);
            (void)svg_label(&plane->drawing, spot_of(plane, mark, 0), (spot){1, -1}, INK,
                            kv_text(mark, "name"));
        }
    }
}

static const char *colour_of_load(const page *page, const char *name) {
    static const size_t order[] = {VERMILION, BLUE, ORANGE, PURPLE, SKY};
    return colours[order[kv_index(kv_get(page->run->model, "loads"), name) % KV_LENGTH(order)]];
}

static void draw_key(const page *page, plane *view) {
    svg *drawing = &view->drawing;
    const double length = round_down(90 / view->scale);
    const char *text = label_of_number(page, length, "length");
    spot at = {10, drawing->height + 6};
    kv_print(&drawing->out, "<path d=\"M%g %gv4h%.1fv-4\" stroke=\"" INK "\"/>", at.x, at.y - 2,
             length * view->scale);
    svg_text(drawing, (spot){at.x + length * view->scale + 5, at.y}, "", text);
    at.x += length * view->scale + svg_text_width(text) + 24;
    const kv_value *loads = kv_get(page->run->model, "loads");
    for (size_t i = 0; i < kv_count(loads) && i < MOST_NAMED; i++) {
        const char *name = kv_key(kv_item(loads, i));
        if (at.x + 24 + svg_text_width(name) > FIGURE_WIDTH) {
            at = (spot){10, at.y + 17};
        }
        svg_arrow(drawing, at, (spot){at.x + 18, at.y}, colour_of_load(page, name));
        svg_text(drawing, (spot){at.x + 22, at.y}, "", name);
        at.x += 38 + svg_text_width(name);
    }
    drawing->height = at.y + 12;
}

void page_add_overview(page *page, const kv_field *model) {
    if (!is_plane(model)) {
        page_add_view(page, model, "The model",
                      "Green dots are supports, orange arrows loads, and black ones normals.");
        return;
    }
    plane view = plane_create(page, model, NULL, MARGIN);
    plane_draw_lines(&view, model->points, INK, 2);
    for (size_t i = 0; i < kv_count(model->marks); i++) {
        const kv_value *mark = kv_item(model->marks, i);
        for (size_t k = 0; kv_get(mark, "held") && k < kv_count(kv_get(mark, "points")); k++) {
            draw_restraint(&view, mark, spot_of(&view, mark, k));
        }
        if (is_kind(mark, "coupling")) {
            draw_coupling(&view, mark);
        }
        if (kv_get(mark, "arrows")) {
            draw_load(&view, mark, colour_of_load(page, kv_text(mark, "name")));
        }
    }
    label_points(&view);
    label_parts(&view);
    draw_key(page, &view);
    page_add_figure(page, &view.drawing, model->is_revolved ? "The meridian" : "The frame",
                    "Triangles hold a translation and squares a rotation. Grey arrows are normals, "
                    "and point to the outer face.",
                    "model");
}
