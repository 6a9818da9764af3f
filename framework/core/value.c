#include "core/value.h"

#include "core/context.h"
#include "core/text.h"

#include <stdlib.h>
#include <string.h>

enum { LONGEST_UNHASHED = 16 };

kv_value_kind kv_kind(const kv_value *value) {
    return value ? value->kind : KV_NULL;
}

size_t kv_count(const kv_value *container) {
    return container ? container->count : 0;
}

static void unpack_numbers(kv_value *list) {
    kv_value **items = KV_ARRAY(list->context, kv_value *, list->count);
    for (size_t i = 0; i < list->count; i++) {
        items[i] = value_create(list->context, KV_NUMBER);
        items[i]->parent = list;
        items[i]->quantity.number = list->numbers[i];
        items[i]->dimension_name = list->dimension_name;
    }
    list->items = items;
}

const kv_value *kv_item(const kv_value *container, size_t index) {
    if (!container || index >= container->count) {
        return NULL;
    }
    if (!container->items) {
        unpack_numbers((kv_value *)container);
    }
    return container->items[index];
}

double kv_number_at(const kv_value *container, size_t index) {
    if (container && container->numbers && index < container->count) {
        return container->numbers[index];
    }
    return kv_as_number(kv_item(container, index));
}

const double *kv_as_numbers(const kv_value *list) {
    return list ? list->numbers : NULL;
}

const char *kv_dimension(const kv_value *value) {
    return value ? value->dimension_name : NULL;
}

bool kv_is_detail(const kv_value *value) {
    return value && value->detail;
}

const char *kv_key(const kv_value *item) {
    return item ? item->key : NULL;
}

double kv_as_number(const kv_value *value) {
    return value ? value->quantity.number : 0;
}

bool kv_as_flag(const kv_value *value) {
    return value && value->flag;
}

const char *kv_as_text(const kv_value *value) {
    return value ? value->text : NULL;
}

/* The slot that holds a key, or the empty one where it belongs. */
static size_t *find_slot(const kv_value *map, const char *key) {
    size_t slot = hash_text(0, key) % map->slot_count;
    while (map->slots[slot] != 0 && strcmp(map->items[map->slots[slot] - 1]->key, key) != 0) {
        slot = (slot + 1) % map->slot_count;
    }
    return &map->slots[slot];
}

size_t kv_index(const kv_value *map, const char *key) {
    if (!map || map->kind != KV_MAP || !key) {
        return KV_NONE;
    }
    if (map->slots) {
        const size_t entry = *find_slot(map, key);
        return entry == 0 ? KV_NONE : entry - 1;
    }
    for (size_t i = 0; i < map->count; i++) {
        if (strcmp(map->items[i]->key, key) == 0) {
            return i;
        }
    }
    return KV_NONE;
}

const kv_value *kv_get(const kv_value *map, const char *key) {
    return kv_item(map, kv_index(map, key));
}

const kv_value *kv_resolve(const kv_value *map, const char *name, const kv_value *where,
                           const char *what, kv_context *context) {
    const kv_value *entry = kv_get(map, name);
    if (!entry) {
        const name_list known = names_of_keys(map, context);
        kv_report(context, KV_INVALID, where, "unknown %s '%s'%s", what, name,
                  suggest(&known, name));
    }
    return entry;
}

kv_value *value_create(kv_context *context, kv_value_kind kind) {
    kv_value *value = KV_NEW(context, kv_value);
    value->kind = kind;
    value->context = context;
    return value;
}

kv_value *kv_map_create(kv_context *context) {
    return value_create(context, KV_MAP);
}

static void hash_last_item(kv_value *map) {
    size_t first = map->count - 1;
    if (2 * map->count > map->slot_count) {
        map->slot_count = 4 * map->count + 1;
        map->slots = KV_ARRAY(map->context, size_t, map->slot_count);
        first = 0;
    }
    for (size_t i = first; i < map->count; i++) {
        *find_slot(map, map->items[i]->key) = i + 1;
    }
}

void value_attach(kv_value *container, const char *key, kv_value *item) {
    const bool is_map = container->kind == KV_MAP;
    if (container->numbers && !container->items) {
        unpack_numbers(container);
    }
    container->numbers = NULL;
    item->parent = container;
    item->key = is_map && !key ? "" : key;
    const size_t replaced = kv_index(container, item->key);
    if (replaced != KV_NONE) {
        container->items[replaced] = item;
        return;
    }
    *KV_APPEND(container->context, container->items, container->count) = item;
    if (is_map && container->count > LONGEST_UNHASHED) {
        hash_last_item(container);
    }
}

static kv_value *put(kv_value *container, const char *key, kv_value_kind kind) {
    kv_value *item = value_create(container->context, kind);
    value_attach(container, key ? copy_text(container->context, key) : NULL, item);
    return item;
}

kv_value *kv_put_map(kv_value *container, const char *key) {
    return put(container, key, KV_MAP);
}

kv_value *kv_put_list(kv_value *container, const char *key) {
    return put(container, key, KV_LIST);
}

static bool packs(const kv_value *list, const char *dimension_name) {
    return list->kind == KV_LIST && !list->items &&
           (list->count == 0 || !dimension_name || same_text(dimension_name, list->dimension_name));
}

double *kv_put_numbers(kv_value *container, const char *key, size_t count, const char *dimension) {
    kv_value *list = put(container, key, KV_LIST);
    double *numbers = KV_ARRAY(list->context, double, count);
    list->numbers = count > 0 ? numbers : NULL;
    list->count = count;
    list->dimension_name = dimension ? copy_text(list->context, dimension) : NULL;
    return numbers;
}

void kv_put_number(kv_value *container, const char *key, double number, const char *dimension) {
    if (packs(container, dimension)) {
        if (dimension && container->count == 0) {
            container->dimension_name = copy_text(container->context, dimension);
        }
        *KV_APPEND(container->context, container->numbers, container->count) = number;
        return;
    }
    kv_value *item = put(container, key, KV_NUMBER);
    item->quantity.number = number;
    item->dimension_name = dimension ? copy_text(container->context, dimension) : NULL;
}

void kv_put_flag(kv_value *container, const char *key, bool flag) {
    put(container, key, KV_FLAG)->flag = flag;
}

void kv_put_text(kv_value *container, const char *key, const char *text) {
    kv_value *item = put(container, key, text ? KV_TEXT : KV_NULL);
    item->text = text ? copy_text(container->context, text) : NULL;
}

kv_value *kv_put_drawn(kv_value *container) {
    if (!container->drawn) {
        container->drawn = kv_map_create(container->context);
    }
    return container->drawn;
}

const kv_value *kv_drawn(const kv_value *container) {
    return container ? container->drawn : NULL;
}

void kv_mark_detail(kv_value *container) {
    container->detail = true;
}

static void add_path(kv_buffer *out, const kv_value *value) {
    const kv_value *parent = value->parent;
    if (!parent) {
        return;
    }
    add_path(out, parent);
    if (value->key) {
        kv_print(out, "%s%s", out->length > 0 ? "." : "", value->key);
        return;
    }
    /* A lone item that stands for a list of one was written without an index. */
    const bool written_alone =
        parent->where.line == value->where.line && parent->where.column == value->where.column;
    for (size_t i = 0; !written_alone && i < parent->count; i++) {
        if (parent->items[i] == value) {
            kv_print(out, "[%zu]", i);
        }
    }
}

const char *value_path(const kv_value *value, kv_context *context) {
    kv_buffer out = {.context = context};
    add_path(&out, value);
    return kv_written(&out);
}

static const kv_value *child_named(const kv_value *container, const char *name) {
    if (container->kind == KV_MAP) {
        return kv_get(container, name);
    }
    const bool is_index = name[0] != '\0' && name[strspn(name, "0123456789")] == '\0';
    return is_index ? kv_item(container, strtoul(name, NULL, 10)) : NULL;
}

static const char *why_missing(const kv_value *container, const char *name, kv_context *context) {
    if (container->kind != KV_MAP) {
        return kv_format(context, "there is no item '%s' among the %zu of %s", name,
                         container->count, value_path(container, context));
    }
    const name_list known = names_of_keys(container, context);
    return kv_format(context, "there is no '%s'%s", name, suggest(&known, name));
}

const kv_value *value_follow(const kv_value *root, const char *path, kv_context *context,
                             const char **why) {
    /* Names may hold dots themselves, so the longest one that exists is taken. */
    char *name = copy_text(context, path);
    const kv_value *child = child_named(root, name);
    for (char *dot = strrchr(name, '.'); !child && dot; dot = strrchr(name, '.')) {
        *dot = '\0';
        child = child_named(root, name);
    }
    if (!child) {
        *why = why_missing(root, name, context);
        return NULL;
    }
    const char *rest = path + strlen(name);
    return *rest == '\0' ? child : value_follow(child, rest + 1, context, why);
}

void reject_key(kv_context *context, const kv_value *container, const kv_value *item,
                const char *text) {
    /* A stand-in with the container's path and the key's position. */
    kv_value at_key = {.parent = container->parent, .key = container->key};
    if (!container->key && container->parent) {
        text = kv_format(context, "%s: %s", value_path(container, context), text);
        at_key.parent = NULL;
    }
    at_key.where = item->key_where;
    kv_report_text(context, KV_INVALID, &at_key, text);
}
