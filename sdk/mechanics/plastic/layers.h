#ifndef SDK_PLASTIC_LAYERS_H
#define SDK_PLASTIC_LAYERS_H

#include <kevalas/yield.h>

/* A wall's cones from the quadric of `yield`. Rejects one that they cannot stand for. */
kv_status kvi_layered_surface(const kv_instance *yield, const kv_quadric *quadric,
                              kv_context *context, const kv_yield_set **result);

#endif
