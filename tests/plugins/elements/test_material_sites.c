/* Elements and sections with materials that creep, or vary with temperature and position. */
#include "support/grids.h"
#include "support/models.h"

/* E = 2e5 and nu = 0.3. It creeps at 1e-6 (stress/100)^5, and expands by 1e-5 per degree. */
#define CREEPING "{type: euler-creep}"
#define SOFTENING "{type: euler-creep, rate: 0, expansion: 0, softening: 1e-3}"
#define HOT "initial_temperature: 0\n"

static const double modulus = 2e5;
static const double n = 5;

static double creep_rate(double stress) {
    return 1e-6 * pow(stress / 100, n);
}

/* So long that the elastic strains and the first redistribution no longer count. Steady creep is
 * exact in steps of any size. */
static const double age = 1e7;
#define UNTIL_AGED "material_tolerance: 1, until: [{load_factor: 1}, {time: 1e7}]"

/* The integral of |z|^(1 + 1/n) over a rectangle of unit width. */
static double creep_inertia(double depth) {
    return 2 * pow(depth / 2, 2 + 1 / n) / (2 + 1 / n);
}

/* The same over an HEB200, in metres. */
static double creep_inertia_of_heb200(void) {
    const double radius = 0.018;
    double sum = 0.2 * creep_inertia(0.2) - (0.2 - 0.009) * creep_inertia(0.17);
    for (int i = 0; i < 1000; i++) {
        const double rise = radius * (i + 0.5) / 1000;
        const double width = radius - sqrt(radius * radius - rise * rise);
        sum += 4 * width * radius / 1000 * pow(0.085 - radius + rise, 1 + 1 / n);
    }
    return sum;
}

/* The curvature's rate is that of creep at the stress M/I_n, and the tip moves by its moment. */
TEST(a_cantilever_of_fibres_creeps_steadily) {
    const double rate = creep_rate(0.03 * 2 / creep_inertia_of_heb200());
    kevalas *run = solved(bar_model((bar){
        .material = CREEPING,
        .section = "type: profile, name: HEB200",
        .end = {2, 0},
        .supports = "{start: clamped}",
        .loads = "{p: {at: end, force: [0, 0.03]}}",
        .probes =
            "{tip: end.uy, root: {at: start, quantity: creep}, free: {at: end, quantity: creep}}",
        .analysis = "{type: nonlinear, " UNTIL_AGED "}"}));
    assert_close(number_at(run, "a.probes.tip"), age * rate * 4 / (n + 2), 1e-2);
    assert_close(number_at(run, "a.probes.root"), age * rate * 0.1, 1e-2);
    assert_near(number_at(run, "a.probes.free"), 0, 1e-9);
}

/* A modulus E (1 + g y) moves the neutral axis by g I/A, and takes (g I)^2/A from I. */
TEST(fibres_know_their_position_and_temperature) {
    const char *model = bar_model((bar){
        .material = "{type: euler-creep, rate: 0, grading: 5, expansion: 0}",
        .section = "type: profile, name: HEB200",
        .end = {2, 0},
        .supports = "{start: clamped}",
        .loads = "{m: {at: end, moment: 0.01}, t: {at: bar, temperature: {inner: 0, outer: 80}}}",
        .probes = "{turn: end.rot, hottest: {at: end, quantity: seen_temperature}}",
        .analysis = "{type: nonlinear, until: {load_factor: 1}}"});
    kevalas *run = solved(model);
    const double inertia = 5696e-8; /* and the area, from the tables */
    const double effective = inertia - pow(5 * inertia, 2) / 78.08e-4;
    assert_close(number_at(run, "a.probes.turn"), 0.02 / (modulus * effective), 2e-4);
    assert_close(number_at(run, "a.probes.hottest"), 80, 1e-12);
}

TEST(beams_without_fibres_refuse_time) {
    assert_rejected(bar_model((bar){.material = CREEPING,
                                    .end = {2, 0},
                                    .supports = "{start: clamped}",
                                    .loads = "{p: {at: end, force: [0, 1]}}",
                                    .analysis = "{type: nonlinear, " UNTIL_AGED "}"}),
                    "depends on time");
}

/* Bailey's solution in plane strain, for the radii 100 and 200. */
TEST(a_thick_tube_creeps_steadily) {
    const double pressure = 60;
    const double spread = pow(2, 2 / n) - 1;
    const double outer_mises = sqrt(3) * pressure / (n * spread);
    kevalas *run = solved(shell_model(
        (shell){.material = CREEPING,
                .thickness = 100,
                .start = {150, 0},
                .end = {150, 100},
                .segment = ", elements: 1",
                .supports = "{start: [uz, rot], end: [uz, rot]}",
                .loads = "{p: {at: wall, pressure: 60}}",
                .probes = "{u: end.ur, mises: {at: end, quantity: mises_stress, face: outer}}",
                .analysis = "{type: nonlinear, " UNTIL_AGED
                            ", element: {type: ring-solid, layers: 8, pressure_on: faces}}"}));
    const double outer_creep = age * creep_rate(outer_mises);
    assert_close(number_at(run, "a.probes.u"), sqrt(0.75) * outer_creep * 200 * 200 / 150, 1e-2);
    assert_close(number_at(run, "a.probes.mises"), outer_mises, 1e-2);
}

/* s^(1 - n) grows by (n - 1) E rate t. */
TEST(a_ring_relaxes) {
    kevalas *run =
        solved("kevalas: 1\n"
               "materials: {metal: " CREEPING ", foil: {type: elastic, E: 1, nu: 0}}\n"
               "sections:\n"
               "  sheet: {type: wall, material: foil, thickness: 1}\n"
               "  hoop: {type: stiffener, material: metal, rectangles: {width: 1, height: 1}}\n"
               "geometry:\n"
               "  type: meridian\n"
               "  points: {start: [1000, 0], end: [1000, 10]}\n"
               "  segments: {wall: {from: start, to: end, section: sheet}}\n"
               "  rings: {rib: {at: end, section: hoop}}\n"
               "supports: {end: [uz, rot]}\n"
               "loads: {u: {at: end, displacement: {ur: 1}}}\n"
               "probes: {force: {at: end, in: rib, quantity: ring_force}}\n"
               "analyses: {a: {type: nonlinear, until: [{load_factor: 1}, {time: 1000}]}}\n");
    const double growth = (n - 1) * modulus * creep_rate(200) / 200 * 1000;
    assert_close(number_at(run, "a.probes.force"), 200 * pow(1 + growth, 1 / (1 - n)), 1e-2);
}

static void strip(double u, double v, double position[3]) {
    position[0] = 100 * u;
    position[1] = 10 * v;
    position[2] = 0;
}

/* A cantilever in plane strain, whose moment is q x^2/2. */
TEST(a_plate_creeps_steadily) {
    const double stress = sqrt(0.75) * 0.014 * 100 * 100 / 2 / creep_inertia(2);
    const double root_curvature = age * sqrt(0.75) * creep_rate(stress);
    kevalas *run = solved(grid_model(
        (grid){.map = strip, .nodes = 9, .counts = {8, 1}}, CREEPING, 2,
        "supports: {u0: clamped, v0: [uy, rx], v1: [uy, rx]}\n"
        "loads: {p: {at: skin, pressure: 0.014}}\n"
        "probes: {tip: p20.uz, middle: {at: skin, quantity: creep, face: middle, take: max}}\n"
        "analyses: {a: {type: nonlinear, " UNTIL_AGED "}}\n"));
    assert_close(number_at(run, "a.probes.tip"), root_curvature * 1e4 / (2 * n + 2), 1e-2);
    assert_near(number_at(run, "a.probes.middle"), 0, 1e-9);
}

/* A clamp allows no hoop strain, so the hoop stress is half the radial one, which is M z^(1/n)/I_n.
 */
static void assert_clamp_stresses(const char *element, double tolerance) {
    kevalas *run = solved(shell_model(
        (shell){.material = CREEPING,
                .thickness = 2,
                .start = {100, 0},
                .supports = "{start: clamped}",
                .loads = "{p: {at: wall, pressure: 0.08}}",
                .probes = "{moment: {at: start, quantity: meridional_moment}, "
                          "radial: {at: start, quantity: meridional_stress, face: outer}, "
                          "hoop: {at: start, quantity: hoop_stress, face: outer}}",
                .analysis = format("{type: nonlinear, element: %s, " UNTIL_AGED "}", element)}));
    const double radial = number_at(run, "a.probes.moment") / creep_inertia(2);
    assert_close(number_at(run, "a.probes.radial"), radial, tolerance);
    assert_close(number_at(run, "a.probes.hoop"), radial / 2, tolerance);
}

TEST(the_stresses_at_a_clamp_are_those_of_creep) {
    assert_clamp_stresses("ring-shell", 1e-3);
    assert_clamp_stresses("ring-solid", 1e-2);
}

/* A deep, thin ring on a short tube buckles out of its plane, where torsion and distortion count.
 */
static double buckling_force_of_ring(double rise) {
    kevalas *run = solved(format(
        "kevalas: 1\n" HOT
        "materials: {metal: {type: euler-creep, rate: 0, softening: 1e-3, expansion: 1e-8}}\n"
        "sections:\n"
        "  sheet: {type: wall, material: metal, thickness: 1}\n"
        "  hoop: {type: stiffener, material: metal, rectangles: {width: 20, height: 1, offset: "
        "[-10, 0]}}\n"
        "geometry:\n"
        "  type: meridian\n"
        "  points: {start: [200, 0], end: [200, 10]}\n"
        "  segments: {wall: {from: start, to: end, section: sheet, elements: 1}}\n"
        "  rings: {rib: {at: end, section: hoop}}\n"
        "supports: {start: [uz]}\n"
        "loads:\n"
        "  t: {at: all, temperature: %g}\n"
        "  p: {at: end, force: [-1, 0]}\n"
        "analyses:\n"
        "  a: {type: nonlinear, large_displacements: true, bifurcation: true, waves: [2, 2],\n"
        "      constant: [t]}\n",
        rise));
    return number_at(run, "a.bifurcation.load_factor");
}

TEST(half_the_modulus_halves_a_rings_buckling_load) {
    assert_close(buckling_force_of_ring(600), buckling_force_of_ring(200) / 2, 1e-3);
}

/* A thick clamped plate, on a mesh so coarse that its ends need their correction. */
static kevalas *clamped_plate(const char *element, const char *section, double rise) {
    const char *model = shell_model((shell){
        .material = SOFTENING,
        .thickness = 20,
        .start = {100, 0},
        .segment = ", elements: 3",
        .supports = "{start: clamped}",
        .loads = format("{p: {at: wall, pressure: 1}, t: {at: wall, temperature: %g}}", rise),
        .probes = "{sag: end.uz, edge: {at: start, quantity: meridional_stress, face: outer}}",
        .analysis = format("{type: nonlinear, element: %s, until: {load_factor: 1}}", element)});
    return solved(
        format(HOT "%s", replaced(model, "wall, material: metal, thickness: 20", section)));
}

TEST(half_the_modulus_doubles_the_sag_and_keeps_the_stresses) {
    const char *wall = "wall, material: metal, thickness: 20";
    const char *cases[][2] = {
        {"ring-shell", wall},
        {"ring-hermite", wall},
        {"ring-solid", wall},
        {"ring-shell", "laminate, material: metal, plies: [{thickness: 8}, {thickness: 12}]"}};
    for (size_t i = 0; i < 4; i++) {
        kevalas *cold = clamped_plate(cases[i][0], cases[i][1], 0);
        kevalas *hot = clamped_plate(cases[i][0], cases[i][1], 500);
        assert_close(number_at(hot, "a.probes.sag"), 2 * number_at(cold, "a.probes.sag"), 1e-6);
        assert_close(number_at(hot, "a.probes.edge"), number_at(cold, "a.probes.edge"), 1e-6);
    }
}

/* A tube that is pulled by a stress of 1, with the modulus E (1 + z/100). */
TEST(walls_know_their_position_and_temperature) {
    const char *elements[] = {"ring-shell", "ring-hermite", "ring-solid",
                              "ring-shell, large_displacements: true"};
    for (size_t i = 0; i < 4; i++) {
        kevalas *run = solved(shell_model(
            (shell){.material = "{type: euler-creep, rate: 0, nu: 0, expansion: 0, grading: 0.01}",
                    .thickness = 1,
                    .start = {100, 0},
                    .end = {100, 100},
                    .segment = i == 2 ? ", elements: 30" : ", elements: 3",
                    .supports = "{start: [uz]}",
                    .loads = "{p: {at: end, force: [0, 1]}, "
                             "t: {at: wall, temperature: {inner: 10, outer: 30}}}",
                    .probes = "{u: end.uz, in: {at: end, quantity: seen_temperature, face: inner}, "
                              "out: {at: end, quantity: seen_temperature, face: outer}}",
                    .analysis = format("{type: nonlinear, element: %s, until: {load_factor: 1}}",
                                       elements[i])}));
        assert_close(number_at(run, "a.probes.u"), 100 * log(2) / modulus, 1e-4);
        assert_close(number_at(run, "a.probes.in"), 10, 1e-12);
        assert_close(number_at(run, "a.probes.out"), 30, 1e-12);
    }
}

RUN_TESTS(cmocka_unit_test(a_cantilever_of_fibres_creeps_steadily),
          cmocka_unit_test(fibres_know_their_position_and_temperature),
          cmocka_unit_test(beams_without_fibres_refuse_time),
          cmocka_unit_test(a_thick_tube_creeps_steadily), cmocka_unit_test(a_ring_relaxes),
          cmocka_unit_test(a_plate_creeps_steadily),
          cmocka_unit_test(the_stresses_at_a_clamp_are_those_of_creep),
          cmocka_unit_test(half_the_modulus_halves_a_rings_buckling_load),
          cmocka_unit_test(half_the_modulus_doubles_the_sag_and_keeps_the_stresses),
          cmocka_unit_test(walls_know_their_position_and_temperature))
