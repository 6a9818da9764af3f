/* A beam's tangent for buckling modes. */
#include "beam.h"

#include <math.h>
#include <string.h>

/* The angle of a buckling wave that a cubic resolves within 1e-4, and that the fibres' shapes do.
 */
static const double cubic_phase = 0.5;
static const double enriched_phase = 2.5;

/* A beam has no spurious modes at large strains, and models in made-up units reach them. */
static const double strain_weight = 1e-2;

static kv_status find_forces(const beam *element, const kv_base_state *base, kv_beam_motion *motion,
                             basic_response *found, kv_context *context) {
    double basic[BASIC];
    kvi_beam_move(element, base->state.unknowns, motion, basic);
    const bool has_hinges = element->behaves == FREE_HINGES;
    return (has_hinges ? kvi_hinges_respond : kvi_beam_integrate)(element, &base->state, basic,
                                                                  found, context);
}

/* The axial force, as it varies along the element, times the square of the slope. */
static void add_stress_stiffness(const beam *element, const kv_base_state *base, double mean_force,
                                 double stiffness[BASIC][BASIC]) {
    kv_beam_piece piece = kvi_piece_of_loads(element, &base->state, false);
    piece.forces[KV_BEAM_LENGTHENING] = mean_force;
    for (const beam_point *point = element->points; point < &element->points[POINTS]; point++) {
        const double weight =
            point->weight * element->length * kv_piece_axial_force(&piece, point->position);
        for (size_t i = 0; i < element->basic_count; i++) {
            kv_add_scaled(element->basic_count, stiffness[i], weight * point->slope[i],
                          point->slope);
        }
    }
}

static void add_followers(const beam *element, const kv_base_state *base, double *terms) {
    for (size_t i = 0; i < base->load_count; i++) {
        if (base->loads[i].follows) {
            static const double undeformed[MOST_UNKNOWNS] = {0};
            kv_load load = *base->loads[i].load;
            double unused[MOST_UNKNOWNS] = {0};
            double derivative[MOST_UNKNOWNS * MOST_UNKNOWNS] = {0};
            load.follower = true;
            kv_beam_load.apply(element, &load,
                               element->large_displacements ? base->state.unknowns : undeformed,
                               unused, derivative);
            kv_add_scaled(element->unknown_count * element->unknown_count, terms,
                          -base->loads[i].factor, derivative);
        }
    }
}

static kv_status linearise(const void *data, const kv_base_state *base, unsigned parts,
                           double *terms, kv_context *context) {
    const beam *element = data;
    if (parts & KV_FOLLOWER_PART) {
        add_followers(element, base, terms);
    }
    if (element->large_displacements && (parts & KV_STRESS_PART)) {
        double unused[MOST_UNKNOWNS] = {0};
        return kv_beam_force.respond(element, &base->state,
                                     &(kv_element_response){unused, terms, NULL}, context);
    }
    kv_beam_motion motion;
    basic_response found;
    KV_TRY(find_forces(element, base, &motion, &found, context));
    if (!(parts & KV_MATERIAL_PART)) {
        memset(found.tangent, 0, sizeof found.tangent);
    }
    if (parts & KV_STRESS_PART) {
        add_stress_stiffness(element, base, found.force[KV_BEAM_LENGTHENING], found.tangent);
    }
    kvi_beam_spread_stiffness(element, &motion, found.tangent, terms);
    return KV_OK;
}

static kv_status survey(const void *data, const kv_base_state *base, bool thorough,
                        kv_survey *found, kv_context *context) {
    (void)thorough;
    const beam *element = data;
    const kv_member *member = element->member;
    kv_beam_motion motion;
    basic_response forces;
    KV_TRY(find_forces(element, base, &motion, &forces, context));
    const double axial = fabs(forces.force[KV_BEAM_LENGTHENING]) +
                         fabs(kvi_piece_of_loads(element, &base->state, false).axial_load) / 2;
    const double moment = kv_largest(2, &forces.force[KV_BEAM_TURN_A]);
    const double phase = element->length * sqrt(axial / (member->modulus * member->inertia));
    found->strain = strain_weight / member->modulus *
                    (axial / member->area + moment / sqrt(member->area * member->inertia));
    /* A taut member is nearly a string, which needs few elements. */
    const bool is_taut = forces.force[KV_BEAM_LENGTHENING] > 0 &&
                         element->cell->span[1] - element->cell->span[0] < 0.05;
    found->cells =
        is_taut ? 0 : phase / (element->behaves == FIBRES ? enriched_phase : cubic_phase);
    return KV_OK;
}

const kv_element_stability kv_beam_stability = {linearise, survey};
