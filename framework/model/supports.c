#include "model/supports.h"

#include "core/text.h"

#include <kevalas/numeric.h>

#include <math.h>

static support *add_support(restrained_place *place, support_kind kind, const kv_value *where,
                            kv_context *context) {
    support *added = KV_APPEND(context, place->supports, place->support_count);
    *added = (support){.kind = kind, .where = where};
    return added;
}

/* By default z. */
static kv_status read_direction(const kv_value *written, kv_context *context, double vector[3]) {
    for (size_t i = 0; i < 3; i++) {
        vector[i] = written ? kv_number_at(written, i) : i == 2;
    }
    const double length = sqrt(kv_dot(3, vector, vector));
    for (size_t i = 0; length > 0 && i < 3; i++) {
        vector[i] /= length;
    }
    return length > 0 ? KV_OK : kv_reject(context, written, "a direction cannot be zero");
}

/* The names are u or r, and then r, t or a: radial, tangential or axial. */
static kv_status read_cylindrical(const kv_value *entry, kv_context *context,
                                  restrained_place *place) {
    const kv_value *names = kv_get(entry, "cylindrical");
    for (size_t i = 0; i < kv_count(names); i++) {
        const char *name = kv_as_text(kv_item(names, i));
        support *added = add_support(place, SUPPORT_CYLINDRICAL, entry, context);
        added->holds_rotation = name[0] == 'r';
        added->component = name[1] == 'r' ? RADIAL : name[1] == 't' ? TANGENTIAL : AXIAL;
        added->has_own_axis = kv_get(entry, "axis") != NULL;
        for (size_t k = 0; k < 3; k++) {
            added->origin[k] = kv_number_at(kv_get(entry, "origin"), k);
        }
        KV_TRY(read_direction(kv_get(entry, "axis"), context, added->direction));
    }
    return KV_OK;
}

static kv_status read_directions(const kv_value *entry, kv_context *context,
                                 restrained_place *place) {
    static const char *const keys[] = {
        [SUPPORT_ALONG] = "along", [SUPPORT_ABOUT] = "about", [SUPPORT_SYMMETRY] = "symmetry"};
    const bool is_placed = kv_get(entry, "axis") || kv_get(entry, "origin");
    if (kv_count(entry) == 0 || (is_placed && !kv_get(entry, "cylindrical"))) {
        return kv_reject(context, entry,
                         "give 'along', 'about', 'symmetry' or 'cylindrical'; 'axis' and 'origin' "
                         "go with the last");
    }
    for (support_kind kind = SUPPORT_ALONG; kind <= SUPPORT_SYMMETRY; kind++) {
        const kv_value *direction = kv_get(entry, keys[kind]);
        if (direction) {
            support *added = add_support(place, kind, entry, context);
            added->component_count = kv_count(direction);
            KV_TRY(read_direction(direction, context, added->direction));
        }
    }
    return read_cylindrical(entry, context, place);
}

static void read_unknown(const kv_value *entry, kv_context *context, restrained_place *place) {
    const char *name = lower_case(entry->text, context);
    const support_kind kind = same_text(name, "clamped")  ? SUPPORT_CLAMPED
                              : same_text(name, "pinned") ? SUPPORT_PINNED
                                                          : SUPPORT_UNKNOWN;
    add_support(place, kind, entry, context)->unknown = name;
}

static restraint_list list_places(const kv_value *written, kv_context *context) {
    const restraint_list list = {KV_ARRAY(context, restrained_place, kv_count(written)),
                                 kv_count(written)};
    for (size_t i = 0; i < list.count; i++) {
        list.places[i].where = kv_item(written, i);
    }
    return list;
}

kv_status supports_read(const kv_value *written, kv_context *context, restraint_list *supports) {
    *supports = list_places(written, context);
    kv_status status = KV_OK;
    for (size_t i = 0; i < supports->count; i++) {
        restrained_place *place = &supports->places[i];
        for (size_t k = 0; k < kv_count(place->where); k++) {
            const kv_value *entry = kv_item(place->where, k);
            if (entry->kind != KV_MAP) {
                read_unknown(entry, context, place);
            } else if (read_directions(entry, context, place) != KV_OK) {
                status = KV_INVALID;
            }
        }
    }
    return status;
}

static spring read_spring(const kv_value *written) {
    if (written->kind == KV_NUMBER) {
        return (spring){.unknown = written->key, .stiffness = written, .where = written};
    }
    return (spring){.unknown = written->key,
                    .stiffness = kv_get(written, "stiffness"),
                    .sense = same_text(kv_text(written, "when"), "negative") ? -1 : 1,
                    .gap = kv_get(written, "gap"),
                    .where = written};
}

restraint_list springs_read(const kv_value *written, kv_context *context) {
    const restraint_list springs = list_places(written, context);
    for (size_t i = 0; i < springs.count; i++) {
        restrained_place *place = &springs.places[i];
        for (size_t k = 0; k < kv_count(place->where); k++) {
            const kv_value *entry = kv_item(place->where, k);
            *KV_APPEND(context, place->springs, place->spring_count) = read_spring(entry);
        }
    }
    return springs;
}
