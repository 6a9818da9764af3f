/* Building text, or the bytes of a file. */
#ifndef KEVALAS_BUFFER_H
#define KEVALAS_BUFFER_H

#include <kevalas/value.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Start one with {.context = context}. Its bytes are always followed by a NUL. */
typedef struct kv_buffer {
    kv_context *context;
    char *data;
    size_t length;
} kv_buffer;

void kv_write_bytes(kv_buffer *buffer, const void *bytes, size_t count);
void kv_write(kv_buffer *buffer, const char *text);
void kv_print(kv_buffer *buffer, const char *format, ...) KV_PRINTF(2, 3);

/* A finite number, with enough digits to read it back exactly, and few if it was typed. */
void kv_write_number(kv_buffer *buffer, double number);

/* The bytes of the UTF-8 character that starts a text, of which `size` may be read; 0 if it is
 * none. */
size_t kv_character_length(const char *text, size_t size);

/* Writes that character, or a stand-in for a byte that is none, and gives how many bytes it took.
 */
size_t kv_write_character(kv_buffer *buffer, const char *text);

/* Text for XML or HTML, within an element or a quoted attribute. */
void kv_write_escaped(kv_buffer *buffer, const char *text);

void kv_write_base64(kv_buffer *buffer, const void *bytes, size_t count);

/* Never NULL. */
const char *kv_written(const kv_buffer *buffer);

/* For a sentence: five digits, and the unit that a parameter's model has for the dimension. */
const char *kv_quantity_text(const kv_value *parameter, double number, const char *dimension,
                             kv_context *context);

/* Numbers that are not finite become null. Markup is escaped, so it can stand in a web page. */
const char *kv_json(const kv_value *value, kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
