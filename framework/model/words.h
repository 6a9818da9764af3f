/* The words of a model that only its geometry and its elements know. */
#ifndef FRAMEWORK_MODEL_WORDS_H
#define FRAMEWORK_MODEL_WORDS_H

#include "core/value.h"

/* Puts the names of unknowns, quantities and faces into lower case, as elements have them. */
kv_status words_fold_case(kv_value *root, kv_context *context);
void words_fold_supports(const kv_value *supports, kv_context *context);

/* For a model with other faults, which will not be meshed: reports the places that cannot exist, if
 * the geometry's manifest says that the keys of its maps name them. `written` is the geometry as
 * written. */
void words_check_places(const kv_value *root, const kv_value *written, kv_context *context);

#endif
