/* Beams and ties, whose mechanisms are stable in second order, and a frame that snaps through. */
#include "support/models.h"

#define SECOND_ORDER "large_displacements: true"

/* A span of 6 with a plastic moment of 100 and EI = 2e4, under 10 per length unless it says. */
static const char *beam(bar with) {
    with.material = "{type: elastic, E: 2e8}";
    with.section = "type: beam, area: 0.01, inertia: 1e-4, plastic_moment: 100";
    with.end[0] = 6;
    with.loads = with.loads ? with.loads : "{q: {at: bar, force: [0, -10]}}";
    return bar_model(with);
}

static const char simple[] = "{start: pinned, end: [uy]}";
static const char propped[] = "{start: clamped, end: [uy]}";

TEST(second_order_ends_at_the_first_mechanism) {
    const char *supports[] = {simple, "{start: clamped}", "{start: clamped, end: clamped}"};
    const double shares[] = {8, 2, 16};
    for (size_t i = 0; i < 3; i++) {
        kevalas *run = solved(
            beam((bar){.supports = supports[i], .analysis = "{type: hinges, " SECOND_ORDER "}"}));
        assert_close(number_at(run, "a.load_factor"), shares[i] * 100 / 360, 0.005);
        assert_string_equal(text_at(run, "a.ends_by"), "mechanism");
        assert_int_equal(count_at(run, "a.hinges"), i == 2 ? 3 : 1);
    }
}

TEST(constant_loads_do_not_hang_either) {
    failed(beam((bar){.supports = "{start: clamped, end: clamped}",
                      .loads = "{q: {at: bar, force: [0, -1]}, own: {at: bar, force: [0, -50]}}",
                      .analysis = "{type: hinges, constant: own, " SECOND_ORDER "}"}),
           "carries only 0.8889 times them");
}

/* q L^2/8 is 117, which an IPE270 (114) misses and an IPE300 (148) carries. */
TEST(no_design_counts_on_a_cable) {
    const char *model =
        bar_model((bar){.material = "{type: flow-plasticity, E: 210 GPa, yield_stress: 235 MPa}",
                        .section = "type: profile, name: IPE500",
                        .end = {6, 0},
                        .supports = "{start: pinned, end: pinned}",
                        .loads = "{q: {at: bar, force: [0, -26]}}",
                        .analysis = "{type: design, catalog: true, " SECOND_ORDER "}"});
    assert_string_equal(text_at(solved(model), "a.sections.shape.profile"), "IPE300");
}

TEST(peaks_inside_a_span_are_found) {
    kevalas *run = solved(beam((bar){.supports = propped,
                                     .analysis = "plastic-state",
                                     .probes = "{m: {at: bar, quantity: moment, take: max}, sag: "
                                               "{at: bar, quantity: uy, take: min}}"}));
    assert_close(number_at(run, "a.probes.m"), 9 * 360.0 / 128, 1e-9);
    assert_close(number_at(run, "a.probes.sag"), -10 * pow(6, 4) / (184.6 * 2e4), 0.003);
    run = solved(beam((bar){.supports = simple, .analysis = "hinges"}));
    assert_close(number_at(run, "a.path.largest_displacement.1"), 5 * 100 * 36 / (48 * 2e4), 1e-6);
}

TEST(limits_do_not_depend_on_the_elements) {
    const char *analyses[] = {"limit", "shakedown"};
    for (size_t i = 0; i < 2; i++) {
        kevalas *run = solved(
            beam((bar){.member = ", elements: 1", .supports = simple, .analysis = analyses[i]}));
        assert_close(number_at(run, "a.load_factor"), 800.0 / 360, 1e-4);
    }
}

TEST(a_settlement_makes_a_hinge_and_no_collapse) {
    bar settled = {.supports = propped,
                   .loads = "{s: {at: end, displacement: {uy: -0.2}}}",
                   .analysis = "hinges"};
    failed(beam(settled), "cannot cause collapse");
    settled.analysis = "plastic-state";
    assert_close(fabs(number_at(solved(beam(settled)), "a.reactions.start.rot")), 100, 1e-6);
}

TEST(what_would_overrate_a_frame_earns_a_warning) {
    const char *second = "{type: hinges, " SECOND_ORDER "}";
    const char *strut = beam((bar){.member = ", elements: 1",
                                   .supports = simple,
                                   .loads = "{p: {at: end, force: [-1, 0]}}",
                                   .analysis = second});
    assert_contains(kevalas_messages(solved(strut)), "too long to show it buckling");
    const char *pressed =
        beam((bar){.supports = simple, .loads = "{p: {at: bar, pressure: 1}}", .analysis = second});
    assert_contains(kevalas_messages(solved(pressed)), "this pressure keeps its direction");
    const char *unlimited = beam((bar){
        .supports = simple,
        .probes = "{d: {at: bar, quantity: uy, take: max}}",
        .analysis =
            "{type: design, minimize: moment-length, displacement_limits: {probe: d, max: 1 mm}}"});
    assert_contains(kevalas_messages(solved(unlimited)), "its limit has no effect");
}

TEST(a_spring_may_be_per_radian) {
    const char *model =
        beam((bar){.supports = "{start: pinned}\nsprings: {start: {rot: 9000 kNm/rad}}",
                   .probes = "{turn: start.rot}",
                   .analysis = "linear"});
    assert_close(number_at(solved(model), "a.probes.turn"), -180.0 / 9000, 1e-9);
}

static const char *frame(const char *points, const char *members, const char *supports,
                         const char *analysis) {
    return format(
        "kevalas: 1\nmaterials: {m: {type: flow-plasticity, E: 2e8, yield_stress: 25e4}}\n"
        "sections: {stout: {type: beam, material: m, area: 1, inertia: 1e-4, plastic_moment: "
        "100},\n"
        "           rod: {type: beam, material: m, area: 3e-4, inertia: 7e-9, plastic_moment: "
        "0.4},\n"
        "           rafter: {type: beam, material: m, area: 3e-3, inertia: 2e-4, plastic_moment: "
        "100}}\n"
        "geometry: {type: frame, points: {%s}, members: {%s}}\nsupports: {%s}\n"
        "loads: {p: {at: b, force: [0, -1]}}\nanalyses: {a: %s}\n",
        points, members, supports, analysis);
}

/* The rod adds its yield force of 75 to the beam's 4 M0/L. */
TEST(a_tie_yields_without_turning) {
    const char *analyses[] = {"hinges", "{type: hinges, " SECOND_ORDER "}",
                              "{type: nonlinear, " SECOND_ORDER "}"};
    for (size_t i = 0; i < 3; i++) {
        kevalas *run = solved(frame(
            "a: [0, 0], b: [4, 0], c: [8, 0], t: [4, 3]",
            "l: {from: a, to: b, section: stout}, r: {from: b, to: c, section: stout}, tie: {from: "
            "t, to: b, section: rod, release: [from, to]}",
            "a: pinned, c: [uy], t: pinned",
            i < 2 ? analyses[i] : replaced(analyses[i], "}", ", until: {load_factor: 124}}")));
        assert_close(number_at(run, "a.load_factor"), i < 2 ? 125 : 124, i == 0 ? 1e-6 : 1e-3);
        assert_int_equal(count_at(run, "a.warnings"), 0);
    }
}

/* Two shallow bars snap at 2 E A (h/L)^3/(3 sqrt 3). */
TEST(a_snap_is_not_stepped_over) {
    kevalas *run = solved(frame(
        "a: [-6, 0], b: [0, 0.2], c: [6, 0]",
        "l: {from: a, to: b, section: rafter, release: to}, r: {from: b, to: c, section: rafter}",
        "a: pinned, c: pinned", "{type: hinges, " SECOND_ORDER "}"));
    assert_close(number_at(run, "a.load_factor"), 2 * 6e5 * pow(0.2 / 6, 3) / sqrt(27), 2e-3);
    assert_string_equal(text_at(run, "a.ends_by"), "instability");
}

RUN_TESTS(cmocka_unit_test(a_tie_yields_without_turning),
          cmocka_unit_test(a_snap_is_not_stepped_over),
          cmocka_unit_test(second_order_ends_at_the_first_mechanism),
          cmocka_unit_test(constant_loads_do_not_hang_either),
          cmocka_unit_test(no_design_counts_on_a_cable),
          cmocka_unit_test(peaks_inside_a_span_are_found),
          cmocka_unit_test(limits_do_not_depend_on_the_elements),
          cmocka_unit_test(a_settlement_makes_a_hinge_and_no_collapse),
          cmocka_unit_test(what_would_overrate_a_frame_earns_a_warning),
          cmocka_unit_test(a_spring_may_be_per_radian))
