/* Between a ring's five strains and its wall's eight. */
#ifndef SDK_RING_WALL_H
#define SDK_RING_WALL_H

#include <kevalas/ring.h>

extern const size_t wall_strain_of[KV_RING_STRAINS];

kv_wall_point wall_point_at(const kv_ring *ring, size_t station, const kv_element_state *state,
                            const double strain[KV_RING_STRAINS]);

void linear_strains(const kv_ring *ring, size_t station, const double *unknowns,
                    double strain[KV_RING_STRAINS]);

#endif
