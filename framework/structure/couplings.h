/* Couplings of places to a reference point. A rigid one moves them with the point (Nastran's RBE2).
 * A distributing one gives the point their mean motion, and so spreads its loads over them (RBE3).
 */
#ifndef FRAMEWORK_STRUCTURE_COUPLINGS_H
#define FRAMEWORK_STRUCTURE_COUPLINGS_H

#include "structure/structure.h"

/* Adds the new reference points to a mesh, as nodes and as places. */
kv_status couplings_add_points(const constraint_list *constraints, kv_mesh *mesh,
                               kv_context *context);

/* Gives all reference points their unknowns, for the supports and the other constraints to find. */
void couplings_add_dofs(structure *structure);

kv_status coupling_apply(structure *structure, const constraint *constraint, kv_context *context);

#endif
