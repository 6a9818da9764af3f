/* Forces, moments and springs that are given per length or per area of a place. */
#ifndef FRAMEWORK_STRUCTURE_DISTRIBUTED_H
#define FRAMEWORK_STRUCTURE_DISTRIBUTED_H

#include "structure/structure.h"

const char *dimension_per_place(const char *of_total, int place_dimension, kv_context *context);

/* Cells without size, such as ring stiffeners, take no share of what is distributed. */
kv_status distributed_require_surface(const structure *structure, const place *at,
                                      const kv_value *where, kv_context *context);
kv_status distributed_check(const structure *structure, const place *at, const char *unknown,
                            const kv_value *where, kv_context *context);

/* The length or area of a place. */
double distributed_measure(const structure *structure, const place *at, const char *unknown);

size_t distributed_point_count(const element *element);

/* Gives an integration point's weight, and in `shape` the shape functions of an unknown there. */
double distributed_point(const element *element, size_t point, const char *unknown, double *shape);

/* That weight alone. */
double distributed_weight(const structure *structure, const element *element, size_t point);

#endif
