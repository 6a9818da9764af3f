/* A mesh as points and cells that can be drawn: the shape of a kv_field. */
#ifndef FRAMEWORK_DRAWING_SKETCH_H
#define FRAMEWORK_DRAWING_SKETCH_H

#include "model/mesh.h"

typedef struct sketch_point {
    double position[3];
    double normal[3];
    double fraction; /* of its line cell */
    size_t cell;     /* the first that has it */
    size_t node;     /* KV_NONE within a line cell */
    size_t twin;     /* another point of that node, for another part; or KV_NONE */
} sketch_point;

/* Line cells have points of their own, so that values can jump. Surfaces and solids share those of
 * their part. */
typedef struct sketch {
    kv_context *context;
    const kv_mesh *mesh;
    const kv_geometry *geometry;
    sketch_point *points;
    size_t point_count;
    size_t *starts; /* of each cell's members, and one more */
    size_t *members;
    size_t cell_count;
    size_t *point_of_node; /* one of them, plus one */
} sketch;

sketch *sketch_create(const kv_mesh *mesh, const kv_geometry *geometry, kv_context *context);

/* A surface or a solid: its points are its nodes. */
static inline bool sketch_is_nodal(const kv_cell *cell) {
    return cell->topology >= KV_TRIANGLE;
}

/* Adds the mesh's next cell. A line gets points at the rising fractions, from 0 to 1. */
void sketch_add_cell(sketch *sketch, size_t fraction_count, const double *fractions);

/* Adds a point that no cell has, and gives its number. */
size_t sketch_add_lone_point(sketch *sketch, const double position[3]);

/* The fraction of a line cell that is nearest to a position. */
double sketch_fraction(const sketch *sketch, const kv_cell *cell, const double position[3]);

/* Puts `field` among what is drawn of a container, with the points and cells, and gives it. */
kv_value *sketch_report(const sketch *sketch, kv_value *container);

#endif
