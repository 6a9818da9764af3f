#include "registry/describe.h"

#include "core/context.h"
#include "core/files.h"

#include <stdlib.h>
#include <string.h>

static int by_kind_and_name(const void *first, const void *second) {
    const manifest *a = *(const manifest *const *)first;
    const manifest *b = *(const manifest *const *)second;
    const int kinds = strcmp(a->kind, b->kind);
    return kinds != 0 ? kinds : strcmp(a->name, b->name);
}

/* Why a plugin cannot be used, as far as that is known without running its code. */
static const char *obstacle(const registry *plugins, const manifest *about, kv_context *context) {
    kv_context *quiet = kv_context_open_private(context);
    if (!registry_find(plugins, about->name, NULL, NULL, quiet)) {
        return kv_last_failure(quiet);
    }
    const char *library = kv_format(context, "%s/%s", about->folder, about->library);
    if (!file_exists(library)) {
        return kv_format(context, "the library of '%s' is missing: %s", about->name, library);
    }
    return NULL;
}

/* Sorted, and gives their number. */
static size_t find_usable(const registry *plugins, const manifest **usable, name_list *obstacles) {
    kv_context *context = obstacles->context;
    size_t count = 0;
    for (size_t i = 0; i < plugins->count; i++) {
        const char *reason = obstacle(plugins, manifest_complete(plugins->manifests[i]), context);
        if (reason) {
            names_add(obstacles, reason);
        } else {
            usable[count++] = plugins->manifests[i];
        }
    }
    qsort(usable, count, sizeof(const manifest *), by_kind_and_name);
    return count;
}

const char *describe_registry(const registry *plugins, kv_context *context) {
    const manifest **usable = KV_ARRAY(context, const manifest *, plugins->count);
    name_list obstacles = {.context = context};
    const size_t count = find_usable(plugins, usable, &obstacles);
    kv_buffer out = {.context = context};
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || !same_text(usable[i]->kind, usable[i - 1]->kind)) {
            kv_print(&out, "%s\n", usable[i]->kind);
        }
        kv_print(&out, "  %-24s %s\n", usable[i]->name, usable[i]->summary);
    }
    for (size_t i = 0; i < obstacles.count; i++) {
        kv_print(&out, "%s  %s\n", i == 0 ? "not usable\n" : "", obstacles.names[i]);
    }
    return kv_written(&out);
}

/* A written value, in YAML's flow style. */
static void add_written(kv_buffer *out, const kv_value *value) {
    if (value->kind != KV_LIST && value->kind != KV_MAP) {
        kv_write(out, value->text);
        return;
    }
    kv_write(out, value->kind == KV_LIST ? "[" : "{");
    for (size_t i = 0; i < value->count; i++) {
        kv_write(out, i > 0 ? ", " : "");
        if (value->kind == KV_MAP) {
            kv_print(out, "%s: ", value->items[i]->key);
        }
        add_written(out, value->items[i]);
    }
    kv_write(out, value->kind == KV_LIST ? "]" : "}");
}

/* A number that may instead be a table of such numbers is described in one line. */
static bool is_number_or_table(const spec *spec) {
    return spec->type == SPEC_EITHER && spec->field_count == 2 &&
           spec->fields[0].type == SPEC_NUMBER && same_text(spec->fields[1].name, "table") &&
           spec->fields[1].items && spec->fields[1].items->field_count == 2;
}

static void add_type(kv_buffer *out, const spec *spec) {
    if (is_number_or_table(spec)) {
        const struct spec *row = spec->fields[1].items->fields;
        add_type(out, &spec->fields[0]);
        kv_print(out, "; or rows of [%s, %s]", row[0].name, row[1].name);
        return;
    }
    if (spec->type == SPEC_NAME) {
        kv_print(out, "a name in `%s`", spec->target);
    } else if (spec->type == SPEC_PLUGIN) {
        kv_print(out, "%s plugin", spec->target);
    } else if (spec->type == SPEC_CHOICE) {
        kv_write(out, "one of ");
        add_written(out, spec->choices);
    } else if (spec->type == SPEC_NUMBER && spec->dimension && !same_text(spec->dimension, "1")) {
        kv_write(out, spec->dimension);
    } else {
        kv_write(out, spec_type_name(spec->type));
    }
    const char *range = spec_range(spec, out->context);
    if (spec->items) {
        kv_print(out, " of %s%s", range, range[0] ? " " : "");
        add_type(out, spec->items);
    } else if (range[0]) {
        kv_print(out, ", %s", range);
    }
    kv_write(out, spec->varies ? ", may vary" : "");
}

static void add_fields(kv_buffer *out, const spec *parent, int indent) {
    while (parent->items) {
        parent = parent->items;
    }
    for (size_t i = 0; !is_number_or_table(parent) && i < parent->field_count; i++) {
        const spec *field = &parent->fields[i];
        kv_print(out, "%*s%s: ", indent, "", field->name);
        add_type(out, field);
        if (field->fallback) {
            kv_write(out, "; default ");
            add_written(out, field->fallback);
        } else if (parent->type == SPEC_RECORD) {
            kv_write(out, field->optional ? "; optional" : "; required");
        }
        kv_write(out, "\n");
        if (field->help) {
            kv_print(out, "%*s%s\n", indent + 4, "", field->help);
        }
        add_fields(out, field, indent + 4);
    }
}

const char *describe_plugin(const manifest *about, kv_context *context) {
    kv_buffer out = {.context = context};
    kv_print(&out, "%s: %s plugin, version %s\n%s\n\n", about->name, about->kind, about->version,
             about->summary);
    kv_write(&out, about->parameters.field_count > 0 ? "Parameters\n" : "No parameters\n");
    add_fields(&out, &about->parameters, 2);
    if (about->provides) {
        kv_write(&out, "\nProvides: ");
        add_written(&out, about->provides);
    }
    if (about->shapes) {
        kv_write(&out, "\nCell shapes: ");
        add_written(&out, about->shapes);
    }
    kv_print(&out, "\nManifest: %s\n", about->path);
    return kv_written(&out);
}

static void add_rows(kv_buffer *out, const spec *parent, const char *prefix) {
    while (parent->items) {
        parent = parent->items;
    }
    for (const spec *field = parent->fields;
         !is_number_or_table(parent) && field < &parent->fields[parent->field_count]; field++) {
        const bool is_key = parent->type == SPEC_RECORD;
        const char *name =
            is_key ? kv_format(out->context, "%s%s%s", prefix, prefix[0] ? "." : "", field->name)
                   : prefix;
        kv_print(out, is_key ? "| `%s`%s | " : "| `%s`, %s | ", name,
                 is_key ? ""
                        : kv_format(out->context, "%s %s",
                                    parent->type == SPEC_EITHER ? "as" : "item", field->name));
        add_type(out, field);
        kv_write(out, " | ");
        if (field->fallback) {
            add_written(out, field->fallback);
        } else if (is_key && !field->optional) {
            kv_write(out, "required");
        }
        kv_print(out, " | %s |\n", field->help ? field->help : "");
        add_rows(out, field, name);
    }
}

static void add_table(kv_buffer *out, const spec *record) {
    if (record && record->field_count > 0) {
        kv_write(out, "\n| Key | Type | Default | Meaning |\n|---|---|---|---|\n");
        add_rows(out, record, "");
    }
}

const char *describe_all(const registry *plugins, const spec *model_keys, const spec *host_keys,
                         kv_context *context) {
    const manifest **usable = KV_ARRAY(context, const manifest *, plugins->count);
    const size_t count = find_usable(plugins, usable, &(name_list){.context = context});
    kv_buffer out = {.context = context};
    kv_write(&out, "# Reference\n\nThe keys of a model and of each plugin, as `kevalas reference` "
                   "prints them from the manifests.\n\n## A model\n");
    add_table(&out, model_keys);
    for (size_t i = 0; i < count; i++) {
        if (i == 0 || !same_text(usable[i]->kind, usable[i - 1]->kind)) {
            kv_print(&out, "\n## Kind `%s`\n", usable[i]->kind);
            add_table(&out, spec_field(host_keys, usable[i]->kind));
        }
        kv_print(&out, "\n### `%s`\n\n%s.\n", usable[i]->name, usable[i]->summary);
        add_table(&out, &usable[i]->parameters);
    }
    return kv_written(&out);
}
