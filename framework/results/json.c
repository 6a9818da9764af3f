#include "results/json.h"

#include "core/text.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static void add_string(text_buffer *out, const char *text) {
    text_append(out, "\"");
    for (; *text; text++) {
        if (*text == '"' || *text == '\\') {
            text_add(out, "\\%c", *text);
        } else if ((unsigned char)*text < ' ') {
            text_add(out, "\\u%04x", (unsigned)*text);
        } else {
            text_append_bytes(out, text, 1);
        }
    }
    text_append(out, "\"");
}

static void add_number(text_buffer *out, double number) {
    if (!isfinite(number) || number == 0) {
        text_append(out, number == 0 ? "0" : "null");
        return;
    }
    /* Fifteen digits give back what the user typed, and seventeen any number at all. Trying the
     * short form pays only for a number that is close to a short decimal. */
    char digits[32];
    const double micros = number * 1e6;
    const bool looks_typed = fabs(micros - round(micros)) < 1e-3;
    (void)snprintf(digits, sizeof digits, looks_typed ? "%.15g" : "%.17g", number);
    if (looks_typed && strtod(digits, NULL) != number) {
        (void)snprintf(digits, sizeof digits, "%.17g", number);
    }
    text_append(out, digits);
}

static void add_value(text_buffer *out, const kv_value *value, int indent);

static void add_container(text_buffer *out, const kv_value *container, int indent) {
    const bool is_map = container->kind == KV_MAP;
    const bool on_one_line = container->count == 0 || (!is_map && container->items[0]->count == 0);
    text_append(out, is_map ? "{" : "[");
    for (size_t i = 0; i < container->count; i++) {
        if (on_one_line) {
            text_append(out, i > 0 ? ", " : "");
        } else {
            text_add(out, "%s\n%*s", i > 0 ? "," : "", indent + 2, "");
        }
        if (is_map) {
            add_string(out, container->items[i]->key);
            text_append(out, ": ");
        }
        add_value(out, container->items[i], indent + 2);
    }
    if (!on_one_line) {
        text_add(out, "\n%*s", indent, "");
    }
    text_append(out, is_map ? "}" : "]");
}

static void add_value(text_buffer *out, const kv_value *value, int indent) {
    switch (value->kind) {
    case KV_NULL:
        text_append(out, "null");
        break;
    case KV_NUMBER:
        add_number(out, kv_as_number(value));
        break;
    case KV_FLAG:
        text_append(out, value->flag ? "true" : "false");
        break;
    case KV_TEXT:
        add_string(out, value->text);
        break;
    default:
        add_container(out, value, indent);
    }
}

const char *json_text(const kv_value *value, kv_context *context) {
    text_buffer out = {.context = context};
    add_value(&out, value, 0);
    text_append(&out, "\n");
    return text_of(&out);
}
