/* Helpers for shear-deformable elements on a surface of revolution that move in all directions.
 *
 * Such an element is a list of points, each with the summands that make its variables from the
 * unknowns. The hoop direction is r x z, so meridian, hoop and normal are right-handed axes. */
#ifndef KEVALAS_SURFACE_H
#define KEVALAS_SURFACE_H

#include <kevalas/meridian.h>
#include <kevalas/wall.h>

#ifdef __cplusplus
extern "C" {
#endif

/* The last two turn the normal towards the tangent and towards the hoop. */
enum { KV_FIELD_UR, KV_FIELD_UZ, KV_FIELD_UT, KV_FIELD_ROT, KV_FIELD_TWIST, KV_FIELDS };

/* A variable is one of these plus a field: its value, or its slope by the length. */
enum {
    KV_VALUE = 0,
    KV_SLOPE_ALONG = KV_FIELDS,
    KV_SLOPE_ROUND = 2 * KV_FIELDS,
    KV_VARIABLES = 3 * KV_FIELDS
};

typedef struct kv_surface_point {
    kv_meridian_point at;
    double area; /* 0 for a point that only gives results */
    size_t summand_count;
    const kv_summand *summands;
} kv_surface_point;

typedef struct kv_surface_strains {
    double value[KV_WALL_STRAINS];
    double gradient[KV_WALL_STRAINS][KV_VARIABLES];
    double hessian[KV_WALL_STRAINS][KV_VARIABLES][KV_VARIABLES]; /* only of finite strains */
} kv_surface_strains;

typedef struct kv_surface {
    kv_wall wall; /* each point has a history of it */
    size_t unknown_count;
    size_t point_count;
    const kv_surface_point *points;
    /* NULL for small displacements. */
    void (*finite_strains)(const kv_meridian_point *at, const double variables[KV_VARIABLES],
                           kv_surface_strains *strains);
} kv_surface;

/* The strains at a point that is not on the axis. */
void kv_surface_strain(const kv_surface *surface, size_t point, const double *unknowns,
                       kv_surface_strains *strains);

kv_wall_point kv_surface_wall_point(const kv_surface *surface, size_t point,
                                    const kv_element_state *state, const double *strain);

/* The factors that make a field at a point from the unknowns. Gives the point's area. */
double kv_surface_interpolate(const kv_surface *surface, size_t point, size_t field, double *shape);

/* As in kv_element_force and kv_element_stability, with a kv_surface as the element. In the survey
 * `cells` is the wavenumber along the meridian times the cell's length. */
kv_status kv_surface_respond(const void *surface, const kv_element_state *state,
                             const kv_element_response *response, kv_context *context);
kv_status kv_surface_linearise(const void *surface, const kv_base_state *base, unsigned parts,
                               double *terms, kv_context *context);
kv_status kv_surface_survey(const void *surface, const kv_base_state *base, bool thorough,
                            kv_survey *survey, kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
