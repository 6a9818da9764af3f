/* The section and the axis of each surface element. */
#include "surface.h"

#include <kevalas/numeric.h>
#include <kevalas/section.h>
#include <kevalas/varying.h>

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

/* The weights are the shape functions of the corners and of the middles of the sides there. */
static kv_spot find_centre(const surface *built, const facet *facet) {
    const size_t corners = corner_count(facet);
    const bool is_curved = facet->cell.node_count > corners;
    const double of_middle = !is_curved ? 0 : corners == 3 ? 4.0 / 9 : 0.5;
    double at[3] = {0};
    for (size_t k = 0; k < (is_curved ? 2 : 1) * corners; k++) {
        kv_add_scaled(3, at, k < corners ? 1 / (double)corners - of_middle : of_middle,
                      built->positions[facet->nodes[k]]);
    }
    const double theta = fmod(atan2(at[1], at[0]) * 180 / KV_PI + 360, 360);
    return (kv_spot){at[0], at[1], at[2], hypot(at[0], at[1]), theta, NAN, NAN};
}

static kv_spot same_spot(const void *spot, double along) {
    (void)along;
    return *(const kv_spot *)spot;
}

kv_status sections_measure(const builder *builder, wall_layer *walls) {
    const surface *built = builder->built;
    for (size_t f = 0; f < built->facet_count; f++) {
        const kv_spot centre = find_centre(built, &built->facets[f]);
        const kv_instance *section = NULL;
        KV_TRY(kv_section_place(built->facets[f].cell.section, (kv_track){&centre, same_spot},
                                builder->raw->context, &section));
        const kv_section_wall *wall = kv_instance_query(section, KV_SECTION_WALL);
        const kv_section_offset *offset = kv_offset_of(section);
        walls[f].thickness = wall ? wall->thickness(kv_instance_self(section), 0.5) : 0;
        walls[f].offset = offset ? offset->offset(kv_instance_self(section), 0.5) : 0;
    }
    return KV_OK;
}
