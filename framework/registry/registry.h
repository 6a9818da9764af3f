/* The plugins on the search path. */
#ifndef FRAMEWORK_REGISTRY_REGISTRY_H
#define FRAMEWORK_REGISTRY_REGISTRY_H

#include "core/text.h"
#include "registry/manifest.h"

typedef struct registry {
    kv_context *context;
    manifest **manifests; /* some may be unread: see manifest_complete */
    size_t count;
} registry;

/* Holds the installed plugins and those in KEVALAS_PLUGIN_PATH. */
registry *registry_open(kv_context *context);

/* Adds the plugin in a folder, or else those in its subfolders. */
void registry_add_folder(registry *plugins, const char *folder);

/* The usable plugin of that name, and of that kind unless `kind` is NULL. Otherwise reports why
 * not, at `where`, and gives NULL. */
manifest *registry_find(const registry *plugins, const char *name, const char *kind,
                        const kv_value *where, kv_context *context);

/* The plugins that offer an interface. */
name_list registry_providers(const registry *plugins, const char *interface, kv_context *context);

#endif
