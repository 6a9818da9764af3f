/* The model's loads, read once into types. */
#ifndef FRAMEWORK_MODEL_LOADS_H
#define FRAMEWORK_MODEL_LOADS_H

#include "core/value.h"

#include <kevalas/varying.h>

typedef enum load_kind {
    LOAD_PRESSURE,
    LOAD_LIQUID,
    LOAD_FORCE,
    LOAD_MOMENT,
    LOAD_DISPLACEMENT,
    LOAD_GRAVITY,
    LOAD_TEMPERATURE,
    LOAD_KINDS
} load_kind;

/* One part of a named load. */
typedef struct load_part {
    load_kind kind;
    size_t load;            /* the number of the load that it belongs to */
    const kv_value *places; /* a list of names */
    /* As written. The unit of a pressure, a force, a moment or a displacement depends on its place,
     * so it is checked there. A displacement is a map by unknown. */
    const kv_value *size;

    bool is_total; /* a force or moment that is spread over its places */
    bool follows;  /* a pressure that stays normal to the deformed wall */
    bool is_projected;
    double unit_weight; /* on a member, times the width */
    double level;
    /* Those that may vary with position: a pressure; the components of a force, a moment or
     * gravity; or the temperatures of the inner and the outer face. */
    const kv_value *numbers[3];

    /* Each is NULL unless it is given. */
    const kv_value *between;
    const kv_value *points; /* the list `distance` or `position` */
    bool points_are_shares;
    const kv_value *closed;
} load_part;

typedef struct load_list {
    const kv_value *written; /* a map by name */
    size_t count;
    load_part *parts; /* of all the loads, in their order */
    size_t part_count;
} load_list;

kv_status load_list_read(const kv_value *written, kv_context *context, load_list *loads);

static inline bool load_is_pressure(const load_part *part) {
    return part->kind == LOAD_PRESSURE || part->kind == LOAD_LIQUID;
}

bool load_varies(const load_part *part);
bool load_has_gradient(const load_part *part);

/* Of a pressure or a liquid. */
double load_pressure_at(const load_part *part, const kv_spot *spot);

/* Whether it acts at this distance along a segment or member, as far as `between` says. */
bool load_reaches(const load_part *part, double distance);

/* The distance of one of its points along a segment or member of this length. */
double load_point_distance(const load_part *part, size_t point, double length);

/* Puts the part's size times a factor, under the key that it was written with. */
void load_part_report(const load_part *part, double factor, kv_value *results);

#endif
