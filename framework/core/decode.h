/* Text as people's programs save it, made plain. */
#ifndef FRAMEWORK_CORE_DECODE_H
#define FRAMEWORK_CORE_DECODE_H

#include <kevalas/buffer.h>

#include <stdint.h>

/* Gives UTF-8 without a byte-order mark, with lines that end in a line feed, with plain spaces for
 * unusual ones, and without characters that have no width. It takes UTF-8, UTF-16 and UTF-32, and
 * bytes that are none of those as Windows-1252. Binary data stays as it is. With `is_data` a minus
 * sign that starts a number becomes a hyphen too. */
kv_buffer text_decode(const char *bytes, size_t size, bool is_data, kv_context *context);

/* Nothing in a file tells one code page from another. Gives the first line on which, outside a
 * comment, Windows-1252 is a mere guess; or 0. */
size_t text_find_doubtful_line(const char *bytes, size_t size);

/* Of a character whose length kv_character_length has given. */
uint32_t utf8_code(const char *text, size_t length);

#endif
