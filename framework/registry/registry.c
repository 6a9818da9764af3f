#include "registry/registry.h"

#include "core/context.h"
#include "core/files.h"

#include <stdlib.h>
#include <string.h>

static bool add_plugin(registry *plugins, const char *folder) {
    kv_context *context = plugins->context;
    if (!file_exists(kv_format(context, "%s/plugin.yaml", folder))) {
        return false;
    }
    for (size_t i = 0; i < plugins->count; i++) {
        if (same_text(plugins->manifests[i]->folder, folder)) {
            return true;
        }
    }
    manifest *about = manifest_open(folder, context);
    *KV_APPEND(context, plugins->manifests, plugins->count) = about;
    return true;
}

void registry_add_folder(registry *plugins, const char *folder) {
    kv_context *context = plugins->context;
    folder = path_resolve(folder, context);
    if (add_plugin(plugins, folder)) {
        return;
    }
    const name_list entries = folder_list(folder, context);
    for (size_t i = 0; i < entries.count; i++) {
        (void)add_plugin(plugins, kv_format(context, "%s/%s", folder, entries.names[i]));
    }
}

registry *registry_open(kv_context *context) {
    registry *plugins = KV_NEW(context, registry);
    plugins->context = context;
    registry_add_folder(plugins, installed_path("lib/kevalas/plugins", context));

    const char *path = getenv("KEVALAS_PLUGIN_PATH");
    char *folders = copy_text(context, path ? path : "");
    char *rest = NULL;
    for (char *next = strtok_r(folders, ":", &rest); next; next = strtok_r(NULL, ":", &rest)) {
        registry_add_folder(plugins, next);
    }
    return plugins;
}

static name_list names_of_kind(const registry *plugins, const char *kind, kv_context *context) {
    name_list names = {.context = context};
    for (size_t i = 0; i < plugins->count; i++) {
        const manifest *about = manifest_complete(plugins->manifests[i]);
        if (!about->problem && (!kind || same_text(about->kind, kind))) {
            names_add(&names, about->name);
        }
    }
    return names;
}

/* The plugin asked for may be one whose manifest could not even give its name. */
static const char *mention_broken(const registry *plugins, kv_context *context) {
    for (size_t i = 0; i < plugins->count; i++) {
        if (manifest_complete(plugins->manifests[i])->problem) {
            return kv_format(context, " (a manifest could not be read: %s)",
                             plugins->manifests[i]->problem);
        }
    }
    return "";
}

/* Gives NULL, or the reason why the plugin cannot be used. */
static const char *look_up(const registry *plugins, const char *name, const char *kind,
                           kv_context *context, manifest **found) {
    for (size_t i = 0; i < plugins->count; i++) {
        manifest *about = plugins->manifests[i];
        if (!same_keyword(about->name, name)) {
            continue;
        }
        if (*found) {
            return kv_format(context, "two plugins are called '%s': %s and %s; remove one", name,
                             (*found)->path, about->path);
        }
        *found = manifest_complete(about);
    }
    if (*found && (*found)->problem) {
        return kv_format(context, "cannot use the plugin '%s': %s", name, (*found)->problem);
    }
    if (*found && (!kind || same_text((*found)->kind, kind))) {
        return NULL;
    }
    const name_list names = names_of_kind(plugins, kind, context);
    if (*found) {
        return kv_format(context, "'%s' is of the kind %s, not %s; choose from %s", name,
                         (*found)->kind, kind, names_join(&names));
    }
    return kv_format(context, "unknown %s%splugin '%s'%s%s", kind ? kind : "", kind ? " " : "",
                     name, suggest(&names, name), mention_broken(plugins, context));
}

manifest *registry_find(const registry *plugins, const char *name, const char *kind,
                        const kv_value *where, kv_context *context) {
    manifest *found = NULL;
    const char *reason = look_up(plugins, name, kind, context, &found);
    if (reason) {
        kv_report_text(context, KV_INVALID, where, reason);
        return NULL;
    }
    return found;
}

name_list registry_providers(const registry *plugins, const char *interface, kv_context *context) {
    name_list names = {.context = context};
    for (size_t i = 0; i < plugins->count; i++) {
        const manifest *about = manifest_complete(plugins->manifests[i]);
        if (!about->problem && manifest_lists(about->provides, interface)) {
            names_add(&names, about->name);
        }
    }
    return names;
}
