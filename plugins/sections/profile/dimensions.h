/* The keys that give a shape by its dimensions, or add to one that has a name. */
#ifndef DIMENSIONS_H
#define DIMENSIONS_H

#include "shape.h"

#include <kevalas/varying.h>

/* The kind that `shape` names, without dimensions yet. */
shape dimensions_start(const kv_value *parameters);

/* Refuses keys that this shape does not take, and asks for those that it lacks. */
kv_status dimensions_check(const kv_value *parameters, const shape *shape, kv_context *context);

bool dimensions_vary(const kv_value *parameters);

/* Completes a shape. `spot` may be NULL if nothing varies. */
kv_status dimensions_read(const kv_value *parameters, const kv_spot *spot, kv_context *context,
                          shape *shape);

void dimensions_report(const shape *shape, kv_value *results);

#endif
