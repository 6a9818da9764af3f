#include "blas_memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

static const size_t buffer_bytes = (size_t)129 << 20; /* with room for alignment */

/* Plugins share the buffer but no variables. So the first one leaves an empty mapping with this
 * name, which lasts as the buffer does: through fork, and not through exec. */
static const char mark[] = "kevalas-blas-buffer";

/* NULL with any other BLAS. */
void *blas_memory_alloc(int position) __attribute__((weak));
void blas_memory_free(void *buffer) __attribute__((weak));

bool memory_is_limited(void) {
    struct rlimit limit;
    return (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY) ||
           (getrlimit(RLIMIT_DATA, &limit) == 0 && limit.rlim_cur != RLIM_INFINITY);
}

/* OpenBLAS starts its threads while it is loaded, and each takes a buffer at once. */
__attribute__((constructor)) static void forbid_threads(void) {
    if (memory_is_limited()) {
        (void)setenv("OPENBLAS_NUM_THREADS", "1", 1);
    }
}

static bool has_room(void) {
    void *trial =
        mmap(NULL, buffer_bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    return trial != MAP_FAILED && munmap(trial, buffer_bytes) == 0;
}

static void leave_mark(void) {
    const int file = memfd_create(mark, MFD_CLOEXEC);
    if (file >= 0) {
        (void)mmap(NULL, 1, PROT_NONE, MAP_PRIVATE, file, 0);
        (void)close(file);
    }
}

static bool finds_mark(void) {
    FILE *mappings = fopen("/proc/self/maps", "re");
    char line[256];
    bool is_found = false;
    while (mappings && !is_found && fgets(line, sizeof line, mappings)) {
        is_found = strstr(line, mark) != NULL;
    }
    if (mappings) {
        (void)fclose(mappings);
    }
    return is_found;
}

static bool take_buffer(void) {
    if (!has_room()) {
        return finds_mark();
    }
    blas_memory_free(blas_memory_alloc(0));
    leave_mark();
    return true;
}

kv_status blas_reserve_buffer(const char *user, kv_context *context) {
    static bool is_reserved; /* as the buffer is the process's, so is this */
    kv_lock();
    is_reserved = is_reserved || !blas_memory_alloc || !blas_memory_free || take_buffer();
    const bool has_buffer = is_reserved;
    kv_unlock();
    return has_buffer ? KV_OK
                      : kv_fail(context,
                                "out of memory: %s needs %.0f MB more for BLAS; raise the limit on "
                                "the memory of this process (ulimit -v)",
                                user, (double)buffer_bytes / 1e6);
}
