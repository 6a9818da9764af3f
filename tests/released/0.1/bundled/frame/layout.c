#include "layout.h"

#include <math.h>
#include <string.h>

static const double same_spot = 1e-9; /* of the frame's size */

double layout_extent(const layout *drawn) {
    return fmax(drawn->highest[0] - drawn->lowest[0], drawn->highest[1] - drawn->lowest[1]);
}

static kv_status read_points(const kv_value *points, layout *drawn, kv_context *context) {
    drawn->point_count = kv_count(points);
    drawn->points = KV_ARRAY(context, point, drawn->point_count);
    for (size_t i = 0; i < drawn->point_count; i++) {
        const kv_value *written = kv_item(points, i);
        if (strcmp(kv_key(written), "all") == 0) {
            return kv_reject(context, written, "the name 'all' stands for the whole frame");
        }
        drawn->points[i].name = kv_key(written);
        for (size_t axis = 0; axis < 2; axis++) {
            const double coordinate = kv_number_at(written, axis);
            drawn->points[i].position[axis] = coordinate;
            drawn->lowest[axis] = i == 0 ? coordinate : fmin(drawn->lowest[axis], coordinate);
            drawn->highest[axis] = i == 0 ? coordinate : fmax(drawn->highest[axis], coordinate);
        }
    }
    return KV_OK;
}

static kv_status read_ends(const kv_value *written, const kv_value *points, const layout *drawn,
                           member *read, kv_context *context) {
    static const char *const keys[] = {"from", "to"};
    const kv_value *release = kv_get(written, "release");
    for (size_t end = 0; end < 2; end++) {
        const kv_value *name = kv_get(written, keys[end]);
        if (!kv_resolve(points, kv_as_text(name), name, "point", context)) {
            return KV_INVALID;
        }
        read->ends[end] = kv_index(points, kv_as_text(name));
        drawn->points[read->ends[end]].member_count++;
        for (size_t i = 0; i < kv_count(release); i++) {
            read->released[end] |= strcmp(kv_as_text(kv_item(release, i)), keys[end]) == 0;
        }
    }
    const double *a = drawn->points[read->ends[0]].position;
    const double *b = drawn->points[read->ends[1]].position;
    if (!(hypot(b[0] - a[0], b[1] - a[1]) > same_spot * layout_extent(drawn))) {
        return kv_reject(context, written, "this member has no length");
    }
    return KV_OK;
}

static kv_status read_member(const kv_value *written, const kv_value *points, const layout *drawn,
                             member *read, kv_context *context) {
    *read = (member){.where = written,
                     .name = kv_key(written),
                     .section = kv_as_instance(kv_get(written, "section")),
                     .elements = kv_integer(written, "elements"),
                     .bow = kv_number(written, "bow")};
    if (kv_get(points, read->name) || strcmp(read->name, "all") == 0) {
        return kv_reject(context, written, "the name '%s' is taken", read->name);
    }
    if (read->bow != 0 && read->elements == 1) {
        return kv_reject(context, kv_get(written, "bow"), "one straight element cannot have a bow");
    }
    const kv_section_member *section =
        kv_instance_require(read->section, KV_SECTION_MEMBER, "a frame's member", context);
    if (!section) {
        return KV_INVALID;
    }
    read->properties = section->describe(kv_instance_self(read->section));
    return read_ends(written, points, drawn, read, context);
}

/* EN 1993-1-1, 5.3.2. */
static kv_status find_lean(const kv_value *sway, const layout *drawn, kv_context *context,
                           double *lean) {
    const kv_value *height = kv_get(sway, "height");
    if (kv_get(sway, "angle")) {
        *lean = kv_number(sway, "angle");
        return height || kv_get(sway, "columns")
                   ? kv_reject(context, sway, "'angle' takes the place of 'height' and 'columns'")
                   : KV_OK;
    }
    const double metres =
        (height ? kv_as_number(height) : drawn->highest[1] - drawn->lowest[1]) / kv_unit(sway, "m");
    if (isnan(metres)) {
        return kv_reject(
            context, sway,
            "the rule takes the height in metres; give the model 'units', or give 'angle'");
    }
    double columns = kv_number(sway, "columns");
    for (size_t i = 0; !kv_get(sway, "columns") && i < drawn->point_count; i++) {
        columns +=
            drawn->points[i].position[1] - drawn->lowest[1] <= same_spot * layout_extent(drawn);
    }
    *lean = fmin(fmax(2 / sqrt(metres), 2.0 / 3), 1) * sqrt((1 + 1 / columns) / 2) / 200;
    return KV_OK;
}

static kv_status apply_sway(const kv_value *sway, const layout *drawn, kv_context *context) {
    double lean = 0;
    KV_TRY(find_lean(sway, drawn, context, &lean));
    lean *= strcmp(kv_text(sway, "direction"), "left") == 0 ? -1 : 1;
    for (size_t i = 0; i < drawn->point_count; i++) {
        double *position = drawn->points[i].position;
        position[0] += lean * (position[1] - drawn->lowest[1]);
    }
    return KV_OK;
}

kv_status layout_read(const kv_value *parameters, kv_context *context, layout *drawn) {
    const kv_value *points = kv_get(parameters, "points");
    const kv_value *members = kv_get(parameters, "members");
    drawn->where = parameters;
    KV_TRY(read_points(points, drawn, context));
    drawn->member_count = kv_count(members);
    drawn->members = KV_ARRAY(context, member, drawn->member_count);
    kv_status status = KV_OK;
    for (size_t i = 0; i < drawn->member_count; i++) {
        if (read_member(kv_item(members, i), points, drawn, &drawn->members[i], context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    KV_TRY(status);
    for (size_t i = 0; i < drawn->point_count; i++) {
        if (drawn->points[i].member_count == 0) {
            return kv_reject(context, kv_item(points, i),
                             "no member starts or ends at this point; to join it to one, split "
                             "that member there");
        }
    }
    KV_TRY(layout_check_joints(parameters, drawn, context));
    return kv_get(parameters, "sway") ? apply_sway(kv_get(parameters, "sway"), drawn, context)
                                      : KV_OK;
}
