/* Names, numbers and values as plain text, for labels and tables. */
#include "page.h"
#include "ranges.h"

#include <kevalas/varying.h>

#include <ctype.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

static void add_step(kv_buffer *out, const char *step, size_t length) {
    if (length > 0 && strspn(step, "0123456789") >= length && out->length > 0) {
        out->length -= out->data[out->length - 1] == 's' && strncmp(out->data, "loads,", 6) != 0;
        kv_print(out, " %lu", strtoul(step, NULL, 10) + 1);
        return;
    }
    kv_write(out, out->length > 0 ? ", " : "");
    for (size_t i = 0; i < length; i++) {
        kv_write_bytes(out, step[i] == '_' ? " " : &step[i], 1);
    }
}

const char *label_of_path(const char *path, kv_context *context) {
    kv_buffer out = {.context = context};
    for (const char *step = path; *step;) {
        const size_t length = strcspn(step, ".");
        if (step == path || (strcmp(step, "shape") != 0 && strcmp(step, "state") != 0)) {
            add_step(&out, step, length);
        }
        step += length + (step[length] == '.');
    }
    /* Short words are symbols, whose case matters. */
    if (out.data && strcspn(path, ".") > 2 && strcmp(path, "rot") != 0) {
        out.data[0] = (char)toupper((unsigned char)out.data[0]);
    }
    return kv_written(&out);
}

/* With raised powers, and dots for products. */
static const char *typeset(const char *text, kv_context *context) {
    static const char *const raised[] = {"\xC2\xB2", "\xC2\xB3", "\xE2\x81\xB4"};
    kv_buffer out = {.context = context};
    for (; *text; text++) {
        if (text[0] == '^' && text[1] >= '2' && text[1] <= '4') {
            kv_write(&out, raised[*++text - '2']);
        } else if (*text == '*') {
            kv_write(&out, "\xC2\xB7");
        } else {
            kv_write_bytes(&out, text, 1);
        }
    }
    return kv_written(&out);
}

const char *label_with_unit(const page *page, const char *name, const char *dimension) {
    const char *unit =
        typeset(kv_unit_symbol(page->run->model, dimension, page->context), page->context);
    return unit[0] ? kv_format(page->context, "%s (%s)", name, unit) : name;
}

const char *label_of_number(const page *page, double number, const char *dimension) {
    return isnan(number)
               ? ""
               : typeset(kv_quantity_text(page->run->model, number, dimension, page->context),
                         page->context);
}

const char *label_of_coordinate(const page *page, double coordinate, const char *dimension) {
    const double lost_digits = ceil(log10(fabs(coordinate) / page->extent));
    if (!(lost_digits > 1 && lost_digits < 13)) {
        return label_of_number(page, coordinate, dimension);
    }
    const char *unit = kv_unit_symbol(page->run->model, dimension, page->context);
    return kv_format(page->context, "%.*g%s%s", 5 + (int)lost_digits, coordinate, *unit ? " " : "",
                     unit);
}

const char *label_of_bound(const page *page, double bound, bool is_upper) {
    const double unit = bound != 0 ? pow(10, floor(log10(fabs(bound))) - 6) : 1;
    return kv_format(page->context, "%.7g", (is_upper ? ceil : floor)(bound / unit) * unit);
}

const char *label_of_range(const page *page, double low, double high, const char *dimension) {
    const double noise = 1e-8 * fmax(fabs(low), fabs(high));
    if (high - low <= noise) {
        return kv_format(page->context, "%s throughout", label_of_number(page, high, dimension));
    }
    return kv_format(page->context, "From %s to %s",
                     label_of_number(page, fabs(low) > noise ? low : 0, NULL),
                     label_of_number(page, fabs(high) > noise ? high : 0, dimension));
}

const char *label_of_value(const page *page, const kv_value *value) {
    if (kv_kind(value) == KV_NUMBER) {
        return kv_varies(value) ? kv_as_text(value)
                                : label_of_number(page, kv_as_number(value), kv_dimension(value));
    }
    if (is_range(value)) {
        return kv_format(page->context, "%s (%s) to %s (%s)",
                         label_of_value(page, kv_get(value, "min")),
                         label_of_value(page, kv_get(value, "min_under")),
                         label_of_value(page, kv_get(value, "max")),
                         label_of_value(page, kv_get(value, "max_under")));
    }
    if (kv_kind(value) == KV_FLAG) {
        return kv_as_flag(value) ? "true" : "false";
    }
    if (kv_as_text(value)) {
        return kv_as_text(value);
    }
    if (kv_kind(value) == KV_MAP && kv_count(value) == 0 && !kv_as_instance(value)) {
        return "none";
    }
    kv_buffer out = {.context = page->context};
    if (kv_as_instance(value)) {
        kv_print(&out, "%s%s", kv_instance_type(kv_as_instance(value)),
                 kv_count(value) > 0 ? ": " : "");
    }
    for (size_t i = 0; i < kv_count(value); i++) {
        const kv_value *item = kv_item(value, i);
        const bool is_group = kv_count(item) > 1;
        const char *separator = !kv_key(item) && is_group ? "; " : ", ";
        kv_write(&out, i > 0 ? separator : "");
        if (kv_key(item)) {
            kv_print(&out, is_group ? "%s (%s)" : "%s %s", kv_key(item),
                     label_of_value(page, item));
        } else {
            kv_write(&out, label_of_value(page, item));
        }
    }
    return kv_written(&out);
}

void write_element(kv_buffer *out, const char *tag, const char *text) {
    kv_print(out, "<%s>", tag);
    kv_write_escaped(out, text ? text : "");
    kv_print(out, "</%.*s>", (int)strcspn(tag, " "), tag);
}

bool is_worth_drawing(const char *name, const kv_value *values) {
    static const char *const hidden[] = {"position",
                                         "normal",
                                         "unloading",
                                         "theory_ratio",
                                         "weakest_ply",
                                         "fibre_ply",
                                         "hinge_rotation",
                                         "tresca_stress",
                                         "max_principal_stress",
                                         "min_principal_stress"};
    for (size_t i = 0; i < KV_LENGTH(hidden); i++) {
        if (strcmp(name, hidden[i]) == 0) {
            return false;
        }
    }
    for (size_t i = 0; i < kv_count(values); i++) {
        if (kv_as_numbers(values) ? fabs(kv_number_at(values, i)) > 0
                                  : is_worth_drawing(name, kv_item(values, i))) {
            return true;
        }
    }
    return false;
}
