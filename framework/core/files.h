/* Files and folders. Failures are reported with the path and the system's reason. */
#ifndef FRAMEWORK_CORE_FILES_H
#define FRAMEWORK_CORE_FILES_H

#include "core/text.h"

/* The largest model or manifest, and the largest file that one names. */
enum { MODEL_MEGABYTES = 32, DATA_MEGABYTES = 512 };

kv_status file_read(const char *path, size_t most_megabytes, kv_context *context,
                    kv_buffer *contents);

/* Readers see the old file or the whole new one, never a part. */
kv_status file_write(const char *path, const kv_buffer *contents, kv_context *context);

/* Without that care, and silently. Returns 0 or the error number. */
int file_write_plainly(const char *path, const char *bytes, size_t count);

/* Reports "path: cannot ACTION: the reason". */
kv_status file_refuse(kv_context *context, const char *path, const char *action, int reason);

/* Of a FILE, for kv_defer. */
void file_close(void *file);

bool file_exists(const char *path);
bool folder_exists(const char *path);

/* Makes the folder and its parents, and checks that it can be written to. */
kv_status folder_create(const char *path, kv_context *context);

/* With all that is in it. It suits kv_defer. */
void folder_remove(void *path);

/* The names in a folder, sorted, without hidden ones; none if it cannot be read. */
name_list folder_list(const char *path, kv_context *context);

/* The absolute path without links, or the path as given if there is no such file. */
const char *path_resolve(const char *path, kv_context *context);

/* A path below the prefix that the library is installed in, wherever that has been moved to. */
const char *installed_path(const char *relative, kv_context *context);

#endif
