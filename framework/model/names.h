/* The names in a model that only its geometry and its elements know. */
#ifndef FRAMEWORK_MODEL_NAMES_H
#define FRAMEWORK_MODEL_NAMES_H

#include "core/value.h"

/* Puts the unknowns of springs and prescribed displacements into lower case, as elements have them.
 */
kv_status unknowns_fold_case(kv_value *root, kv_context *context);

/* For a model with other faults, which will not be meshed: reports the places that cannot exist, if
 * the geometry's manifest says that the keys of its maps name them. `written` is the geometry as
 * written. */
void places_check_names(const kv_value *root, const kv_value *written, kv_context *context);

#endif
