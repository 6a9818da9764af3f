/* A steel section by its name or by its dimensions, which may vary along the member. */
#include "profile.h"

#include "dimensions.h"
#include "fibres.h"
#include "member_input.h"

#include <kevalas/material_update.h>

#include <math.h>

static kv_status read_kind(const kv_value *parameters, kv_context *context, named_shape *named) {
    const kv_value *written = kv_get(parameters, "shape");
    if (!written == !kv_get(parameters, "name")) {
        return kv_reject(context, written ? written : parameters,
                         "give either a 'name', such as IPE300, or a 'shape' with its dimensions");
    }
    if (written && kv_get(parameters, "table")) {
        return kv_reject(context, kv_get(parameters, "table"), "this needs a 'name' to look up");
    }
    if (written) {
        named->shape = dimensions_start(parameters);
    } else {
        KV_TRY(names_find(parameters, context, named));
    }
    if (kv_get(parameters, "cold_formed") && (written || named->shape.kind == ROLLED_I)) {
        return kv_reject(context, kv_get(parameters, "cold_formed"),
                         "this is for a hollow section by 'name'; others take a 'buckling_curve'");
    }
    return dimensions_check(parameters, &named->shape, context);
}

/* The fibres take it as a strain, by the modulus at the origin. */
static kv_status read_residual_stress(section *section, kv_context *context) {
    const kv_member *member = &section->member;
    const kv_value *written = kv_get(section->parameters, "residual_stress");
    if (written && !isfinite(member->yield_stress)) {
        return kv_reject(context, written, "this needs a material that yields");
    }
    if (kv_as_number(written) == 0) {
        return KV_OK;
    }
    if (kv_material_traits_of(member->material)->depends_on_position) {
        return kv_reject(context, written, "this needs a material that is the same everywhere");
    }
    if (!fibres_take_residual_stress(&section->shape)) {
        return kv_reject(context, written,
                         "only I sections and welded boxes have a pattern of residual stresses; "
                         "give the member an equivalent 'bow'");
    }
    section->residual_stress = kv_as_number(written) * member->yield_stress;
    return KV_OK;
}

static kv_status read_shape(section *section, const kv_spot *spot, kv_context *context) {
    KV_TRY(dimensions_read(section->parameters, spot, context, &section->shape));
    section->member = section_member_of(section, &section->shape);
    return KV_OK;
}

/* An elastic section needs fibres only to say where its faces are. */
static void add_fibres(section *section, kv_context *context) {
    kv_member *member = &section->member;
    if (isfinite(member->yield_stress) || kv_material_traits_of(member->material)->update ||
        !shape_is_symmetric(&section->shape)) {
        fibres_make(&section->shape, section->residual_stress, context, member);
    }
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    section *created = KV_NEW(context, section);
    named_shape named = {0};
    *self = created;
    created->parameters = parameters;
    created->millimetre = kv_unit(parameters, "mm");
    KV_TRY(kv_member_read(parameters, context, &created->member));
    KV_TRY(read_kind(parameters, context, &named));
    created->shape = named.shape;
    KV_TRY(member_read_curve(parameters, context, &created->imperfection));
    KV_TRY(member_read_shear_modulus(parameters, context, &created->shear_modulus));
    KV_TRY(read_residual_stress(created, context));
    if (dimensions_vary(parameters)) {
        return member_refuse_buckling_length(parameters, context);
    }
    KV_TRY(read_shape(created, NULL, context));
    if (created->member.name) {
        KV_TRY(section_read_family(created, &named, context));
    }
    add_fibres(created, context);
    return KV_OK;
}

static kv_status place(const void *self, kv_track track, kv_context *context, const void **placed) {
    const section *original = self;
    *placed = self;
    if (!dimensions_vary(original->parameters)) {
        return KV_OK;
    }
    const kv_spot middle = track.spot_at(track.data, 0.5);
    section *copy = KV_NEW(context, section);
    *copy = *original;
    *placed = copy;
    KV_TRY(read_shape(copy, &middle, context));
    add_fibres(copy, context);
    return KV_OK;
}

static const kv_member *describe(const void *self) {
    return &((const section *)self)->member;
}

static member_web web(const void *self, const kv_member *member) {
    const section *section = self;
    if (section->table.count > 0) {
        return rolled_family_web(&section->table, member->area);
    }
    const shape shape = section_shape_of(section, member);
    const outline outline = shape_outline(&shape);
    return (member_web){shape_plastic_shear_area(&shape, outline.area),
                        outline.web_modulus / outline.plastic_modulus,
                        shape_elastic_shear_area(&shape)};
}

static double shear_stiffness(const void *self, const kv_member *member) {
    const double modulus = ((const section *)self)->shear_modulus;
    return isfinite(modulus) ? modulus * web(self, member).elastic_area : INFINITY;
}

static void check_size(const void *self, const kv_member *member, const kv_value *where,
                       kv_context *context) {
    const rolled_family *table = &((const section *)self)->table;
    const kv_member *largest = table->count > 0 ? &table->members[table->count - 1] : member;
    if (member->area > largest->area * (1 + 1e-6)) {
        kv_warn(
            context, where,
            "this size is beyond the largest of the table, %s, so its properties are extrapolated",
            largest->name);
    }
}

static void report_size(const void *self, const kv_member *member, kv_value *results) {
    const section *section = self;
    if (section->table.count == 0) {
        const shape shape = section_shape_of(section, member);
        dimensions_report(&shape, results);
    }
}

/* The surfaces of hinges were made for rolled I sections. */
static double overload(const void *self, const kv_member *member, double axial_force,
                       double moment) {
    const section *section = self;
    if (section->shape.kind == ROLLED_I && section->shape.haunch == 0) {
        return 0;
    }
    const shape shape = section_shape_of(section, member);
    const outline outline = shape_outline(&shape);
    return outline_needed_stress(&outline, axial_force, moment) / member->yield_stress;
}

static const kv_section_member member = {describe, section_resize, section_list_profiles};
static const section_family family = {web, check_size, report_size, overload};
static const kv_section_shear shear = {shear_stiffness};
static const kv_section_varying varying = {place};

KV_PLUGIN(create, {KV_SECTION_MEMBER, &member}, {SECTION_FAMILY, &family},
          {KV_SECTION_SHEAR, &shear}, {KV_SECTION_VARYING, &varying});
