/* A plugin as its plugin.yaml describes it. */
#ifndef FRAMEWORK_REGISTRY_MANIFEST_H
#define FRAMEWORK_REGISTRY_MANIFEST_H

#include "config/spec.h"

typedef struct manifest {
    const char *path;
    const char *folder;
    const char *name;
    kv_context *unread;  /* or NULL: what follows is still to be read, into this */
    const char *problem; /* why the manifest is of no use; the rest is then incomplete */

    const char *kind;
    const char *version;
    const char *summary;
    const char *library;
    const kv_value *provides;
    const kv_value *shapes;  /* of the cells that an element takes */
    const kv_value *samples; /* sets of parameters for `kevalas verify` */
    const char *specimen;    /* the model that it is verified in, if not the usual one */
    bool names_places; /* the keys of the maps among a geometry's parameters are all its places */
    const kv_value *makes_places; /* or NULL: the parameters that name further ones by a rule */
    spec parameters;

    const kv_plugin *plugin; /* once the library is open */
} manifest;

/* Reading all the manifests would take longer than a small analysis. So the first finds only the
 * name, if the file's first line gives it, and the second the rest. Neither fails: a bad manifest
 * comes back with its `problem`, and troubles only those who use it. */
manifest *manifest_open(const char *folder, kv_context *context);
manifest *manifest_complete(manifest *about);

/* Whether `provides` or `shapes` holds a name. */
bool manifest_lists(const kv_value *list, const char *name);

/* Opens and checks the library, once. Errors are reported at `where`, the plugin's use. */
kv_status manifest_load_library(manifest *about, const kv_value *where, kv_context *context);

#endif
