/* One of the model's `places`, while its members are chosen. */
#ifndef MESH_SELECTION_H
#define MESH_SELECTION_H

#include "patches.h"

typedef struct selection {
    const builder *builder;
    const patch *patches;   /* by facet */
    const double *spacings; /* by node: the shortest side of the facets there */
    const kv_value *place;
    kv_context *context; /* lasts until the place is chosen */
    bool *has_facet;     /* those that `in` and `except` leave */
    bool *has_node;      /* of those facets */
    group made;
} selection;

/* The members of `made` come to lie in a region. */
kv_status select_nodes(selection *selection, const kv_value *written);
kv_status select_edge(selection *selection, const kv_value *written);
kv_status select_surface(selection *selection, const kv_value *written);

/* Gives `made` the nodes that have a weight. */
void select_weighted(selection *selection, const double *weights);

const char *selection_length(const selection *selection, double length);

#endif
