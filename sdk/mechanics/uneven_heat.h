/* What a temperature that varies along a line adds to the response of a form to its mean. `thermal`
 * is as in kv_element_sampling, or NULL. */
#ifndef SDK_UNEVEN_HEAT_H
#define SDK_UNEVEN_HEAT_H

#include <kevalas/equilibrium.h>

void kvi_add_uneven_heat(const kv_equilibrium_form *form, const double *thermal,
                         const kv_element_state *state, double *parameters);
void kvi_add_uneven_forces(const kv_equilibrium_form *form, const double *thermal,
                           size_t unknown_count, const kv_element_state *state,
                           const kv_element_response *response);

#endif
