/* A frame as the model draws it, checked but not yet meshed. */
#ifndef FRAME_LAYOUT_H
#define FRAME_LAYOUT_H

#include <kevalas/member.h>

typedef struct point {
    const char *name;
    double position[2];
    size_t member_count;
} point;

typedef struct member {
    const kv_value *where;
    const char *name;
    size_t ends[2];
    bool released[2];
    const kv_instance *section;
    const kv_member *properties;
    size_t elements; /* 0 where the model leaves it open */
    double bow;
    bool is_rigid; /* an end zone or a link */
} member;

typedef struct layout {
    const kv_value *where;
    point *points;
    size_t point_count;
    member *members;
    size_t member_count;
    double lowest[2];
    double highest[2];
} layout;

kv_status layout_read(const kv_value *parameters, kv_context *context, layout *layout);
double layout_extent(const layout *layout);

/* input_checks.c */
kv_status layout_check_joints(const kv_value *parameters, const layout *layout,
                              kv_context *context);

#endif
