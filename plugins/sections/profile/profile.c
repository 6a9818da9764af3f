/* A rolled section. Gauss's points in strips give its fibres the exact area, inertia and plastic
 * moment. Residual stresses are linear: compression at the tips of the flanges and in the middle of
 * the web, and as much tension where they meet. */
#include "section_details.h"

#include <kevalas/material_update.h>
#include <kevalas/numeric.h>

#include <ctype.h>
#include <math.h>
#include <string.h>

enum {
    WEB_STRIPS = 3,
    FLANGE_STRIPS = 5,
    MOST_FIBRES = 2 * (2 * WEB_STRIPS + 2 * FLANGE_STRIPS + 4)
};

typedef struct section {
    kv_member member;
    kv_member_fibre fibres[MOST_FIBRES];
    rolled_family family;
} section;

static void add_pair(section *section, double height, double area, double stress) {
    section->fibres[section->member.fibre_count++] = (kv_member_fibre){height, area, stress};
    section->fibres[section->member.fibre_count++] = (kv_member_fibre){-height, area, stress};
}

static void add_flanges(section *section, const kv_profile *profile, double residual) {
    const size_t strips = residual > 0 ? FLANGE_STRIPS : 1;
    const double middle = (profile->height - profile->flange) / 2;
    const double area = profile->width * profile->flange / 2;
    double across[FLANGE_STRIPS];
    double weights[FLANGE_STRIPS];
    kv_gauss_rule(strips, across, weights);
    for (size_t i = 0; i < strips; i++) {
        const double stress = residual * (1 - 2 * across[i]);
        add_pair(section, middle + profile->flange / sqrt(12), area * weights[i], stress);
        add_pair(section, middle - profile->flange / sqrt(12), area * weights[i], stress);
    }
    add_pair(section, profile->height / 2, 0, -residual); /* the corners, which yield first */
    add_pair(section, profile->height / 2, 0, residual);
}

static void add_web(section *section, const kv_profile *profile, double residual) {
    const double half = profile->height / 2 - profile->flange;
    for (size_t i = 0; i < 2 * WEB_STRIPS; i++) {
        const size_t strip = i / 2;
        const double share = ((double)strip + 0.5 + (i % 2 ? 1 : -1) / sqrt(12)) / WEB_STRIPS;
        add_pair(section, share * half, profile->web * half / (2 * WEB_STRIPS),
                 residual * (2 * share - 1));
    }
}

/* Two pairs make up what the plates lack of the section's three moments. */
static void add_fillets(section *section, double plastic_modulus) {
    const kv_member *member = &section->member;
    double missing[3] = {member->area, plastic_modulus, member->inertia};
    for (size_t f = 0; f < member->fibre_count; f++) {
        const double height = fabs(section->fibres[f].height);
        kv_add_scaled(3, missing, -section->fibres[f].area,
                      (double[3]){1, height, height * height});
    }
    if (missing[0] > 1e-9 * member->area) {
        const double mean = missing[1] / missing[0];
        const double spread = sqrt(fmax(missing[2] / missing[0] - mean * mean, 0));
        add_pair(section, mean + spread, missing[0] / 4, 0);
        add_pair(section, mean - spread, missing[0] / 4, 0);
    }
}

/* Spaces, dashes and case do not count, and "HE 200 B" is "HEB200". */
static const char *plain_name(const char *name, kv_context *context) {
    char *plain = kv_format(context, "%s", name);
    char *next = plain;
    for (; *name; name++) {
        *next = (char)toupper((unsigned char)*name);
        next += *name != ' ' && *name != '-';
    }
    *next = '\0';
    const int digits = strncmp(plain, "HE", 2) == 0 ? (int)strspn(plain + 2, "0123456789") : 0;
    return digits > 0 ? kv_format(context, "HE%s%.*s", plain + 2 + digits, digits, plain + 2)
                      : plain;
}

static kv_status find_profile(const kv_value *parameters, kv_context *context,
                              const kv_profile **found) {
    const kv_profile *profiles = NULL;
    size_t count = 0;
    KV_TRY(kv_profiles_read(parameters, context, &profiles, &count));
    kv_value *index = kv_map_create(context);
    for (size_t i = 0; i < count; i++) {
        const char *name = plain_name(profiles[i].name, context);
        if (kv_get(index, name)) {
            return kv_reject(context, kv_get(parameters, "table"), "this table has '%s' twice",
                             name);
        }
        kv_put_number(index, name, (double)i, NULL);
    }
    const kv_value *row = kv_resolve(index, plain_name(kv_text(parameters, "name"), context),
                                     kv_get(parameters, "name"), "profile", context);
    *found = &profiles[(size_t)kv_as_number(row)];
    return row ? KV_OK : KV_INVALID;
}

static double plastic_modulus_of(const kv_member *member, const kv_profile *profile) {
    kv_member yielding = *member;
    yielding.yield_stress = isfinite(member->yield_stress) ? member->yield_stress : 1;
    return kv_member_of_profile(&yielding, profile).plastic_moment / yielding.yield_stress;
}

/* The fibres take it as a strain, by the modulus at the origin. */
static kv_status read_residual_stress(const kv_value *parameters, const kv_member *member,
                                      kv_context *context, double *stress) {
    const kv_value *written = kv_get(parameters, "residual_stress");
    if (written && !isfinite(member->yield_stress)) {
        return kv_reject(context, written, "this needs a material that yields");
    }
    *stress = written ? kv_as_number(written) * member->yield_stress : 0;
    if (*stress != 0 && kv_material_traits_of(member->material)->depends_on_position) {
        return kv_reject(context, written, "this needs a material that is the same everywhere");
    }
    return KV_OK;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    section *created = KV_NEW(context, section);
    const kv_profile *profile = NULL;
    kv_member start;
    KV_TRY(kv_member_read(parameters, context, &start));
    KV_TRY(find_profile(parameters, context, &profile));
    KV_TRY(rolled_family_read(parameters, &start, profile->family, context, &created->family));
    created->member = kv_member_of_profile(&start, profile);
    *self = created;
    double residual = 0;
    KV_TRY(read_residual_stress(parameters, &start, context, &residual));
    if (!isfinite(start.yield_stress) && !kv_material_traits_of(start.material)->update) {
        return KV_OK;
    }
    created->member.fibres = created->fibres;
    add_flanges(created, profile, residual);
    add_web(created, profile, residual);
    add_fillets(created, plastic_modulus_of(&start, profile));
    return KV_OK;
}

static const kv_member *describe(const void *self) {
    return &((const section *)self)->member;
}

/* Between two neighbours in the family, and beyond the last two, properties follow power laws. */
static kv_member resize(const void *self, double plastic_moment) {
    const section *section = self;
    const kv_member *below = section->family.members;
    if (section->family.count < 2 || plastic_moment <= below->plastic_moment) {
        return *below;
    }
    while (below + 2 < &section->family.members[section->family.count] &&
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

static size_t list_profiles(const void *self, const kv_member **profiles) {
    const section *section = self;
    *profiles = section->family.members;
    return section->family.count;
}

static member_web web(const void *self, const kv_member *member) {
    return rolled_family_web(&((const section *)self)->family, member->area);
}

static void check_size(const void *self, const kv_member *member, const kv_value *where,
                       kv_context *context) {
    const rolled_family *family = &((const section *)self)->family;
    const kv_member *largest = &family->members[family->count - 1];
    if (member->area > largest->area * (1 + 1e-6)) {
        kv_warn(
            context, where,
            "this size is beyond the largest of the table, %s, so its properties are extrapolated",
            largest->name);
    }
}

static const kv_section_member member = {describe, resize, list_profiles};
static const section_family family = {web, check_size};

KV_PLUGIN(create, {KV_SECTION_MEMBER, &member}, {SECTION_FAMILY, &family});
