/* The forces along an element, from those at its ends and its loads. */
#include "beam.h"

#include <math.h>

static const double least_bulge = 1e-9;

double kv_piece_axial_force(const kv_beam_piece *piece, double x) {
    return piece->forces[KV_BEAM_LENGTHENING] + piece->axial_load * (0.5 - x);
}

double kv_piece_moment(const kv_beam_piece *piece, double x) {
    return (piece->end_loads[0] - piece->forces[KV_BEAM_TURN_A]) * (1 - x) +
           (piece->forces[KV_BEAM_TURN_B] - piece->end_loads[1]) * x + piece->bulge * x * (1 - x);
}

double kvi_piece_row_at(const kv_beam_piece *piece, kv_member_row row, double x) {
    return row.axial * kv_piece_axial_force(piece, x) + row.moment * kv_piece_moment(piece, x);
}

double kvi_piece_row_slope(const kv_beam_piece *piece, kv_member_row row) {
    return kvi_piece_row_at(piece, row, 1) - kvi_piece_row_at(piece, row, 0);
}

double kv_piece_site(const kv_beam_piece *piece, kv_member_row row, size_t half) {
    const double bulge = row.moment * piece->bulge;
    if (bulge <= least_bulge) {
        return (double)half;
    }
    const double peak = 0.5 + kvi_piece_row_slope(piece, row) / (2 * bulge);
    return fmin(fmax(peak, (double)half / 2), (double)(half + 1) / 2);
}

kv_beam_piece kvi_piece_of_loads(const beam *element, const kv_element_state *state, bool rates) {
    double loads[KV_BEAM_ENDS] = {0};
    if (state->scaled_loads) {
        kv_add_scaled(KV_BEAM_ENDS, loads, rates ? 0 : 1, state->fixed_loads);
        kv_add_scaled(KV_BEAM_ENDS, loads, rates ? 1 : state->load_factor, state->scaled_loads);
    }
    kv_beam_piece piece = {.member = element->member,
                           .length = element->length,
                           .chord = {element->chord[0], element->chord[1]},
                           .end_loads = {loads[2], loads[5]}};
    for (size_t axis = 0; element->large_displacements && axis < 2; axis++) {
        piece.chord[axis] += state->unknowns[3 + axis] - state->unknowns[axis];
    }
    const double total[2] = {loads[0] + loads[3], loads[1] + loads[4]};
    piece.axial_load = kv_dot(2, total, piece.chord) / hypot(piece.chord[0], piece.chord[1]);
    piece.bulge = (total[0] * piece.chord[1] - total[1] * piece.chord[0]) / 2;
    /* A spread moment that varies curves the diagram too, which only the end moments show. */
    piece.bulge -= 3 * (loads[2] - loads[5]) +
                   (total[0] * element->chord[1] - total[1] * element->chord[0]) / 2;
    return piece;
}
