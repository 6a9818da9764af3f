/* Section plugins: from the strains of a wall or bar to its stress resultants. */
#ifndef KEVALAS_SECTION_H
#define KEVALAS_SECTION_H

#include <kevalas/element.h>
#include <kevalas/material.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The strains of a wall, and in the same order the forces and moments per length that work on
 * them. The strain at height z along the normal is stretch + z bend. */
enum {
    KV_STRETCH_1,
    KV_STRETCH_2,
    KV_SHEAR_12,
    KV_BEND_1,
    KV_BEND_2,
    KV_TWIST,
    KV_SHEAR_13,
    KV_SHEAR_23,
    KV_WALL_STRAINS
};

enum { KV_INNER, KV_MIDDLE, KV_OUTER, KV_FACES };

typedef struct kv_wall_point {
    double position; /* from 0 to 1 along the segment, for sections that vary */
    double strain[KV_WALL_STRAINS];
    kv_heating heating;
    const double *committed;
    double *trial;
} kv_wall_point;

typedef struct kv_wall_response {
    double force[KV_WALL_STRAINS];
    double tangent[KV_WALL_STRAINS][KV_WALL_STRAINS];
    double force_rate[KV_WALL_STRAINS]; /* per unit load factor at fixed strain, from heating */
} kv_wall_response;

typedef struct kv_wall_stresses {
    double stress[KV_FACES][3]; /* 11, 22, 12 */
    kv_yielding yielding;       /* the worst through the wall */
    double plastic_fraction;    /* the share of the thickness that has yielded */
    size_t weakest_ply;         /* from 1, in a wall of plies that can break */
} kv_wall_stresses;

typedef struct kv_wall_law {
    const void *data;
    size_t history_size;
    /* Thread-safe. Overwrites `response`, and `stresses` unless that is NULL. */
    kv_status (*respond)(const void *data, const kv_wall_point *point, kv_wall_response *response,
                         kv_wall_stresses *stresses, kv_context *context);

    /* Optional: results of the section's own. `values` arrive zeroed. */
    size_t quantity_count;
    const kv_quantity *quantities;
    kv_status (*report)(const void *data, const kv_wall_point *point, double *values,
                        kv_context *context);
} kv_wall_law;

/* The radius over the thickness below which shell theory earns a warning. */
#define KV_LEAST_SLENDERNESS 5.0

#define KV_SECTION_WALL "section.wall", 1

typedef struct kv_section_wall {
    double (*thickness)(const void *self, double position);
    double (*mass)(const void *self, double position); /* per area; NAN without a density */
    bool (*expands)(const void *self);                 /* its thermal expansion is known */
    /* With `elastic`, the law ignores yielding. */
    const kv_wall_law *(*law)(const void *self, bool elastic);
} kv_section_wall;

/* Optional beside KV_SECTION_WALL, for a wall that is not drawn at its middle. The section's law
 * and results are still about that middle; the element shifts them. */
#define KV_SECTION_OFFSET "section.offset", 1

typedef struct kv_section_offset {
    /* Whether the model says where the wall lies. Pressures then act on its real faces. */
    bool (*is_given)(const void *self);
    /* From the drawn surface to the middle of the wall, along the normal. */
    double (*offset)(const void *self, double position);
} kv_section_offset;

/* That interface of a section whose offset is given; otherwise NULL. */
static inline const kv_section_offset *kv_offset_of(const kv_instance *section) {
    const kv_section_offset *table =
        (const kv_section_offset *)kv_instance_query(section, KV_SECTION_OFFSET);
    return table && table->is_given(kv_instance_self(section)) ? table : NULL;
}

/* Optional beside KV_SECTION_WALL, for elements that treat the wall as a solid of one material. */
#define KV_SECTION_SOLID "section.solid", 1

typedef struct kv_solid_wall {
    const kv_instance *material;
    /* A rule through the thickness. Heights ascend from -1/2 to 1/2, with the two ends and 0 among
     * them, and the weights add up to 1. */
    size_t point_count;
    const double *heights;
    const double *weights;
} kv_solid_wall;

typedef struct kv_section_solid {
    kv_solid_wall (*describe)(const void *self);
} kv_section_solid;

/* A bar, as fibres of one material in uniaxial stress. */
#define KV_SECTION_FIBRES "section.fibres", 1

typedef struct kv_fibre {
    double offset[2]; /* from the node, in the plane of the section */
    double area;
} kv_fibre;

typedef struct kv_fibres {
    const kv_instance *material;
    size_t count;
    const kv_fibre *fibres;
    double torsion_constant; /* Saint-Venant's */
} kv_fibres;

typedef struct kv_section_fibres {
    const kv_fibres *(*describe)(const void *self);
} kv_section_fibres;

#ifdef __cplusplus
}
#endif

#endif
