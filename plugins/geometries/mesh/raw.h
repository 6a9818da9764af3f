/* A mesh as its file has it, with the file's own numbers. */
#ifndef MESH_RAW_H
#define MESH_RAW_H

#include <kevalas/plugin.h>

enum { MOST_NODES = 9, SURFACE = 2 };

typedef struct origin {
    const kv_file *file;
    size_t line; /* 0 in a binary file */
} origin;

#define reject_at(from, context, ...) kv_reject_line((from).file, (from).line, context, __VA_ARGS__)

typedef struct raw_node {
    long long number;
    double position[3];
    origin from;
} raw_node;

/* Its corners or ends come first, and then the middles. */
typedef struct raw_element {
    long long number;
    int dimension;
    size_t node_count;
    long long nodes[MOST_NODES];
    origin from;
} raw_element;

/* Of a surface element with so many nodes. */
static inline size_t corners_among(size_t node_count) {
    return node_count == 3 || node_count == 6 ? 3 : 4;
}

/* Which of its nodes comes at a place when it is turned over: it goes round the other way from the
 * first corner, as in Gmsh. */
static inline size_t turned_over(size_t node_count, size_t place) {
    const size_t corners = corners_among(node_count);
    return place < corners       ? (corners - place) % corners
           : place < 2 * corners ? 3 * corners - 1 - place
                                 : place;
}

typedef struct raw_group {
    const char *name;
    const char *local_name; /* or NULL: its name within its instance */
    const char *caveat;     /* or NULL: a warning for a model that uses it */
    bool holds_nodes;       /* and otherwise elements */
    long long *members;
    size_t count;
    origin from;
} raw_group;

typedef struct raw_mesh {
    kv_context *context;
    raw_node *nodes;
    size_t node_count;
    raw_element *elements;
    size_t element_count;
    raw_group *groups;
    size_t group_count;
    const char **instances; /* the names of those in an Abaqus assembly */
    size_t instance_count;
} raw_mesh;

/* Each instance has its own numbers. Number n of instance i, counted from 1, is kept as
 * n + i NUMBERS_PER_INSTANCE; what belongs to no instance keeps its number. */
#define NUMBERS_PER_INSTANCE 1000000000000LL

/* The number of a node or an element as it is written in the file. */
long long raw_number(const raw_mesh *mesh, long long number);

/* The same for messages, with its instance if there are several: "12", or "tube-1.12". */
const char *raw_label(const raw_mesh *mesh, long long number);

/* From numbers to places in an array. Start with {0}. */
typedef struct number_index {
    struct numbered *entries;
    size_t capacity;
    size_t count;
} number_index;

/* KV_NONE if it is not there. */
size_t index_find(const number_index *index, long long number);

/* False if the number is there already. */
bool index_add(number_index *index, long long number, size_t place, kv_context *context);

kv_status gmsh_read(const kv_file *file, raw_mesh *mesh);

/* `where` takes the warnings about what is not read. */
kv_status inp_read(const kv_file *file, const kv_value *where, raw_mesh *mesh);

#endif
