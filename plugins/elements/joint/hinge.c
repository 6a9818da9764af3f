/* A joint in the analyses of hinges, with one site for each direction of flow.
 *
 * These analyses take every element for a beam, with N, Ma and Mb. So the joint poses as a stub of
 * length l along x, with E I = k l. Its translations are its own: one end is held, and the other is
 * on springs to nothing else. Equilibrium there leaves it in pure bending. */
#include "joint.h"

#include <math.h>

enum { POSITIVE, NEGATIVE, SITES };
enum { TURN_A = 2, FREE_X, FREE_Y, TURN_B };

static double stub_length(const joint *joint) {
    return 4 * joint->member->modulus * joint->member->inertia / joint->member_stiffness;
}

void hinge_open(joint *joint, const kv_yield_set *surface, kv_unknown *unknowns) {
    const kv_unknown rotations[2] = {unknowns[0], unknowns[1]};
    for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
        unknowns[i] = i % 3 == 2
                          ? rotations[i / 3]
                          : (kv_unknown){"shift", KV_INTERIOR, KV_TRANSLATION, false, i < TURN_A};
    }
    joint->unknown_count = KV_BEAM_ENDS;
    joint->rotations[0] = TURN_A;
    joint->rotations[1] = TURN_B;
    joint->site_count = kv_hinge_site_count(surface);
    joint->stub = *joint->member;
    joint->stub.inertia = joint->stiffness * stub_length(joint) / joint->member->modulus;
    joint->stub.plastic_moment = joint->plastic_moment;
}

void hinge_hold_stub(const joint *joint, const kv_element_state *state,
                     const kv_element_response *response) {
    const double stiffness = joint->member_stiffness / pow(stub_length(joint), 2);
    for (size_t i = FREE_X; i <= FREE_Y; i++) {
        const double rest = i == FREE_Y ? state->committed[STUB_SHIFT] : 0;
        response->force[i] = stiffness * (state->unknowns[i] - rest);
        if (response->tangent) {
            response->tangent[i * KV_BEAM_ENDS + i] = stiffness;
        }
    }
}

static double direction_of(size_t site) {
    return site == POSITIVE ? 1 : site == NEGATIVE ? -1 : 0;
}

static kv_status inspect(const void *element, const kv_element_state *state, const double *motion,
                         kv_hinge_site *sites, kv_context *context) {
    (void)context;
    const joint *joint = element;
    const joint_step step = joint_take_step(joint, state);
    const double rate = motion ? motion[TURN_B] - motion[TURN_A] : 0;
    for (size_t site = 0; site < joint->site_count; site++) {
        const double direction = direction_of(site);
        const double normal = direction / joint->plastic_moment;
        sites[site] = (kv_hinge_site){.excess = normal * step.moment - 1,
                                      .excess_rate = normal * step.tangent * rate};
        if (site < SITES && state->committed[DIRECTION] == direction) {
            sites[site].active = true;
            sites[site].flow = direction * step.flow / joint_flow_unit(joint);
            sites[site].flow_rate = direction * rate / joint_flow_unit(joint);
            sites[site].rotation = step.flow;
        }
    }
    return KV_OK;
}

static void activate(const void *element, size_t site, bool active, double *history) {
    (void)element;
    if (active || history[DIRECTION] == direction_of(site)) {
        history[DIRECTION] = active ? direction_of(site) : 0;
    }
}

static kv_status describe(const void *element, const kv_element_state *state, kv_beam_piece *piece,
                          kv_context *context) {
    (void)context;
    const joint *joint = element;
    const double moment = joint_take_step(joint, state).moment;
    *piece = (kv_beam_piece){.member = &joint->stub,
                             .length = stub_length(joint),
                             .chord = {stub_length(joint), 0},
                             .forces = {0, -moment, moment}};
    return KV_OK;
}

/* All the plastic rotation is given for the first end. */
static kv_status impose(const void *element, const kv_element_state *state,
                        const double forces[KV_BEAM_FORCES], double *history,
                        double plastic[KV_BEAM_FORCES], kv_context *context) {
    (void)context;
    const joint *joint = element;
    history[PLASTIC_ROTATION] =
        joint_take_step(joint, state).rotation - forces[KV_BEAM_TURN_B] / joint->stiffness;
    history[STUB_SHIFT] = state->unknowns[FREE_Y];
    plastic[KV_BEAM_LENGTHENING] = plastic[KV_BEAM_TURN_B] = 0;
    plastic[KV_BEAM_TURN_A] = -history[PLASTIC_ROTATION];
    return KV_OK;
}

static void note_kink(const void *element, double position, double rotation, double *history) {
    (void)position;
    history[TOTAL_FLOW] += fabs(rotation) / joint_flow_unit(element);
}

const kv_element_hinges joint_hinges = {inspect, activate, describe, impose, note_kink};
