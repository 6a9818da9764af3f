#include "member_input.h"

#include <kevalas/member.h>

static kv_status create(const kv_value *parameters, kv_context *context, const void **self) {
    kv_member *member = KV_NEW(context, kv_member);
    *self = member;
    KV_TRY(kv_member_read(parameters, context, member));
    member->area = kv_number(parameters, "area");
    member->inertia = kv_number(parameters, "inertia");
    if (member->buckling_length > 0 && member->inertia == 0) {
        return kv_reject(context, kv_get(parameters, "buckling_length"), "this needs an 'inertia'");
    }
    kv_member_reduce(member, CURVE_B);
    return KV_OK;
}

static const kv_member *describe(const void *self) {
    return self;
}

static kv_member resize(const void *self, double plastic_moment) {
    (void)plastic_moment;
    return *describe(self);
}

static const kv_section_member member = {describe, resize, NULL};

KV_PLUGIN(create, {KV_SECTION_MEMBER, &member});
