/* A region of space, as planes and ranges of coordinates, and how the mesh lies in it. */
#ifndef MESH_REGIONS_H
#define MESH_REGIONS_H

#include "surface.h"

enum { MOST_SLABS = 5 };

/* The points whose coordinate lies between two bounds. It is a plane if those are the same. */
typedef struct slab {
    const char *name;
    bool is_radial; /* the coordinate is the distance from the z axis, and else along `direction` */
    double direction[3];
    double low;
    double high;
} slab;

typedef struct region {
    const surface *built;
    const double *tolerances; /* by node */
    slab slabs[MOST_SLABS];
    size_t slab_count;
} region;

/* The corners of a facet, or the ends of a side. */
typedef struct outline {
    const size_t *nodes;
    size_t count;
} outline;

kv_status region_read(const kv_value *written, region *region, kv_context *context);

/* How far a node is outside the slab that it misses most; 0 within them all. */
double region_miss(const region *region, size_t node);

bool region_planes_hold(const region *region, outline shape);
bool region_holds_centre(const region *region, outline shape);

/* The share of its length or area that lies within the ranges. */
double region_share(const region *region, outline shape);

/* A plane that passes between its corners within the rest of the region, or NULL. */
const slab *region_plane_through(const region *region, outline shape);

#endif
