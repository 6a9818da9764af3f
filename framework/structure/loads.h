/* Turning the model's loads into forces, prescribed values, temperatures and follower pressures. */
#ifndef FRAMEWORK_STRUCTURE_LOADS_H
#define FRAMEWORK_STRUCTURE_LOADS_H

#include "structure/structure.h"

/* Marks the dofs that are prescribed; before they are put in order. */
kv_status loads_prescribe(structure *structure, kv_context *context);
kv_status loads_create(structure *structure, kv_context *context);

load_set load_set_create(const structure *structure, kv_context *context);

/* The forces of a combination of the loads on one element, undeformed. */
void loads_on_element(const structure *structure, const element *element, const double *factors,
                      double *forces);

/* The same on all the equations. */
void loads_on_equations(const structure *structure, const double *factors, double *forces);

#endif
