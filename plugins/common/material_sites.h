/* For sections and elements whose material may see time, temperature and position. */
#ifndef COMMON_MATERIAL_SITES_H
#define COMMON_MATERIAL_SITES_H

#include <kevalas/material_update.h>

/* As a site's `station`, for a call of a law whose state is no result. */
#define UNREPORTED_STATION (KV_NONE - 1)

/* Whether any material in these parameters, at any depth, has an unsymmetric tangent. */
bool has_unsymmetric_material(const kv_value *parameters);

bool has_varying_modulus(const kv_instance *material);

/* The elastic stiffness of one component at the context's site, over `first_stiffness`. It scales
 * what stays elastic beside a law, such as transverse shear. `trial` is the history of a point at
 * that site, which the point's own call must then overwrite. */
kv_status find_modulus_share(const kv_law *law, size_t component, double first_stiffness,
                             double *trial, kv_context *context, double *share);

#endif
