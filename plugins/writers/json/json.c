#include <kevalas/writer.h>

#include <string.h>

static kv_status write_files(const void *self, const kv_run *run, kv_context *context) {
    (void)self;
    if (!run->is_solved) {
        return KV_OK;
    }
    const char *text = kv_json(run->results, context);
    const kv_buffer contents = {context, (char *)text, strlen(text)};
    return kv_output_write(run->output, kv_output_name(run->output, "results", ".json"), &contents,
                           context);
}

static const kv_writer writer = {write_files};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
