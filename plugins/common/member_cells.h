/* The cells of a frame that a plain beam or bar would get wrong. Each kind has a shape of its own,
 * so only an element that knows of it is given one. */
#ifndef COMMON_MEMBER_CELLS_H
#define COMMON_MEMBER_CELLS_H

#include <kevalas/geometry.h>
#include <kevalas/member.h>

#include <string.h>

/* A whole member that carries `only` tension or compression. */
#define SHAPE_ONE_WAY "frame-one-way"

typedef struct one_way_cell {
    kv_member_cell ends;
    double sign; /* of the force that it carries */
} one_way_cell;

/* A part of a rigid end zone or of a member whose section varies, or the cell beside a joint. */
#define SHAPE_NONUNIFORM "frame-nonuniform"

typedef struct nonuniform_cell {
    kv_member_cell ends;
    const char *rotations[2]; /* the name of the unknown at an end that has a joint; else NULL */
    double zone_share;        /* of the member's length, for the rigid zone that it is in; or 0 */
    /* NULL unless the section varies, and the cell's is that of its middle. */
    const kv_member *end_sections[2];
    size_t hinge_end; /* the one whose strength its hinges have: see the frame's taper.c */
} nonuniform_cell;

/* A semi-rigid joint: a point between two rotations of one node. `nodes` has that node twice. */
#define SHAPE_JOINT "frame-joint"

typedef struct joint_cell {
    kv_member_cell ends;
    const char *member;
    double member_length;
    const char *rotations[2]; /* before and after it, on the way along the member */
    double stiffness;         /* these two may be INFINITY */
    double plastic_moment;
} joint_cell;

static inline const joint_cell *joint_of(const kv_cell *cell) {
    return strcmp(cell->shape, SHAPE_JOINT) == 0 ? cell->detail : NULL;
}

static inline bool is_rigid_zone(const kv_cell *cell) {
    return strcmp(cell->shape, SHAPE_NONUNIFORM) == 0 &&
           ((const nonuniform_cell *)cell->detail)->zone_share > 0;
}

#endif
