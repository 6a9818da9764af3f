/* A joint in equilibrium form, for limit and shakedown loads. It has a member's stresses, with no
 * axial force. Statically its one parameter is M/Mj. Kinematically its parameters are the stresses,
 * and an unknown of its own keeps each axial one at zero. */
#include "joint.h"

#include <math.h>

enum { STRESSES = KV_MEMBER_STRESSES, KINEMATIC_UNKNOWNS = 4, REPORTS = 3 };

/* The analyses read a member's forces in this order. */
static const kv_quantity reported[REPORTS] = {
    {"axial_force", NULL, "force"}, {"moment", NULL, "moment"}, {"shear_force", NULL, "force"}};

/* A joint that is this many times as strong as its member is never reached. */
static const double ample_strength = 2;

typedef struct static_form {
    double forces[2];
    double stresses[STRESSES];
    double reports[REPORTS];
    double elastic[2];
    double thermal[2];
} static_form;

static void open_static(joint *joint, double capacity, kv_context *context) {
    const double per_rotation = joint->stiffness / capacity;
    static_form *form = KV_NEW(context, static_form);
    *form = (static_form){.forces = {-capacity, capacity},
                          .stresses = {[KV_MEMBER_MOMENT] = 1},
                          .reports = {0, capacity, 0},
                          .elastic = {-per_rotation, per_rotation}};
    joint->form = (kv_equilibrium_form){.resultants = KV_MEMBER_RESULTANTS,
                                        .stress_count = STRESSES,
                                        .parameter_count = 1,
                                        .forces = form->forces,
                                        .check_count = 1,
                                        .checks = form->stresses,
                                        .stations = form->stresses,
                                        .report_count = REPORTS,
                                        .reports = form->reports,
                                        .elastic = form->elastic,
                                        .thermal = form->thermal};
}

static void open_kinematic(joint *joint, double capacity, kv_unknown *unknowns,
                           kv_context *context) {
    double(*forces)[STRESSES] = kv_alloc(context, KINEMATIC_UNKNOWNS, sizeof *forces);
    forces[0][KV_MEMBER_MOMENT] = -capacity;
    forces[1][KV_MEMBER_MOMENT] = capacity;
    forces[2][KV_MEMBER_TENSION] = capacity;
    forces[3][KV_MEMBER_COMPRESSION] = capacity;
    unknowns[2] = unknowns[3] = (kv_unknown){"slip", KV_INTERIOR, KV_ROTATION, false, false};
    joint->unknown_count = KINEMATIC_UNKNOWNS;
    joint->form = (kv_equilibrium_form){.resultants = KV_MEMBER_RESULTANTS,
                                        .stress_count = STRESSES,
                                        .parameter_count = STRESSES,
                                        .forces = (const double *)forces,
                                        .check_count = 1};
}

void form_open(joint *joint, kv_unknown *unknowns, kv_element_layout *layout, kv_context *context) {
    const double capacity =
        fmin(joint->plastic_moment, ample_strength * joint->member->plastic_moment);
    layout->quantity_count = REPORTS;
    layout->quantities = reported;
    if (joint->formulation == KV_STATIC) {
        open_static(joint, capacity, context);
    } else {
        open_kinematic(joint, capacity, unknowns, context);
    }
}

static const kv_equilibrium_form *form_of(const void *element) {
    return &((const joint *)element)->form;
}

const kv_element_equilibrium joint_equilibrium = {form_of, true};
