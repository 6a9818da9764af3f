#include "layout.h"

#include <math.h>
#include <string.h>

static const double same_spot = 1e-9; /* of the frame's size */
static const double steepest_brace =
    0.27; /* the tangent of 15 degrees; a member nearer to upright is a column */

double layout_extent(const layout *layout) {
    return fmax(layout->highest[0] - layout->lowest[0], layout->highest[1] - layout->lowest[1]);
}

static kv_status read_points(const kv_value *points, layout *layout, kv_context *context) {
    layout->point_count = kv_count(points);
    layout->points = KV_ARRAY(context, point, layout->point_count);
    for (size_t i = 0; i < layout->point_count; i++) {
        const kv_value *written = kv_item(points, i);
        if (strcmp(kv_key(written), "all") == 0) {
            return kv_reject(context, written, "the name 'all' stands for the whole frame");
        }
        layout->points[i].name = kv_key(written);
        for (size_t axis = 0; axis < 2; axis++) {
            const double coordinate = kv_number_at(written, axis);
            layout->points[i].position[axis] = coordinate;
            layout->lowest[axis] = i == 0 ? coordinate : fmin(layout->lowest[axis], coordinate);
            layout->highest[axis] = i == 0 ? coordinate : fmax(layout->highest[axis], coordinate);
        }
    }
    return KV_OK;
}

static kv_status read_ends(const kv_value *written, const kv_value *points, const layout *layout,
                           member *read, kv_context *context) {
    static const char *const keys[] = {"from", "to"};
    const kv_value *release = kv_get(written, "release");
    for (size_t end = 0; end < 2; end++) {
        const kv_value *name = kv_get(written, keys[end]);
        if (!kv_resolve(points, kv_as_text(name), name, "point", context)) {
            return KV_INVALID;
        }
        read->ends[end] = kv_index(points, kv_as_text(name));
        layout->points[read->ends[end]].member_count++;
        for (size_t i = 0; i < kv_count(release); i++) {
            read->released[end] |= strcmp(kv_as_text(kv_item(release, i)), keys[end]) == 0;
        }
    }
    const double *a = layout->points[read->ends[0]].position;
    const double *b = layout->points[read->ends[1]].position;
    if (!(hypot(b[0] - a[0], b[1] - a[1]) > same_spot * layout_extent(layout))) {
        return kv_reject(context, written, "this member has no length");
    }
    return KV_OK;
}

static kv_status read_member(const kv_value *written, const kv_value *points, const layout *layout,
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
    return read_ends(written, points, layout, read, context);
}

static bool is_column(const layout *layout, const member *bar) {
    const double *a = layout->points[bar->ends[0]].position;
    const double *b = layout->points[bar->ends[1]].position;
    return fabs(b[0] - a[0]) <= steepest_brace * fabs(b[1] - a[1]);
}

/* The lowest head of a column that another kind of member meets; or the top of the frame. */
static double lowest_floor(const layout *layout, const bool *is_head) {
    double lowest = layout->highest[1];
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        for (size_t end = 0; end < 2 && !is_column(layout, bar); end++) {
            lowest = is_head[bar->ends[end]]
                         ? fmin(lowest, layout->points[bar->ends[end]].position[1])
                         : lowest;
        }
    }
    return lowest;
}

/* Columns are counted by their feet: upright members that stand on no other. So it does not matter
 * in how many pieces a column is drawn, nor at what height it starts. One that starts on a floor is
 * not in the row. */
static double count_columns(const layout *layout, kv_context *context) {
    bool *is_head = KV_ARRAY(context, bool, layout->point_count);
    bool *is_foot = KV_ARRAY(context, bool, layout->point_count);
    for (const member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        const size_t upper =
            layout->points[bar->ends[1]].position[1] > layout->points[bar->ends[0]].position[1];
        is_head[bar->ends[upper]] |= is_column(layout, bar);
        is_foot[bar->ends[!upper]] |= is_column(layout, bar);
    }
    const double first_floor = lowest_floor(layout, is_head);
    double columns = 0;
    for (size_t i = 0; i < layout->point_count; i++) {
        columns += is_foot[i] && !is_head[i] &&
                   layout->points[i].position[1] < first_floor - same_spot * layout_extent(layout);
    }
    return fmax(columns, 1);
}

/* EN 1993-1-1, 5.3.2. */
static kv_status find_lean(const kv_value *sway, const layout *layout, kv_context *context,
                           double *lean) {
    const kv_value *height = kv_get(sway, "height");
    if (kv_get(sway, "angle")) {
        *lean = kv_number(sway, "angle");
        return height || kv_get(sway, "columns")
                   ? kv_reject(context, sway, "'angle' takes the place of 'height' and 'columns'")
                   : KV_OK;
    }
    const double metres = (height ? kv_as_number(height) : layout->highest[1] - layout->lowest[1]) /
                          kv_unit(sway, "m");
    if (isnan(metres)) {
        return kv_reject(
            context, sway,
            "the rule takes the height in metres; give the model 'units', or give 'angle'");
    }
    const double columns =
        kv_get(sway, "columns") ? kv_number(sway, "columns") : count_columns(layout, context);
    *lean = fmin(fmax(2 / sqrt(metres), 2.0 / 3), 1) * sqrt((1 + 1 / columns) / 2) / 200;
    return KV_OK;
}

static kv_status apply_sway(const kv_value *sway, const layout *layout, kv_context *context) {
    double lean = 0;
    KV_TRY(find_lean(sway, layout, context, &lean));
    lean *= strcmp(kv_text(sway, "direction"), "left") == 0 ? -1 : 1;
    for (size_t i = 0; i < layout->point_count; i++) {
        double *position = layout->points[i].position;
        position[0] += lean * (position[1] - layout->lowest[1]);
    }
    return KV_OK;
}

kv_status layout_read(const kv_value *parameters, kv_context *context, layout *layout) {
    const kv_value *points = kv_get(parameters, "points");
    const kv_value *members = kv_get(parameters, "members");
    layout->where = parameters;
    KV_TRY(read_points(points, layout, context));
    layout->member_count = kv_count(members);
    layout->members = KV_ARRAY(context, member, layout->member_count);
    kv_status status = KV_OK;
    for (size_t i = 0; i < layout->member_count; i++) {
        if (read_member(kv_item(members, i), points, layout, &layout->members[i], context) !=
            KV_OK) {
            status = KV_INVALID;
        }
    }
    KV_TRY(status);
    for (size_t i = 0; i < layout->point_count; i++) {
        if (layout->points[i].member_count == 0) {
            return kv_reject(context, kv_item(points, i),
                             "no member starts or ends at this point; to join it to one, split "
                             "that member there");
        }
    }
    KV_TRY(layout_check_joints(parameters, layout, context));
    return kv_get(parameters, "sway") ? apply_sway(kv_get(parameters, "sway"), layout, context)
                                      : KV_OK;
}
