#include <kevalas/buffer.h>

#include <math.h>
#include <string.h>

/* Long texts are made of these, and are copied in one piece. */
static const char base64_letters[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static void write_string(kv_buffer *out, const char *text) {
    kv_write(out, "\"");
    while (*text) {
        const size_t plain = strspn(text, base64_letters);
        kv_write_bytes(out, text, plain);
        text += plain;
        if (*text == '"' || *text == '\\') {
            kv_print(out, "\\%c", *text++);
        } else if (*text && ((unsigned char)*text < ' ' || *text == '<')) {
            kv_print(out, "\\u%04x", (unsigned)*text++);
        } else if (*text) {
            text += kv_write_character(out, text);
        }
    }
    kv_write(out, "\"");
}

static void write_number(kv_buffer *out, double number) {
    if (isfinite(number)) {
        kv_write_number(out, number);
    } else {
        kv_write(out, "null");
    }
}

static void write_numbers(kv_buffer *out, const double *numbers, size_t count) {
    for (size_t i = 0; i < count; i++) {
        kv_write(out, i > 0 ? ", " : "[");
        write_number(out, numbers[i]);
    }
    kv_write(out, "]");
}

static void write_value(kv_buffer *out, const kv_value *value, int indent);

static void write_container(kv_buffer *out, const kv_value *container, int indent) {
    const size_t count = kv_count(container);
    const bool is_map = kv_kind(container) == KV_MAP;
    const bool on_one_line = count == 0 || (!is_map && kv_count(kv_item(container, 0)) == 0);
    kv_write(out, is_map ? "{" : "[");
    for (size_t i = 0; i < count; i++) {
        if (on_one_line) {
            kv_write(out, i > 0 ? ", " : "");
        } else {
            kv_print(out, "%s\n%*s", i > 0 ? "," : "", indent + 2, "");
        }
        if (is_map) {
            write_string(out, kv_key(kv_item(container, i)));
            kv_write(out, ": ");
        }
        write_value(out, kv_item(container, i), indent + 2);
    }
    if (!on_one_line) {
        kv_print(out, "\n%*s", indent, "");
    }
    kv_write(out, is_map ? "}" : "]");
}

static void write_value(kv_buffer *out, const kv_value *value, int indent) {
    if (kv_as_numbers(value)) {
        write_numbers(out, kv_as_numbers(value), kv_count(value));
        return;
    }
    switch (kv_kind(value)) {
    case KV_NULL:
        kv_write(out, "null");
        break;
    case KV_NUMBER:
        write_number(out, kv_as_number(value));
        break;
    case KV_FLAG:
        kv_write(out, kv_as_flag(value) ? "true" : "false");
        break;
    case KV_TEXT:
        write_string(out, kv_as_text(value));
        break;
    default:
        write_container(out, value, indent);
    }
}

const char *kv_json(const kv_value *value, kv_context *context) {
    kv_buffer out = {.context = context};
    write_value(&out, value, 0);
    kv_write(&out, "\n");
    return kv_written(&out);
}
