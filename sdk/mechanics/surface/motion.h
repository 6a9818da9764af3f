/* What the files of this folder share. */
#ifndef SDK_SURFACE_MOTION_H
#define SDK_SURFACE_MOTION_H

#include <kevalas/surface.h>

/* How the two tangents and the normal change with each variable. The components are along the
 * meridian, the hoop and the normal. */
typedef struct surface_motion {
    double tangents[2][3][KV_VARIABLES];
    double normal[3][KV_VARIABLES];
} surface_motion;

surface_motion kvi_motion_at(const kv_meridian_point *at);

/* Makes it that of the parallel surface at a distance along the normal, per length of that. */
void kvi_motion_shift(const kv_meridian_point *at, double distance, surface_motion *motion);

void kvi_variables_at(const kv_surface_point *point, const double *unknowns,
                      double variables[KV_VARIABLES]);

typedef double variable_matrix[KV_VARIABLES][KV_VARIABLES];

/* matrix += factor left right' */
void kvi_add_outer_product(variable_matrix matrix, double factor, const double *left,
                           const double *right);

void kvi_add_material_stiffness(const kv_surface_strains *strains, const kv_wall_response *wall,
                                variable_matrix stiffness);
void kvi_add_finite_stress_stiffness(const kv_surface_strains *strains, const double *forces,
                                     variable_matrix stiffness);

/* Multiplies the stiffness by the point's area on the way. */
void kvi_spread_over_unknowns(const kv_surface *surface, const kv_surface_point *point,
                              variable_matrix stiffness, double *terms);

void kvi_surface_tell_site(const kv_surface *surface, size_t point, kv_context *context);

#endif
