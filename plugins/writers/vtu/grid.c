#include "grid.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

enum { VTK_LINE = 3, VTK_POLYGON = 7, VTK_QUAD = 9, SEGMENTS_PER_WAVE = 8, MOST_SEGMENTS = 3600 };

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

/* `vectors` and `quadrature` are as in a kv_field. Positions are vectors without waves. */
static void write_vectors(const grid *of, const char *name, const double *vectors,
                          const double *quadrature, size_t waves, kv_buffer *out) {
    const size_t count = of->field->point_count;
    float *all = array_create(3 * count * of->turns * sizeof(float), out->context);
    for (size_t i = 0; !of->field->is_revolved && i < 3 * count; i++) {
        all[i] = (float)vectors[i];
    }
    for (size_t turn = 0; of->field->is_revolved && turn < of->turns; turn++) {
        const double angle = 2 * KV_PI * (double)turn / (double)of->turns;
        const double outward[2] = {cos(angle), -sin(angle)};
        const double wave[2] = {cos((double)waves * angle), sin((double)waves * angle)};
        for (size_t i = 0; i < count; i++) {
            const double *first = &vectors[3 * i];
            const double *second = quadrature ? &quadrature[3 * i] : (const double[3]){0};
            const double radial = first[0] * wave[0] + second[0] * wave[1];
            const double hoop = first[2] * (waves > 0 ? wave[1] : 1) - second[2] * wave[0];
            float *vector = &all[3 * (turn * count + i)];
            vector[0] = (float)(radial * outward[0] + hoop * outward[1]);
            vector[1] = (float)(radial * outward[1] - hoop * outward[0]);
            vector[2] = (float)(first[1] * wave[0] + second[1] * wave[1]);
        }
    }
    write_array(out, "Float32", name, 3, all);
}

/* The frames of a series must all have the same arrays, so they keep those that are zero. */
static void write_values(const grid *of, const char *name, const kv_value *values, bool keeps_zeros,
                         kv_buffer *out) {
    for (size_t i = 0; kv_kind(values) == KV_MAP && i < kv_count(values); i++) {
        const char *key = kv_key(kv_item(values, i));
        write_values(of, name ? kv_format(out->context, "%s_%s", name, key) : key,
                     kv_item(values, i), keeps_zeros, out);
    }
    const double *numbers = kv_as_numbers(values);
    const size_t count = of->field->point_count;
    if (!numbers) {
        return;
    }
    float *all = array_create(count * of->turns * sizeof(float), out->context);
    bool any = false;
    for (size_t i = 0; i < count; i++) {
        all[i] = (float)numbers[i];
        any = any || (!isnan(numbers[i]) && (keeps_zeros || numbers[i] != 0));
    }
    for (size_t turn = 1; turn < of->turns; turn++) {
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

static void add_cell(cell_lists *to, uint8_t type, size_t part, size_t count,
                     const size_t *points) {
    const size_t start = to->count > 0 ? (size_t)to->ends[to->count - 1] : 0;
    for (size_t i = 0; i < count; i++) {
        to->points[start + i] = (int32_t)points[i];
    }
    to->ends[to->count] = (int32_t)(start + count);
    to->parts[to->count] = (int32_t)part;
    to->types[to->count++] = type;
}

static uint8_t surface_type(size_t point_count) {
    static const uint8_t types[] = {[3] = 5, [4] = VTK_QUAD, [6] = 22, [8] = 23, [9] = 28};
    return point_count < KV_LENGTH(types) && types[point_count] ? types[point_count] : VTK_POLYGON;
}

static void add_line(const grid *of, const kv_field_cell *cell, cell_lists *to) {
    const size_t count = of->field->point_count;
    for (size_t k = 0; k + 1 < cell->point_count; k++) {
        const size_t *ends = &cell->points[k];
        if (!of->field->is_revolved) {
            add_cell(to, VTK_LINE, cell->part, 2, ends);
        }
        for (size_t turn = 0; of->field->is_revolved && turn < of->turns; turn++) {
            const size_t here = turn * count;
            const size_t next = (turn + 1) % of->turns * count;
            add_cell(to, VTK_QUAD, cell->part, 4,
                     (size_t[4]){here + ends[0], here + ends[1], next + ends[1], next + ends[0]});
        }
    }
}

static void write_cells(grid *of, kv_context *context) {
    const kv_field *field = of->field;
    size_t members = 0;
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        const size_t pieces = (cell->point_count - 1) * of->turns;
        of->cell_count += cell->is_surface ? 1 : pieces;
        members += cell->is_surface ? cell->point_count : pieces * (field->is_revolved ? 4 : 2);
    }
    cell_lists lists = {.points = array_create(members * sizeof(int32_t), context),
                        .ends = array_create(of->cell_count * sizeof(int32_t), context),
                        .parts = array_create(of->cell_count * sizeof(int32_t), context),
                        .types = array_create(of->cell_count, context)};
    for (const kv_field_cell *cell = field->cells; cell < &field->cells[field->cell_count];
         cell++) {
        if (cell->is_surface) {
            add_cell(&lists, surface_type(cell->point_count), cell->part, cell->point_count,
                     cell->points);
        } else {
            add_line(of, cell, &lists);
        }
    }
    kv_write(&of->shape, "<Cells>\n");
    write_array(&of->shape, "Int32", "connectivity", 1, lists.points);
    write_array(&of->shape, "Int32", "offsets", 1, lists.ends);
    write_array(&of->shape, "UInt8", "types", 1, lists.types);
    kv_write(&of->shape, "</Cells>\n");
    write_array(&of->parts, "Int32", "part", 1, lists.parts);
}

grid grid_create(const kv_field *field, size_t segments, kv_context *context) {
    const double turns =
        fmin(fmax((double)segments, (double)(SEGMENTS_PER_WAVE * field->waves)), MOST_SEGMENTS);
    grid made = {field,
                 field->is_revolved ? (size_t)turns : 1,
                 0,
                 {.context = context},
                 {.context = context}};
    kv_write(&made.shape, "<Points>\n");
    write_vectors(&made, "points", field->points, NULL, 0, &made.shape);
    kv_write(&made.shape, "</Points>\n");
    write_cells(&made, context);
    return made;
}

void grid_write(const grid *of, const kv_value *frame, kv_buffer *out) {
    const kv_field *field = of->field;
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
             field->point_count * of->turns, of->cell_count);
    kv_write_bytes(out, of->shape.data, of->shape.length);
    kv_write(out, motion ? "<PointData Vectors=\"displacement\">\n" : "<PointData>\n");
    if (motion) {
        write_vectors(of, "displacement", motion, field->quadrature, field->waves, out);
    }
    if (field->marks) {
        write_vectors(of, "normal", field->normals, NULL, 0, out);
    }
    write_values(of, NULL, frame ? kv_get(frame, "values") : field->values,
                 frame || !field->is_revolved || !field->motion, out);
    kv_write(out, "</PointData>\n");
    if (!frame) {
        kv_write(out, "<CellData>\n");
        kv_write_bytes(out, of->parts.data, of->parts.length);
        kv_write(out, "</CellData>\n");
    }
    kv_write(out, "</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
}
