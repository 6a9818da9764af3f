#include "section_details.h"

#include <math.h>
#include <string.h>

/* The shear area is that of EN 1993-1-1, 6.2.6: A - 2 b tf + (tw + 2 r) tf. */
static member_web web_of_profile(const kv_profile *profile, double area) {
    const double clear = profile->height - 2 * profile->flange;
    const double web_modulus = profile->web * clear * clear / 4;
    const double flange_modulus =
        profile->width * profile->flange * (profile->height - profile->flange);
    return (member_web){
        area - (2 * profile->width - profile->web - 2 * profile->root_radius) * profile->flange,
        web_modulus / (web_modulus + flange_modulus), profile->height * profile->web};
}

kv_status rolled_family_read(const kv_value *parameters, const kv_member *start, const char *name,
                             kv_context *context, rolled_family *family) {
    const kv_profile *profiles = NULL;
    size_t profile_count = 0;
    KV_TRY(kv_profiles_read(parameters, context, &profiles, &profile_count));
    KV_TRY(
        kv_members_of_family(parameters, start, name, context, &family->members, &family->count));
    member_web *webs = KV_ARRAY(context, member_web, family->count);
    for (size_t i = 0; i < family->count; i++) {
        const kv_profile *profile = profiles;
        while (strcmp(profile->name, family->members[i].name) != 0) {
            profile++;
        }
        webs[i] = web_of_profile(profile, family->members[i].area);
    }
    family->webs = webs;
    return KV_OK;
}

size_t rolled_family_find(const rolled_family *family, double area) {
    size_t below = 0;
    while (below + 2 < family->count && family->members[below + 1].area < area) {
        below++;
    }
    return below;
}

member_web rolled_family_web(const rolled_family *family, double area) {
    if (family->count == 0) {
        return (member_web){area, 0, area};
    }
    const size_t below = rolled_family_find(family, area);
    const size_t above = below + (family->count > 1);
    const double ends[2] = {family->members[below].area, family->members[above].area};
    const double share =
        ends[1] > ends[0] ? fmin(fmax((area - ends[0]) / (ends[1] - ends[0]), 0), 1) : 0;
    const member_web *webs[2] = {&family->webs[below], &family->webs[above]};
    const double weights[2] = {area * (1 - share) / ends[0], area * share / ends[1]};
    return (member_web){weights[0] * webs[0]->shear_area + weights[1] * webs[1]->shear_area,
                        (1 - share) * webs[0]->moment_share + share * webs[1]->moment_share,
                        weights[0] * webs[0]->elastic_area + weights[1] * webs[1]->elastic_area};
}
