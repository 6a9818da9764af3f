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

void kv_write_escaped(kv_buffer *buffer, const char *text) {
    for (; *text; text++) {
        const bool is_control = (unsigned char)*text < ' ' && *text != '\n' && *text != '\t';
        if (strchr("<>&\"'", *text)) {
            kv_print(buffer, "&#%d;", *text);
        } else if (*text != '\r') {
            kv_write_bytes(buffer, is_control ? " " : text, 1);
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
