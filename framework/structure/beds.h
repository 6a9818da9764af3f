/* Springs at the points of an element: those that act one way, and those of equilibrium forms. */
#ifndef FRAMEWORK_STRUCTURE_BEDS_H
#define FRAMEWORK_STRUCTURE_BEDS_H

#include "structure/structure.h"

/* `law` has the stiffness, sense and gap. */
void bed_add_spread(structure *structure, element *element, const restraint *source, kv_bed law);
void bed_add_at_node(structure *structure, size_t dof_number, double size, const restraint *source,
                     kv_bed law);

/* Adds K = the sum of k size N N' over its points to the element's `springs`. */
void bed_add_matrix(structure *structure, element *element, const kv_bed *bed);

/* The bed under an element, for one unknown. Its arrays live in the context. */
kv_bed bed_sample(const element *element, const char *unknown, kv_bed law, kv_context *context);

/* Gives the supports along lines their beds, in an equilibrium form. */
kv_status beds_add_for_supports(structure *structure, kv_context *context);

/* Notes the first element that acts one way, and refuses analyses that would not know. */
kv_status beds_check_analysis(structure *structure, kv_context *context);

/* How far a point has pressed into its one-way bed; negative across a gap. */
double bed_penetration(const element *element, const kv_bed *bed, size_t point,
                       const double *unknowns);

#endif
