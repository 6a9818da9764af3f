/* The section and the axis of each surface element. */
#include "surface.h"

#include <kevalas/numeric.h>

#include <math.h>
#include <string.h>

static group everything(const builder *with) {
    group all = {.name = "all",
                 .dimension = SURFACE,
                 .members = KV_ARRAY(with->raw->context, size_t, with->built->facet_count),
                 .count = with->built->facet_count};
    for (size_t i = 0; i < all.count; i++) {
        all.members[i] = i;
    }
    return all;
}

static kv_status find_group(const builder *with, const kv_value *entry, group *found) {
    if (strcmp(kv_key(entry), "all") == 0) {
        *found = everything(with);
        return KV_OK;
    }
    return names_find_surface(with, entry, found);
}

static kv_status assign_section(const builder *with, const kv_value *entry) {
    group to;
    KV_TRY(find_group(with, entry, &to));
    for (size_t i = 0; i < to.count; i++) {
        facet *next = &with->built->facets[to.members[i]];
        if (next->cell.section && next->cell.section != kv_as_instance(entry)) {
            return kv_reject(with->raw->context, entry,
                             "element %s has another section already, from '%s'",
                             facet_label(with, to.members[i]), next->cell.part);
        }
        next->cell.section = kv_as_instance(entry);
        next->cell.part = to.name;
    }
    return KV_OK;
}

static kv_status reject_bare(const builder *with, size_t bare, const kv_value *sections) {
    const char *name = with->owners[bare];
    return name ? kv_reject(with->raw->context, sections,
                            "the group '%s' has no section, and so neither has element %s", name,
                            facet_label(with, bare))
                : kv_reject(with->raw->context, sections,
                            "element %s is in no group, so it has no section; 'all' gives one to "
                            "every element",
                            facet_label(with, bare));
}

static kv_status assign_axis(const builder *with, const kv_value *written, group to) {
    double axis[3];
    for (size_t i = 0; i < 3; i++) {
        axis[i] = written ? kv_number_at(written, i) : i == 2;
    }
    const double length = hypot(hypot(axis[0], axis[1]), axis[2]);
    if (length == 0) {
        return kv_reject(with->raw->context, written, "an axis cannot be zero");
    }
    for (size_t i = 0; i < 3 * to.count; i++) {
        with->built->facets[to.members[i / 3]].detail.axis[i % 3] = axis[i % 3] / length;
    }
    return KV_OK;
}

kv_status sections_assign(const builder *with, const kv_value *parameters) {
    const kv_value *sections = kv_get(parameters, "sections");
    const kv_value *axes = kv_get(parameters, "axes");
    for (size_t i = 0; i < kv_count(sections); i++) {
        KV_TRY(assign_section(with, kv_item(sections, i)));
    }
    for (size_t i = 0; i < with->built->facet_count; i++) {
        if (!with->built->facets[i].cell.section) {
            return reject_bare(with, i, sections);
        }
    }
    KV_TRY(assign_axis(with, kv_get(parameters, "axis"), everything(with)));
    for (size_t i = 0; i < kv_count(axes); i++) {
        group to;
        KV_TRY(find_group(with, kv_item(axes, i), &to));
        KV_TRY(assign_axis(with, kv_item(axes, i), to));
    }
    return KV_OK;
}
