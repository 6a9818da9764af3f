/* The section and the axis of each surface element. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <math.h>

static kv_status assign_section(const builder *builder, const kv_value *entry) {
    group group;
    KV_TRY(names_find_surface(builder, kv_key(entry), entry, &group));
    KV_TRY(group.where ? group_check_use(builder->built, &group, builder->raw->context) : KV_OK);
    for (size_t i = 0; i < group.count; i++) {
        facet *next = &builder->built->facets[group.members[i]];
        if (next->cell.section && next->cell.section != kv_as_instance(entry)) {
            return kv_reject(builder->raw->context, entry,
                             "element %s has another section already, from '%s'",
                             facet_label(builder, group.members[i]), next->cell.part);
        }
        next->cell.section = kv_as_instance(entry);
        next->cell.part = group.name;
    }
    return KV_OK;
}

static kv_status reject_bare(const builder *builder, size_t bare, const kv_value *sections) {
    const char *name = builder->owners[bare];
    return name ? kv_reject(builder->raw->context, sections,
                            "the group '%s' has no section, and so neither has element %s", name,
                            facet_label(builder, bare))
                : kv_reject(builder->raw->context, sections,
                            "element %s is in no group, so it has no section; 'all' gives one to "
                            "every element",
                            facet_label(builder, bare));
}

static kv_status assign_axis(const builder *builder, const kv_value *written, const char *name) {
    group group;
    KV_TRY(names_find_surface(builder, name, written, &group));
    double axis[3];
    for (size_t i = 0; i < 3; i++) {
        axis[i] = written ? kv_number_at(written, i) : i == 2;
    }
    const double length = hypot(hypot(axis[0], axis[1]), axis[2]);
    if (length == 0) {
        return kv_reject(builder->raw->context, written, "an axis cannot be zero");
    }
    for (size_t i = 0; i < 3 * group.count; i++) {
        builder->built->facets[group.members[i / 3]].detail.axis[i % 3] = axis[i % 3] / length;
    }
    return KV_OK;
}

kv_status sections_assign(const builder *builder, const kv_value *parameters) {
    const kv_value *sections = kv_get(parameters, "sections");
    const kv_value *axes = kv_get(parameters, "axes");
    for (size_t i = 0; i < kv_count(sections); i++) {
        KV_TRY(assign_section(builder, kv_item(sections, i)));
    }
    for (size_t i = 0; i < builder->built->facet_count; i++) {
        if (!builder->built->facets[i].cell.section) {
            return reject_bare(builder, i, sections);
        }
    }
    KV_TRY(assign_axis(builder, kv_get(parameters, "axis"), "all"));
    for (size_t i = 0; i < kv_count(axes); i++) {
        KV_TRY(assign_axis(builder, kv_item(axes, i), kv_key(kv_item(axes, i))));
    }
    return KV_OK;
}
