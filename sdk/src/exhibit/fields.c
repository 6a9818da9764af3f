/* Reading the fields that the host has drawn, and making one from tables of places. */
#include "tables.h"

#include <math.h>
#include <string.h>

static const size_t *read_indices(const kv_value *written, kv_context *context) {
    size_t *numbers = KV_ARRAY(context, size_t, kv_count(written));
    for (size_t i = 0; i < kv_count(written); i++) {
        numbers[i] = (size_t)kv_number_at(written, i);
    }
    return numbers;
}

/* Each is written as its dimension, its part, the number of its points, and those. */
static void read_cells(const kv_value *written, kv_field *field, kv_context *context) {
    const size_t *numbers = read_indices(written, context);
    kv_field_cell *cells = NULL;
    for (size_t i = 0; i < kv_count(written); i += 3 + numbers[i + 2]) {
        *KV_APPEND(context, cells, field->cell_count) =
            (kv_field_cell){numbers[i] == 2, numbers[i + 1], numbers[i + 2], &numbers[i + 3]};
    }
    field->cells = cells;
}

/* The same, with the topology first. */
static void read_solids(const kv_value *written, kv_field *field, kv_context *context) {
    const size_t *numbers = read_indices(written, context);
    kv_field_solid *solids = NULL;
    for (size_t i = 0; i < kv_count(written); i += 3 + numbers[i + 2]) {
        *KV_APPEND(context, solids, field->solid_count) = (kv_field_solid){
            (kv_topology)numbers[i], numbers[i + 1], numbers[i + 2], &numbers[i + 3]};
    }
    field->solids = solids;
}

const kv_field *kv_field_of(const kv_value *container, kv_context *context) {
    const kv_value *written = kv_get(kv_drawn(container), "field");
    if (kv_count(kv_get(written, "cells")) == 0) {
        return NULL;
    }
    kv_field *field = KV_NEW(context, kv_field);
    *field = (kv_field){.coordinates = kv_get(written, "coordinates"),
                        .is_revolved = kv_flag(written, "is_revolved"),
                        .point_count = kv_count(kv_get(written, "along")),
                        .points = kv_as_numbers(kv_get(written, "points")),
                        .normals = kv_as_numbers(kv_get(written, "normals")),
                        .along = kv_as_numbers(kv_get(written, "along")),
                        .parts = kv_get(written, "parts"),
                        .motion = kv_as_numbers(kv_get(written, "motion")),
                        .quadrature = kv_as_numbers(kv_get(written, "quadrature")),
                        .is_relative = kv_flag(written, "is_relative"),
                        .is_mode = kv_get(written, "waves") != NULL,
                        .waves = kv_integer(written, "waves"),
                        .values = kv_get(written, "values"),
                        .frames = kv_get(written, "frames"),
                        .marks = kv_get(written, "marks"),
                        .face_count = kv_integer(written, "face_count")};
    read_solids(kv_get(written, "solids"), field, context);
    read_cells(kv_get(written, "cells"), field, context);
    return field;
}

static void find_normals(const kv_field_cell *cell, const double *points, double *normals) {
    for (size_t k = 0; k < cell->point_count; k++) {
        const double *before = &points[3 * cell->points[k > 0 ? k - 1 : k]];
        const double *after = &points[3 * cell->points[k + 1 < cell->point_count ? k + 1 : k]];
        const double length = fmax(hypot(after[0] - before[0], after[1] - before[1]), 1e-300);
        normals[3 * cell->points[k]] = (after[1] - before[1]) / length;
        normals[3 * cell->points[k] + 1] = (before[0] - after[0]) / length;
    }
}

static void take_columns(const kv_table *table, kv_field *field, kv_context *context) {
    double *points = KV_ARRAY(context, double, 3 * table->row_count);
    kv_value *values = kv_map_create(context);
    for (const kv_column *next = table->columns; next < &table->columns[table->column_count];
         next++) {
        size_t axis = 0;
        while (axis < kv_count(field->coordinates) &&
               strcmp(next->name, kv_as_text(kv_item(field->coordinates, axis))) != 0) {
            axis++;
        }
        if (axis < kv_count(field->coordinates)) {
            for (size_t row = 0; row < table->row_count; row++) {
                points[3 * row + axis] = next->numbers[row];
            }
        } else if (!next->texts) {
            memcpy(kv_put_numbers(values, next->name, table->row_count, next->dimension),
                   next->numbers, table->row_count * sizeof(double));
        }
    }
    field->points = points;
    field->values = values;
}

const kv_field *kvi_field_of_parts(const kv_value *by_part, const kv_table *table,
                                   const kv_value *model, kv_context *context) {
    kv_field_cell *cells = KV_ARRAY(context, kv_field_cell, kv_count(by_part));
    size_t *indices = KV_ARRAY(context, size_t, table->row_count);
    double *normals = KV_ARRAY(context, double, 3 * table->row_count);
    kv_field *field = KV_NEW(context, kv_field);
    *field = (kv_field){.coordinates = kv_get(model, "coordinates"),
                        .is_revolved = kv_flag(model, "is_revolved"),
                        .point_count = table->row_count,
                        .normals = normals,
                        .cells = cells,
                        .parts = by_part};
    take_columns(table, field, context);
    for (size_t row = 0; row < table->row_count; row++) {
        indices[row] = row;
    }
    for (size_t part = 0; part < kv_count(by_part); part++) {
        const size_t length = kvi_column_length(kv_item(by_part, part));
        if (length > 1) {
            cells[field->cell_count] = (kv_field_cell){false, part, length, indices};
            find_normals(&cells[field->cell_count++], field->points, normals);
        }
        indices += length;
    }
    return field->cell_count > 0 ? field : NULL;
}
