/* Text as people's programs save it, made plain. */
#ifndef FRAMEWORK_CORE_DECODE_H
#define FRAMEWORK_CORE_DECODE_H

#include <kevalas/buffer.h>

/* Gives UTF-8 without a byte-order mark, with lines that end in a line feed, with plain spaces for
 * unusual ones, and without characters that have no width. It takes UTF-8, UTF-16 and UTF-32, and
 * bytes that are none of those as Windows-1252. Binary data stays as it is. With `is_data` a minus
 * sign that starts a number becomes a hyphen too. */
kv_buffer text_decode(const char *bytes, size_t size, bool is_data, kv_context *context);

#endif
