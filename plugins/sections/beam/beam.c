#include "member_input.h"
#include "section_details.h"

#include <kevalas/varying.h>

#include <math.h>

typedef struct section {
    const kv_value *parameters;
    double imperfection;
    double shear_modulus;
    double shear_area; /* or 0 */
    kv_member member;
} section;

/* `spot` may be NULL if nothing varies. */
static void read_sizes(section *section, const kv_spot *spot) {
    const kv_value *parameters = section->parameters;
    kv_member *member = &section->member;
    member->area = kv_value_at(kv_get(parameters, "area"), spot);
    member->inertia = kv_value_at(kv_get(parameters, "inertia"), spot);
    member->depth = kv_value_at(kv_get(parameters, "depth"), spot);
    if (kv_get(parameters, "plastic_moment")) {
        member->plastic_moment = kv_value_at(kv_get(parameters, "plastic_moment"), spot);
    }
    section->shear_area = kv_value_at(kv_get(parameters, "shear_area"), spot);
    kv_member_reduce(member, section->imperfection);
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    section *created = KV_NEW(context, section);
    *created = (section){.parameters = parameters, .imperfection = CURVE_B};
    *self = created;
    KV_TRY(kv_member_read(parameters, context, &created->member));
    KV_TRY(member_read_curve(parameters, context, &created->imperfection));
    if (kv_flag(parameters, "shear_deformation") && !kv_get(parameters, "shear_area")) {
        return kv_reject(context, kv_get(parameters, "shear_deformation"),
                         "this needs a 'shear_area'");
    }
    KV_TRY(member_read_shear_modulus(parameters, context, &created->shear_modulus));
    if (member_numbers_vary(parameters)) {
        return member_refuse_buckling_length(parameters, context);
    }
    read_sizes(created, NULL);
    return KV_OK;
}

static kv_status place(const void *self, kv_track track, kv_context *context, const void **placed) {
    const section *original = self;
    *placed = self;
    if (member_numbers_vary(original->parameters)) {
        const kv_spot middle = track.spot_at(track.data, 0.5);
        section *copy = KV_NEW(context, section);
        *copy = *original;
        read_sizes(copy, &middle);
        *placed = copy;
    }
    return KV_OK;
}

static const kv_member *describe(const void *self) {
    return &((const section *)self)->member;
}

/* Nothing says how its area and inertia would change, so they stay. */
static kv_member resize(const void *self, double plastic_moment) {
    kv_member resized = *describe(self);
    resized.plastic_moment = plastic_moment;
    return resized;
}

/* No more than the whole area can yield in shear. */
static member_web web(const void *self, const kv_member *member) {
    const double given = ((const section *)self)->shear_area;
    return (member_web){given > 0 ? fmin(given, member->area) : member->area, 0, given};
}

static double shear_stiffness(const void *self, const kv_member *member) {
    const double modulus = ((const section *)self)->shear_modulus;
    return isfinite(modulus) ? modulus * web(self, member).elastic_area : INFINITY;
}

static const kv_section_member member = {describe, resize, NULL};
static const section_family family = {.web = web};
static const kv_section_shear shear = {shear_stiffness};
static const kv_section_varying varying = {place};

KV_PLUGIN(create, {KV_SECTION_MEMBER, &member}, {SECTION_FAMILY, &family},
          {KV_SECTION_SHEAR, &shear}, {KV_SECTION_VARYING, &varying});
