/* The public functions about the installed examples, which lie in a folder for each subject. */
#include "api/session.h"
#include "config/yaml.h"
#include "core/files.h"

#include <string.h>

static const char extension[] = ".yaml";

static const char *example_path(const char *name, kv_context *context) {
    return installed_path(kv_format(context, "share/kevalas/examples/%s", name), context);
}

static size_t stem_length(const char *name) {
    const size_t length = strlen(name);
    const bool has_extension =
        length > strlen(extension) && same_text(name + length - strlen(extension), extension);
    return has_extension ? length - strlen(extension) : length;
}

/* As "subject/name". */
static name_list find_examples(kv_context *context) {
    const name_list subjects = folder_list(example_path("", context), context);
    name_list found = {.context = context};
    for (size_t i = 0; i < subjects.count; i++) {
        const name_list files = folder_list(example_path(subjects.names[i], context), context);
        for (size_t k = 0; k < files.count; k++) {
            const size_t length = stem_length(files.names[k]);
            if (length < strlen(files.names[k])) {
                names_add(&found, kv_format(context, "%s/%.*s", subjects.names[i], (int)length,
                                            files.names[k]));
            }
        }
    }
    return found;
}

static kv_status read_example(const char *name, kv_context *context, const kv_value **written) {
    return yaml_read_file(example_path(kv_format(context, "%s%s", name, extension), context),
                          context, written);
}

static kv_status list(kevalas *session, request *request, kv_context *context) {
    (void)session;
    const name_list examples = find_examples(context);
    kv_buffer out = {.context = context};
    for (size_t i = 0; i < examples.count; i++) {
        const kv_value *written = NULL;
        KV_TRY(read_example(examples.names[i], context, &written));
        kv_print(&out, "%-38s %s\n", examples.names[i],
                 kv_text(written, "title") ? kv_text(written, "title") : "");
    }
    request->answer = kv_written(&out);
    return KV_OK;
}

kevalas_status kevalas_list_examples(kevalas *session, const char **report) {
    return session_ask(session, list, (request){0}, report);
}

/* The subject and the extension may be left out. */
static kv_status find_example(const char *asked, kv_context *context, const char **found) {
    const name_list examples = find_examples(context);
    name_list short_names = {.context = context};
    const char *name = kv_format(context, "%.*s", (int)stem_length(asked), asked);
    for (size_t i = 0; i < examples.count; i++) {
        *found = examples.names[i];
        if (same_text(*found, name) || same_text(strchr(*found, '/') + 1, name)) {
            return KV_OK;
        }
        names_add(&short_names, strchr(*found, '/') + 1);
    }
    return kv_reject(context, NULL, "there is no example '%s'%s", asked,
                     suggest(strchr(name, '/') ? &examples : &short_names, name));
}

/* Any text in a model that names a file beside it. */
static void find_companions(const kv_value *value, const char *model_path, name_list *files) {
    const char *path = value->text ? kv_path_beside(model_path, value->text, files->context) : "";
    if (value->text && !strchr(value->text, '/') && file_exists(path) && !folder_exists(path)) {
        names_add(files, path);
    }
    for (size_t i = 0; i < kv_count(value); i++) {
        find_companions(kv_item(value, i), model_path, files);
    }
}

static const char *destination(const char *folder, const char *path, kv_context *context) {
    const char *name = strrchr(path, '/') + 1;
    return same_text(folder, ".") ? name : kv_format(context, "%s/%s", folder, name);
}

static kv_status copy(kevalas *session, request *request, kv_context *context) {
    (void)session;
    const char *folder = request->text[1];
    const char *name = NULL;
    const kv_value *written = NULL;
    KV_TRY(find_example(request->text[0], context, &name));
    KV_TRY(read_example(name, context, &written));
    name_list files = {.context = context};
    names_add(&files, written->where.source->name);
    find_companions(written, written->where.source->name, &files);
    for (size_t i = 0; i < files.count; i++) {
        if (file_exists(destination(folder, files.names[i], context))) {
            return kv_reject(context, NULL, "'%s' exists already, and is left as it is",
                             destination(folder, files.names[i], context));
        }
    }
    KV_TRY(folder_create(folder, context));
    kv_buffer out = {.context = context};
    for (size_t i = 0; i < files.count; i++) {
        kv_buffer contents = {.context = context};
        KV_TRY(file_read(files.names[i], DATA_MEGABYTES, context, &contents));
        KV_TRY(file_write(destination(folder, files.names[i], context), &contents, context));
        kv_print(&out, "Wrote %s\n", destination(folder, files.names[i], context));
    }
    request->answer = kv_written(&out);
    return KV_OK;
}

kevalas_status kevalas_copy_example(kevalas *session, const char *name, const char *folder,
                                    const char **report) {
    return session_ask(session, copy, (request){.text = {name, folder}}, report);
}
