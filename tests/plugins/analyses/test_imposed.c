/* Temperatures and prescribed displacements on walls that yield, and paths that start from a state
 * that has yielded already. The steel yields at 250, and the wall is 10 thick. */
#include "support/models.h"

#define HOT_STEEL "{type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, expansion: 1e-5}"
#define PLANE_ENDS "{start: [uz, rot], end: [rot]}"
#define GRADIENT "t: {at: wall, temperature: {inner: 175, outer: -175}}"

static const char *const strategies[] = {"arc-length", "newton", "newton-kantorovich"};

static const char *wall(bool is_tube, const char *supports, const char *loads,
                        const char *analysis) {
    return shell_model((shell){.material = HOT_STEEL,
                               .thickness = 10,
                               .start = {1000, 0},
                               .end = {is_tube ? 1000 : 0, is_tube ? 100 : 0},
                               .supports = supports,
                               .loads = loads,
                               .probes = "{s: {at: start, quantity: hoop_stress, face: outer}}",
                               .analysis = analysis});
}

/* E alpha T/(1 - nu) reaches the yield stress at 87.5 degrees. */
TEST(a_held_plate_is_heated_beyond_yield_and_cooled) {
    const char *heat = "{t: {at: wall, temperature: 100}}";
    for (size_t i = 0; i < 3; i++) {
        kevalas *session =
            solved(wall(false, "{start: clamped}", heat,
                        format("{type: nonlinear, strategy: %s, until: [{load_factor: "
                               "1.5}, {load_factor: 0}]}",
                               strategies[i])));
        assert_close(number_at(session, "a.first_yield.load_factor"), 0.875, 1e-4);
        assert_close(number_at(session, "a.probes.s"), 250 * (150 / 87.5 - 1), 1e-5);
    }
    failed(wall(false, "{start: clamped}", heat, "nonlinear"),
           "temperatures cannot cause collapse");
}

TEST(a_gradient_neither_causes_collapse_nor_changes_it) {
    const char *loads = "{p: {at: wall, pressure: 1}, " GRADIENT "}";
    for (size_t i = 0; i < 3; i++) {
        const char *start = format("{type: nonlinear, strategy: %s", strategies[i]);
        kevalas *cycled = solved(
            wall(true, PLANE_ENDS, loads,
                 format("%s, constant: p, until: [{load_factor: 1}, {load_factor: 0}]}", start)));
        /* The outer face has the stresses 100 + x and x, with x = 500 times the factor. */
        assert_close(number_at(cycled, "a.first_yield.load_factor"), (sqrt(55000) - 50) / 500,
                     1e-4);
        kevalas *pressed = solved(wall(true, PLANE_ENDS, loads, format("%s, constant: t}", start)));
        assert_close(number_at(pressed, "a.load_factor"), 2.5, 2e-3);
    }
}

/* A clamped plate collapses at 12.552 M0/a^2. */
TEST(collapse_is_found_from_a_state_that_has_yielded) {
    const double limit = 12.552 * 6250 / 1e6;
    const char *loads = "{p: {at: wall, pressure: 1}, q: {at: wall, pressure: 0.045}}";
    for (size_t i = 0; i < 3; i++) {
        const char *analysis =
            format("{type: nonlinear, strategy: %s, constant: q}", strategies[i]);
        assert_close(0.045 + number_at(solved(wall(false, "{start: clamped}", loads, analysis)),
                                       "a.load_factor"),
                     limit, 4e-3);
    }
    kevalas *near = solved(wall(false, "{start: clamped}", replaced(loads, "0.045", "0.077"),
                                "{type: shakedown, constant: q}"));
    assert_close(0.077 + number_at(near, "a.load_factor"), limit, 1e-3);
}

TEST(under_a_prescribed_displacement_the_reaction_levels_off) {
    kevalas *session =
        solved(wall(true, "{start: [uz]}", "{d: {at: end, displacement: {uz: 1}}}", "nonlinear"));
    assert_close(number_at(session, "a.reactions.end.uz"), 2500, 1e-5);
    assert_true(number_at(session, "a.load_factor") < 2 * 0.125);
}

/* Bree: a cyclic gradient alone shakes down until its stress is twice the yield stress. */
TEST(shakedown_says_when_the_faces_yield_to_and_fro) {
    kevalas *session =
        solved(wall(true, PLANE_ENDS, "{" GRADIENT "}", "{type: shakedown, ranges: {t: [0, 1]}}"));
    assert_close(number_at(session, "a.face_alternating_factor"), 1, 1e-6);
    assert_contains(text_at(session, "a.warnings.0"), "'yield: layered' does");
    failed(wall(true, "{start: [uz]}", "{t: {at: wall, temperature: 100}}",
                "{type: shakedown, ranges: {t: [0, 1]}}"),
           "shakes down at any load factor");
}

TEST(a_point_load_on_a_yielding_wall_earns_a_warning) {
    const char *load = "{p: {at: end, force: [0, 1]}}";
    assert_contains(kevalas_messages(solved(wall(false, "{start: clamped}", load, "nonlinear"))),
                    "spread the force");
    assert_contains(kevalas_messages(solved(wall(false, "{start: [uz]}", load,
                                                 "{type: shakedown, ranges: {p: [0, 1]}}"))),
                    "no limit above zero");
}

/* The ring adds its area times the yield stress to the hoop force of a tube too short to bend. */
TEST(a_ring_adds_to_the_limit_load) {
    const char *model =
        wall(true, "{start: [uz, rot], end: [rot]}", "{p: {at: start, force: [1, 0]}}", "limit");
    model = replaced(model, "end: [1000, 100]}",
                     "end: [1000, 5]}\n  rings: {hoop: {at: start, section: bar}}");
    model = replaced(model, "sections: {",
                     "sections: {bar: {type: stiffener, material: metal, rectangles: {width: 20, "
                     "height: 8, offset: [15, 0]}}, ");
    kevalas *session = solved(model);
    const double exact = 250 * (5 * 10 + 20 * 8) / 1000.0;
    assert_close(number_at(session, "a.lower_bound"), exact, 1e-3);
    assert_close(number_at(session, "a.upper_bound"), exact, 1e-3);
}

/* Hetenyi: under a line load an endless strip on a bed sinks by P beta/(2 k), and by a little more
 * with shear. */
TEST(the_mesh_resolves_an_elastic_bed) {
    const double bed = 50;
    const double beta = pow(bed / (4 * 2e5 / (12 * 0.91)), 0.25);
    const char *model = shell_model((shell){.thickness = 1,
                                            .start = {1e4, 0},
                                            .supports = "{start: [rot]}\nsprings: {wall: {uz: 50}}",
                                            .loads = "{p: {at: start, force: [0, 0.5]}}",
                                            .probes = "{w: start.uz}"});
    const double shear = beta * beta * 2.6 / (12 * 0.91) * 1.2;
    assert_close(number_at(solved(model), "a.probes.w"),
                 beta / (2 * bed) * (1 + 2 * shear) / sqrt(1 + shear), 1e-3);
}

RUN_TESTS(cmocka_unit_test(a_held_plate_is_heated_beyond_yield_and_cooled),
          cmocka_unit_test(a_gradient_neither_causes_collapse_nor_changes_it),
          cmocka_unit_test(collapse_is_found_from_a_state_that_has_yielded),
          cmocka_unit_test(under_a_prescribed_displacement_the_reaction_levels_off),
          cmocka_unit_test(shakedown_says_when_the_faces_yield_to_and_fro),
          cmocka_unit_test(a_point_load_on_a_yielding_wall_earns_a_warning),
          cmocka_unit_test(a_ring_adds_to_the_limit_load),
          cmocka_unit_test(the_mesh_resolves_an_elastic_bed))
