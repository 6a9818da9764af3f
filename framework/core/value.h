/* The one tree behind parsed YAML, checked parameters and results. */
#ifndef FRAMEWORK_CORE_VALUE_H
#define FRAMEWORK_CORE_VALUE_H

#include <kevalas/plugin.h>

typedef struct source {
    const char *name;
    const char *text;     /* NULL if its lines cannot be quoted */
    size_t doubtful_line; /* or 0: see text_find_doubtful_line */
} source;

typedef struct location {
    const source *source;
    size_t line; /* from 1; 0 for the source as a whole */
    size_t column;
} location;

enum { LENGTH, FORCE, TIME, TEMPERATURE, ANGLE, BASE_DIMENSIONS };

typedef struct dimension {
    int power[BASE_DIMENSIONS];
} dimension;

/* A bare number stands for anything in the model's units, so a dimension is only certain where
 * every factor had a unit. */
typedef struct quantity {
    double number;
    dimension dimension;
    bool certain;
    double gravity; /* or 0: it has a unit of weight that is used for mass too, by this gravity */
} quantity;

struct kv_value {
    kv_value_kind kind;
    bool flag;
    bool quoted; /* a YAML scalar that can only be text */
    bool detail;
    kv_context *context;
    const kv_value *parent;
    const char *key;
    location where;
    location key_where;

    quantity quantity;
    const char *dimension_name; /* where it is known, for printing its unit */
    const char *text;
    const struct formula *formula; /* of a number that varies with position; else NULL */
    kv_instance *instance;
    kv_value *drawn;

    /* A list of nothing but numbers has them packed, at a twentieth of the size, until kv_item is
     * asked for one. So use that, and not `items`, on results. */
    double *numbers;
    kv_value **items;
    size_t count;
    size_t *slots; /* a hash table of item indices plus one, for long maps */
    size_t slot_count;
};

kv_value *value_create(kv_context *context, kv_value_kind kind);

/* For a parameter, that is the checked model. */
static inline const kv_value *value_root(const kv_value *value) {
    while (value->parent) {
        value = value->parent;
    }
    return value;
}

/* Puts `item` under `key`, which is kept and not copied, or appends it when that is NULL. */
void value_attach(kv_value *container, const char *key, kv_value *item);

/* As in "geometry.points.apex[0]". */
const char *value_path(const kv_value *value, kv_context *context);

/* Follows a dotted path, with list items by index. If it leads nowhere, gives NULL and says why. */
const kv_value *value_follow(const kv_value *root, const char *path, kv_context *context,
                             const char **why);

/* Reports an error at a value's key rather than at the value. */
void reject_key(kv_context *context, const kv_value *container, const kv_value *item,
                const char *text);

#endif
