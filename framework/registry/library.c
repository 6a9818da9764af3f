/* Opening a plugin's shared object, and handing it the host's services. */
#include "core/files.h"
#include "registry/manifest.h"

#include <kevalas/services.h>

#include <dlfcn.h>
#include <link.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>

static const kv_services services = {
    .size = sizeof(kv_services),
#define KV_FUNCTION(result, name, parameters, arguments) name,
#define KV_PROCEDURE(name, parameters, arguments) name,
#include <kevalas/services.def>
};

/* The size of kv_plugin in the first release. Later fields must be guarded by `size`. */
static const size_t smallest_plugin = offsetof(kv_plugin, interface_count) + sizeof(size_t);

/* Error messages trust the manifest to know what a library offers without opening it. */
static const char *compare_interfaces(const manifest *about, const kv_plugin *plugin,
                                      kv_context *context) {
    for (size_t i = 0; i < plugin->interface_count; i++) {
        if (!manifest_lists(about->provides, plugin->interfaces[i].name)) {
            return kv_format(context, "it offers '%s', which is not under 'provides' in %s",
                             plugin->interfaces[i].name, about->path);
        }
    }
    if (kv_count(about->provides) > plugin->interface_count) {
        return kv_format(context, "it does not offer all that is under 'provides' in %s",
                         about->path);
    }
    return NULL;
}

/* The loader would map such a file, and the process would die on reaching its end. The table of
 * sections comes last in a library. */
static bool is_cut_short(const char *path) {
    FILE *file = fopen(path, "rb");
    if (!file) {
        return false;
    }
    ElfW(Ehdr) header;
    const bool is_elf =
        fread(&header, sizeof header, 1, file) == 1 && memcmp(header.e_ident, ELFMAG, SELFMAG) == 0;
    const size_t size = fseek(file, 0, SEEK_END) == 0 ? (size_t)ftell(file) : 0;
    (void)fclose(file);
    return is_elf && size < header.e_shoff + (size_t)header.e_shnum * header.e_shentsize;
}

/* Gives NULL, or the reason for failure. */
static const char *open_library(manifest *about, const char *path, kv_context *context) {
    if (!file_exists(path)) {
        return "there is no such file; has the plugin been built, and is its build folder the one "
               "on the plugin path?";
    }
    if (is_cut_short(path)) {
        return "the file is cut short; copy or build it again";
    }
    /* RTLD_LOCAL keeps two builds of MUMPS apart. Libraries stay loaded, because BLAS and Fortran
     * runtimes do not survive being unloaded. */
    void *library = dlopen(path, RTLD_NOW | RTLD_LOCAL | RTLD_NODELETE);
    if (!library) {
        struct rlimit addresses;
        const char *error = dlerror();
        const bool is_short = strstr(error, "map segment") &&
                              getrlimit(RLIMIT_AS, &addresses) == 0 &&
                              addresses.rlim_cur != RLIM_INFINITY;
        return is_short ? "there is too little memory to map it; raise 'ulimit -v'" : error;
    }
    const kv_plugin *plugin = dlsym(library, "kevalas_plugin");
    (void)dlclose(library);
    if (!plugin) {
        return "it does not export the symbol 'kevalas_plugin'; see KV_PLUGIN in kevalas/plugin.h";
    }
    if (plugin->abi != KV_ABI || plugin->size < smallest_plugin) {
        return kv_format(context, "it was built for ABI %u, but this Kevalas has ABI %d",
                         plugin->abi, KV_ABI);
    }
    if (!plugin->attach(&services)) {
        return "it was built with a newer SDK, whose services this Kevalas lacks";
    }
    const char *mismatch = compare_interfaces(about, plugin, context);
    about->plugin = mismatch ? NULL : plugin;
    return mismatch;
}

kv_status manifest_load_library(manifest *about, const kv_value *where, kv_context *context) {
    if (about->plugin) {
        return KV_OK;
    }
    const char *path = kv_format(context, "%s/%s", about->folder, about->library);
    const char *reason = open_library(about, path, context);
    if (reason) {
        return kv_reject(context, where, "cannot load the plugin '%s' from %s: %s", about->name,
                         path, reason);
    }
    return KV_OK;
}
