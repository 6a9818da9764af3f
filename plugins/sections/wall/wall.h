/* A wall of one material. */
#ifndef WALL_H
#define WALL_H

#include "fibre_strength.h"
#include "rule.h"
#include "wall_position.h"

#include <kevalas/sheet.h>

/* What is the same wherever the section is placed. */
typedef struct makeup {
    const kv_value *thickness;
    const kv_value *corrosion; /* or NULL */
    wall_position position;
    const kv_instance *material;
    kv_law laws[2]; /* with its yielding, and without */
    kv_bulk bulk;
    fibre_strength fibres;
    wall_rule rule;
    kv_sheet sheet;
    double shear_factor;
    bool varies;
    bool sees_site; /* its material has an `update` */
    bool has_varying_modulus;
} makeup;

typedef struct wall wall;

/* The wall with its yielding, or without. */
typedef struct behaviour {
    const wall *section;
    const makeup *makeup;
    const kv_law *material;
    kv_wall_law law;
} behaviour;

/* Of the corroded wall. */
typedef struct profile {
    double thickness;
    double offset;
} profile;

struct wall {
    const makeup *makeup;
    kv_track track;
    bool is_straight; /* its profile is linear between its ends */
    profile ends[2];
    behaviour behaviours[2]; /* as `laws` */
};

/* wall.c */
double wall_thickness(const void *self, double position);
kv_status wall_reject_gap(const wall *section, double position, kv_context *context);

/* response.c */
kv_status wall_respond(const void *data, const kv_wall_point *point, kv_wall_response *response,
                       kv_wall_stresses *stresses, kv_context *context);
kv_status wall_report_fibres(const void *data, const kv_wall_point *point, double *values,
                             kv_context *context);

#endif
