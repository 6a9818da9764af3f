/* What bundled sections tell bundled elements and analyses, beyond the published interfaces. */
#ifndef COMMON_SECTION_DETAILS_H
#define COMMON_SECTION_DETAILS_H

#include <kevalas/member.h>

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
    double shear_area;
    double moment_share; /* of the section's plastic moment */
} member_web;

typedef struct section_family {
    member_web (*web)(const void *self, const kv_member *member);
    /* Warns, at `where`, of a size at which the family's rules do not hold. */
    void (*check_size)(const void *self, const kv_member *member, const kv_value *where,
                       kv_context *context);
} section_family;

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
