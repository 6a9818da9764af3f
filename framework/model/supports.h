/* The model's supports and springs, read once into types. */
#ifndef FRAMEWORK_MODEL_SUPPORTS_H
#define FRAMEWORK_MODEL_SUPPORTS_H

#include "core/value.h"

typedef enum support_kind {
    SUPPORT_UNKNOWN, /* holds the one that it names */
    SUPPORT_PINNED,
    SUPPORT_CLAMPED,
    SUPPORT_ALONG, /* the translation along its direction */
    SUPPORT_ABOUT, /* the rotation about it */
    SUPPORT_SYMMETRY,
    SUPPORT_CYLINDRICAL
} support_kind;

typedef enum cylindrical_axis { RADIAL, TANGENTIAL, AXIAL } cylindrical_axis;

typedef struct support {
    support_kind kind;
    const kv_value *where;
    const char *unknown; /* in lower case */
    double direction[3]; /* of unit length; for a plane its normal, and for a cylinder its axis */

    size_t component_count; /* as written */

    /* Only cylindrical. */
    double origin[3];
    bool has_own_axis;
    bool holds_rotation;
    cylindrical_axis component;
} support;

typedef struct spring {
    const char *unknown;
    const kv_value *stiffness; /* whose unit depends on the unknown and the place */
    int sense;                 /* as in kv_bed */
    const kv_value *gap;       /* or NULL */
    const kv_value *where;
} spring;

/* The supports or the springs at one place. */
typedef struct restrained_place {
    const kv_value *where; /* its key is the place's name */
    support *supports;
    size_t support_count;
    spring *springs;
    size_t spring_count;
} restrained_place;

typedef struct restraint_list {
    restrained_place *places;
    size_t count;
} restraint_list;

kv_status supports_read(const kv_value *written, kv_context *context, restraint_list *supports);
restraint_list springs_read(const kv_value *written, kv_context *context);

static inline bool support_has_direction(const support *support) {
    return support->kind >= SUPPORT_ALONG;
}

#endif
