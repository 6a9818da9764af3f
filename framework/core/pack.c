#include "core/pack.h"

#include "core/context.h"

#include <string.h>

typedef struct packed {
    kv_value_kind kind;
    bool flag;
    bool detail;
    bool has_numbers;
    double number;
    size_t count;
    size_t sizes[3]; /* of the key, the text and the dimension, with their ends; 0 for none */
} packed;

static const char *copy_or_null(kv_context *context, const char *text) {
    return text ? copy_text(context, text) : NULL;
}

void value_copy_items(const kv_value *from, bool with_details, kv_value *into) {
    kv_context *context = into->context;
    if (from->drawn && with_details) {
        value_copy_items(from->drawn, true, kv_put_drawn(into));
    }
    if (from->numbers) {
        into->numbers = memcpy(KV_ARRAY(context, double, from->count), from->numbers,
                               from->count * sizeof(double));
        into->count = from->count;
        return;
    }
    for (size_t i = 0; i < from->count; i++) {
        const kv_value *item = from->items[i];
        /* A table of rows is the whole point of the analysis that has one. */
        if (item->detail && !with_details && (!item->key || strcmp(item->key, "rows") != 0)) {
            continue;
        }
        kv_value *copy = value_create(context, item->kind);
        copy->flag = item->flag;
        copy->detail = item->detail;
        copy->quantity = item->quantity;
        copy->text = copy_or_null(context, item->text);
        copy->dimension_name = copy_or_null(context, item->dimension_name);
        value_attach(into, copy_or_null(context, item->key), copy);
        value_copy_items(item, with_details, copy);
    }
}

void value_pack(const kv_value *value, FILE *file) {
    const char *texts[] = {value->key, value->text, value->dimension_name};
    packed head;
    memset(&head, 0, sizeof head); /* its padding is written too */
    head.kind = value->kind;
    head.flag = value->flag;
    head.detail = value->detail;
    head.has_numbers = value->numbers != NULL;
    head.number = value->quantity.number;
    head.count = value->count;
    for (size_t i = 0; i < KV_LENGTH(texts); i++) {
        head.sizes[i] = texts[i] ? strlen(texts[i]) + 1 : 0;
    }
    (void)fwrite(&head, sizeof head, 1, file);
    for (size_t i = 0; i < KV_LENGTH(texts); i++) {
        if (texts[i]) {
            (void)fwrite(texts[i], head.sizes[i], 1, file);
        }
    }
    if (value->numbers) {
        (void)fwrite(value->numbers, sizeof(double), value->count, file);
        return;
    }
    for (size_t i = 0; i < value->count; i++) {
        value_pack(value->items[i], file);
    }
}

kv_value *value_unpack(FILE *file, kv_context *context) {
    packed head;
    if (fread(&head, sizeof head, 1, file) != 1) {
        return NULL;
    }
    kv_value *value = value_create(context, head.kind);
    const char **texts[] = {&value->key, &value->text, &value->dimension_name};
    value->flag = head.flag;
    value->detail = head.detail;
    value->quantity.number = head.number;
    for (size_t i = 0; i < KV_LENGTH(texts); i++) {
        char *text = head.sizes[i] > 0 ? KV_ARRAY(context, char, head.sizes[i]) : NULL;
        if (text && fread(text, head.sizes[i], 1, file) != 1) {
            return NULL;
        }
        *texts[i] = text;
    }
    if (head.has_numbers) {
        value->numbers = KV_ARRAY(context, double, head.count);
        value->count = head.count;
        return fread(value->numbers, sizeof(double), head.count, file) == head.count ? value : NULL;
    }
    for (size_t i = 0; i < head.count; i++) {
        kv_value *item = value_unpack(file, context);
        if (!item) {
            return NULL;
        }
        value_attach(value, item->key, item);
    }
    return value;
}
