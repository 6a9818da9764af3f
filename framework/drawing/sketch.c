#include "drawing/sketch.h"

#include "core/text.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static const double tangent_step = 1e-4;

sketch *sketch_create(const kv_mesh *mesh, const kv_geometry *geometry, kv_context *context) {
    sketch *created = KV_NEW(context, sketch);
    *created = (sketch){.context = context,
                        .mesh = mesh,
                        .geometry = geometry,
                        .starts = KV_ARRAY(context, size_t, mesh->cell_count + 1),
                        .point_of_node = KV_ARRAY(context, size_t, mesh->node_count)};
    return created;
}

static bool is_spatial(const sketch *of) {
    const char *const *coordinates = of->geometry->names->coordinates;
    return coordinates[1] && coordinates[2];
}

bool sketch_is_surface(const sketch *of, const kv_cell *cell) {
    return is_spatial(of) && cell->node_count > 2;
}

static void locate(const sketch *of, const kv_cell *cell, double fraction, double position[3]) {
    memset(position, 0, 3 * sizeof *position);
    if (of->geometry->locate) {
        of->geometry->locate(cell, fraction, position);
        return;
    }
    kv_add_scaled(3, position, 1 - fraction, of->mesh->nodes[cell->nodes[0]].position);
    kv_add_scaled(3, position, fraction, of->mesh->nodes[cell->nodes[1]].position);
}

/* By the fraction. */
static void find_tangent(const sketch *of, const kv_cell *cell, double fraction,
                         double tangent[3]) {
    const double start = fmin(fraction, 1 - tangent_step);
    double before[3];
    locate(of, cell, start, before);
    locate(of, cell, start + tangent_step, tangent);
    for (size_t i = 0; i < 3; i++) {
        tangent[i] = (tangent[i] - before[i]) / tangent_step;
    }
}

double sketch_fraction(const sketch *of, const kv_cell *cell, const double position[3]) {
    double fraction = 0.5;
    for (int iteration = 0; iteration < (of->geometry->locate ? 3 : 1); iteration++) {
        double miss[3];
        double tangent[3];
        locate(of, cell, fraction, miss);
        kv_add_scaled(3, miss, -1, position);
        find_tangent(of, cell, fraction, tangent);
        fraction =
            fmax(fmin(fraction - kv_dot(3, miss, tangent) / kv_dot(3, tangent, tangent), 1), 0);
    }
    return fraction;
}

static sketch_point *add_point(sketch *to, size_t node) {
    sketch_point *added = KV_APPEND(to->context, to->points, to->point_count);
    *added = (sketch_point){.cell = to->cell_count, .node = node, .twin = KV_NONE};
    if (node != KV_NONE) {
        memcpy(added->position, to->mesh->nodes[node].position, sizeof added->position);
        added->twin = to->point_of_node[node] - 1;
        to->point_of_node[node] = to->point_count;
    }
    return added;
}

static void add_member(sketch *to, size_t point) {
    *KV_APPEND(to->context, to->members, to->starts[to->cell_count + 1]) = point;
}

static void add_line(sketch *to, const kv_cell *cell, size_t count, const double *fractions) {
    for (size_t i = 0; i < count; i++) {
        const bool is_end = i == 0 || i + 1 == count;
        sketch_point *added = add_point(to, is_end ? cell->nodes[i > 0] : KV_NONE);
        double tangent[3];
        added->fraction = fractions[i];
        locate(to, cell, fractions[i], added->position);
        find_tangent(to, cell, fractions[i], tangent);
        added->normal[0] = tangent[1];
        added->normal[1] = -tangent[0];
        add_member(to, to->point_count - 1);
    }
}

static void add_surface(sketch *to, const kv_cell *cell) {
    const size_t corners = cell->node_count % 3 == 0 && cell->node_count < 9 ? 3 : 4;
    double diagonals[2][3] = {{0}};
    double normal[3];
    for (size_t k = 0; k < 2; k++) {
        kv_add_scaled(3, diagonals[k], 1, to->mesh->nodes[cell->nodes[(k + 2) % corners]].position);
        kv_add_scaled(3, diagonals[k], -1, to->mesh->nodes[cell->nodes[k]].position);
    }
    kv_cross(diagonals[0], diagonals[1], normal);
    for (size_t i = 0; i < cell->node_count; i++) {
        size_t point = to->point_of_node[cell->nodes[i]] - 1;
        while (point != KV_NONE &&
               !same_text(to->mesh->cells[to->points[point].cell].part, cell->part)) {
            point = to->points[point].twin;
        }
        if (point == KV_NONE) {
            point = to->point_count;
            add_point(to, cell->nodes[i]);
        }
        kv_add_scaled(3, to->points[point].normal, 1, normal);
        add_member(to, point);
    }
}

void sketch_add_cell(sketch *to, size_t fraction_count, const double *fractions) {
    const kv_cell *cell = &to->mesh->cells[to->cell_count];
    const size_t first = to->starts[to->cell_count];
    to->starts[to->cell_count + 1] = first;
    if (sketch_is_surface(to, cell)) {
        add_surface(to, cell);
    } else if (cell->node_count > 1) {
        add_line(to, cell, fraction_count, fractions);
    }
    to->cell_count++;
}

static void report_points(const sketch *of, kv_value *field) {
    double *positions = kv_put_numbers(field, "points", 3 * of->point_count, "length");
    double *normals = kv_put_numbers(field, "normals", 3 * of->point_count, NULL);
    double *along = kv_put_numbers(field, "along", of->point_count, NULL);
    for (size_t i = 0; i < of->point_count; i++) {
        const sketch_point *point = &of->points[i];
        const double *span = of->mesh->cells[point->cell].span;
        const double length = sqrt(kv_dot(3, point->normal, point->normal));
        memcpy(&positions[3 * i], point->position, sizeof point->position);
        kv_add_scaled(3, &normals[3 * i], length > 0 ? 1 / length : 0, point->normal);
        along[i] = span[0] + point->fraction * (span[1] - span[0]);
    }
}

/* Cells without points, such as ring stiffeners, are left out. */
static void report_cells(const sketch *of, kv_value *field) {
    kv_value *parts = kv_put_map(field, "parts");
    kv_value *cells = kv_put_list(field, "cells");
    for (size_t c = 0; c < of->cell_count; c++) {
        const kv_cell *cell = &of->mesh->cells[c];
        if (of->starts[c] == of->starts[c + 1]) {
            continue;
        }
        if (!kv_get(parts, cell->part)) {
            kv_put_text(parts, cell->part, kv_key(kv_instance_parameters(cell->section)));
        }
        kv_put_number(cells, NULL, sketch_is_surface(of, cell) ? 2 : 1, NULL);
        kv_put_number(cells, NULL, (double)kv_index(parts, cell->part), NULL);
        kv_put_number(cells, NULL, (double)(of->starts[c + 1] - of->starts[c]), NULL);
        for (size_t k = of->starts[c]; k < of->starts[c + 1]; k++) {
            kv_put_number(cells, NULL, (double)of->members[k], NULL);
        }
    }
}

kv_value *sketch_report(const sketch *of, kv_value *container) {
    kv_value *field = kv_put_map(kv_put_drawn(container), "field");
    kv_value *coordinates = kv_put_list(field, "coordinates");
    for (const char *const *name = of->geometry->names->coordinates; *name; name++) {
        kv_put_text(coordinates, NULL, *name);
    }
    kv_put_flag(field, "is_revolved", of->geometry->names->hoopwise != NULL);
    report_points(of, field);
    report_cells(of, field);
    return field;
}
