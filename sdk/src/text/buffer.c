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

void kv_write_base64(kv_buffer *buffer, const void *bytes, size_t count) {
    static const char digits[] = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
    const unsigned char *in = bytes;
    char *out = make_room(buffer, (count + 2) / 3 * 4);
    for (size_t i = 0; i < count; i += 3, out += 4) {
        const unsigned second = i + 1 < count ? in[i + 1] : 0;
        const unsigned third = i + 2 < count ? in[i + 2] : 0;
        const unsigned group = (unsigned)in[i] << 16U | second << 8U | third;
        out[0] = digits[group >> 18U];
        out[1] = digits[group >> 12U & 63U];
        out[2] = digits[group >> 6U & 63U];
        out[3] = digits[group & 63U];
    }
    memset(out - (3 - count % 3) % 3, '=', (3 - count % 3) % 3);
}

const char *kv_written(const kv_buffer *buffer) {
    return buffer->data ? buffer->data : "";
}
