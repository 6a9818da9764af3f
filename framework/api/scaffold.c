#include "api/scaffold.h"

#include "core/files.h"

#include <ctype.h>
#include <string.h>

static const char placeholder[] = "@NAME@";
static const char shared_templates[] = "common";

static kv_buffer fill_in(const char *template, const char *name, kv_context *context) {
    kv_buffer out = {.context = context};
    for (const char *next = strstr(template, placeholder); next;
         next = strstr(template, placeholder)) {
        kv_write_bytes(&out, template, (size_t)(next - template));
        kv_write(&out, name);
        template = next + strlen(placeholder);
    }
    kv_write(&out, template);
    return out;
}

static kv_status copy_templates(const char *from, const char *to, const char *name,
                                kv_context *context) {
    const name_list files = folder_list(from, context);
    for (size_t i = 0; i < files.count; i++) {
        kv_buffer template;
        KV_TRY(file_read(kv_format(context, "%s/%s", from, files.names[i]), MODEL_MEGABYTES,
                         context, &template));
        const kv_buffer filled = fill_in(template.data, name, context);
        KV_TRY(file_write(kv_format(context, "%s/%s", to, files.names[i]), &filled, context));
    }
    return KV_OK;
}

static kv_status check_kind(const char *templates, const char *kind, kv_context *context) {
    const name_list folders = folder_list(templates, context);
    name_list kinds = {.context = context};
    for (size_t i = 0; i < folders.count; i++) {
        if (!same_text(folders.names[i], shared_templates)) {
            names_add(&kinds, folders.names[i]);
        }
    }
    if (!names_hold(&kinds, kind)) {
        return kv_reject(context, NULL, "there is no template for the kind '%s'%s", kind,
                         suggest(&kinds, kind));
    }
    return KV_OK;
}

/* The name becomes a folder, a CMake target and a YAML scalar. */
static kv_status check_name(const registry *plugins, const char *name, kv_context *context) {
    bool plain = isalpha((unsigned char)name[0]);
    for (const char *letter = name; *letter; letter++) {
        plain = plain && (isalnum((unsigned char)*letter) || *letter == '-' || *letter == '_');
    }
    if (!plain) {
        return kv_reject(context, NULL,
                         "'%s' cannot name a plugin; start with a letter, and use only letters, "
                         "digits, '-' and '_'",
                         name);
    }
    for (size_t i = 0; i < plugins->count; i++) {
        if (same_keyword(plugins->manifests[i]->name, name)) {
            return kv_reject(context, NULL, "there is a plugin called '%s' already: %s", name,
                             plugins->manifests[i]->path);
        }
    }
    return KV_OK;
}

kv_status scaffold_plugin(const registry *plugins, const char *kind, const char *name,
                          const char *parent, kv_context *context, const char **report) {
    const char *templates = installed_path("share/kevalas/templates", context);
    KV_TRY(check_kind(templates, kind, context));
    KV_TRY(check_name(plugins, name, context));
    const char *folder = same_text(parent, ".") ? name : kv_format(context, "%s/%s", parent, name);
    if (file_exists(folder)) {
        return kv_reject(context, NULL, "'%s' exists already, and is left as it is", folder);
    }
    KV_TRY(folder_create(folder, context));
    KV_TRY(copy_templates(kv_format(context, "%s/%s", templates, shared_templates), folder, name,
                          context));
    KV_TRY(copy_templates(kv_format(context, "%s/%s", templates, kind), folder, name, context));
    *report =
        kv_format(context,
                  "Wrote the %s plugin '%s'. Build it, test it and use it with\n\n"
                  "    cmake -S %s -B %s/build -DCMAKE_PREFIX_PATH=%s\n"
                  "    cmake --build %s/build\n"
                  "    ctest --test-dir %s/build\n"
                  "    kevalas run %s/example.yaml --plugin-path %s/build\n",
                  kind, name, folder, folder, path_resolve(installed_path(".", context), context),
                  folder, folder, folder, folder);
    return KV_OK;
}
