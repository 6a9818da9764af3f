/* Beams against closed forms and the benchmarks in docs/verification.md. */
#include "support/models.h"

#include <stdlib.h>

#define STEEL "{type: flow-plasticity, E: 2e8, yield_stress: 235e3, density: 7.85, expansion: 1e-5}"
#define IPE300 "type: profile, name: IPE300"
#define TIP "{x: end.ux, y: end.uy, turn: end.rot}"

static const double ipe_moment = 235e3 * 628.36e-6;
static const double ipe_bending = 2e8 * 8356.1e-8;

static const char *large(const char *element, double factor) {
    return format(
        "{type: nonlinear, large_displacements: true, element: %s, until: {load_factor: %.17g}}",
        element, factor);
}

static const char *cantilever(const char *load, const char *member, const char *analysis) {
    return bar_model((bar){.end = {1, 0},
                           .member = member,
                           .supports = "{start: clamped}",
                           .loads = format("{p: {at: end, %s}}", load),
                           .probes = TIP,
                           .analysis = analysis});
}

TEST(a_cantilever_follows_the_elastica) {
    static const double rows[][4] = {{1, 0.056433, 0.301721, 0.461352},
                                     {2, 0.160642, 0.493457, 0.781750},
                                     {5, 0.387628, 0.713792, 1.215368},
                                     {10, 0.554996, 0.810609, 1.430286}};
    for (size_t i = 0; i < 4; i++) {
        kevalas *session =
            solved(cantilever("force: [0, 1]", "", large("beam-corotational", rows[i][0])));
        assert_near(number_at(session, "a.probes.x"), -rows[i][1], 1e-4);
        assert_near(number_at(session, "a.probes.y"), rows[i][2], 1e-4);
        assert_near(number_at(session, "a.probes.turn"), rows[i][3], 1e-4);
    }
}

TEST(a_moment_rolls_a_cantilever_through_more_than_a_full_turn) {
    kevalas *session =
        solved(cantilever("moment: 1", ", elements: 24", large("beam-corotational", 3 * PI)));
    assert_close(number_at(session, "a.probes.turn"), 3 * PI, 1e-6);
    assert_near(number_at(session, "a.probes.x"), -1, 1e-4);
    assert_near(number_at(session, "a.probes.y"), 2 / (3 * PI), 1e-4);
}

TEST(the_moderate_beam_warns_where_it_fails) {
    const char *model = replaced(
        cantilever("force: [0, 1]", ", elements: 64", large("beam-moderate", 1)), "1e6", "1e4");
    kevalas *session = solved(model);
    assert_contains(kevalas_messages(session), "as far as the element 'beam-moderate' holds for");
    assert_near(number_at(session, "a.probes.y"), 0.326, 1e-3);
    assert_string_equal(
        kevalas_messages(solved(cantilever("force: [0, 1]", "", large("beam-moderate", 0.1)))), "");
}

static double column(const char *supports, const char *member, const char *load) {
    return number_at(solved(bar_model((bar){.end = {0, 1},
                                            .member = member,
                                            .supports = supports,
                                            .loads = load,
                                            .analysis = "buckling"})),
                     "a.load_factor");
}

TEST(one_member_gives_eulers_loads) {
    const char *thrust = "{p: {at: end, force: [0, -1]}}";
    const char *pinned = "{start: pinned, end: [ux]}";
    assert_close(column(pinned, "", thrust), 9.869604, 2e-4);
    assert_close(column("{start: clamped}", "", thrust), 2.467401, 2e-4);
    assert_close(column("{start: clamped, end: [ux]}", "", thrust), 20.19073, 2e-4);
    assert_close(column("{start: clamped, end: [ux, rot]}", ", release: [from, to]", thrust),
                 9.869604, 2e-4);
    assert_close(column("{start: clamped}", "", "{p: {at: bar, force: [0, -1]}}"), 7.83735, 2e-4);
    assert_close(column(pinned, ", elements: 1", thrust), 12, 1e-7);
    assert_close(column(pinned, ", elements: 2", thrust), 9.943847, 1e-6);
    assert_close(column(pinned, ", elements: 4", thrust), 9.874659, 1e-6);
}

TEST(imperfections_grow_under_a_thrust) {
    const char *analysis = "{type: nonlinear, large_displacements: true, until: {load_factor: 5}";
    const bar strut = {.end = {0, 1},
                       .supports = "{start: pinned, end: [ux]}",
                       .loads = "{p: {at: end, force: [0, -1]}}",
                       .probes = "{m: {at: bar, quantity: moment, take: max}, n: {at: bar, "
                                 "quantity: moment, take: min}}",
                       .analysis = format("%s}", analysis)};
    bar bowed = strut;
    bar modal = strut;
    bowed.member = ", bow: 0.001";
    modal.analysis = format("%s, imperfection: {amplitude: 0.001}}", analysis);
    const double moment = 5 * 0.001 / (1 - 5 / (PI * PI));
    assert_close(number_at(solved(bar_model(bowed)), "a.probes.m"), moment, 5e-3);
    kevalas *session = solved(bar_model(modal));
    assert_close(number_at(session, "a.probes.m") - number_at(session, "a.probes.n"), moment, 5e-3);
    modal.analysis =
        "{type: nonlinear, large_displacements: true, bifurcation: true, until: {load_factor: 12}}";
    assert_close(number_at(solved(bar_model(modal)), "a.bifurcation.load_factor"), PI * PI, 2e-4);
}

TEST(williams_toggle_snaps_through) {
    kevalas *session = solved(
        "kevalas: 1\n"
        "materials: {metal: {type: elastic, E: 1}}\n"
        "sections: {s: {type: beam, material: metal, area: 1.885e6, inertia: 9270}}\n"
        "geometry:\n"
        "  type: frame\n"
        "  points: {a: [0, 0], b: [12.943, 0.386], c: [25.886, 0]}\n"
        "  members: {left: {from: a, to: b, section: s}, right: {from: b, to: c, section: s}}\n"
        "supports: {a: clamped, c: clamped}\n"
        "loads: {p: {at: b, force: [0, -1]}}\n"
        "probes: {sag: b.uy}\n"
        "analyses: {a: {type: nonlinear, large_displacements: true, until: {probe: sag, value: "
        "-0.6}}}\n");
    assert_close(number_at(session, "a.limit_points.0.load_factor"), 33.8612, 1e-3);
    assert_close(number_at(session, "a.limit_points.0.probes.sag"), -0.23205, 2e-3);
    assert_close(number_at(session, "a.limit_points.1.load_factor"), 31.2626, 1e-3);
}

static kevalas *girder(const char *section, const char *supports, const char *loads,
                       const char *analysis) {
    return solved(bar_model(
        (bar){.material = STEEL,
              .section = section,
              .end = {6, 0},
              .supports = supports,
              .loads = loads,
              .probes = "{m: {at: start, quantity: moment}, v: {at: start, quantity: shear_force}, "
                        "n: {at: start, quantity: axial_force}, "
                        "peak: {at: bar, quantity: moment, take: max}, sag: {at: bar, quantity: "
                        "uy, take: min}, use: {at: start, quantity: utilisation}}",
              .analysis = analysis}));
}

TEST(forces_along_a_member_have_their_signs) {
    const char *loads[] = {"{q: {at: bar, force: [0, -10]}}", "{q: {at: bar, pressure: 10 kN/m}}",
                           "{q: {at: all, gravity: [0, -10/(7.85*53.812e-4)]}}"};
    for (size_t i = 0; i < 3; i++) {
        kevalas *session = girder(IPE300, "{start: clamped, end: [uy]}", loads[i], "linear");
        assert_close(number_at(session, "a.probes.m"), -45, 1e-5);
        assert_close(number_at(session, "a.probes.v"), 37.5, 1e-5);
        assert_close(number_at(session, "a.probes.peak"), 9 * 360 / 128.0, 1e-5);
        assert_close(number_at(session, "a.reactions.end.uy"), 22.5, 1e-5);
        assert_close(number_at(session, "a.probes.use"), 45 / ipe_moment, 1e-5);
    }
}

TEST(settlements_springs_and_temperatures_act) {
    const char *both = "{start: clamped, end: clamped}";
    kevalas *session = girder(IPE300, both, "{s: {at: end, displacement: {uy: -0.01}}}", "linear");
    assert_close(number_at(session, "a.probes.m"), -6 * ipe_bending * 0.01 / 36, 1e-5);
    session = girder(IPE300, both, "{t: {at: bar, temperature: {inner: 10, outer: 30}}}", "linear");
    assert_close(number_at(session, "a.probes.n"), -2e8 * 53.812e-4 * 2e-4, 1e-5);
    assert_close(number_at(session, "a.probes.m"), -ipe_bending * 2e-4 / 0.3, 1e-5);
    session = girder(
        IPE300, format("{start: pinned, end: [uy]}\nsprings: {start: {rot: %g}}", ipe_bending / 2),
        "{q: {at: bar, force: [0, -10]}}", "linear");
    assert_close(number_at(session, "a.probes.m"), -22.5, 1e-5);
}

/* Both reach (6 + 4 sqrt 2) M0/L^2, and keep the same moment when they are unloaded from near it.
 */
TEST(fibres_and_hinges_carry_the_plastic_load_step_by_step) {
    const char *sections[] = {
        IPE300, "type: beam, area: 53.812e-4, inertia: 8356.1e-8, plastic_moment: 147.665"};
    const char *load = "{q: {at: bar, force: [0, -1]}}";
    const char *propped = "{start: clamped, end: [uy]}";
    for (size_t i = 0; i < 2; i++) {
        kevalas *session = girder(sections[i], propped, load, "nonlinear");
        assert_close(number_at(session, "a.load_factor"), (6 + 4 * sqrt(2)) * ipe_moment / 36,
                     2e-3);
        assert_close(number_at(session, "a.first_yield.load_factor"),
                     8 * (i == 0 ? 235e3 * 8356.1e-8 / 0.15 : ipe_moment) / 36, 1e-4);
        session = girder(sections[i], propped, load,
                         "{type: nonlinear, until: [{load_factor: 44}, {load_factor: 0}]}");
        assert_close(number_at(session, "a.probes.m"), 44 * 4.5 - ipe_moment, 2e-3);
    }
    kevalas *stressed = girder(IPE300 ", residual_stress: 0.3", "{start: clamped, end: [uy]}",
                               "{p: {at: end, force: [-1, 0]}}", "nonlinear");
    assert_close(number_at(stressed, "a.first_yield.load_factor"), 0.7 * 235e3 * 53.812e-4, 1e-4);
    assert_close(number_at(stressed, "a.load_factor"), 235e3 * 53.812e-4, 1e-4);
}

static const char *with_section(const char *material, const char *section, const char *analysis) {
    return bar_model((bar){.material = material,
                           .section = section,
                           .end = {1, 0},
                           .supports = "{start: clamped}",
                           .loads = "{p: {at: end, moment: 1}, n: {at: end, force: [1, 0]}}",
                           .probes = TIP,
                           .analysis = analysis});
}

TEST(profiles_have_their_catalogue_properties) {
    static const struct {
        const char *name;
        double area;
        double inertia;
        double modulus;
    } rows[] = {{"IPE300", 53.81, 8356, 628.4},
                {"hea 340", 133.47, 27690, 1850},
                {"HEB-300", 149.08, 25170, 1869},
                {"HEAA200", 44.13, 2944, 347.1}};
    for (size_t i = 0; i < 4; i++) {
        const char *section = format("type: profile, name: %s", rows[i].name);
        kevalas *session = solved(with_section(STEEL, section, "linear"));
        assert_close(1e4 / (2e8 * number_at(session, "a.probes.x")), rows[i].area, 3e-4);
        assert_close(1e8 / (2e8 * number_at(session, "a.probes.turn")), rows[i].inertia, 3e-4);
        session = solved(with_section(STEEL, section, "{type: limit, loads: p}"));
        assert_close(1e6 * number_at(session, "a.load_factor") / 235e3, rows[i].modulus, 3e-4);
    }
}

static const char *from_table(const char *table) {
    const char *path = format("%s/tests/fixtures/tables/%s.csv", getenv("KEVALAS_SOURCE"), table);
    return with_section(STEEL, format("type: profile, name: PG400, table: '%s'", path), "linear");
}

TEST(a_table_of_ones_own_is_read_or_refused_by_line) {
    const double area = 2 * 0.2 * 0.02 + 0.36 * 0.01;
    assert_close(1 / (2e8 * number_at(solved(from_table("welded")), "a.probes.x")), area, 1e-9);
    assert_rejected(from_table("decimal-comma"), "decimal-comma.csv:2:");
    assert_rejected(from_table("decimal-comma"), "could mark decimals or thousands");
}

/* Table 2 of Liepa and Karkauskas. */
TEST(the_power_laws_give_the_papers_moments) {
    static const struct {
        const char *family;
        double area;
        double moment;
    } rows[] = {{"HEB", 54.30, 83.34},   {"IPE", 53.80, 145.93}, {"HEAA", 36.50, 59.41},
                {"HEB", 98.44, 221.98},  {"IPE", 76.04, 258.93}, {"HEAA", 52.81, 109.19},
                {"HEB", 101.03, 231.68}, {"IPE", 81.07, 287.94}, {"HEAA", 35.30, 56.25}};
    for (size_t i = 0; i < 9; i++) {
        const char *section =
            format("type: profile-family, family: %s, area: %g cm2", rows[i].family, rows[i].area);
        assert_near(number_at(solved(with_section(STEEL, section, "{type: limit, loads: p}")),
                              "a.load_factor"),
                    rows[i].moment, 0.035);
    }
}

TEST(plastic_data_is_used_or_refused) {
    const char *plain = "type: beam, area: 1, inertia: 1";
    assert_rejected(with_section(STEEL, plain, "nonlinear"), "has no plastic moment");
    assert_rejected(with_section(NULL, IPE300, "hinges"), "a material that yields");
    assert_rejected(with_section(NULL, format("%s, buckling_length: 3", plain), "linear"),
                    "never yields");
    assert_rejected(with_section(NULL, IPE300 ", residual_stress: 0.3", "linear"),
                    "needs a material that yields");
    assert_rejected(with_section(STEEL, "type: profile, name: IPE310", "linear"),
                    "unknown profile 'IPE310'");
    assert_rejected(with_section(STEEL, IPE300, "{type: hinges, yield: ilyushin}"),
                    "linear conditions");
    assert_contains(kevalas_messages(solved(with_section(
                        replaced(STEEL, "density", "hardening: 2e6, density"), IPE300, "hinges"))),
                    "hardening");
}

RUN_TESTS(cmocka_unit_test(a_cantilever_follows_the_elastica),
          cmocka_unit_test(a_moment_rolls_a_cantilever_through_more_than_a_full_turn),
          cmocka_unit_test(the_moderate_beam_warns_where_it_fails),
          cmocka_unit_test(one_member_gives_eulers_loads),
          cmocka_unit_test(imperfections_grow_under_a_thrust),
          cmocka_unit_test(williams_toggle_snaps_through),
          cmocka_unit_test(forces_along_a_member_have_their_signs),
          cmocka_unit_test(settlements_springs_and_temperatures_act),
          cmocka_unit_test(fibres_and_hinges_carry_the_plastic_load_step_by_step),
          cmocka_unit_test(profiles_have_their_catalogue_properties),
          cmocka_unit_test(a_table_of_ones_own_is_read_or_refused_by_line),
          cmocka_unit_test(the_power_laws_give_the_papers_moments),
          cmocka_unit_test(plastic_data_is_used_or_refused))
