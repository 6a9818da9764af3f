#include "support/models.h"

static const char *plastic(const char *theory, const char *keys) {
    return format("{type: %s-plasticity, E: 2e5, nu: 0.3, %s}", theory, keys);
}

/* The hoop stress is the load factor, the axial stress `axial` times that, and u the hoop strain.
 */
static const char *tube(const char *material, double axial, const char *until) {
    return shell_model(
        (shell){.material = material,
                .thickness = 0.01,
                .start = {1, 0},
                .end = {1, 0.1},
                .segment = ", elements: 1",
                .supports = "{start: [uz]}",
                .loads = format("{p: [{at: wall, pressure: 0.01}, {at: end, force: [0, %g]}]}",
                                axial / 100),
                .probes = "{u: end.ur}",
                .analysis = format("{type: nonlinear, until: %s}", until)});
}

static double collapse(const char *yield, double axial) {
    return number_at(solved(tube(plastic("flow", format("yield_stress: 250, yield: %s", yield)),
                                 axial, "collapse")),
                     "a.max_load_factor");
}

TEST(each_surface_gives_its_biaxial_strength) {
    assert_close(collapse("von-mises", 0.5), 500 / sqrt(3), 1e-4);
    assert_close(collapse("von-mises", -1), 250 / sqrt(3), 1e-4);
    assert_close(collapse("{type: hill, r22: 1.2, r33: 0.9}", 0), 300, 1e-4);
    assert_close(collapse("{type: hill, r22: 1.2, r33: 0.9}", 1), 225, 1e-4);
    assert_close(collapse("{type: drucker-prager, compression_ratio: 3}", 0), 250, 1e-4);
    assert_close(collapse("{type: drucker-prager, compression_ratio: 3}", 1), 250 * 6.0 / 8, 1e-4);
    kevalas *squeezed = solved(tube(
        plastic("flow", "yield_stress: 250, yield: {type: drucker-prager, compression_ratio: 3}"),
        0, "{probe: u, value: -0.01}"));
    assert_close(number_at(squeezed, "a.load_factor"), -750, 1e-5);
}

TEST(both_theories_follow_a_tabulated_curve) {
    const char *theories[] = {"flow", "deformation"};
    for (size_t i = 0; i < 2; i++) {
        const char *material =
            plastic(theories[i], "curve: [[0, 250], [0.01, 250], [0.02, 350], [0.06, 390]]");
        assert_close(number_at(solved(tube(material, 0, "{load_factor: 370}")), "a.probes.u"),
                     370 / 2e5 + 0.04, 1e-4);
        assert_close(
            number_at(solved(tube(material, 0, "{probe: u, value: 0.1}")), "a.load_factor"), 390,
            1e-5);
    }
}

/* After a stress of 300, isotropic hardening yields again at -300 and kinematic hardening at -200.
 */
TEST(reversal_tells_the_two_hardenings_apart) {
    const char *history = "[{load_factor: 300}, {load_factor: -280}]";
    assert_close(
        number_at(solved(tube(plastic("flow", "yield_stress: 250, hardening: 1e4"), 0, history)),
                  "a.probes.u"),
        -280 / 2e5 + 50 / 1e4, 1e-4);
    assert_close(
        number_at(solved(tube(plastic("flow", "yield_stress: 250, kinematic_hardening: 1e4"), 0,
                              history)),
                  "a.probes.u"),
        -280 / 2e5 - 30 / 1e4, 1e-4);
}

static kevalas *strained(const char *keys, const char *strains) {
    return solved(shell_model((shell){
        .material = plastic("flow", keys),
        .thickness = 1,
        .start = {9, 0},
        .analysis = format("{type: material-point, material: metal, strains: %s}", strains)}));
}

TEST(a_full_stress_state_returns_radially) {
    const double shear_modulus = 2e5 / 2.6;
    const double flow = (sqrt(3) * shear_modulus * 0.5 - 250) / (3 * shear_modulus + 1000);
    kevalas *run =
        strained("yield_stress: 250, hardening: 1000", "[[0.001, 0.001, 0.001, 0.3, 0, 0.4]]");
    assert_close(number_at(run, "a.stress.0"), 2e5 / 0.4 * 0.001, 1e-9);
    assert_close(number_at(run, "a.stress.3"), 0.6 * (250 + 1000 * flow) / sqrt(3), 1e-9);
}

/* The equivalent stress of a mean stress p is 3 p (m - 1)/(2 m). */
TEST(a_cone_is_left_by_its_vertex) {
    kevalas *run =
        strained("yield_stress: 250, yield: {type: drucker-prager, compression_ratio: 2}",
                 "[[0.02, 0.021, 0.019, 0.001, 0, 0]]");
    for (int i = 0; i < 6; i++) {
        assert_near(number_at(run, "a.stress.%d", i), i < 3 ? 1000.0 / 3 : 0, 1e-6);
    }
}

TEST(the_general_return_agrees_with_the_closed_form) {
    const char *surfaces[] = {"von-mises", "{type: hill, r22: 1.4, r33: 0.8, r13: 1.3}",
                              "{type: drucker-prager, compression_ratio: 1.5}"};
    const char *strains = "[[0.002, -0.004, 0, 0.003, 0, 0.001], [-0.05, 0.02, 0.01, -0.03, 0.04, "
                          "0], [0, -0.03, -0.02, 0.1, 0, 0.02]]";
    const char *keys = "curve: [[0, 250], [0.01, 300], [0.1, 320]], kinematic_hardening: 500";
    for (size_t k = 0; k < 3; k++) {
        kevalas *closed = strained(format("%s, yield: %s", keys, surfaces[k]), strains);
        kevalas *general = strained(
            format("%s, yield: {type: plain-surface, like: %s}", keys, surfaces[k]), strains);
        for (int i = 0; i < 6; i++) {
            assert_near(number_at(general, "a.stress.%d", i), number_at(closed, "a.stress.%d", i),
                        1e-6);
        }
    }
}

TEST(what_makes_no_sense_is_refused_by_name) {
    const char *cases[][3] = {
        {"deformation", "yield_stress: 1, yield: {type: drucker-prager, compression_ratio: 2}",
         "'deformation-plasticity' cannot be combined with 'drucker-prager'"},
        {"deformation", "yield_stress: 1, kinematic_hardening: 1",
         "unknown key 'kinematic_hardening'"},
        {"flow", "yield_stress: 1, yield: {type: hill, r33: 0.4}",
         "r33 must lie between 0.5 and inf"},
        {"flow", "hardening: 1", "'yield_stress' is missing"},
        {"flow", "hardening: 1, curve: [[0, 1]]", "either 'hardening' or 'curve'"},
        {"flow", "yield_stress: 2, curve: [[0, 1]]",
         "the curve starts at 1, but 'yield_stress' is 2"},
        {"flow", "curve: [[0, 2], [0.1, 1]]", "the stress falls from 2 to 1"},
        {"flow", "curve: [[0, 2], [0, 3]]", "the plastic strain must rise"},
        {"flow", "curve: [[250, 0.1]]", "250 is out of range"}};
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_rejected(tube(plastic(cases[i][0], cases[i][1]), 0, "collapse"), cases[i][2]);
    }
}

RUN_TESTS(cmocka_unit_test(each_surface_gives_its_biaxial_strength),
          cmocka_unit_test(both_theories_follow_a_tabulated_curve),
          cmocka_unit_test(reversal_tells_the_two_hardenings_apart),
          cmocka_unit_test(a_full_stress_state_returns_radially),
          cmocka_unit_test(a_cone_is_left_by_its_vertex),
          cmocka_unit_test(the_general_return_agrees_with_the_closed_form),
          cmocka_unit_test(what_makes_no_sense_is_refused_by_name))
