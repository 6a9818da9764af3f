/* One part of a load at one of its places. */
#ifndef FRAMEWORK_STRUCTURE_LOAD_PLACES_H
#define FRAMEWORK_STRUCTURE_LOAD_PLACES_H

#include "structure/structure.h"

typedef struct application {
    structure *structure;
    load_set *into;
    const load_part *part;
    const kv_value *place_name;
    const place *at;
    bool on_marked;   /* the part acts on the edges or surfaces that its node sets mark */
    double *measures; /* of all the part's places, by component; 0 until it is needed */
} application;

/* The place of that name, narrowed to where the part acts by `between`, `distance` or `position`.
 * NULL after reporting a fault. */
const place *load_find_place(const application *load, const kv_value *name, kv_context *context);

#endif
