/* The model's probes, read once into types. */
#ifndef FRAMEWORK_MODEL_PROBES_H
#define FRAMEWORK_MODEL_PROBES_H

#include "core/value.h"

typedef enum probe_extreme { TAKE_NONE, TAKE_MAX, TAKE_MIN } probe_extreme;

/* Each name has the value that a message about it points to. */
typedef struct probe_request {
    const kv_value *where; /* its key is the probe's name */
    bool is_short;         /* written point.unknown */
    const char *place;
    const kv_value *place_where;
    const char *quantity; /* or an unknown; in lower case, as is the face */
    const kv_value *quantity_where;
    const char *face; /* or NULL */
    const kv_value *face_where;
    const kv_value *part; /* or NULL: the name of the one that is meant at a junction */
    probe_extreme take;
} probe_request;

typedef struct probe_list {
    probe_request *requests;
    size_t count;
} probe_list;

kv_status probe_list_read(const kv_value *written, kv_context *context, probe_list *probes);

/* Splits point.unknown at its last dot, and gives whether there is one. */
bool split_unknown_name(const char *name, kv_context *context, const char **place,
                        const char **unknown);

#endif
