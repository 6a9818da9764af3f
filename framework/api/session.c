/* A session's life, and the way into the library that every public function takes. */
#include "api/session.h"

#include "core/log.h"
#include "core/team.h"

#include <stdlib.h>

typedef struct call {
    kevalas *session;
    action act;
    request *with;
    kv_status status;
} call;

const char *kevalas_version(void) {
    return KEVALAS_VERSION;
}

int kevalas_is_leader(void) {
    return team_is_leader();
}

kevalas *kevalas_open(void) {
    kevalas *session = calloc(1, sizeof *session);
    if (!session) {
        return NULL;
    }
    session->root = context_create();
    session->plain_locale = newlocale(LC_ALL_MASK, "C", (locale_t)0);
    session->messages = "";
    if (!session->root || !session->plain_locale) {
        kevalas_close(session);
        return NULL;
    }
    context_set_monitor(session->root, &session->watching);
    return session;
}

void kevalas_close(kevalas *session) {
    if (!session) {
        return;
    }
    kv_context_close(session->root);
    if (session->plain_locale) {
        freelocale(session->plain_locale);
    }
    free(session);
}

const char *kevalas_messages(const kevalas *session) {
    return session ? session->messages : "kevalas: error: out of memory\n";
}

static void perform(void *data) {
    call *current = data;
    kevalas *session = current->session;
    session->call = kv_context_open_private(session->root);
    current->status = current->act(session, current->with, session->call);
    session->messages = log_render(context_log(session->call));
}

kevalas_status session_call(kevalas *session, action act, request *request) {
    if (!session) {
        return KEVALAS_FAILED;
    }
    /* The arguments may be answers of the previous call, so its memory goes last. */
    kv_context *previous = session->call;
    session->call = NULL;
    call current = {session, act, request, KV_FAILED};
    const locale_t outer_locale = uselocale(session->plain_locale);
    if (!context_guard(perform, &current)) {
        team_abandon();
        kv_context_close(session->call);
        session->call = NULL;
        session->messages = kevalas_messages(NULL);
        current.status = KV_FAILED;
    }
    uselocale(outer_locale);
    kv_context_close(previous);
    if (current.status == KV_OK) {
        return KEVALAS_OK;
    }
    return current.status == KV_INVALID ? KEVALAS_INVALID : KEVALAS_FAILED;
}

kevalas_status session_ask(kevalas *session, action act, request with, const char **answer) {
    const kevalas_status status = session_call(session, act, &with);
    *answer = with.answer && session->call ? with.answer : "";
    return status;
}

kv_status session_environment(kevalas *session, kv_context *context) {
    if (session->installed.plugins) {
        return KV_OK;
    }
    kv_context *lasting = kv_context_open_private(session->root);
    if (environment_open(lasting, &session->installed) != KV_OK) {
        return kv_reject(context, NULL, "the installation is damaged:\n%s",
                         log_render(context_log(lasting)));
    }
    return KV_OK;
}
