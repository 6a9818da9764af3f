/* The mesh as the geometry keeps it: checked, and numbered without gaps. */
#ifndef MESH_SURFACE_H
#define MESH_SURFACE_H

#include "raw.h"

#include <kevalas/shell.h>

typedef struct facet {
    kv_cell cell;
    kv_shell_cell detail;
    size_t nodes[MOST_NODES];
} facet;

/* Of cells if its dimension is SURFACE, and otherwise of nodes with weights. */
typedef struct group {
    const char *name;
    int dimension;
    size_t *members;
    double *weights;
    size_t count;
} group;

typedef struct surface {
    kv_context *context;
    double (*positions)[3];
    size_t node_count;
    facet *facets;
    size_t facet_count;
    group *groups;
    size_t group_count;
    double extent;
} surface;

/* What links the file's mesh to it, while it is built. */
typedef struct builder {
    const raw_mesh *raw;
    surface *built;
    const kv_value *where; /* for warnings */
    number_index node_index;
    number_index element_index;
    size_t *node_of;             /* by raw node; KV_NONE if no shell has it */
    size_t *facet_of;            /* by raw element */
    const raw_element **sources; /* by facet */
} builder;

static inline size_t corner_count(const facet *of) {
    return of->cell.node_count == 3 || of->cell.node_count == 6 ? 3 : 4;
}

kv_status facets_build(builder *with);
kv_status joints_check(const builder *with);
kv_status groups_build(builder *with);

/* Gives the facets their sections and axes. */
kv_status sections_assign(const builder *with, const kv_value *parameters);

#endif
