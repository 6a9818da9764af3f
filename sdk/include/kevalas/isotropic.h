/* Helpers for isotropic materials: elasticity, and the return to a yield surface. */
#ifndef KEVALAS_ISOTROPIC_H
#define KEVALAS_ISOTROPIC_H

#include <kevalas/material.h>

#ifdef __cplusplus
extern "C" {
#endif

/* KV_MATERIAL_BULK from `density` and `expansion`, for a plugin whose `self` is its parameters. */
extern const kv_material_bulk kv_bulk_of_parameters;

typedef struct kv_elasticity {
    size_t count;
    double compliance[KV_COMPONENTS][KV_COMPONENTS];
    double stiffness[KV_COMPONENTS][KV_COMPONENTS];
} kv_elasticity;

/* Hooke's law in a stress space, from the parameters `E` and `nu`. Uniaxial stress needs no `nu`.
 */
kv_status kv_elasticity_read(const kv_value *parameters, const kv_stress_space *space,
                             kv_context *context, kv_elasticity *elasticity);

/* Associated plasticity with isotropic and kinematic (Ziegler) hardening, by backward Euler. */
typedef struct kv_plasticity kv_plasticity;

/* Reads `E`, `nu`, `yield`, `yield_stress`, `hardening` or `curve`, and `kinematic_hardening`. */
kv_status kv_plasticity_read(const kv_value *parameters, const kv_stress_space *space,
                             kv_context *context, const kv_plasticity **plasticity);

/* The history is the accumulated plastic strain, then the plastic strains and the back stresses. */
enum { KV_PLASTICITY_MAX_HISTORY = 1 + 2 * KV_COMPONENTS };
size_t kv_plasticity_history_size(const kv_plasticity *plasticity);

/* The strain at first yield in a tensile test. */
double kv_plasticity_yield_strain(const kv_plasticity *plasticity);

/* A kv_law's `respond`, with a kv_plasticity as its data. */
kv_status kv_plasticity_respond(const void *plasticity, const kv_material_point *point,
                                kv_material_response *response, kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
