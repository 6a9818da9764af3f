/* A joint's moment, tangent and results. Flowing in the direction d, it has
 *
 *     M = d Mj + h flow     flow = (trial moment - d Mj)/(k + h),
 *
 * where h is a trace of stiffness, as in a beam's hinges, that keeps the tangent regular. */
#include "joint.h"

#include <math.h>

/* Newton's method needs more than an analysis that picks the hinges itself. */
static const double set_softness = 1e-10;
static const double free_softness = 1e-7;

enum { MOMENT, ROTATION, HINGE_ROTATION, YIELD_RATIO, PLASTIC_FRACTION, QUANTITIES };

static const kv_quantity quantities[QUANTITIES] = {{"joint_moment", NULL, "moment"},
                                                   {"joint_rotation", NULL, "rotation"},
                                                   {"hinge_rotation", NULL, "rotation"},
                                                   {KV_YIELD_RATIO, NULL, NULL},
                                                   {KV_PLASTIC_FRACTION, NULL, NULL}};

void joint_list_quantities(const joint *joint, kv_element_layout *layout) {
    layout->quantity_count = joint->formulation == KV_MODES ? 0 : QUANTITIES;
    layout->quantities = quantities;
}

/* A joint that is rigid until it yields has no elastic rotation of its own to compare with. */
static double ordinary_stiffness(const joint *joint) {
    return fmin(joint->stiffness, joint->member_stiffness);
}

double joint_flow_unit(const joint *joint) {
    return joint->plastic_moment / ordinary_stiffness(joint);
}

joint_step joint_take_step(const joint *joint, const kv_element_state *state) {
    const double rotation =
        state->unknowns[joint->rotations[1]] - state->unknowns[joint->rotations[0]];
    const double trial =
        joint->stiffness * (rotation - (joint->yields ? state->committed[PLASTIC_ROTATION] : 0));
    const bool is_set = joint->formulation == KV_HINGES;
    const bool is_beyond = joint->yields && fabs(trial) > joint->plastic_moment;
    const double direction = is_set ? state->committed[DIRECTION] : copysign(is_beyond, trial);
    if (direction == 0) {
        return (joint_step){rotation, trial, joint->stiffness, 0};
    }
    const double trace = (is_set ? set_softness : free_softness) * ordinary_stiffness(joint);
    const double flow = (trial - direction * joint->plastic_moment) / (joint->stiffness + trace);
    return (joint_step){rotation, direction * joint->plastic_moment + trace * flow,
                        joint->stiffness * trace / (joint->stiffness + trace), flow};
}

static void add_stiffness(const joint *joint, double stiffness, double *matrix) {
    for (size_t i = 0; i < 2; i++) {
        for (size_t j = 0; j < 2; j++) {
            matrix[joint->rotations[i] * joint->unknown_count + joint->rotations[j]] +=
                i == j ? stiffness : -stiffness;
        }
    }
}

static kv_status respond(const void *element, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    (void)context;
    const joint *joint = element;
    if (joint->formulation == KV_STATIC) {
        kv_form_respond(&joint->form, joint->unknown_count, state, response);
        return KV_OK;
    }
    const joint_step step = joint_take_step(joint, state);
    response->force[joint->rotations[0]] = -step.moment;
    response->force[joint->rotations[1]] = step.moment;
    if (response->tangent) {
        add_stiffness(joint, step.tangent, response->tangent);
    }
    if (joint->yields) {
        memcpy(state->trial, state->committed, HISTORY * sizeof(double));
        state->trial[PLASTIC_ROTATION] += step.flow;
        state->trial[TOTAL_FLOW] += fabs(step.flow) / joint_flow_unit(joint);
    }
    if (joint->formulation == KV_HINGES) {
        hinge_hold_stub(joint, state, response);
    }
    return KV_OK;
}

const kv_element_force joint_force = {respond};

static kv_status recover(const void *element, const kv_element_state *state,
                         const double *end_forces, double *values, kv_context *context) {
    (void)end_forces;
    (void)context;
    const joint *joint = element;
    if (joint->form.forces || joint->formulation == KV_MODES) {
        return KV_OK;
    }
    const joint_step step = joint_take_step(joint, state);
    const double utilisation = fabs(step.moment) / joint->plastic_moment;
    const bool is_hinge = joint->yields && utilisation > 1 - 1e-3 && state->trial[TOTAL_FLOW] > 0;
    values[MOMENT] = step.moment;
    values[ROTATION] = step.rotation;
    values[HINGE_ROTATION] = joint->yields ? state->trial[PLASTIC_ROTATION] : 0;
    values[YIELD_RATIO] = is_hinge ? 1 + state->trial[TOTAL_FLOW] : utilisation;
    values[PLASTIC_FRACTION] = is_hinge;
    return KV_OK;
}

const kv_element_recovery joint_recovery = {recover};

static kv_status linearise(const void *element, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    (void)context;
    if (parts & KV_MATERIAL_PART) {
        add_stiffness(element, joint_take_step(element, &base->state).tangent, terms);
    }
    return KV_OK;
}

static kv_status survey(const void *element, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    (void)element;
    (void)base;
    (void)thorough;
    (void)found;
    (void)context;
    return KV_OK;
}

const kv_element_stability joint_stability = {linearise, survey};
