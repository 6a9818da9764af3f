/* Material laws that see time, temperature and position, and name their state variables.
 *
 * This is the interface for a new law; it corresponds to Abaqus's UMAT. The law is written for all
 * six stress components, in the order and axes of material.h. The host reduces it to plane or
 * uniaxial stress, and offers it to sections and elements as KV_MATERIAL_LAW. */
#ifndef KEVALAS_MATERIAL_UPDATE_H
#define KEVALAS_MATERIAL_UPDATE_H

#include <kevalas/material.h>

#ifdef __cplusplus
extern "C" {
#endif

/* One increment at one integration point, from the last accepted state to a trial state. */
typedef struct kv_increment {
    size_t size;
    /* Total strains, less the thermal strain that kv_bulk's expansion gives. */
    double strain[KV_COMPONENTS];
    double old_strain[KV_COMPONENTS];
    double old_stress[KV_COMPONENTS];
    double time;        /* at the end of the increment */
    double time_step;   /* 0 where loads are applied at once, and for the unloaded material */
    double temperature; /* the model's `initial_temperature`, or 0, plus the rise from its loads */
    double old_temperature;
    double position[3];      /* undeformed, along the geometry's coordinates */
    const double *committed; /* the law's history at the start; zeros at first */
    double *trial;           /* its history at the end; it arrives as a copy of `committed` */
} kv_increment;

/* What the law finds. It arrives zeroed, but for `size` and a `step_share` of 1. */
typedef struct kv_update {
    size_t size;
    double stress[KV_COMPONENTS];
    double tangent[KV_COMPONENTS][KV_COMPONENTS]; /* [i][j] is d(stress i)/d(strain j) */
    kv_yielding yielding;
    /* Below 1: this result is usable for iterating, but the step should be repeated at this share
     * of its size. A law that has no result at all returns kv_retry. */
    double step_share;
} kv_update;

/* An entry of the history that probes, tables and fields can show. */
typedef struct kv_state_variable {
    const char *name;      /* in lower case, and not one that elements give themselves */
    size_t index;          /* into the law's history */
    const char *dimension; /* as in a manifest, or NULL */
} kv_state_variable;

/* One material of a model. It arrives zeroed, but for `size`. */
typedef struct kv_material_traits {
    size_t size;
    const void *data;
    /* Thread-safe. If it is NULL, the plugin's KV_MATERIAL_LAW serves this material, and of the
     * fields below only `unsymmetric` and `takes_any_step` count. */
    kv_status (*update)(const void *data, const kv_increment *increment, kv_update *result,
                        kv_context *context);
    size_t history_size; /* in doubles */
    size_t variable_count;
    const kv_state_variable *variables;

    bool unsymmetric; /* its tangent is */
    /* It is a law of plane stress, which ignores strain 33 and gives no stress there. It still
     * gives the transverse shear stresses. Solid elements refuse it. */
    bool plane_stress;

    /* What it depends on. An analysis or element that would ignore that says so. */
    bool depends_on_time;
    bool depends_on_temperature; /* the model must then give `initial_temperature` */
    bool depends_on_position;

    /* Its integration is exact under proportional loading, so steps need not be checked for it. */
    bool takes_any_step;
} kv_material_traits;

#define KV_MATERIAL_UPDATE "material.update", 1

typedef struct kv_material_update {
    /* Reads the parameters, once for each material. If it gives an `update`, it takes the place of
     * the plugin's `create`, which must be NULL. */
    kv_status (*describe)(const kv_value *parameters, kv_context *context,
                          kv_material_traits *traits);
} kv_material_update;

/* The model's `initial_temperature`, or 0, for any of its parameters. */
double kv_initial_temperature(const kv_value *parameter);

/* For kv_law_open: lets the host check the steps of a law that is not linear. */
void kv_law_monitor(const kv_instance *material, const kv_stress_space *space, kv_context *context,
                    kv_law *law);

/* ---- For sections and elements ---- */

/* Zeros for a material without KV_MATERIAL_UPDATE. A material with an `update` may be nonlinear
 * below its yield stress, so its law must be called at every point. */
const kv_material_traits *kv_material_traits_of(const kv_instance *material);

/* Where a law is about to be called. Before each call of an element the host sets it to the middle
 * of that element; sections and elements refine it for each of their points.
 *
 * Only a call whose `trial` history lies within the element's own sees the site and the time. Any
 * other, as for the first stiffness, is of the unloaded material at the origin. */
typedef struct kv_site {
    double position[3];
    double temperature_rise;
    double height;  /* through a wall, from -1/2 at its inner face to 1/2; otherwise NAN */
    size_t station; /* during `recover`, the one that is being reported; otherwise KV_NONE */
    bool is_aside; /* the call only asks for a stiffness: no time passes, and nothing is reported */
} kv_site;

/* Never NULL. It belongs to the context's thread. */
kv_site *kv_context_site(kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
