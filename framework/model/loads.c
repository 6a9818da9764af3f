#include "model/loads.h"

#include "core/text.h"
#include "model/spots.h"

#include <math.h>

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

static kv_status check_keys_fit(const kv_value *written, const load_part *part,
                                kv_context *context) {
    const bool is_vector = part->kind == LOAD_FORCE || part->kind == LOAD_MOMENT;
    const bool is_spread = !part->points;
    const struct {
        const char *key;
        bool fits;
        const char *fault;
    } rules[] = {
        {"follower", load_is_pressure(part), "only a pressure can follow the wall"},
        {"total", is_vector, "only a force or a moment has a total"},
        {"total", !part->is_total || !(load_varies(part) || part->is_projected),
         "a total cannot vary or be projected; give the load per length or area"},
        {"closed", load_is_pressure(part), "only a pressure acts on a closure"},
        {"projected", part->kind == LOAD_FORCE && is_spread,
         "only a spread force can be projected"},
        {"between", is_spread && part->kind != LOAD_DISPLACEMENT,
         "only a spread load acts between two distances"},
        {"between", kv_number_at(part->between, 0) < kv_number_at(part->between, 1),
         "give the smaller distance first"},
        {"distance", is_vector, "only a force or a moment acts at a point within a span"},
        {"position", is_vector, "only a force or a moment acts at a point within a span"},
        {"position", !kv_get(written, "distance"), "give either 'distance' or 'position'"}};
    for (size_t i = 0; i < KV_LENGTH(rules); i++) {
        if (kv_get(written, rules[i].key) && !rules[i].fits) {
            return kv_reject(context, kv_get(written, rules[i].key), "%s", rules[i].fault);
        }
    }
    return KV_OK;
}

static void read_numbers(load_part *part) {
    const kv_value *size = part->size;
    if (part->kind == LOAD_LIQUID) {
        const kv_value *width = kv_get(size, "width");
        part->unit_weight = kv_number(size, "unit_weight") * (width ? kv_as_number(width) : 1);
        part->level = kv_number(size, "level");
    } else if (part->kind == LOAD_TEMPERATURE) {
        part->numbers[0] = size->kind == KV_NUMBER ? size : kv_get(size, "inner");
        part->numbers[1] = size->kind == KV_NUMBER ? size : kv_get(size, "outer");
    } else if (part->kind == LOAD_PRESSURE) {
        part->numbers[0] = size;
    }
    for (size_t i = 0; size->kind == KV_LIST && i < KV_LENGTH(part->numbers); i++) {
        part->numbers[i] = kv_item(size, i);
    }
}

static kv_status read_part(const kv_value *written, kv_context *context, load_part *part) {
    const kv_value *follower = kv_get(written, "follower");
    KV_TRY(read_kind(written, context, part));
    part->places = kv_get(written, "at");
    part->is_total = kv_flag(written, "total");
    part->is_projected = kv_flag(written, "projected");
    part->follows = load_is_pressure(part) && (!follower || kv_as_flag(follower));
    part->between = kv_get(written, "between");
    part->points_are_shares = kv_get(written, "position") != NULL;
    part->points = kv_get(written, part->points_are_shares ? "position" : "distance");
    part->closed = kv_get(written, "closed");
    read_numbers(part);
    return check_keys_fit(written, part, context);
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

bool load_varies(const load_part *part) {
    return kv_varies(part->numbers[0]) || kv_varies(part->numbers[1]) ||
           kv_varies(part->numbers[2]);
}

bool load_has_gradient(const load_part *part) {
    return part->kind == LOAD_TEMPERATURE && part->numbers[0] != part->numbers[1] &&
           kv_as_number(part->numbers[0]) != kv_as_number(part->numbers[1]);
}

double load_pressure_at(const load_part *part, const kv_spot *spot) {
    const double depth = part->level - spot_height(spot);
    return kv_value_at(part->numbers[0], spot) + part->unit_weight * fmax(depth, 0);
}

bool load_reaches(const load_part *part, double distance) {
    return !part->between || (distance >= kv_number_at(part->between, 0) &&
                              distance <= kv_number_at(part->between, 1));
}

double load_point_distance(const load_part *part, size_t point, double length) {
    return kv_number_at(part->points, point) * (part->points_are_shares ? length : 1);
}

static void report_number(const kv_value *number, double factor, kv_value *results) {
    if (!kv_varies(number)) {
        kv_put_number(results, number->key, factor * kv_as_number(number), number->dimension_name);
        return;
    }
    kv_put_text(results, number->key,
                factor == 1 ? number->text
                            : kv_format(results->context, "%.6g*(%s)", factor, number->text));
}

void load_part_report(const load_part *part, double factor, kv_value *results) {
    const kv_value *size = part->size;
    if (size->kind == KV_NUMBER) {
        report_number(size, factor, results);
        return;
    }
    kv_value *entries =
        size->kind == KV_MAP ? kv_put_map(results, size->key) : kv_put_list(results, size->key);
    for (size_t i = 0; i < size->count; i++) {
        const kv_value *entry = kv_item(size, i);
        const bool is_scaled = part->kind != LOAD_LIQUID || same_text(entry->key, "unit_weight");
        report_number(entry, is_scaled ? factor : 1, entries);
    }
}
