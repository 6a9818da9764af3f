#include "model/names.h"

#include "core/log.h"
#include "registry/instance.h"

#include <string.h>

static kv_status fold_keys(const kv_value *written, kv_context *context) {
    kv_value *map = (kv_value *)written;
    const size_t count = kv_count(map);
    if (count == 0) {
        return KV_OK;
    }
    kv_value **items = map->items;
    map->items = NULL;
    map->count = 0;
    map->slots = NULL;
    map->slot_count = 0;
    for (size_t i = 0; i < count; i++) {
        const char *key = lower_case(items[i]->key, context);
        if (kv_get(map, key)) {
            return kv_reject(context, items[i], "'%s' is given twice; remove one", key);
        }
        value_attach(map, key, items[i]);
    }
    return KV_OK;
}

kv_status unknowns_fold_case(kv_value *root, kv_context *context) {
    const kv_value *springs = kv_get(root, "springs");
    const kv_value *loads = kv_get(root, "loads");
    for (size_t i = 0; i < kv_count(springs); i++) {
        KV_TRY(fold_keys(kv_item(springs, i), context));
    }
    for (size_t i = 0; i < kv_count(loads); i++) {
        for (size_t k = 0; k < kv_count(kv_item(loads, i)); k++) {
            KV_TRY(fold_keys(kv_get(kv_item(kv_item(loads, i), k), "displacement"), context));
        }
    }
    return KV_OK;
}

/* A place may also be named after another, as a head's parts are. */
static void check_place(const kv_value *places, const char *written, const kv_value *where,
                        kv_context *context) {
    if (!written || same_keyword(written, "all") || log_is_full(context_log(context))) {
        return;
    }
    char *name = copy_text(context, written);
    for (char *dash = strrchr(name, '-'); dash && !kv_get(places, name);
         dash = strrchr(name, '-')) {
        *dash = '\0';
    }
    if (!kv_get(places, name)) {
        (void)kv_resolve(places, written, where, "place", context);
    }
}

static void check_keys_of(const kv_value *places, const kv_value *by_place, kv_context *context) {
    for (size_t i = 0; i < kv_count(by_place); i++) {
        kv_value at_key = *by_place;
        at_key.where = kv_item(by_place, i)->key_where;
        check_place(places, kv_key(kv_item(by_place, i)), &at_key, context);
    }
}

static void check_probe(const kv_value *places, const kv_value *probe, kv_context *context) {
    const char *dot = probe->text ? strrchr(probe->text, '.') : NULL;
    if (dot) {
        check_place(places, kv_format(context, "%.*s", (int)(dot - probe->text), probe->text),
                    probe, context);
    }
    check_place(places, kv_text(probe, "at"), kv_get(probe, "at"), context);
}

static bool makes_places(const manifest *geometry, const char *key) {
    bool makes = false;
    for (size_t i = 0; i < kv_count(geometry->makes_places); i++) {
        makes = makes || same_keyword(key, kv_as_text(kv_item(geometry->makes_places, i)));
    }
    return makes;
}

void places_check_names(const kv_value *root, const kv_value *written, kv_context *context) {
    const kv_instance *geometry = kv_as_instance(kv_get(root, "geometry"));
    kv_value *places = kv_map_create(context);
    for (size_t i = 0; geometry && geometry->manifest->names_places && i < kv_count(written); i++) {
        const kv_value *map = kv_item(written, i);
        if (makes_places(geometry->manifest, map->key)) {
            return;
        }
        for (size_t k = 0; map->kind == KV_MAP && k < map->count; k++) {
            kv_put_flag(places, map->items[k]->key, true);
        }
    }
    if (kv_count(places) == 0) {
        return;
    }
    for (size_t i = 0; i < kv_count(kv_get(root, "constraints")); i++) {
        kv_put_flag(places, kv_key(kv_item(kv_get(root, "constraints"), i)), true);
    }
    check_keys_of(places, kv_get(root, "supports"), context);
    check_keys_of(places, kv_get(root, "springs"), context);
    const kv_value *loads = kv_get(root, "loads");
    for (size_t i = 0; i < kv_count(loads); i++) {
        for (size_t k = 0; k < kv_count(kv_item(loads, i)); k++) {
            const kv_value *at = kv_get(kv_item(kv_item(loads, i), k), "at");
            for (size_t n = 0; n < kv_count(at); n++) {
                check_place(places, kv_as_text(kv_item(at, n)), kv_item(at, n), context);
            }
        }
    }
    for (size_t i = 0; i < kv_count(kv_get(root, "probes")); i++) {
        check_probe(places, kv_item(kv_get(root, "probes"), i), context);
    }
}
