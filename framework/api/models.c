/* The public functions that load and adjust a model. */
#include "api/session.h"
#include "config/yaml.h"
#include "core/log.h"
#include "core/team.h"

#include <string.h>

void session_forget_results(kevalas *session) {
    kv_context_close(session->finished);
    session->finished = NULL;
    session->results = NULL;
    session->files = NULL;
}

/* From the text, or if there is none from the file. */
static kv_status load(kevalas *session, request *request, kv_context *context) {
    session_forget_results(session);
    kv_context_close(session->loaded);
    session->loaded = NULL;
    session->written = NULL;
    session->loaded = kv_context_open_private(session->root);

    kv_context *lasting = session->loaded;
    const char *name = copy_text(lasting, request->text[0]);
    const char *text = request->text[1];
    const kv_value *written = NULL;
    const kv_status status = text ? yaml_read_text(name, text, strlen(text), lasting, &written)
                                  : yaml_read_file(name, lasting, &written);
    const kv_status agreed = team_agree(team_current(), status, lasting);
    log_forward(context_log(lasting), context);
    if (status != KV_OK && written && !team_current() &&
        session_environment(session, context) == KV_OK) {
        model *built = NULL; /* so that all its faults are told in one go */
        (void)model_build(&session->installed, written, (overrides){0}, context, &built);
    }
    session->parameters = kv_map_create(lasting);
    session->only = (name_list){.context = lasting};
    session->written = agreed == KV_OK ? written : NULL;
    return agreed;
}

kevalas_status kevalas_load_file(kevalas *session, const char *path) {
    return session_call(session, load, &(request){.text = {path}});
}

kevalas_status kevalas_load_text(kevalas *session, const char *name, const char *text) {
    return session_call(session, load, &(request){.text = {name, text}});
}

kv_status session_require_model(const kevalas *session, kv_context *context) {
    return session->written ? KV_OK : kv_reject(context, NULL, "no model has been loaded");
}

static kv_status require_entry(const kevalas *session, const char *key, const char *what,
                               const char *name, kv_context *context) {
    KV_TRY(session_require_model(session, context));
    const kv_value *entries = keyword_get(session->written, key);
    if (kv_get(entries, name)) {
        return KV_OK;
    }
    const name_list known = names_of_keys(kv_kind(entries) == KV_MAP ? entries : NULL, context);
    return kv_reject(context, NULL, "the model has no %s '%s'%s", what, name,
                     suggest(&known, name));
}

static kv_status set_parameter(kevalas *session, request *request, kv_context *context) {
    KV_TRY(require_entry(session, "parameters", "parameter", request->text[0], context));
    kv_put_text(session->parameters, request->text[0], request->text[1]);
    return KV_OK;
}

kevalas_status kevalas_set_parameter(kevalas *session, const char *name, const char *expression) {
    return session_call(session, set_parameter, &(request){.text = {name, expression}});
}

static kv_status set_number(kevalas *session, request *request, kv_context *context) {
    request->text[1] = kv_format(context, "%.17g", kv_as_number(request->found));
    return set_parameter(session, request, context);
}

kevalas_status kevalas_set_number(kevalas *session, const char *name, double value) {
    const kv_value number = {.quantity.number = value};
    return session_call(session, set_number, &(request){.text = {name}, .found = &number});
}

static const char *keep(const kevalas *session, const char *text) {
    return text ? copy_text(session->root, text) : NULL;
}

/* Joining at once lets one process speak for all, even of a model that cannot be read. What is
 * wrong with the solver is said when it is used. */
static void join_team_of(kevalas *session, const char *solver, kv_context *context) {
    kv_context *silent = kv_context_open_private(context);
    manifest *about = registry_find(session->installed.plugins, solver, "solver", NULL, silent);
    if (about && manifest_load_library(about, NULL, silent) == KV_OK) {
        team_join(about->plugin);
    }
}

static kv_status set_solver(kevalas *session, request *request, kv_context *context) {
    session->solver = keep(session, request->text[0]);
    if (session->solver) {
        KV_TRY(session_environment(session, context));
        join_team_of(session, session->solver, context);
    }
    return KV_OK;
}

kevalas_status kevalas_set_solver(kevalas *session, const char *name) {
    return session_call(session, set_solver, &(request){.text = {name}});
}

void kevalas_set_jobs(kevalas *session, size_t jobs) {
    if (session) {
        session->jobs = jobs;
    }
}

static kv_status set_output(kevalas *session, request *request, kv_context *context) {
    if (same_text(request->text[0], "")) {
        return kv_reject(context, NULL, "the name of the output folder is empty");
    }
    session->output = keep(session, request->text[0]);
    return KV_OK;
}

kevalas_status kevalas_set_output(kevalas *session, const char *folder) {
    return session_call(session, set_output, &(request){.text = {folder}});
}

static kv_status select_analysis(kevalas *session, request *request, kv_context *context) {
    if (!request->text[0]) {
        session->only.count = 0;
        return KV_OK;
    }
    KV_TRY(require_entry(session, "analyses", "analysis", request->text[0], context));
    names_add(&session->only, copy_text(session->loaded, request->text[0]));
    return KV_OK;
}

kevalas_status kevalas_select_analysis(kevalas *session, const char *name) {
    return session_call(session, select_analysis, &(request){.text = {name}});
}
