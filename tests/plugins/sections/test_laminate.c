/* Composite materials and laminates, in tubes whose forces are known. */
#include "support/models.h"

#define CARBON "{type: ply, E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500%s}"
#define STRENGTH ", strength: {Xt: 1500, Xc: 1200, Yt: 50, Yc: 200, S: 70}"
#define PHASES "fiber: {E: 4.2e6, nu: 0.21}, matrix: {E: 35000, nu: 0.33}"

static const double radius = 1000;
static const double length = 10;

/* A short tube of radius 1000, with results in its middle. */
static const char *tube(const char *material, const char *plies, const char *supports,
                        const char *loads, const char *analysis) {
    return format("kevalas: 1\n"
                  "materials: {stuff: %s, steel: " PLASTIC_STEEL "}\n"
                  "sections: {skin: {type: laminate, material: stuff, plies: %s}}\n"
                  "geometry:\n"
                  "  type: meridian\n"
                  "  points: {start: [%g, 0], end: [%g, %g]}\n"
                  "  segments: {wall: {from: start, to: end, section: skin}}\n"
                  "supports: %s\n"
                  "loads: {load: %s}\n"
                  "analyses: {a: %s}\n",
                  material, plies, radius, radius, length, supports, loads, analysis);
}

static double first(kevalas *session, const char *quantity) {
    return number_at(session, "a.stations.wall.%s.1", quantity);
}

static double at_end(kevalas *session, const char *unknown) {
    return number_at(session, "a.nodes.%s.%zu", unknown, count_at(session, "a.nodes.r") - 1);
}

/* A unit axial strain and a unit shear strain give Q11, Q12 and Q66 as the forces. */
static kevalas *strained(const char *keys) {
    return solved(tube(format("{type: fiber-composite, " PHASES ", %s}", keys), "[{thickness: 1}]",
                       "{wall: [ur, rot], start: [uz, ut]}",
                       "{at: end, displacement: {uz: 10, ut: 10}}", "linear"));
}

TEST(micromechanics_gives_the_published_ply) {
    const double e1 = 1701160;
    const double e2 = 78091.6;
    const double nu12 = 0.273511;
    const double restraint = 1 - nu12 * nu12 * e2 / e1;
    kevalas *session = strained("fraction: 0.4");
    assert_close(first(session, "meridional_force"), e1 / restraint, 1e-5);
    assert_close(first(session, "hoop_force"), nu12 * e2 / restraint, 1e-5);
    assert_close(first(session, "membrane_shear_force"), 30266.1, 1e-5);
}

TEST(each_rule_for_sharing_the_matrix_gives_its_stiffness) {
    static const struct {
        const char *rule;
        double q11;
        double q66;
    } rules[] = {{"proportional", 485526, 30266.1},
                 {"equal-matrix", 491141, 31917.9},
                 {"equal-volume", 499560, 35396.4},
                 {"all-packed", 513846, 46545.2},
                 {"first-packed", 513368, 41330.2}};
    for (size_t i = 0; i < 5; i++) {
        kevalas *session = strained(format(
            "directions: [{angle: 90, fraction: 0.3}, {angle: 0, fraction: 0.1}], sharing: %s",
            rules[i].rule));
        assert_close(first(session, "meridional_force"), rules[i].q11, 1e-5);
        assert_close(first(session, "membrane_shear_force"), rules[i].q66, 1e-5);
    }
}

static const char *pulled(const char *material, const char *plies, const char *analysis) {
    return tube(material, plies, "{start: [uz]}", "{at: end, force: [0, 1]}", analysis);
}

TEST(materials_that_cannot_exist_are_refused) {
    const char *plies = "[{thickness: 1}]";
    assert_rejected(pulled("{type: fiber-composite, " PHASES ", sharing: equal-volume, directions: "
                           "[{angle: 0, fraction: 0.4}, {angle: 90, fraction: 0.1}]}",
                           plies, "linear"),
                    "would fill 0.8 of their part");
    assert_rejected(pulled("{type: fiber-composite, " PHASES "}", plies, "linear"),
                    "either 'fraction' or 'directions'");
    assert_rejected(
        pulled("{type: ply, E1: 1, E2: 100, nu12: 0.3, G12: 1, G23: 1}", plies, "linear"),
        "nu12 below sqrt(E1/E2)");
    assert_rejected(pulled(format(CARBON, ""), "[{angle: 30, thickness: 1}]",
                           "{type: linear, element: ring-hermite}"),
                    "the element 'ring-hermite' cannot twist");
}

/* The off-axis compliances, as in Jones, Mechanics of Composite Materials, section 2.6. */
TEST(an_unbalanced_tube_twists_when_it_is_pulled) {
    const double c = cos(PI / 6);
    const double s = sin(PI / 6);
    const double s11 = 1 / 140000.0;
    const double s22 = 1 / 10000.0;
    const double mixed = -0.6 * s11 + 1 / 5000.0;
    const double axial = s11 * pow(c, 4) + mixed * c * c * s * s + s22 * pow(s, 4);
    const double shear = (2 * s11 - mixed) * s * pow(c, 3) - (2 * s22 - mixed) * c * pow(s, 3);
    const char *analyses[] = {
        "linear", "{type: nonlinear, large_displacements: true, until: {load_factor: 1}}"};
    for (size_t i = 0; i < 2; i++) {
        kevalas *session =
            solved(pulled(format(CARBON, ""), "[{angle: 30, thickness: 1}]", analyses[i]));
        assert_close(at_end(session, "uz"), length * axial, 1e-3);
        assert_close(at_end(session, "ut") - number_at(session, "a.nodes.ut.0"), length * shear,
                     1e-3);
        assert_close(first(session, "ply1_fiber_stress_outer"), c * c, 1e-3);
        assert_close(first(session, "ply1_transverse_stress_inner"), s * s, 1e-3);
        assert_close(first(session, "ply1_shear_stress_outer"), -c * s, 1e-3);
    }
}

/* B11 = -B22 = -16355.1 for this wall. */
TEST(an_unsymmetric_wall_takes_moments_from_a_stretch) {
    kevalas *session = solved(
        tube(format(CARBON, ""), "[{angle: 0, thickness: 0.5}, {angle: 90, thickness: 0.5}]",
             "{wall: [ur, rot], start: [uz]}", "{at: end, displacement: {uz: 10}}", "linear"));
    assert_close(first(session, "meridional_moment"), -16355.1, 1e-5);
}

TEST(the_first_ply_breaks_by_each_criterion) {
    const char *material = format(CARBON, STRENGTH);
    kevalas *session = solved(pulled(material, "[{angle: 45, thickness: 1}]", "linear"));
    const double f11 = 1 / (1500.0 * 1200);
    const double f22 = 1 / (50.0 * 200);
    const double a = (f11 + f22 - sqrt(f11 * f22) + 1 / 4900.0) / 4;
    const double b = (1 / 1500.0 - 1 / 1200.0 + 1 / 50.0 - 1 / 200.0) / 2;
    const double tsai_wu = (sqrt(b * b + 4 * a) - b) / (2 * a);
    assert_close(number_at(session, "a.first_ply_failure.tsai_wu"), tsai_wu, 1e-3);
    assert_close(number_at(session, "a.first_ply_failure.max_stress"), 100, 1e-3);
    assert_close(number_at(session, "a.first_ply_failure.load_factor"), tsai_wu, 1e-3);

    session = solved(pulled(material, "[{angle: 45, thickness: 1}]",
                            "{type: nonlinear, until: {load_factor: 200}}"));
    assert_close(number_at(session, "a.first_ply_failure.load_factor"), tsai_wu, 1e-3);
    assert_contains(text_at(session, "a.warnings.0"), "ply 1 of 'wall' breaks");

    session = solved(
        pulled(material, "[{thickness: 1}, {angle: 90, thickness: 1}, {thickness: 1}]", "linear"));
    assert_near(number_at(session, "a.first_ply_failure.ply"), 2, 0);
}

TEST(a_heated_ply_expands_freely_by_its_two_coefficients) {
    kevalas *session =
        solved(tube(format(CARBON, ", expansion: [1e-6, 3e-5]"), "[{angle: 90, thickness: 1}]",
                    "{start: [uz]}", "{at: wall, temperature: 100}", "linear"));
    assert_close(at_end(session, "ur"), radius * 1e-4, 1e-8);
    assert_close(at_end(session, "uz"), length * 3e-3, 1e-8);
}

/* Once the liner has yielded, the fibres take all further hoop force. */
TEST(a_metal_liner_yields_inside_its_wrap) {
    kevalas *session = solved(tube("{type: ply, E1: 140000, E2: 1e-3, nu12: 0, G12: 1, G23: 5000}",
                                   "[{material: steel, thickness: 2}, {angle: 90, thickness: 1}]",
                                   "{start: [uz], wall: [rot]}", "{at: wall, pressure: 1}",
                                   "{type: nonlinear, until: {load_factor: 1.2}}"));
    assert_close(at_end(session, "ur"), radius * (1200 - 2 * 250) / 140000, 1e-4);
    assert_close(number_at(session, "a.first_yield.load_factor"), 0.5 + 0.14 * 250 / 200, 1e-3);
}

RUN_TESTS(cmocka_unit_test(micromechanics_gives_the_published_ply),
          cmocka_unit_test(each_rule_for_sharing_the_matrix_gives_its_stiffness),
          cmocka_unit_test(materials_that_cannot_exist_are_refused),
          cmocka_unit_test(an_unbalanced_tube_twists_when_it_is_pulled),
          cmocka_unit_test(an_unsymmetric_wall_takes_moments_from_a_stretch),
          cmocka_unit_test(the_first_ply_breaks_by_each_criterion),
          cmocka_unit_test(a_heated_ply_expands_freely_by_its_two_coefficients),
          cmocka_unit_test(a_metal_liner_yields_inside_its_wrap))
