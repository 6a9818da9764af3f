/* The responses of a batch of elements, found on several threads. They are added up afterwards, in
 * order, so the sums have the same bits however many threads there are. */
#include "assembly/system.h"
#include "core/context.h"
#include "core/team.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <pthread.h>
#include <stdatomic.h>
#include <string.h>

enum { MOST_THREADS = 16, PER_THREAD = 64 };

/* Entries of the elements' matrices, below which threads cost more than they save. */
static const double least_work = 1e6;

typedef struct slot {
    workspace work;
    bool is_found;
} slot;

typedef struct worker {
    batch *owner;
    kv_context *context; /* its messages are dropped: what fails is done again, with the caller's */
    pthread_t thread;
} worker;

struct batch {
    const kv_system *system;
    size_t thread_count;
    worker workers[MOST_THREADS];
    slot *slots;
    size_t first;
    size_t end;
    bool with_tangent;
    atomic_size_t next;
};

batch *batch_create(const kv_system *system) {
    kv_context *context = system->context;
    const size_t size = system->largest_element;
    const size_t jobs =
        team_is_in_task() || team_current() ? 1 : system->problem->model->chosen.jobs;
    if (jobs < 2 || (double)system->local_count * (double)size < least_work) {
        return NULL;
    }
    batch *created = KV_NEW(context, batch);
    created->system = system;
    created->thread_count = jobs < MOST_THREADS ? jobs : MOST_THREADS;
    created->slots = KV_ARRAY(context, slot, created->thread_count * PER_THREAD);
    for (size_t i = 0; i < created->thread_count; i++) {
        created->workers[i] =
            (worker){.owner = created, .context = kv_context_open_private(context)};
    }
    for (size_t i = 0; i < created->thread_count * PER_THREAD; i++) {
        created->slots[i].work = (workspace){.unknowns = KV_ARRAY(context, double, size),
                                             .force = KV_ARRAY(context, double, size),
                                             .tangent = KV_ARRAY(context, double, size *size),
                                             .rate = KV_ARRAY(context, double, size)};
    }
    return created;
}

static kv_status respond(const kv_system *system, const element *item, bool with_tangent,
                         const workspace *work, kv_context *context) {
    const size_t count = item->layout.unknown_count;
    const kv_element_state at = element_state_in(system, item, work->unknowns);
    const bool has_rate =
        at.heating.rate.middle != 0 || at.heating.rate.difference != 0 || item->layout.feels_loads;
    const kv_element_response response = {work->force, with_tangent ? work->tangent : NULL,
                                          with_tangent && has_rate ? work->rate : NULL};
    memset(work->force, 0, count * sizeof(double));
    memset(work->rate, 0, count * sizeof(double));
    if (with_tangent) {
        memset(work->tangent, 0, count * count * sizeof(double));
    }
    KV_TRY(item->type->force->respond(item->layout.element, &at, &response, context));
    return isfinite(kv_largest(count, work->force))
               ? KV_OK
               : element_blame(system, item, "forces", context);
}

static void take_elements(void *data) {
    const worker *self = data;
    batch *of = self->owner;
    for (size_t e = of->next++; e < of->end; e = of->next++) {
        slot *own = &of->slots[e - of->first];
        own->is_found = respond(of->system, &of->system->elements[e], of->with_tangent, &own->work,
                                self->context) == KV_OK;
    }
}

static void *run_worker(void *data) {
    (void)context_guard(take_elements, data);
    return NULL;
}

/* A thread that cannot be started is done without. */
static void fill(batch *of, size_t first, bool with_tangent) {
    const size_t most = first + of->thread_count * PER_THREAD;
    of->first = first;
    of->end = most < of->system->share.end ? most : of->system->share.end;
    of->with_tangent = with_tangent;
    of->next = first;
    for (size_t e = first; e < of->end; e++) {
        of->slots[e - first].is_found = false;
    }
    size_t started = 1;
    while (started < of->thread_count && pthread_create(&of->workers[started].thread, NULL,
                                                        run_worker, &of->workers[started]) == 0) {
        started++;
    }
    run_worker(&of->workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(of->workers[i].thread, NULL);
    }
}

static void swap(double **a, double **b) {
    double *kept = *a;
    *a = *b;
    *b = kept;
}

kv_status element_respond(kv_system *system, size_t number, bool with_tangent,
                          kv_context *context) {
    batch *of = system->batch;
    if (of && (number == system->share.first || number == of->end)) {
        fill(of, number, with_tangent);
    }
    slot *own = of ? &of->slots[number - of->first] : NULL;
    if (!own || !own->is_found) {
        return respond(system, &system->elements[number], with_tangent, &system->work, context);
    }
    swap(&system->work.unknowns, &own->work.unknowns);
    swap(&system->work.force, &own->work.force);
    swap(&system->work.tangent, &own->work.tangent);
    swap(&system->work.rate, &own->work.rate);
    return KV_OK;
}
