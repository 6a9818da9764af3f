/* The keys of one member, and its section along it. */
#include "layout.h"

#include <kevalas/varying.h>

#include <math.h>
#include <string.h>

/* Shares of a member's length. */
static const double shortest_zone = 1e-3;
static const double shortest_clear_span = 1e-2;

const char *joint_name(const member *bar, size_t end, kv_context *context) {
    return kv_format(context, "%s-%s", bar->name, end_names[end]);
}

const kv_member *properties_of(const kv_instance *section) {
    const kv_section_member *table = kv_instance_query(section, KV_SECTION_MEMBER);
    return table->describe(kv_instance_self(section));
}

static kv_spot same_spot(const void *spot, double along) {
    (void)along;
    return *(const kv_spot *)spot;
}

kv_status member_section_at(const layout *layout, const member *bar, double along,
                            kv_context *context, const kv_instance **section) {
    const double *a = layout->points[bar->ends[0]].position;
    const double *b = layout->points[bar->ends[1]].position;
    kv_spot *spot = KV_NEW(context, kv_spot);
    *spot = (kv_spot){.x = a[0] + along * (b[0] - a[0]),
                      .y = a[1] + along * (b[1] - a[1]),
                      .z = NAN,
                      .r = NAN,
                      .theta = NAN,
                      .s = along * member_length(layout, bar),
                      .position = along};
    return kv_section_place(bar->section, (kv_track){spot, same_spot}, context, section);
}

static kv_status read_section(const layout *layout, member *bar, kv_context *context) {
    const kv_value *name = kv_get(bar->where, "section");
    const kv_instance *middle = NULL;
    bar->section = kv_as_instance(name ? name : bar->where);
    if (!kv_instance_require(bar->section, KV_SECTION_MEMBER, "a frame's member", context)) {
        return KV_INVALID;
    }
    KV_TRY(member_section_at(layout, bar, 0.5, context, &middle));
    bar->varies = middle != bar->section;
    bar->properties = properties_of(middle);
    return KV_OK;
}

/* A bar is one straight piece between pins. */
static kv_status check_bar(const member *bar, kv_context *context) {
    static const char *const keys[] = {"joints", "rigid_ends"};
    if (bar->only == 0 && strcmp(kv_instance_type(bar->section), "bar") != 0) {
        return KV_OK;
    }
    for (size_t i = 0; i < KV_LENGTH(keys); i++) {
        if (kv_get(bar->where, keys[i])) {
            return kv_reject(context, kv_get(bar->where, keys[i]),
                             "'%s' is a bar with pinned ends, so it takes no '%s'", bar->name,
                             keys[i]);
        }
    }
    return bar->varies ? kv_reject(context, bar->where,
                                   "'%s' is a bar, so its section cannot vary along it", bar->name)
                       : KV_OK;
}

static kv_status read_joint(const kv_value *joint, member *bar, kv_context *context) {
    if (!kv_get(joint, "stiffness") && !kv_get(joint, "plastic_moment")) {
        return kv_reject(context, joint, "a joint needs a 'stiffness', a 'plastic_moment' or both");
    }
    for (size_t end = 0; end < 2; end++) {
        if (strcmp(kv_text(joint, "at"), end_names[!end]) == 0) {
            continue;
        }
        if (bar->released[end] || bar->joints[end]) {
            return kv_reject(context, joint, "the end '%s' already has a %s; choose one with 'at'",
                             end_names[end], bar->released[end] ? "release" : "joint");
        }
        bar->joints[end] = joint;
    }
    return KV_OK;
}

static kv_status read_zones(const layout *layout, member *bar, kv_context *context) {
    const kv_value *written = kv_get(bar->where, "rigid_ends");
    for (size_t end = 0; end < 2; end++) {
        const double length =
            kv_kind(written) == KV_MAP ? kv_number(written, end_names[end]) : kv_as_number(written);
        bar->zones[end] = length / member_length(layout, bar);
        if (length > 0 && bar->zones[end] < shortest_zone) {
            return kv_reject(context, written,
                             "this is under a thousandth of the length of '%s'; check its unit, or "
                             "leave it out",
                             bar->name);
        }
    }
    return bar->zones[0] + bar->zones[1] > 1 - shortest_clear_span
               ? kv_reject(context, written, "these leave nothing of '%s', whose length is %g",
                           bar->name, member_length(layout, bar))
               : KV_OK;
}

kv_status member_read(const layout *layout, member *bar, kv_context *context) {
    const kv_value *release = kv_get(bar->where, "release");
    const kv_value *joints = kv_get(bar->where, "joints");
    const char *only = kv_text(bar->where, "only");
    bar->elements = kv_integer(bar->where, "elements");
    bar->bow = kv_number(bar->where, "bow");
    bar->only = !only ? 0 : strcmp(only, "tension") == 0 ? 1 : -1;
    if (bar->bow != 0 && bar->elements == 1) {
        return kv_reject(context, kv_get(bar->where, "bow"),
                         "one straight element cannot have a bow");
    }
    KV_TRY(read_section(layout, bar, context));
    KV_TRY(check_bar(bar, context));
    for (size_t i = 0; i < kv_count(release); i++) {
        const char *end = kv_as_text(kv_item(release, i));
        bar->released[0] |= strcmp(end, "to") != 0;
        bar->released[1] |= strcmp(end, "from") != 0;
    }
    for (size_t i = 0; i < kv_count(joints); i++) {
        KV_TRY(read_joint(kv_item(joints, i), bar, context));
    }
    return read_zones(layout, bar, context);
}
