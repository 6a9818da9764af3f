/* The facets as pieces of the smooth surface that was meshed, and where a point lies from them.
 *
 * Two parts that were meshed apart have their nodes on the same smooth surface or curve, but not on
 * each other's flat facets. So the curvature that a flat facet lacks is estimated from its
 * neighbours. */
#ifndef MESH_PATCHES_H
#define MESH_PATCHES_H

#include "boxes.h"
#include "surface.h"

typedef struct patch {
    double normal[3];
    double width;   /* the least distance across it */
    bool is_curved; /* by its own middle nodes */
    double sags[4]; /* if not, the smooth surface's height over the middle of each side */
} patch;

typedef struct patch_list {
    const builder *builder;
    patch *patches; /* by facet */
    bool *is_free;  /* by side */
} patch_list;

/* A parabola: x(s) = start + s chord + 4 s (1 - s) bulge. */
typedef struct arc {
    const double *start;
    double chord[3];
    double bulge[3];
    double doubt; /* how far off its middle may be */
} arc;

/* A point, seen from the nearest spot on a facet. */
typedef struct foot {
    double height; /* along the normal */
    double aside;  /* beyond the facet's border */
    double sag;    /* the height of the smooth surface there */
    double doubt;  /* how far off a curved facet may be there */
} foot;

patch_list patches_create(const builder *builder);

/* Holds the facet, the smooth surface over it, and the arcs of its free sides. */
box patch_bounds(const patch_list *list, size_t f);

foot patch_foot(const patch_list *list, size_t f, const double point[3]);

/* A side as the smooth curve that was meshed. */
arc side_arc(const patch_list *list, size_t side);
void arc_point(const arc *curve, double s, double point[3]);

/* The distance from the curve, less its doubt there, which is within its plane. */
double arc_clearance(const arc *curve, const double point[3]);

#endif
