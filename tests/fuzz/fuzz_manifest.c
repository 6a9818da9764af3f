/* A manifest: it is described, and its defaults and samples are checked against it. */
#include "config/validate.h"
#include "fuzz.h"
#include "registry/describe.h"

static kv_status accept_plugin(const validator *with, const char *kind, const kv_value *written,
                               kv_value *result) {
    (void)with;
    (void)kind;
    (void)written;
    (void)result;
    return KV_OK;
}

void fuzz(const char *bytes, size_t size, kv_context *context) {
    const manifest *about = manifest_complete(
        manifest_open(scratch_write("plugin.yaml", bytes, size, context), context));
    if (about->problem) {
        return;
    }
    (void)describe_plugin(about, context);
    const kv_value *empty = kv_map_create(context);
    const validator checker = {
        .context = context, .written = empty, .checked = empty, .check_plugin = accept_plugin};
    const name_list others = {.context = context};
    for (size_t i = 0; i <= kv_count(about->samples); i++) {
        const kv_value *sample = i > 0 ? kv_item(about->samples, i - 1) : NULL;
        require_reason(
            validate_fields(&checker, &about->parameters, sample, &others, kv_map_create(context)),
            context);
    }
}
