/* Contexts: a tree of owners, each with its blocks of memory and its deferred calls. */
#include "core/context.h"

#include "core/log.h"
#include "core/monitor.h"
#include "core/site.h"

#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>

/* Circular lists let a block or a child leave its owner without a search. */
typedef struct ring {
    struct ring *next;
    struct ring *previous;
} ring;

/* Each allocation is a block of its own, so that sanitizers see its bounds. */
typedef struct block {
    ring link;
    size_t capacity;
    _Alignas(max_align_t) unsigned char data[];
} block;

typedef struct deferred {
    struct deferred *earlier;
    void (*release)(void *data);
    void *data;
} deferred;

struct kv_context {
    ring sibling;
    ring children;
    ring blocks;
    deferred *latest;
    message_log *log;
    monitor *watching;
    material_site *site;
};

static _Thread_local jmp_buf *recovery_point;

static void ring_start(ring *head) {
    head->next = head;
    head->previous = head;
}

static void ring_insert(ring *head, ring *item) {
    item->next = head->next;
    item->previous = head;
    head->next->previous = item;
    head->next = item;
}

static void ring_remove(ring *item) {
    item->previous->next = item->next;
    item->next->previous = item->previous;
}

_Noreturn void context_out_of_memory(void) {
    if (!recovery_point) {
        abort(); /* a bug: every way into the library goes through context_guard */
    }
    longjmp(*recovery_point, 1);
}

bool context_guard(void (*work)(void *data), void *data) {
    jmp_buf *const outer = recovery_point;
    jmp_buf here;
    if (setjmp(here)) {
        recovery_point = outer;
        return false;
    }
    recovery_point = &here;
    work(data);
    recovery_point = outer;
    return true;
}

static kv_context *empty_context(void) {
    kv_context *context = calloc(1, sizeof *context);
    if (context) {
        ring_start(&context->sibling);
        ring_start(&context->children);
        ring_start(&context->blocks);
    }
    return context;
}

static void make_private(void *data) {
    kv_context *context = data;
    context->log = log_create(context);
    context->site = KV_NEW(context, material_site);
}

kv_context *context_create(void) {
    kv_context *context = empty_context();
    if (context && !context_guard(make_private, context)) {
        kv_context_close(context);
        return NULL;
    }
    return context;
}

kv_context *kv_context_open(kv_context *parent) {
    kv_context *context = empty_context();
    if (!context) {
        context_out_of_memory();
    }
    context->log = parent->log;
    context->watching = parent->watching;
    context->site = parent->site;
    ring_insert(&parent->children, &context->sibling);
    return context;
}

kv_context *kv_context_open_private(kv_context *parent) {
    kv_context *context = kv_context_open(parent);
    make_private(context);
    return context;
}

material_site *context_site(const kv_context *context) {
    return context->site;
}

kv_site *kv_context_site(kv_context *context) {
    return &context->site->view;
}

void kv_context_close(kv_context *context) {
    if (!context) {
        return;
    }
    for (ring *child = context->children.next; child != &context->children;) {
        ring *next = child->next;
        kv_context_close((kv_context *)child);
        child = next;
    }
    for (const deferred *call = context->latest; call; call = call->earlier) {
        call->release(call->data);
    }
    for (ring *item = context->blocks.next; item != &context->blocks;) {
        ring *next = item->next;
        free(item);
        item = next;
    }
    ring_remove(&context->sibling);
    free(context);
}

message_log *context_log(const kv_context *context) {
    return context->log;
}

void context_set_monitor(kv_context *root, monitor *watching) {
    root->watching = watching;
}

monitor *context_monitor(const kv_context *context) {
    return context->watching;
}

static size_t byte_count(size_t count, size_t size) {
    if (size != 0 && count > (SIZE_MAX / 4) / size) {
        context_out_of_memory();
    }
    return count * size;
}

/* Faults on small pages would take a sixth of the time of a large model. */
static void prefer_large_pages(unsigned char *data, size_t bytes) {
    const size_t page = (size_t)2 << 20U;
    const size_t skipped = page - (uintptr_t)data % page;
    if (bytes >= skipped + page) {
        (void)madvise(data + skipped, (bytes - skipped) / page * page, MADV_HUGEPAGE);
    }
}

void *kv_alloc(kv_context *context, size_t count, size_t size) {
    const size_t bytes = byte_count(count, size);
    block *fresh = calloc(1, sizeof(block) + bytes);
    if (!fresh) {
        context_out_of_memory();
    }
    prefer_large_pages(fresh->data, bytes);
    fresh->capacity = bytes;
    ring_insert(&context->blocks, &fresh->link);
    return fresh->data;
}

void *kv_grow(kv_context *context, void *array, size_t count, size_t size) {
    if (!array) {
        return kv_alloc(context, count, size);
    }
    block *old = (block *)((unsigned char *)array - offsetof(block, data));
    const size_t needed = byte_count(count, size);
    const size_t kept = old->capacity;
    if (needed <= kept) {
        return array;
    }
    const size_t capacity = needed > 2 * kept ? needed : 2 * kept;
    block *moved = realloc(old, sizeof(block) + capacity);
    if (!moved) {
        context_out_of_memory();
    }
    memset(moved->data + kept, 0, capacity - kept);
    moved->capacity = capacity;
    moved->link.next->previous = &moved->link;
    moved->link.previous->next = &moved->link;
    return moved->data;
}

void kv_defer(kv_context *context, void (*release)(void *data), void *data) {
    deferred *call = KV_NEW(context, deferred);
    *call = (deferred){context->latest, release, data};
    context->latest = call;
}

char *copy_text(kv_context *context, const char *text) {
    const size_t size = strlen(text) + 1;
    return memcpy(KV_ARRAY(context, char, size), text, size);
}
