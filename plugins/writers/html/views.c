/* Fields for viewer.js to show in three dimensions. Their arrays go into the page as base64. */
#include "plane.h"

#include <math.h>

/* More would make a report of a large mesh too large to send. */
enum { MOST_NUMBERS = 1500000 };

static void put_floats(kv_value *view, const char *key, size_t count, const double *numbers,
                       kv_context *context) {
    if (!numbers) {
        return;
    }
    kv_buffer text = {.context = kv_context_open(context)};
    float *floats = KV_ARRAY(text.context, float, count);
    for (size_t i = 0; i < count; i++) {
        floats[i] = (float)numbers[i];
    }
    kv_write_base64(&text, floats, count * sizeof *floats);
    kv_put_text(view, key, kv_written(&text));
    kv_context_close(text.context);
}

/* Each is the number of its points, negative for a line, and then those. */
static void put_cells(const kv_field *field, kv_value *view, kv_context *context) {
    double *numbers = NULL;
    size_t count = 0;
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        *KV_APPEND(context, numbers, count) =
            (double)cell->point_count * (cell->is_surface ? 1 : -1);
        for (size_t k = 0; k < cell->point_count; k++) {
            *KV_APPEND(context, numbers, count) = (double)cell->points[k];
        }
    }
    put_floats(view, "cells", count, numbers, context);
}

static void put_values(const page *page, const kv_field *field, const char *path,
                       const kv_value *values, kv_value *list) {
    for (size_t i = 0; kv_kind(values) == KV_MAP && i < kv_count(values); i++) {
        const kv_value *item = kv_item(values, i);
        if (is_worth_drawing(kv_key(item), item)) {
            put_values(page, field,
                       path ? kv_format(page->context, "%s.%s", path, kv_key(item)) : kv_key(item),
                       item, list);
        }
    }
    if (kv_as_numbers(values) && kv_count(list) * field->point_count < MOST_NUMBERS) {
        kv_value *entry = kv_put_map(list, NULL);
        kv_put_text(
            entry, "label",
            label_with_unit(page, label_of_path(path, page->context), kv_dimension(values)));
        put_floats(entry, "numbers", field->point_count, kv_as_numbers(values), page->context);
    }
}

static void put_marks(const kv_field *field, kv_value *list, kv_context *context) {
    for (size_t i = 0; i < kv_count(field->marks); i++) {
        const kv_value *mark = kv_item(field->marks, i);
        kv_value *entry = kv_put_map(list, NULL);
        kv_put_text(entry, "kind", kv_text(mark, "kind"));
        put_floats(entry, "points", kv_count(kv_get(mark, "points")),
                   kv_as_numbers(kv_get(mark, "points")), context);
        put_floats(entry, "arrows", kv_count(kv_get(mark, "arrows")),
                   kv_as_numbers(kv_get(mark, "arrows")), context);
    }
}

/* From the first point, since single precision would lose a structure that is far from the origin.
 * A radius stays. */
static const double *shifted_points(const kv_field *field, kv_context *context) {
    double *points = KV_ARRAY(context, double, 3 * field->point_count);
    for (size_t i = 0; i < 3 * field->point_count; i++) {
        points[i] =
            field->points[i] - (field->is_revolved && i % 3 == 0 ? 0 : field->points[i % 3]);
    }
    return points;
}

void page_add_view(page *page, const kv_field *field, const char *title, const char *note) {
    kv_context *scratch = kv_context_open(page->context);
    kv_value *data = kv_map_create(scratch);
    const size_t count = 3 * field->point_count;
    kv_put_flag(data, "isRevolved", field->is_revolved);
    kv_put_flag(data, "isRelative", field->is_relative);
    kv_put_number(data, "waves", (double)field->waves, NULL);
    kv_put_text(data, "motionLabel",
                field->is_relative ? "Displacement, relative"
                                   : label_with_unit(page, "Displacement", "length"));
    put_floats(data, "points", count, shifted_points(field, scratch), scratch);
    put_floats(data, "normals", count, field->marks ? field->normals : NULL, scratch);
    put_floats(data, "motion", count, field->motion, scratch);
    put_floats(data, "quadrature", count, field->quadrature, scratch);
    put_cells(field, data, scratch);
    put_values(page, field, NULL, field->values, kv_put_list(data, "values"));
    put_marks(field, kv_put_list(data, "marks"), scratch);

    kv_write(
        page->out,
        "<figure class=\"view\"><canvas role=\"img\"></canvas><script type=\"application/json\">");
    kv_write(page->out, kv_json(data, scratch));
    kv_write(page->out, "</script><figcaption>");
    write_element(page->out, "b", kv_format(scratch, "%s. ", title));
    kv_write_escaped(page->out, note);
    kv_write(page->out,
             kv_count(field->values) > 0 ? "Values are averaged at the nodes of each group. " : "");
    kv_write(page->out, "</figcaption></figure>\n");
    kv_context_close(scratch);
    page->has_views = true;
}
