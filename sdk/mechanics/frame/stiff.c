/* Hinges in an element that is far stiffer than the members of like strength: a rigid zone that
 * keeps its neighbour's plastic moment, or a very short piece.
 *
 * Such an element yields at so small a deformation that rounding hides it, and the trace of
 * softness of its hinges, which goes with its own stiffness, would act as hardening. */
#include "beam.h"

#include <math.h>

static const double ordinary_rotation = 1e-4; /* at yield; an element with more needs no look */
static const double like_strength = 100;
static const double ample_contrast = 1e3;  /* a stiffer member adds nothing but rounding */
static const double ordinary_share = 0.01; /* of a member's deformation at yield, in one element */
static const double least_softness_share = 1e-4;

/* Among the members of like strength. */
typedef struct peers {
    const kv_member *softest; /* it has the largest curvature at yield */
    double longest;
} peers;

static double yield_curvature(const kv_member *member) {
    return member->plastic_moment / (member->modulus * member->inertia);
}

static peers survey(const kv_member *own, const kv_mesh *mesh) {
    peers found = {own, 0};
    for (size_t c = 0; c < kv_mesh_cell_count(mesh); c++) {
        const kv_cell *cell = kv_mesh_cell(mesh, c);
        const kv_section_member *section =
            cell->span[0] == 0 ? kv_instance_query(cell->section, KV_SECTION_MEMBER) : NULL;
        const kv_member *other =
            section ? section->describe(kv_instance_self(cell->section)) : NULL;
        if (other && other->inertia > 0 &&
            other->plastic_moment < like_strength * own->plastic_moment &&
            own->plastic_moment < like_strength * other->plastic_moment) {
            const bool is_softer = yield_curvature(other) > yield_curvature(found.softest);
            found.softest = is_softer ? other : found.softest;
            found.longest = fmax(found.longest, cell->length / cell->span[1]);
        }
    }
    return found;
}

/* The area stays, since the weight and the squash load go with it. */
static const kv_member *tempered(const kv_member *own, const kv_member *peer, kv_context *context) {
    const double most_bending = ample_contrast * own->plastic_moment / yield_curvature(peer);
    const double most_stretching = ample_contrast * peer->modulus * peer->area;
    if (own->modulus * own->inertia <= most_bending) {
        return own;
    }
    kv_member *softer = KV_NEW(context, kv_member);
    *softer = *own;
    softer->modulus = fmin(own->modulus, most_stretching / own->area);
    softer->inertia = most_bending / softer->modulus;
    return softer;
}

void kvi_stiff_temper(beam *element, const kv_mesh *mesh, kv_context *context) {
    element->softness_share = 1;
    if (yield_curvature(element->member) * element->length / 4 > ordinary_rotation) {
        return;
    }
    const peers found = survey(element->member, mesh);
    element->member = tempered(element->member, found.softest, context);
    const double share = yield_curvature(element->member) * element->length /
                         (yield_curvature(found.softest) * found.longest);
    element->softness_share = fmax(fmin(share / ordinary_share, 1), least_softness_share);
}
