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
    bool is_node_set; /* as opposed to a group of point elements */
    size_t *members;
    double *weights;
    size_t count;
    const struct group *marked; /* or NULL: the edge or surface that a node set stands for */
    /* Or NULL: what a model that uses it is told, after its name. Without members that is an error.
     */
    const char *caveat;
    const kv_value *where; /* NULL for a group of the file */
} group;

typedef struct surface {
    kv_context *context;
    const kv_value *file; /* the parameter, for messages */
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
    number_index node_index;
    number_index element_index;
    size_t *node_of;             /* by raw node; KV_NONE if no shell has it */
    long long *node_numbers;     /* by node: as in the raw mesh */
    size_t *facet_of;            /* by raw element */
    const raw_element **sources; /* by facet */

    /* Side k of facet f runs from its corner k to the next, and has the number 4 f + k. */
    size_t *next_side;   /* round the ring of those that have the same ends */
    size_t *first_facet; /* by node, and one more: where its facets start in `node_facets` */
    size_t *node_facets;

    group *gathered;     /* by raw group */
    const char **owners; /* by facet: the group by which messages call it, or NULL */
    group *surfaces;     /* under the names that `sections` may use */
    size_t surface_count;
} builder;

static inline size_t corner_count(const facet *facet) {
    return corners_among(facet->cell.node_count);
}

static inline const char *facet_label(const builder *builder, size_t number) {
    return raw_label(builder->raw, builder->sources[number]->number);
}

static inline const char *node_label(const builder *builder, size_t node) {
    return raw_label(builder->raw, builder->node_numbers[node]);
}

kv_status facets_build(builder *builder);

void facet_turn_over(facet *facet);

/* ---- topology.c ---- */

void topology_build(builder *builder);

/* Its two ends, and then its middle or KV_NONE. */
void side_nodes(const surface *built, size_t side, size_t nodes[3]);

static inline bool is_free_side(const builder *builder, size_t side) {
    return builder->next_side[side] == side;
}

/* Of the eligible sides at `node`, takes the one that turns least from the way there from `start`.
 * Gives its far end, or KV_NONE, and the cosine of the turn. */
size_t straightest_side(const builder *builder, size_t start, size_t node, const bool *is_eligible,
                        double *cosine);

/* ---- groups.c, node_sets.c and names.c ---- */

void groups_build(builder *builder);

/* The integrals along a line of the shape functions of its 2 or 3 nodes, whose middle is last. */
void line_shares(size_t count, const double *const positions[], double lengths[]);

/* Finds what each of these groups marks, if it is a node set. */
void node_sets_mark(const builder *builder, group *groups, size_t count);

/* Gives the surface its groups, under all the names that a model may use. */
kv_status names_assign(builder *builder);

/* Prefers the same letter case; NULL if there is none. */
const group *group_named(const group *groups, size_t count, const char *name);

/* The group of surface elements with a name, which may be `all`. */
kv_status names_find_surface(const builder *builder, const char *name, const kv_value *where,
                             group *found);

/* Sets the marks, by facet, of the groups in a list of names. */
kv_status names_mark_surfaces(const builder *builder, const kv_value *names, bool *marks);

/* Reports its caveat, if it has one. */
kv_status group_check_use(const surface *built, const group *used, kv_context *context);

/* ---- The rest ---- */

kv_status places_add(builder *builder, const kv_value *places);

kv_status joints_check(const builder *builder);

/* Gives the facets their sections and axes. */
kv_status sections_assign(const builder *builder, const kv_value *parameters);

typedef struct wall_layer {
    double thickness;
    double offset; /* of its middle */
} wall_layer;

/* Fills in each facet's wall, as it is at the centre. */
kv_status sections_measure(const builder *builder, wall_layer *walls);

/* Warns of parts that touch but are not joined. The facets must have their sections. */
kv_status contacts_warn(const builder *builder);

void slivers_warn(const builder *builder);

#endif
