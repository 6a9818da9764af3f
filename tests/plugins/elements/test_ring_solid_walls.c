/* The solid ring with offsets, and with walls and loads that vary. */
#include "support/models.h"

#define SOLID(layers) "{type: linear, element: {type: ring-solid, layers: " #layers "}}"

static double probe(shell model) {
    return number_at(solved(shell_model(model)), "a.probes.value");
}

/* Lame's tube of the radii 1 and 2 in plane strain, drawn in four ways. */
TEST(a_thick_tube_is_the_same_however_it_is_drawn) {
    static const struct {
        double radius;
        double thickness;
        const char *keys;
    } tubes[] = {{1, 1, ", drawn_at: inner"},
                 {1.5, 1, ", drawn_at: middle"},
                 {2, 1.25, ", drawn_at: outer, corrosion: 0.25"},
                 {4, 1, ", offset: -2.5"}};
    for (size_t i = 0; i < 4; i++) {
        shell tube = {.thickness = tubes[i].thickness,
                      .section = tubes[i].keys,
                      .start = {tubes[i].radius, 0},
                      .end = {tubes[i].radius, 2},
                      .segment = ", elements: 2",
                      .supports = "{start: [uz, rot], end: [uz, rot]}",
                      .probes = "{value: end.ur}",
                      .analysis = SOLID(16)};
        assert_close(probe(tube), 1.3 / 2e5 / 3 * (0.4 * 1.5 + 4 / 1.5), 1e-3);
        tube.loads = "{sea: {at: wall, pressure: -1}}";
        assert_close(probe(tube), -1.3 / 2e5 * 4 / 3 * (0.4 * 1.5 + 1 / 1.5), 1e-3);
        tube.probes = "{value: {at: end, quantity: meridional_force}}";
        assert_close(probe(tube), -0.6 * 4 / 3, 1e-3);
    }
}

/* In the middle of Lame's tube the stresses are (1 + 16/9)/3 round it and (1 - 16/9)/3 across it.
 */
TEST(the_radial_stress_counts_among_the_principal_ones) {
    kevalas *run = solved(shell_model((shell){.thickness = 1,
                                              .section = ", drawn_at: inner",
                                              .start = {1, 0},
                                              .end = {1, 2},
                                              .segment = ", elements: 1",
                                              .supports = "{start: [uz, rot], end: [uz, rot]}",
                                              .analysis = SOLID(15)}));
    assert_close(number_at(run, "a.stations.wall.max_principal_stress_middle.1"), 25.0 / 27, 3e-3);
    assert_close(number_at(run, "a.stations.wall.min_principal_stress_middle.1"), -7.0 / 27, 1e-2);
    assert_close(number_at(run, "a.stations.wall.tresca_stress_middle.1"), 32.0 / 27, 3e-3);
}

/* Flat ends, a step, a mitred kink, a square one, a reversed segment and a skirt. */
static const char *vessel(const char *face, const char *analysis) {
    return format(
        "kevalas: 1\n"
        "materials: {steel: " ELASTIC_STEEL "}\n"
        "sections:\n"
        "  thick: {type: wall, thickness: 20, corrosion: 3, drawn_at: %s, material: steel}\n"
        "  thin: {type: wall, thickness: 10, drawn_at: %s, material: steel}\n"
        "  plain: {type: wall, thickness: 10, material: steel}\n"
        "geometry:\n"
        "  type: meridian\n"
        "  points: {a: [0, 0], b: [200, 0], c: [200, 100], d: [200, 200], e: [150, 250],\n"
        "           f: [100, 300], g: [0, 300], foot: [200, -100]}\n"
        "  segments:\n"
        "    floor: {from: a, to: b, section: thick, elements: 4}\n"
        "    lower: {from: b, to: c, section: thick, elements: 4}\n"
        "    upper: {from: c, to: d, section: thin, elements: 4}\n"
        "    cone: {from: d, to: e, section: thin, elements: 4}\n"
        "    neck: {from: e, to: f, section: plain, elements: 4}\n"
        "    lid: {from: g, to: f, section: thick, elements: 4}\n"
        "    skirt: {from: foot, to: b, section: thin, elements: 4}\n"
        "supports: {foot: [uz]}\n"
        "loads: {gas: [{at: [floor, lower, upper, cone, neck], pressure: 1}, {at: lid, pressure: "
        "-1}]}\n"
        "analyses: {a: %s}\n",
        face, face, analysis);
}

TEST(the_pressure_in_a_closed_vessel_has_no_resultant) {
    const char *large = "{type: nonlinear, element: ring-solid, large_displacements: true, "
                        "until: {load_factor: 1}}";
    assert_near(number_at(solved(vessel("inner", SOLID(2))), "a.reactions.foot.uz"), 0, 1e-3);
    assert_near(number_at(solved(vessel("outer", SOLID(1))), "a.reactions.foot.uz"), 0, 1e-3);
    assert_near(number_at(solved(vessel("outer", large)), "a.reactions.foot.uz"), 0, 0.1);
}

static shell long_tube(const char *loads, const char *probes) {
    return (shell){.material = "{type: elastic, E: 2e5, nu: 0, expansion: 1e-5}",
                   .thickness = 10,
                   .start = {1000, 0},
                   .end = {1000, 2000},
                   .supports = "{start: [uz]}",
                   .loads = loads,
                   .probes = probes,
                   .analysis = SOLID(1)};
}

/* Two long cylinders share the couple N e by their edge stiffnesses. Here the step from 20 to 10
 * lies within the segment. */
TEST(a_step_that_is_flush_inside_bends_the_wall) {
    shell tube = long_tube("{pull: {at: end, force: [0, 100]}}",
                           "{value: {at: wall, quantity: meridional_moment, take: min}}");
    tube.section = ", drawn_at: inner";
    tube.supports = "{start: [uz, rot], end: [rot]}";
    const char *model = replaced(shell_model(tube), "thickness: 10",
                                 "thickness: {z: [[0, 20], [1000, 20], [1000, 10], [2000, 10]]}");
    const double ratio = 0.5; /* of the thicknesses */
    const double share = (pow(ratio, 4) + 2 * pow(ratio, 2.5) + pow(ratio, 2)) /
                         (pow(1 + ratio * ratio, 2) + 2 * pow(ratio, 1.5) * (1 + ratio));
    assert_close(number_at(solved(model), "a.probes.value"), -500 * (1 - share), 2e-2);
}

/* A pressure, a spread force or a temperature that is linear along a free tube does not bend it. */
TEST(loads_may_vary_along_the_wall) {
    const char *swell = "{value: end.ur}";
    assert_close(probe(long_tube("{p: {at: wall, pressure: z/1000}}", swell)), 1, 1e-3);
    assert_close(probe(long_tube("{p: {at: wall, force: [z/1000, 0]}}", swell)), 1, 1e-3);
    assert_close(probe(long_tube("{t: {at: wall, temperature: z/10}}", swell)), 2, 1e-3);
    assert_near(probe(long_tube(
                    "{t: {at: wall, temperature: z/10}}",
                    "{value: {at: wall, quantity: meridional_stress, face: outer, take: max}}")),
                0, 0.05);
}

/* E falls from 2e5 to 1e5 along the tube. */
TEST(a_material_sees_the_temperature_of_its_place) {
    shell tube = long_tube("{t: {at: wall, temperature: z/20}, pull: {at: end, force: [0, 100]}}",
                           "{value: end.uz}");
    tube.material = "{type: elastic, E: [[0, 2e5], [100, 1e5]], nu: 0, expansion: 0}";
    tube.segment = ", elements: 4";
    tube.analysis = "{type: nonlinear, element: ring-solid, until: {load_factor: 1}}";
    const char *model = format("initial_temperature: 0\n%s", shell_model(tube));
    /* An element's strain is constant, so it takes the mean of E. */
    const double softness = 1 / 1.875e5 + 1 / 1.625e5 + 1 / 1.375e5 + 1 / 1.125e5;
    assert_close(number_at(solved(model), "a.probes.value"), 10 * 500 * softness, 1e-3);
}

RUN_TESTS(cmocka_unit_test(a_thick_tube_is_the_same_however_it_is_drawn),
          cmocka_unit_test(the_radial_stress_counts_among_the_principal_ones),
          cmocka_unit_test(the_pressure_in_a_closed_vessel_has_no_resultant),
          cmocka_unit_test(a_step_that_is_flush_inside_bends_the_wall),
          cmocka_unit_test(loads_may_vary_along_the_wall),
          cmocka_unit_test(a_material_sees_the_temperature_of_its_place))
