#include "conics.h"
#include "reader.h"
#include "spline.h"

#include <string.h>

static const shape_key keys[] = {
    {"center", {"arc", "ellipse"}, false}, {"semi_axes", {"ellipse"}, false},
    {"turn", {"arc", "ellipse"}, false},   {"throat", {"hyperbola"}, true},
    {"through", {"spline"}, true},         {"from_direction", {"spline"}, false},
    {"to_direction", {"spline"}, false}};

kv_status bend_segment(const kv_value *written, curve *shape, kv_context *context) {
    const char *kind = kv_text(written, "shape");
    const kv_value *center = kv_get(written, "center");
    const kv_value *axes = kv_get(written, "semi_axes");
    const kv_value *throat = kv_get(written, "throat");
    const bool is_line = strcmp(kind, "line") == 0;
    if (is_line && center) {
        return kv_reject(context, center,
                         "a line has no center; add 'shape: arc' or 'shape: ellipse'");
    }
    KV_TRY(check_shape_keys(written, keys, KV_LENGTH(keys), context));
    if (is_line) {
        return KV_OK;
    }
    if (strcmp(kind, "spline") == 0) {
        return curve_bend_to_spline(shape, written, context);
    }
    if (throat) {
        const double narrowest[2] = {kv_number_at(throat, KV_R), kv_number_at(throat, KV_Z)};
        return curve_bend_to_hyperbola(shape, narrowest, written, context);
    }
    if (!center) {
        return kv_reject(context, written, "an %s needs a 'center'", kind);
    }
    const double middle[2] = {kv_number_at(center, KV_R), kv_number_at(center, KV_Z)};
    const double semi_axes[2] = {kv_number_at(axes, KV_R), kv_number_at(axes, KV_Z)};
    if (strcmp(kind, "arc") == 0) {
        return curve_bend_to_arc(shape, middle, written, context);
    }
    return curve_bend_to_ellipse(shape, middle, axes ? semi_axes : NULL, written, context);
}

kv_status read_segment(const reader *reader, const kv_value *written) {
    if (kv_get(reader->repeated, kv_key(written))) {
        return KV_OK;
    }
    size_t ends[2];
    segment *piece = NULL;
    KV_TRY(find_point(reader, kv_get(written, "from"), &ends[0]));
    KV_TRY(find_point(reader, kv_get(written, "to"), &ends[1]));
    KV_TRY(add_segment(reader, kv_key(written), ends, written, kv_get(written, "section"), &piece));
    return bend_segment(written, &piece->shape, reader->context);
}
