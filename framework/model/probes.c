#include "model/probes.h"

#include "core/text.h"

#include <string.h>

bool split_unknown_name(const char *name, kv_context *context, const char **place,
                        const char **unknown) {
    const char *dot = strrchr(name, '.');
    if (dot) {
        *place = kv_format(context, "%.*s", (int)(dot - name), name);
        *unknown = lower_case(dot + 1, context);
    }
    return dot != NULL;
}

static kv_status read_short_form(const kv_value *written, kv_context *context,
                                 probe_request *probe) {
    *probe = (probe_request){written, true, .place_where = written, .quantity_where = written};
    if (!split_unknown_name(written->text, context, &probe->place, &probe->quantity)) {
        return kv_reject(context, written,
                         "expected point.unknown, or a map with 'at' and 'quantity'");
    }
    return KV_OK;
}

static probe_request read_long_form(const kv_value *written, kv_context *context) {
    const char *face = kv_text(written, "face");
    const char *take = kv_text(written, "take");
    return (probe_request){.where = written,
                           .place = kv_text(written, "at"),
                           .place_where = kv_get(written, "at"),
                           .quantity = lower_case(kv_text(written, "quantity"), context),
                           .quantity_where = kv_get(written, "quantity"),
                           .face = face ? lower_case(face, context) : NULL,
                           .face_where = kv_get(written, "face"),
                           .part = kv_get(written, "in"),
                           .take = !take                    ? TAKE_NONE
                                   : same_text(take, "max") ? TAKE_MAX
                                                            : TAKE_MIN};
}

kv_status probe_list_read(const kv_value *written, kv_context *context, probe_list *probes) {
    *probes = (probe_list){KV_ARRAY(context, probe_request, kv_count(written)), kv_count(written)};
    kv_status status = KV_OK;
    for (size_t i = 0; i < probes->count; i++) {
        const kv_value *probe = kv_item(written, i);
        if (probe->kind != KV_TEXT) {
            probes->requests[i] = read_long_form(probe, context);
        } else if (read_short_form(probe, context, &probes->requests[i]) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
}
