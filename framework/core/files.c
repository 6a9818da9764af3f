#include "core/files.h"

#include "core/context.h"
#include "core/log.h"

#include <dirent.h>
#include <dlfcn.h>
#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { READ_CHUNK = 16384, OPEN_FOLDERS = 4 };

kv_status file_refuse(kv_context *context, const char *path, const char *action, int reason) {
    const source file = {.name = path};
    log_error_at(context, (location){.source = &file},
                 kv_format(context, "cannot %s: %s", action, strerror(reason)));
    return KV_INVALID;
}

void file_close(void *file) {
    (void)fclose(file);
}

/* Reads in chunks, because a pipe has no size. Returns 0 or the error number. */
static int read_all(FILE *file, size_t most_bytes, kv_buffer *out) {
    struct stat about;
    const bool has_size = fstat(fileno(file), &about) == 0 && S_ISREG(about.st_mode);
    if (has_size && (size_t)about.st_size > most_bytes) {
        return EFBIG;
    }
    out->data = KV_ARRAY(out->context, char, has_size ? (size_t)about.st_size + 1 : 1);
    char chunk[READ_CHUNK];
    while (!feof(file)) {
        kv_write_bytes(out, chunk, fread(chunk, 1, sizeof chunk, file));
        if (ferror(file)) {
            return errno;
        }
        if (out->length > most_bytes) {
            return EFBIG;
        }
    }
    return 0;
}

kv_status file_read(const char *path, size_t most_megabytes, kv_context *context,
                    kv_buffer *contents) {
    kv_context *reading = kv_context_open(context);
    FILE *file = fopen(path, "rb");
    int reason = errno;
    *contents = (kv_buffer){.context = context};
    if (file) {
        kv_defer(reading, file_close, file);
        reason = read_all(file, most_megabytes << 20U, contents);
    }
    kv_context_close(reading);
    if (reason == EFBIG) {
        return file_refuse(context, path,
                           kv_format(context, "read more than the limit of %zu MB", most_megabytes),
                           reason);
    }
    return contents->data && reason == 0 ? KV_OK
                                         : file_refuse(context, path, "read the file", reason);
}

int file_write_plainly(const char *path, const char *bytes, size_t count) {
    FILE *file = fopen(path, "wb");
    if (!file) {
        return errno;
    }
    const int reason = fwrite(bytes, 1, count, file) < count ? errno : 0;
    return fclose(file) != 0 && reason == 0 ? errno : reason;
}

kv_status file_write(const char *path, const kv_buffer *contents, kv_context *context) {
    const char *partial = kv_format(context, "%s.%ld.part", path, (long)getpid());
    int reason = file_write_plainly(partial, kv_written(contents), contents->length);
    if (reason == 0 && rename(partial, path) != 0) {
        reason = errno;
    }
    if (reason != 0) {
        (void)unlink(partial);
        return file_refuse(context, path, "write the file", reason);
    }
    return KV_OK;
}

bool file_exists(const char *path) {
    return access(path, F_OK) == 0;
}

bool folder_exists(const char *path) {
    struct stat about;
    return stat(path, &about) == 0 && S_ISDIR(about.st_mode);
}

kv_status folder_create(const char *path, kv_context *context) {
    char *partial = kv_format(context, "%s/", path);
    for (char *slash = strchr(partial + 1, '/'); slash; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        if (mkdir(partial, 0777) != 0 && !folder_exists(partial)) {
            return file_refuse(context, path, "make the folder", errno == EEXIST ? ENOTDIR : errno);
        }
        *slash = '/';
    }
    if (access(path, W_OK | X_OK) != 0) {
        return file_refuse(context, path, "write to the folder", errno);
    }
    return KV_OK;
}

static int remove_entry(const char *path, const struct stat *about, int kind, struct FTW *place) {
    (void)about;
    (void)kind;
    (void)place;
    (void)remove(path);
    return 0;
}

void folder_remove(void *path) {
    (void)nftw(path, remove_entry, OPEN_FOLDERS, FTW_DEPTH | FTW_PHYS);
}

static void close_folder(void *folder) {
    (void)closedir(folder);
}

static int compare_names(const void *a, const void *b) {
    return strcmp(*(const char *const *)a, *(const char *const *)b);
}

name_list folder_list(const char *path, kv_context *context) {
    name_list list = {.context = context};
    kv_context *reading = kv_context_open(context);
    DIR *folder = opendir(path);
    if (folder) {
        kv_defer(reading, close_folder, folder);
        for (const struct dirent *entry = readdir(folder); entry; entry = readdir(folder)) {
            if (entry->d_name[0] != '.') {
                const char *name = copy_text(context, entry->d_name);
                *KV_APPEND(context, list.names, list.count) = name;
            }
        }
    }
    kv_context_close(reading);
    if (list.names) {
        qsort(list.names, list.count, sizeof *list.names, compare_names);
    }
    return list;
}

const char *path_resolve(const char *path, kv_context *context) {
    char resolved[PATH_MAX];
    return copy_text(context, realpath(path, resolved) ? resolved : path);
}

const char *installed_path(const char *relative, kv_context *context) {
    /* This code lies in PREFIX/lib, or in PREFIX/bin if a program has linked it in. */
    static const char anchor = 0;
    Dl_info about = {0};
    const char *binary = dladdr(&anchor, &about) ? about.dli_fname : "";
    char *prefix = copy_text(context, path_resolve(binary, context));
    for (int level = 0; level < 2; level++) {
        char *slash = strrchr(prefix, '/');
        *(slash ? slash : prefix) = '\0';
    }
    return kv_format(context, "%s/%s", prefix, relative);
}
