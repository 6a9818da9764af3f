/* Supports, and the list of restraints whose reactions are reported. */
#ifndef FRAMEWORK_STRUCTURE_SUPPORTS_H
#define FRAMEWORK_STRUCTURE_SUPPORTS_H

#include "structure/structure.h"

kv_status supports_apply(structure *structure, kv_context *context);

/* Lists a restraint. The second does so only if it is not there yet. */
restraint *restraint_create(structure *structure, const place *at, const char *unknown);
void restraint_add(structure *structure, const place *at, const char *unknown);

/* For `spread_restraint`. */
void restraint_note_place(structure *structure, const place *at, const kv_value *where);

#endif
