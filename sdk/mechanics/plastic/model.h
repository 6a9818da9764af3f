/* What the files of this folder share. */
#ifndef SDK_PLASTIC_MODEL_H
#define SDK_PLASTIC_MODEL_H

#include <kevalas/plastic.h>

/* Adds `factor` times the forces of the parameters to a vector by equation. */
void kvi_add_forces(const kv_plastic_model *model, const double *parameters, double factor,
                    double *forces);

/* The stresses at a check point, from the parameters of the whole model. */
void kvi_stress_at_check(const kv_plastic_element *element, size_t check, const double *parameters,
                         double *stress);

#endif
