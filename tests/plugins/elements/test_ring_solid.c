/* The references that are not closed forms are explained in docs/verification.md. */
#include "support/models.h"

/* Radii 1 and 2, in plane strain, under a pressure on the bore. */
static const char *thick_tube(const char *material, const char *type, int layers) {
    return shell_model((shell){
        .material = material,
        .thickness = 1,
        .start = {1.5, 0},
        .end = {1.5, 2},
        .segment = ", elements: 3",
        .supports = "{start: [uz, rot], end: [uz, rot]}",
        .probes = "{u: end.ur, bore: {at: end, quantity: hoop_stress, face: inner},"
                  " outside: {at: end, quantity: hoop_stress, face: outer}}",
        .analysis =
            format("{type: %s, element: {type: ring-solid, layers: %d, pressure_on: faces}}", type,
                   layers)});
}

TEST(layers_converge_to_lame) {
    const double displacement = 1.3 / 2e5 / 3 * (0.4 * 1.5 + 4 / 1.5);
    kevalas *odd = solved(thick_tube(ELASTIC_STEEL, "linear", 5));
    kevalas *even = solved(thick_tube(ELASTIC_STEEL, "linear", 16));
    assert_close(number_at(odd, "a.probes.u"), displacement, 1e-2);
    assert_close(number_at(even, "a.probes.u"), displacement, 1e-3);
    /* The radial stress is level within a layer, so at a loaded face the error is of first order.
     */
    kevalas *finer = solved(thick_tube(ELASTIC_STEEL, "linear", 32));
    assert_close(2 * number_at(finer, "a.probes.bore") - number_at(even, "a.probes.bore"), 5.0 / 3,
                 5e-3);
    assert_close(number_at(finer, "a.probes.outside"), 2.0 / 3, 5e-3);
}

TEST(a_thick_tube_reaches_its_plastic_limit) {
    kevalas *run = solved(thick_tube(PLASTIC_STEEL, "nonlinear", 8));
    assert_close(number_at(run, "a.max_load_factor"), 2 / sqrt(3) * 250 * log(2), 2e-3);
}

/* Half of Maksymyuk's simply supported beam: a = 50, h = 1. A load factor of 1 is first yield. */
static const char *beam(const char *section, bool plane_stress, const char *until) {
    return shell_model((shell){
        .material = "{type: flow-plasticity, E: 1, nu: 0.3, yield_stress: 1e-3}",
        .thickness = 2,
        .section = section,
        .start = {1e6, 0},
        .end = {1e6 + 50, 0},
        .segment = ", elements: 40",
        .supports = "{start: [ur, rot], end: [uz]}",
        .loads = "{q: {at: wall, pressure: 4e-3/(3*50^2)}}",
        .probes = "{w: start.uz}",
        .analysis =
            format("{type: nonlinear, element: {type: ring-solid, plane_stress: %s}, until: %s}",
                   plane_stress ? "true" : "false", until)});
}

/* The elastic core has the half-depth Z, where Z^2 = 3 - 2 m (1 - x^2/a^2). */
TEST(the_plastic_zone_of_the_beam_follows_its_formula) {
    const double load = 1.4;
    const double reach = 50 * sqrt(1 - 1 / load);
    kevalas *run = solved(beam(", points: 21, rule: halves", true, "{load_factor: 1.4}"));
    /* The middle of each element. */
    for (size_t i = 1; i < count_at(run, "a.stations.wall.r"); i += 3) {
        const double x = number_at(run, "a.stations.wall.r.%zu", i) - 1e6;
        const double core = x < reach ? sqrt(3 - 2 * load * (1 - x * x / 2500)) : 1;
        assert_near(number_at(run, "a.stations.wall.plastic_fraction.%zu", i), 1 - core, 0.01);
    }
    assert_int_equal(count_at(run, "a.plastic_zone"), 1);
    assert_near(number_at(run, "a.plastic_zone.0.to.r") - 1e6, reach, 50.0 / 40);
    assert_close(number_at(run, "a.first_yield.load_factor"), 1, 2e-3);
}

/* From the curvature of beam theory. Layers let the plastic zones thin as they need to. */
TEST(the_beam_deflects_as_its_plastic_zone_grows) {
    const char *model =
        beam("", true, "[{load_factor: 1.2}, {load_factor: 1.3}, {load_factor: 1.4}]");
    kevalas *run = solved(replaced(model, "plane_stress:", "layers: 4, plane_stress:"));
    const double ratios[] = {1.239, 1.431, 1.783};
    for (size_t i = 0; i < 3; i++) {
        assert_close(number_at(run, "a.stages.%zu.probes.w", i), -ratios[i] * 5e-3 * 2500 / 12,
                     5e-3);
    }
}

TEST(the_beam_collapses_at_what_its_integration_rule_carries) {
    assert_close(number_at(solved(beam("", true, "collapse")), "a.max_load_factor"), 1.5, 5e-3);
    assert_close(number_at(solved(beam(", points: 5", true, "collapse")), "a.max_load_factor"),
                 1.418, 5e-3);
    assert_close(number_at(solved(beam(", points: 15", true, "collapse")), "a.max_load_factor"),
                 1.490, 5e-3);
    assert_close(number_at(solved(beam(", points: 5", false, "collapse")), "a.max_load_factor"),
                 1.637, 5e-3);
}

/* The limits are those of Marguerre's equations. */
TEST(the_critical_loads_of_the_cap_converge) {
    double error = INFINITY;
    for (int elements = 10; elements <= 40; elements *= 2) {
        kevalas *run = solved(
            cap_model((cap){.rise = 3,
                            .segment = format(", elements: %d", elements),
                            .analysis = ", element: ring-solid, until: {probe: sag, value: -5}"}));
        const double upper = fabs(number_at(run, "a.limit_points.0.load_factor") / 24.864 - 1);
        const double lower = fabs(number_at(run, "a.limit_points.1.load_factor") / 14.975 - 1);
        assert_true(upper + lower < error);
        error = upper + lower;
    }
    assert_true(error < 5e-3);
}

static const char *kinked(const char *element, const char *lid) {
    return format(
        "kevalas: 1\n"
        "materials: {metal: " PLASTIC_STEEL "}\n"
        "sections: {sheet: {type: wall, material: metal, thickness: 0.2}}\n"
        "geometry:\n"
        "  type: meridian\n"
        "  points: {base: [100, -80], kink: [100, 0], tip: [0, 60]}\n"
        "  segments: {tube: {from: base, to: kink, section: sheet}, lid: {%s, section: sheet}}\n"
        "supports: {base: [uz, rot]}\n"
        "loads: {p: [{at: tube, pressure: 0.1}, {at: lid, pressure: %g}]}\n"
        "probes: {u: kink.ur, m: {at: kink, in: tube, quantity: meridional_moment}}\n"
        "analyses: {a: {type: linear, element: %s}, b: {type: nonlinear, element: %s}}\n",
        lid, strstr(lid, "from: kink") ? 0.1 : -0.1, element, element);
}

/* A mitre is no hinge, whichever way the segments run, and with any number of layers. */
TEST(a_kink_agrees_with_shell_theory) {
    const char *forward = "from: kink, to: tip";
    const char *solids[] = {"ring-solid", "{type: ring-solid, layers: 2}"};
    kevalas *thin = solved(kinked("ring-hermite", forward));
    for (size_t i = 0; i < 2; i++) {
        kevalas *solid = solved(kinked(solids[i], forward));
        kevalas *reversed = solved(kinked(solids[i], "from: tip, to: kink"));
        assert_close(number_at(solid, "a.probes.u"), number_at(thin, "a.probes.u"), 0.03);
        assert_close(number_at(solid, "a.probes.m"), number_at(thin, "a.probes.m"), 0.03);
        assert_close(number_at(solid, "b.max_load_factor"), number_at(thin, "b.max_load_factor"),
                     0.03);
        assert_close(number_at(reversed, "a.probes.u"), number_at(solid, "a.probes.u"), 1e-7);
    }
}

TEST(a_branch_agrees_with_a_solid_model) {
    const char *model = project_file("configs/vessels/branched-vessel.yaml");
    model = replaced(replaced(model, "ring-hermite", "ring-solid"), "ring-hermite", "ring-solid");
    kevalas *run = solved(without_expectations(model));
    assert_close(number_at(run, "elastic.probes.bulge"), -0.0894, 0.03);
    assert_close(number_at(run, "plastic.probes.bulge"), -0.2222, 0.03);
    assert_close(number_at(run, "plastic.probes.rim"), -0.3124, 0.03);
}

/* Thin-shell theory has 6 M/t^2 = p R/t sqrt(3/(1 - nu^2)) at a clamp. */
TEST(stresses_at_an_edge_are_not_those_of_the_middle_of_the_element) {
    kevalas *run = solved(
        shell_model((shell){.thickness = 1,
                            .start = {1000, 0},
                            .end = {1000, 500},
                            .supports = "{start: clamped}",
                            .probes = "{s: {at: start, quantity: meridional_stress, face: inner}}",
                            .analysis = "{type: linear, element: ring-solid}"}));
    assert_close(number_at(run, "a.probes.s"), 1000 * sqrt(3 / 0.91), 5e-3);
}

TEST(a_wall_thicker_than_its_radius_is_refused) {
    assert_rejected(shell_model((shell){.thickness = 3,
                                        .start = {1, 0},
                                        .end = {1, 5},
                                        .analysis = "{type: linear, element: ring-solid}"}),
                    "as a solid, the wall of 'wall' overlaps itself or the axis");
}

RUN_TESTS(cmocka_unit_test(layers_converge_to_lame),
          cmocka_unit_test(a_thick_tube_reaches_its_plastic_limit),
          cmocka_unit_test(the_plastic_zone_of_the_beam_follows_its_formula),
          cmocka_unit_test(the_beam_deflects_as_its_plastic_zone_grows),
          cmocka_unit_test(the_beam_collapses_at_what_its_integration_rule_carries),
          cmocka_unit_test(the_critical_loads_of_the_cap_converge),
          cmocka_unit_test(a_kink_agrees_with_shell_theory),
          cmocka_unit_test(a_branch_agrees_with_a_solid_model),
          cmocka_unit_test(stresses_at_an_edge_are_not_those_of_the_middle_of_the_element),
          cmocka_unit_test(a_wall_thicker_than_its_radius_is_refused))
