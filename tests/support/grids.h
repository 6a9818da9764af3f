/* Meshes of a mapped square, written as an .inp file that is removed when the program ends. */
#ifndef TESTS_GRIDS_H
#define TESTS_GRIDS_H

#include "support.h"

/* u and v run from 0 to 1. */
typedef void surface_map(double u, double v, double position[3]);

/* The groups are `skin`; the edges `u0`, `u1`, `v0` and `v1`; the line `um`, at u = 1/2; and the
 * points `p00` to `p22`, at 0, 1/2 and 1 of u and of v. */
typedef struct grid {
    surface_map *map;
    int nodes;         /* of a cell; with 34 or 68, triangles and quadrilaterals by turns */
    size_t counts[2];  /* of squares along u and v; even, for the points at 1/2 */
    double distortion; /* of the inner corners, as a share of a square */
    bool is_closed;    /* u = 1 is u = 0 */
    bool has_reversed; /* one cell faces the other way */
} grid;

/* Gives the path, which is the same each time. */
const char *grid_file(grid of);

/* Every value of `nodes`. */
enum { GRID_KINDS = 7 };
extern const int grid_kinds[GRID_KINDS];

bool is_linear(int nodes);

/* The same grid, with twice the squares each way if its cells are linear. */
grid with_equal_nodes(grid mesh);

/* A model of a wall whose axis 1 follows x, and then the rest. It must be run before the next grid
 * is written. */
const char *grid_model(grid mesh, const char *material, double thickness, const char *rest);

/* The probes NAME-max and NAME-min, of a quantity on the whole grid. */
const char *extremes(const char *name, const char *quantity);

#endif
