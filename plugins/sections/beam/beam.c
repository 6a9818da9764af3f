#include <kevalas/member.h>

#include <math.h>
#include <string.h>

static double imperfection_of(const char *curve) {
    static const struct {
        const char *name;
        double factor;
    } curves[] = {{"a0", 0.13}, {"a", 0.21}, {"c", 0.49}, {"d", 0.76}};
    for (size_t i = 0; curve && i < KV_LENGTH(curves); i++) {
        if (strcmp(curve, curves[i].name) == 0) {
            return curves[i].factor;
        }
    }
    return 0.34;
}

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    kv_member *member = KV_NEW(context, kv_member);
    KV_TRY(kv_member_read(parameters, context, member));
    if (kv_get(parameters, "buckling_curve") && member->buckling_length == 0) {
        return kv_reject(context, kv_get(parameters, "buckling_curve"),
                         "this needs a 'buckling_length'");
    }
    member->area = kv_number(parameters, "area");
    member->inertia = kv_number(parameters, "inertia");
    member->depth = kv_number(parameters, "depth");
    if (kv_get(parameters, "plastic_moment")) {
        member->plastic_moment = kv_number(parameters, "plastic_moment");
    }
    kv_member_reduce(member, imperfection_of(kv_text(parameters, "buckling_curve")));
    *self = member;
    return KV_OK;
}

static const kv_member *describe(const void *self) {
    return self;
}

/* Nothing says how its area and inertia would change, so they stay. */
static kv_member resize(const void *self, double plastic_moment) {
    kv_member resized = *describe(self);
    resized.plastic_moment = plastic_moment;
    return resized;
}

static const kv_section_member member = {describe, resize, NULL};

KV_PLUGIN(create, {KV_SECTION_MEMBER, &member});
