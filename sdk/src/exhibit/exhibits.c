/* The walk through an analysis's results that sorts them into exhibits. */
#include "tables.h"

#include <string.h>

enum { SHORTEST_CURVE = 4 }; /* shorter lists are vectors, unless they are marked as details */

typedef struct walk {
    kv_context *context;
    const kv_value *model; /* its field, as written */
    kv_exhibits found;
    table_maker scalars;
} walk;

typedef struct position {
    const char *path;
    const kv_value *value;
    const kv_value *owner;
    bool takes_scalars;
} position;

static void add(walk *walk, kv_exhibit_kind kind, position at, const kv_table *table,
                const kv_field *field) {
    if (table || field) {
        *KV_APPEND(walk->context, walk->found.items, walk->found.count) =
            (kv_exhibit){kind, at.path, at.value, at.owner, table, field};
    }
}

static bool is_called(const kv_value *value, const char *name) {
    return kv_key(value) && strcmp(kv_key(value), name) == 0;
}

static bool has_places(const walk *walk, const kv_value *columns) {
    const kv_value *coordinates = kv_get(walk->model, "coordinates");
    bool all = kv_count(coordinates) > 0 && kvi_column_length(columns) > 0;
    for (size_t axis = 0; axis < kv_count(coordinates); axis++) {
        all = all && kv_get(columns, kv_as_text(kv_item(coordinates, axis)));
    }
    return all;
}

static bool is_by_part(const walk *walk, const kv_value *map) {
    bool all = true;
    for (size_t i = 0; all && i < kv_count(map); i++) {
        all = has_places(walk, kv_item(map, i));
    }
    return all;
}

static bool has_details(const kv_value *value) {
    bool any = kv_is_detail(value) || kv_drawn(value);
    for (size_t i = 0; !any && !kv_as_numbers(value) && i < kv_count(value); i++) {
        any = has_details(kv_item(value, i));
    }
    return any;
}

static bool is_record(const kv_value *map) {
    return !has_details(map) && kvi_column_length(map) < SHORTEST_CURVE;
}

static void visit(walk *walk, position at);

static void visit_items(walk *walk, position at, const kv_value *container) {
    for (size_t i = 0; i < kv_count(container); i++) {
        const kv_value *item = kv_item(container, i);
        if (container != kv_drawn(at.value) || !is_called(item, "field")) {
            visit(walk, (position){kvi_path_below(at.path, container, i, walk->context), item,
                                   at.owner, at.takes_scalars});
        }
    }
}

static void visit_records(walk *walk, position at) {
    add(walk, KV_RECORDS, at, kvi_table_of_records(at.value, walk->context), NULL);
    for (size_t i = 0; !is_called(at.value, "rows") && i < kv_count(at.value); i++) {
        const kv_value *item = kv_item(at.value, i);
        if (has_details(item)) {
            visit(walk, (position){kvi_path_below(at.path, at.value, i, walk->context), item,
                                   at.owner, false});
        }
    }
}

/* The stations of a state or a mode are in its own field already. */
static void visit_parts(walk *walk, position at) {
    const kv_table *table = kvi_table_of_parts(at.value, walk->context);
    add(walk, KV_PLACES, at, table, NULL);
    const bool is_undrawn = kv_get(at.owner, "stations") == at.value && !kv_drawn(at.owner);
    if ((is_undrawn || !is_called(at.value, "stations")) &&
        kv_count(kv_get(walk->model, "coordinates")) == 2) {
        add(walk, KV_FIELD, at, NULL,
            kvi_field_of_parts(at.value, table, walk->model, walk->context));
    }
}

static void visit(walk *walk, position at) {
    const kv_value *value = at.value;
    const bool is_group = kvi_holds_only_maps(value) && !is_called(value, "loads");
    const size_t length = kvi_column_length(value);
    at.owner = kv_kind(kv_get(value, "load_factor")) == KV_NUMBER ? value : at.owner;
    at.takes_scalars = at.takes_scalars && !kv_is_detail(value);
    add(walk, KV_FIELD, at, NULL, kv_field_of(value, walk->context));
    if (length >= SHORTEST_CURVE || (length > 0 && kv_is_detail(value))) {
        add(walk, has_places(walk, value) ? KV_PLACES : KV_CURVE, at,
            kvi_table_of_columns(value, walk->context), NULL);
    } else if (is_group && kv_kind(value) == KV_MAP && is_by_part(walk, value)) {
        visit_parts(walk, at);
    } else if (is_group && (kv_kind(value) == KV_LIST || is_record(kv_item(value, 0)))) {
        visit_records(walk, at);
    } else if (kv_kind(value) == KV_MAP && !is_called(value, "loads")) {
        visit_items(walk, at, value);
        visit_items(walk, at, kv_drawn(value));
    } else if (at.takes_scalars) {
        kvi_table_put(&walk->scalars, at.path, value);
    }
}

kv_exhibits kv_exhibits_of(const kv_run *run, const kv_value *analysis, kv_context *context) {
    walk on = {context, kv_get(kv_drawn(run->results), "field"), {0}, kvi_table_begin(1, context)};
    const position top = {"", analysis, analysis, true};
    add(&on, KV_SCALARS, top, on.scalars.table, NULL);
    visit(&on, top);
    on.scalars.table->row_count = 1;
    return on.found;
}

const char *kv_exhibit_stem(const kv_value *analysis, const kv_exhibit *exhibit,
                            kv_context *context) {
    return kv_format(context, "%s%s%s", kv_key(analysis), exhibit->path[0] ? "." : "",
                     exhibit->path);
}
