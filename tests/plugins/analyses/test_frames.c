/* Hinges, plastic states and design, against the figures in docs/verification.md. */
#include "support/models.h"

/* An example with the analysis `a` in place of its own. */
static const char *example(const char *name, const char *analysis) {
    const char *model = project_file(format("configs/frames/%s.yaml", name));
    return format("%.*sanalyses: {a: %s}\n", (int)(strstr(model, "analyses:") - model), model,
                  analysis);
}

static const char *storeys(const char *analysis) {
    return example("three-storeys", analysis);
}

static const char *without_buckling_lengths(const char *model) {
    return replaced(
        replaced(replaced(model, ", buckling_length: 4.5", ""), ", buckling_length: 6", ""),
        ", buckling_length: 3", "");
}

static double factor_of(const char *model) {
    return number_at(solved(model), "a.load_factor");
}

TEST(the_three_storeys_form_their_hinges_in_order) {
    static const char *const points[2][8] = {{"n5", "n11", "n2", "n1", "n8", "n10", "n4", "n7"},
                                             {"n5", "n11", "n2", "n1", "n8", "n10", "n4", "n5"}};
    static const double factors[2][8] = {
        {0.732096, 0.854885, 0.874228, 0.920709, 0.965462, 0.971465, 1.011024, 1.052748},
        {0.71677, 0.84739, 0.85006, 0.88635, 0.93424, 0.96044, 0.97227, 0.97845}};
    static const double sways[2][8] = {
        {0.073706, 0.097038, 0.101235, 0.113183, 0.138621, 0.142992, 0.192948, 0.359269},
        {0.07441, 0.10158, 0.10222, 0.11260, 0.14897, 0.17530, 0.19666, 0.34791}};
    for (size_t order = 0; order < 2; order++) {
        kevalas *session = solved(storeys(format(
            "{type: hinges, yield: moment, large_displacements: %s}", order ? "true" : "false")));
        assert_int_equal(count_at(session, "a.hinges"), 8);
        for (size_t i = 0; i < 8; i++) {
            assert_string_equal(text_at(session, "a.hinges.%zu.point", i), points[order][i]);
            assert_close(number_at(session, "a.hinges.%zu.load_factor", i), factors[order][i],
                         order ? 1e-3 : 1e-5);
            assert_close(number_at(session, "a.hinges.%zu.probes.sway", i), sways[order][i],
                         order ? 1e-2 : 1e-5);
        }
    }
}

TEST(the_three_storeys_have_their_other_figures) {
    const char *second = "{type: hinges, large_displacements: true}";
    assert_close(factor_of(without_buckling_lengths(storeys("limit"))), 1.047600, 1e-6);
    assert_close(factor_of(storeys("hinges")), 1.045486, 1e-6);
    assert_close(factor_of(without_buckling_lengths(storeys(second))), 0.96803, 1e-3);
    assert_close(
        number_at(solved(storeys("{type: plastic-state, yield: moment}")), "a.probes.sway"),
        0.179027, 1e-4);

    const char *model = storeys("{type: shakedown, yield: moment, ranges: {a: [0, 1], b: [0, 1], "
                                "c: [0, 1], d: [0, 1], e: [0, 1], f: [0, 1]}}");
    model = replaced(replaced(model, "  wind:\n", ""), "  floors:\n", "");
    for (const char *name = "abcdef"; *name; name++) {
        model = replaced(model, "    - {at", format("  %c: {at", *name));
    }
    assert_close(factor_of(model), 0.975413, 1e-5);
}

TEST(each_variant_of_the_design_gives_its_moments) {
    static const double rows[6][4] = {
        {202.5000, 271.8750, 103.1250, 339143.0}, {210.5824, 271.8750, 103.1250, 343173.5},
        {213.9245, 271.8750, 103.1250, 344822.3}, {211.2791, 277.1496, 98.7963, 344375.5},
        {219.0138, 276.9957, 98.9049, 348143.3},  {222.2083, 276.9358, 98.9461, 349684.5}};
    static const char *const groups[] = {"columns", "girders", "posts"};
    for (size_t i = 0; i < 6; i++) {
        const char *model = storeys(
            format("{type: design, safe: false, minimize: %s, yield: %s, large_displacements: %s}",
                   i % 2 ? "volume" : "moment-length", i % 3 == 0 ? "moment" : "moment-axial",
                   i < 3 ? "false" : "true"));
        kevalas *session = solved(i % 3 == 1 ? without_buckling_lengths(model) : model);
        for (size_t g = 0; g < 3; g++) {
            assert_close(number_at(session, "a.sections.%s.plastic_moment", groups[g]), rows[i][g],
                         i < 3 ? 1e-5 : 5e-4);
        }
        assert_close(1e6 * number_at(session, "a.volume"), rows[i][3], i < 3 ? 1e-5 : 5e-4);
        assert_true(count_at(session, "a.iterations") <= 10);
    }
}

TEST(a_tie_in_the_moments_is_broken_by_the_volume) {
    const char *model = storeys("{type: design, yield: moment}");
    model = replaced(replaced(replaced(model, "[60, 0]", "[50, 0]"), "[80, 0]", "[60, 0]"),
                     "[40, 0]", "[30, 0]");
    model = replaced(replaced(replaced(model, "n10, force: [0, -250]", "n10, force: [0, -2e2]"),
                              "-200]", "-250]"),
                     "-200]", "-250]");
    assert_close(number_at(solved(replaced(model, "yield: moment",
                                           "yield: moment, minimize: moment-length")),
                           "a.objective"),
                 8415, 1e-6);
    assert_close(1e6 * number_at(solved(model), "a.volume"), 308579.5, 1e-5);
}

static const char *portal(const char *analysis, bool is_heavy) {
    const char *model = example("portal", analysis);
    return is_heavy
               ? replaced(model, "loads:\n", "loads:\n  weight: {at: [n2, n4], force: [0, -250]}\n")
               : model;
}

TEST(the_portal_has_its_other_figures) {
    kevalas *session =
        solved(portal("{type: shakedown, ranges: {wind: [-1, 1], floor: [0, 1]}}", false));
    assert_close(number_at(session, "a.load_factor"), 2.758554, 1e-5);
    assert_string_equal(text_at(session, "a.governs"), "alternating plasticity");
    session = solved(
        replaced(portal("{type: design, minimize: moment-length}", false), "[0, -25]", "[0, -50]"));
    assert_close(number_at(session, "a.sections.column.plastic_moment"), 50, 1e-6);
    assert_close(factor_of(portal("limit", true)), 3, 1e-6);
    assert_close(factor_of(portal("buckling", true)), 28.41709, 2e-4);

    session = solved(portal("{type: hinges, large_displacements: true}", true));
    assert_close(number_at(session, "a.hinges.0.load_factor"), 2.29090, 1e-3);
    assert_close(number_at(session, "a.hinges.1.load_factor"), 2.44606, 1e-3);
    assert_close(number_at(session, "a.load_factor"), 2.76286, 1e-3);
    assert_close(factor_of(portal("{type: nonlinear, large_displacements: true}", true)), 2.76286,
                 1e-3);
    assert_contains(
        kevalas_messages(solved(
            portal("{type: plastic-state, large_displacements: true, load_factor: 2.8}", true))),
        "really fails at a load factor of 2.76");
    failed(portal("{type: plastic-state, load_factor: 3.1}", false),
           "collapses at a load factor of 3,");
}

static const char *propped(const char *loads, const char *analysis) {
    return bar_model((bar){.section = "type: beam, area: 1e3, inertia: 1, plastic_moment: 1",
                           .end = {1, 0},
                           .supports = "{start: clamped, end: [uy]}",
                           .loads = loads,
                           .probes = "{turn: end.rot, m: {at: start, quantity: moment}}",
                           .analysis = analysis});
}

/* Beyond q = 8 the clamp turns as the end of a simply supported beam does, by q/24. */
TEST(a_hinge_turns_unloads_and_yields_the_other_way) {
    const double collapse = 6 + 4 * sqrt(2);
    kevalas *session = solved(propped("{q: {at: bar, force: [0, -1]}}", "hinges"));
    assert_close(number_at(session, "a.hinges.0.rotation"), -(collapse - 8) / 24, 1e-6);
    assert_close(number_at(session, "a.hinges.1.position"), 2 - sqrt(2), 1e-6);
    assert_close(number_at(session, "a.stations.bar.utilisation.0"), 1, 1e-6);

    session =
        solved(propped("{q: {at: bar, force: [0, -1]}}", "{type: plastic-state, load_factor: 11}"));
    assert_close(number_at(session, "a.hinges.0.rotation"), -3.0 / 24, 1e-5);
    assert_close(number_at(session, "a.residual_forces.bar.moment.0"), 11.0 / 8 - 1, 1e-6);
    assert_close(number_at(session, "a.probes.m"), -1, 1e-6);

    const char *reversed = "{down: {at: bar, force: [0, -10]}, up: {at: bar, force: [0, 1]}}";
    session = solved(propped(reversed, "{type: hinges, constant: down}"));
    assert_close(number_at(session, "a.hinges.0.share_of_constant_loads"), 0.8, 1e-6);
    assert_near(number_at(session, "a.hinges.0.unloads_at"), 0, 0);
    assert_close(number_at(session, "a.hinges.1.load_factor"), 16, 1e-6);
    assert_close(number_at(session, "a.load_factor"), 10 + collapse, 1e-6);
    failed(propped(replaced(reversed, "-10", "-12"), "{type: hinges, constant: down}"),
           "carries only 0.9714 times");
    failed(propped("{p: {at: end, force: [1, 0]}}", "hinges"), "cannot cause collapse");
}

/* A clamp that has turned makes the span yield first, near its middle, and the hinge then moves to
 * 0.586. */
TEST(a_hinge_moves_along_a_span) {
    const char *model =
        propped("{q: {at: bar, force: [0, -1]}, s: {at: start, displacement: {rot: -0.3}}}",
                "{type: hinges, constant: s}");
    kevalas *session = solved(model);
    const double first = number_at(session, "a.hinges.0.position");
    assert_true(first > 0.5 && first < 0.55);
    assert_close(number_at(session, "a.hinges.0.last_position"), 2 - sqrt(2), 1e-4);
    assert_close(number_at(session, "a.load_factor"), 6 + 4 * sqrt(2), 1e-6);
}

TEST(a_strut_without_hinges_ends_at_its_buckling_load) {
    kevalas *session = solved(replaced(
        propped("{p: {at: end, force: [-1, 0]}}", "{type: hinges, large_displacements: true}"),
        "1e3", "1e7"));
    assert_close(number_at(session, "a.load_factor"), 20.19073, 3e-3);
    assert_string_equal(text_at(session, "a.ends_by"), "instability");
}

TEST(a_truss_with_all_its_joints_released_yields_in_tension) {
    const char *model =
        "kevalas: 1\n"
        "materials: {steel: {type: flow-plasticity, E: 1000, yield_stress: 2}}\n"
        "sections: {s: {type: beam, material: steel, area: 1, inertia: 1, plastic_moment: 1}}\n"
        "geometry:\n"
        "  type: frame\n"
        "  points: {a: [-1, 1], b: [0, 1], c: [1, 1], d: [0, 0]}\n"
        "  members:\n"
        "    left: &tie {from: a, to: d, section: s, release: [from, to]}\n"
        "    middle: {<<: *tie, from: b}\n"
        "    right: {<<: *tie, from: c}\n"
        "supports: {a: pinned, b: pinned, c: clamped}\n"
        "loads: {p: {at: d, force: [0, -1]}}\n"
        "analyses: {a: hinges, b: limit, c: nonlinear}\n";
    kevalas *session = solved(model);
    assert_close(number_at(session, "a.hinges.0.load_factor"), 2 + sqrt(2), 1e-6);
    for (const char *name = "abc"; *name; name++) {
        assert_close(number_at(session, "%c.load_factor", *name), 2 + 2 * sqrt(2), 1e-4);
    }
}

static const char *simple_span(const char *section, const char *analysis) {
    return bar_model(
        (bar){.material = "{type: flow-plasticity, E: 2e8, yield_stress: 235e3}",
              .section = section,
              .end = {6, 0},
              .supports = "{start: pinned, end: [uy]}",
              .loads = "{g: {at: bar, force: [0, -10]}, q: {at: bar, force: [0, "
                       "-12]}}\ncombinations: {full: {g: 1.35, q: 1.5}, lift: {g: 1, q: -4}}",
              .probes = "{sag: {at: bar, quantity: uy, take: min}, turn: start.rot}",
              .analysis = analysis});
}

TEST(a_design_meets_each_combination_and_limit) {
    const char *family = "type: profile-family, family: IPE, area: 20 cm2";
    assert_close(
        factor_of(simple_span("type: profile, name: IPE300", "{type: limit, loads: full}")),
        147.665 / (31.5 * 4.5), 1e-4);
    assert_close(
        number_at(solved(simple_span(family, "{type: design, combinations: [full, lift]}")),
                  "a.sections.shape.plastic_moment"),
        38 * 4.5, 1e-6);

    kevalas *stiff = solved(simple_span(
        family,
        "{type: design, loads: [g, q], displacement_limits: {probe: sag, max: 5 mm, under: q}}"));
    assert_close(number_at(stiff, "a.sections.shape.inertia"),
                 5 * 12 * pow(6, 4) / (384 * 2e8 * 0.005), 1e-4);

    kevalas *slender = solved(simple_span(format("%s, buckling_length: 20", family), "design"));
    assert_close(1e4 * number_at(slender, "a.sections.shape.area"),
                 pow(pow(2000 / 120.0, 2) / 0.7885, 1 / 1.3210), 1e-6);

    /* 141.75 kNm needs 603 cm3, and IPE270 has 484. */
    kevalas *real = solved(simple_span(family, "{type: design, loads: full, catalog: true}"));
    assert_string_equal(text_at(real, "a.sections.shape.profile"), "IPE300");
    assert_close(number_at(real, "a.mass"), 6 * 53.812e-4 * 7.85, 1e-4);
    assert_close(number_at(real, "a.collapse_factor"), 147.665 / 141.75, 1e-4);
    assert_rejected(simple_span(family, "{type: design, combinations: ful}"), "unknown load 'ful'");
    assert_rejected(example("portal", "design"), "minimize: moment-length");
}

/* For 9 m and 2 columns, Eurocode 3 leans a frame by 1/200 times 2/3 times the root of 3/4. */
TEST(the_sway_imperfection_follows_the_rule) {
    const char *model = replaced(replaced(example("portal", "linear"), "n2: [0, 4]", "n2: [0, 9]"),
                                 "supports:", "  sway: {direction: left}\nsupports:");
    kevalas *session = solved(model);
    assert_close(number_at(session, "a.nodes.x.4"), -9 * sqrt(0.75) / 300, 1e-12);
    assert_rejected(replaced(model, "units: {length: m, force: kN}\n", ""), "height in metres");
    assert_rejected(replaced(model, "    n5: [8, 0]", "    n5: [8, 0]\n    n6: [2, 4]"),
                    "split that member there");
}

RUN_TESTS(cmocka_unit_test(the_three_storeys_form_their_hinges_in_order),
          cmocka_unit_test(the_three_storeys_have_their_other_figures),
          cmocka_unit_test(each_variant_of_the_design_gives_its_moments),
          cmocka_unit_test(a_tie_in_the_moments_is_broken_by_the_volume),
          cmocka_unit_test(the_portal_has_its_other_figures),
          cmocka_unit_test(a_hinge_turns_unloads_and_yields_the_other_way),
          cmocka_unit_test(a_hinge_moves_along_a_span),
          cmocka_unit_test(a_strut_without_hinges_ends_at_its_buckling_load),
          cmocka_unit_test(a_truss_with_all_its_joints_released_yields_in_tension),
          cmocka_unit_test(a_design_meets_each_combination_and_limit),
          cmocka_unit_test(the_sway_imperfection_follows_the_rule))
