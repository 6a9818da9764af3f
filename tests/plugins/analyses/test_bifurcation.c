/* Buckling off a nonlinear path, and imperfections in the shape of a mode. */
#include "support/models.h"

static const double classical = 2e5 / (100 * 1.6522712); /* E t^2/(R sqrt(3 (1 - nu^2))) */

/* Its ends are planes of symmetry, so it stays uniform until it buckles. */
static const char *tube(const char *material, double length, const char *keys) {
    return shell_model((shell){.material = material,
                               .thickness = 1,
                               .start = {100, 0},
                               .end = {100, length},
                               .supports = "{start: [uz, rot], end: [rot]}",
                               .loads = "{p: {at: end, force: [0, -1]}}",
                               .probes = "{u: end.uz}",
                               .analysis = format("{type: nonlinear, %s}", keys)});
}

TEST(a_perfect_tube_leaves_its_path_at_the_linear_buckling_load) {
    const char *keys =
        "bifurcation: true, mode_supports: {start: [ur, ut, twist], end: [ur, ut, twist]}";
    kevalas *small = solved(tube(NULL, 200, format("%s, until: {load_factor: 2000}", keys)));
    assert_close(number_at(small, "a.bifurcation.load_factor"), 1121.25, 2e-4);
    assert_near(number_at(small, "a.bifurcation.waves"), 5, 0);
    /* The strain of 0.56% changes the dimensions. */
    kevalas *large = solved(tube(NULL, 200, format("%s, large_displacements: true", keys)));
    assert_close(number_at(large, "a.bifurcation.load_factor"), 1121.25, 0.012);
    assert_near(number_at(large, "a.bifurcation.waves"), 5, 0);
    assert_contains(text_at(large, "a.summary"), "Buckles in 5 waves");
}

TEST(a_path_that_stays_stable_says_so) {
    kevalas *session = solved(tube(NULL, 50, "bifurcation: true, until: {load_factor: 100}"));
    assert_contains(text_at(session, "a.summary"), "does not buckle");
    assert_rejected(tube(NULL, 50, "waves: [0, 3]"), "needs 'bifurcation: true'");
}

/* Batterman's formulas for axisymmetric plastic buckling. They are for shallow shells, so the wall
 * is thin. */
TEST(each_theory_of_plasticity_gives_its_own_bifurcation) {
    const double softening = 1 + 2e5 / 2e4; /* E over the tangent modulus */
    for (size_t is_flow = 0; is_flow < 2; is_flow++) {
        const char *material =
            format("{type: %s-plasticity, E: 2e5, nu: 0.3, yield_stress: 20, hardening: 2e4}",
                   is_flow ? "flow" : "deformation");
        const char *model =
            tube(material, 150, "bifurcation: true, waves: [0, 0], until: {load_factor: 5}");
        const double stress =
            10 * number_at(solved(replaced(model, "thickness: 1", "thickness: 0.1")),
                           "a.bifurcation.load_factor");
        const double secant = is_flow ? 1 : 1 + 10 * (1 - 20 / stress);
        assert_close(stress, 2 * 200 / sqrt(3 * ((3 * secant + 2 - 1.2) * softening - 0.16)), 3e-3);
    }
}

/* An imperfection in the shape of the mode grows by load/(critical load - load). */
TEST(a_modal_imperfection_grows_as_southwell_has_it) {
    const double half_wave = PI * 10 / pow(12 * 0.91, 0.25);
    const char *keys = "large_displacements: true, until: {load_factor: 600}";
    kevalas *session =
        solved(replaced(tube(NULL, half_wave, format("%s, imperfection: {amplitude: 0.01}", keys)),
                        "{u: end.uz}", "{first: start.ur, last: end.ur}"));
    const double critical = number_at(session, "a.imperfection.mode_load_factor");
    assert_close(critical, classical, 5e-3);
    const double growth =
        number_at(session, "a.probes.first") - number_at(session, "a.probes.last");
    assert_close(fabs(growth) / 2, 0.01 * 600 / (critical - 600), 0.02);
    assert_close(fabs(number_at(session, "a.nodes.r.0") - 100), 0.01, 1e-3);
}

/* Koiter's law for a small imperfection: 2 (1 - x)^2 = 3 sqrt(3 (1 - nu^2)) x amplitude/t, where x
 * is the share of the classical load. */
TEST(an_axisymmetric_imperfection_makes_a_tube_buckle_in_waves_far_earlier) {
    const double half_wave = PI * sqrt(10) / pow(12 * 0.91, 0.25);
    const char *model = tube(
        NULL, 4 * half_wave,
        "large_displacements: true, bifurcation: true, until: {load_factor: "
        "11}, imperfection: {amplitude: 0.001}, mode_supports: {start: [uz, rot], end: [uz, rot]}");
    kevalas *session = solved(replaced(model, "thickness: 1", "thickness: 0.1"));
    const double half_sum = 1 + 0.75 * 1.6522712 * 0.01;
    assert_close(number_at(session, "a.bifurcation.load_factor") / (classical / 100),
                 half_sum - sqrt(half_sum * half_sum - 1), 0.02);
    assert_true(number_at(session, "a.bifurcation.waves") > 2);
}

/* With large displacements and a torque, all five unknowns and both parts of the mode are in play.
 */
TEST(a_twisted_tube_leaves_its_path_at_its_linear_buckling_load) {
    const char *model = shell_model(
        (shell){.thickness = 0.25,
                .start = {100, 0},
                .end = {100, 100},
                .supports = "{start: [uz, ut]}",
                .loads = "{p: {at: end, force: [0, 0, 1]}, q: {at: wall, pressure: 1e-3}}",
                .analysis = "{mode_supports: {start: clamped, end: clamped}, type: buckling}"});
    kevalas *linear = solved(model);
    const double expected = number_at(linear, "a.load_factor");
    kevalas *path =
        solved(replaced(model, "type: buckling",
                        format("type: nonlinear, large_displacements: true, bifurcation: "
                               "true, until: {load_factor: %g}",
                               1.1 * expected)));
    assert_close(number_at(path, "a.bifurcation.load_factor"), expected, 5e-3);
    assert_near(number_at(path, "a.bifurcation.waves"), number_at(linear, "a.modes.0.waves"), 0);
}

/* Huang: a cap shallower than lambda = 5.5 snaps through without waves. */
TEST(a_limit_point_is_no_bifurcation) {
    const char *model =
        without_expectations(project_file("configs/published/cap-bifurcation.yaml"));
    model = replaced(replaced(model, "depth: 6", "depth: 4"), "{load_factor: 0.85}", "collapse");
    kevalas *session = solved(model);
    assert_close(number_at(session, "squeeze.max_load_factor"), 0.57, 0.02);
    assert_contains(text_at(session, "squeeze.summary"), "does not buckle off the path");
}

RUN_TESTS(cmocka_unit_test(a_perfect_tube_leaves_its_path_at_the_linear_buckling_load),
          cmocka_unit_test(a_path_that_stays_stable_says_so),
          cmocka_unit_test(each_theory_of_plasticity_gives_its_own_bifurcation),
          cmocka_unit_test(a_modal_imperfection_grows_as_southwell_has_it),
          cmocka_unit_test(an_axisymmetric_imperfection_makes_a_tube_buckle_in_waves_far_earlier),
          cmocka_unit_test(a_twisted_tube_leaves_its_path_at_its_linear_buckling_load),
          cmocka_unit_test(a_limit_point_is_no_bifurcation))
