/* Between a ring's five strains and its wall's eight. */
#ifndef SDK_RING_WALL_H
#define SDK_RING_WALL_H

#include "along.h"

#include <kevalas/ring.h>

extern const size_t kvi_wall_strain_of[KV_RING_STRAINS];

/* It also moves the context's site to the station. */
kv_wall_point kvi_wall_point_at(const kv_ring *ring, size_t station, const kv_element_state *state,
                                const double strain[KV_WALL_STRAINS], kv_context *context);

/* ends.c: changes the meridional stretch and bend of a point, so that it carries about this force
 * and moment per length. */
kv_status kvi_balance_end(const kv_ring *ring, double force, double moment, kv_wall_point *point,
                          kv_context *context);

kv_status kvi_accept_wall_load(const kv_cell *cell, const kv_section_wall *wall,
                               const kv_load *load, kv_context *context);

/* The load per area along r or z. */
double kvi_wall_traction(const kv_cell *cell, const kv_section_wall *wall, const kv_load *load,
                         const kv_meridian_point *at, size_t axis);

void kvi_linear_strains(const kv_ring *ring, size_t station, const double *unknowns,
                        double strain[KV_RING_STRAINS]);

#endif
