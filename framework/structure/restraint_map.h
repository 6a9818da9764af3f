/* One map for all restraints: u = T q + g, from the equations' unknowns q to all dofs u.
 *
 * A free dof is an entry of q. A held, supported, prescribed or drilling dof is an entry of g. A
 * dependent dof is a combination of the others, found by solving a constraint row for it. Forces go
 * the other way as T'f, and matrices as T'KT. Without dependent dofs T only selects, and nothing
 * here has any work to do. */
#ifndef FRAMEWORK_STRUCTURE_RESTRAINT_MAP_H
#define FRAMEWORK_STRUCTURE_RESTRAINT_MAP_H

#include "structure/structure.h"

/* Begins a row. `has_slack` keeps its force available. */
constraint_row *row_create(structure *structure, const kv_value *where, double length,
                           bool has_slack);
/* To the latest row. */
void row_add(structure *structure, size_t number, double factor);

/* Solves each row for one of its dofs. It needs the supports and the prescribed dofs. */
void restraint_map_create(structure *structure);

/* Once the dofs are in their final order. */
void restraint_map_renumber(structure *structure, const size_t *new_numbers);

/* Rejects prescribed displacements that contradict a row, and gives dependent dofs their share of
 * them. */
kv_status restraint_map_prescribe(const structure *structure, kv_context *context);

/* Sets the dependent entries of a vector of dofs from the others. */
void restraint_map_expand(const structure *structure, double *unknowns);

/* Passes the forces on dependent dofs on to the others. */
void restraint_map_condense(const structure *structure, double *forces);

/* A dof in terms of the equations alone. */
kv_terms restraint_map_terms(const structure *structure, const size_t *number);

#endif
