/* The description of a parameter, as manifests and the model format write it. */
#ifndef FRAMEWORK_CONFIG_SPEC_H
#define FRAMEWORK_CONFIG_SPEC_H

#include "core/value.h"

typedef enum spec_type {
    SPEC_NUMBER,
    SPEC_INTEGER,
    SPEC_FLAG,
    SPEC_TEXT,
    SPEC_CHOICE,
    SPEC_NAME,   /* of an entry in a top-level map of the model */
    SPEC_PLUGIN, /* a plugin's name with its parameters */
    SPEC_LIST,
    SPEC_TUPLE,  /* a list whose items are the fields, in order */
    SPEC_RECORD, /* a map with known keys */
    SPEC_MAP,    /* a map whose keys are the user's names */
    SPEC_EITHER, /* the one among its fields that has the shape written: scalar, list or map */
    SPEC_ANY     /* passed on as written */
} spec_type;

typedef struct bound {
    bool given;
    bool strict;
    double value;
} bound;

typedef struct spec spec;
struct spec {
    spec_type type;
    const char *name;
    const char *help;
    bool optional;
    bool varies;              /* a number that may depend on position */
    bool single;              /* a list that may be written as its only item */
    const kv_value *fallback; /* the default, as a model would write it */

    const char *dimension; /* NULL: it depends on the use, and is checked there */
    bound lower;           /* of a number, or of the length of a list or map */
    bound upper;
    const kv_value *choices;
    const char *target; /* the kind of a plugin, or the top-level key that a name is in */

    const spec *items;
    const spec *fields;
    size_t field_count;
};

/* Reads a map from parameter names to their descriptions as a record. NULL gives an empty one. */
kv_status spec_read_record(const kv_value *written, kv_context *context, spec *record);

const spec *spec_field(const spec *record, const char *name);
const char *spec_type_name(spec_type type);

bool spec_allows(const spec *spec, double number);

/* "above 0 and at most 1", or "" for no bounds. */
const char *spec_range(const spec *spec, kv_context *context);

/* Reads true, yes or on, or their opposites, in any letter case. */
bool flag_parse(const char *text, bool *flag);

/* Rejects the keys of a map that are not among `known`, which ends with NULL. */
kv_status check_keys(const kv_value *map, const char *const *known, kv_context *context);

#endif
