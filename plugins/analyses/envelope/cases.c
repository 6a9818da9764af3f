#include "envelope.h"

#include <math.h>
#include <string.h>

cases cases_below(const cases *all, const char *key) {
    cases below = *all;
    below.values = KV_ARRAY(all->context, const kv_value *, all->count);
    below.path = all->path ? kv_format(all->context, "%s.%s", all->path, key) : key;
    for (size_t i = 0; i < all->count; i++) {
        below.values[i] = kv_get(all->values[i], key);
    }
    return below;
}

const kv_value *cases_keys(const cases *all) {
    kv_value *keys = kv_map_create(all->context);
    for (size_t i = 0; i < all->count; i++) {
        for (size_t k = 0; kv_kind(all->values[i]) == KV_MAP && k < kv_count(all->values[i]); k++) {
            kv_put_flag(keys, kv_key(kv_item(all->values[i], k)), true);
        }
    }
    return keys;
}

size_t cases_governing(const cases *all, double sign) {
    size_t found = KV_NONE;
    for (size_t i = 0; i < all->count; i++) {
        const double value = kv_as_number(all->values[i]);
        if (kv_kind(all->values[i]) == KV_NUMBER && !isnan(value) &&
            (found == KV_NONE || sign * value > sign * kv_as_number(all->values[found]))) {
            found = i;
        }
    }
    return found;
}

void copy_result(const kv_value *value, bool with_details, kv_value *into) {
    if (!value || (kv_is_detail(value) && !with_details)) {
        return;
    }
    const char *key = kv_key(value);
    const kv_value_kind kind = kv_kind(value);
    if (kind == KV_NUMBER) {
        kv_put_number(into, key, kv_as_number(value), kv_dimension(value));
    } else if (kind == KV_FLAG) {
        kv_put_flag(into, key, kv_as_flag(value));
    } else if (kv_as_numbers(value)) {
        memcpy(kv_put_numbers(into, key, kv_count(value), kv_dimension(value)),
               kv_as_numbers(value), kv_count(value) * sizeof(double));
    } else if (kind == KV_MAP || kind == KV_LIST) {
        kv_value *copy = kind == KV_MAP ? kv_put_map(into, key) : kv_put_list(into, key);
        if (kv_is_detail(value)) {
            kv_mark_detail(copy);
        }
        for (size_t i = 0; i < kv_count(value); i++) {
            copy_result(kv_item(value, i), with_details, copy);
        }
    } else {
        kv_put_text(into, key, kv_as_text(value));
    }
}
