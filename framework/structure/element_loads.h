/* The loads that are spread over elements. */
#ifndef FRAMEWORK_STRUCTURE_ELEMENT_LOADS_H
#define FRAMEWORK_STRUCTURE_ELEMENT_LOADS_H

#include "structure/load_places.h"

/* A force or a moment on the place's cells, with each component divided by a number. */
kv_status element_loads_spread(const application *load, const char *const *unknowns,
                               const double divisors[3], kv_context *context);

/* A pressure, gravity or a temperature, which the elements integrate themselves. */
kv_status element_loads_apply(const application *load, kv_context *context);

#endif
