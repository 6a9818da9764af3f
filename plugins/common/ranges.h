/* The ranges among an envelope's results: maps of `max`, `max_under`, `min` and `min_under`. Their
 * dimensions differ, so the writers list them one to a row, each with its unit. */
#ifndef COMMON_RANGES_H
#define COMMON_RANGES_H

#include <kevalas/value.h>

typedef struct named_range {
    const char *path;
    const kv_value *range;
} named_range;

typedef struct range_list {
    named_range *items;
    size_t count;
} range_list;

bool is_range(const kv_value *value);

/* All that lie within a map, at any depth. Empty if it holds anything else but details. */
range_list ranges_within(const kv_value *map, kv_context *context);

#endif
