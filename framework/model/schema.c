#include "model/schema.h"

#include <stdlib.h>

static void put_types(kv_value *schema, const char *const *types) {
    kv_value *list = kv_put_list(schema, "type");
    for (; *types; types++) {
        kv_put_text(list, NULL, *types);
    }
}

static void put_bounds(const spec *spec, const char *const keys[2], kv_value *schema) {
    if (spec->lower.given) {
        kv_put_number(schema, spec->lower.strict ? "exclusiveMinimum" : keys[0], spec->lower.value,
                      NULL);
    }
    if (spec->upper.given) {
        kv_put_number(schema, spec->upper.strict ? "exclusiveMaximum" : keys[1], spec->upper.value,
                      NULL);
    }
}

static void put_spec(const spec *spec, kv_value *schema);

static bool is_required(const spec *field) {
    return !field->optional && !field->fallback;
}

/* Gives the map of properties. */
static kv_value *put_record(const spec *of, kv_value *schema) {
    kv_put_text(schema, "type", "object");
    kv_put_flag(schema, "additionalProperties", false);
    kv_value *required = kv_put_list(schema, "required");
    kv_value *properties = kv_put_map(schema, "properties");
    for (const spec *field = of->fields; field < &of->fields[of->field_count]; field++) {
        put_spec(field, kv_put_map(properties, field->name));
        if (is_required(field)) {
            kv_put_text(required, NULL, field->name);
        }
    }
    return properties;
}

static void put_list(const spec *spec, kv_value *schema) {
    if (spec->single) {
        kv_value *options = kv_put_list(schema, "anyOf");
        put_spec(spec->items, kv_put_map(options, NULL));
        schema = kv_put_map(options, NULL);
    }
    kv_put_text(schema, "type", "array");
    put_bounds(spec, (const char *[]){"minItems", "maxItems"}, schema);
    put_spec(spec->items, kv_put_map(schema, "items"));
}

static void put_fields(const spec *spec, kv_value *list) {
    for (size_t i = 0; i < spec->field_count; i++) {
        put_spec(&spec->fields[i], kv_put_map(list, NULL));
    }
}

static void put_choices(const kv_value *choices, kv_value *list) {
    for (size_t i = 0; i < kv_count(choices); i++) {
        char *end = NULL;
        const char *text = kv_as_text(kv_item(choices, i));
        const double number = strtod(text, &end);
        kv_put_text(list, NULL, text);
        if (*end == '\0' && end > text) {
            kv_put_number(list, NULL, number, NULL);
        }
    }
}

/* A number may be an expression, and a name may look like a number. */
static void put_spec(const spec *spec, kv_value *schema) {
    if (spec->help) {
        kv_put_text(schema, "description", spec->help);
    }
    switch (spec->type) {
    case SPEC_NUMBER:
    case SPEC_INTEGER:
        put_types(schema, (const char *[]){spec_type_name(spec->type), "string",
                                           spec->varies ? "object" : NULL, NULL});
        put_bounds(spec, (const char *[]){"minimum", "maximum"}, schema);
        break;
    case SPEC_FLAG:
        kv_put_text(schema, "type", "boolean");
        break;
    case SPEC_TEXT:
    case SPEC_NAME:
        put_types(schema, (const char *[]){"string", "number", "boolean", NULL});
        break;
    case SPEC_CHOICE:
        put_choices(spec->choices, kv_put_list(schema, "enum"));
        break;
    case SPEC_PLUGIN:
        kv_put_text(schema, "$ref", kv_format(schema->context, "#/definitions/%s", spec->target));
        break;
    case SPEC_LIST:
        put_list(spec, schema);
        break;
    case SPEC_TUPLE:
        kv_put_text(schema, "type", "array");
        kv_put_number(schema, "minItems", (double)spec->field_count, NULL);
        kv_put_number(schema, "maxItems", (double)spec->field_count, NULL);
        put_fields(spec, kv_put_list(schema, "items"));
        break;
    case SPEC_RECORD:
        (void)put_record(spec, schema);
        break;
    case SPEC_MAP:
        put_types(schema, (const char *[]){"object", "null", NULL});
        put_bounds(spec, (const char *[]){"minProperties", "maxProperties"}, schema);
        put_spec(spec->items, kv_put_map(schema, "additionalProperties"));
        break;
    case SPEC_EITHER:
        put_fields(spec, kv_put_list(schema, "anyOf"));
        break;
    default:
        break;
    }
}

/* "If its type is this one, it has these keys" tells an editor which keys to offer. */
static void put_plugin(const environment *installed, const manifest *about, kv_value *rule) {
    kv_value *condition = kv_put_map(rule, "if");
    kv_put_text(condition, "type", "object");
    kv_put_text(kv_put_list(condition, "required"), NULL, "type");
    kv_put_text(kv_put_map(kv_put_map(condition, "properties"), "type"), "const", about->name);
    kv_value *properties = put_record(&about->parameters, kv_put_map(rule, "then"));
    kv_put_text(kv_put_map(properties, "type"), "description", about->summary);
    const spec *host_keys = spec_field(&installed->host_keys, about->kind);
    for (size_t i = 0; host_keys && i < host_keys->field_count; i++) {
        put_spec(&host_keys->fields[i], kv_put_map(properties, host_keys->fields[i].name));
    }
}

static bool needs_parameters(const manifest *about) {
    bool needs = false;
    for (size_t i = 0; i < about->parameters.field_count; i++) {
        needs = needs || is_required(&about->parameters.fields[i]);
    }
    return needs;
}

static void put_kind(const environment *installed, const char *kind, kv_value *schema) {
    kv_put_text(kv_put_map(schema, "if"), "type", "object");
    kv_value *as_map = kv_put_map(schema, "then");
    kv_put_text(kv_put_list(as_map, "required"), NULL, "type");
    kv_value *types = kv_put_list(kv_put_map(kv_put_map(as_map, "properties"), "type"), "enum");
    kv_value *bare_names = kv_put_list(kv_put_map(schema, "else"), "enum");
    kv_value *rules = kv_put_list(as_map, "allOf");
    for (size_t i = 0; i < installed->plugins->count; i++) {
        const manifest *about = manifest_complete(installed->plugins->manifests[i]);
        if (!about->problem && same_text(about->kind, kind)) {
            kv_put_text(types, NULL, about->name);
            if (!needs_parameters(about)) {
                kv_put_text(bare_names, NULL, about->name);
            }
            put_plugin(installed, about, kv_put_map(rules, NULL));
        }
    }
    if (kv_count(bare_names) == 0) {
        kv_put_text(kv_put_map(schema, "else"), "type", "object");
    }
}

const char *schema_text(const environment *installed, kv_context *context) {
    kv_value *schema = kv_map_create(context);
    kv_put_text(schema, "$schema", "http://json-schema.org/draft-07/schema#");
    kv_put_text(schema, "title", "Kevalas model");
    (void)put_record(&installed->model_keys, schema);
    kv_value *definitions = kv_put_map(schema, "definitions");
    for (size_t i = 0; i < installed->plugins->count; i++) {
        const manifest *about = manifest_complete(installed->plugins->manifests[i]);
        if (!about->problem && !kv_get(definitions, about->kind)) {
            put_kind(installed, about->kind, kv_put_map(definitions, about->kind));
        }
    }
    return kv_json(schema, context);
}
