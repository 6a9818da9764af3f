/* The syntax of an Abaqus or CalculiX file: a list of cards, each a keyword with its options and
 * its rows of data. Comments are gone, and included files are in place. */
#ifndef MESH_DECK_H
#define MESH_DECK_H

#include "raw.h"

/* Fields have no quotes, and no blanks round them. */
typedef struct deck_row {
    const char **fields;
    size_t count;
    origin from;
} deck_row;

typedef struct deck_card {
    const char *keyword;     /* in lower case and without blanks: "shellsection" */
    const char *title;       /* for messages: "shell section" */
    const kv_value *options; /* texts as written, under keys in the form of `keyword` */
    deck_row *rows;
    size_t row_count;
    origin from;
} deck_card;

typedef struct card_deck {
    deck_card *cards;
    size_t count;
} card_deck;

kv_status deck_read(const kv_file *file, kv_context *context, card_deck *deck);

bool card_is(const deck_card *card, const char *keyword);

/* The list ends with NULL. */
bool card_is_among(const deck_card *card, const char *const *keywords);

/* Names ignore case, so these give a copy in lower case; the second gives NULL without the option.
 */
const char *deck_name(const char *written, kv_context *context);
const char *card_name(const deck_card *card, const char *option, kv_context *context);

/* Whether a field is a number that a node or an element may have. */
bool deck_is_whole(const char *field, long long *number);

kv_status row_whole(const deck_row *row, size_t field, kv_context *context, long long *number);

/* A blank field is 0. `what` is for the error: "a coordinate". */
kv_status row_real(const deck_row *row, size_t field, const char *what, kv_context *context,
                   double *number);

#endif
