#include "layout.h"

#include <math.h>
#include <string.h>

static const double same_spot = 1e-9; /* of the frame's size */
static const double steepest_brace =
    0.27; /* the tangent of 15 degrees; a member nearer to upright is a column */

const char *const end_names[2] = {"from", "to"};

double layout_extent(const layout *layout) {
    return fmax(layout->highest[0] - layout->lowest[0], layout->highest[1] - layout->lowest[1]);
}

double member_length(const layout *layout, const member *bar) {
    const double *a = layout->points[bar->ends[0]].position;
    const double *b = layout->points[bar->ends[1]].position;
    return hypot(b[0] - a[0], b[1] - a[1]);
}

static void add_points(const kv_value *points, layout *layout, kv_context *context) {
    for (size_t i = 0; i < kv_count(points); i++) {
        const kv_value *written = kv_item(points, i);
        *KV_APPEND(context, layout->points, layout->point_count) =
            (point){.where = written,
                    .name = kv_key(written),
                    .position = {kv_number_at(written, 0), kv_number_at(written, 1)}};
    }
    for (size_t i = 0; i < layout->point_count; i++) {
        for (size_t axis = 0; axis < 2; axis++) {
            const double coordinate = layout->points[i].position[axis];
            layout->lowest[axis] = i == 0 ? coordinate : fmin(layout->lowest[axis], coordinate);
            layout->highest[axis] = i == 0 ? coordinate : fmax(layout->highest[axis], coordinate);
        }
    }
}

/* `points` has the number of each. */
static kv_status read_ends(const kv_value *points, member *bar, kv_context *context) {
    for (size_t end = 0; end < 2; end++) {
        const kv_value *name = kv_get(bar->where, end_names[end]);
        const kv_value *number = kv_resolve(points, kv_as_text(name), name, "point", context);
        if (!number) {
            return KV_INVALID;
        }
        bar->ends[end] = (size_t)kv_as_number(number);
    }
    return KV_OK;
}

/* One with the name of a grid's member takes its place, also in its groups. */
static kv_status add_members(const kv_value *members, layout *layout, kv_context *context) {
    kv_value *points = kv_map_create(context);
    kv_value *in_grid = kv_map_create(context);
    for (size_t i = 0; i < layout->point_count; i++) {
        kv_put_number(points, layout->points[i].name, (double)i, NULL);
    }
    for (size_t i = 0; i < layout->member_count; i++) {
        kv_put_flag(in_grid, layout->members[i].name, true);
    }
    kv_status status = KV_OK;
    for (size_t i = 0; i < kv_count(members); i++) {
        const kv_value *written = kv_item(members, i);
        const size_t replaced = kv_index(in_grid, kv_key(written));
        member *bar = replaced == KV_NONE
                          ? KV_APPEND(context, layout->members, layout->member_count)
                          : &layout->members[replaced];
        bar->where = written;
        bar->name = kv_key(written);
        status = read_ends(points, bar, context) == KV_OK ? status : KV_INVALID;
    }
    return status;
}

static kv_status read_members(layout *layout, kv_context *context) {
    kv_status status = KV_OK;
    for (member *bar = layout->members; bar < &layout->members[layout->member_count]; bar++) {
        layout->points[bar->ends[0]].member_count++;
        layout->points[bar->ends[1]].member_count++;
        if (!(member_length(layout, bar) > same_spot * layout_extent(layout))) {
            status = kv_reject(context, bar->where, "this member has no length");
        } else if (member_read(layout, bar, context) != KV_OK) {
            status = KV_INVALID;
        }
    }
    return status;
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
    const kv_value *grid = kv_get(parameters, "grid");
    if (!grid && !(kv_get(parameters, "points") && kv_get(parameters, "members"))) {
        return kv_reject(context, parameters, "a frame needs 'points' and 'members', or a 'grid'");
    }
    layout->where = parameters;
    KV_TRY(grid ? grid_add(grid, layout, context) : KV_OK);
    add_points(kv_get(parameters, "points"), layout, context);
    KV_TRY(add_members(kv_get(parameters, "members"), layout, context));
    KV_TRY(read_members(layout, context));
    KV_TRY(layout_check_names(layout, context));
    KV_TRY(layout_check_connections(layout, context));
    return kv_get(parameters, "sway") ? apply_sway(kv_get(parameters, "sway"), layout, context)
                                      : KV_OK;
}
