#include "model/loads.h"

#include "core/text.h"

static const char *const keys[LOAD_KINDS] = {"pressure",     "liquid",  "force",      "moment",
                                             "displacement", "gravity", "temperature"};

static kv_status read_kind(const kv_value *written, kv_context *context, load_part *part) {
    for (load_kind kind = 0; kind < LOAD_KINDS; kind++) {
        const kv_value *size = kv_get(written, keys[kind]);
        if (size && part->size) {
            return kv_reject(context, size,
                             "this part has '%s' already; make the load a list of parts",
                             part->size->key);
        }
        if (size) {
            part->kind = kind;
            part->size = size;
        }
    }
    const name_list kinds = {context, (const char **)keys, LOAD_KINDS};
    return part->size ? KV_OK
                      : kv_reject(context, written, "a load needs one of %s", names_join(&kinds));
}

static kv_temperature read_heating(const kv_value *size) {
    const bool uniform = kv_kind(size) == KV_NUMBER;
    const double inner = uniform ? kv_as_number(size) : kv_number(size, "inner");
    const double outer = uniform ? kv_as_number(size) : kv_number(size, "outer");
    return (kv_temperature){(inner + outer) / 2, outer - inner};
}

static kv_status read_part(const kv_value *written, kv_context *context, load_part *part) {
    const kv_value *follower = kv_get(written, "follower");
    const kv_value *total = kv_get(written, "total");
    KV_TRY(read_kind(written, context, part));
    if (follower && !load_is_pressure(part)) {
        return kv_reject(context, follower, "only a pressure can follow the wall");
    }
    if (total && part->kind != LOAD_FORCE && part->kind != LOAD_MOMENT) {
        return kv_reject(context, total, "only a force or a moment has a total");
    }
    part->places = kv_get(written, "at");
    part->is_total = kv_as_flag(total);
    part->follows = load_is_pressure(part) && (!follower || kv_as_flag(follower));
    part->pressure = kv_number(written, "pressure");
    if (part->kind == LOAD_LIQUID) {
        part->unit_weight = kv_number(part->size, "unit_weight");
        part->level = kv_number(part->size, "level");
    } else if (part->kind == LOAD_TEMPERATURE) {
        part->heating = read_heating(part->size);
    }
    for (size_t i = 0; kv_kind(part->size) == KV_LIST && i < KV_LENGTH(part->vector); i++) {
        part->vector[i] = kv_number_at(part->size, i);
    }
    return KV_OK;
}

kv_status load_list_read(const kv_value *written, kv_context *context, load_list *loads) {
    *loads = (load_list){.written = written, .count = kv_count(written)};
    for (size_t load = 0; load < loads->count; load++) {
        const kv_value *parts = kv_item(written, load);
        for (size_t i = 0; i < kv_count(parts); i++) {
            load_part *part = KV_APPEND(context, loads->parts, loads->part_count);
            part->load = load;
            KV_TRY(read_part(kv_item(parts, i), context, part));
        }
    }
    return KV_OK;
}

void load_part_report(const load_part *part, double factor, kv_value *results) {
    const kv_value *size = part->size;
    if (size->kind == KV_NUMBER) {
        kv_put_number(results, size->key, factor * kv_as_number(size), size->dimension_name);
        return;
    }
    const kv_value *level = part->kind == LOAD_LIQUID ? kv_get(size, "level") : NULL;
    kv_value *entries =
        size->kind == KV_MAP ? kv_put_map(results, size->key) : kv_put_list(results, size->key);
    for (size_t i = 0; i < size->count; i++) {
        const kv_value *entry = kv_item(size, i);
        kv_put_number(entries, entry->key, (entry == level ? 1 : factor) * kv_as_number(entry),
                      entry->dimension_name);
    }
}
