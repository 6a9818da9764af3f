/* What bundled sections tell bundled elements and analyses, beyond the published interfaces. */
#ifndef COMMON_SECTION_DETAILS_H
#define COMMON_SECTION_DETAILS_H

#include <kevalas/member.h>

#include <string.h>

/* Optional beside KV_SECTION_FIBRES: the rectangles that the fibres fill, so that the slender ones
 * can bend when the bar buckles. */
#define SECTION_RECTANGLES "section.rectangles", 1

typedef struct section_rectangle {
    double center[2]; /* as a fibre's offset */
    double size[2];
    size_t first_fibre;
    size_t fibre_count;
    double torsion_constant; /* its part of the section's */
} section_rectangle;

typedef struct section_rectangles {
    size_t (*describe)(const void *self,
                       const section_rectangle **rectangles); /* gives their number */
} section_rectangles;

/* Optional beside KV_SECTION_MEMBER. `member` is the section's own, or one that it has resized. */
#define SECTION_FAMILY "section.family", 1

typedef struct member_web {
    double shear_area;   /* Av, which yields */
    double moment_share; /* of the section's plastic moment */
    double elastic_area; /* As, of the stiffness G As */
} member_web;

typedef struct section_family {
    member_web (*web)(const void *self, const kv_member *member);

    /* The rest are optional. This warns, at `where`, of a size at which the family's rules do not
     * hold. */
    void (*check_size)(const void *self, const kv_member *member, const kv_value *where,
                       kv_context *context);
    /* Puts the dimensions of a resized member. */
    void (*report_size)(const void *self, const kv_member *member, kv_value *results);
    /* These forces over the largest multiple of them that the real shape carries; or 0. */
    double (*overload)(const void *self, const kv_member *member, double axial_force,
                       double moment);
} section_family;

/* Whether a cell's section is a copy, for that place, of one that varies. */
static inline bool section_varies(const kv_instance *section) {
    return kv_as_instance(kv_instance_parameters(section)) != section;
}

/* How far a `haunch: {length, depth, at}` reaches from the end 0 (`from`) or 1 (`to`) of a member;
 * 0 if there is none. It has no formula, so the host does not see its kink. */
static inline double section_haunch_length(const kv_instance *section, size_t end) {
    const kv_value *haunch = kv_get(kv_instance_parameters(section), "haunch");
    const char *at = kv_text(haunch, "at");
    return at && strcmp(at, end == 0 ? "to" : "from") != 0 ? kv_number(haunch, "length") : 0;
}

/* The rows of one family of a table, by ascending area. */
typedef struct rolled_family {
    const kv_member *members;
    const member_web *webs;
    size_t count;
} rolled_family;

kv_status rolled_family_read(const kv_value *parameters, const kv_member *start, const char *name,
                             kv_context *context, rolled_family *family);

/* The lower of the two neighbours that an area lies between, or beyond. It needs two members. */
size_t rolled_family_find(const rolled_family *family, double area);

/* Interpolated by the area. */
member_web rolled_family_web(const rolled_family *family, double area);

#endif
