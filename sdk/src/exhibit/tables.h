/* Making tables from results. */
#ifndef SDK_EXHIBIT_TABLES_H
#define SDK_EXHIBIT_TABLES_H

#include <kevalas/exhibit.h>

typedef struct table_maker {
    kv_context *context;
    kv_table *table;
    kv_value *numbers_of_columns;
    size_t capacity;
} table_maker;

table_maker kvi_table_begin(size_t most_rows, kv_context *context);

/* Puts a value into the row that is being made, with what is in it under dotted names. Details and
 * long lists are left out. */
void kvi_table_put(table_maker *maker, const char *name, const kv_value *value);

/* The length that all lists in a map, or in its maps, share; 0 if it is no such map. */
size_t kvi_column_length(const kv_value *map);

bool kvi_holds_only_maps(const kv_value *container);

const kv_table *kvi_table_of_columns(const kv_value *map, kv_context *context);
const kv_table *kvi_table_of_parts(const kv_value *by_part, kv_context *context);
const kv_table *kvi_table_of_records(const kv_value *container, kv_context *context);

const char *kvi_path_below(const char *path, const kv_value *container, size_t index,
                           kv_context *context);

/* A line through the places of each part. The table is their table_of_parts. */
const kv_field *kvi_field_of_parts(const kv_value *by_part, const kv_table *table,
                                   const kv_value *model, kv_context *context);

#endif
