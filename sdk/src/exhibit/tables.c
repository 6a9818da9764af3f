#include "tables.h"

#include <math.h>
#include <string.h>

enum { LONGEST_SPREAD = 10 }; /* a longer list does not get a column for each item */

const kv_column *kv_table_column(const kv_table *table, const char *name) {
    for (size_t i = 0; name && i < table->column_count; i++) {
        if (strcmp(table->columns[i].name, name) == 0) {
            return &table->columns[i];
        }
    }
    return NULL;
}

const char *kvi_path_below(const char *path, const kv_value *container, size_t index,
                           kv_context *context) {
    const char *dot = path[0] ? "." : "";
    if (kv_kind(container) == KV_LIST) {
        return kv_format(context, "%s%s%zu", path, dot, index);
    }
    const char *key = kv_key(kv_item(container, index));
    return path[0] ? kv_format(context, "%s.%s", path, key) : key;
}

table_maker kvi_table_begin(size_t most_rows, kv_context *context) {
    return (table_maker){context, KV_NEW(context, kv_table), kv_map_create(context), most_rows};
}

static kv_column *column_named(table_maker *maker, const char *name, const char *dimension) {
    kv_table *table = maker->table;
    if (kv_get(maker->numbers_of_columns, name)) {
        return &table->columns[kv_index(maker->numbers_of_columns, name)];
    }
    kv_put_flag(maker->numbers_of_columns, name, true);
    kv_column *added = KV_APPEND(maker->context, table->columns, table->column_count);
    *added = (kv_column){kv_format(maker->context, "%s", name), dimension,
                         KV_ARRAY(maker->context, double, maker->capacity), NULL};
    for (size_t row = 0; row < maker->capacity; row++) {
        added->numbers[row] = NAN;
    }
    return added;
}

static void put_text(table_maker *maker, const char *name, size_t row, const char *text) {
    kv_column *column = column_named(maker, name, NULL);
    if (!column->texts) {
        column->texts = KV_ARRAY(maker->context, const char *, maker->capacity);
    }
    column->texts[row] = text;
}

static void put_scalar(table_maker *maker, const char *name, size_t row, const kv_value *value) {
    if (kv_kind(value) == KV_NUMBER) {
        column_named(maker, name, kv_dimension(value))->numbers[row] = kv_as_number(value);
    } else if (kv_kind(value) == KV_FLAG) {
        put_text(maker, name, row, kv_as_flag(value) ? "true" : "false");
    } else {
        put_text(maker, name, row, kv_as_text(value));
    }
}

static bool is_container(const kv_value *value) {
    return kv_kind(value) == KV_MAP || kv_kind(value) == KV_LIST;
}

void kvi_table_put(table_maker *maker, const char *name, const kv_value *value) {
    if (!is_container(value)) {
        put_scalar(maker, name, maker->table->row_count, value);
        return;
    }
    if (kv_is_detail(value) || (kv_kind(value) == KV_LIST && kv_count(value) > LONGEST_SPREAD)) {
        return;
    }
    kv_context *scratch = kv_context_open(maker->context);
    for (size_t i = 0; i < kv_count(value); i++) {
        kvi_table_put(maker, kvi_path_below(name, value, i, scratch), kv_item(value, i));
    }
    kv_context_close(scratch);
}

bool kvi_holds_only_maps(const kv_value *container) {
    bool all = kv_count(container) > 0 && !kv_as_numbers(container);
    for (size_t i = 0; all && i < kv_count(container); i++) {
        all = kv_kind(kv_item(container, i)) == KV_MAP;
    }
    return all;
}

static bool has_length(const kv_value *value, size_t *length) {
    if (kv_kind(value) == KV_LIST) {
        *length = *length == 0 ? kv_count(value) : *length;
        return kv_count(value) == *length &&
               (kv_as_numbers(value) || !is_container(kv_item(value, 0)));
    }
    bool fits = kv_kind(value) == KV_MAP;
    for (size_t i = 0; fits && i < kv_count(value); i++) {
        fits = has_length(kv_item(value, i), length);
    }
    return fits;
}

size_t kvi_column_length(const kv_value *map) {
    size_t length = 0;
    return kv_kind(map) == KV_MAP && !kvi_holds_only_maps(map) && has_length(map, &length) ? length
                                                                                           : 0;
}

static void put_columns(table_maker *maker, const char *name, const kv_value *value) {
    const size_t first = maker->table->row_count;
    if (kv_as_numbers(value)) {
        memcpy(&column_named(maker, name, kv_dimension(value))->numbers[first],
               kv_as_numbers(value), kv_count(value) * sizeof(double));
        return;
    }
    for (size_t i = 0; i < kv_count(value); i++) {
        if (kv_kind(value) == KV_MAP) {
            put_columns(maker, kvi_path_below(name, value, i, maker->context), kv_item(value, i));
        } else {
            put_scalar(maker, name, first + i, kv_item(value, i));
        }
    }
}

const kv_table *kvi_table_of_columns(const kv_value *map, kv_context *context) {
    table_maker maker = kvi_table_begin(kvi_column_length(map), context);
    put_columns(&maker, "", map);
    maker.table->row_count = maker.capacity;
    return maker.table;
}

const kv_table *kvi_table_of_parts(const kv_value *by_part, kv_context *context) {
    size_t rows = 0;
    for (size_t i = 0; i < kv_count(by_part); i++) {
        rows += kvi_column_length(kv_item(by_part, i));
    }
    table_maker maker = kvi_table_begin(rows, context);
    for (size_t i = 0; i < kv_count(by_part); i++) {
        const kv_value *part = kv_item(by_part, i);
        const size_t length = kvi_column_length(part);
        for (size_t row = 0; row < length; row++) {
            put_text(&maker, "part", maker.table->row_count + row, kv_key(part));
        }
        if (length > 0) {
            put_columns(&maker, "", part);
        }
        maker.table->row_count += length;
    }
    return maker.table;
}

/* A row that has rows, as in a sweep of sweeps, stands for those. */
static size_t count_records(const kv_value *container) {
    size_t count = 0;
    for (size_t i = 0; i < kv_count(container); i++) {
        const kv_value *inner = kv_get(kv_item(container, i), "rows");
        count += kvi_holds_only_maps(inner) ? count_records(inner) : 1;
    }
    return count;
}

static void put_records(table_maker *maker, const kv_value *container) {
    for (size_t i = 0; i < kv_count(container); i++) {
        const kv_value *record = kv_item(container, i);
        if (kvi_holds_only_maps(kv_get(record, "rows"))) {
            put_records(maker, kv_get(record, "rows"));
            continue;
        }
        if (kv_kind(container) == KV_MAP) {
            put_text(maker, "name", maker->table->row_count, kv_key(record));
        }
        kvi_table_put(maker, "", record);
        maker->table->row_count++;
    }
}

const kv_table *kvi_table_of_records(const kv_value *container, kv_context *context) {
    table_maker maker = kvi_table_begin(count_records(container), context);
    put_records(&maker, container);
    return maker.table;
}
