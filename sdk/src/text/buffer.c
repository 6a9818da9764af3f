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

const char *kv_written(const kv_buffer *buffer) {
    return buffer->data ? buffer->data : "";
}
