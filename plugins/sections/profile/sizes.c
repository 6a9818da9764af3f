/* Other sizes of a section. In a table's family there is one profile for each depth, so sizes lie
 * between neighbours. Any other section keeps its proportions. */
#include "profile.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

kv_member section_member_of(const section *section, const shape *shape) {
    const outline outline = shape_outline(shape);
    kv_member member = section->member;
    member.name = shape->haunch > 0 ? NULL : shape->name;
    member.area = outline.area;
    member.inertia = outline.inertia;
    member.depth = shape->depth + shape->haunch;
    member.plastic_moment = member.yield_stress * outline.plastic_modulus;
    member.fibre_count = 0;
    member.fibres = NULL;
    kv_member_reduce(&member, section->imperfection > 0
                                  ? section->imperfection
                                  : shape_imperfection(shape, section->millimetre));
    return member;
}

shape section_shape_of(const section *section, const kv_member *member) {
    for (size_t i = 0; member->name && i < section->catalog.count; i++) {
        if (member->name == section->catalog.members[i].name) {
            return section->catalog.shapes[i];
        }
    }
    return shape_scaled(&section->shape, member->depth / section->member.depth);
}

typedef struct entry {
    kv_member member;
    shape shape;
} entry;

/* The same area goes by the name, so that the order is the same everywhere. */
static int compare_entries(const void *first, const void *second) {
    const kv_member *a = &((const entry *)first)->member;
    const kv_member *b = &((const entry *)second)->member;
    return a->area != b->area ? (a->area > b->area) - (a->area < b->area)
                              : strcmp(a->name, b->name);
}

/* The lightest section for a moment has the thinnest walls, and may buckle locally before its hinge
 * has turned. So only those of class 1 are offered. */
static void read_catalog(section *section, const named_shape *named, kv_context *context) {
    const double epsilon =
        sqrt(235 * kv_unit(section->parameters, "MPa") / section->member.yield_stress);
    entry *entries = KV_ARRAY(context, entry, named->family_count);
    size_t count = 0;
    for (const shape *next = named->family; next < &named->family[named->family_count]; next++) {
        if (shape_can_form_hinge(next, epsilon)) {
            entries[count++] = (entry){section_member_of(section, next), *next};
        }
    }
    qsort(entries, count, sizeof *entries, compare_entries);
    kv_member *members = KV_ARRAY(context, kv_member, count);
    shape *shapes = KV_ARRAY(context, shape, count);
    for (size_t i = 0; i < count; i++) {
        members[i] = entries[i].member;
        shapes[i] = entries[i].shape;
    }
    section->catalog = (catalog){members, shapes, count};
}

static kv_status read_table(section *section, const kv_profile *row, kv_context *context) {
    const kv_member start = section->member;
    rolled_family *table = &section->table;
    KV_TRY(rolled_family_read(section->parameters, &start, row->family, context, table));
    section->member = kv_member_of_profile(&start, row);
    if (section->imperfection > 0) {
        kv_member *members = KV_ARRAY(context, kv_member, table->count);
        for (size_t i = 0; i < table->count; i++) {
            members[i] = table->members[i];
            kv_member_reduce(&members[i], section->imperfection);
        }
        table->members = members;
        kv_member_reduce(&section->member, section->imperfection);
    }
    return KV_OK;
}

kv_status section_read_family(section *section, const named_shape *named, kv_context *context) {
    if (named->row) {
        return read_table(section, named->row, context);
    }
    read_catalog(section, named, context);
    return KV_OK;
}

/* Between two neighbours in the family, and beyond the last two, properties follow power laws. */
static kv_member between_neighbours(const rolled_family *family, double plastic_moment) {
    const kv_member *below = family->members;
    if (family->count < 2 || plastic_moment <= below->plastic_moment) {
        return *below;
    }
    while (below + 2 < &family->members[family->count] &&
           below[1].plastic_moment < plastic_moment) {
        below++;
    }
    const double share = log(plastic_moment / below->plastic_moment) /
                         log(below[1].plastic_moment / below->plastic_moment);
    kv_member resized = *below;
    resized.name = NULL;
    resized.plastic_moment = plastic_moment;
    resized.area *= pow(below[1].area / below->area, share);
    resized.inertia *= pow(below[1].inertia / below->inertia, share);
    resized.depth *= pow(below[1].depth / below->depth, share);
    resized.reduction =
        fmin(resized.reduction * pow(below[1].reduction / below->reduction, share), 1);
    return resized;
}

kv_member section_resize(const void *self, double plastic_moment) {
    const section *section = self;
    if (section->table.count > 0) {
        return between_neighbours(&section->table, plastic_moment);
    }
    const shape scaled =
        shape_scaled(&section->shape, cbrt(plastic_moment / section->member.plastic_moment));
    return section_member_of(section, &scaled);
}

size_t section_list_profiles(const void *self, const kv_member **profiles) {
    const section *section = self;
    *profiles = section->table.count > 0 ? section->table.members : section->catalog.members;
    return section->table.count + section->catalog.count;
}
