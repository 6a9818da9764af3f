/* *ELEMENT. A surface element of any family is taken for a shell, and a line marks an edge. */
#include "inp.h"

#include <ctype.h>
#include <string.h>
#include <strings.h>

typedef struct element_family {
    const char *letters; /* that its types start with */
    int dimension;
    const char *nature; /* or NULL: what they are, if a shell behaves otherwise */
} element_family;

static const element_family families[] = {
    {"stri", SURFACE, NULL},
    {"s", SURFACE, NULL},
    {"ds", SURFACE, NULL},
    {"cps", SURFACE, NULL},
    {"cpeg", SURFACE, "are in generalised plane strain, but are read as shells, in plane stress"},
    {"cpe", SURFACE, "are in plane strain, but are read as shells, in plane stress"},
    {"m3d", SURFACE, "are membranes, but are read as shells, which also carry bending"},
    {"sfm3d", SURFACE, "have no stiffness, but are read as shells"},
    {"r3d", SURFACE, "are rigid, but are read as shells, which deform"},
    {"t3d", 1, NULL},
    {"t2d", 1, NULL},
    {"b2", 1, NULL},
    {"b3", 1, NULL}};

static bool starts_with(const char *text, const char *start) {
    return strncasecmp(text, start, strlen(start)) == 0;
}

/* The digit after the family's letters tells the nodes; for a beam it is the order. */
static size_t count_nodes(const element_family *family, const char *type) {
    if (!starts_with(type, family->letters)) {
        return 0;
    }
    const char digit = type[strlen(family->letters)];
    if (family->dimension == 1) {
        return digit == (type[0] == 'b' ? '2' : '3') ? 3 : 2;
    }
    return digit && strchr("34689", digit) ? (size_t)(digit - '0') : 0;
}

static kv_status reject_type(const inp_reader *reader, const deck_card *card, const char *type) {
    const char *reason = "are neither shells nor edges";
    if (strstr(type, "ax")) {
        reason = "are axisymmetric: they are the cross-section of a body of revolution, and no "
                 "flat shell; describe its wall with the geometry 'meridian'";
    } else if (strstr(type, "c3d") || starts_with(type, "sc") || starts_with(type, "css")) {
        reason = "are solids; mesh the middle surface instead";
    } else if (starts_with(type, "shear")) {
        reason = "are shear panels, which carry no normal forces, and so are no shells";
    } else if (starts_with(type, "r2d") || starts_with(type, "rb")) {
        reason = "are rigid links, which a mesh of shells cannot have";
    }
    return reject_at(card->from, reader->context, "elements of the type '%s' %s", type, reason);
}

/* Gmsh calls every curve a truss, and a quadrilateral of 9 nodes a membrane, whatever they are for.
 * It puts them into sets such as Line3 and Surface1. */
static bool is_from_gmsh(const deck_card *card) {
    const char *type = kv_text(card->options, "type");
    const char *set = kv_text(card->options, "elset");
    const char *start = starts_with(type, "t3d") ? "line" : "surface";
    return (starts_with(type, "t3d") || starts_with(type, "m3d9")) && set &&
           starts_with(set, start) && isdigit((unsigned char)set[strlen(start)]);
}

static void add_element(inp_reader *reader, const deck_card *card, raw_element element) {
    raw_mesh *mesh = reader->mesh;
    if (element.dimension == 1 && element.node_count == 3) {
        const long long middle = element.nodes[1];
        element.nodes[1] = element.nodes[2];
        element.nodes[2] = middle;
    }
    index_add(&reader->element_index, element.number, mesh->element_count, reader->context);
    *KV_APPEND(reader->context, mesh->elements, mesh->element_count) = element;
    reader->element_cards = kv_grow(reader->context, reader->element_cards, mesh->element_count,
                                    sizeof *reader->element_cards);
    reader->element_cards[mesh->element_count - 1] = card;
}

/* An element may span rows, so this moves `*next` past those that it takes. */
static kv_status read_element(const inp_reader *reader, const deck_card *card, const char *type,
                              size_t *next, raw_element *element) {
    const deck_row *row = &card->rows[(*next)++];
    long long number = 0;
    KV_TRY(row_whole(row, 0, reader->context, &number));
    element->number = number_in(reader->instance, number);
    element->from = row->from;
    size_t field = 1;
    for (size_t i = 0; i < element->node_count; i++, field++) {
        if (field == row->count && *next == card->row_count) {
            return reject_at(element->from, reader->context,
                             "element %lld is cut short: the type '%s' has %zu nodes", number, type,
                             element->node_count);
        }
        if (field == row->count) {
            row = &card->rows[(*next)++];
            field = 0;
        }
        if (!instance_number(reader, reader->instance, row->fields[field], &element->nodes[i])) {
            return reject_at(row->from, reader->context, "expected a whole number, but found '%s'",
                             row->fields[field]);
        }
    }
    /* A beam may name one more node, which turns its section. */
    return element->dimension == SURFACE && field < row->count
               ? reject_at(row->from, reader->context,
                           "element %lld has too many nodes for the type '%s'", number, type)
               : KV_OK;
}

static const element_family *family_of(const char *type) {
    for (size_t i = 0; i < KV_LENGTH(families); i++) {
        if (count_nodes(&families[i], type) > 0) {
            return &families[i];
        }
    }
    return NULL;
}

kv_status elements_read(inp_reader *reader, const deck_card *card) {
    const char *type = card_name(card, "type", reader->context);
    if (!type) {
        return reject_at(card->from, reader->context, "these elements have no type");
    }
    const element_family *family = family_of(type);
    if (!family) {
        return reject_type(reader, card, type);
    }
    if (family->nature && card->row_count > 0 && !is_from_gmsh(card)) {
        kv_warn(reader->context, reader->where, "elements of the type '%s' %s", type,
                family->nature);
    }
    const size_t set = set_open(reader, card, "elset");
    for (size_t next = 0; next < card->row_count;) {
        raw_element element = {.dimension = family->dimension,
                               .node_count = count_nodes(family, type)};
        KV_TRY(read_element(reader, card, type, &next, &element));
        add_element(reader, card, element);
        set_add(reader, set, element.number);
    }
    return KV_OK;
}

/* ---- Beams and trusses that are more than the marks of edges ---- */

/* By raw element: whether the file gives it a section. */
static bool *find_with_section(const inp_reader *reader) {
    bool *has_section = KV_ARRAY(reader->context, bool, reader->mesh->element_count);
    for (size_t i = 0; i < reader->section_count; i++) {
        const raw_group *set = &reader->mesh->groups[reader->section_sets[i]];
        for (size_t k = 0; k < set->count; k++) {
            const size_t place = index_find(&reader->element_index, set->members[k]);
            if (place != KV_NONE) {
                has_section[place] = true;
            }
        }
    }
    return has_section;
}

static number_index find_shell_nodes(const raw_mesh *mesh) {
    number_index nodes = {0};
    for (size_t i = 0; i < mesh->element_count; i++) {
        const raw_element *element = &mesh->elements[i];
        for (size_t k = 0; element->dimension == SURFACE && k < element->node_count; k++) {
            index_add(&nodes, element->nodes[k], 0, mesh->context);
        }
    }
    return nodes;
}

static void warn_of_dropped_lines(const inp_reader *reader) {
    const raw_mesh *mesh = reader->mesh;
    const bool *has_section = find_with_section(reader);
    const number_index shell_nodes = find_shell_nodes(mesh);
    kv_value *told = kv_map_create(reader->context);
    for (size_t i = 0; shell_nodes.count > 0 && i < mesh->element_count; i++) {
        const raw_element *line = &mesh->elements[i];
        const deck_card *card = reader->element_cards[i];
        if (line->dimension != 1 || kv_get(told, kv_text(card->options, "type"))) {
            continue;
        }
        const bool stands_off = index_find(&shell_nodes, line->nodes[0]) == KV_NONE ||
                                index_find(&shell_nodes, line->nodes[1]) == KV_NONE;
        if (has_section[i] || (stands_off && !is_from_gmsh(card))) {
            const char *type = card_name(card, "type", reader->context);
            kv_put_flag(told, kv_text(card->options, "type"), true);
            kv_warn(reader->context, reader->where,
                    "the %s of the type '%s', such as element %s, %s, but are left out and carry "
                    "nothing; mesh them as shells",
                    type[0] == 'b' ? "beams" : "trusses", type, raw_label(mesh, line->number),
                    has_section[i] ? "have a section" : "stand off the shell");
        }
    }
}

void elements_finish(const inp_reader *reader) {
    for (size_t i = 0; i < reader->mesh->element_count; i++) {
        raw_element *element = &reader->mesh->elements[i];
        for (size_t k = 0; k < element->node_count; k++) {
            element->nodes[k] = instance_fallback(reader, &reader->node_index, element->nodes[k]);
        }
    }
    warn_of_dropped_lines(reader);
}
