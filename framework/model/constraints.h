/* The model's constraints, read once into types. */
#ifndef FRAMEWORK_MODEL_CONSTRAINTS_H
#define FRAMEWORK_MODEL_CONSTRAINTS_H

#include "core/text.h"
#include "core/value.h"

typedef enum constraint_kind {
    CONSTRAINT_EQUATION,
    CONSTRAINT_TIE,
    CONSTRAINT_RIGID,
    CONSTRAINT_DISTRIBUTING,
    CONSTRAINT_KINDS
} constraint_kind;

typedef struct named_term {
    const char *place;
    const char *unknown;
    const kv_value *factor;
} named_term;

typedef struct constraint {
    constraint_kind kind;
    const kv_value *where; /* its key is the constraint's name */

    named_term *terms; /* of an equation */
    size_t term_count;

    const kv_value *places;   /* of the others: a list of names */
    const kv_value *unknowns; /* a list, or NULL for all */
    name_list unknown_names;  /* the same in lower case */

    /* A coupling has at most one of these. */
    const kv_value *point_name;
    const kv_value *position;
} constraint;

typedef struct constraint_list {
    constraint *items;
    size_t count;
} constraint_list;

kv_status constraint_list_read(const kv_value *written, kv_context *context,
                               constraint_list *constraints);

static inline bool constraint_is_coupling(const constraint *constraint) {
    return constraint->kind == CONSTRAINT_RIGID || constraint->kind == CONSTRAINT_DISTRIBUTING;
}

/* Sets a key in the map for each place that they name. */
void constraints_list_places(const constraint_list *constraints, kv_value *places);

#endif
