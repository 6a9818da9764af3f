/* From the cards of a deck to its nodes, elements and sets. A part is read once for each instance
 * of it, whose numbers and names are its own: see NUMBERS_PER_INSTANCE. */
#ifndef MESH_INP_H
#define MESH_INP_H

#include "deck.h"

/* Of an instance: x -> turn x + shift. */
typedef struct placement {
    double turn[3][3];
    double shift[3];
} placement;

typedef struct set_member {
    long long number;
    bool is_generated; /* so it need not exist */
} set_member;

/* A raw group's members, until all nodes and elements are known. */
typedef struct open_set {
    set_member *members;
    size_t count;
} open_set;

typedef struct inp_reader {
    raw_mesh *mesh;
    kv_context *context;
    const kv_value *where; /* for warnings */

    kv_value *instances; /* name -> number, from 1 */
    size_t instance;     /* the one being read, or 0 */
    placement placement;

    number_index node_index;
    number_index element_index;
    const deck_card **element_cards; /* by raw element */
    bool has_moved_node;

    kv_value *set_names[2]; /* of elements and of nodes: full name -> raw group */
    open_set *sets;         /* by raw group */
    size_t expanded_count;  /* of the members that ranges and other sets gave */
    size_t *section_sets;   /* that have a section in the file */
    size_t section_count;
} inp_reader;

static inline long long number_in(size_t instance, long long number) {
    return (long long)instance * NUMBERS_PER_INSTANCE + number;
}

/* ---- inp_instances.c ---- */

/* What follows belongs to a new instance, which the rows of `card` move and then turn. */
kv_status instance_open(inp_reader *reader, const deck_card *card);
void instance_close(inp_reader *reader);
void instance_place(const inp_reader *reader, double position[3]);

/* Reads "12", which is that instance's, or "Tube-1.12". */
bool instance_number(const inp_reader *reader, size_t instance, const char *field,
                     long long *number);

/* A number that the assembly lacks means that of its instance, if it has just one. */
long long instance_fallback(const inp_reader *reader, const number_index *index, long long number);

/* ---- inp_sets.c ---- */

/* The set that an option of a card names, which is made if it is new; KV_NONE without it. */
size_t set_open(inp_reader *reader, const deck_card *card, const char *option);

/* Does nothing for KV_NONE. */
void set_add(const inp_reader *reader, size_t set, long long number);

/* An earlier set, as it is called within an instance or, for 0, the assembly; or KV_NONE. */
size_t set_find(const inp_reader *reader, size_t instance, bool holds_nodes, const char *written);

kv_status set_read(inp_reader *reader, const deck_card *card);

/* Gives the raw groups their members. */
void sets_finish(const inp_reader *reader);

/* ---- inp_elements.c ---- */

kv_status elements_read(inp_reader *reader, const deck_card *card);

/* Once the sets are finished. Warns of the elements that are not taken for what they are. */
void elements_finish(const inp_reader *reader);

#endif
