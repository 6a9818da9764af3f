/* A grid of bays and storeys. Column lines have letters from the left, and levels numbers from 0 at
 * the feet. A column is named after its head, so storey n has the columns below the floor n. */
#include "layout.h"

enum { LETTERS = 26 };

static size_t count_of(const kv_value *spacings) {
    return kv_kind(spacings) == KV_LIST ? kv_count(spacings) : kv_integer(spacings, "count");
}

static double coordinate_of(const kv_value *spacings, const char *key, size_t line) {
    double sum = (double)line * kv_number(spacings, key);
    for (size_t i = 0; kv_kind(spacings) == KV_LIST && i < line; i++) {
        sum += kv_number_at(spacings, i);
    }
    return sum;
}

/* A to Z, and then AA, AB and so on. */
static const char *letters_of(size_t line, kv_context *context) {
    const int last = 'A' + (int)(line % LETTERS);
    return line < LETTERS ? kv_format(context, "%c", last)
                          : kv_format(context, "%c%c", 'A' + (int)(line / LETTERS) - 1, last);
}

static void add_level(const kv_value *grid, size_t level, layout *layout, kv_context *context) {
    const kv_value *bays = kv_get(grid, "bays");
    const double height = coordinate_of(kv_get(grid, "storeys"), "height", level);
    for (size_t line = 0; line <= count_of(bays); line++) {
        const char *letters = letters_of(line, context);
        *KV_APPEND(context, layout->points, layout->point_count) =
            (point){.where = grid,
                    .name = kv_format(context, "%s%zu", letters, level),
                    .group = level == 0 ? "feet" : kv_format(context, "points-%s", letters),
                    .position = {coordinate_of(bays, "width", line), height}};
    }
}

static const kv_value *for_storey(const kv_value *list, size_t storey) {
    return kv_item(list, (storey < kv_count(list) ? storey : kv_count(list)) - 1);
}

/* Columns run upwards, and beams to the right. */
static void add_storey(const kv_value *grid, size_t storey, layout *layout, kv_context *context) {
    const size_t lines = count_of(kv_get(grid, "bays")) + 1;
    const size_t first = storey * lines;
    const bool is_top = storey == count_of(kv_get(grid, "storeys"));
    for (size_t line = 0; line < lines; line++) {
        const char *letters = letters_of(line, context);
        *KV_APPEND(context, layout->members, layout->member_count) =
            (member){.where = for_storey(kv_get(grid, "columns"), storey),
                     .name = kv_format(context, "column-%s%zu", letters, storey),
                     .groups = {"columns", kv_format(context, "storey-%zu", storey),
                                kv_format(context, "line-%s", letters)},
                     .ends = {first + line - lines, first + line}};
    }
    for (size_t line = 0; line + 1 < lines; line++) {
        *KV_APPEND(context, layout->members, layout->member_count) =
            (member){.where = for_storey(kv_get(grid, "beams"), storey),
                     .name = kv_format(context, "beam-%s%s%zu", letters_of(line, context),
                                       letters_of(line + 1, context), storey),
                     .groups = {"beams", kv_format(context, "floor-%zu", storey),
                                is_top ? "roof" : "floors"},
                     .ends = {first + line, first + line + 1}};
    }
}

kv_status grid_add(const kv_value *grid, layout *layout, kv_context *context) {
    const size_t storeys = count_of(kv_get(grid, "storeys"));
    for (size_t i = 0; i < 2; i++) {
        const kv_value *list = kv_get(grid, i == 0 ? "columns" : "beams");
        if (kv_count(list) > storeys) {
            return kv_reject(context, list,
                             "these are for %zu storeys, from the lowest, but the grid has %zu",
                             kv_count(list), storeys);
        }
    }
    add_level(grid, 0, layout, context);
    for (size_t storey = 1; storey <= storeys; storey++) {
        add_level(grid, storey, layout, context);
        add_storey(grid, storey, layout, context);
    }
    return KV_OK;
}
