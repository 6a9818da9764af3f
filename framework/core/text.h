/* Building text, and suggesting the name that a user probably meant. */
#ifndef FRAMEWORK_CORE_TEXT_H
#define FRAMEWORK_CORE_TEXT_H

#include <kevalas/value.h>

/* Start one with {.context = context}. */
typedef struct text_buffer {
    kv_context *context;
    char *data;
    size_t length;
} text_buffer;

void text_append_bytes(text_buffer *buffer, const char *bytes, size_t count);
void text_append(text_buffer *buffer, const char *text);
void text_add(text_buffer *buffer, const char *format, ...) KV_PRINTF(2, 3);
const char *text_of(const text_buffer *buffer);

/* A list of distinct names. Start one with {.context = context}. */
typedef struct name_list {
    kv_context *context;
    const char **names;
    size_t count;
} name_list;

bool names_hold(const name_list *list, const char *name); /* the list may be NULL */
void names_add(name_list *list, const char *name);
name_list names_of_keys(const kv_value *map, kv_context *context);
const char *names_join(const name_list *list);

/* The end of a message about a name that is not in the list: "; did you mean 'x'?" when one is
 * close, and otherwise what there is to choose from. */
const char *suggest(const name_list *list, const char *wrong);

bool same_text(const char *a, const char *b); /* either may be NULL */

#endif
