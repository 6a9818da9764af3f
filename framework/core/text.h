/* Lists of names, and suggesting the one that a user probably meant. */
#ifndef FRAMEWORK_CORE_TEXT_H
#define FRAMEWORK_CORE_TEXT_H

#include <kevalas/buffer.h>

#include <stdint.h>

/* A list of distinct names. Start one with {.context = context}. */
typedef struct name_list {
    kv_context *context;
    const char **names;
    size_t count;
} name_list;

bool names_hold(const name_list *list, const char *name); /* the list may be NULL */
const char *names_find_keyword(const name_list *list, const char *keyword); /* or NULL */
void names_add(name_list *list, const char *name);
name_list names_of_keys(const kv_value *map, kv_context *context);
const char *names_join(const name_list *list);

/* For arrays of names that end with NULL, as a geometry's do. */
size_t count_names(const char *const *names);
size_t index_among(const char *const *names, const char *name); /* or KV_NONE */
bool is_among(const char *const *names, const char *name);

/* The end of a message about a name that is not in the list: "; did you mean 'x'?" when one is
 * close, and otherwise what there is to choose from. */
const char *suggest(const name_list *list, const char *wrong);

/* FNV-1a. Start from 0, or go on from an earlier result. */
uint64_t hash_bytes(uint64_t hash, const void *bytes, size_t count);
uint64_t hash_text(uint64_t hash, const char *text); /* which may be NULL */

bool same_text(const char *a, const char *b); /* either may be NULL */

/* Keywords are the format's and the plugins' words, whose letter case does not matter. That of the
 * user's own names does. */
bool same_keyword(const char *a, const char *b);
const kv_value *keyword_get(const kv_value *map, const char *key);
char *lower_case(const char *text, kv_context *context);

/* For a terminal, which would obey control characters: each becomes '?', but for line feeds and
 * tabs. Gives the text. */
char *text_disarm(char *text);

/* From 1; NULL if there is no such line. */
const char *text_find_line(const char *text, size_t line);

#endif
