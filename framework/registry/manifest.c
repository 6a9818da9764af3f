#include "registry/manifest.h"

#include "config/yaml.h"
#include "core/files.h"
#include "core/log.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LONGEST_FIRST_LINE = 128 };

bool manifest_lists(const kv_value *list, const char *name) {
    for (size_t i = 0; i < kv_count(list); i++) {
        if (same_text(kv_as_text(kv_item(list, i)), name)) {
            return true;
        }
    }
    return false;
}

static kv_status read_text(const kv_value *root, const char *key, kv_context *context,
                           const char **text) {
    if (kv_kind(kv_get(root, key)) != KV_TEXT) {
        return kv_reject(context, root, "the manifest needs '%s'", key);
    }
    *text = kv_text(root, key);
    return KV_OK;
}

static kv_status read_list(const kv_value *root, const char *key, kv_value_kind of,
                           kv_context *context, const kv_value **list) {
    *list = kv_get(root, key);
    bool fits = !*list || kv_kind(*list) == KV_LIST;
    for (size_t i = 0; i < kv_count(*list); i++) {
        fits = fits && kv_kind(kv_item(*list, i)) == of;
    }
    if (!fits) {
        return kv_reject(context, *list, "expected a list of %s", of == KV_TEXT ? "names" : "maps");
    }
    return KV_OK;
}

static kv_status check_abi(const kv_value *root, kv_context *context) {
    const char *abi = NULL;
    KV_TRY(read_text(root, "abi", context, &abi));
    if (!same_text(abi, kv_format(context, "%d", KV_ABI))) {
        return kv_reject(context, kv_get(root, "abi"),
                         "the plugin is for ABI %s, but this Kevalas has ABI %d; rebuild the "
                         "plugin with this SDK, or use the Kevalas it was built for",
                         abi, KV_ABI);
    }
    return KV_OK;
}

static kv_status read_fields(manifest *about, kv_context *context) {
    static const char *const keys[] = {
        "name",   "kind",    "version",  "summary",      "library",      "abi",        "provides",
        "shapes", "samples", "specimen", "names_places", "makes_places", "parameters", NULL};
    const kv_value *root = NULL;
    KV_TRY(yaml_read_file(about->path, context, &root));
    KV_TRY(read_text(root, "name", context, &about->name));
    KV_TRY(check_abi(root, context)); /* first, as a newer manifest may have newer keys */
    KV_TRY(check_keys(root, keys, context));
    KV_TRY(read_text(root, "kind", context, &about->kind));
    KV_TRY(read_text(root, "summary", context, &about->summary));
    KV_TRY(read_text(root, "library", context, &about->library));
    KV_TRY(read_text(root, "version", context, &about->version));
    KV_TRY(read_list(root, "provides", KV_TEXT, context, &about->provides));
    KV_TRY(read_list(root, "shapes", KV_TEXT, context, &about->shapes));
    KV_TRY(read_list(root, "samples", KV_MAP, context, &about->samples));
    (void)flag_parse(kv_text(root, "names_places"), &about->names_places);
    about->makes_places = kv_get(root, "makes_places");
    about->specimen = kv_text(root, "specimen");
    return spec_read_record(kv_get(root, "parameters"), context, &about->parameters);
}

manifest *manifest_complete(manifest *about) {
    kv_context *own = about->unread;
    about->unread = NULL;
    if (own && read_fields(about, own) != KV_OK) {
        const char *report = log_render(context_log(own));
        about->problem = kv_format(own, "%.*s", (int)strcspn(report, "\n"), report);
    }
    return about;
}

static bool starts_with_name(const manifest *about, kv_context *context) {
    const char *expected = kv_format(context, "name: %s\n", about->name);
    char line[LONGEST_FIRST_LINE];
    FILE *file = fopen(about->path, "re");
    if (!file) {
        return false;
    }
    const bool does = fgets(line, sizeof line, file) && same_text(line, expected);
    (void)fclose(file);
    return does;
}

manifest *manifest_open(const char *folder, kv_context *context) {
    kv_context *own = kv_context_open_private(context);
    manifest *about = KV_NEW(own, manifest);
    about->folder = folder;
    about->path = kv_format(own, "%s/plugin.yaml", folder);
    about->unread = own;
    /* Until the manifest gives a name, the folder's is the best guess. */
    const char *slash = strrchr(folder, '/');
    about->name = slash ? slash + 1 : folder;
    return starts_with_name(about, own) ? about : manifest_complete(about);
}
