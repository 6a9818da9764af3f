#include "config/spec.h"

#include "config/units.h"

#include <stdlib.h>
#include <string.h>

typedef struct type_entry {
    const char *name;
    const char *needs;   /* the key that this type cannot do without */
    const char *keys[7]; /* the others that it takes */
} type_entry;

static const type_entry types[] = {
    [SPEC_NUMBER] = {"number", NULL, {"dimension", "min", "max", "above", "below", "varies"}},
    [SPEC_INTEGER] = {"integer", NULL, {"min", "max"}},
    [SPEC_FLAG] = {"flag", NULL, {NULL}},
    [SPEC_TEXT] = {"text", NULL, {NULL}},
    [SPEC_CHOICE] = {"choice", "values", {NULL}},
    [SPEC_NAME] = {"name", "in", {NULL}},
    [SPEC_PLUGIN] = {"plugin", "kind", {NULL}},
    [SPEC_LIST] = {"list", "items", {"min", "max", "single"}},
    [SPEC_TUPLE] = {"tuple", "fields", {NULL}},
    [SPEC_RECORD] = {"record", "fields", {NULL}},
    [SPEC_MAP] = {"map", "items", {"min", "max"}},
    [SPEC_EITHER] = {"either", "fields", {NULL}},
    [SPEC_ANY] = {"any", NULL, {NULL}},
};

const char *spec_type_name(spec_type type) {
    return types[type].name;
}

bool flag_parse(const char *text, bool *flag) {
    *flag = same_keyword(text, "true") || same_keyword(text, "yes") || same_keyword(text, "on");
    return *flag || same_keyword(text, "false") || same_keyword(text, "no") ||
           same_keyword(text, "off");
}

kv_status check_keys(const kv_value *map, const char *const *known, kv_context *context) {
    if (kv_kind(map) != KV_MAP) {
        return kv_reject(context, map, "expected a map of keys and values");
    }
    for (size_t i = 0; i < map->count; i++) {
        const char *key = map->items[i]->key;
        size_t k = 0;
        while (known[k] && !same_text(known[k], key)) {
            k++;
        }
        if (!known[k]) {
            const name_list names = {context, (const char **)known, k};
            reject_key(context, map, map->items[i],
                       kv_format(context, "unknown key '%s'%s", key, suggest(&names, key)));
            return KV_INVALID;
        }
    }
    return KV_OK;
}

static kv_status read_type(const kv_value *written, kv_context *context, spec_type *type) {
    const char *name = kv_text(written, "type");
    if (!name) {
        return kv_reject(context, written, "a parameter needs a 'type'");
    }
    name_list known = {.context = context};
    for (size_t i = 0; i < KV_LENGTH(types); i++) {
        if (same_text(types[i].name, name)) {
            *type = (spec_type)i;
            return KV_OK;
        }
        names_add(&known, types[i].name);
    }
    return kv_reject(context, kv_get(written, "type"), "unknown type '%s'%s", name,
                     suggest(&known, name));
}

static kv_status check_type_keys(const kv_value *written, const type_entry *type,
                                 kv_context *context) {
    const char *known[12] = {"type", "help", "optional", "default"};
    size_t count = 4;
    for (size_t i = 0; type->keys[i]; i++) {
        known[count++] = type->keys[i];
    }
    known[count] = type->needs;
    KV_TRY(check_keys(written, known, context));
    if (type->needs && kv_kind(kv_get(written, type->needs)) == KV_NULL) {
        return kv_reject(context, written, "the type '%s' needs '%s'", type->name, type->needs);
    }
    return KV_OK;
}

static kv_status read_bound(const kv_value *written, bool strict, kv_context *context,
                            bound *limit) {
    if (!written) {
        return KV_OK;
    }
    char *end = NULL;
    *limit = (bound){true, strict, written->text ? strtod(written->text, &end) : 0};
    if (!end || end == written->text || *end != '\0') {
        return kv_reject(context, written, "expected a plain number");
    }
    return KV_OK;
}

static kv_status read_flag(const kv_value *written, kv_context *context, bool *flag) {
    if (written && !flag_parse(written->text, flag)) {
        return kv_reject(context, written, "expected true or false");
    }
    return KV_OK;
}

static kv_status read_dimension(const kv_value *written, kv_context *context, spec *result) {
    result->dimension = written ? written->text : "1";
    dimension parsed;
    if (same_text(result->dimension, "any")) {
        result->dimension = NULL;
    } else if (!result->dimension || !dimension_parse(result->dimension, &parsed)) {
        return kv_reject(context, written,
                         "expected a dimension, such as length, stress, angle or force/length^2");
    }
    return KV_OK;
}

static kv_status read_names(const kv_value *written, kv_context *context, spec *result) {
    const kv_value *target = kv_get(written, result->type == SPEC_NAME ? "in" : "kind");
    if (target && !target->text) {
        return kv_reject(context, target, "expected a name");
    }
    result->target = kv_as_text(target);
    result->choices = kv_get(written, "values");
    bool all_names = !result->choices || result->choices->kind == KV_LIST;
    for (size_t i = 0; i < kv_count(result->choices); i++) {
        all_names = all_names && kv_as_text(kv_item(result->choices, i));
    }
    return all_names ? KV_OK : kv_reject(context, result->choices, "expected a list of names");
}

static kv_status read_spec(const kv_value *written, kv_context *context, spec *result);

static kv_status read_fields(const kv_value *written, kv_context *context, spec *parent) {
    if (kv_kind(written) != KV_MAP && kv_kind(written) != KV_NULL) {
        return kv_reject(context, written, "expected a map from names to their descriptions");
    }
    spec *fields = KV_ARRAY(context, spec, kv_count(written));
    parent->fields = fields;
    parent->field_count = kv_count(written);
    for (size_t i = 0; i < parent->field_count; i++) {
        KV_TRY(read_spec(kv_item(written, i), context, &fields[i]));
        fields[i].name = kv_key(kv_item(written, i));
    }
    return KV_OK;
}

static kv_status read_spec(const kv_value *written, kv_context *context, spec *result) {
    KV_TRY(read_type(written, context, &result->type));
    KV_TRY(check_type_keys(written, &types[result->type], context));
    result->help = kv_text(written, "help");
    result->fallback = kv_get(written, "default");
    KV_TRY(read_flag(kv_get(written, "optional"), context, &result->optional));
    KV_TRY(read_flag(kv_get(written, "single"), context, &result->single));
    KV_TRY(read_flag(kv_get(written, "varies"), context, &result->varies));
    KV_TRY(read_bound(kv_get(written, "min"), false, context, &result->lower));
    KV_TRY(read_bound(kv_get(written, "above"), true, context, &result->lower));
    KV_TRY(read_bound(kv_get(written, "max"), false, context, &result->upper));
    KV_TRY(read_bound(kv_get(written, "below"), true, context, &result->upper));
    KV_TRY(read_dimension(kv_get(written, "dimension"), context, result));
    KV_TRY(read_names(written, context, result));
    if (kv_get(written, "items")) {
        spec *items = KV_NEW(context, spec);
        result->items = items;
        KV_TRY(read_spec(kv_get(written, "items"), context, items));
    }
    return read_fields(kv_get(written, "fields"), context, result);
}

kv_status spec_read_record(const kv_value *written, kv_context *context, spec *record) {
    *record = (spec){.type = SPEC_RECORD};
    return read_fields(written, context, record);
}

const spec *spec_field(const spec *record, const char *name) {
    for (size_t i = 0; record && i < record->field_count; i++) {
        if (same_text(record->fields[i].name, name)) {
            return &record->fields[i];
        }
    }
    return NULL;
}

bool spec_allows(const spec *spec, double number) {
    const bound lower = spec->lower;
    const bound upper = spec->upper;
    return (!lower.given || (lower.strict ? number > lower.value : number >= lower.value)) &&
           (!upper.given || (upper.strict ? number < upper.value : number <= upper.value));
}

const char *spec_range(const spec *spec, kv_context *context) {
    kv_buffer out = {.context = context};
    if (spec->lower.given) {
        kv_print(&out, "%s %.10g", spec->lower.strict ? "above" : "at least", spec->lower.value);
    }
    if (spec->upper.given) {
        kv_print(&out, "%s%s %.10g", spec->lower.given ? " and " : "",
                 spec->upper.strict ? "below" : "at most", spec->upper.value);
    }
    return kv_written(&out);
}
