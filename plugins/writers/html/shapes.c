/* Deformed shapes, mechanisms and modes, with their hinges; and the zones that have yielded. */
#include "chart.h"
#include "plane.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

/* Shares of the extent: what a motion is magnified to, and from where it is left as it is. */
static const double shown_motion = 0.09;
static const double visible_motion = 0.03;
static const double full_utilisation = 0.995;
enum { MARGIN = 26, HINGE_RADIUS = 8, MOST_NUMBERED = 99 };

static const char *note_of_load(const page *page, const subject *subject) {
    const kv_value *owner = subject->exhibit->owner;
    const kv_field *field = subject->exhibit->field;
    if (kv_get(owner, "upper_bound") && field->is_relative) {
        return kv_format(
            page->context,
            "The load factor is at least %s (lower bound) and at most %s (upper bound). ",
            label_of_bound(page, kv_number(owner, "lower_bound"), false),
            label_of_bound(page, kv_number(owner, "upper_bound"), true));
    }
    const char *waves = field->is_mode && field->is_revolved
                            ? kv_format(page->context, ", with %zu wave%s round the axis",
                                        field->waves, field->waves == 1 ? "" : "s")
                            : "";
    return kv_get(owner, "load_factor") ? kv_format(page->context, "At a load factor of %.5g%s. ",
                                                    kv_number(owner, "load_factor"), waves)
                                        : "";
}

/* Between the two points of a part that enclose a position along it. */
static bool locate(const kv_field *field, const double *points, size_t part, double along,
                   double position[3]) {
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        for (size_t k = 1; cell->part == part && k < cell->point_count; k++) {
            const size_t *ends = &cell->points[k - 1];
            const double share =
                (along - field->along[ends[0]]) / (field->along[ends[1]] - field->along[ends[0]]);
            if (share >= -1e-9 && share <= 1 + 1e-9) {
                memset(position, 0, 3 * sizeof *position);
                kv_add_scaled(3, position, 1 - share, &points[3 * ends[0]]);
                kv_add_scaled(3, position, share, &points[3 * ends[1]]);
                return true;
            }
        }
    }
    return false;
}

/* One at the end of a member is drawn just inside it, to show which member it is in. */
static void draw_hinge(plane *plane, const double *moved, const kv_value *hinge, size_t number,
                       double radius) {
    const size_t part = kv_index(plane->field->parts, kv_text(hinge, "member"));
    double ends[2][3];
    double position[3];
    if (!locate(plane->field, moved, part, 0, ends[0]) ||
        !locate(plane->field, moved, part, 1, ends[1])) {
        return;
    }
    const double inset = fmin(
        1.3 * radius / (plane->scale * hypot(ends[1][0] - ends[0][0], ends[1][1] - ends[0][1])),
        0.3);
    const double along =
        kv_number(hinge, kv_get(hinge, "last_position") ? "last_position" : "position");
    if (locate(plane->field, moved, part, fmin(fmax(along, inset), 1 - inset), position)) {
        const bool has_unloaded = kv_get(hinge, "unloads_at") != NULL;
        const spot at = plane_spot(plane, position);
        svg_dot(&plane->drawing, at, radius, has_unloaded ? "#fff" : colours[VERMILION],
                colours[VERMILION]);
        if (radius == HINGE_RADIUS) {
            svg_text(&plane->drawing, at,
                     has_unloaded ? "text-anchor=\"middle\""
                                  : "text-anchor=\"middle\" fill=\"#fff\"",
                     kv_format(plane->drawing.out.context, "%zu", number));
        }
    }
}

static const char *note_of_motion(const page *page, const kv_field *field, double scale) {
    if (field->is_relative) {
        return "The size is arbitrary.";
    }
    return kv_format(page->context, "The largest displacement is %s, %s.",
                     label_of_number(page, longest_vector(field, field->motion), "length"),
                     scale == 1 ? "drawn to scale"
                                : kv_format(page->context, "magnified %g times", scale));
}

static void add_deformed(page *page, const subject *subject) {
    const kv_field *field = subject->exhibit->field;
    const kv_value *hinges = kv_get(subject->exhibit->value, "hinges");
    const double share = longest_vector(field, field->motion) / field_extent(field);
    if (!field->is_relative && share < 1e-16 && kv_count(hinges) == 0 && subject->title[0]) {
        return; /* nothing but rounding */
    }
    const double scale = !(share > 1e-200)        ? 1
                         : field->is_relative     ? shown_motion / share
                         : share > visible_motion ? 1
                                                  : round_down(shown_motion / share);
    double *moved = KV_ARRAY(page->context, double, 3 * field->point_count);
    kv_add_scaled(3 * field->point_count, moved, 1, field->points);
    kv_add_scaled(3 * field->point_count, moved, scale, field->motion);
    plane view = plane_create(page, field, moved, MARGIN);
    plane_draw_lines(&view, field->points, "#b8bdc3", 1.5);
    plane_draw_lines(&view, moved, colours[BLUE], 2);
    for (size_t i = 0; i < kv_count(hinges); i++) {
        draw_hinge(&view, moved, kv_item(hinges, i), i + 1,
                   kv_count(hinges) <= MOST_NUMBERED ? HINGE_RADIUS : 2.5);
    }
    const char *title = field->is_relative || strstr(subject->title, "isplacement") ? subject->title
                        : subject->title[0]
                            ? kv_format(page->context, "%s: deformed shape", subject->title)
                            : "Deformed shape";
    page_add_figure(
        page, &view.drawing, title,
        kv_format(page->context, "%s%s%s", note_of_load(page, subject),
                  note_of_motion(page, field, scale),
                  kv_count(hinges) > 0
                      ? " Hinges are numbered as in their table; hollow ones have unloaded."
                      : ""),
        kv_format(page->context, "%s%s", subject->stem, subject->title[0] ? "" : ".deformed"));
}

/* `depths` go from 0 to 1, and give the width of the band. */
static void add_zones(page *page, const subject *subject, const double *depths, const char *note) {
    const kv_field *field = subject->exhibit->field;
    plane view = plane_create(page, field, NULL, MARGIN);
    kv_write(&view.drawing.out, "<g stroke-linecap=\"round\">");
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        for (size_t k = 0; k < cell->point_count; k++) {
            const size_t own = cell->points[k];
            const size_t next = k + 1 < cell->point_count && depths[cell->points[k + 1]] > 0
                                    ? cell->points[k + 1]
                                    : own;
            if (depths[own] > 0) {
                svg_line(&view.drawing, plane_spot(&view, &field->points[3 * own]),
                         plane_spot(&view, &field->points[3 * next]), colours[VERMILION],
                         round(3 + 4.5 * (depths[own] + depths[next])));
            }
        }
    }
    kv_write(&view.drawing.out, "</g>");
    plane_draw_lines(&view, field->points, INK, 1.2);
    const char *title = field->motion && subject->title[0]
                            ? kv_format(page->context, "%s: plastic zones", subject->title)
                            : "Plastic zones";
    page_add_figure(page, &view.drawing, title,
                    kv_format(page->context, "%s%s", note_of_load(page, subject), note),
                    kv_format(page->context, "%s.zones", subject->stem));
}

static void add_yielded(page *page, const subject *subject) {
    const kv_field *field = subject->exhibit->field;
    const double *fractions = kv_as_numbers(kv_get(field->values, "plastic_fraction"));
    const double *ratios =
        field->motion ? NULL : kv_as_numbers(kv_get(field->values, "utilisation"));
    double *depths = KV_ARRAY(page->context, double, field->point_count);
    for (size_t i = 0; (fractions || ratios) && i < field->point_count; i++) {
        depths[i] = fractions ? fmin(fmax(fractions[i], 0), 1) : ratios[i] >= full_utilisation;
    }
    if (kv_largest(field->point_count, depths) > 0 && !kv_get(subject->exhibit->value, "hinges")) {
        add_zones(page, subject, depths,
                  fractions ? "The band is as wide as the share of the section that has yielded."
                            : "The forces there are within 0.5% of the yield surface.");
    }
}

void page_add_shapes(page *page, const subject *subject) {
    const kv_field *field = subject->exhibit->field;
    if (is_plane(field) && field->motion) {
        add_deformed(page, subject);
    }
    if (is_plane(field)) {
        add_yielded(page, subject);
    }
    if (!is_plane(field) || (field->is_revolved && field->is_mode)) {
        page_add_view(page, field, subject->title[0] ? subject->title : "The deformed shell",
                      note_of_load(page, subject));
    }
}
