/* What the parts of the section share. */
#ifndef PROFILE_H
#define PROFILE_H

#include "names.h"
#include "section_details.h"

/* Real sections by ascending area, each with its shape. */
typedef struct catalog {
    const kv_member *members;
    const shape *shapes;
    size_t count;
} catalog;

typedef struct section {
    const kv_value *parameters;
    double millimetre;
    double imperfection; /* of the `buckling_curve`; 0 leaves it to the shape */
    double shear_modulus;
    double residual_stress;
    shape shape;
    kv_member member;
    /* At most one of these has members. */
    rolled_family table;
    catalog catalog;
} section;

/* sizes.c: the members that a section stands for in a design. */

/* Without fibres. */
kv_member section_member_of(const section *section, const shape *shape);

/* `member` is the section's own, or one from the last two functions. */
shape section_shape_of(const section *section, const kv_member *member);

kv_status section_read_family(section *section, const named_shape *named, kv_context *context);
kv_member section_resize(const void *self, double plastic_moment);
size_t section_list_profiles(const void *self, const kv_member **profiles);

#endif
