/* What all elements with the same nodes share: shape functions, points, and how strains are tied.
 * The natural coordinates r and s run from 0 to 1. */
#ifndef SHELL_FAMILIES_H
#define SHELL_FAMILIES_H

#include <kevalas/context.h>

enum { MOST_NODES = 9, MOST_POINTS = 9, MOST_TIES = 16 };

/* Natural membrane strains are rr, ss and twice rs; shear strains are r and s. */
enum { MEMBRANE, SHEAR, TIED_KINDS };
enum { MOST_COMPONENTS = 3 };

typedef struct shapes {
    double value[MOST_NODES];
    double slope[2][MOST_NODES];
} shapes;

/* A combination of strains at a point, which the assumed strains share with the displacements'. */
typedef struct tie {
    double at[2];
    double factors[MOST_COMPONENTS];
    shapes shapes;
    size_t inner_group; /* 0 to 2 if the tie is inside the cell; else KV_NONE */
    /* For one of a pair on a line across the cell: its distance from the middle of that line, and
     * the shape functions' first and second derivatives along it. Else zeros. */
    double offset;
    double slopes[MOST_NODES];
    double bows[MOST_NODES];
} tie;

typedef struct site {
    double at[2];
    double weight;
    shapes shapes;
    double from_ties[TIED_KINDS][MOST_COMPONENTS][MOST_TIES]; /* at a point */
    double from_points[MOST_POINTS]; /* at a station: for stretches and bends */
    double shear_from_points[MOST_POINTS];
} site;

typedef struct family {
    size_t node_count;
    size_t tie_counts[TIED_KINDS]; /* with none, those strains are the displacements' own */
    tie ties[TIED_KINDS][MOST_TIES];
    size_t point_count;
    site points[MOST_POINTS];
    site stations[1 + MOST_NODES]; /* the centre, and then the nodes */
} family;

/* For 3, 4, 6 or 9 nodes. */
void family_create(size_t node_count, family *created);

static inline bool is_triangle(const family *family) {
    return family->node_count == 3 || family->node_count == 6;
}

shapes shapes_at(const family *family, const double at[2]);

#endif
