/* The errors and warnings that a tree of contexts has collected. */
#ifndef FRAMEWORK_CORE_LOG_H
#define FRAMEWORK_CORE_LOG_H

#include "core/context.h"
#include "core/value.h"

enum { LONGEST_FAILURE = 1024 };

typedef struct message {
    bool is_error;
    const char *text;     /* with the path of its value, but without file and line */
    const char *rendered; /* file:line:column: error: text, and then the source line */
} message;

struct message_log {
    kv_context *owner;
    message *messages;
    size_t count;
    size_t error_count; /* counts those that were too many to keep as well */
    bool has_dropped;
    char last_failure[LONGEST_FAILURE];

    /* While an analysis runs: what warnings without a place are about, and its first message. */
    const kv_value *subject;
    size_t first_of_subject;
};

message_log *log_create(kv_context *owner);

/* No more messages are kept then, so none is worth any trouble. */
bool log_is_full(const message_log *log);

/* Reports an error at a place that has no value, such as a syntax error. */
void log_error_at(kv_context *context, location where, const char *text);

/* Copies every message to the log of another context. */
void log_forward(const message_log *log, kv_context *to);

/* Every message, one after another. */
const char *log_render(const message_log *log);

#endif
