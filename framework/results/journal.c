#include "results/journal.h"

#include "core/files.h"
#include "core/pack.h"
#include "core/team.h"
#include "core/text.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

struct journal {
    kv_context *context;
    const char *folder;
    const char *path;
    off_t sound_size;  /* of what was read; a record may have been cut short */
    int descriptor;    /* -1 until the first batch */
    kv_value *batches; /* so far, by analysis */
    kv_value *tasks;
};

typedef struct heading {
    uint64_t batch;
    uint64_t index;
    uint64_t size;
    uint64_t checksum;
} heading;

enum { KEY_SIZE = 40 };

/* Each fingerprint has its own file, so that no run overwrites the rows of another. */
static const char stem[] = ".kevalas-rows-";

static const char *key_of(uint64_t batch, uint64_t index, char key[KEY_SIZE]) {
    (void)snprintf(key, KEY_SIZE, "%" PRIx64 ".%" PRIx64, batch, index);
    return key;
}

static void close_journal(void *data) {
    const journal *kept = data;
    if (kept->descriptor >= 0) {
        (void)close(kept->descriptor);
    }
}

journal *journal_create(const char *folder, kv_context *context) {
    journal *created = KV_NEW(context, journal);
    *created = (journal){.context = context,
                         .folder = folder,
                         .descriptor = -1,
                         .batches = kv_map_create(context),
                         .tasks = kv_map_create(context)};
    kv_defer(context, close_journal, created);
    return created;
}

static bool read_task(journal *kept, const heading *head, FILE *file, kv_context *scratch) {
    char *bytes = KV_ARRAY(scratch, char, head->size);
    if (fread(bytes, head->size, 1, file) != 1 ||
        hash_bytes(0, bytes, head->size) != head->checksum) {
        return false;
    }
    FILE *packed = fmemopen(bytes, head->size, "r");
    if (!packed) {
        return false;
    }
    kv_defer(scratch, file_close, packed);
    const kv_value *results = value_unpack(packed, scratch);
    char key[KEY_SIZE];
    if (results) {
        value_copy_items(results, true,
                         kv_put_map(kept->tasks, key_of(head->batch, head->index, key)));
    }
    return results != NULL;
}

static void read_tasks(journal *kept, kv_context *context) {
    FILE *file = fopen(kept->path, "rb");
    if (!file) {
        return;
    }
    kv_context *reading = kv_context_open(context);
    kv_defer(reading, file_close, file);
    struct stat about = {0};
    (void)fstat(fileno(file), &about);
    heading head;
    bool is_sound = true;
    while (is_sound && fread(&head, sizeof head, 1, file) == 1 &&
           head.size < (uint64_t)about.st_size) {
        kv_context *scratch = kv_context_open(reading);
        is_sound = read_task(kept, &head, file, scratch);
        kv_context_close(scratch);
        kept->sound_size = is_sound ? ftello(file) : kept->sound_size;
    }
    kv_context_close(reading);
}

static bool has_other_rows(const journal *kept) {
    DIR *folder = opendir(kept->folder);
    bool found = false;
    for (const struct dirent *entry = folder ? readdir(folder) : NULL; entry && !found;
         entry = readdir(folder)) {
        found = strncmp(entry->d_name, stem, strlen(stem)) == 0 &&
                strcmp(entry->d_name, strrchr(kept->path, '/') + 1) != 0;
    }
    if (folder) {
        (void)closedir(folder);
    }
    return found;
}

kv_status journal_begin(journal *kept, uint64_t fingerprint, bool resumes, kv_context *context) {
    kept->path = kv_format(kept->context, "%s/%s%016" PRIx64, kept->folder, stem, fingerprint);
    read_tasks(kept, context);
    const size_t count = kv_count(kept->tasks);
    if (!resumes && count > 0) {
        /* They are not used unasked, since a plugin may have been rebuilt in the meantime. */
        kept->tasks = kv_map_create(kept->context);
        kv_progress(context, false, "starting again; --resume would take %zu saved rows", count);
    }
    if (resumes && count == 0 && has_other_rows(kept)) {
        return kv_reject(context, NULL,
                         "the rows in %s are of another model, other options or another "
                         "version; run without --resume to start again",
                         kept->folder);
    }
    if (resumes && count == 0) {
        kv_warn(context, NULL, "there are no rows to resume from, so the run starts again");
    }
    return KV_OK;
}

uint64_t journal_next_batch(journal *kept, const char *analysis) {
    if (kept->descriptor < 0) {
        kept->descriptor = open(kept->path, O_WRONLY | O_CREAT | O_APPEND | O_CLOEXEC, 0666);
        if (kept->descriptor >= 0 && team_is_leader()) {
            (void)!ftruncate(kept->descriptor, kept->sound_size);
        }
    }
    const double count = kv_number(kept->batches, analysis);
    kv_put_number(kept->batches, analysis, count + 1, NULL);
    return hash_bytes(hash_text(0, analysis), &count, sizeof count);
}

const kv_value *journal_find(const journal *kept, uint64_t batch, size_t index) {
    char key[KEY_SIZE];
    return kv_get(kept->tasks, key_of(batch, index, key));
}

/* One write, so that the records of several processes do not mix. */
void journal_add(const journal *kept, uint64_t batch, size_t index, const kv_value *results) {
    heading head = {batch, index, 0, 0};
    char *bytes = NULL;
    size_t size = 0;
    FILE *file = kept->descriptor >= 0 ? open_memstream(&bytes, &size) : NULL;
    if (!file) {
        return;
    }
    (void)fwrite(&head, sizeof head, 1, file);
    value_pack(results, file);
    if (fclose(file) == 0 && size > sizeof head) {
        head.size = size - sizeof head;
        head.checksum = hash_bytes(0, bytes + sizeof head, head.size);
        *(heading *)bytes = head;
        (void)!write(kept->descriptor, bytes, size);
    }
    free(bytes);
}

/* A run without studies, as with --only, leaves another's rows alone. */
void journal_discard(const journal *kept) {
    if (kept->descriptor >= 0) {
        (void)unlink(kept->path);
    }
}
