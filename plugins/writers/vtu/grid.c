#include "grid.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { VTK_LINE = 3, VTK_POLYGON = 7, VTK_QUAD = 9 };

/* An array's bytes follow their count. */
static void *array_create(size_t bytes, kv_context *context) {
    uint64_t *block = kv_alloc(context, 1, sizeof(uint64_t) + bytes);
    block[0] = bytes;
    return &block[1];
}

static void write_array(kv_buffer *out, const char *type, const char *name, int components,
                        const void *array) {
    const uint64_t *block = (const uint64_t *)array - 1;
    kv_print(out, "<DataArray type=\"%s\" Name=\"", type);
    kv_write_escaped(out, name);
    kv_write(out, components > 1 ? "\" NumberOfComponents=\"3\" format=\"binary\">"
                                 : "\" format=\"binary\">");
    kv_write_base64(out, block, sizeof *block + block[0]);
    kv_write(out, "</DataArray>\n");
}

/* Those at one turn, along x, y and z. `vectors` and `quadrature` are as in a kv_field. Positions
 * are vectors without waves. */
static void revolve(const grid *grid, const double *vectors, const double *quadrature, size_t waves,
                    size_t turn, double *turned) {
    const double angle = 2 * KV_PI * (double)turn / (double)grid->turns;
    const double outward[2] = {cos(angle), -sin(angle)};
    const double wave[2] = {cos((double)waves * angle), sin((double)waves * angle)};
    for (size_t i = 0; i < grid->field->point_count; i++) {
        const double *first = &vectors[3 * i];
        const double *second = quadrature ? &quadrature[3 * i] : (const double[3]){0};
        const double radial = first[0] * wave[0] + second[0] * wave[1];
        const double hoop = first[2] * (waves > 0 ? wave[1] : 1) - second[2] * wave[0];
        turned[3 * i] = radial * outward[0] + hoop * outward[1];
        turned[3 * i + 1] = radial * outward[1] - hoop * outward[0];
        turned[3 * i + 2] = first[1] * wave[0] + second[1] * wave[1];
    }
}

static void write_vectors(const grid *grid, const char *name, const double *vectors,
                          const double *quadrature, size_t waves, bool is_double, kv_buffer *out) {
    const size_t count = 3 * grid->field->point_count;
    void *all = array_create(count * grid->turns * (is_double ? sizeof(double) : sizeof(float)),
                             out->context);
    double *turned = grid->field->is_revolved ? KV_ARRAY(out->context, double, count) : NULL;
    for (size_t turn = 0; turn < grid->turns; turn++) {
        if (turned) {
            revolve(grid, vectors, quadrature, waves, turn, turned);
        }
        const double *numbers = turned ? turned : vectors;
        if (is_double) {
            memcpy((double *)all + turn * count, numbers, count * sizeof *numbers);
        }
        for (size_t i = 0; !is_double && i < count; i++) {
            ((float *)all)[turn * count + i] = (float)numbers[i];
        }
    }
    write_array(out, is_double ? "Float64" : "Float32", name, 3, all);
}

/* Single precision has seven digits, of which such a structure would lose more than one. */
static bool is_far_from_origin(const kv_field *field) {
    double reach = 0;
    for (size_t i = 0; i < 3 * field->point_count; i++) {
        reach = fmax(reach, fabs(field->points[i] - field->points[i % 3]));
    }
    return kv_largest(3 * field->point_count, field->points) > 10 * reach;
}

/* The frames of a series must all have the same arrays, so they keep those that are zero. */
static void write_values(const grid *grid, const char *name, const kv_value *values,
                         bool keeps_zeros, kv_buffer *out) {
    for (size_t i = 0; kv_kind(values) == KV_MAP && i < kv_count(values); i++) {
        const char *key = kv_key(kv_item(values, i));
        write_values(grid, name ? kv_format(out->context, "%s_%s", name, key) : key,
                     kv_item(values, i), keeps_zeros, out);
    }
    const double *numbers = kv_as_numbers(values);
    const size_t count = grid->field->point_count;
    if (!numbers) {
        return;
    }
    float *all = array_create(count * grid->turns * sizeof(float), out->context);
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        all[i] = (float)numbers[i];
        any = any || (!isnan(numbers[i]) && (keeps_zeros || numbers[i] != 0));
    }
    for (size_t turn = 1; turn < grid->turns; turn++) {
        memcpy(&all[turn * count], all, count * sizeof *all);
    }
    if (any) {
        write_array(out, "Float32", name, 1, all);
    }
}

typedef struct cell_lists {
    size_t count;
    int32_t *points;
    int32_t *ends;
    int32_t *parts;
    uint8_t *types;
} cell_lists;

static void add_cell(cell_lists *lists, uint8_t type, size_t part, size_t count,
                     const size_t *points) {
    const size_t start = lists->count > 0 ? (size_t)lists->ends[lists->count - 1] : 0;
    for (size_t i = 0; i < count; i++) {
        lists->points[start + i] = (int32_t)points[i];
    }
    lists->ends[lists->count] = (int32_t)(start + count);
    lists->parts[lists->count] = (int32_t)part;
    lists->types[lists->count++] = type;
}

static uint8_t surface_type(size_t point_count) {
    static const uint8_t types[] = {[3] = 5, [4] = VTK_QUAD, [6] = 22, [8] = 23, [9] = 28};
    return point_count < KV_LENGTH(types) && types[point_count] ? types[point_count] : VTK_POLYGON;
}

/* No two kinds of solid have the same number of nodes. */
static uint8_t solid_type(size_t point_count) {
    static const uint8_t types[] = {
        [4] = 10, [10] = 24, [6] = 13, [15] = 26, [8] = 12, [20] = 25, [27] = 29};
    return types[point_count];
}

static void add_line(const grid *grid, const kv_field_cell *cell, cell_lists *lists) {
    const size_t count = grid->field->point_count;
    for (size_t k = 0; k + 1 < cell->point_count; k++) {
        const size_t *ends = &cell->points[k];
        if (!grid->field->is_revolved) {
            add_cell(lists, VTK_LINE, cell->part, 2, ends);
        }
        for (size_t turn = 0; grid->field->is_revolved && turn < grid->turns; turn++) {
            const size_t here = turn * count;
            const size_t next = (turn + 1) % grid->turns * count;
            add_cell(lists, VTK_QUAD, cell->part, 4,
                     (size_t[4]){here + ends[0], here + ends[1], next + ends[1], next + ends[0]});
        }
    }
}

static void write_cells(grid *grid, kv_context *context) {
    const kv_field *field = grid->field;
    const kv_field_cell *end = &field->cells[field->cell_count - field->face_count];
    size_t members = 0;
    grid->cell_count = field->solid_count;
    for (size_t i = 0; i < field->solid_count; i++) {
        members += field->solids[i].point_count;
    }
    for (const kv_field_cell *cell = field->cells; cell < end; cell++) {
        const size_t pieces = (cell->point_count - 1) * grid->turns;
        grid->cell_count += cell->is_surface ? 1 : pieces;
        members += cell->is_surface ? cell->point_count : pieces * (field->is_revolved ? 4 : 2);
    }
    cell_lists lists = {.points = array_create(members * sizeof(int32_t), context),
                        .ends = array_create(grid->cell_count * sizeof(int32_t), context),
                        .parts = array_create(grid->cell_count * sizeof(int32_t), context),
                        .types = array_create(grid->cell_count, context)};
    for (const kv_field_cell *cell = field->cells; cell < end; cell++) {
        if (cell->is_surface) {
            add_cell(&lists, surface_type(cell->point_count), cell->part, cell->point_count,
                     cell->points);
        } else {
            add_line(grid, cell, &lists);
        }
    }
    for (size_t i = 0; i < field->solid_count; i++) {
        const kv_field_solid *solid = &field->solids[i];
        add_cell(&lists, solid_type(solid->point_count), solid->part, solid->point_count,
                 solid->points);
    }
    kv_write(&grid->shape, "<Cells>\n");
    write_array(&grid->shape, "Int32", "connectivity", 1, lists.points);
    write_array(&grid->shape, "Int32", "offsets", 1, lists.ends);
    write_array(&grid->shape, "UInt8", "types", 1, lists.types);
    kv_write(&grid->shape, "</Cells>\n");
    write_array(&grid->parts, "Int32", "part", 1, lists.parts);
}

grid grid_create(const kv_field *field, size_t turns, kv_context *context) {
    grid made = {field, turns, 0, {.context = context}, {.context = context}};
    kv_write(&made.shape, "<Points>\n");
    write_vectors(&made, "points", field->points, NULL, 0, is_far_from_origin(field), &made.shape);
    kv_write(&made.shape, "</Points>\n");
    write_cells(&made, context);
    return made;
}

void grid_write(const grid *grid, const kv_value *frame, kv_buffer *out) {
    const kv_field *field = grid->field;
    const double *motion = frame ? kv_as_numbers(kv_get(frame, "motion")) : field->motion;
    const uint16_t one = 1;
    kv_print(out,
             "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<VTKFile type=\"UnstructuredGrid\" "
             "version=\"1.0\" "
             "byte_order=\"%s\" header_type=\"UInt64\">\n<UnstructuredGrid>\n",
             *(const uint8_t *)&one ? "LittleEndian" : "BigEndian");
    if (frame) {
        kv_print(out,
                 "<FieldData><DataArray type=\"Float64\" Name=\"load_factor\" NumberOfTuples=\"1\" "
                 "format=\"ascii\">%.17g</DataArray></FieldData>\n",
                 kv_number(frame, "load_factor"));
    }
    kv_print(out, "<Piece NumberOfPoints=\"%zu\" NumberOfCells=\"%zu\">\n",
             field->point_count * grid->turns, grid->cell_count);
    kv_write_bytes(out, grid->shape.data, grid->shape.length);
    kv_write(out, motion ? "<PointData Vectors=\"displacement\">\n" : "<PointData>\n");
    if (motion) {
        write_vectors(grid, "displacement", motion, field->quadrature, field->waves, false, out);
    }
    if (field->marks) {
        write_vectors(grid, "normal", field->normals, NULL, 0, false, out);
    }
    write_values(grid, NULL, frame ? kv_get(frame, "values") : field->values,
                 frame || !field->is_revolved || !field->motion, out);
    kv_write(out, "</PointData>\n");
    if (!frame) {
        kv_write(out, "<CellData>\n");
        kv_write_bytes(out, grid->parts.data, grid->parts.length);
        kv_write(out, "</CellData>\n");
    }
    kv_write(out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}
