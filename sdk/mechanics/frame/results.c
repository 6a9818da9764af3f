/* Forces along a beam. They come from the forces at its ends and the load between them, so they
 * are exact for a uniform load, however few the elements. */
#include "beam.h"

#include <math.h>

enum {
    AXIAL_FORCE,
    MOMENT,
    SHEAR_FORCE,
    POSITION,
    UX,
    UY,
    UTILISATION,
    STRESS,
    YIELD_RATIO,
    PLASTIC_STRAIN,
    PLASTIC_FRACTION,
    UNLOADING,
    HINGE_ROTATION,
    THEORY_RATIO,
    QUANTITIES
};

static const kv_quantity quantities[QUANTITIES] = {{"axial_force", NULL, "force"},
                                                   {"moment", NULL, "moment"},
                                                   {"shear_force", NULL, "force"},
                                                   {"position", NULL, NULL},
                                                   {"ux", NULL, "length"},
                                                   {"uy", NULL, "length"},
                                                   {"utilisation", NULL, NULL},
                                                   {"mises_stress", NULL, "stress"},
                                                   {KV_YIELD_RATIO, NULL, NULL},
                                                   {KV_PLASTIC_STRAIN, NULL, NULL},
                                                   {KV_PLASTIC_FRACTION, NULL, NULL},
                                                   {KV_UNLOADING, NULL, NULL},
                                                   {"hinge_rotation", NULL, "rotation"},
                                                   {KV_THEORY_RATIO, NULL, NULL}};

void kvi_beam_list_quantities(const beam *element, kv_element_layout *layout) {
    const bool is_mode = element->formulation == KV_MODES;
    layout->quantity_count = is_mode ? UTILISATION - POSITION : QUANTITIES;
    layout->quantities = &quantities[is_mode ? POSITION : 0];
}

/* Fills in three values from POSITION on, and gives the deflection from the chord. `sag` is what
 * the shapes lack of it, over the length. */
static double report_place(const beam *element, const double *unknowns, const double *basic,
                           const double chord[2], const beam_point *point, double sag,
                           double *values) {
    const double x = point->position;
    const double across = kv_dot(element->basic_count, point->deflection, basic) - sag;
    const double along = kv_dot(element->basic_count, point->shift, basic);
    values[0] = (1 - x) * element->cell->span[0] + x * element->cell->span[1];
    values[UX - POSITION] =
        (1 - x) * unknowns[0] + x * unknowns[3] + along * chord[0] - across * chord[1];
    values[UY - POSITION] =
        (1 - x) * unknowns[1] + x * unknowns[4] + along * chord[1] + across * chord[0];
    return across * element->length;
}

/* A `relief` of chi takes the buckling length out of the surface again. */
static double utilisation_of(const beam *element, const double *values, double relief) {
    const double axial = values[AXIAL_FORCE] * (values[AXIAL_FORCE] < 0 ? relief : 1);
    double largest = element->rows ? 0 : NAN;
    for (size_t row = 0; element->rows && row < element->row_count; row++) {
        largest = fmax(largest, element->rows[row].axial * axial +
                                    element->rows[row].moment * values[MOMENT]);
    }
    return largest;
}

static kv_status report_fibres(const beam *element, const kv_element_state *state,
                               const double *basic, size_t point, double *values,
                               kv_context *context) {
    double strains[2];
    section_response section = {0};
    kvi_beam_strains(element, state, basic, point, strains);
    kv_context_site(context)->station = point;
    KV_TRY(kvi_fibres_respond(element, state, point, strains, &section, context));
    /* The surface is that of the initial temperature, and would flatter a hot member. */
    if (kv_material_traits_of(element->member->material)->depends_on_temperature &&
        (state->heating.now.middle != 0 || state->heating.now.difference != 0)) {
        values[UTILISATION] = NAN;
    }
    values[STRESS] = section.largest_stress;
    values[YIELD_RATIO] = section.yielding.yield_ratio;
    values[PLASTIC_STRAIN] = section.yielding.plastic_strain;
    values[PLASTIC_FRACTION] = section.plastic_fraction;
    values[UNLOADING] = section.yielding.unloading;
    return KV_OK;
}

static void report_section(const beam *element, const kv_element_state *state, size_t station,
                           double *values) {
    const kv_member *member = element->member;
    if (element->behaves == ELASTIC) {
        const double mean = values[AXIAL_FORCE] / member->area;
        const double gradient = values[MOMENT] / member->inertia;
        const double stress = fmax(fabs(mean + gradient * element->faces[0]),
                                   fabs(mean + gradient * element->faces[1]));
        const bool is_known = member->depth > 0 && isfinite(member->yield_stress);
        values[STRESS] = member->depth > 0 ? stress : NAN;
        values[YIELD_RATIO] = is_known ? stress / member->yield_stress
                                       : utilisation_of(element, values, member->reduction);
        return;
    }

    const bool is_hinge = values[UTILISATION] > 1 - 1e-3 && state->trial[TOTAL_FLOW] > 0;
    values[STRESS] = NAN;
    values[YIELD_RATIO] = is_hinge ? 1 + state->trial[TOTAL_FLOW] : values[UTILISATION];
    values[PLASTIC_FRACTION] = is_hinge;
    values[HINGE_ROTATION] = state->trial[AT_STATIONS + PER_STATION * station + KINK];
}

/* The piece whose ends have these forces. */
static kv_beam_piece piece_of_ends(const beam *element, const double *unknowns,
                                   const double *ends) {
    kv_beam_piece piece = {.chord = {element->chord[0], element->chord[1]}};
    for (size_t axis = 0; element->large_displacements && axis < 2; axis++) {
        piece.chord[axis] += unknowns[3 + axis] - unknowns[axis];
    }
    piece.length = hypot(piece.chord[0], piece.chord[1]);
    const double first = -kv_dot(2, ends, piece.chord) / piece.length;
    const double second = kv_dot(2, &ends[3], piece.chord) / piece.length;
    piece.forces[KV_BEAM_LENGTHENING] = (first + second) / 2;
    piece.forces[KV_BEAM_TURN_A] = ends[2];
    piece.forces[KV_BEAM_TURN_B] = ends[5];
    piece.axial_load = first - second;
    piece.bulge = ((ends[1] + ends[4]) * piece.chord[0] - (ends[0] + ends[3]) * piece.chord[1]) / 2;
    return piece;
}

/* The shear force is the moment's rate of change, but for what a spread moment adds to that. */
static double shear_at(const kv_beam_piece *piece, const double *ends, double x) {
    const double first = (ends[1] * piece->chord[0] - ends[0] * piece->chord[1]) / piece->length;
    return first - 2 * piece->bulge * x / piece->length;
}

/* A cubic has neither the deflection of a clamped span under its load, nor the kinks of hinges. */
static double sag_at(const beam *element, const kv_element_state *state, const kv_beam_piece *piece,
                     size_t station) {
    const double x = element->station_points[station].position;
    const double sheared =
        piece->bulge * x * (1 - x) / (element->shear_stiffness * element->length);
    if (element->behaves == FIBRES) {
        return sheared;
    }
    const double bending = element->member->modulus * element->member->inertia;
    const double clamped = piece->bulge * element->length * pow(x * (1 - x), 2) / (12 * bending);
    return clamped + sheared +
           (element->behaves == ELASTIC ? 0
                                        : state->trial[AT_STATIONS + PER_STATION * station + SAG]);
}

static kv_status recover(const void *data, const kv_element_state *state, const double *end_forces,
                         double *values, kv_context *context) {
    const beam *element = data;
    if (element->form.forces) {
        return KV_OK;
    }
    const beam_point *points = element->station_points;
    const kv_beam_piece piece = piece_of_ends(element, state->unknowns, end_forces);
    kv_beam_motion motion;
    double basic[BASIC];
    kvi_beam_move(element, state->unknowns, &motion, basic);
    if (element->formulation == KV_MODES) {
        kv_beam_move_linearly(element->chord, state->unknowns, &motion);
        basic[KV_BEAM_TURN_A] = motion.value[KV_BEAM_TURN_A];
        basic[KV_BEAM_TURN_B] = motion.value[KV_BEAM_TURN_B];
        for (size_t s = 0; s < element->station_count; s++) {
            report_place(element, state->unknowns, basic, element->chord, &points[s], 0,
                         &values[s * (UTILISATION - POSITION)]);
        }
        return KV_OK;
    }
    if (element->behaves == FREE_HINGES || element->behaves == SET_HINGES) {
        kv_add_scaled(KV_BEAM_FORCES, basic, -1, &state->trial[PLASTIC]);
    }
    const double limit = element->large_displacements ? element->theory->largest_rotation : 0;
    for (size_t s = 0; s < element->station_count; s++, values += QUANTITIES) {
        const double x = points[s].position;
        const double bow = report_place(element, state->unknowns, basic, piece.chord, &points[s],
                                        sag_at(element, state, &piece, s), &values[POSITION]);
        const double slope = kv_dot(element->basic_count, points[s].slope, basic);
        values[AXIAL_FORCE] = kv_piece_axial_force(&piece, x);
        const double second_order = element->large_displacements ? values[AXIAL_FORCE] : 0;
        values[MOMENT] = kv_piece_moment(&piece, x) + second_order * bow;
        values[SHEAR_FORCE] =
            shear_at(&piece, end_forces, x) + second_order * (slope - basic[KV_BEAM_TILT]);
        values[UTILISATION] = utilisation_of(element, values, 1);
        values[THEORY_RATIO] = limit > 0 ? fabs(slope) / limit : 0;
        if (element->behaves == FIBRES) {
            KV_TRY(report_fibres(element, state, basic, s, values, context));
        } else {
            report_section(element, state, s, values);
        }
    }
    return KV_OK;
}

const kv_element_recovery kv_beam_recovery = {recover};
