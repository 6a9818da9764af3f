#include "plane.h"

#include "chart.h"

#include <kevalas/numeric.h>

#include <math.h>

enum { TALLEST = 340 };

bool is_plane(const kv_field *field) {
    return kv_count(field->coordinates) < 3;
}

static void find_ranges(const kv_field *field, const double *points, axis ranges[3]) {
    for (size_t i = 0; points && i < 3 * field->point_count; i++) {
        axis_include(&ranges[i % 3], 1, &points[i]);
    }
}

double field_extent(const kv_field *field) {
    axis ranges[3] = {{0}};
    find_ranges(field, field->points, ranges);
    return fmax(fmax(ranges[0].high - ranges[0].low, ranges[1].high - ranges[1].low),
                ranges[2].high - ranges[2].low);
}

double longest_vector(const kv_field *field, const double *vectors) {
    double square = 0;
    for (size_t i = 0; vectors && i < field->point_count; i++) {
        square = fmax(square, kv_dot(3, &vectors[3 * i], &vectors[3 * i]));
    }
    return sqrt(square);
}

plane plane_create(const page *page, const kv_field *field, const double *moved, double margin) {
    axis ranges[3] = {{0}};
    find_ranges(field, field->points, ranges);
    find_ranges(field, moved, ranges);
    /* The axis of a slender ring is too far away to show. */
    const bool shows_axis = field->is_revolved && ranges[0].low < 2 * field_extent(field);
    axis_include(&ranges[0], shows_axis, (double[1]){0});
    const spot size = {ranges[0].high - ranges[0].low, ranges[1].high - ranges[1].low};
    plane plane = {.drawing = {.out = {.context = page->context}}, .field = field};
    plane.scale = 1 / fmax(size.x / (FIGURE_WIDTH - 2 * margin), size.y / (TALLEST - 2 * margin));
    plane.drawing.height = ceil(plane.scale * size.y + 2 * margin);
    plane.origin = (spot){(FIGURE_WIDTH - plane.scale * (ranges[0].low + ranges[0].high)) / 2,
                          margin + plane.scale * ranges[1].high};
    if (shows_axis) {
        kv_print(&plane.drawing.out,
                 "<path d=\"M%.1f 6V%.0f\" stroke=\"" FAINT "\" stroke-dasharray=\"12 3 2 3\"/>",
                 plane.origin.x, plane.drawing.height - 6);
    }
    return plane;
}

spot plane_spot(const plane *plane, const double *position) {
    return (spot){plane->origin.x + plane->scale * position[0],
                  plane->origin.y - plane->scale * position[1]};
}

spot plane_way(const double *vector, double length) {
    const double size = fmax(hypot(vector[0], vector[1]), 1e-300);
    return (spot){length * vector[0] / size, -length * vector[1] / size};
}

void plane_draw_lines(plane *plane, const double *points, const char *colour, double width) {
    const kv_field *field = plane->field;
    spot last = {NAN, NAN};
    kv_write(&plane->drawing.out, "<path d=\"");
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        for (size_t k = 0; k < cell->point_count; k++) {
            const spot next = plane_spot(plane, &points[3 * cell->points[k]]);
            if (!(hypot(next.x - last.x, next.y - last.y) < 0.3)) {
                svg_to(&plane->drawing, k == 0, next);
                last = next;
            }
        }
    }
    kv_print(&plane->drawing.out, "\" stroke=\"%s\" stroke-width=\"%g\" stroke-linecap=\"round\"/>",
             colour, width);
}
