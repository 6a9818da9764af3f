/* Harmonic buckling against closed forms, mostly from Timoshenko and Gere's Theory of Elastic
 * Stability. The wall is 1 thick, with E = 2e5 and nu = 0.3, unless a test says otherwise. */
#include "support/models.h"

#define DIAPHRAGMS "mode_supports: {start: [ur, ut, twist], end: [ur, ut, twist]}"

static const double bending = 2e5 / (12 * (1 - 0.3 * 0.3));

static const char *buckling(const char *keys) {
    return format("{type: buckling, %s}", keys);
}

static double factor_of(const char *model) {
    return number_at(solved(model), "a.load_factor");
}

static const char *tube(double length, const char *supports, const char *loads, const char *keys) {
    return shell_model((shell){.thickness = 1,
                               .start = {100, 0},
                               .end = {100, length},
                               .supports = supports,
                               .loads = loads,
                               .analysis = buckling(keys)});
}

static const char *squeezed(double force, const char *keys) {
    return tube(200, "{start: [uz]}", format("{p: {at: end, force: [0, %g]}}", -force),
                format(DIAPHRAGMS ", %s", keys));
}

static const char *plate(const char *supports, const char *keys) {
    return shell_model((shell){.thickness = 1,
                               .start = {1000, 0},
                               .supports = supports,
                               .loads = "{p: {at: start, force: [-1, 0]}}",
                               .analysis = buckling(keys)});
}

/* The roots of Bessel's functions: J1, J2, J3, and the second of J1. */
TEST(a_clamped_plate_has_its_modes_in_order_with_each_eigen_solver) {
    static const double roots[] = {3.831706, 5.135622, 6.380162, 7.015587};
    static const double waves[] = {0, 1, 2, 0};
    const char *solvers[] = {"lanczos", "inverse-iteration"};
    for (size_t k = 0; k < 2; k++) {
        kevalas *session = solved(plate("{start: [uz, rot, ut, twist]}",
                                        format("modes: 4, eigensolver: %s", solvers[k])));
        for (size_t i = 0; i < 4; i++) {
            assert_close(number_at(session, "a.modes.%zu.load_factor", i),
                         bending * pow(roots[i] / 1000, 2), 5e-4);
            assert_near(number_at(session, "a.modes.%zu.waves", i), waves[i], 0);
        }
    }
    assert_close(factor_of(plate("{start: [uz]}", "modes: 1")), 4.1978 * bending / 1e6, 5e-4);
}

TEST(a_clamped_plate_buckles_when_it_is_heated) {
    const double rise = factor_of(
        shell_model((shell){.material = "{type: elastic, E: 2e5, nu: 0.3, expansion: 1e-5}",
                            .thickness = 1,
                            .start = {1000, 0},
                            .supports = "{start: clamped}",
                            .loads = "{p: {at: wall, temperature: 1}}",
                            .analysis = "buckling"}));
    assert_close(rise, 14.682 * bending / 1e6 * 0.7 / 2, 5e-4);
}

TEST(a_long_tube_buckles_as_a_column_or_as_a_ring) {
    const double euler = PI * PI * 2e5 * 100 * 100 / 2 / (2e4 * 2e4);
    kevalas *column =
        solved(tube(2e4, "{start: [uz]}", "{p: {at: end, force: [0, -1]}}", DIAPHRAGMS));
    assert_close(number_at(column, "a.load_factor"), euler, 3e-3);
    assert_near(number_at(column, "a.modes.0.waves"), 1, 0);

    const char *endless = "mode_supports: {wall: [uz, rot]}, waves: [2, 50]";
    assert_close(factor_of(tube(50, "{start: [uz]}", "{p: {at: wall, pressure: -1}}", endless)),
                 3 * bending / 1e6, 1e-3);
    assert_close(factor_of(tube(50, "{start: [uz]}",
                                "{p: {at: wall, pressure: -1, follower: false}}", endless)),
                 4 * bending / 1e6, 1e-3);
}

/* Schwerin's two-wave spiral, which finite ends raise a little. */
TEST(a_long_tube_buckles_in_torsion_either_way) {
    const double endless = 2e5 / (3 * sqrt(2) * pow(0.91, 0.75)) * pow(0.01, 1.5);
    double factors[2];
    for (size_t i = 0; i < 2; i++) {
        kevalas *session = solved(tube(4e4, "{start: [uz, ut]}",
                                       format("{p: {at: end, force: [0, 0, %d]}}", i ? 1 : -1),
                                       DIAPHRAGMS ", modes: 2"));
        factors[i] = number_at(session, "a.load_factor");
        assert_close(factors[i], endless, 0.02);
        assert_near(number_at(session, "a.modes.0.waves"), 2, 0);
        assert_true(number_at(session, "a.modes.1.load_factor") > factors[i] * (1 + 1e-6));
    }
    assert_close(factors[0], factors[1], 1e-8);
    failed(tube(200, "{start: [uz]}", "{p: {at: end, force: [0, 0, 1]}}", DIAPHRAGMS),
           "a torque acts");
}

/* A ring on a wall too soft to matter, under a radial load that keeps its direction. */
TEST(a_stiffening_ring_buckles_in_its_plane_and_out_of_it) {
    const char *model =
        "kevalas: 1\n"
        "materials: {steel: " ELASTIC_STEEL ", foil: {type: elastic, E: 1e-2, nu: 0}}\n"
        "sections:\n"
        "  skin: {type: wall, thickness: 1, material: foil}\n"
        "  bar: {type: stiffener, material: steel, rectangles: {width: 10, height: 10}}\n"
        "geometry:\n"
        "  type: meridian\n"
        "  points: {start: [1000, 0], end: [1000, 2]}\n"
        "  segments: {wall: {from: start, to: end, section: skin}}\n"
        "  rings: {hoop: {at: start, section: bar}}\n"
        "supports: {start: [uz]}\n"
        "loads: {p: {at: start, force: [-1, 0]}}\n"
        "analyses: {a: {type: buckling, waves: [2, 9], mode_supports: {start: [uz, rot]}}}\n";
    const double flexural = 2e5 * 1e4 / 12;
    const double torsional = 2e5 / 2.6 * 0.1406 * 1e4;
    assert_close(factor_of(model), 4 * flexural / 1e9, 1e-3);
    assert_close(factor_of(replaced(model, "[uz, rot]", "[ur, ut]")),
                 9 * flexural / 1e9 / (4 + flexural / torsional), 2e-3);
}

TEST(factors_depend_neither_on_the_load_nor_on_the_number_of_modes) {
    kevalas *many = solved(squeezed(1, "modes: 12"));
    const double lowest = number_at(many, "a.load_factor");
    assert_close(lowest, 1121.25, 1e-4);
    assert_close(1e12 * factor_of(squeezed(1e12, "modes: 1")), lowest, 1e-9);
    assert_close(1e-9 * factor_of(squeezed(1e-9, "modes: 1")), lowest, 1e-9);
    assert_close(factor_of(squeezed(1, "waves: [0, 0]")), 1206.79, 2e-4);
    kevalas *few = solved(squeezed(1, "modes: 5, eigensolver: inverse-iteration, solver: mumps"));
    for (size_t i = 0; i < 5; i++) {
        assert_close(number_at(few, "a.modes.%zu.load_factor", i),
                     number_at(many, "a.modes.%zu.load_factor", i), 1e-8);
    }
    assert_contains(text_at(many, "a.proof.statement"), "no lower mode");
    assert_contains(text_at(many, "a.summary"), "upper estimate");
    assert_close(number_at(many, "a.knockdown.factor"),
                 1 - 0.901 * (1 - exp(-sqrt(100 / (3.4689 / sqrt(12))) / 16)), 1e-9);
}

/* Rings make two dips in the curve over the waves: the whole shell's, and that of a bay. */
TEST(the_search_finds_the_lower_of_two_dips) {
    const char *model =
        "kevalas: 1\n"
        "materials: {steel: " ELASTIC_STEEL "}\n"
        "sections:\n"
        "  skin: {type: wall, thickness: 1, material: steel}\n"
        "  bar: {type: stiffener, material: steel, rectangles: {width: 7, height: 4}}\n"
        "geometry:\n"
        "  type: meridian\n"
        "  points: {p0: [500, 0], p1: [500, 200], p2: [500, 400], p3: [500, 600]}\n"
        "  segments:\n"
        "    s1: {from: p0, to: p1, section: skin}\n"
        "    s2: {from: p1, to: p2, section: skin}\n"
        "    s3: {from: p2, to: p3, section: skin}\n"
        "  rings: {r1: {at: p1, section: bar}, r2: {at: p2, section: bar}}\n"
        "supports: {p0: [uz, ur, ut], p3: [ur, ut]}\n"
        "loads: {p: {at: all, pressure: -1}}\n"
        "analyses: {a: {type: buckling}}\n";
    double curve[32] = {0};
    double lowest = INFINITY;
    size_t dips = 0;
    for (size_t n = 3; n < 32; n++) {
        curve[n] = factor_of(
            replaced(model, "type: buckling", format("type: buckling, waves: [%zu, %zu]", n, n)));
        lowest = fmin(lowest, curve[n]);
        dips += n > 4 && curve[n - 1] < curve[n - 2] && curve[n - 1] < curve[n];
    }
    assert_int_equal(dips, 2);
    assert_close(factor_of(model), lowest, 1e-4);
}

TEST(constant_loads_act_beside_the_scaled_ones) {
    const char *both = "{p: {at: end, force: [0, -1]}, q: {at: end, force: [0, -500]}}";
    assert_close(factor_of(tube(200, "{start: [uz]}", both, DIAPHRAGMS ", constant: q")),
                 1121.25 - 500, 2e-4);
    failed(tube(200, "{start: [uz]}", replaced(both, "-500", "-1150"), DIAPHRAGMS ", constant: q"),
           "the constant loads alone buckle");
}

TEST(loads_that_cannot_cause_buckling_say_so) {
    failed(squeezed(-1, "modes: 1"), "cannot cause buckling");
    failed(tube(200, "{start: [uz]}", "{p: {at: wall, pressure: 1, follower: false}}", DIAPHRAGMS),
           "cannot cause buckling");
    failed(squeezed(0, "modes: 1"), "cannot cause buckling");
    failed(shell_model((shell){.thickness = 1,
                               .start = {100, 0},
                               .supports = "{start: clamped}",
                               .analysis = "buckling"}),
           "cannot cause buckling");
    assert_rejected(squeezed(1, "waves: [5, 2]"), "below the first");
    assert_rejected(squeezed(1, "element: ring-hermite"), "element.stability");
}

/* Clamped ends change the solved state, and not the membrane one. */
TEST(a_membrane_prestress_ignores_the_edges) {
    const char *loads = "{p: {at: wall, pressure: -1}}";
    const char *held = "{start: [uz, ur, rot], end: [ur, rot]}";
    assert_close(factor_of(tube(200, held, loads, DIAPHRAGMS ", prestress: membrane")), 0.96841,
                 1e-4);
    assert_true(factor_of(tube(20, held, loads, DIAPHRAGMS)) >
                1.5 * factor_of(tube(20, held, loads, DIAPHRAGMS ", prestress: membrane")));

    const double dome = factor_of(shell_model(
        (shell){.thickness = 1,
                .start = {200, 0},
                .end = {0, 200},
                .segment = ", shape: arc, center: [0, 0]",
                .supports = "{start: clamped}",
                .loads = loads,
                .analysis = buckling("prestress: membrane, mode_supports: {start: [uz, rot]}")}));
    assert_close(dome, 2 * 2e5 / (200 * 200 * sqrt(3 * 0.91)), 0.01);
}

/* A cone on a cylinder with a flange: the joint must not care which wall comes first, or which way
 * each runs. */
TEST(a_branched_shell_buckles_alike_however_it_is_drawn) {
    const char *model = "kevalas: 1\n"
                        "materials: {steel: " ELASTIC_STEEL "}\n"
                        "sections: {skin: {type: wall, thickness: 2, material: steel}}\n"
                        "geometry:\n"
                        "  type: meridian\n"
                        "  points: {a: [100, 0], b: [100, 80], c: [0, 130], d: [108, 80]}\n"
                        "  segments:\n"
                        "    SEGMENTS\n"
                        "supports: {a: clamped}\n"
                        "loads: {p: [{at: barrel, pressure: -1}, {at: roof, pressure: SIGN}]}\n"
                        "analyses: {a: {type: buckling, modes: 3}}\n";
    const char *one = "{barrel: {from: a, to: b, section: skin}, roof: {from: b, to: c, section: "
                      "skin}, flange: {from: b, to: d, section: skin}}";
    const char *other = "{flange: {from: d, to: b, section: skin}, roof: {from: c, to: b, section: "
                        "skin}, barrel: {from: a, to: b, section: skin}}";
    kevalas *first = solved(replaced(replaced(model, "SEGMENTS", one), "SIGN", "-1"));
    kevalas *second = solved(replaced(replaced(model, "SEGMENTS", other), "SIGN", "1"));
    assert_string_equal(kevalas_messages(first), "");
    for (size_t i = 0; i < 3; i++) {
        assert_close(number_at(first, "a.modes.%zu.load_factor", i),
                     number_at(second, "a.modes.%zu.load_factor", i), 1e-7);
    }
}

TEST(doubts_are_voiced) {
    assert_contains(kevalas_messages(solved(tube(100, "{start: clamped}",
                                                 "{p: {at: wall, pressure: -1}}", "modes: 1"))),
                    "has no potential");
    assert_contains(
        kevalas_messages(solved(replaced(squeezed(1, "waves: [0, 0]"), "section: sheet}",
                                         "section: sheet, elements: 3}"))),
        "too long for the buckles");
    kevalas *yielding = solved(replaced(squeezed(1, "modes: 1"), ELASTIC_STEEL, PLASTIC_STEEL));
    assert_contains(kevalas_messages(yielding), "before it buckles elastically");
    assert_close(number_at(yielding, "a.first_yield.load_factor"), 250, 1e-6);
}

/* NASA SP-8007 lets this cylinder carry 0.4346 of its buckling load, whichever part is constant. */
TEST(the_knockdown_is_on_the_constant_loads_too) {
    shell tube = {.thickness = 2,
                  .start = {500, 0},
                  .end = {500, 1000},
                  .supports = "{start: pinned, end: [ur, ut]}",
                  .loads = "{own: {at: end, force: [0, -300]}, live: {at: end, force: [0, -100]}}",
                  .analysis = "{type: buckling, constant: own}"};
    kevalas *run = solved(shell_model(tube));
    assert_close(300 + 100 * number_at(run, "a.knockdown.load_factor"),
                 0.4346 * (300 + 100 * number_at(run, "a.load_factor")), 1e-3);
    run = solved(replaced(shell_model(tube), "-300", "-450"));
    assert_near(number_at(run, "a.knockdown.load_factor"), 0, 0);
    assert_contains(text_at(run, "a.warnings.0"), "the constant loads alone buckle it");
    tube.end[1] = 2e5;
    tube.analysis = "{type: buckling, loads: live}";
    assert_null(strstr(text_at(solved(shell_model(tube)), "a.summary"), "knockdown"));
}

RUN_TESTS(cmocka_unit_test(the_knockdown_is_on_the_constant_loads_too),
          cmocka_unit_test(a_clamped_plate_has_its_modes_in_order_with_each_eigen_solver),
          cmocka_unit_test(a_clamped_plate_buckles_when_it_is_heated),
          cmocka_unit_test(a_long_tube_buckles_as_a_column_or_as_a_ring),
          cmocka_unit_test(a_long_tube_buckles_in_torsion_either_way),
          cmocka_unit_test(a_stiffening_ring_buckles_in_its_plane_and_out_of_it),
          cmocka_unit_test(factors_depend_neither_on_the_load_nor_on_the_number_of_modes),
          cmocka_unit_test(the_search_finds_the_lower_of_two_dips),
          cmocka_unit_test(constant_loads_act_beside_the_scaled_ones),
          cmocka_unit_test(loads_that_cannot_cause_buckling_say_so),
          cmocka_unit_test(a_membrane_prestress_ignores_the_edges),
          cmocka_unit_test(a_branched_shell_buckles_alike_however_it_is_drawn),
          cmocka_unit_test(doubts_are_voiced))
