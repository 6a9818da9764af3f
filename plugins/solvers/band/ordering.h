#ifndef BAND_ORDERING_H
#define BAND_ORDERING_H

#include <kevalas/solver.h>

/* Gives each equation a position that keeps the band narrow, and returns the half bandwidth. */
size_t order_for_band(const kv_pattern *pattern, size_t *positions, kv_context *context);

#endif
