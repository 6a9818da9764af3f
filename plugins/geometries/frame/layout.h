/* A frame as the model draws it, checked but not yet meshed. */
#ifndef FRAME_LAYOUT_H
#define FRAME_LAYOUT_H

#include <kevalas/member.h>

/* The places that a point or a member is in besides its own, up to the first NULL. */
enum { MOST_GROUPS = 3 };

typedef struct point {
    const kv_value *where;
    const char *name;
    const char *group; /* or NULL */
    double position[2];
    size_t member_count;
} point;

typedef struct member {
    const kv_value *where; /* its keys; in a grid, maybe only the name of its section */
    const char *name;
    const char *groups[MOST_GROUPS];
    size_t ends[2];
    bool released[2];
    const kv_value *joints[2]; /* or NULL */
    double zones[2];           /* the rigid shares of its length at each end */
    const kv_instance *section;
    const kv_member *properties; /* at its middle */
    bool varies;                 /* its section does */
    size_t elements;             /* 0 where the model leaves it open */
    double bow;
    double only;   /* 1 for tension, -1 for compression, 0 for both */
    bool is_rigid; /* a link that is far stiffer than the other members */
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

extern const char *const end_names[2];

/* layout.c */
kv_status layout_read(const kv_value *parameters, kv_context *context, layout *layout);
double layout_extent(const layout *layout);
double member_length(const layout *layout, const member *bar);

/* members.c: the keys of a member whose `where`, name and ends are known. */
kv_status member_read(const layout *layout, member *bar, kv_context *context);
const char *joint_name(const member *bar, size_t end, kv_context *context);
/* Its section at a place from 0 to 1. */
kv_status member_section_at(const layout *layout, const member *bar, double along,
                            kv_context *context, const kv_instance **section);
const kv_member *properties_of(const kv_instance *section);

/* grid.c: adds its points and members, which are still to be read. */
kv_status grid_add(const kv_value *grid, layout *layout, kv_context *context);

/* input_checks.c */
kv_status layout_check_names(const layout *layout, kv_context *context);
kv_status layout_check_connections(const layout *layout, kv_context *context);
kv_status warn_of_deep_members(const layout *layout, kv_context *context);

#endif
