/* Material plugins: stress from strain at a point.
 *
 * A material is a function from committed history and total strain to stress and trial history.
 * The host owns both histories; they start as zeros. Shear strains are engineering strains. In a
 * wall, axis 1 runs along the meridian, 2 round the hoop and 3 along the normal. */
#ifndef KEVALAS_MATERIAL_H
#define KEVALAS_MATERIAL_H

#include <kevalas/plugin.h>

#ifdef __cplusplus
extern "C" {
#endif

enum { KV_11, KV_22, KV_33, KV_12, KV_13, KV_23, KV_COMPONENTS };

/* The stress components that are in play; all others are zero. Plane stress is {11, 22, 12}. */
typedef struct kv_stress_space {
    size_t count;
    size_t components[KV_COMPONENTS];
} kv_stress_space;

extern const kv_stress_space kv_solid_stress;
extern const kv_stress_space kv_plane_stress;
extern const kv_stress_space kv_uniaxial_stress;

/* Vectors and matrices hold the components of the stress space, in its order, from index 0. */
typedef struct kv_material_point {
    double strain[KV_COMPONENTS]; /* without thermal strain */
    const double *committed;
    double *trial; /* every entry must be written */
} kv_material_point;

/* How far a point is into yielding. The caller zeroes it; an elastic material leaves it so. */
typedef struct kv_yielding {
    /* Equivalent stress over the first yield stress while the point is elastic. It goes on growing
     * with plastic strain, so it stays above 1 once the point has yielded. */
    double yield_ratio;
    double plastic_strain; /* accumulated equivalent plastic strain */
    /* Plastic strain that a law without memory has wrongly given back, over the yield strain. */
    double unloading;
    /* For a brittle material: the stress over that at which it breaks, by two criteria. */
    double tsai_wu;
    double max_stress;
} kv_yielding;

static inline double kv_failure_ratio(const kv_yielding *of) {
    return of->tsai_wu > of->max_stress ? of->tsai_wu : of->max_stress;
}

typedef struct kv_material_response {
    double stress[KV_COMPONENTS];
    double tangent[KV_COMPONENTS][KV_COMPONENTS]; /* d(stress)/d(strain) of this very update */
    kv_yielding yielding;
} kv_material_response;

/* A material specialised for one stress space. */
typedef struct kv_law {
    const void *data;
    size_t history_size; /* in doubles */
    bool linear;         /* stress is always the first tangent times the strain */
    /* Thread-safe. Returns KV_RETRY if the strain increment is too large for it. */
    kv_status (*respond)(const void *data, const kv_material_point *point,
                         kv_material_response *response, kv_context *context);
} kv_law;

/* A material offers KV_MATERIAL_UPDATE (material_update.h), or one of the next two interfaces,
 * whose laws see only the strain. The first has all six components, and the SDK reduces it to other
 * stress spaces by iteration. */
#define KV_MATERIAL_SOLID "material.solid", 1

typedef struct kv_material_solid {
    size_t history_size;
    kv_status (*respond)(const void *self, const kv_material_point *point,
                         kv_material_response *response, kv_context *context);
} kv_material_solid;

/* The second works in each stress space directly. It rejects a space that it cannot serve. */
#define KV_MATERIAL_LAW "material.law", 1

typedef struct kv_material_law {
    kv_status (*open)(const void *self, const kv_stress_space *space, kv_context *context,
                      kv_law *law);
} kv_material_law;

/* Optional: what self-weight and temperature loads need. NAN stands for "not given". */
#define KV_MATERIAL_BULK "material.bulk", 1

typedef struct kv_bulk {
    double density;
    double expansion;       /* thermal strain per degree, along axis 1 */
    double cross_expansion; /* along the other axes */
} kv_bulk;

typedef struct kv_material_bulk {
    kv_bulk (*get)(const void *self);
} kv_material_bulk;

/* For sections and elements: the law of any material in any stress space. */
kv_status kv_law_open(const kv_instance *material, const kv_stress_space *space,
                      kv_context *context, kv_law *law);

/* The same with yielding ignored: the first tangent at all strains, and no history. It still
 * reports the yield ratio. */
kv_status kv_law_open_elastic(const kv_instance *material, const kv_stress_space *space,
                              kv_context *context, kv_law *law);

/* The tangent of the unstrained material. */
kv_status kv_law_stiffness(const kv_law *law, kv_context *context,
                           double stiffness[KV_COMPONENTS][KV_COMPONENTS]);

/* The stress at first yield in a tensile test; INFINITY for a material that never yields. */
kv_status kv_material_yield_stress(const kv_instance *material, kv_context *context,
                                   double *stress);

/* NAN throughout for a material without KV_MATERIAL_BULK. */
kv_bulk kv_material_bulk_of(const kv_instance *material);

/* The share of a layer that has yielded, if the yield ratio varies linearly across it. */
double kv_yielded_share(double ratio_below, double ratio_above);

/* Keeps the larger of each measure in `worst`. */
void kv_yielding_include(kv_yielding *worst, const kv_yielding *point);

#ifdef __cplusplus
}
#endif

#endif
