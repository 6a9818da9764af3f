#include <kevalas/buffer.h>

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static char *make_room(kv_buffer *buffer, size_t count) {
    buffer->data = kv_grow(buffer->context, buffer->data, buffer->length + count + 1, 1);
    buffer->length += count;
    buffer->data[buffer->length] = '\0';
    return buffer->data + buffer->length - count;
}

void kv_write_bytes(kv_buffer *buffer, const void *bytes, size_t count) {
    memcpy(make_room(buffer, count), bytes, count);
}

void kv_write(kv_buffer *buffer, const char *text) {
    kv_write_bytes(buffer, text, strlen(text));
}

void kv_print(kv_buffer *buffer, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(NULL, 0, format, arguments);
    va_end(arguments);
    if (length > 0) {
        char *room = make_room(buffer, (size_t)length);
        va_start(arguments, format);
        (void)vsnprintf(room, (size_t)length + 1, format, arguments);
        va_end(arguments);
    }
}

size_t kv_character_length(const char *text, size_t size) {
    const unsigned char *bytes = (const unsigned char *)text;
    const unsigned first = bytes[0];
    const size_t length = first < 0x80   ? 1
                          : first < 0xC2 ? 0
                          : first < 0xE0 ? 2
                          : first < 0xF0 ? 3
                          : first < 0xF5 ? 4
                                         : 0;
    /* The second byte rules out long forms of short characters, surrogates and what is too large.
     */
    const unsigned lowest = first == 0xE0 ? 0xA0 : first == 0xF0 ? 0x90 : 0x80;
    const unsigned highest = first == 0xED ? 0x9F : first == 0xF4 ? 0x8F : 0xBF;
    for (size_t i = 1; i < length; i++) {
        if (i >= size || bytes[i] < (i == 1 ? lowest : 0x80) ||
            bytes[i] > (i == 1 ? highest : 0xBF)) {
            return 0;
        }
    }
    return length;
}

size_t kv_write_character(kv_buffer *buffer, const char *text) {
    const size_t length = kv_character_length(text, 4);
    const bool is_allowed = length > 0 && strncmp(text, "\xEF\xBF\xBE", 3) != 0 &&
                            strncmp(text, "\xEF\xBF\xBF", 3) != 0;
    kv_write_bytes(buffer, is_allowed ? text : "\xEF\xBF\xBD", is_allowed ? length : 3);
    return length > 0 ? length : 1;
}

void kv_write_escaped(kv_buffer *buffer, const char *text) {
    while (*text) {
        if (strchr("<>&\"'", *text)) {
            kv_print(buffer, "&#%d;", *text++);
        } else if ((unsigned char)*text < ' ' && *text != '\n' && *text != '\t') {
            kv_write(buffer, " ");
            text++;
        } else {
            text += kv_write_character(buffer, text);
        }
    }
}

static inline void encode_three(const unsigned char *in, char *out) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const unsigned group = (unsigned)in[0] << 16U | (unsigned)in[1] << 8U | in[2];
    const char four[4] = {digits[group >> 18U], digits[group >> 12U & 63U],
                          digits[group >> 6U & 63U], digits[group & 63U]};
    memcpy(out, four, sizeof four);
}

void kv_write_base64(kv_buffer *buffer, const void *bytes, size_t count) {
    const unsigned char *in = bytes;
    char *out = make_room(buffer, (count + 2) / 3 * 4);
    for (; count >= 3; count -= 3, in += 3, out += 4) {
        encode_three(in, out);
    }
    if (count > 0) {
        unsigned char rest[3] = {0};
        encode_three(memcpy(rest, in, count), out);
        memset(&out[count + 1], '=', 3 - count);
    }
}

const char *kv_written(const kv_buffer *buffer) {
    return buffer->data ? buffer->data : "";
}
