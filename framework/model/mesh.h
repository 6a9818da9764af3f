/* The nodes, cells and places that a geometry plugin has made. */
#ifndef FRAMEWORK_MODEL_MESH_H
#define FRAMEWORK_MODEL_MESH_H

#include "core/value.h"

#include <kevalas/geometry.h>

typedef struct place_node {
    size_t node;
    double weight;
} place_node;

typedef struct place {
    const char *name;
    int dimension;
    place_node *nodes;
    size_t node_count;
    size_t *cells;
    size_t cell_count;
    struct place *marked; /* or NULL: the edge or surface that these points stand for */
} place;

typedef struct mesh_node {
    double position[3];
    size_t *cells;
    size_t cell_count;
} mesh_node;

typedef struct line_distance {
    double start; /* from the start of its segment or member */
    double whole; /* the length of that */
} line_distance;

struct kv_mesh {
    kv_context *context;
    const kv_geometry *geometry;
    const void *geometry_self;
    const kv_geometry_names *names;
    double extent; /* the size of the whole structure */
    mesh_node *nodes;
    size_t node_count;
    kv_cell *cells;
    size_t cell_count;
    line_distance *distances; /* by cell */
    place *places;
    size_t place_count;
    kv_value *place_index; /* name -> position in `places` */
    bool ignores_case;
};

kv_status mesh_build(const kv_instance *geometry, const kv_mesh_request *request,
                     kv_context *context, kv_mesh **result);

/* The place of that name, or NULL. */
const place *mesh_place_named(const kv_mesh *mesh, const char *name);

/* The same, but reports at `where` that there is none. */
const place *mesh_find_place(const kv_mesh *mesh, const char *name, const kv_value *where,
                             kv_context *context);

/* The same for a place whose name is the key of an entry. */
const place *mesh_find_place_of_key(const kv_mesh *mesh, const kv_value *entry,
                                    kv_context *context);

/* A group of a frame's points, such as its feet, stands for the place of each, so that each has its
 * own reactions. Any other place stands for itself. Gives the one of that number, or NULL. */
const place *mesh_member_of_group(const kv_mesh *mesh, const place *group, size_t number);

/* Sets the marks, by node, of all the nodes of a place, which may be NULL, and of its cells. */
void mesh_mark_nodes(const kv_mesh *mesh, const place *place, bool *marks);

/* A node's last coordinate, which is the height for `liquid`. */
double mesh_height(const kv_mesh *mesh, size_t node);

/* The translation that is along the height. */
const char *mesh_vertical_translation(const kv_mesh *mesh);

/* Between two positions. */
double mesh_distance(const double *a, const double *b);

#endif
