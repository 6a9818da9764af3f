#include "model/constraints.h"

#include "model/probes.h"

#include <kevalas/geometry.h>

static const char *const keys[CONSTRAINT_KINDS] = {"equation", "tie", "rigid", "distributing"};

static kv_status read_terms(const kv_value *written, kv_context *context, constraint *constraint) {
    bool has_factor = false;
    for (size_t i = 0; i < kv_count(written); i++) {
        named_term *term = KV_APPEND(context, constraint->terms, constraint->term_count);
        term->factor = kv_item(written, i);
        has_factor = has_factor || kv_as_number(term->factor) != 0;
        if (!split_unknown_name(term->factor->key, context, &term->place, &term->unknown)) {
            return kv_reject(context, term->factor,
                             "expected point.unknown as the key, such as tip.uy");
        }
    }
    return has_factor ? KV_OK
                      : kv_reject(context, written, "all the factors of this equation are zero");
}

static kv_status read_kind(const kv_value *written, kv_context *context, constraint *constraint) {
    size_t count = 0;
    for (constraint_kind kind = 0; kind < CONSTRAINT_KINDS; kind++) {
        if (kv_get(written, keys[kind])) {
            constraint->kind = kind;
            count++;
        }
    }
    const name_list kinds = {context, (const char **)keys, CONSTRAINT_KINDS};
    return count == 1
               ? KV_OK
               : kv_reject(context, written, "a constraint has just one of %s", names_join(&kinds));
}

static kv_status read_constraint(const kv_value *written, kv_context *context,
                                 constraint *constraint) {
    const kv_value *point = kv_get(written, "point");
    constraint->where = written;
    constraint->unknowns = kv_get(written, "unknowns");
    KV_TRY(read_kind(written, context, constraint));
    if (point && !constraint_is_coupling(constraint)) {
        return kv_reject(context, point, "only 'rigid' and 'distributing' have a reference point");
    }
    if (constraint->unknowns && constraint->kind != CONSTRAINT_TIE &&
        constraint->kind != CONSTRAINT_RIGID) {
        return kv_reject(context, constraint->unknowns, "only 'tie' and 'rigid' take 'unknowns'");
    }
    if (constraint->kind == CONSTRAINT_EQUATION) {
        return read_terms(kv_get(written, "equation"), context, constraint);
    }
    constraint->places = kv_get(written, keys[constraint->kind]);
    *(kv_kind(point) == KV_TEXT ? &constraint->point_name : &constraint->position) = point;
    constraint->unknown_names.context = context;
    for (size_t i = 0; i < kv_count(constraint->unknowns); i++) {
        names_add(&constraint->unknown_names,
                  lower_case(kv_as_text(kv_item(constraint->unknowns, i)), context));
    }
    return KV_OK;
}

kv_status constraint_list_read(const kv_value *written, kv_context *context,
                               constraint_list *constraints) {
    *constraints =
        (constraint_list){KV_ARRAY(context, constraint, kv_count(written)), kv_count(written)};
    kv_status status = KV_OK;
    for (size_t i = 0; i < constraints->count; i++) {
        if (read_constraint(kv_item(written, i), context, &constraints->items[i]) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}

static void add_place(kv_value *places, const char *name) {
    if (name) {
        kv_put_flag(places, name, true);
    }
}

void constraints_list_places(const constraint_list *constraints, kv_value *places) {
    for (size_t n = 0; n < constraints->count; n++) {
        const constraint *constraint = &constraints->items[n];
        for (size_t i = 0; i < constraint->term_count; i++) {
            add_place(places, constraint->terms[i].place);
        }
        for (size_t i = 0; i < kv_count(constraint->places); i++) {
            add_place(places, kv_as_text(kv_item(constraint->places, i)));
        }
        add_place(places, kv_as_text(constraint->point_name));
    }
}

/* Geometries start before the model has its types, so faults are left for later. */
const kv_value *kv_constrained_places(const kv_value *parameter, kv_context *context) {
    kv_context *quiet = kv_context_open_private(context);
    kv_value *places = kv_map_create(context);
    constraint_list constraints;
    (void)constraint_list_read(kv_get(value_root(parameter), "constraints"), quiet, &constraints);
    constraints_list_places(&constraints, places);
    kv_context_close(quiet);
    return places;
}
