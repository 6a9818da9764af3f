#include "dimensions.h"

#include "member_input.h"
#include "section_details.h"

#include <kevalas/buffer.h>

#include <math.h>
#include <string.h>

enum { MOST_KEYS = 4 };

static const struct {
    const char *name; /* as the value of `shape` */
    const char *keys[MOST_KEYS];
} kinds[] = {[ROLLED_I] = {"", {"depth", "width", "web", "flange"}},
             [WELDED_I] = {"i", {"depth", "width", "web", "flange"}},
             [WELDED_BOX] = {"box", {"depth", "width", "web", "flange"}},
             [HOLLOW_BOX] = {"", {"depth", "width", "wall"}},
             [TUBE] = {"tube", {"diameter", "wall"}},
             [ROUND] = {"round", {"diameter"}},
             [RECTANGLE] = {"rectangle", {"depth", "width"}},
             [CHANNEL] = {"channel", {"depth", "width", "web", "flange"}},
             [ANGLE] = {"angle", {"depth", "width", "web", "flange"}}};

static const char *const all_keys[] = {"depth", "width", "web", "flange", "diameter", "wall"};

static bool is_key(const char *key, const char *name) {
    return strcmp(key, name) == 0;
}

static bool has_key(shape_kind kind, const char *key) {
    for (size_t i = 0; i < MOST_KEYS && kinds[kind].keys[i]; i++) {
        if (is_key(key, kinds[kind].keys[i])) {
            return true;
        }
    }
    return false;
}

static double *dimension_of(shape *shape, const char *key) {
    return is_key(key, "depth") || is_key(key, "diameter") ? &shape->depth
           : is_key(key, "width")                          ? &shape->width
           : is_key(key, "flange")                         ? &shape->flange
                                                           : &shape->web;
}

/* One `wall` may stand for both `web` and `flange`. */
static const kv_value *value_for(const kv_value *parameters, const char *key) {
    const bool is_plate = is_key(key, "web") || is_key(key, "flange");
    return kv_get(parameters, is_plate && kv_get(parameters, "wall") ? "wall" : key);
}

shape dimensions_start(const kv_value *parameters) {
    shape_kind kind = 0;
    while (strcmp(kinds[kind].name, kv_text(parameters, "shape")) != 0) {
        kind++;
    }
    return (shape){.kind = kind, .is_cold_formed = kind == TUBE};
}

static const char *keys_text(shape_kind kind, kv_context *context) {
    const char *text = kv_format(context, "'%s'", kinds[kind].keys[0]);
    for (size_t i = 1; i < MOST_KEYS && kinds[kind].keys[i]; i++) {
        text = kv_format(context, "%s, '%s'", text, kinds[kind].keys[i]);
    }
    return has_key(kind, "web")
               ? kv_format(context, "%s, or one 'wall' in place of the last two", text)
               : text;
}

static kv_status check_key(const kv_value *parameters, const shape *shape, const char *key,
                           kv_context *context) {
    const kv_value *written = kv_get(parameters, key);
    const shape_kind kind = shape->kind;
    if (shape->name) {
        return written ? kv_reject(context, written,
                                   "the 'name' gives the dimensions; write a 'shape' in its place")
                       : KV_OK;
    }
    const bool is_taken = has_key(kind, key) ? value_for(parameters, key) == written
                                             : is_key(key, "wall") && has_key(kind, "web");
    if (written && !is_taken) {
        return kv_reject(context, written, "the shape '%s' takes only %s", kinds[kind].name,
                         keys_text(kind, context));
    }
    if (has_key(kind, key) && !value_for(parameters, key)) {
        return kv_reject(context, parameters, "'%s' is missing; the shape '%s' needs %s", key,
                         kinds[kind].name, keys_text(kind, context));
    }
    return KV_OK;
}

kv_status dimensions_check(const kv_value *parameters, const shape *shape, kv_context *context) {
    for (size_t i = 0; i < KV_LENGTH(all_keys); i++) {
        KV_TRY(check_key(parameters, shape, all_keys[i], context));
    }
    const kv_value *haunch = kv_get(parameters, "haunch");
    if (haunch && shape->kind != ROLLED_I && shape->kind != WELDED_I) {
        return kv_reject(context, haunch,
                         "only an I section takes a haunch; let the 'depth' of a 'shape' vary");
    }
    if (kv_flag(parameters, "flipped") && !haunch && shape->kind != ANGLE) {
        return kv_reject(
            context, kv_get(parameters, "flipped"),
            "this is for an angle or a haunch; other shapes are the same either way up");
    }
    return KV_OK;
}

bool dimensions_vary(const kv_value *parameters) {
    return member_numbers_vary(parameters) || kv_kind(kv_get(parameters, "haunch")) == KV_MAP;
}

/* The short form: it is deepest at an end of the member, and runs out after its length. */
static kv_status read_straight_haunch(const kv_value *parameters, const kv_spot *spot,
                                      kv_context *context, double *depth) {
    const kv_value *haunch = kv_get(parameters, "haunch");
    const double member_length = spot->position > 0 ? spot->s / spot->position : INFINITY;
    const kv_instance *section = kv_as_instance(parameters);
    const double lengths[2] = {section_haunch_length(section, 0),
                               section_haunch_length(section, 1)};
    const double distances[2] = {spot->s, member_length - spot->s};
    if (lengths[0] + lengths[1] > 1.001 * member_length) {
        return kv_reject(context, kv_get(haunch, "length"),
                         "this does not fit%s on a member of length %s",
                         lengths[0] * lengths[1] > 0 ? " twice" : "",
                         kv_quantity_text(parameters, member_length, "length", context));
    }
    *depth = 0;
    for (size_t end = 0; end < 2; end++) {
        if (distances[end] < lengths[end]) {
            *depth = kv_number(haunch, "depth") * (1 - distances[end] / lengths[end]);
        }
    }
    return KV_OK;
}

kv_status dimensions_read(const kv_value *parameters, const kv_spot *spot, kv_context *context,
                          shape *shape) {
    const char *const *keys = kinds[shape->kind].keys;
    for (size_t i = 0; !shape->name && i < MOST_KEYS && keys[i]; i++) {
        *dimension_of(shape, keys[i]) = kv_value_at(value_for(parameters, keys[i]), spot);
    }
    shape->is_flipped = kv_flag(parameters, "flipped");
    if (kv_kind(kv_get(parameters, "haunch")) == KV_MAP) {
        KV_TRY(read_straight_haunch(parameters, spot, context, &shape->haunch));
    } else {
        shape->haunch = kv_value_at(kv_get(parameters, "haunch"), spot);
    }
    const char *fault = shape->kind == ROLLED_I ? NULL : shape_fault(shape);
    if (fault) {
        return kv_reject(context, parameters, "these dimensions make no section%s: %s",
                         spot ? kv_format(context, " at s = %.4g", spot->s) : "", fault);
    }
    return KV_OK;
}

void dimensions_report(const shape *shape, kv_value *results) {
    struct shape copy = *shape;
    const char *const *keys = kinds[shape->kind].keys;
    for (size_t i = 0; i < MOST_KEYS && keys[i]; i++) {
        kv_put_number(results, keys[i], *dimension_of(&copy, keys[i]), "length");
    }
    if (shape->haunch > 0) {
        kv_put_number(results, "haunch", shape->haunch, "length");
    }
}
