/* report.html: template.html with its {{slots}} filled in. */
#include "plane.h"
#include "sections.h"

#include <string.h>

static const struct {
    const char *name;
    void (*write)(page *page);
} slots[] = {{"title", write_title}, {"byline", write_byline},     {"answers", write_answers},
             {"model", write_model}, {"analyses", write_analyses}, {"checks", write_checks},
             {"input", write_input}};

/* A slot that is not in the list names a file. */
static kv_status fill_slot(const kv_value *parameters, page *page, const char *name) {
    for (size_t i = 0; i < KV_LENGTH(slots); i++) {
        if (strcmp(slots[i].name, name) == 0) {
            slots[i].write(page);
            return page->status;
        }
    }
    kv_file file;
    if (page->has_views || strcmp(name, "viewer.js") != 0) {
        KV_TRY(kv_plugin_file(parameters, name, page->context, &file));
        kv_write(page->out, file.text);
    }
    return KV_OK;
}

static kv_status write_files(const void *parameters, const kv_run *run, kv_context *context) {
    kv_buffer out = {.context = context};
    const kv_field *model = kv_field_of(run->results, context);
    page report = {run, context, &out, KV_OK, false, model ? field_extent(model) : 0};
    const char *name = kv_output_name(run->output, "report", ".html");
    kv_file template;
    KV_TRY(kv_plugin_file(parameters, "template.html", context, &template));
    const char *rest = template.text;
    for (const char *slot = strstr(rest, "{{"); slot && strstr(slot, "}}");
         slot = strstr(rest, "{{")) {
        kv_write_bytes(&out, rest, (size_t)(slot - rest));
        rest = strstr(slot, "}}") + 2;
        KV_TRY(fill_slot(parameters, &report,
                         kv_format(context, "%.*s", (int)(rest - slot) - 4, slot + 2)));
    }
    kv_write(&out, rest);
    return kv_output_write(run->output, name, &out, context);
}

static const kv_writer writer = {write_files};

KV_PLUGIN(NULL, {KV_WRITER, &writer});
