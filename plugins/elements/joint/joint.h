/* A spring between two rotations of one node, before and after it on the way along a member:
 *
 *     M = k (after - before - plastic rotation)     |M| <= Mj
 *
 * So its moment and its rotation have the sign of the member's moment. */
#ifndef JOINT_H
#define JOINT_H

#include "member_cells.h"

#include <kevalas/beam.h>
#include <kevalas/numeric.h>

typedef struct joint {
    const kv_member *member;
    kv_formulation formulation;
    double stiffness;
    double plastic_moment;   /* or INFINITY */
    double member_stiffness; /* 4 E I/L */
    bool yields;
    size_t unknown_count;
    size_t rotations[2]; /* among the unknowns */
    kv_station station;

    kv_equilibrium_form form; /* with KV_STATIC and KV_KINEMATIC */
    size_t site_count;        /* these two with KV_HINGES */
    kv_member stub;
} joint;

/* Its history. In an analysis of hinges the direction in which it flows is set, as 1, -1 or 0. */
enum { PLASTIC_ROTATION, TOTAL_FLOW, DIRECTION, STUB_SHIFT, HISTORY };

typedef struct joint_step {
    double rotation;
    double moment;
    double tangent;
    double flow; /* the plastic rotation since the committed state */
} joint_step;

/* forces.c */
joint_step joint_take_step(const joint *joint, const kv_element_state *state);
double joint_flow_unit(const joint *joint); /* the rotation that counts as a flow of 1 */
void joint_list_quantities(const joint *joint, kv_element_layout *layout);
extern const kv_element_force joint_force;
extern const kv_element_recovery joint_recovery;
extern const kv_element_stability joint_stability;

/* These two add to the unknowns, which have room for KV_BEAM_ENDS. */

/* form.c */
void form_open(joint *joint, kv_unknown *unknowns, kv_element_layout *layout, kv_context *context);
extern const kv_element_equilibrium joint_equilibrium;

/* hinge.c */
void hinge_open(joint *joint, const kv_yield_set *surface, kv_unknown *unknowns);
void hinge_hold_stub(const joint *joint, const kv_element_state *state,
                     const kv_element_response *response);
extern const kv_element_hinges joint_hinges;

#endif
