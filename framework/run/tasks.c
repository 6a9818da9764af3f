/* Independent tasks on several cores.
 *
 * MUMPS and ARPACK are not thread-safe, so the workers are processes. All take the next task from a
 * counter in shared memory. Children leave their results in a file in memory, and the parent puts
 * them in order, so results do not depend on the number of workers. The members of a team take the
 * tasks by turns, and pass their files round. */
#include "core/context.h"
#include "core/files.h"
#include "core/lock.h"
#include "core/monitor.h"
#include "core/pack.h"
#include "core/team.h"
#include "model/problem.h"
#include "results/journal.h"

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
    FILE *file; /* in a child, or a member of a team */
    size_t stride;
    journal *rows; /* or NULL */
    uint64_t batch;
    bool speaks; /* of its progress */
} crew;

typedef struct child {
    pid_t pid;
    FILE *file;
} child;

/* False if it was cut short. */
static bool do_task(const crew *work, size_t index, kv_context *scratch) {
    const kv_value *earlier = work->rows ? journal_find(work->rows, work->batch, index) : NULL;
    if (earlier) {
        value_copy_items(earlier, true, work->results[index]);
        return true;
    }
    if (kv_check_interrupt(scratch) != KV_OK) {
        return false;
    }
    work->task(work->data, index, work->results[index], scratch);
    if (context_monitor(scratch)->has_stopped) {
        work->results[index] = kv_map_create(work->results[index]->context);
        return false;
    }
    if (work->rows) {
        journal_add(work->rows, work->batch, index, work->results[index]);
    }
    return true;
}

static void tell_progress(const crew *work, size_t index) {
    if (work->speaks) {
        team_set_in_task(false);
        kv_progress(work->context, false, "row %zu of %zu", index + 1, work->count);
        team_set_in_task(true);
    }
}

static void take_tasks(void *data) {
    const crew *work = data;
    bool goes_on = true;
    for (size_t index = atomic_fetch_add(work->next, work->stride); goes_on && index < work->count;
         index = atomic_fetch_add(work->next, work->stride)) {
        tell_progress(work, index);
        kv_context *scratch = kv_context_open(work->context);
        goes_on = do_task(work, index, scratch);
        kv_context_close(scratch);
        if (goes_on && work->file) {
            (void)fwrite(&index, sizeof index, 1, work->file);
            value_pack(work->results[index], work->file);
            (void)fflush(work->file);
        }
    }
}

static FILE *open_file(const crew *work) {
    const int descriptor = memfd_create("kevalas-results", MFD_CLOEXEC);
    FILE *file = descriptor < 0 ? NULL : fdopen(descriptor, "w+");
    if (file) {
        kv_defer(work->context, file_close, file);
    }
    return file;
}

/* A child that cannot be started is done without. */
static child start_child(crew *work) {
    child started = {-1, open_file(work)};
    if (!started.file) {
        return started;
    }
    started.pid = fork_outside_lock();
    if (started.pid == 0) {
        (void)prctl(PR_SET_PDEATHSIG, SIGKILL);
        work->file = started.file;
        work->speaks = false;
        _exit(context_guard(take_tasks, work) ? 0 : 1);
    }
    return started;
}

static void collect(const crew *work, FILE *file) {
    rewind(file);
    size_t index = 0;
    while (fread(&index, sizeof index, 1, file) == 1 && index < work->count) {
        kv_value *unpacked = value_unpack(file, work->context);
        if (unpacked) {
            value_copy_items(unpacked, true, work->results[index]);
        }
    }
}

/* A signal may have reached only this process. What a child has finished is in its file. */
static void wait_for(const crew *work, pid_t pid) {
    do {
        if (kv_check_interrupt(work->context) != KV_OK) {
            (void)kill(pid, SIGKILL);
        }
    } while (waitpid(pid, NULL, 0) < 0 && errno == EINTR);
}

static void unmap_counter(void *counter) {
    (void)munmap(counter, sizeof(atomic_size_t));
}

static void work_with_children(crew *work, size_t jobs) {
    work->next = mmap(NULL, sizeof(atomic_size_t), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (work->next == MAP_FAILED) {
        context_out_of_memory();
    }
    kv_defer(work->context, unmap_counter, work->next);
    child *children = KV_ARRAY(work->context, child, jobs);
    const bool was_in_task = team_set_in_task(true);
    for (size_t i = 1; i < jobs; i++) {
        children[i] = start_child(work);
    }
    const bool had_memory = context_guard(take_tasks, work);
    team_set_in_task(was_in_task);
    *work->next = work->count;
    for (size_t i = 1; i < jobs; i++) {
        if (children[i].pid > 0) {
            wait_for(work, children[i].pid);
            collect(work, children[i].file);
        }
    }
    if (!had_memory) {
        context_out_of_memory();
    }
}

static void pass_results(const crew *work, const kv_team *team, size_t from) {
    const bool is_own = from == team->rank();
    size_t size = is_own ? (size_t)ftell(work->file) : 0;
    team->broadcast(from, sizeof size, &size);
    char *bytes = KV_ARRAY(work->context, char, size + 1);
    if (is_own && pread(fileno(work->file), bytes, size, 0) != (ssize_t)size) {
        context_out_of_memory();
    }
    team->broadcast(from, size, bytes);
    FILE *file = is_own || size == 0 ? NULL : fmemopen(bytes, size, "r");
    if (file) {
        kv_defer(work->context, file_close, file);
        collect(work, file);
    }
}

static void work_in_team(crew *work, const kv_team *team) {
    work->next = KV_NEW(work->context, atomic_size_t);
    *work->next = team->rank();
    work->stride = team->size();
    work->file = open_file(work);
    team_set_in_task(true);
    const bool had_memory = work->file && context_guard(take_tasks, work);
    team_set_in_task(false);
    if (!had_memory) {
        context_out_of_memory();
    }
    for (size_t rank = 0; rank < team->size(); rank++) {
        pass_results(work, team, rank);
    }
}

kv_status kv_problem_run_tasks(const kv_problem *problem, size_t count, kv_task task,
                               const void *data, kv_value *list, kv_context *context) {
    crew work = {.count = count,
                 .task = task,
                 .data = data,
                 .context = kv_context_open(context),
                 .stride = 1,
                 .rows = problem->model->chosen.rows,
                 .speaks = !team_is_in_task()};
    work.batch = work.rows ? journal_next_batch(work.rows, problem->title) : 0;
    work.results = KV_ARRAY(work.context, kv_value *, count);
    for (size_t index = 0; index < count; index++) {
        work.results[index] = kv_map_create(list->context);
    }
    /* Tasks within a task run one after another, as the cores are taken. */
    const size_t jobs = team_is_in_task() ? 1 : problem->model->chosen.jobs;
    if (team_current()) {
        work_in_team(&work, team_current());
    } else {
        work_with_children(&work, jobs < count ? jobs : count);
    }
    kv_status status = KV_OK;
    for (size_t index = 0; index < count; index++) {
        if (kv_count(work.results[index]) == 0) {
            status = kv_check_interrupt(context);
            if (status != KV_OK) {
                continue;
            }
            kv_put_text(work.results[index], "status", "failed");
            kv_put_text(work.results[index], "message", "its process crashed or ran out of memory");
        }
        value_attach(list, NULL, work.results[index]);
    }
    kv_context_close(work.context);
    return status;
}
