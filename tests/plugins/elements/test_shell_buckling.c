/* The element `shell`: the moments in its geometric stiffness, and the stiffness of a liquid. */
#include "support/grids.h"

#include <kevalas/numeric.h>

#define STEEL "{type: elastic, E: 210000, nu: 0.3, density: 1}"

static const double modulus = 210000;

static double factor_of(grid mesh, double thickness, const char *supports, const char *load) {
    const char *rest =
        format("supports: %s\nloads: {p: %s}\nanalyses: {a: buckling}\n", supports, load);
    return number_at(solved(grid_model(mesh, STEEL, thickness, rest)), "a.load_factor");
}

/* ---- Lateral-torsional buckling ---- */

static void strip(double u, double v, double position[3]) {
    position[0] = 1000 * u;
    position[1] = 20 * (v - 0.5);
    position[2] = 0;
}

/* Of the strip, 0.2 thick: the root of G J times E I about its weak or its strong axis. */
static double strip_stiffness(double breadth, double depth) {
    return sqrt(modulus / 2.6 * 20 * pow(0.2, 3) / 3 * modulus * breadth * pow(depth, 3) / 12);
}

/* Prandtl's closed forms: M = pi/L and P = 4.013/L^2 times that root. The moment at a free end is
 * one of dead stresses, for which M is half as much. */
TEST(a_flat_strip_tips_when_bent_about_either_axis) {
    const char *forks = "{u0: uz, u1: uz, p01: [ux, uy], p21: uy}";
    const char *flatwise =
        "[{at: u0, moment: [0, 1, 0], total: true}, {at: u1, moment: [0, -1, 0], total: true}]";
    const char *edgewise =
        "[{at: [p00, p22], force: [1/20, 0, 0]}, {at: [p02, p20], force: [-1/20, 0, 0]}]";
    const double weak = strip_stiffness(20, 0.2);
    const double strong = strip_stiffness(0.2, 20);
    for (size_t k = 0; k < 5; k++) {
        const grid mesh = with_equal_nodes((grid){strip, grid_kinds[k], {20, 2}, .distortion = 0});
        const double tolerance = grid_kinds[k] == 3 ? 0.04 : 0.02; /* its shear is softened */
        assert_close(factor_of(mesh, 0.2, forks, flatwise), KV_PI / 1000 * strong, tolerance);
        assert_close(factor_of(mesh, 0.2, forks, edgewise), KV_PI / 1000 * weak, tolerance);
        assert_close(
            factor_of(mesh, 0.2, "{u0: clamped}", "{at: u1, force: [0, 0, 1], total: true}"),
            4.013e-6 * strong, 0.03);
        assert_close(
            factor_of(mesh, 0.2, "{u0: clamped}", "{at: u1, moment: [0, 1, 0], total: true}"),
            KV_PI / 2000 * strong, tolerance);
    }
}

static void knee(double u, double v, double position[3]) {
    position[0] = 400 * fmin(2 * u, 1);
    position[1] = 10 * v;
    position[2] = 400 * fmax(2 * u - 1, 0);
}

/* CalculiX 2.20 gives 7.729 with 200 by 4 solids C3D20R. The mode turns the moment at the fold. */
TEST(a_moment_goes_round_a_fold) {
    for (size_t k = 0; k < 5; k++) {
        const grid mesh = with_equal_nodes((grid){knee, grid_kinds[k], {40, 2}, .distortion = 0});
        assert_close(
            factor_of(mesh, 0.5, "{u0: pinned, u1: pinned}", "{at: skin, gravity: [0, 0, -0.01]}"),
            7.729, 0.025);
    }
}

static void angle(double u, double v, double position[3]) {
    position[0] = 2000 * u;
    position[1] = 100 * fmax(2 * v - 1, 0);
    position[2] = 100 * fmax(1 - 2 * v, 0);
}

/* CalculiX 2.20 gives 6.841 with 40 by 8 S8R. Its upright leg is in tension. */
TEST(an_angle_tips) {
    const char *rest = "supports: {u0: [uy, uz], u1: [uy, uz], p11: ux}\n"
                       "loads: {p: {at: skin, gravity: [0, 0, 0.01]}}\nanalyses: {a: buckling}\n";
    for (size_t k = 0; k < 4; k++) {
        const grid mesh = with_equal_nodes((grid){angle, grid_kinds[k], {20, 4}, .distortion = 0});
        assert_close(number_at(solved(grid_model(mesh, STEEL, 5, rest)), "a.load_factor"), 6.841,
                     0.015);
    }
}

static void roof(double u, double v, double position[3]) {
    const double slope = (80 * u - 40) * KV_PI / 180;
    position[0] = 50 * v;
    position[1] = 25 * sin(slope);
    position[2] = 25 * cos(slope);
}

/* CalculiX 2.20 gives 2.689 with 40 by 40 S8R. The membrane forces alone give 1% less. */
TEST(the_scordelis_lo_roof_buckles_as_a_solid_does) {
    const char *rest = "supports: {v0: [uy, uz], v1: [uy, uz], p11: ux}\n"
                       "loads: {p: {at: skin, gravity: [0, 0, -1]}}\nanalyses: {a: buckling}\n";
    const grid mesh = {roof, 8, {16, 14}, .distortion = 0};
    kevalas *session = solved(grid_model(mesh, replaced(STEEL, "nu: 0.3", "nu: 0"), 0.25, rest));
    assert_close(number_at(session, "a.load_factor"), 2.689, 0.004);
}

/* ---- Liquids ---- */

static void half_pipe(double u, double v, double position[3]) {
    position[0] = 300 * cos(KV_PI * u);
    position[1] = 300 * sin(KV_PI * u);
    position[2] = 30000 * v;
}

/* Greenhill: q L^3 = 7.837 E I, with q the weight of water per length. The level cuts cells. */
TEST(a_liquid_topples_a_standpipe) {
    const double expected = 7.837 * modulus * 300 * 5 / (1e-5 * pow(26000, 3));
    for (size_t k = 0; k < 5; k++) {
        const size_t around = grid_kinds[k] < 8 ? 12 : 6;
        const size_t along = grid_kinds[k] == 6 ? 20 : 10;
        const grid mesh =
            with_equal_nodes((grid){half_pipe, grid_kinds[k], {around, along}, .distortion = 0});
        assert_close(factor_of(mesh, 5, "{v0: clamped, u0: [uy, rx, rz], u1: [uy, rx, rz]}",
                               "{at: skin, liquid: {unit_weight: 1e-5, level: 26000}}"),
                     expected, 0.015);
    }
}

/* Half of a shaft of 30 m, and on it a sphere with a radius of 1 m that is open at both poles. */
static void half_tower(double u, double v, double position[3]) {
    const double seat = asin(0.3);
    const double polar = seat + (KV_PI - 2 * seat) * (2 * v - 1);
    const double radius = v <= 0.5 ? 300 : 1000 * sin(polar);
    position[0] = radius * cos(KV_PI * u);
    position[1] = radius * sin(KV_PI * u);
    position[2] = v <= 0.5 ? 60000 * v : 30000 + 1000 * (cos(seat) - cos(polar));
}

/* Half full, with the level on the deformed wall: against the same as a meridian. */
TEST(a_water_tower_sways_as_its_meridian_does) {
    const char *water = "{at: all, liquid: {unit_weight: 1e-5, level: 31100}}";
    kevalas *meridian = solved(
        format("kevalas: 1\nparameters: {c: 30000 + sqrt(1e6 - 300^2)}\nmaterials: {m: " STEEL "}\n"
               "sections: {s: {type: wall, thickness: 20, material: m}}\n"
               "geometry: {type: meridian, points: {foot: [300, 0], seat: [300, 30000], rim: [300, "
               "2*c - 30000]},\n"
               "  segments: {shaft: {from: foot, to: seat, section: s},\n"
               "    ball: {from: seat, to: rim, shape: arc, center: [0, c], section: s}}}\n"
               "supports: {foot: clamped}\nloads: {p: %s}\nanalyses: {a: buckling}\n",
               water));
    const grid mesh = {half_tower, 8, {6, 24}, .distortion = 0};
    assert_close(factor_of(mesh, 20, "{v0: clamped, u0: [uy, rx, rz], u1: [uy, rx, rz]}", water),
                 number_at(meridian, "a.load_factor"), 0.01);
}

/* Its normal points down. */
static void deck(double u, double v, double position[3]) {
    position[0] = 1000 * v;
    position[1] = 1000 * u;
    position[2] = 0;
}

/* The water in a sag w weighs gamma w, so the plate gives way at gamma = 4 pi^4 D/a^4. */
TEST(a_deck_ponds) {
    const char *edges = "{u0: [ux, uy, uz, ry], u1: [uz, ry], v0: [uz, rx], v1: [uz, rx]}";
    const double expected = 4 * pow(KV_PI, 4) * modulus * 125 / (12 * 0.91) / 1e12 / 1e-5;
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh =
            with_equal_nodes((grid){deck, grid_kinds[k], {10, 10}, .distortion = 0.15});
        assert_close(factor_of(mesh, 5, edges, "{at: skin, liquid: {unit_weight: 1e-5, level: 1}}"),
                     expected, 0.015);
    }
}

static void gate(double u, double v, double position[3]) {
    position[0] = u;
    position[1] = 0;
    position[2] = v;
}

TEST(a_level_may_cut_the_cells) {
    const char *rest = "supports: {v0: clamped}\nanalyses: {a: linear}\n"
                       "loads: {p: {at: skin, liquid: {unit_weight: 1, level: 0.3}}}\n";
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh = {gate, grid_kinds[k], {2, 2}, .distortion = 0};
        kevalas *session = solved(grid_model(mesh, STEEL, 0.1, rest));
        assert_close(number_at(session, "a.total_reactions.v0.uy"), 0.3 * 0.3 / 2, 1e-9);
    }
}

RUN_TESTS(cmocka_unit_test(a_flat_strip_tips_when_bent_about_either_axis),
          cmocka_unit_test(a_moment_goes_round_a_fold), cmocka_unit_test(an_angle_tips),
          cmocka_unit_test(the_scordelis_lo_roof_buckles_as_a_solid_does),
          cmocka_unit_test(a_liquid_topples_a_standpipe),
          cmocka_unit_test(a_water_tower_sways_as_its_meridian_does),
          cmocka_unit_test(a_deck_ponds), cmocka_unit_test(a_level_may_cut_the_cells))
