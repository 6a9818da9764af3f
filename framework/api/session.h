/* What the public functions share. */
#ifndef FRAMEWORK_API_SESSION_H
#define FRAMEWORK_API_SESSION_H

#include "core/monitor.h"
#include "model/model.h"

#include <kevalas/kevalas.h>

#include <locale.h>

struct kevalas {
    kv_context *root;
    locale_t plain_locale; /* numbers have a decimal point whatever the program has chosen */
    environment installed;
    const char *solver;
    const char *output;
    size_t jobs;
    bool resumes;
    monitor watching;

    kv_context *call; /* the latest call's, with its messages */
    const char *messages;

    kv_context *loaded; /* owns the next three */
    const kv_value *written;
    kv_value *parameters;
    name_list only;

    kv_context *finished; /* owns the results */
    const kv_value *results;
    const kv_value *files; /* that were written, as keys */
    unit_system units;
};

/* The arguments of a public function, and what it gives back. */
typedef struct request {
    const char *text[3];
    const char *answer;
    const kv_value *found;
} request;

typedef kv_status (*action)(kevalas *session, request *request, kv_context *context);

/* Runs an action in a fresh context, in the C locale, safe from running out of memory. */
kevalas_status session_call(kevalas *session, action act, request *request);

/* The same for an action whose answer is a text. */
kevalas_status session_ask(kevalas *session, action act, request with, const char **answer);

void session_forget_results(kevalas *session);
kv_status session_require_model(const kevalas *session, kv_context *context);

/* Opens the installation when it is first needed. */
kv_status session_environment(kevalas *session, kv_context *context);

#endif
