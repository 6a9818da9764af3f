#include "support/models.h"

#define HARDENING "{type: %s-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, hardening: 1e4}"

/* An open tube whose hoop stress is 100 times the load factor. */
static shell tube(const char *material, const char *keys) {
    return (shell){
        .material = material,
        .thickness = 1,
        .start = {100, 0},
        .end = {100, 50},
        .supports = "{start: [uz]}",
        .probes = "{u: end.ur, base: start.uz, s: {at: end, quantity: hoop_stress, face: middle}}",
        .analysis = format("{type: nonlinear, %s}", keys)};
}

/* The hoop strain s/E + (s - fy)/H is twice the elastic one at s = fy/(1 - H/E). */
TEST(first_yield_and_twice_the_elastic_slope_are_located) {
    kevalas *run = solved(shell_model(tube(format(HARDENING, "flow"), "until: {load_factor: 3}")));
    assert_close(number_at(run, "a.first_yield.load_factor"), 2.5, 1e-4);
    assert_string_equal(text_at(run, "a.first_yield.place"), "wall");
    assert_close(number_at(run, "a.twice_elastic_slope.load_factor"), 2.5 / 0.95, 1e-4);
    assert_close(number_at(run, "a.peak_plastic_strain.value"), 50 / 1e4, 1e-5);
    assert_close(number_at(run, "a.loads.p.pressure"), 3, 1e-12);
}

/* A clamped plate first yields at its edge, where M = p a^2/8 and the hoop moment is nu M. */
TEST(first_yield_has_its_place) {
    kevalas *run = solved(shell_model((shell){.material = PLASTIC_STEEL,
                                              .thickness = 0.01,
                                              .start = {1, 0},
                                              .supports = "{start: clamped}",
                                              .analysis = "nonlinear"}));
    assert_close(number_at(run, "a.first_yield.load_factor"), 8 * 250e-4 / 6 / sqrt(0.79), 1e-4);
    assert_close(number_at(run, "a.first_yield.r"), 1, 1e-12);
    assert_close(number_at(run, "a.max_load_factor"), 12.552 * 250e-4 / 4, 5e-3);
}

TEST(a_history_leaves_its_residual_displacement) {
    const char *strategies[] = {"arc-length", "newton", "newton-kantorovich"};
    for (size_t i = 0; i < 3; i++) {
        kevalas *run =
            solved(shell_model(tube(format(HARDENING, "flow"),
                                    format("strategy: %s, until: [{load_factor: 3}, {load_factor: "
                                           "0}, {load_factor: 2.9}, {load_factor: 3.5}]",
                                           strategies[i]))));
        assert_close(number_at(run, "a.stages.1.probes.u"), 100 * 50 / 1e4, 1e-4);
        assert_close(number_at(run, "a.stages.2.probes.u"), 100 * (290 / 2e5 + 50 / 1e4), 1e-4);
        assert_close(number_at(run, "a.probes.u"), 100 * (350 / 2e5 + 100 / 1e4), 1e-4);
        assert_int_equal(count_at(run, "a.limit_points"), 0);
        assert_int_equal(count_at(run, "a.warnings"), 0);
    }
}

/* An edge moment bends a plate equally in both directions. Unloading takes away 6 M/t^2 from a face
 * that was at the yield stress. */
TEST(unloading_leaves_residual_stresses) {
    kevalas *run = solved(shell_model(
        (shell){.material = PLASTIC_STEEL,
                .thickness = 1,
                .start = {50, 0},
                .supports = "{start: [uz]}",
                .loads = "{m: {at: start, moment: -250/6}}",
                .probes = "{s: {at: end, quantity: meridional_stress, face: outer}}",
                .analysis = "{type: nonlinear, until: [{load_factor: 1.4}, {load_factor: 0}]}"}));
    assert_close(number_at(run, "a.stages.0.probes.s"), 250, 1e-5);
    assert_close(number_at(run, "a.probes.s"), 250 - 1.4 * 250, 1e-4);
    assert_close(number_at(run, "a.stages.0.state.stations.wall.hoop_stress_inner.0"), -250, 1e-5);
}

TEST(deformation_theory_warns_when_a_point_unloads) {
    const char *material = format(HARDENING, "deformation");
    assert_int_equal(
        count_at(solved(shell_model(tube(material, "until: {load_factor: 3}"))), "a.warnings"), 0);
    kevalas *run =
        solved(shell_model(tube(material, "until: [{load_factor: 3}, {load_factor: 0}]")));
    assert_contains(text_at(run, "a.warnings.0"), "a point in 'wall' unloads");
    assert_near(number_at(run, "a.probes.u"), 0, 1e-6);
}

TEST(goals_on_probes_are_met_exactly) {
    const char *material = format(HARDENING, "flow");
    kevalas *moved = solved(shell_model(tube(material, "until: {probe: u, value: 0.65}")));
    assert_close(number_at(moved, "a.probes.u"), 0.65, 1e-13);
    assert_close(number_at(moved, "a.load_factor"), 3, 1e-5);
    kevalas *stressed = solved(shell_model(tube(material, "until: {probe: s, value: 280}")));
    assert_close(number_at(stressed, "a.probes.s"), 280, 1e-8);
    kevalas *reversed = solved(shell_model(tube(material, "until: {probe: u, value: -0.05}")));
    assert_close(number_at(reversed, "a.load_factor"), -1, 1e-6);
    assert_contains(text_at(reversed, "a.warnings.0"), "so the load factor is negative");
}

TEST(elastic_ignores_yielding) {
    kevalas *run =
        solved(shell_model(tube(PLASTIC_STEEL, "elastic: true, until: {load_factor: 10}")));
    assert_close(number_at(run, "a.probes.u"), 100 * 1000 / 2e5, 1e-9);
}

/* With an axial stress of 150, von Mises allows a hoop stress of 75 + sqrt(250^2 - 3/4 150^2). */
TEST(constant_loads_act_at_full_value) {
    shell pulled = tube(PLASTIC_STEEL, "constant: pull");
    pulled.loads = "{p: {at: wall, pressure: 1}, pull: {at: end, force: [0, 150]}}";
    kevalas *run = solved(shell_model(pulled));
    assert_close(number_at(run, "a.max_load_factor"), (75 + sqrt(62500 - 16875)) / 100, 1e-4);
    assert_close(number_at(run, "a.path.probes.u.0"), -0.3 * 100 * 150 / 2e5, 1e-6);
    failed(replaced(shell_model(pulled), "150", "300"), "the constant loads alone are too much");
}

TEST(a_load_out_of_reach_fails_with_what_was_reached) {
    const char *strategies[] = {"arc-length", "newton", "newton-kantorovich"};
    for (size_t i = 0; i < 3; i++) {
        kevalas *run =
            failed(shell_model(tube(PLASTIC_STEEL, format("strategy: %s, until: {load_factor: 3}",
                                                          strategies[i]))),
                   "the load factor 3 was not reached; the last converged load factor is 2.5");
        assert_string_equal(text_at(run, "a.status"), "failed");
        assert_close(number_at(run, "a.load_factor"), 2.5, 1e-4);
        assert_close(number_at(run, "a.probes.s"), 250, 1e-4);
        assert_true(count_at(run, "a.path.load_factor") > 3);
    }
}

TEST(no_run_is_endless) {
    failed(shell_model(tube(ELASTIC_STEEL, "until: collapse")), "never collapses");
    failed(shell_model(tube(format(HARDENING, "flow"), "until: collapse")),
           "of its stiffness however far it goes");
    failed(shell_model(tube(PLASTIC_STEEL, "max_steps: 2")),
           "the 2 steps that 'max_steps' allows are used up");
    failed(shell_model(tube(PLASTIC_STEEL, "until: {probe: base, value: 1}")),
           "the probe 'base' is held");
    failed(
        replaced(shell_model(tube(PLASTIC_STEEL, "until: collapse")), "pressure: 1", "pressure: 0"),
        "the loads do not move the structure");
}

/* The classical pressure is 2 E (t/R)^2/sqrt(3 (1 - nu^2)). The perfect path goes straight on. */
TEST(a_path_that_turns_unstable_is_not_passed_off_as_safe) {
    kevalas *run =
        failed(shell_model((shell){.thickness = 1,
                                   .start = {200, 0},
                                   .end = {0, 200},
                                   .segment = ", shape: arc, center: [0, 0]",
                                   .supports = "{start: [uz, rot]}",
                                   .loads = "{p: {at: wall, pressure: -1}}",
                                   .analysis = "{type: nonlinear, large_displacements: true}"}),
               "buckles before its load has a maximum");
    assert_close(number_at(run, "a.unstable_from"), 2 * 2e5 / 40000 / sqrt(2.73), 0.01);
}

TEST(a_goal_must_be_of_a_known_form) {
    assert_rejected(shell_model(tube(PLASTIC_STEEL, "until: {probe: u}")),
                    "expected collapse, {load_factor}, {probe, value}");
    assert_rejected(shell_model(tube(PLASTIC_STEEL, "slope_probe: s")),
                    "must be a probe of an unknown");
}

/* Once the whole wall has yielded it can taper without resistance, and that is no collapse. */
TEST(a_tube_in_plane_strain_reaches_its_limit) {
    for (int thickness = 4; thickness <= 10; thickness++) {
        kevalas *run = solved(shell_model((shell){.material = PLASTIC_STEEL,
                                                  .thickness = thickness,
                                                  .start = {500, 0},
                                                  .end = {500, 1000},
                                                  .supports = "{start: [uz], end: [uz]}",
                                                  .analysis = "nonlinear"}));
        assert_close(number_at(run, "a.load_factor"), 2 / sqrt(3) * 250 * thickness / 500, 2e-4);
        assert_int_equal(count_at(run, "a.limit_points"), 0);
    }
}

/* Hencky's membrane has the force 0.431 (E t p^2 a^2)^(1/3) at its centre, for nu = 0.3. */
TEST(a_taut_plate_is_meshed_for_its_edge) {
    kevalas *run = solved(shell_model((shell){
        .thickness = 0.2,
        .end = {500, 0},
        .supports = "{end: clamped}",
        .probes = "{n: {at: start, quantity: meridional_force}}",
        .analysis = "{type: nonlinear, large_displacements: true, until: {load_factor: 0.01}}"}));
    assert_close(number_at(run, "a.probes.n"), 0.431 * cbrt(4e4 * 1e-4 * 25e4), 0.01);
}

RUN_TESTS(cmocka_unit_test(a_tube_in_plane_strain_reaches_its_limit),
          cmocka_unit_test(a_taut_plate_is_meshed_for_its_edge),
          cmocka_unit_test(first_yield_and_twice_the_elastic_slope_are_located),
          cmocka_unit_test(first_yield_has_its_place),
          cmocka_unit_test(a_history_leaves_its_residual_displacement),
          cmocka_unit_test(unloading_leaves_residual_stresses),
          cmocka_unit_test(deformation_theory_warns_when_a_point_unloads),
          cmocka_unit_test(goals_on_probes_are_met_exactly),
          cmocka_unit_test(elastic_ignores_yielding),
          cmocka_unit_test(constant_loads_act_at_full_value),
          cmocka_unit_test(a_load_out_of_reach_fails_with_what_was_reached),
          cmocka_unit_test(no_run_is_endless),
          cmocka_unit_test(a_path_that_turns_unstable_is_not_passed_off_as_safe),
          cmocka_unit_test(a_goal_must_be_of_a_known_form))
