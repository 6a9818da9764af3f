/* *NSET and *ELSET. The set Set-1 of the instance Tube-1 has the full name "tube-1.set-1". */
#include "inp.h"

#include <string.h>

enum { MOST_EXPANDED = 20000000 };

static const char *full_name(const inp_reader *reader, size_t instance, const char *name) {
    return instance > 0
               ? kv_format(reader->context, "%s.%s", reader->mesh->instances[instance - 1], name)
               : name;
}

size_t set_open(inp_reader *reader, const deck_card *card, const char *option) {
    raw_mesh *mesh = reader->mesh;
    const bool holds_nodes = strcmp(option, "nset") == 0;
    const char *local = card_name(card, option, reader->context);
    if (!local) {
        return KV_NONE;
    }
    const char *name = full_name(reader, reader->instance, local);
    if (!kv_get(reader->set_names[holds_nodes], name)) {
        kv_put_number(reader->set_names[holds_nodes], name, (double)mesh->group_count, NULL);
        *KV_APPEND(reader->context, mesh->groups, mesh->group_count) =
            (raw_group){.name = name,
                        .local_name = reader->instance > 0 ? local : NULL,
                        .holds_nodes = holds_nodes,
                        .from = card->from};
        reader->sets = kv_grow(reader->context, reader->sets, mesh->group_count, sizeof(open_set));
    }
    return kv_integer(reader->set_names[holds_nodes], name);
}

static void add_member(const inp_reader *reader, size_t set, set_member member) {
    *KV_APPEND(reader->context, reader->sets[set].members, reader->sets[set].count) = member;
}

void set_add(const inp_reader *reader, size_t set, long long number) {
    if (set != KV_NONE) {
        add_member(reader, set, (set_member){number, false});
    }
}

size_t set_find(const inp_reader *reader, size_t instance, bool holds_nodes, const char *written) {
    const kv_value *names = reader->set_names[holds_nodes];
    const char *name = deck_name(written, reader->context);
    const kv_value *found = kv_get(names, full_name(reader, instance, name));
    if (!found && reader->mesh->instance_count == 1) {
        found = kv_get(names, full_name(reader, 1, name));
    }
    return found ? (size_t)kv_as_number(found) : KV_NONE;
}

/* A short file could otherwise ask for any amount of memory. */
static kv_status count_expanded(inp_reader *reader, origin origin, size_t count) {
    reader->expanded_count += count;
    return reader->expanded_count <= MOST_EXPANDED
               ? KV_OK
               : reject_at(origin, reader->context, "the sets grow beyond %d members",
                           MOST_EXPANDED);
}

static kv_status read_members(inp_reader *reader, const deck_row *row, size_t instance,
                              size_t set) {
    for (size_t i = 0; i < row->count; i++) {
        const char *field = row->fields[i];
        long long number = 0;
        if (instance_number(reader, instance, field, &number)) {
            set_add(reader, set, number);
            continue;
        }
        const size_t other =
            set_find(reader, instance, reader->mesh->groups[set].holds_nodes, field);
        if (other == KV_NONE && *field) {
            return reject_at(row->from, reader->context,
                             "'%s' is neither a number nor an earlier set", field);
        }
        const size_t count = other == KV_NONE ? 0 : reader->sets[other].count;
        KV_TRY(count_expanded(reader, row->from, count));
        for (size_t k = 0; k < count; k++) {
            add_member(reader, set, reader->sets[other].members[k]);
        }
    }
    return KV_OK;
}

static kv_status read_range(inp_reader *reader, const deck_row *row, size_t instance, size_t set) {
    long long first = 0;
    long long last = 0;
    long long stride = 1;
    KV_TRY(row_whole(row, 0, reader->context, &first));
    KV_TRY(row_whole(row, 1, reader->context, &last));
    if (row->count > 2 && *row->fields[2]) {
        KV_TRY(row_whole(row, 2, reader->context, &stride));
    }
    if (stride < 1 || last < first) {
        return reject_at(row->from, reader->context, "a range must rise, in steps of at least 1");
    }
    KV_TRY(count_expanded(reader, row->from, (size_t)((last - first) / stride) + 1));
    for (long long number = first; number <= last; number += stride) {
        add_member(reader, set, (set_member){number_in(instance, number), true});
    }
    return KV_OK;
}

/* *NSET, ELSET=NAME */
static kv_status add_element_nodes(inp_reader *reader, const deck_card *card, size_t instance,
                                   size_t set) {
    const char *name = kv_text(card->options, "elset");
    const size_t source = set_find(reader, instance, false, name);
    if (source == KV_NONE) {
        return reject_at(card->from, reader->context, "'%s' is no earlier element set", name);
    }
    for (size_t i = 0; i < reader->sets[source].count; i++) {
        const set_member member = reader->sets[source].members[i];
        const number_index *index = &reader->element_index;
        const size_t place = index_find(index, instance_fallback(reader, index, member.number));
        if (place == KV_NONE && !member.is_generated) {
            return reject_at(card->from, reader->context,
                             "the element %s of '%s' must come before this set",
                             raw_label(reader->mesh, member.number), name);
        }
        const size_t count = place == KV_NONE ? 0 : reader->mesh->elements[place].node_count;
        KV_TRY(count_expanded(reader, card->from, count + 1));
        for (size_t k = 0; k < count; k++) {
            set_add(reader, set, reader->mesh->elements[place].nodes[k]);
        }
    }
    return KV_OK;
}

kv_status set_read(inp_reader *reader, const deck_card *card) {
    const size_t set = set_open(reader, card, card->keyword);
    if (set == KV_NONE) {
        return reject_at(card->from, reader->context, "this set has no name");
    }
    const char *owner = card_name(card, "instance", reader->context);
    const size_t instance = owner ? kv_integer(reader->instances, owner) : reader->instance;
    if (owner && instance == 0) {
        return reject_at(card->from, reader->context, "'%s' is no earlier instance", owner);
    }
    if (card_is(card, "nset") && kv_get(card->options, "elset")) {
        KV_TRY(add_element_nodes(reader, card, instance, set));
    }
    const bool is_generated = kv_get(card->options, "generate") != NULL;
    for (size_t i = 0; i < card->row_count; i++) {
        KV_TRY((is_generated ? read_range : read_members)(reader, &card->rows[i], instance, set));
    }
    return KV_OK;
}

void sets_finish(const inp_reader *reader) {
    for (size_t set = 0; set < reader->mesh->group_count; set++) {
        raw_group *group = &reader->mesh->groups[set];
        const number_index *index =
            group->holds_nodes ? &reader->node_index : &reader->element_index;
        for (size_t i = 0; i < reader->sets[set].count; i++) {
            const set_member member = reader->sets[set].members[i];
            const long long number = instance_fallback(reader, index, member.number);
            if (!member.is_generated || index_find(index, number) != KV_NONE) {
                *KV_APPEND(reader->context, group->members, group->count) = number;
            }
        }
    }
}
