#include <kevalas/writer.h>

#include <string.h>

static kv_status write_list(const void *self, const kv_run *run, kv_context *context) {
    (void)self;
    const kv_value *analyses = kv_get(run->results, "analyses");
    char *text = kv_format(context, "%s\n", kv_text(run->results, "title"));
    for (size_t i = 0; i < kv_count(analyses); i++) {
        const kv_value *analysis = kv_item(analyses, i);
        const kv_value *points = kv_get(kv_get(kv_drawn(analysis), "field"), "points");
        text = kv_format(context, "%s%s %s %zu\n", text, kv_key(analysis),
                         kv_text(analysis, "status"), kv_count(points) / 3);
    }
    const kv_buffer contents = {context, text, strlen(text)};
    return kv_output_write(run->output, kv_output_name(run->output, "list", ".txt"), &contents,
                           context);
}

static const kv_writer writer = {.write = write_list};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
