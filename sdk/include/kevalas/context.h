/* Memory and messages.
 *
 * Every fallible call takes a context. It owns what is allocated from it and carries messages to
 * the user, so a plugin never frees, prints or exits. A context belongs to one thread. */
#ifndef KEVALAS_CONTEXT_H
#define KEVALAS_CONTEXT_H

#include <stdbool.h>
#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define KV_PRINTF(text, first) __attribute__((format(printf, text, first)))

/* The index of something that is not there. */
#define KV_NONE ((size_t)-1)

#define KV_LENGTH(array) (sizeof(array) / sizeof((array)[0]))

typedef enum kv_status {
    KV_OK = 0,
    KV_RETRY,  /* this step failed; a smaller one may work */
    KV_FAILED, /* the analysis cannot go on */
    KV_INVALID /* the model is wrong */
} kv_status;

/* Returns from the calling function unless the call succeeds. */
#define KV_TRY(call)                                                                               \
    do {                                                                                           \
        const kv_status kv_try_status = (call);                                                    \
        if (kv_try_status != KV_OK) {                                                              \
            return kv_try_status;                                                                  \
        }                                                                                          \
    } while (0)

typedef struct kv_context kv_context;
typedef struct kv_value kv_value;

/* A context for memory with a shorter life. It closes with its parent at the latest, and sends its
 * messages to the same place. */
kv_context *kv_context_open(kv_context *parent);
void kv_context_close(kv_context *context);

/* The same, but its messages go no further: for a side calculation, whose warnings are not about
 * the user's question. kv_last_failure of it says why that failed. */
kv_context *kv_context_open_private(kv_context *parent);

/* Zeroed memory that lives as long as the context. Never NULL: when memory runs out the host
 * abandons the call in progress and reports it, so do not allocate while holding a lock. */
void *kv_alloc(kv_context *context, size_t count, size_t size) __attribute__((returns_nonnull));

/* Makes room for `count` items in an array from kv_alloc, or NULL. New items are zeroed. */
void *kv_grow(kv_context *context, void *array, size_t count, size_t size)
    __attribute__((returns_nonnull));

#define KV_NEW(context, type) ((type *)kv_alloc(context, 1, sizeof(type)))
#define KV_ARRAY(context, type, count) ((type *)kv_alloc(context, count, sizeof(type)))

/* Lengthens an array by one item and gives that item's address. */
#ifdef __cplusplus
#define KV_APPEND(context, array, count)                                                           \
    ((array) = (__typeof__(array))kv_grow(context, array, (count) + 1, sizeof *(array)),           \
     &(array)[(count)++])
#else
#define KV_APPEND(context, array, count)                                                           \
    ((array) = kv_grow(context, array, (count) + 1, sizeof *(array)), &(array)[(count)++])
#endif

/* Calls release(data) when the context closes, latest first, before its memory is freed. */
void kv_defer(kv_context *context, void (*release)(void *data), void *data);

/* One lock for the whole process, for libraries that are not thread-safe and that several plugins
 * may share. A thread may take it again while it holds it. */
void kv_lock(void);
void kv_unlock(void);

/* Formats a string in the context's memory. */
char *kv_format(kv_context *context, const char *format, ...) KV_PRINTF(2, 3);

/* Records why a call ends with `status`; KV_OK records a warning. `where` is the value in the model
 * that the message is about, or NULL. Plugins normally use the four macros below. */
void kv_report_text(kv_context *context, kv_status status, const kv_value *where, const char *text);
void kv_report(kv_context *context, kv_status status, const kv_value *where, const char *format,
               ...) KV_PRINTF(4, 5);

#define kv_warn(context, where, ...) kv_report(context, KV_OK, where, __VA_ARGS__)
#define kv_retry(context, ...) (kv_report(context, KV_RETRY, NULL, __VA_ARGS__), KV_RETRY)
#define kv_fail(context, ...) (kv_report(context, KV_FAILED, NULL, __VA_ARGS__), KV_FAILED)
#define kv_reject(context, where, ...)                                                             \
    (kv_report(context, KV_INVALID, where, __VA_ARGS__), KV_INVALID)

/* Tells a user who is waiting how far the work has got. A detail is only for --verbose. */
void kv_progress_text(kv_context *context, bool is_detail, const char *text);
void kv_progress(kv_context *context, bool is_detail, const char *format, ...) KV_PRINTF(3, 4);

/* Fails once the user has asked the run to stop. Factorizations of a system ask this themselves. */
kv_status kv_check_interrupt(kv_context *context);

/* The text of the latest failure, valid until the next. It may be quoted in a new message. */
const char *kv_last_failure(const kv_context *context);

#ifdef __cplusplus
}
#endif

#endif
