/* The public functions that read results. */
#include "api/session.h"
#include "results/summary.h"

#include <math.h>

static kv_status require_results(const kevalas *session, kv_context *context) {
    return session->results ? KV_OK : kv_reject(context, NULL, "there are no results yet");
}

static const char *kind_name(const kv_value *value) {
    static const char *const names[] = {
        [KV_NULL] = "null",   [KV_NUMBER] = "a number",      [KV_FLAG] = "a number",
        [KV_TEXT] = "a text", [KV_LIST] = "a list or a map", [KV_MAP] = "a list or a map"};
    return names[value->kind];
}

/* Finds the path text[0], which must lead to the kind of value that text[1] names. */
static kv_status find(kevalas *session, request *request, kv_context *context) {
    KV_TRY(require_results(session, context));
    const char *path = request->text[0];
    const char *why = NULL;
    const kv_value *value =
        path[0] ? value_follow(session->results, path, context, &why) : session->results;
    if (!value) {
        return kv_reject(context, NULL, "no result '%s': %s", path, why);
    }
    if (!same_text(kind_name(value), request->text[1])) {
        return kv_reject(context, NULL, "the result '%s' is %s, not %s", path, kind_name(value),
                         request->text[1]);
    }
    request->found = value;
    return KV_OK;
}

static kevalas_status get(kevalas *session, const char *path, kv_value_kind kind,
                          const kv_value **value) {
    request with = {.text = {path, kind_name(&(kv_value){.kind = kind})}};
    const kevalas_status status = session_call(session, find, &with);
    *value = with.found;
    return status;
}

kevalas_status kevalas_get_number(kevalas *session, const char *path, double *number) {
    const kv_value *value = NULL;
    const kevalas_status status = get(session, path, KV_NUMBER, &value);
    *number = NAN;
    if (value) {
        *number = value->kind == KV_FLAG ? value->flag : kv_as_number(value);
    }
    return status;
}

kevalas_status kevalas_get_text(kevalas *session, const char *path, const char **text) {
    const kv_value *value = NULL;
    const kevalas_status status = get(session, path, KV_TEXT, &value);
    *text = value ? value->text : "";
    return status;
}

kevalas_status kevalas_get_count(kevalas *session, const char *path, size_t *count) {
    const kv_value *value = NULL;
    const kevalas_status status = get(session, path, KV_MAP, &value);
    *count = kv_count(value);
    return status;
}

static kv_status refuse_index(kevalas *session, request *request, kv_context *context) {
    (void)session;
    return kv_reject(context, NULL, "the result '%s' has no key at that index", request->text[0]);
}

kevalas_status kevalas_get_key(kevalas *session, const char *path, size_t index, const char **key) {
    const kv_value *value = NULL;
    const kevalas_status status = get(session, path, KV_MAP, &value);
    const char *found = kv_key(kv_item(value, index));
    *key = found ? found : "";
    if (value && !found) {
        return session_call(session, refuse_index, &(request){.text = {path}});
    }
    return status;
}

static kv_status write_json(kevalas *session, request *request, kv_context *context) {
    KV_TRY(require_results(session, context));
    request->answer = kv_json(session->results, context);
    return KV_OK;
}

kevalas_status kevalas_get_json(kevalas *session, const char **json) {
    return session_ask(session, write_json, (request){0}, json);
}

static kv_status write_summary(kevalas *session, request *request, kv_context *context) {
    KV_TRY(require_results(session, context));
    request->answer = summary_text(session->results, &session->units, context);
    return KV_OK;
}

kevalas_status kevalas_get_summary(kevalas *session, const char **summary) {
    return session_ask(session, write_summary, (request){0}, summary);
}
