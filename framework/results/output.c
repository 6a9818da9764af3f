#include "results/output.h"

#include "core/context.h"
#include "core/files.h"

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* The files of the last run. Only those are ever removed. */
static const char listing[] = ".kevalas-files";

enum { LONGEST_STEM = 100, TRIAL_BYTES = 1 << 16 };

struct kv_output {
    kv_context *context;
    const char *folder;
    char *stage;
    bool replaces;
    bool has_failed;
    kv_value *taken;   /* names in lower case, as some systems ignore it */
    kv_value *written; /* the keys of these two are names */
    kv_value *earlier;
};

kv_status output_check_folder(const char *folder, kv_context *context) {
    KV_TRY(folder_create(folder, context));
    const char *path = kv_format(context, "%s/.kevalas-trial-%ld", folder, (long)getpid());
    const int reason = file_write_plainly(path, KV_ARRAY(context, char, TRIAL_BYTES), TRIAL_BYTES);
    (void)unlink(path);
    return reason == 0 ? KV_OK : file_refuse(context, folder, "write to the folder", reason);
}

static bool is_plain(unsigned char letter) {
    return letter >= 0x80 || isalnum(letter) || letter == '-' || letter == '_' || letter == '.';
}

/* A file in the folder or in a folder of it, and nowhere else. */
static bool is_safe_name(const char *name) {
    const char *slash = strchr(name, '/');
    for (const char *letter = name; *letter; letter++) {
        if (letter != slash && !is_plain((unsigned char)*letter)) {
            return false;
        }
    }
    return name[0] != '\0' && name[0] != '.' && name != slash &&
           (!slash || (slash[1] != '\0' && slash[1] != '.'));
}

const char *kv_output_name(kv_output *output, const char *stem, const char *extension) {
    char *plain = copy_text(output->context, stem[0] ? stem : "_");
    size_t length = strlen(plain) < LONGEST_STEM ? strlen(plain) : LONGEST_STEM;
    while (length > 1 && ((unsigned char)plain[length] & 0xC0U) == 0x80) {
        length--; /* not within a character */
    }
    plain[length] = '\0';
    for (size_t i = 0; i < length; i++) {
        if (!is_plain((unsigned char)plain[i]) ||
            (plain[i] == '.' && (i == 0 || plain[i - 1] == '.')) || (i == 0 && plain[i] == '-')) {
            plain[i] = '_';
        }
    }
    const char *name = kv_format(output->context, "%s%s", plain, extension);
    for (size_t number = 2; kv_get(output->taken, lower_case(name, output->context)); number++) {
        name = kv_format(output->context, "%s-%zu%s", plain, number, extension);
    }
    kv_put_flag(output->taken, lower_case(name, output->context), true);
    return name;
}

static void read_listing(kv_output *output, kv_context *context) {
    kv_buffer text;
    char *rest = NULL;
    if (file_read(kv_format(context, "%s/%s", output->folder, listing), MODEL_MEGABYTES,
                  kv_context_open_private(context), &text) != KV_OK) {
        return;
    }
    for (char *name = strtok_r(text.data, "\n", &rest); name; name = strtok_r(NULL, "\n", &rest)) {
        if (is_safe_name(name)) {
            kv_put_flag(output->replaces ? output->earlier : output->taken,
                        output->replaces ? name : lower_case(name, context), true);
        }
    }
}

kv_status output_open(const char *folder, bool replaces, kv_context *context, kv_output **result) {
    kv_output *output = KV_NEW(context, kv_output);
    *output = (kv_output){.context = context,
                          .folder = folder,
                          .stage = kv_format(context, "%s/.kevalas-XXXXXX", folder),
                          .replaces = replaces,
                          .taken = kv_map_create(context),
                          .written = kv_map_create(context),
                          .earlier = kv_map_create(context)};
    *result = output;
    KV_TRY(folder_create(folder, context));
    if (!mkdtemp(output->stage)) {
        return file_refuse(context, folder, "write to the folder", errno);
    }
    kv_defer(context, folder_remove, output->stage);
    read_listing(output, context);
    return KV_OK;
}

/* The folder that a name lies in below `root`, which may be that itself. */
static const char *folder_of(const char *root, const char *name, kv_context *context) {
    const char *slash = strchr(name, '/');
    return kv_format(context, "%s/%.*s", root, slash ? (int)(slash - name) : 0, name);
}

static kv_status stage_file(kv_output *output, const char *name, const kv_buffer *contents,
                            kv_context *context) {
    (void)mkdir(folder_of(output->stage, name, context), 0777);
    const int reason = file_write_plainly(kv_format(context, "%s/%s", output->stage, name),
                                          kv_written(contents), contents->length);
    if (reason != 0) {
        output->has_failed = true;
        return file_refuse(context, kv_format(context, "%s/%s", output->folder, name),
                           "write the file", reason);
    }
    return KV_OK;
}

kv_status kv_output_write(kv_output *output, const char *name, const kv_buffer *contents,
                          kv_context *context) {
    if (!is_safe_name(name)) {
        return kv_fail(context, "'%s' is not a name from kv_output_name", name);
    }
    KV_TRY(stage_file(output, name, contents, context));
    kv_put_flag(output->written, name, true);
    return KV_OK;
}

bool output_has_failed(const kv_output *output) {
    return output->has_failed;
}

/* All that could make a move fail is found before the first one. */
static kv_status make_way(const kv_output *output, kv_context *context) {
    for (size_t i = 0; i < kv_count(output->written); i++) {
        const char *name = kv_key(kv_item(output->written, i));
        const char *path = kv_format(context, "%s/%s", output->folder, name);
        if (strchr(name, '/')) {
            KV_TRY(folder_create(folder_of(output->folder, name, context), context));
        }
        if (folder_exists(path)) {
            return file_refuse(context, path, "write the file", EISDIR);
        }
    }
    return KV_OK;
}

static kv_status move_in(const kv_output *output, const char *name, kv_context *context) {
    const char *path = kv_format(context, "%s/%s", output->folder, name);
    if (rename(kv_format(context, "%s/%s", output->stage, name), path) != 0) {
        return file_refuse(context, path, "write the file", errno);
    }
    return KV_OK;
}

static void remove_stale(const kv_output *output, kv_context *context) {
    for (size_t i = 0; i < kv_count(output->earlier); i++) {
        const char *name = kv_key(kv_item(output->earlier, i));
        if (!kv_get(output->written, name)) {
            (void)unlink(kv_format(context, "%s/%s", output->folder, name));
            if (strchr(name, '/')) {
                (void)rmdir(folder_of(output->folder, name, context));
            }
        }
    }
}

kv_status output_commit(kv_output *output, kv_context *context, const kv_value **names) {
    kv_buffer list = {.context = context};
    for (size_t i = 0; i < kv_count(output->written); i++) {
        kv_print(&list, "%s\n", kv_key(kv_item(output->written, i)));
    }
    KV_TRY(stage_file(output, listing, &list, context));
    KV_TRY(make_way(output, context));
    /* The first file comes last, so whoever waits for results.json finds the others there. */
    for (size_t i = kv_count(output->written); i-- > 0;) {
        KV_TRY(move_in(output, kv_key(kv_item(output->written, i)), context));
    }
    remove_stale(output, context);
    *names = output->written;
    return output->replaces ? move_in(output, listing, context) : KV_OK;
}
