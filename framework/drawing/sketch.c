#include "drawing/sketch.h"

#include "core/text.h"
#include "drawing/solids.h"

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

static void locate(const sketch *sketch, const kv_cell *cell, double fraction, double position[3]) {
    memset(position, 0, 3 * sizeof *position);
    if (sketch->geometry->locate) {
        sketch->geometry->locate(cell, fraction, position);
        return;
    }
    kv_add_scaled(3, position, 1 - fraction, sketch->mesh->nodes[cell->nodes[0]].position);
    kv_add_scaled(3, position, fraction, sketch->mesh->nodes[cell->nodes[1]].position);
}

/* By the fraction. */
static void find_tangent(const sketch *sketch, const kv_cell *cell, double fraction,
                         double tangent[3]) {
    const double start = fmin(fraction, 1 - tangent_step);
    double before[3];
    locate(sketch, cell, start, before);
    locate(sketch, cell, start + tangent_step, tangent);
    for (size_t i = 0; i < 3; i++) {
        tangent[i] = (tangent[i] - before[i]) / tangent_step;
    }
}

double sketch_fraction(const sketch *sketch, const kv_cell *cell, const double position[3]) {
    double fraction = 0.5;
    for (int iteration = 0; iteration < (sketch->geometry->locate ? 3 : 1); iteration++) {
        double miss[3];
        double tangent[3];
        locate(sketch, cell, fraction, miss);
        kv_add_scaled(3, miss, -1, position);
        find_tangent(sketch, cell, fraction, tangent);
        fraction =
            fmax(fmin(fraction - kv_dot(3, miss, tangent) / kv_dot(3, tangent, tangent), 1), 0);
    }
    return fraction;
}

static sketch_point *add_point(sketch *sketch, size_t node) {
    sketch_point *added = KV_APPEND(sketch->context, sketch->points, sketch->point_count);
    *added = (sketch_point){.cell = sketch->cell_count, .node = node, .twin = KV_NONE};
    if (node != KV_NONE) {
        memcpy(added->position, sketch->mesh->nodes[node].position, sizeof added->position);
        added->twin = sketch->point_of_node[node] - 1;
        sketch->point_of_node[node] = sketch->point_count;
    }
    return added;
}

size_t sketch_add_lone_point(sketch *sketch, const double position[3]) {
    sketch_point *added = add_point(sketch, KV_NONE);
    added->cell = 0;
    memcpy(added->position, position, sizeof added->position);
    return sketch->point_count - 1;
}

static void add_member(sketch *sketch, size_t point) {
    *KV_APPEND(sketch->context, sketch->members, sketch->starts[sketch->cell_count + 1]) = point;
}

static void add_line(sketch *sketch, const kv_cell *cell, size_t count, const double *fractions) {
    for (size_t i = 0; i < count; i++) {
        const bool is_end = i == 0 || i + 1 == count;
        sketch_point *added = add_point(sketch, is_end ? cell->nodes[i > 0] : KV_NONE);
        double tangent[3];
        added->fraction = fractions[i];
        locate(sketch, cell, fractions[i], added->position);
        find_tangent(sketch, cell, fractions[i], tangent);
        added->normal[0] = tangent[1];
        added->normal[1] = -tangent[0];
        add_member(sketch, sketch->point_count - 1);
    }
}

/* Twice the vector area of a triangle or a quadrilateral, from its diagonals. */
static void find_normal(const kv_mesh *mesh, size_t corners, const size_t *nodes,
                        double normal[3]) {
    double diagonals[2][3] = {{0}};
    for (size_t k = 0; k < 2; k++) {
        kv_add_scaled(3, diagonals[k], 1, mesh->nodes[nodes[(k + 2) % corners]].position);
        kv_add_scaled(3, diagonals[k], -1, mesh->nodes[nodes[k]].position);
    }
    kv_cross(diagonals[0], diagonals[1], normal);
}

static void add_nodal_cell(sketch *sketch, const kv_cell *cell) {
    const size_t first = sketch->starts[sketch->cell_count];
    double normal[3] = {0};
    if (!cell_is_solid(cell)) {
        find_normal(sketch->mesh, cell->topology == KV_TRIANGLE ? 3 : 4, cell->nodes, normal);
    }
    for (size_t i = 0; i < cell->node_count; i++) {
        size_t point = sketch->point_of_node[cell->nodes[i]] - 1;
        while (point != KV_NONE &&
               !same_text(sketch->mesh->cells[sketch->points[point].cell].part, cell->part)) {
            point = sketch->points[point].twin;
        }
        if (point == KV_NONE) {
            point = sketch->point_count;
            add_point(sketch, cell->nodes[i]);
        }
        kv_add_scaled(3, sketch->points[point].normal, 1, normal);
        add_member(sketch, point);
    }
    for (size_t number = 0; number < MOST_FACES; number++) {
        const solid_face face = solid_outer_face(sketch->mesh, cell, number);
        if (face.corner_count > 0) {
            find_normal(sketch->mesh, face.corner_count, face.nodes, normal);
        }
        for (size_t k = 0; k < face.corner_count; k++) {
            kv_add_scaled(3, sketch->points[sketch->members[first + face.corners[k]]].normal, 1,
                          normal);
        }
    }
}

void sketch_add_cell(sketch *sketch, size_t fraction_count, const double *fractions) {
    const kv_cell *cell = &sketch->mesh->cells[sketch->cell_count];
    const size_t first = sketch->starts[sketch->cell_count];
    sketch->starts[sketch->cell_count + 1] = first;
    if (sketch_is_nodal(cell)) {
        add_nodal_cell(sketch, cell);
    } else if (cell->node_count > 1) {
        add_line(sketch, cell, fraction_count, fractions);
    }
    sketch->cell_count++;
}

static void report_points(const sketch *sketch, kv_value *field) {
    double *positions = kv_put_numbers(field, "points", 3 * sketch->point_count, "length");
    double *normals = kv_put_numbers(field, "normals", 3 * sketch->point_count, NULL);
    double *along = kv_put_numbers(field, "along", sketch->point_count, NULL);
    for (size_t i = 0; i < sketch->point_count; i++) {
        const sketch_point *point = &sketch->points[i];
        const double *span = sketch->mesh->cells[point->cell].span;
        const double length = sqrt(kv_dot(3, point->normal, point->normal));
        memcpy(&positions[3 * i], point->position, sizeof point->position);
        kv_add_scaled(3, &normals[3 * i], length > 0 ? 1 / length : 0, point->normal);
        along[i] = span[0] + point->fraction * (span[1] - span[0]);
    }
}

/* A cell is its dimension or topology, its part, the number of its points, and those. */
static void put_cell(kv_value *list, size_t kind, size_t part, size_t count, const size_t *points) {
    kv_put_number(list, NULL, (double)kind, NULL);
    kv_put_number(list, NULL, (double)part, NULL);
    kv_put_number(list, NULL, (double)count, NULL);
    for (size_t k = 0; k < count; k++) {
        kv_put_number(list, NULL, (double)points[k], NULL);
    }
}

/* Their outer faces are the last of the `cells`, for writers that know only lines and surfaces. */
static void report_solids(const sketch *sketch, kv_value *cells, kv_value *field) {
    kv_value *solids = kv_put_list(field, "solids");
    size_t face_count = 0;
    for (size_t c = 0; c < sketch->cell_count; c++) {
        const kv_cell *cell = &sketch->mesh->cells[c];
        if (!cell_is_solid(cell)) {
            continue;
        }
        const size_t *points = &sketch->members[sketch->starts[c]];
        const size_t part = kv_index(kv_get(field, "parts"), cell->part);
        put_cell(solids, cell->topology, part, cell->node_count, points);
        for (size_t number = 0; number < MOST_FACES; number++) {
            solid_face face = solid_outer_face(sketch->mesh, cell, number);
            for (size_t k = 0; k < face.corner_count; k++) {
                face.corners[k] = points[face.corners[k]];
            }
            if (face.corner_count > 0) {
                put_cell(cells, 2, part, face.corner_count, face.corners);
                face_count++;
            }
        }
    }
    kv_put_number(field, "face_count", (double)face_count, NULL);
}

/* Cells without points, such as ring stiffeners, are left out. */
static void report_cells(const sketch *sketch, kv_value *field) {
    kv_value *parts = kv_put_map(field, "parts");
    kv_value *cells = kv_put_list(field, "cells");
    for (size_t c = 0; c < sketch->cell_count; c++) {
        const kv_cell *cell = &sketch->mesh->cells[c];
        if (sketch->starts[c] == sketch->starts[c + 1]) {
            continue;
        }
        if (!kv_get(parts, cell->part)) {
            kv_put_text(parts, cell->part, kv_key(kv_instance_parameters(cell->section)));
        }
        if (!cell_is_solid(cell)) {
            put_cell(cells, sketch_is_nodal(cell) ? 2 : 1, kv_index(parts, cell->part),
                     sketch->starts[c + 1] - sketch->starts[c],
                     &sketch->members[sketch->starts[c]]);
        }
    }
    report_solids(sketch, cells, field);
}

kv_value *sketch_report(const sketch *sketch, kv_value *container) {
    kv_value *field = kv_put_map(kv_put_drawn(container), "field");
    kv_value *coordinates = kv_put_list(field, "coordinates");
    for (const char *const *name = sketch->geometry->names->coordinates; *name; name++) {
        kv_put_text(coordinates, NULL, *name);
    }
    kv_put_flag(field, "is_revolved", sketch->geometry->names->hoopwise != NULL);
    report_points(sketch, field);
    report_cells(sketch, field);
    return field;
}
