/* Meshes of a mapped square, written as an .inp file that is removed when the program ends. */
#ifndef TESTS_GRIDS_H
#define TESTS_GRIDS_H

#include "support.h"

/* u and v run from 0 to 1. */
typedef void surface_map(double u, double v, double position[3]);

/* The groups are `skin`; the edges `u0`, `u1`, `v0` and `v1`; and the points `p00` to `p22`, at 0,
 * 1/2 and 1 of u and of v. */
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

#endif
