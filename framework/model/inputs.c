/* What plugins need to read files of their own: the model's folder and its units. */
#include "config/units.h"
#include "core/decode.h"
#include "core/files.h"
#include "core/log.h"
#include "core/monitor.h"
#include "registry/instance.h"

#include <errno.h>
#include <math.h>
#include <string.h>
#include <sys/stat.h>

static const unit *unit_named(const char *symbol) {
    return symbol ? unit_find(symbol, strlen(symbol)) : NULL;
}

static unit_system units_of(const kv_value *parameter) {
    const kv_value *written = kv_get(value_root(parameter), "units");
    return (unit_system){unit_named(kv_text(written, "length")),
                         unit_named(kv_text(written, "force"))};
}

const char *kv_unit_symbol(const kv_value *parameter, const char *dimension_name,
                           kv_context *context) {
    const unit_system units = units_of(parameter);
    return units_symbol(&units, dimension_name, context);
}

double kv_unit(const kv_value *parameter, const char *symbol) {
    const unit_system units = units_of(parameter);
    const unit *wanted = unit_named(symbol);
    if (!wanted || !units_cover(&units, wanted->dimension)) {
        return NAN;
    }
    return wanted->size / units_size(&units, wanted->dimension);
}

const char *kv_path_beside(const char *file, const char *name, kv_context *context) {
    const char *slash = name[0] == '/' ? NULL : strrchr(file, '/');
    return kv_format(context, "%.*s%s", slash ? (int)(slash + 1 - file) : 0, file, name);
}

kv_status kv_file_open(const char *path, kv_context *context, kv_file *file) {
    /* A model that names a pipe or a device could keep its reader waiting for ever. */
    struct stat about;
    if (stat(path, &about) == 0 && !S_ISREG(about.st_mode)) {
        return file_refuse(context, path, "read what is not a plain file",
                           S_ISDIR(about.st_mode) ? EISDIR : EINVAL);
    }
    kv_context *scratch = kv_context_open(context);
    kv_buffer bytes;
    KV_TRY(file_read(path, DATA_MEGABYTES, scratch, &bytes));
    const kv_buffer text = text_decode(bytes.data, bytes.length, true, context);
    kv_context_close(scratch);
    *file = (kv_file){path, text.data, text.length};
    monitor *watching = context_monitor(context);
    watching->fingerprint = hash_bytes(watching->fingerprint, file->text, file->size);
    return KV_OK;
}

kv_status kv_file_read(const kv_value *name, kv_context *context, kv_file *file) {
    const char *path =
        kv_path_beside(name->where.source ? name->where.source->name : "", name->text, context);
    if (!file_exists(path)) {
        return kv_reject(context, name, "there is no file '%s'%s", path,
                         strchr(name->text, '\\') ? "; write '/' between folders" : "");
    }
    return kv_file_open(path, context, file);
}

kv_status kv_plugin_file(const kv_value *parameters, const char *name, kv_context *context,
                         kv_file *file) {
    return kv_file_open(kv_path_beside(parameters->instance->manifest->path, name, context),
                        context, file);
}

void kv_report_line(const kv_file *file, size_t line, kv_context *context, const char *text) {
    const source origin = {.name = file->path, .text = file->text};
    log_error_at(context, (location){&origin, line, 1}, text);
}
