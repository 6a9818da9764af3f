/* With the area A in square centimetres, I = a1 A^b1 in cm4 and Wpl = a3 A^b3 in cm3. */
#include "member_input.h"
#include "section_details.h"

#include <math.h>
#include <string.h>

typedef struct power_laws {
    const char *family;
    double inertia[2]; /* the factor and the power */
    double modulus[2];
    double imperfection;
} power_laws;

static const power_laws families[] = {{"IPE", {0.7885, 2.3210}, {0.8411, 1.6572}, CURVE_A},
                                      {"HEB", {0.2639, 2.2917}, {0.4933, 1.6467}, CURVE_B},
                                      {"HEAA", {0.4947, 2.2932}, {0.6752, 1.6472}, CURVE_B}};

/* A little more than the laws miss by where they were fitted. */
static const double largest_moment_error = 0.08;
static const double largest_inertia_error = 0.16;

typedef struct section {
    const power_laws *laws;
    double centimetre;
    double shear_modulus;
    kv_member member;
    rolled_family rolled;
} section;

static kv_member member_of_area(const section *section, double square_centimetres) {
    const power_laws *laws = section->laws;
    kv_member member = section->member;
    member.area = square_centimetres * pow(section->centimetre, 2);
    member.inertia =
        laws->inertia[0] * pow(square_centimetres, laws->inertia[1]) * pow(section->centimetre, 4);
    member.plastic_moment = member.yield_stress * laws->modulus[0] *
                            pow(square_centimetres, laws->modulus[1]) * pow(section->centimetre, 3);
    kv_member_reduce(&member, laws->imperfection);
    return member;
}

/* Compares the law with a power law through the two nearest real profiles. */
static void check_size(const void *self, const kv_member *member, const kv_value *where,
                       kv_context *context) {
    const section *family = self;
    if (family->rolled.count < 2) {
        return;
    }
    const kv_member *below =
        &family->rolled.members[rolled_family_find(&family->rolled, member->area)];
    const double share = log(member->area / below->area) / log(below[1].area / below->area);
    const double errors[2] = {
        member->plastic_moment / (below->plastic_moment *
                                  pow(below[1].plastic_moment / below->plastic_moment, share)) -
            1,
        member->inertia / (below->inertia * pow(below[1].inertia / below->inertia, share)) - 1};
    if (fabs(errors[0]) > largest_moment_error || fabs(errors[1]) > largest_inertia_error) {
        kv_warn(
            context, where,
            "an area of %.4g cm2 is outside the range of the power laws for %s: against real "
            "profiles, the plastic moment is %+.0f%% off and the inertia %+.0f%%; use a 'profile'",
            member->area / pow(family->centimetre, 2), family->laws->family, 100 * errors[0],
            100 * errors[1]);
    }
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    section *created = KV_NEW(context, section);
    created->centimetre = kv_unit(parameters, "cm");
    if (isnan(created->centimetre)) {
        return kv_reject(context, parameters,
                         "the power laws are in centimetres, so the model needs 'units'");
    }
    created->laws = families;
    while (strcmp(created->laws->family, kv_text(parameters, "family")) != 0) {
        created->laws++;
    }
    KV_TRY(kv_member_read(parameters, context, &created->member));
    KV_TRY(rolled_family_read(parameters, &created->member, created->laws->family, context,
                              &created->rolled));
    KV_TRY(member_read_shear_modulus(parameters, context, &created->shear_modulus));
    if (isfinite(created->shear_modulus) && created->rolled.count == 0) {
        return kv_reject(context, kv_get(parameters, "shear_deformation"),
                         "this needs the webs of real profiles, and the table has no %s",
                         created->laws->family);
    }
    created->member =
        member_of_area(created, kv_number(parameters, "area") / pow(created->centimetre, 2));
    check_size(created, &created->member, kv_get(parameters, "area"), context);
    *self = created;
    return KV_OK;
}

static const kv_member *describe(const void *self) {
    return &((const section *)self)->member;
}

static kv_member resize(const void *self, double plastic_moment) {
    const section *section = self;
    const double modulus =
        plastic_moment / section->member.yield_stress / pow(section->centimetre, 3);
    return member_of_area(section,
                          pow(modulus / section->laws->modulus[0], 1 / section->laws->modulus[1]));
}

static size_t list_profiles(const void *self, const kv_member **profiles) {
    const section *section = self;
    *profiles = section->rolled.members;
    return section->rolled.count;
}

static member_web web(const void *self, const kv_member *member) {
    return rolled_family_web(&((const section *)self)->rolled, member->area);
}

static double shear_stiffness(const void *self, const kv_member *member) {
    return ((const section *)self)->shear_modulus * web(self, member).elastic_area;
}

static const kv_section_member member = {describe, resize, list_profiles};
static const section_family family = {.web = web, .check_size = check_size};
static const kv_section_shear shear = {shear_stiffness};

KV_PLUGIN(create, {KV_SECTION_MEMBER, &member}, {SECTION_FAMILY, &family},
          {KV_SECTION_SHEAR, &shear});
