#include "fuzz.h"

#include "api/session.h"
#include "core/files.h"
#include "core/log.h"

#include <stdio.h>
#include <stdlib.h>

static char folder[] = "/tmp/kevalas-fuzz-XXXXXX";
static kevalas *session;

static void clean_up(void) {
    kevalas_close(session);
    folder_remove(folder);
}

static void require(bool holds, const char *otherwise) {
    if (!holds) {
        (void)fprintf(stderr, "fuzz: %s\n", otherwise);
        abort();
    }
}

/* libFuzzer sees only the libraries that are open when it starts. */
static kv_status open_plugins(kevalas *of, request *with, kv_context *context) {
    (void)with;
    KV_TRY(session_environment(of, context));
    const registry *plugins = of->installed.plugins;
    for (size_t i = 0; i < plugins->count; i++) {
        KV_TRY(manifest_load_library(manifest_complete(plugins->manifests[i]), NULL, context));
    }
    return KV_OK;
}

int LLVMFuzzerInitialize(int *count,
                         char ***arguments) { /* NOLINT(readability-non-const-parameter) */
    (void)count;
    (void)arguments;
    require(mkdtemp(folder) && atexit(clean_up) == 0, "cannot make a folder to work in");
    session = kevalas_open();
    const kevalas_status status = session_call(session, open_plugins, &(request){0});
    require(status == KEVALAS_OK, kevalas_messages(session));
    return 0;
}

int LLVMFuzzerTestOneInput(const uint8_t *bytes, size_t size) {
    kv_context *context = context_create();
    fuzz((const char *)bytes, size, context);
    kv_context_close(context);
    return 0;
}

const char *scratch_write(const char *name, const char *bytes, size_t size, kv_context *context) {
    const char *path = kv_format(context, "%s/%s", folder, name);
    (void)remove(path); /* some file systems flush a file that is overwritten */
    require(file_write_plainly(path, bytes, size) == 0, "cannot write the input");
    return folder;
}

void check_model(const char *name, kv_context *context) {
    const char *path = kv_format(context, "%s/%s", folder, name);
    if (kevalas_load_file(session, path) != KEVALAS_OK || kevalas_check(session) != KEVALAS_OK) {
        require(*kevalas_messages(session), "a model was refused without a message");
    }
}

void require_reason(kv_status status, const kv_context *context) {
    require(status == KV_OK || *log_render(context_log(context)), "a refusal has no message");
}
