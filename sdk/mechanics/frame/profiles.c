/* The properties of rolled sections, with the root fillets. */
#include <kevalas/member.h>
#include <kevalas/numeric.h>

#include <math.h>
#include <stdlib.h>
#include <strings.h>

kv_member kv_member_of_profile(const kv_member *start, const kv_profile *profile) {
    const double radius = profile->root_radius;
    const double clear = profile->height - 2 * profile->flange;
    const double fillet = (1 - KV_PI / 4) * radius * radius;
    const double offset = radius * (10 - 3 * KV_PI) / (12 - 3 * KV_PI);
    const double arm = clear / 2 - offset;
    const double flange = profile->width * profile->flange;
    kv_member member = *start;
    member.name = profile->name;
    member.depth = profile->height;
    member.area = 2 * flange + clear * profile->web + 4 * fillet;
    member.inertia =
        (profile->width * pow(profile->height, 3) -
         (profile->width - profile->web) * pow(clear, 3)) /
            12 +
        4 * ((1 - 5 * KV_PI / 16) * pow(radius, 4) + fillet * (arm * arm - offset * offset));
    member.plastic_moment =
        member.yield_stress * (flange * (profile->height - profile->flange) +
                               profile->web * clear * clear / 4 + 4 * fillet * arm);
    /* Eurocode 3's curves a and b, for rolled sections about the strong axis. */
    kv_member_reduce(&member, profile->height > 1.2 * profile->width ? 0.21 : 0.34);
    return member;
}

static int compare_areas(const void *first, const void *second) {
    const double a = ((const kv_member *)first)->area;
    const double b = ((const kv_member *)second)->area;
    return (a > b) - (a < b);
}

kv_status kv_members_of_family(const kv_value *parameters, const kv_member *start,
                               const char *family, kv_context *context, const kv_member **members,
                               size_t *count) {
    const kv_profile *profiles = NULL;
    size_t profile_count = 0;
    KV_TRY(kv_profiles_read(parameters, context, &profiles, &profile_count));
    kv_member *found = KV_ARRAY(context, kv_member, profile_count);
    *count = 0;
    for (size_t i = 0; i < profile_count; i++) {
        if (strcasecmp(profiles[i].family, family) == 0) {
            found[(*count)++] = kv_member_of_profile(start, &profiles[i]);
        }
    }
    qsort(found, *count, sizeof *found, compare_areas);
    *members = found;
    return KV_OK;
}
