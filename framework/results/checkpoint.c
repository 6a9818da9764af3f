#include "results/checkpoint.h"

#include "core/context.h"
#include "core/files.h"
#include "core/monitor.h"
#include "core/value.h"

#include <stdio.h>
#include <string.h>
#include <unistd.h>

/* Seconds. Saving may take this long, and a tenth of the run besides. */
static const double free_time = 0.5;
static const double share_of_run = 0.1;
/* The writers follow the last analysis at once, so only a long run is saved before them. */
static const double long_run = 30;

struct checkpoint {
    const char *path;
    const char *previous_path;
    bool has_previous;
    bool is_written;
    double start;
    double time_spent;
};

checkpoint *checkpoint_create(const char *folder, kv_context *context) {
    checkpoint *created = KV_NEW(context, checkpoint);
    *created =
        (checkpoint){.path = kv_format(context, "%s/results.json", folder),
                     .previous_path = kv_format(context, "%s/.kevalas-previous.json", folder),
                     .start = monitor_clock()};
    return created;
}

/* A map with the same items, which stay where they are, and a message after the status. */
static const char *unfinished_json(const kv_value *results, kv_context *context) {
    kv_value *view = kv_map_create(context);
    for (size_t i = 0; i < results->count; i++) {
        const char *key = results->items[i]->key;
        if (strcmp(key, "status") == 0) {
            kv_put_text(view, "status", "interrupted");
            kv_put_text(view, "message",
                        "the run is still going, or was killed; these are its finished analyses, "
                        "and other files in this folder are an earlier run's");
        } else {
            kv_value *item = KV_NEW(context, kv_value);
            *item = *results->items[i];
            value_attach(view, key, item);
        }
    }
    return kv_json(view, context);
}

void checkpoint_save(checkpoint *saved, const kv_value *results, bool is_last,
                     kv_context *context) {
    const double now = monitor_clock();
    if (!saved || (is_last && now - saved->start < long_run) ||
        saved->time_spent > free_time + share_of_run * (now - saved->start)) {
        return;
    }
    if (!saved->is_written && !saved->has_previous && !folder_exists(saved->path)) {
        /* If one is there already, the last run was killed, and left only a checkpoint. */
        saved->has_previous =
            file_exists(saved->previous_path) || rename(saved->path, saved->previous_path) == 0;
    }
    kv_context *quiet = kv_context_open_private(context);
    const char *text = unfinished_json(results, quiet);
    const kv_buffer contents = {quiet, (char *)text, strlen(text)};
    saved->is_written |= file_write(saved->path, &contents, quiet) == KV_OK;
    kv_context_close(quiet);
    saved->time_spent += monitor_clock() - now;
}

void checkpoint_withdraw(checkpoint *saved) {
    if (saved && saved->has_previous) {
        (void)rename(saved->previous_path, saved->path);
    } else if (saved && saved->is_written) {
        (void)unlink(saved->path);
    }
}
