/* What the files of this folder share. */
#ifndef SDK_PLASTIC_MODEL_H
#define SDK_PLASTIC_MODEL_H

#include "bearings.h"

/* Adds `factor` times the forces of the parameters to a vector by equation. */
void kvi_add_forces(const kv_plastic_model *model, const double *parameters, double factor,
                    double *forces);

/* The stresses at a check point, from the parameters of the whole model. */
void kvi_stress_at_check(const kv_plastic_element *element, size_t check, const double *parameters,
                         double *stress);

/* A solution's multipliers go on with one for each element's `first_sign`. */
static inline size_t kvi_first_sign_multiplier(const kv_plastic_model *model, size_t corner_count) {
    return model->check_count * corner_count * kv_yield_set_rows(model->method->surface);
}

#endif
