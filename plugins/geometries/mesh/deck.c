#include "deck.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>

enum { DEEPEST_INCLUDE = 16, MOST_INCLUDES = 1000, LONGEST_NUMBER = 100 };

typedef struct scanner {
    card_deck *deck;
    kv_context *context;
    size_t include_count;
} scanner;

/* ---- Fields ---- */

static char *trimmed(char *text) {
    text += strspn(text, " \t");
    char *end = text + strlen(text);
    while (end > text && (end[-1] == ' ' || end[-1] == '\t')) {
        end--;
    }
    *end = '\0';
    return text;
}

/* Cuts the next field off a line; NULL after the last. A comma within quotes does not end it. */
static char *next_field(char **line) {
    char *field = *line + strspn(*line, " \t");
    if (*field == '\0') {
        return NULL;
    }
    char *next = field;
    char *end = field;
    for (bool is_quoted = false; *next && (is_quoted || *next != ','); next++) {
        if (*next == '"') {
            is_quoted = !is_quoted;
        } else {
            *end++ = *next;
        }
    }
    *line = *next ? next + 1 : next;
    *end = '\0';
    return trimmed(field);
}

static char *lowered(char *text) {
    for (char *next = text; *next; next++) {
        *next = (char)tolower((unsigned char)*next);
    }
    return text;
}

static char *as_keyword(char *text) {
    char *end = text;
    for (const char *next = text; *next; next++) {
        if (*next != ' ' && *next != '\t') {
            *end++ = *next;
        }
    }
    *end = '\0';
    return lowered(text);
}

const char *deck_name(const char *written, kv_context *context) {
    return lowered(kv_format(context, "%s", written));
}

const char *card_name(const deck_card *card, const char *option, kv_context *context) {
    const char *written = kv_text(card->options, option);
    return written ? deck_name(written, context) : NULL;
}

bool card_is(const deck_card *card, const char *keyword) {
    return strcmp(card->keyword, keyword) == 0;
}

bool card_is_among(const deck_card *card, const char *const *keywords) {
    while (*keywords && !card_is(card, *keywords)) {
        keywords++;
    }
    return *keywords != NULL;
}

bool deck_is_whole(const char *field, long long *number) {
    char *end = NULL;
    *number = strtoll(field, &end, 10);
    return end != field && *end == '\0' && *number >= 0 && *number < NUMBERS_PER_INSTANCE;
}

kv_status row_whole(const deck_row *row, size_t field, kv_context *context, long long *number) {
    const char *text = field < row->count ? row->fields[field] : "";
    return deck_is_whole(text, number)
               ? KV_OK
               : reject_at(row->from, context,
                           "expected a whole number of at most 12 digits, but found '%s'", text);
}

kv_status row_real(const deck_row *row, size_t field, const char *what, kv_context *context,
                   double *number) {
    const char *text = row->fields[field];
    const size_t length = strlen(text);
    if (length < LONGEST_NUMBER) {
        char copy[LONGEST_NUMBER];
        char *exponent = strpbrk(memcpy(copy, text, length + 1), "dD"); /* Fortran's 1.d0 */
        if (exponent) {
            *exponent = 'e';
        }
        char *end = NULL;
        *number = strtod(copy, &end);
        if (*end == '\0') {
            return KV_OK;
        }
    }
    return reject_at(row->from, context, "expected %s, but found '%s'", what, text);
}

/* ---- Lines ---- */

static void read_row(const scanner *scan, char *line, origin origin) {
    if (scan->deck->count == 0) {
        return;
    }
    size_t most = 1;
    for (const char *next = line; *next; next++) {
        most += *next == ',';
    }
    deck_card *card = &scan->deck->cards[scan->deck->count - 1];
    deck_row *row = KV_APPEND(scan->context, card->rows, card->row_count);
    *row = (deck_row){KV_ARRAY(scan->context, const char *, most), 0, origin};
    for (const char *field = next_field(&line); field; field = next_field(&line)) {
        row->fields[row->count++] = field;
    }
}

static kv_value *read_options(char *line, kv_context *context) {
    kv_value *options = kv_map_create(context);
    for (char *field = next_field(&line); field; field = next_field(&line)) {
        char *value = field + strcspn(field, "=");
        if (*value) {
            *value++ = '\0';
        }
        kv_put_text(options, as_keyword(field), trimmed(value));
    }
    return options;
}

static kv_status read_lines(scanner *scan, const kv_file *file, size_t depth);

static kv_status include(scanner *scan, const deck_card *card, size_t depth) {
    kv_context *context = scan->context;
    if (depth == DEEPEST_INCLUDE || scan->include_count++ == MOST_INCLUDES) {
        return reject_at(
            card->from, context,
            "files are included more than %d deep or %d times; does one include itself?",
            DEEPEST_INCLUDE, MOST_INCLUDES);
    }
    const char *name = kv_text(card->options, "input");
    kv_file *file = KV_NEW(context, kv_file);
    if (!name || kv_file_open(kv_path_beside(card->from.file->path, name, context), context,
                              file) != KV_OK) {
        return reject_at(card->from, context, "the file to include cannot be read");
    }
    return read_lines(scan, file, depth + 1);
}

static kv_status read_card(scanner *scan, char *line, origin origin, size_t depth) {
    /* For other keywords INPUT may name a file of results. */
    static const char *const with_input[] = {"node", "element", "nset", "elset", NULL};
    char *field = next_field(&line);
    deck_card card = {.title = deck_name(field ? field : "", scan->context),
                      .options = read_options(line, scan->context),
                      .from = origin};
    card.keyword = field ? as_keyword(field) : "";
    if (card_is(&card, "include")) {
        return include(scan, &card, depth);
    }
    *KV_APPEND(scan->context, scan->deck->cards, scan->deck->count) = card;
    return kv_get(card.options, "input") && card_is_among(&card, with_input)
               ? include(scan, &card, depth)
               : KV_OK;
}

/* A keyword's line goes on after a comma at its end, if options follow. */
static bool goes_on(const char *line, const char *end) {
    const char *last = end;
    while (last > line && isspace((unsigned char)last[-1])) {
        last--;
    }
    return line[0] == '*' && line[1] != '*' && last[-1] == ',' && *end &&
           isalpha((unsigned char)end[1 + strspn(end + 1, " \t")]);
}

static kv_status read_lines(scanner *scan, const kv_file *file, size_t depth) {
    if (strlen(file->text) != file->size) {
        return kv_reject_line(file, 0, scan->context, "this is not plain text");
    }
    char *rest = memcpy(KV_ARRAY(scan->context, char, file->size + 1), file->text, file->size);
    for (size_t number = 1; *rest; number++) {
        char *line = rest + strspn(rest, " \t");
        char *end = line + strcspn(line, "\n");
        const origin origin = {file, number};
        for (; goes_on(line, end); number++) {
            *end = ' ';
            end += strcspn(end, "\n");
        }
        rest = *end ? end + 1 : end;
        *end = '\0';
        if (line[0] == '*' && line[1] != '*') {
            KV_TRY(read_card(scan, line + 1, origin, depth));
        } else if (line[0] != '*' && line[0] != '\0') {
            read_row(scan, line, origin);
        }
    }
    return KV_OK;
}

kv_status deck_read(const kv_file *file, kv_context *context, card_deck *deck) {
    *deck = (card_deck){0};
    scanner scan = {.deck = deck, .context = context};
    return read_lines(&scan, file, 0);
}
