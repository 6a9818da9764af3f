/* The members of plane frames: their cells, sections and yield surfaces.
 *
 * The unknowns are `ux`, `uy` and the anticlockwise `rot`. A member's normal lies to the right of
 * its direction, and a positive moment stretches that side. */
#ifndef KEVALAS_MEMBER_H
#define KEVALAS_MEMBER_H

#include <kevalas/material.h>
#include <kevalas/yield.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Two nodes, with a kv_member_cell as detail. */
#define KV_SHAPE_MEMBER "frame-line"

typedef struct kv_member_cell {
    bool released[2];      /* the end turns on its own */
    const char *points[2]; /* the names of the ends that are points of the model; else NULL */
} kv_member_cell;

typedef struct kv_member_fibre {
    double height; /* along the normal */
    double area;
    double residual_stress;
} kv_member_fibre;

/* What is not known is 0, and a capacity that is not known is INFINITY. */
typedef struct kv_member {
    const kv_instance *material;
    double modulus;
    double area;
    double inertia;
    double depth;
    double yield_stress;
    double plastic_moment;
    double buckling_length;
    double reduction; /* Eurocode 3's chi, for the axial capacity in compression */
    const char *name; /* of a rolled profile */

    /* With fibres, plasticity spreads; without, it forms hinges. */
    size_t fibre_count;
    const kv_member_fibre *fibres;
} kv_member;

#define KV_SECTION_MEMBER "section.member", 1

typedef struct kv_section_member {
    const kv_member *(*describe)(const void *self);

    /* For design. The first gives a section of the same kind with this plastic moment. The second,
     * which is optional, gives the real profiles that could stand for it, by ascending area. */
    kv_member (*resize)(const void *self, double plastic_moment);
    size_t (*list_profiles)(const void *self, const kv_member **profiles);
} kv_section_member;

/* Optional beside KV_SECTION_MEMBER. */
#define KV_SECTION_SHEAR "section.shear", 1

typedef struct kv_section_shear {
    /* G As, of this member or of one that `resize` or `list_profiles` has given; INFINITY if it
     * is not to deform in shear. */
    double (*stiffness)(const void *self, const kv_member *member);
} kv_section_shear;

/* Starts a member from the parameters `material` and `buckling_length`. */
kv_status kv_member_read(const kv_value *parameters, kv_context *context, kv_member *member);

/* Sets `reduction` from the other properties, for a buckling curve with this imperfection factor.
 */
void kv_member_reduce(kv_member *member, double imperfection);

/* A rolled I or H section, in the model's units. */
typedef struct kv_profile {
    const char *name;
    const char *family;
    double height;
    double width;
    double web;
    double flange;
    double root_radius;
} kv_profile;

/* The rows of the file that the parameter `table` names, or else of the bundled table. */
kv_status kv_profiles_read(const kv_value *parameters, kv_context *context,
                           const kv_profile **profiles, size_t *count);

/* Gives a member, as kv_member_read has left it, a profile's properties about its strong axis. */
kv_member kv_member_of_profile(const kv_member *start, const kv_profile *profile);

/* The same for all the profiles of a family, by ascending area. */
kv_status kv_members_of_family(const kv_value *parameters, const kv_member *start,
                               const char *family, kv_context *context, const kv_member **members,
                               size_t *count);

/* The stresses of a member's yield surface: the axial force over its capacity in tension, the
 * moment over the plastic moment, and the axial force over its capacity in compression. */
#define KV_MEMBER_RESULTANTS "member"
enum { KV_MEMBER_TENSION, KV_MEMBER_MOMENT, KV_MEMBER_COMPRESSION, KV_MEMBER_STRESSES };

/* |M| <= M0, and with the axial force |M|/1.18 + |N| M0/N0 <= M0 too. */
const kv_yield_set *kv_member_surface(bool with_axial_force);

/* A linear condition in real units: axial N + moment M <= 1. */
typedef struct kv_member_row {
    double axial;
    double moment;
} kv_member_row;

enum { KV_MOST_MEMBER_ROWS = 24 };

/* Rejects a yield plugin whose surface is not a polygon in a member's stresses. */
kv_status kv_member_check_surface(const kv_instance *yield, const kv_yield_set *surface,
                                  kv_context *context);

kv_member_row kv_member_row_of(const kv_member *member, const kv_yield_set *surface, size_t row);

#ifdef __cplusplus
}
#endif

#endif
