#include "assembly/threads.h"

#include "assembly/assembly.h"
#include "assembly/response.h"
#include "core/context.h"
#include "core/team.h"

#include <pthread.h>
#include <stdatomic.h>

enum { MOST_THREADS = 16, PER_THREAD = 64 };

/* Entries of the elements' matrices, below which threads cost more than they save. */
static const double least_work = 1e6;

typedef struct slot {
    workspace work;
    bool is_found;
} slot;

typedef struct worker {
    thread_pool *owner;
    kv_context *context; /* its messages are dropped: what fails is done again, with the caller's */
    pthread_t thread;
} worker;

struct thread_pool {
    const assembly *assembly;
    size_t thread_count;
    worker workers[MOST_THREADS];
    slot *slots;
    size_t first;
    size_t end;
    bool with_tangent;
    atomic_size_t next;
};

thread_pool *thread_pool_create(const assembly *assembly) {
    const structure *structure = assembly->structure;
    kv_context *context = structure->context;
    const size_t size = structure->largest_element;
    const size_t jobs =
        team_is_in_task() || team_current() ? 1 : structure->problem->model->chosen.jobs;
    if (jobs < 2 || (double)structure->local_count * (double)size < least_work) {
        return NULL;
    }
    thread_pool *created = KV_NEW(context, thread_pool);
    created->assembly = assembly;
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

static void take_elements(void *data) {
    const worker *self = data;
    thread_pool *pool = self->owner;
    for (size_t e = pool->next++; e < pool->end; e = pool->next++) {
        slot *own = &pool->slots[e - pool->first];
        own->is_found = element_evaluate(pool->assembly, &pool->assembly->structure->elements[e],
                                         pool->with_tangent, &own->work, self->context) == KV_OK;
    }
}

static void *run_worker(void *data) {
    (void)context_guard(take_elements, data);
    return NULL;
}

/* A thread that cannot be started is done without. */
static void fill(thread_pool *pool, size_t first, bool with_tangent) {
    const size_t most = first + pool->thread_count * PER_THREAD;
    pool->first = first;
    pool->end = most < pool->assembly->sparsity->partition.end
                    ? most
                    : pool->assembly->sparsity->partition.end;
    pool->with_tangent = with_tangent;
    pool->next = first;
    for (size_t e = first; e < pool->end; e++) {
        pool->slots[e - first].is_found = false;
    }
    size_t started = 1;
    while (started < pool->thread_count &&
           pthread_create(&pool->workers[started].thread, NULL, run_worker,
                          &pool->workers[started]) == 0) {
        started++;
    }
    run_worker(&pool->workers[0]);
    for (size_t i = 1; i < started; i++) {
        pthread_join(pool->workers[i].thread, NULL);
    }
}

static void swap(double **a, double **b) {
    double *kept = *a;
    *a = *b;
    *b = kept;
}

kv_status element_respond(assembly *assembly, size_t number, bool with_tangent,
                          kv_context *context) {
    thread_pool *pool = assembly->threads;
    if (pool && (number == assembly->sparsity->partition.first || number == pool->end)) {
        fill(pool, number, with_tangent);
    }
    slot *own = pool ? &pool->slots[number - pool->first] : NULL;
    if (!own || !own->is_found) {
        return element_evaluate(assembly, &assembly->structure->elements[number], with_tangent,
                                &assembly->work, context);
    }
    swap(&assembly->work.unknowns, &own->work.unknowns);
    swap(&assembly->work.force, &own->work.force);
    swap(&assembly->work.tangent, &own->work.tangent);
    swap(&assembly->work.rate, &own->work.rate);
    return KV_OK;
}
