/* Independent tasks on several cores.
 *
 * MUMPS and ARPACK are not thread-safe, so the workers are processes. All take the next task from a
 * counter in shared memory. Children leave their results in a file in memory, and the parent puts
 * them in order, so results do not depend on the number of workers. */
#include "core/context.h"
#include "core/lock.h"
#include "core/pack.h"
#include "model/problem.h"

#include <errno.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

typedef struct crew {
    size_t count;
    kv_task task;
    const void *data;
    kv_context *context;
    atomic_size_t *next;
    kv_value **results;
    FILE *file; /* in a child */
} crew;

typedef struct child {
    pid_t pid;
    FILE *file;
} child;

/* Tasks within a task run one after another, as the cores are taken. */
static _Thread_local bool is_working;

static void take_tasks(void *data) {
    const crew *work = data;
    for (size_t index = (*work->next)++; index < work->count; index = (*work->next)++) {
        kv_context *scratch = kv_context_open(work->context);
        work->task(work->data, index, work->results[index], scratch);
        kv_context_close(scratch);
        if (work->file) {
            (void)fwrite(&index, sizeof index, 1, work->file);
            value_pack(work->results[index], work->file);
            (void)fflush(work->file);
        }
    }
}

static void close_file(void *file) {
    (void)fclose(file);
}

/* A child that cannot be started is done without. */
static child start_child(crew *work) {
    const int descriptor = memfd_create("kevalas-results", MFD_CLOEXEC);
    child started = {-1, descriptor < 0 ? NULL : fdopen(descriptor, "w+")};
    if (!started.file) {
        return started;
    }
    kv_defer(work->context, close_file, started.file);
    started.pid = fork_outside_lock();
    if (started.pid == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
        work->file = started.file;
        _exit(context_guard(take_tasks, work) ? 0 : 1);
    }
    return started;
}

static void collect(const crew *work, child finished) {
    while (waitpid(finished.pid, NULL, 0) < 0 && errno == EINTR) {
    }
    rewind(finished.file);
    size_t index = 0;
    while (fread(&index, sizeof index, 1, finished.file) == 1 && index < work->count) {
        kv_value *unpacked = value_unpack(finished.file, work->context);
        if (unpacked) {
            value_copy_items(unpacked, true, work->results[index]);
        }
    }
}

static void unmap_counter(void *counter) {
    (void)munmap(counter, sizeof(atomic_size_t));
}

void kv_problem_run_tasks(const kv_problem *problem, size_t count, kv_task task, const void *data,
                          kv_value *list, kv_context *context) {
    crew work = {count, task, data, kv_context_open(context), NULL, NULL, NULL};
    work.results = KV_ARRAY(work.context, kv_value *, count);
    for (size_t index = 0; index < count; index++) {
        work.results[index] = kv_put_map(list, NULL);
    }
    work.next = mmap(NULL, sizeof(atomic_size_t), PROT_READ | PROT_WRITE,
                     MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (work.next == MAP_FAILED) {
        context_out_of_memory();
    }
    kv_defer(work.context, unmap_counter, work.next);

    const bool was_working = is_working;
    const size_t jobs = was_working ? 1 : problem->model->chosen.jobs;
    child *children = KV_ARRAY(work.context, child, jobs < count ? jobs : count);
    is_working = true;
    for (size_t i = 1; i < jobs && i < count; i++) {
        children[i] = start_child(&work);
    }
    const bool had_memory = context_guard(take_tasks, &work);
    is_working = was_working;
    *work.next = count;
    for (size_t i = 1; i < jobs && i < count; i++) {
        if (children[i].pid > 0) {
            collect(&work, children[i]);
        }
    }
    if (!had_memory) {
        context_out_of_memory();
    }
    for (size_t index = 0; index < count; index++) {
        if (kv_count(work.results[index]) == 0) {
            kv_put_text(work.results[index], "status", "failed");
            kv_put_text(work.results[index], "message", "its process crashed or ran out of memory");
        }
    }
    kv_context_close(work.context);
}
