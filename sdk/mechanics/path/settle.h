/* The elastic state of a structure in which something acts one way. */
#ifndef SDK_PATH_SETTLE_H
#define SDK_PATH_SETTLE_H

#include <kevalas/system.h>

/* As kv_system_solve_linear, at any load factor. `start` is a guess of the unknowns, or NULL. */
kv_status kvi_settle_contacts(kv_system *system, double load_factor, const double *start,
                              kv_context *context);

#endif
