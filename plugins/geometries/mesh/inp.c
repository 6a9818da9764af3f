/* The mesh of an Abaqus or CalculiX file: which cards are read, and the nodes. */
#include "inp.h"

#include <ctype.h>
#include <string.h>

enum { MOST_LISTED = 100 };

/* ---- Nodes ---- */

/* As in CalculiX, the last row for a number holds. */
static void add_node(inp_reader *reader, raw_node node) {
    raw_mesh *mesh = reader->mesh;
    if (index_add(&reader->node_index, node.number, mesh->node_count, reader->context)) {
        *KV_APPEND(reader->context, mesh->nodes, mesh->node_count) = node;
        return;
    }
    raw_node *earlier = &mesh->nodes[index_find(&reader->node_index, node.number)];
    const bool moves = earlier->position[0] != node.position[0] ||
                       earlier->position[1] != node.position[1] ||
                       earlier->position[2] != node.position[2];
    if (moves && !reader->has_moved_node) {
        reader->has_moved_node = true;
        kv_warn(reader->context, reader->where,
                "node %s is given twice with different coordinates, at %s:%zu and %s:%zu; for "
                "every such node the last are taken",
                raw_label(mesh, node.number), earlier->from.file->path, earlier->from.line,
                node.from.file->path, node.from.line);
    }
    *earlier = node;
}

/* Abaqus would take three more numbers for a normal, but so many whole ones are split decimals. */
static bool has_decimal_commas(const deck_row *row) {
    bool has_point = false;
    for (size_t i = 0; i < row->count; i++) {
        has_point = has_point || strchr(row->fields[i], '.');
    }
    return row->count > 4 && !has_point;
}

static kv_status read_nodes(inp_reader *reader, const deck_card *card) {
    const size_t set = set_open(reader, card, "nset");
    for (size_t i = 0; i < card->row_count; i++) {
        const deck_row *row = &card->rows[i];
        long long number = 0;
        KV_TRY(row_whole(row, 0, reader->context, &number));
        raw_node node = {.number = number_in(reader->instance, number), .from = row->from};
        for (size_t axis = 0; axis < 3 && axis + 1 < row->count; axis++) {
            KV_TRY(row_real(row, axis + 1, "a coordinate", reader->context, &node.position[axis]));
        }
        if (has_decimal_commas(row)) {
            return reject_at(row->from, reader->context,
                             "node %lld has more than three coordinates; write decimals with a "
                             "point, not a comma",
                             number);
        }
        instance_place(reader, node.position);
        add_node(reader, node);
        set_add(reader, set, node.number);
    }
    return KV_OK;
}

/* ---- Cards ---- */

/* Leaving these out would give another mesh than the one that was meant. A *SYSTEM without rows
 * only says that the axes are the global ones. */
static bool changes_mesh(const deck_card *card) {
    static const char *const generators[] = {"ngen",  "nfill",  "ncopy", "nmap",
                                             "elgen", "elcopy", NULL};
    const char *system = card_is(card, "node") ? kv_text(card->options, "system") : NULL;
    return card_is_among(card, generators) || (card_is(card, "system") && card->row_count > 0) ||
           (system && tolower((unsigned char)*system) != 'r');
}

static bool changes_nothing(const deck_card *card) {
    static const char *const keywords[] = {
        "heading",   "preprint", "assembly", "system",     "restart",       "output", "nodefile",
        "nodeprint", "elfile",   "elprint",  "nodeoutput", "elementoutput", NULL};
    return card_is_among(card, keywords) || strncmp(card->keyword, "end", 3) == 0;
}

static void note_section(inp_reader *reader, const deck_card *card) {
    static const char *const sections[] = {"beamsection", "beamgeneralsection", "solidsection",
                                           NULL};
    const char *name = card_is_among(card, sections) ? kv_text(card->options, "elset") : NULL;
    const size_t set = name ? set_find(reader, reader->instance, false, name) : KV_NONE;
    if (set != KV_NONE) {
        *KV_APPEND(reader->context, reader->section_sets, reader->section_count) = set;
    }
}

static kv_status read_card(inp_reader *reader, const deck_card *card, kv_value *unread) {
    if (changes_mesh(card)) {
        return reject_at(card->from, reader->context,
                         "this is not read; write the nodes and elements out, in global axes");
    }
    if (card_is(card, "node")) {
        return read_nodes(reader, card);
    }
    if (card_is(card, "element")) {
        return elements_read(reader, card);
    }
    if (card_is(card, "nset") || card_is(card, "elset")) {
        return set_read(reader, card);
    }
    note_section(reader, card);
    if (!changes_nothing(card)) {
        kv_put_flag(unread, card->title, true);
    }
    return KV_OK;
}

/* ---- Parts ---- */

/* The first card after the part that starts at `start`. */
static size_t part_end(const card_deck *deck, size_t start) {
    static const char *const enders[] = {"endpart", "part", "assembly", "instance", NULL};
    size_t end = start + 1;
    while (end < deck->count && !card_is_among(&deck->cards[end], enders)) {
        end++;
    }
    return end;
}

/* Opens an instance with the cards of its part. Its own cards may follow. */
static kv_status read_instance(inp_reader *reader, const card_deck *deck, const kv_value *parts,
                               const deck_card *card, kv_value *unread) {
    const char *name = card_name(card, card_is(card, "part") ? "name" : "part", reader->context);
    if (!name || !kv_get(parts, name)) {
        return reject_at(card->from, reader->context, "this %s names no part of the file",
                         card->title);
    }
    KV_TRY(instance_open(reader, card));
    const size_t start = kv_integer(parts, name);
    const size_t end = part_end(deck, start);
    for (size_t i = start + 1; i < end; i++) {
        KV_TRY(read_card(reader, &deck->cards[i], unread));
    }
    return KV_OK;
}

/* In a file without instances, each part stands for one. */
static kv_status read_cards(inp_reader *reader, const card_deck *deck, kv_value *unread) {
    kv_value *parts = kv_map_create(reader->context);
    bool has_instances = false;
    for (size_t i = 0; i < deck->count; i++) {
        const deck_card *card = &deck->cards[i];
        has_instances = has_instances || card_is(card, "instance");
        if (card_is(card, "part") && kv_get(card->options, "name")) {
            kv_put_number(parts, card_name(card, "name", reader->context), (double)i, NULL);
        }
    }
    for (size_t i = 0; i < deck->count; i++) {
        const deck_card *card = &deck->cards[i];
        if (card_is(card, "part")) {
            KV_TRY(has_instances ? KV_OK : read_instance(reader, deck, parts, card, unread));
            instance_close(reader);
            i = part_end(deck, i) - 1;
        } else if (card_is(card, "instance")) {
            KV_TRY(read_instance(reader, deck, parts, card, unread));
        } else if (card_is(card, "endinstance") || card_is(card, "endassembly")) {
            instance_close(reader);
        } else {
            KV_TRY(read_card(reader, card, unread));
        }
    }
    return KV_OK;
}

static void warn_of_unread(const inp_reader *reader, const kv_value *unread) {
    const char *list = NULL;
    for (size_t i = 0; i < kv_count(unread) && i < MOST_LISTED; i++) {
        list = kv_format(reader->context, "%s%s*%s", list ? list : "", list ? ", " : "",
                         kv_key(kv_item(unread, i)));
    }
    if (list) {
        kv_warn(reader->context, reader->where,
                "only nodes, elements and sets are read, and not %s", list);
    }
}

kv_status inp_read(const kv_file *file, const kv_value *where, raw_mesh *mesh) {
    kv_context *context = mesh->context;
    card_deck deck;
    KV_TRY(deck_read(file, context, &deck));
    inp_reader reader = {.mesh = mesh,
                         .context = context,
                         .where = where,
                         .instances = kv_map_create(context),
                         .set_names = {kv_map_create(context), kv_map_create(context)}};
    kv_value *unread = kv_map_create(context);
    KV_TRY(read_cards(&reader, &deck, unread));
    sets_finish(&reader);
    elements_finish(&reader);
    warn_of_unread(&reader, unread);
    return KV_OK;
}
