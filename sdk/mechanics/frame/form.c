/* A beam in equilibrium form, for limit and shakedown loads.
 *
 * Statically its parameters are N, Ma and Mb and the two components of its uniform load, each of
 * which an unknown of its own sets. The moment is then a parabola, and the three Bernstein
 * coefficients that are checked bound it everywhere. Kinematically it is a rigid bar with a hinge
 * at each end, which can also lengthen there. */
#include "beam.h"

#include <math.h>
#include <string.h>

enum { STRESSES = KV_MEMBER_STRESSES, REPORTS = 3 };
enum { AXIAL, MOMENT_A, MOMENT_B, ALONG, ACROSS, PARAMETERS };
enum { MEAN_ALONG = KV_BEAM_ENDS, MEAN_ACROSS, STATIC_UNKNOWNS };
enum { FIRST_TIE = MEAN_ALONG + 1, KINEMATIC_UNKNOWNS = FIRST_TIE + 2 };

/* Without a yield stress the axial capacity is this many times M0 over the radius of gyration. */
static const double ample_strength = 1e3;

static double squash_load(const kv_member *member) {
    return isfinite(member->yield_stress)
               ? member->yield_stress * member->area
               : ample_strength * member->plastic_moment / sqrt(member->inertia / member->area);
}

/* Statically, what a load has beyond its mean goes to the nodes by the lever rule, as does a spread
 * moment. That leaves out a moment of h^2/125 times the change of the load over the length h. */
void kvi_form_shapes(const beam *element, double x, double shapes[3][MOST_UNKNOWNS]) {
    const double left[2] = {-element->chord[1] / element->length,
                            element->chord[0] / element->length};
    const bool is_static = element->formulation == KV_STATIC;
    shapes[0][MEAN_ALONG] = 1;
    shapes[1][MEAN_ACROSS] = is_static;
    for (size_t end = 0; end < 2; end++) {
        const double sign = end == 0 ? -1 : 1;
        kv_add_scaled(2, &shapes[1][3 * end], sign * (x - 0.5) + (is_static ? 0 : 0.5), left);
        kv_add_scaled(2, &shapes[2][3 * end], sign / element->length, left);
    }
}

/* N, M and V from the parameters, all of which are in units of M0 or of M0 over the length.
 * `parabola` is x (1 - x) at a station, and its Bernstein coefficient at a check. */
static void field_at(const beam *element, double x, double parabola,
                     double field[REPORTS][PARAMETERS]) {
    const double moment = element->member->plastic_moment;
    const double force = moment / element->length;
    const double rows[REPORTS][PARAMETERS] = {
        {[AXIAL] = force, [ALONG] = force * (0.5 - x)},
        {[MOMENT_A] = -moment * (1 - x),
         [MOMENT_B] = moment * x,
         [ACROSS] = -moment * parabola / 2},
        {[MOMENT_A] = force, [MOMENT_B] = force, [ACROSS] = force * (x - 0.5)}};
    memcpy(field, rows, sizeof rows);
}

static void stresses_at(const beam *element, double x, double parabola, double *stresses) {
    const kv_member *member = element->member;
    double field[REPORTS][PARAMETERS];
    field_at(element, x, parabola, field);
    kv_add_scaled(PARAMETERS, &stresses[KV_MEMBER_TENSION * PARAMETERS], 1 / squash_load(member),
                  field[0]);
    kv_add_scaled(PARAMETERS, &stresses[KV_MEMBER_MOMENT * PARAMETERS], 1 / member->plastic_moment,
                  field[1]);
    kv_add_scaled(PARAMETERS, &stresses[KV_MEMBER_COMPRESSION * PARAMETERS],
                  1 / (member->reduction * squash_load(member)), field[0]);
}

static const double *static_forces(const beam *element, kv_context *context) {
    const double moment = element->member->plastic_moment;
    const double force = moment / element->length;
    const double c = element->chord[0] / element->length;
    const double s = element->chord[1] / element->length;
    double(*forces)[PARAMETERS] = kv_alloc(context, STATIC_UNKNOWNS, sizeof *forces);
    kv_beam_motion motion;
    kv_beam_move_linearly(element->chord, (double[KV_BEAM_ENDS]){0}, &motion);
    for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
        forces[i][AXIAL] = force * motion.gradient[KV_BEAM_LENGTHENING][i];
        forces[i][MOMENT_A] = moment * motion.gradient[KV_BEAM_TURN_A][i];
        forces[i][MOMENT_B] = moment * motion.gradient[KV_BEAM_TURN_B][i];
        forces[i][ALONG] = -force / 2 * (double[3]){c, s, 0}[i % 3];
        forces[i][ACROSS] = -force / 2 * (double[3]){-s, c, 0}[i % 3];
    }
    forces[MEAN_ALONG][ALONG] = force;
    forces[MEAN_ACROSS][ACROSS] = force;
    return (const double *)forces;
}

/* The force method: the flexibility times the parameters is the deformation less the thermal one.
 */
static kv_status find_elastic(beam *element, kv_context *context) {
    const kv_member *member = element->member;
    const double compliance[2] = {1 / (member->modulus * member->area),
                                  1 / (member->modulus * member->inertia)};
    const double expansion = isnan(element->bulk.expansion) ? 0 : element->bulk.expansion;
    const double per_degree[2] = {expansion, member->depth > 0 ? expansion / member->depth : 0};
    double flexibility[PARAMETERS][PARAMETERS] = {{0}};
    double thermal_work[2][PARAMETERS] = {{0}};
    for (const beam_point *point = element->points; point < &element->points[POINTS]; point++) {
        const double weight = point->weight * element->length;
        double field[REPORTS][PARAMETERS];
        field_at(element, point->position, point->position * (1 - point->position), field);
        for (size_t k = 0; k < 2; k++) {
            for (size_t p = 0; p < PARAMETERS; p++) {
                kv_add_scaled(PARAMETERS, flexibility[p], weight * compliance[k] * field[k][p],
                              field[k]);
            }
            kv_add_scaled(PARAMETERS, thermal_work[k], weight * per_degree[k], field[k]);
        }
        for (size_t p = 0; p < PARAMETERS; p++) {
            kv_add_scaled(PARAMETERS, flexibility[p],
                          weight / element->shear_stiffness * field[2][p], field[2]);
        }
    }
    kv_add_scaled(PARAMETERS, thermal_work[1], kvi_centroid_rise(element, (kv_temperature){0, 1}),
                  thermal_work[0]);
    if (!kv_invert(PARAMETERS, PARAMETERS, &flexibility[0][0])) {
        return kv_fail(context, "an element of '%s' has no flexibility", element->cell->part);
    }
    double *elastic = KV_ARRAY(context, double, PARAMETERS *STATIC_UNKNOWNS);
    double *thermal = KV_ARRAY(context, double, 2 * PARAMETERS);
    for (size_t p = 0; p < PARAMETERS; p++) {
        for (size_t i = 0; i < STATIC_UNKNOWNS; i++) {
            elastic[p * STATIC_UNKNOWNS + i] =
                kv_dot(PARAMETERS, flexibility[p], &element->form.forces[i * PARAMETERS]);
        }
        thermal[2 * p] = -kv_dot(PARAMETERS, flexibility[p], thermal_work[0]);
        thermal[2 * p + 1] = -kv_dot(PARAMETERS, flexibility[p], thermal_work[1]);
    }
    element->form.elastic = elastic;
    element->form.thermal = thermal;
    return KV_OK;
}

static kv_status open_static(beam *element, kv_context *context) {
    enum { CHECKS = 3 };
    double *checks = KV_ARRAY(context, double, CHECKS *STRESSES *PARAMETERS);
    double *stations = KV_ARRAY(context, double, POINTS *STRESSES *PARAMETERS);
    double(*reports)[REPORTS][PARAMETERS] = kv_alloc(context, POINTS, sizeof *reports);
    for (size_t check = 0; check < CHECKS; check++) {
        stresses_at(element, (double)check / 2, check == 1 ? 0.5 : 0,
                    &checks[check * STRESSES * PARAMETERS]);
    }
    for (size_t s = 0; s < POINTS; s++) {
        const double x = (double)s / (POINTS - 1);
        stresses_at(element, x, x * (1 - x), &stations[s * STRESSES * PARAMETERS]);
        field_at(element, x, x * (1 - x), reports[s]);
    }
    element->form = (kv_equilibrium_form){.resultants = KV_MEMBER_RESULTANTS,
                                          .stress_count = STRESSES,
                                          .parameter_count = PARAMETERS,
                                          .forces = static_forces(element, context),
                                          .check_count = CHECKS,
                                          .checks = checks,
                                          .stations = stations,
                                          .report_count = REPORTS,
                                          .reports = (const double *)reports};
    return find_elastic(element, context);
}

/* An unknown at each end ties the two measures of the axial force together. */
static void open_kinematic(beam *element, kv_context *context) {
    const kv_member *member = element->member;
    const double squash = squash_load(member);
    double(*forces)[2][STRESSES] = kv_alloc(context, KINEMATIC_UNKNOWNS, sizeof *forces);
    kv_beam_motion motion;
    kv_beam_move_linearly(element->chord, (double[KV_BEAM_ENDS]){0}, &motion);
    for (size_t i = 0; i < KV_BEAM_ENDS; i++) {
        forces[i][i / 3][KV_MEMBER_TENSION] = squash * motion.gradient[KV_BEAM_LENGTHENING][i];
        forces[i][0][KV_MEMBER_MOMENT] =
            -member->plastic_moment * motion.gradient[KV_BEAM_TURN_A][i];
        forces[i][1][KV_MEMBER_MOMENT] =
            member->plastic_moment * motion.gradient[KV_BEAM_TURN_B][i];
    }
    for (size_t end = 0; end < 2; end++) {
        forces[MEAN_ALONG][end][KV_MEMBER_TENSION] = end == 0 ? squash : -squash;
        forces[FIRST_TIE + end][end][KV_MEMBER_TENSION] = squash;
        forces[FIRST_TIE + end][end][KV_MEMBER_COMPRESSION] = -member->reduction * squash;
    }
    element->form = (kv_equilibrium_form){.resultants = KV_MEMBER_RESULTANTS,
                                          .stress_count = STRESSES,
                                          .parameter_count = 2 * STRESSES,
                                          .forces = (const double *)forces,
                                          .check_count = 2};
}

kv_status kvi_form_open(beam *element, kv_element_layout *layout, kv_context *context) {
    const bool is_static = element->formulation == KV_STATIC;
    element->unknown_count = is_static ? STATIC_UNKNOWNS : KINEMATIC_UNKNOWNS;
    layout->unknown_count = element->unknown_count;
    kv_unknown *unknowns = KV_ARRAY(context, kv_unknown, layout->unknown_count);
    for (size_t i = 0; i < layout->unknown_count; i++) {
        unknowns[i] = i < KV_BEAM_ENDS
                          ? layout->unknowns[i]
                          : (kv_unknown){"slip", KV_INTERIOR, KV_TRANSLATION, false, false};
    }
    layout->unknowns = unknowns;
    if (is_static) {
        return open_static(element, context);
    }
    open_kinematic(element, context);
    return KV_OK;
}

static const kv_equilibrium_form *form_of(const void *element) {
    return &((const beam *)element)->form;
}

const kv_element_equilibrium kv_beam_equilibrium = {form_of, true};
