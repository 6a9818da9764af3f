/* The forces and the tangent of a beam. With B the gradient of the stretch and the curvature by the
 * basic deformations q, the section's forces s = (N, M) and tangent D, and the gradient G of q by
 * the unknowns u:
 *
 *     S = integral of B's dx     k = integral of B'D B dx     f = G'S     K = G'k G
 *
 * With large displacements the stretch has half the square of the slope in it, which gives the
 * bowing of a member. That adds the integral of N (d slope/dq)(d slope/dq)' to k, and the turning
 * chord adds S d2q/du2 to K. */
#include "beam.h"

#include <math.h>
#include <string.h>

enum { STRETCH, CURVATURE };

void kv_beam_move_linearly(const double chord[2], const double *unknowns, kv_beam_motion *motion) {
    const double length = hypot(chord[0], chord[1]);
    const double c = chord[0] / length;
    const double s = chord[1] / length;
    const double along[KV_BEAM_ENDS] = {-c, -s, 0, c, s, 0};
    const double tilt[KV_BEAM_ENDS] = {s / length, -c / length, 0, -s / length, c / length, 0};
    for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
        motion->gradient[KV_BEAM_LENGTHENING][i] = along[i];
        motion->gradient[KV_BEAM_TURN_A][i] = (i == 2) - tilt[i];
        motion->gradient[KV_BEAM_TURN_B][i] = (i == 5) - tilt[i];
        motion->gradient[KV_BEAM_TILT][i] = tilt[i];
    }
    /* Differences first, so that a rigid shift leaves no rounding. */
    const double dx = unknowns[3] - unknowns[0];
    const double dy = unknowns[4] - unknowns[1];
    motion->value[KV_BEAM_LENGTHENING] = c * dx + s * dy;
    motion->value[KV_BEAM_TILT] = (c * dy - s * dx) / length;
    motion->value[KV_BEAM_TURN_A] = unknowns[2] - motion->value[KV_BEAM_TILT];
    motion->value[KV_BEAM_TURN_B] = unknowns[5] - motion->value[KV_BEAM_TILT];
}

void kvi_beam_move(const beam *element, const double *unknowns, kv_beam_motion *motion,
                   double *basic) {
    if (element->large_displacements) {
        memset(motion, 0, sizeof *motion);
        element->theory->move(element->chord, unknowns, motion);
    } else {
        kv_beam_move_linearly(element->chord, unknowns, motion);
    }
    memset(basic, 0, BASIC * sizeof *basic);
    memcpy(basic, motion->value, sizeof motion->value);
    memcpy(&basic[KV_BEAM_DEFORMATIONS], &unknowns[KV_BEAM_ENDS],
           (element->basic_count - KV_BEAM_DEFORMATIONS) * sizeof *basic);
}

double kvi_centroid_rise(const beam *element, kv_temperature temperature) {
    const double depth = element->faces[1] - element->faces[0];
    return temperature.middle -
           (depth > 0
                ? temperature.difference * (element->faces[0] + element->faces[1]) / (2 * depth)
                : 0);
}

static void thermal_strains(const beam *element, kv_temperature temperature, double strains[2]) {
    const double rise = kvi_centroid_rise(element, temperature);
    strains[STRETCH] = rise == 0 ? 0 : element->bulk.expansion * rise;
    strains[CURVATURE] =
        temperature.difference == 0
            ? 0
            : element->bulk.expansion * temperature.difference / element->member->depth;
}

/* The two strains at a point, with their derivatives. */
typedef struct point_strains {
    double value[2];
    double gradient[2][BASIC];
} point_strains;

static point_strains strains_at(const beam *element, const kv_element_state *state,
                                const double *basic, const beam_point *point) {
    const double slope = element->large_displacements ? kv_dot(BASIC, point->slope, basic) : 0;
    const double per_length = 1 / element->length;
    point_strains at;
    for (size_t i = 0; i < BASIC; i++) {
        at.gradient[STRETCH][i] = point->stretch[i] + slope * point->slope[i];
        at.gradient[CURVATURE][i] = point->curvature[i] * per_length;
    }
    at.gradient[STRETCH][KV_BEAM_LENGTHENING] = per_length;
    thermal_strains(element, state->heating.now, at.value);
    at.value[STRETCH] = basic[KV_BEAM_LENGTHENING] * per_length +
                        kv_dot(BASIC, point->stretch, basic) + slope * slope / 2 -
                        at.value[STRETCH];
    at.value[CURVATURE] = kv_dot(BASIC, at.gradient[CURVATURE], basic) - at.value[CURVATURE];
    return at;
}

void kvi_beam_strains(const beam *element, const kv_element_state *state, const double *basic,
                      size_t point, double strains[2]) {
    const point_strains at = strains_at(element, state, basic, &element->points[point]);
    memcpy(strains, at.value, sizeof at.value);
}

static void average_stretch(const beam *element, point_strains strains[POINTS]) {
    point_strains mean = {0};
    for (size_t p = 0; p < POINTS; p++) {
        const double weight = element->points[p].weight;
        mean.value[STRETCH] += weight * strains[p].value[STRETCH];
        kv_add_scaled(KV_BEAM_DEFORMATIONS, mean.gradient[STRETCH], weight,
                      strains[p].gradient[STRETCH]);
    }
    for (size_t p = 0; p < POINTS; p++) {
        strains[p].value[STRETCH] = mean.value[STRETCH];
        memcpy(strains[p].gradient[STRETCH], mean.gradient[STRETCH], sizeof mean.gradient[STRETCH]);
    }
}

/* The count is a constant in each call, which lets the compiler unroll the loops. */
static inline void add_point(const beam *element, size_t count, const beam_point *point,
                             const point_strains *at, const section_response *section,
                             const double heating[2], basic_response *response) {
    const double weight = point->weight * element->length;
    const double bowing = element->large_displacements ? weight * section->force[STRETCH] : 0;
    double changes[2][BASIC];
    for (size_t k = 0; k < 2; k++) {
        kv_add_scaled(count, response->force, weight * section->force[k], at->gradient[k]);
        kv_add_scaled(count, response->rate, -weight * kv_dot(2, section->tangent[k], heating),
                      at->gradient[k]);
        for (size_t j = 0; j < count; j++) {
            changes[k][j] = weight * (section->tangent[k][STRETCH] * at->gradient[STRETCH][j] +
                                      section->tangent[k][CURVATURE] * at->gradient[CURVATURE][j]);
        }
    }
    for (size_t i = 0; i < count; i++) {
        for (size_t j = 0; j < count; j++) {
            response->tangent[i][j] += at->gradient[STRETCH][i] * changes[STRETCH][j] +
                                       at->gradient[CURVATURE][i] * changes[CURVATURE][j] +
                                       bowing * point->slope[i] * point->slope[j];
        }
    }
}

/* The same as the integration gives for an elastic beam with small displacements. */
static void respond_linearly(const beam *element, const kv_element_state *state,
                             const double *basic, basic_response *response) {
    const double length = element->length;
    const double stretching = element->member->modulus * element->member->area;
    const double bending = element->member->modulus * element->member->inertia;
    response->tangent[KV_BEAM_LENGTHENING][KV_BEAM_LENGTHENING] = stretching / length;
    for (size_t i = KV_BEAM_TURN_A; i <= KV_BEAM_TURN_B; i++) {
        const double relief = 6 * element->shear_strain[i]; /* -3 phi/(1 + phi) */
        response->tangent[i][i] = (4 + relief) * bending / length;
        response->tangent[i][KV_BEAM_TURN_A + KV_BEAM_TURN_B - i] = (2 + relief) * bending / length;
    }
    double now[2];
    double rate[2];
    thermal_strains(element, state->heating.now, now);
    thermal_strains(element, state->heating.rate, rate);
    const double restraint[KV_BEAM_FORCES] = {-stretching, bending, -bending};
    for (size_t i = 0; i < KV_BEAM_FORCES; i++) {
        response->force[i] =
            kv_dot(KV_BEAM_FORCES, response->tangent[i], basic) + restraint[i] * now[i > 0];
        response->rate[i] = restraint[i] * rate[i > 0];
    }
}

KV_VECTORISED static kv_status integrate(const beam *element, const kv_element_state *state,
                                         const double *basic, basic_response *response,
                                         kv_context *context) {
    const kv_member *member = element->member;
    const bool has_fibres = element->behaves == FIBRES;

    point_strains strains[POINTS];
    double heating[2];
    thermal_strains(element, state->heating.rate, heating);
    for (size_t p = 0; p < POINTS; p++) {
        strains[p] = strains_at(element, state, basic, &element->points[p]);
    }
    if (element->theory->averages_stretch && !has_fibres) {
        average_stretch(element, strains);
    }
    for (size_t p = 0; p < POINTS; p++) {
        const double stiffness[2] = {member->modulus * member->area,
                                     member->modulus * member->inertia};
        const double *strain = strains[p].value;
        section_response section = {
            .force = {stiffness[STRETCH] * strain[STRETCH],
                      stiffness[CURVATURE] * strain[CURVATURE]},
            .tangent = {{stiffness[STRETCH], 0}, {0, stiffness[CURVATURE]}}};
        if (has_fibres) {
            KV_TRY(kvi_fibres_respond(element, state, p, strain, &section, context));
            add_point(element, BASIC, &element->points[p], &strains[p], &section, heating,
                      response);
        } else {
            add_point(element, KV_BEAM_DEFORMATIONS, &element->points[p], &strains[p], &section,
                      heating, response);
        }
    }
    kvi_shear_add(element, basic, response);
    return KV_OK;
}

kv_status kvi_beam_integrate(const beam *element, const kv_element_state *state,
                             const double *basic, basic_response *response, kv_context *context) {
    memset(response, 0, sizeof *response);
    if (element->behaves != FIBRES && !element->large_displacements) {
        respond_linearly(element, state, basic, response);
        return KV_OK;
    }
    return integrate(element, state, basic, response, context);
}

static void spread(const beam *element, const kv_beam_motion *motion, const double *on_basic,
                   double *vector) {
    for (size_t k = 0; k < KV_BEAM_DEFORMATIONS; k++) {
        kv_add_scaled(KV_BEAM_ENDS, vector, on_basic[k], motion->gradient[k]);
    }
    kv_add_scaled(element->unknown_count - KV_BEAM_ENDS, &vector[KV_BEAM_ENDS], 1,
                  &on_basic[KV_BEAM_DEFORMATIONS]);
}

/* The modes are unknowns as they are, so only the first rows and columns need transforming. */
void kvi_beam_spread_stiffness(const beam *element, const kv_beam_motion *motion,
                               double stiffness[BASIC][BASIC], double *tangent) {
    const size_t count = element->unknown_count;
    for (size_t k = 0; k < element->basic_count; k++) {
        double row[KV_BEAM_ENDS] = {0};
        for (size_t m = 0; m < KV_BEAM_DEFORMATIONS; m++) {
            kv_add_scaled(KV_BEAM_ENDS, row, stiffness[k][m], motion->gradient[m]);
        }
        if (k < KV_BEAM_DEFORMATIONS) {
            for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
                kv_add_scaled(KV_BEAM_ENDS, &tangent[i * count], motion->gradient[k][i], row);
            }
            continue;
        }
        const size_t mode = KV_BEAM_ENDS + k - KV_BEAM_DEFORMATIONS;
        for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
            tangent[mode * count + i] += row[i];
            tangent[i * count + mode] += row[i];
        }
        kv_add_scaled(count - KV_BEAM_ENDS, &tangent[mode * count + KV_BEAM_ENDS], 1,
                      &stiffness[k][KV_BEAM_DEFORMATIONS]);
    }
}

static kv_status respond(const void *data, const kv_element_state *state,
                         const kv_element_response *response, kv_context *context) {
    const beam *element = data;
    if (element->formulation == KV_STATIC) {
        kv_form_respond(&element->form, element->unknown_count, state, response);
        return KV_OK;
    }
    kv_beam_motion motion;
    double basic[BASIC];
    basic_response found;
    kvi_beam_move(element, state->unknowns, &motion, basic);
    const bool has_hinges = element->behaves == FREE_HINGES || element->behaves == SET_HINGES;
    KV_TRY((has_hinges ? kvi_hinges_respond : kvi_beam_integrate)(element, state, basic, &found,
                                                                  context));
    spread(element, &motion, found.force, response->force);
    if (response->force_rate) {
        spread(element, &motion, found.rate, response->force_rate);
    }
    if (!response->tangent) {
        return KV_OK;
    }
    kvi_beam_spread_stiffness(element, &motion, found.tangent, response->tangent);
    for (size_t k = 0; element->large_displacements && k < KV_BEAM_FORCES; k++) {
        for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
            kv_add_scaled(KV_BEAM_ENDS, &response->tangent[i * element->unknown_count],
                          found.force[k], motion.hessian[k][i]);
        }
    }
    return KV_OK;
}

const kv_element_force kv_beam_force = {respond};
