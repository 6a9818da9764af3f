/* The shapes of a beam, as sums of Legendre's polynomials P0 to P5 along it.
 *
 * The slope from the chord is (tb - ta)/2 P1 + (ta + tb)/2 P2, which is the usual cubic, and each
 * bending mode adds P(k) - P(k - 2), which vanishes at the ends. Each stretching mode is one P(k).
 */
#include "beam.h"

#include <threads.h>

enum { DEGREES = 7 };

static beam_point tables[DENSE + 1][MOST_STATIONS];

/* Values, derivatives and integrals from the start, by the position from 0 to 1. */
typedef struct legendre {
    double value[DEGREES];
    double slope[DEGREES];
    double integral[DEGREES];
} legendre;

static legendre legendre_at(double position) {
    const double x = 2 * position - 1;
    legendre at = {{1, x}, {0, 2}, {position}};
    for (size_t k = 1; k + 1 < DEGREES; k++) {
        const double n = (double)k;
        at.value[k + 1] = ((2 * n + 1) * x * at.value[k] - n * at.value[k - 1]) / (n + 1);
        at.slope[k + 1] = at.slope[k - 1] + 2 * (2 * n + 1) * at.value[k];
        at.integral[k] = (at.value[k + 1] - at.value[k - 1]) / (2 * (2 * n + 1));
    }
    return at;
}

static void add_slope(beam_point *point, size_t variable, const legendre *at, size_t degree,
                      double factor) {
    point->slope[variable] += factor * at->value[degree];
    point->curvature[variable] += factor * at->slope[degree];
    point->deflection[variable] += factor * at->integral[degree];
}

static beam_point point_at(double position, double weight) {
    const legendre at = legendre_at(position);
    beam_point point = {.position = position, .weight = weight};
    point.slope[KV_BEAM_TILT] = 1;
    add_slope(&point, KV_BEAM_TURN_A, &at, 1, -0.5);
    add_slope(&point, KV_BEAM_TURN_A, &at, 2, 0.5);
    add_slope(&point, KV_BEAM_TURN_B, &at, 1, 0.5);
    add_slope(&point, KV_BEAM_TURN_B, &at, 2, 0.5);
    add_slope(&point, SHEAR, &at, 2, 1);
    for (size_t mode = 0; mode < BENDING_MODES; mode++) {
        add_slope(&point, FIRST_BENDING + mode, &at, mode + 3, 1);
        add_slope(&point, FIRST_BENDING + mode, &at, mode + 1, -1);
    }
    for (size_t mode = 0; mode < STRETCHING_MODES; mode++) {
        point.stretch[FIRST_STRETCHING + mode] = at.value[mode + 1];
        point.shift[FIRST_STRETCHING + mode] = at.integral[mode + 1];
    }
    return point;
}

static void fill_tables(void) {
    double positions[LOBATTO + 1][POINTS];
    double weights[LOBATTO + 1][POINTS];
    kv_gauss_rule(POINTS, positions[GAUSS], weights[GAUSS]);
    kv_lobatto_rule(POINTS, positions[LOBATTO], weights[LOBATTO]);
    for (size_t i = 0; i < POINTS; i++) {
        tables[GAUSS][i] = point_at(positions[GAUSS][i], weights[GAUSS][i]);
        tables[LOBATTO][i] = point_at(positions[LOBATTO][i], weights[LOBATTO][i]);
        tables[EVEN][i] = point_at((double)i / (POINTS - 1), 0);
    }
    for (size_t i = 0; i < MOST_STATIONS; i++) {
        tables[DENSE][i] = point_at((double)i / (MOST_STATIONS - 1), 0);
    }
}

const beam_point *kvi_beam_points(point_set which) {
    static once_flag filled = ONCE_FLAG_INIT;
    call_once(&filled, fill_tables);
    return tables[which];
}
