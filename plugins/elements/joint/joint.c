/* Making a joint for a cell. */
#include "joint.h"

#include <math.h>

/* A joint is at most this many times as stiff as its member; more would only add rounding. */
static const double rigid_contrast = 1e4;

static kv_status prepare(const void *self, const kv_element_setup *setup, kv_context *context,
                         kv_element_layout *layout) {
    (void)self;
    const kv_cell *cell = setup->cell;
    const joint_cell *detail = cell->detail;
    const kv_section_member *section = kv_instance_query(cell->section, KV_SECTION_MEMBER);
    const double *position = kv_mesh_position(setup->mesh, cell->nodes[0]);
    const kv_member *member =
        setup->stand_in ? setup->stand_in : section->describe(kv_instance_self(cell->section));
    const double member_stiffness = 4 * member->modulus * member->inertia / detail->member_length;
    joint *joint = KV_NEW(context, struct joint);
    *joint = (struct joint){.member = member,
                            .formulation = setup->formulation,
                            .stiffness = fmin(detail->stiffness, rigid_contrast * member_stiffness),
                            .plastic_moment = detail->plastic_moment,
                            .member_stiffness = member_stiffness,
                            .yields = setup->formulation == KV_HINGES ||
                                      (!setup->elastic && isfinite(detail->plastic_moment)),
                            .unknown_count = 2,
                            .rotations = {0, 1},
                            .station = {0, {position[0], position[1]}}};
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, KV_BEAM_ENDS);
    for (size_t side = 0; side < 2; side++) {
        unknowns[side] = (kv_unknown){detail->rotations[side], 0, KV_ROTATION, true, false};
    }
    joint_list_quantities(joint, layout);
    if (joint->formulation == KV_HINGES) {
        hinge_open(joint, setup->surface ? setup->surface : kv_member_surface(true), unknowns);
    } else if (joint->formulation == KV_STATIC || joint->formulation == KV_KINEMATIC) {
        form_open(joint, unknowns, layout, context);
    }
    layout->element = joint;
    layout->unknown_count = joint->unknown_count;
    layout->unknowns = unknowns;
    layout->history_size = joint->yields ? HISTORY : 0;
    layout->has_hinges = joint->yields;
    layout->station_count = layout->quantity_count > 0;
    layout->stations = &joint->station;
    layout->is_connector = true;
    return KV_OK;
}

/* It is in the place of its member, whose loads it has no length to feel. */
static kv_status accept(const void *element, const kv_load *load, kv_context *context) {
    (void)element;
    (void)load;
    (void)context;
    return KV_OK;
}

static void apply(const void *element, const kv_load *load, const double *unknowns, double *force,
                  double *derivative) {
    (void)element;
    (void)load;
    (void)unknowns;
    (void)force;
    (void)derivative;
}

static void weigh(const void *element, size_t point, double *weights) {
    (void)element;
    (void)point;
    weights[0] = 1;
}

static const kv_element element = {.prepare = prepare};
static const kv_element_load load = {accept, apply};
static const kv_element_sampling sampling = {.weigh = weigh};

KV_PLUGIN(NULL, {KV_ELEMENT, &element}, {KV_ELEMENT_FORCE, &joint_force},
          {KV_ELEMENT_LARGE_FORCE, &joint_force}, {KV_ELEMENT_LOAD, &load},
          {KV_ELEMENT_SAMPLING, &sampling}, {KV_ELEMENT_RECOVERY, &joint_recovery},
          {KV_ELEMENT_STABILITY, &joint_stability}, {KV_ELEMENT_EQUILIBRIUM, &joint_equilibrium},
          {KV_ELEMENT_HINGES, &joint_hinges});
