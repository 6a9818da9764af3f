#include "core/log.h"

#include "core/text.h"

#include <stdio.h>
#include <string.h>

enum { MOST_MESSAGES = 100, MOST_WARNINGS = 80, LONGEST_EXCERPT = 200 };

message_log *log_create(kv_context *owner) {
    message_log *log = KV_NEW(owner, message_log);
    log->owner = owner;
    return log;
}

bool log_is_full(const message_log *log) {
    return log->count - log->first_of_subject >= MOST_MESSAGES;
}

/* The source line, with a caret under the column. */
static void add_excerpt(kv_buffer *out, location where) {
    const char *line = text_find_line(where.source->text, where.line);
    const size_t length = line ? strcspn(line, "\r\n") : 0;
    if (length == 0 || where.column > length + 1) {
        return;
    }
    const size_t start = length > LONGEST_EXCERPT && where.column > LONGEST_EXCERPT / 2
                             ? where.column - LONGEST_EXCERPT / 2
                             : 0;
    kv_write(out, "    ");
    for (size_t i = start; i < length && i < start + LONGEST_EXCERPT;) {
        const bool is_control = (unsigned char)line[i] < ' ';
        i += kv_write_character(out, is_control ? " " : &line[i]);
    }
    kv_print(out, "\n    %*s\n", (int)(where.column - start), "^");
}

static const char *render(kv_context *owner, bool is_error, location where, const char *text) {
    kv_buffer out = {.context = owner};
    if (where.source && where.line > 0) {
        kv_print(&out, "%s:%zu:%zu: ", where.source->name, where.line, where.column);
    } else {
        kv_print(&out, "%s: ", where.source ? where.source->name : "kevalas");
    }
    kv_print(&out, "%s: %s\n", is_error ? "error" : "warning", text);
    if (where.source && where.line > 0) {
        add_excerpt(&out, where);
    }
    return text_disarm(out.data);
}

/* Several analyses can find the same fault; it is shown once. */
static void add_message(message_log *log, bool is_error, location where, const char *text) {
    log->error_count += is_error;
    /* Warnings leave room for the error that may follow them. */
    if (log_is_full(log) || (!is_error && log->count - log->first_of_subject >= MOST_WARNINGS)) {
        log->has_dropped = true;
        return;
    }
    const char *rendered = render(log->owner, is_error, where, text);
    for (size_t i = log->first_of_subject; i < log->count; i++) {
        if (strcmp(log->messages[i].rendered, rendered) == 0) {
            return;
        }
    }
    const message entry = {is_error, copy_text(log->owner, text), rendered};
    *KV_APPEND(log->owner, log->messages, log->count) = entry;
}

static void remember_failure(message_log *log, const char *text) {
    char copy[LONGEST_FAILURE]; /* the text may be the previous failure itself */
    (void)snprintf(copy, sizeof copy, "%s", text);
    memcpy(log->last_failure, copy, sizeof copy);
}

void log_error_at(kv_context *context, location where, const char *text) {
    message_log *log = context_log(context);
    add_message(log, true, where, text);
    remember_failure(log, text);
}

void kv_report_text(kv_context *context, kv_status status, const kv_value *where,
                    const char *text) {
    message_log *log = context_log(context);
    if (!where && status == KV_OK) {
        where = log->subject;
    }
    if (where && where->parent && !log_is_full(log)) {
        text = kv_format(context, "%s: %s", value_path(where, context), text);
    }
    if (status == KV_OK || status == KV_INVALID) {
        add_message(log, status == KV_INVALID, where ? where->where : (location){0}, text);
    }
    if (status != KV_OK) {
        remember_failure(log, text);
    }
}

const char *kv_last_failure(const kv_context *context) {
    return context_log(context)->last_failure;
}

void log_forward(const message_log *log, kv_context *to) {
    message_log *target = context_log(to);
    for (size_t i = 0; i < log->count; i++) {
        const message copy = {log->messages[i].is_error,
                              copy_text(target->owner, log->messages[i].text),
                              copy_text(target->owner, log->messages[i].rendered)};
        *KV_APPEND(target->owner, target->messages, target->count) = copy;
    }
    target->error_count += log->error_count;
    target->has_dropped = target->has_dropped || log->has_dropped;
}

const char *log_render(const message_log *log) {
    kv_buffer out = {.context = log->owner};
    for (size_t i = 0; i < log->count; i++) {
        /* A warning comes again when an analysis meshes the model anew; it is shown once. */
        size_t earlier = 0;
        while (strcmp(log->messages[earlier].rendered, log->messages[i].rendered) != 0) {
            earlier++;
        }
        kv_write(&out, earlier == i ? log->messages[i].rendered : "");
    }
    if (log->has_dropped) {
        kv_write(&out, "kevalas: there are more messages; only the first are shown\n");
    }
    return kv_written(&out);
}
