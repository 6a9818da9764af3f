/* The public functions about plugins. */
#include "api/scaffold.h"
#include "api/session.h"
#include "core/context.h"
#include "core/files.h"
#include "model/schema.h"
#include "registry/describe.h"
#include "verify/verify.h"

static kv_status add_path(kevalas *session, request *request, kv_context *context) {
    KV_TRY(session_environment(session, context));
    if (!folder_exists(request->text[0])) {
        return kv_reject(context, NULL, "the plugin path '%s' is not a folder", request->text[0]);
    }
    registry_add_folder(session->installed.plugins, request->text[0]);
    return KV_OK;
}

kevalas_status kevalas_add_plugin_path(kevalas *session, const char *folder) {
    return session_call(session, add_path, &(request){.text = {folder}});
}

static kv_status list(kevalas *session, request *request, kv_context *context) {
    KV_TRY(session_environment(session, context));
    request->answer =
        text_disarm(copy_text(context, describe_registry(session->installed.plugins, context)));
    return KV_OK;
}

kevalas_status kevalas_list_plugins(kevalas *session, const char **report) {
    return session_ask(session, list, (request){0}, report);
}

static kv_status write_schema(kevalas *session, request *request, kv_context *context) {
    KV_TRY(session_environment(session, context));
    request->answer = schema_text(&session->installed, context);
    return KV_OK;
}

kevalas_status kevalas_get_schema(kevalas *session, const char **schema) {
    return session_ask(session, write_schema, (request){0}, schema);
}

static kv_status write_reference(kevalas *session, request *request, kv_context *context) {
    KV_TRY(session_environment(session, context));
    const environment *installed = &session->installed;
    request->answer =
        describe_all(installed->plugins, &installed->model_keys, &installed->host_keys, context);
    return KV_OK;
}

kevalas_status kevalas_get_reference(kevalas *session, const char **reference) {
    return session_ask(session, write_reference, (request){0}, reference);
}

static manifest *find_plugin(kevalas *session, const char *name, kv_context *context) {
    if (session_environment(session, context) != KV_OK) {
        return NULL;
    }
    return registry_find(session->installed.plugins, name, NULL, NULL, context);
}

static kv_status describe(kevalas *session, request *request, kv_context *context) {
    const manifest *about = find_plugin(session, request->text[0], context);
    if (!about) {
        return KV_INVALID;
    }
    request->answer = text_disarm(copy_text(context, describe_plugin(about, context)));
    return KV_OK;
}

kevalas_status kevalas_describe_plugin(kevalas *session, const char *name, const char **report) {
    return session_ask(session, describe, (request){.text = {name}}, report);
}

static kv_status verify(kevalas *session, request *request, kv_context *context) {
    manifest *about = find_plugin(session, request->text[0], context);
    return about ? verify_plugin(&session->installed, about, context, &request->answer)
                 : KV_INVALID;
}

kevalas_status kevalas_verify_plugin(kevalas *session, const char *name, const char **report) {
    return session_ask(session, verify, (request){.text = {name}}, report);
}

static kv_status scaffold(kevalas *session, request *request, kv_context *context) {
    KV_TRY(session_environment(session, context));
    return scaffold_plugin(session->installed.plugins, request->text[0], request->text[1],
                           request->text[2], context, &request->answer);
}

kevalas_status kevalas_new_plugin(kevalas *session, const char *kind, const char *name,
                                  const char *parent, const char **report) {
    return session_ask(session, scaffold, (request){.text = {kind, name, parent}}, report);
}
