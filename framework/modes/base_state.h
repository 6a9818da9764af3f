/* The base's trial state as one element of the modes sees it, and that element's matrices. */
#ifndef FRAMEWORK_MODES_BASE_STATE_H
#define FRAMEWORK_MODES_BASE_STATE_H

#include "modes/modes.h"

/* Which tangent a material has if it is yielding. */
typedef enum loading_sense { GOES_ON, UNLOADS } loading_sense;

/* It lasts until the next call. */
kv_base_state base_state_of(const kv_modes *modes, size_t number, loading_sense sense);

/* Leaves these parts of the element's tangent in `terms`. */
kv_status linearise_element(const kv_modes *modes, const element *element,
                            const kv_base_state *base, unsigned parts, kv_context *context);

/* Whether a point of a bed of one of the modes' elements presses in the base state. */
bool mode_contact_presses(const kv_modes *modes, const element *element, const kv_base_state *base,
                          size_t bed, size_t point);

#endif
