/* The host's side of contexts: roots, and recovery when memory runs out. */
#ifndef FRAMEWORK_CORE_CONTEXT_H
#define FRAMEWORK_CORE_CONTEXT_H

#include <kevalas/context.h>

typedef struct message_log message_log;

/* A context without a parent; NULL if there is no memory even for that. */
kv_context *context_create(void);

message_log *context_log(const kv_context *context);

/* Runs work(data), and returns false if memory ran out on the way. Contexts own every resource, so
 * closing them afterwards releases all that the abandoned work had acquired. */
bool context_guard(void (*work)(void *data), void *data);

/* For a library that reports that it has run out of memory. */
_Noreturn void context_out_of_memory(void);

char *copy_text(kv_context *context, const char *text);

#endif
