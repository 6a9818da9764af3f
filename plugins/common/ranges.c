#include "ranges.h"

bool is_range(const kv_value *value) {
    return kv_kind(kv_get(value, "max")) == KV_NUMBER && kv_get(value, "max_under") &&
           kv_get(value, "min_under");
}

static bool gather(const kv_value *map, const char *path, range_list *list, kv_context *context) {
    bool only_ranges = kv_kind(map) == KV_MAP;
    for (size_t i = 0; only_ranges && i < kv_count(map); i++) {
        const kv_value *item = kv_item(map, i);
        const char *below = path ? kv_format(context, "%s.%s", path, kv_key(item)) : kv_key(item);
        if (is_range(item)) {
            *KV_APPEND(context, list->items, list->count) = (named_range){below, item};
        } else if (!kv_is_detail(item)) {
            only_ranges = gather(item, below, list, context);
        }
    }
    return only_ranges;
}

range_list ranges_within(const kv_value *map, kv_context *context) {
    range_list list = {0};
    return gather(map, NULL, &list, context) ? list : (range_list){0};
}
