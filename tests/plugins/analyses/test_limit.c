/* The references are explained in docs/verification.md. */
#include "support/models.h"

static void assert_brackets(kevalas *run, double low, double high) {
    assert_true(number_at(run, "a.lower_bound") <= high);
    assert_true(number_at(run, "a.upper_bound") >= low);
    assert_true(number_at(run, "a.upper_bound") <= 1.001 * number_at(run, "a.lower_bound"));
    assert_true(number_at(run, "a.load_factor") == number_at(run, "a.lower_bound"));
}

/* The plastic moment is 1. */
static shell plate(const char *supports, const char *analysis) {
    return (shell){
        .material = "{type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 2500, expansion: 1e-5}",
        .thickness = 0.04,
        .start = {1, 0},
        .supports = supports,
        .analysis = analysis};
}

/* The plastic force is 1. */
static shell paper_cap(const char *supports, const char *segment, const char *analysis) {
    return (shell){.material = "{type: flow-plasticity, E: 1, nu: 0.3, yield_stress: 25}",
                   .thickness = 0.04,
                   .start = {0.3, sqrt(0.91)},
                   .end = {0, 1},
                   .segment = format(", shape: arc, center: [0, 0]%s", segment),
                   .supports = supports,
                   .loads = "{p: {at: wall, pressure: -1}}",
                   .analysis = analysis};
}

static const char *limit_with(const char *yield) {
    return format("{type: limit, yield: %s}", yield);
}

TEST(plates_are_bracketed) {
    assert_brackets(solved(shell_model(plate("{start: [uz]}", limit_with("huber-mises")))),
                    6.516413, 6.516414);
    assert_brackets(solved(shell_model(plate("{start: [uz]}", limit_with("tresca")))), 6, 6);
    assert_brackets(solved(shell_model(plate("{start: clamped}", limit_with("layered")))), 12.55205,
                    12.55207);
    assert_brackets(solved(shell_model(plate("{start: clamped}", limit_with("tresca")))), 11.25877,
                    11.25879);
    shell pushed = plate("{start: clamped}", limit_with("tresca"));
    pushed.loads = "{f: {at: end, force: [0, 1]}}";
    kevalas *run = solved(shell_model(pushed));
    assert_true(number_at(run, "a.lower_bound") <= 2 * PI &&
                number_at(run, "a.upper_bound") >= 2 * PI);
    assert_close(number_at(run, "a.lower_bound"), 2 * PI, 1e-3);
}

TEST(a_tresca_plate_collapses_into_a_cone) {
    kevalas *run = solved(shell_model(plate("{start: [uz]}", limit_with("tresca"))));
    for (size_t i = 0; i < count_at(run, "a.mechanism.r"); i++) {
        assert_near(number_at(run, "a.mechanism.uz.%zu", i),
                    1 - number_at(run, "a.mechanism.r.%zu", i), 1e-3);
    }
    for (size_t i = 0; i < count_at(run, "a.forces.wall.r"); i++) {
        assert_near(number_at(run, "a.forces.wall.meridional_moment.%zu", i),
                    1 - pow(number_at(run, "a.forces.wall.r.%zu", i), 2), 1e-3);
    }
    assert_contains(text_at(run, "a.assumptions"), "the surface 'tresca'");
}

TEST(caps_and_tubes_are_bracketed) {
    assert_brackets(solved(shell_model(paper_cap("{start: clamped}", "", limit_with("sandwich")))),
                    2.1704, 2.1706);
    assert_brackets(
        solved(shell_model(paper_cap("{start: pinned}", "", limit_with("huber-mises")))), 2.1255,
        2.1256);
    kevalas *tight =
        solved(shell_model(paper_cap("{start: clamped}", "", "{type: limit, gap: 2e-5}")));
    assert_brackets(tight, 2.3301, 2.3302);
    assert_true(number_at(tight, "a.gap") <= 2e-5);
    const char *tube = without_expectations(project_file("configs/limits/ring-load.yaml"));
    assert_brackets(solved(replaced(tube, "collapse: {type: limit, yield: huber-mises}",
                                    "a: {type: limit, yield: tresca}")),
                    sqrt(3), sqrt(3));
}

TEST(a_fixed_mesh_keeps_its_bounds_and_says_that_they_are_wide) {
    kevalas *run = solved(shell_model(paper_cap("{start: clamped}", ", elements: 1", "limit")));
    assert_true(number_at(run, "a.lower_bound") <= 2.3302 &&
                number_at(run, "a.upper_bound") >= 2.3301);
    assert_contains(text_at(run, "a.warnings.0"), "the bounds hold, but are");
    assert_true(
        number_at(solved(shell_model(paper_cap("{start: clamped}", ", elements: 96", "limit"))),
                  "a.gap") < 1e-4);
}

TEST(the_papers_element_has_its_table) {
    const int elements[] = {6, 9, 24, 96};
    const char *variants[] = {"all", "inner"};
    const double loads[][4] = {{2.5534, 2.5610, 2.5697, 2.5727}, {2.5689, 2.5717, 2.5731, 2.5732}};
    for (size_t i = 0; i < 8; i++) {
        kevalas *run = solved(
            shell_model(paper_cap("{start: clamped}", format(", elements: %d", elements[i % 4]),
                                  format("{type: limit, yield: huber-mises, element: {type: "
                                         "ring-equilibrium, edge_equations: %s}}",
                                         variants[i / 4]))));
        double bound = 0;
        assert_near(number_at(run, "a.load_factor"), loads[i / 4][i % 4], 2e-4);
        assert_near(number_at(run, "a.residual_form_load_factor"), loads[i / 4][i % 4], 2e-4);
        assert_int_equal(kevalas_get_number(run, "analyses.a.lower_bound", &bound),
                         KEVALAS_INVALID);
    }
    assert_near(number_at(solved(shell_model(paper_cap(
                              "{start: pinned}", ", elements: 96",
                              "{type: limit, yield: huber-mises, element: ring-equilibrium}"))),
                          "a.load_factor"),
                2.1364, 5e-4);
}

TEST(the_force_method_gives_the_elastic_cap) {
    const char *cases[][2] = {{"ring-equilibrium", ", elements: 6"},
                              {"ring-bounds", ", elements: 48"}};
    const double expected[][5] = {{-10.2135, -0.338602, -0.00321119, -0.200957, 0.00595035},
                                  {-10.6168, -0.344366, -0.00319633, -0.216796, 0.00599642}};
    for (size_t i = 0; i < 2; i++) {
        shell elastic = paper_cap("{start: clamped}", cases[i][1],
                                  format("{type: linear, element: %s}", cases[i][0]));
        elastic.probes = "{0: end.uz, 1: {at: end, quantity: meridional_force}, 2: {at: end, "
                         "quantity: meridional_moment},"
                         " 3: {at: start, quantity: meridional_force}, 4: {at: start, quantity: "
                         "meridional_moment}}";
        kevalas *run = solved(shell_model(elastic));
        for (size_t k = 0; k < 5; k++) {
            assert_close(number_at(run, "a.probes.%zu", k), expected[i][k], 1e-4);
        }
    }
}

TEST(the_papers_element_refuses_what_is_not_a_shallow_cap) {
    shell deep = paper_cap("{start: clamped}", "", "{type: limit, element: ring-equilibrium}");
    deep.start[0] = 0.8;
    deep.start[1] = 0.6;
    assert_rejected(shell_model(deep), "more than 1/5 of its span");
    deep.segment = "";
    assert_rejected(shell_model(deep), "takes only plates and spherical caps");
}

TEST(constant_loads_use_up_capacity) {
    shell loaded_plate = plate("{start: [uz]}", "{type: limit, yield: tresca, constant: dead}");
    loaded_plate.loads = "{p: {at: wall, pressure: 1}, dead: {at: wall, pressure: 4}}";
    assert_brackets(solved(shell_model(loaded_plate)), 2, 2);
    assert_brackets(solved(replaced(shell_model(loaded_plate), "pressure: 4", "pressure: -4")), 10,
                    10);
    failed(replaced(shell_model(loaded_plate), "pressure: 4", "pressure: 8"),
           "the constant loads alone exceed the capacity: the structure carries only 0.75 times");
}

TEST(a_spring_is_as_good_as_a_support) {
    assert_brackets(solved(shell_model(plate("{start: [uz]}\nsprings: {start: {rot: 1e-3}}",
                                             limit_with("tresca")))),
                    11.25877, 11.25879);
}

TEST(bad_input_gets_its_own_message) {
    shell idle = plate("{start: [uz]}", "limit");
    failed(shell_model(plate("{start: [ur]}", "limit")), "free to move in uz");
    const char *workless[] = {"{f: {at: start, force: [0, 1]}}", "{t: {at: wall, temperature: 9}}",
                              "{p: {at: wall, pressure: 0}}"};
    for (size_t i = 0; i < 3; i++) {
        idle.loads = workless[i];
        failed(shell_model(idle), "the loads do no work on any mechanism");
    }
    const char *sound = shell_model(plate("{start: [uz]}", "limit"));
    assert_rejected(
        replaced(replaced(sound, "flow-plasticity", "elastic"), "yield_stress: 2500, ", ""),
        "this material never yields");
    assert_rejected(replaced(sound, "nu: 0.3",
                             "nu: 0.3, yield: {type: plain-surface, like: {type: hill, r22: 1.2}}"),
                    "would ignore its yield surface");
    assert_rejected(replaced(sound, "nu: 0.3", "nu: 0.3, yield: ilyushin"),
                    "needs 'yield.surface', which the yield 'ilyushin' does not offer");
    assert_rejected(
        replaced(sound, "a: limit", "a: {type: limit, yield: {type: plain-surface, like: hill}}"),
        "needs 'yield.cones'");
    assert_rejected(replaced(sound, "a: limit", "a: {type: limit, element: ring-shell}"),
                    "ring-bounds, ring-equilibrium");
}

/* Johansen's square has p a^2/M0 = 12 for a clamped plate. */
TEST(an_outside_surface_needs_only_its_cones) {
    assert_brackets(solved(shell_model(plate("{start: clamped}", limit_with("square")))), 12, 12);
}

/* This optimiser overstates the load factor and the stresses by a tenth, and claims success. */
TEST(the_bounds_hold_whatever_the_optimiser_says) {
    kevalas *run = solved(shell_model(
        paper_cap("{start: clamped}", ", elements: 10", "{type: limit, optimiser: boastful}")));
    assert_true(number_at(run, "a.lower_bound") <= 2.3302 &&
                number_at(run, "a.upper_bound") >= 2.3301);
    assert_true(number_at(run, "a.lower_bound") > 2);
}

TEST(ipopt_agrees_with_conic) {
    const char *yields[] = {"ilyushin", "tresca", "layered"};
    const char *report = NULL;
    if (kevalas_describe_plugin(loaded("{}"), "ipopt", &report) != KEVALAS_OK) {
        skip();
    }
    for (size_t i = 0; i < 3; i++) {
        const char *model =
            shell_model(paper_cap("{start: clamped}", ", elements: 6",
                                  format("{type: limit, yield: %s, optimiser: conic}", yields[i])));
        kevalas *ours = solved(model);
        kevalas *theirs = solved(replaced(model, "conic", "ipopt"));
        assert_close(number_at(theirs, "a.lower_bound"), number_at(ours, "a.lower_bound"), 2e-5);
        assert_close(number_at(theirs, "a.upper_bound"), number_at(ours, "a.upper_bound"), 2e-5);
    }
}

TEST(shakedown_has_its_table) {
    const char *ranges[] = {"0", "-0.5", "-1"};
    const double loads[][3] = {{12.552, 12.001, 9.0007}, {2.5349, 2.3392, 1.7645}};
    for (size_t i = 0; i < 3; i++) {
        const char *analysis =
            format("{type: shakedown, yield: huber-mises, ranges: {p: [%s, 1]}}", ranges[i]);
        kevalas *flat = solved(shell_model(plate("{start: clamped}", analysis)));
        assert_close(number_at(flat, "a.load_factor"), loads[0][i], 1e-3);
        assert_close(number_at(solved(shell_model(paper_cap("{start: clamped}", "", analysis))),
                               "a.load_factor"),
                     loads[1][i], 1e-3);
        assert_string_equal(text_at(flat, "a.governs"),
                            i == 0 ? "collapse" : "alternating plasticity");
    }
}

/* At collapse the edge moment is 2/sqrt(3), of which the elastic one is p/8. */
TEST(shakedown_gives_the_residual_forces) {
    kevalas *run = solved(shell_model(
        plate("{start: clamped}", "{type: shakedown, yield: huber-mises, ranges: {p: [0, 1]}}")));
    assert_close(number_at(run, "a.residual_forces.wall.meridional_moment.0"),
                 12.552 / 8 - 2 / sqrt(3), 0.01);
}

/* With a steady membrane stress X and a cyclic thermal one Y, both equal in all directions as in a
 * sphere, Bree's boundary is X + Y/4 = 1. */
TEST(shakedown_follows_brees_line) {
    shell pulled = plate("{start: [uz, rot]}", "{type: shakedown, yield: {type: layered, points: "
                                               "31}, constant: pull, ranges: {heat: [0, 1]}}");
    pulled.segment = ", elements: 1";
    pulled.loads = "{pull: {at: start, force: [70, 0]}, heat: {at: wall, temperature: {inner: 875, "
                   "outer: -875}}}";
    kevalas *run = solved(shell_model(pulled));
    assert_close(number_at(run, "a.load_factor"), 4 * (1 - 0.7), 1e-4);
    assert_close(number_at(run, "a.alternating_factor"), 2, 1e-4);
    assert_string_equal(text_at(run, "a.governs"), "ratcheting");
    failed(replaced(shell_model(pulled), "[0, 1]", "[1, 1]"), "shakes down at any load factor");
    assert_rejected(replaced(shell_model(pulled), "{heat: [0", "{haet: [0"),
                    "unknown scaled load 'haet'; did you mean 'heat'?");
    assert_rejected(replaced(shell_model(pulled), "[0, 1]", "[1, 0]"),
                    "the low end of a range comes first");
}

RUN_TESTS(cmocka_unit_test(plates_are_bracketed),
          cmocka_unit_test(a_tresca_plate_collapses_into_a_cone),
          cmocka_unit_test(caps_and_tubes_are_bracketed),
          cmocka_unit_test(a_fixed_mesh_keeps_its_bounds_and_says_that_they_are_wide),
          cmocka_unit_test(the_papers_element_has_its_table),
          cmocka_unit_test(the_force_method_gives_the_elastic_cap),
          cmocka_unit_test(the_papers_element_refuses_what_is_not_a_shallow_cap),
          cmocka_unit_test(constant_loads_use_up_capacity),
          cmocka_unit_test(a_spring_is_as_good_as_a_support),
          cmocka_unit_test(bad_input_gets_its_own_message),
          cmocka_unit_test(an_outside_surface_needs_only_its_cones),
          cmocka_unit_test(the_bounds_hold_whatever_the_optimiser_says),
          cmocka_unit_test(ipopt_agrees_with_conic), cmocka_unit_test(shakedown_has_its_table),
          cmocka_unit_test(shakedown_gives_the_residual_forces),
          cmocka_unit_test(shakedown_follows_brees_line))
