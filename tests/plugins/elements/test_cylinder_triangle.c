/* Nakas's triangle, against the figures in docs/verification.md and the harmonic element. */
#include "support/models.h"

static const char *test_three(void) {
    return without_expectations(project_file("configs/buckling/triangle-critical.yaml"));
}

static double critical(const char *model) {
    return number_at(solved(model), "critical.load_factor");
}

TEST(each_end_condition_and_pressure_gives_its_load) {
    const char *diaphragm = replaced(test_three(), "bottom: [w]", "bottom: [v, w, g2]");
    assert_close(critical(diaphragm), 88.239, 1e-4);
    const char *fine =
        replaced(replaced(diaphragm, "around: 8", "around: 24"), "elements: 8", "elements: 24");
    assert_close(critical(fine), 87.834, 1e-3);
    assert_close(critical(replaced(fine, ", follower: false", "")), 78.952, 1e-3);
}

static const char *wound(const char *file, const char *geometry) {
    const char *model = without_expectations(project_file(file));
    return format("%.*sgeometry: %s\nloads: {outside: {at: all, pressure: -1, follower: false}}\n",
                  (int)(strstr(model, "geometry:") - model), model, geometry);
}

TEST(a_coarse_mesh_locks_by_the_known_amounts) {
    static const double excess[] = {0.102, 0.0078, 0.00056};
    for (size_t i = 0; i < 3; i++) {
        const char *model = wound(
            "configs/buckling/winding-study.yaml",
            format("{type: cylinder, radius: 45, angle: 30, around: %d, zones: {half: {length: 50, "
                   "section: skin, elements: %d}}}",
                   8 << i, 8 << i));
        const double found = critical(format(
            "%ssupports: {all: [v, g2], top: [u, g1]}\nanalyses: {critical: {type: buckling, "
            "mode_supports: {bottom: [v, w, g2], top: [u, g1], left: [v, g2], right: [v, g2]}}}",
            replaced(model, "winding: 45", "winding: 90")));
        assert_close(found / 0.070128 - 1, excess[i], 0.03);
    }
}

TEST(the_meridian_gives_the_table_of_the_winding_study) {
    static const double angles[] = {0, 15, 30, 45, 60, 75, 88, 90};
    static const double waves[] = {11, 12, 10, 7, 6, 6, 6, 6};
    static const double pressures[2][8] = {
        {.013523, .016401, .024178, .036109, .051863, .065521, .070121, .070128},
        {.013413, .016286, .023929, .035381, .050534, .063885, .068364, .068371}};
    const char *model = without_expectations(project_file("configs/buckling/winding-study.yaml"));
    model = replaced(model, "{from: 0, to: 90, step: 1}", "[0, 15, 30, 45, 60, 75, 88, 90]");
    for (size_t follows = 0; follows < 2; follows++) {
        kevalas *session = solved(follows ? replaced(model, ", follower: false", "") : model);
        for (size_t i = 0; i < 8; i++) {
            assert_near(number_at(session, "study.rows.%zu.parameters.winding", i), angles[i], 0);
            assert_close(number_at(session, "study.rows.%zu.load_factor", i), pressures[follows][i],
                         1e-4);
            assert_near(number_at(session, "study.rows.%zu.modes.0.waves", i), waves[i], 0);
        }
    }
}

/* At one angle, and with the sectors round the critical one. */
static kevalas *part_of_study(const char *file, const char *angles, const char *one_angle) {
    return solved(replaced(replaced(project_file(file), angles, one_angle),
                           "{from: 1, to: 12, step: 1}", "[5, 6, 7]"));
}

TEST(the_thesis_studies_run_in_their_own_form) {
    part_of_study("configs/long/thesis-winding-study.yaml", "first_angle: 0", "first_angle: 90");
    kevalas *zones =
        part_of_study("configs/long/thesis-two-zones.yaml", "first_angle: 0, last_angle: 90",
                      "first_angle: 41, last_angle: 41");
    assert_true(number_at(zones, "study.value") < 0.07717);
}

/* A thick unbalanced tube under torque and thrust: its modes spiral, so they need the whole round.
 */
TEST(a_closed_cylinder_agrees_with_its_meridian) {
    const char *common =
        "kevalas: 1\n"
        "materials: {carbon: {type: ply, E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500}}\n"
        "sections: {skin: {type: laminate, material: carbon, plies: [{angle: 30, thickness: 0.5}, "
        "{angle: 75, thickness: 0.5}]}}\n"
        "supports: {bottom: clamped}\n"
        "analyses: {critical: {type: buckling, modes: 2, mode_supports: {bottom: clamped, top: "
        "clamped}}}\n";
    kevalas *meridian = solved(
        format("%sgeometry: {type: meridian, points: {bottom: [10, 0], top: [10, 15]}, segments: "
               "{tube: {from: bottom, to: top, section: skin}}}\n"
               "loads: {p: {at: top, force: [0, -1, 0.5]}}\nprobes: {turn: top.ut}\n",
               common));
    kevalas *triangles =
        solved(format("%sgeometry: {type: cylinder, radius: 10, around: 72, zones: {tube: {length: "
                      "15, section: skin, elements: 21}}}\n"
                      "loads: {p: {at: top, force: [-1, 0.5, 0]}}\nprobes: {turn: top-left.v}\n",
                      common));
    const double expected = number_at(meridian, "critical.load_factor");
    assert_close(number_at(triangles, "critical.modes.0.load_factor"), expected, 3e-3);
    assert_close(number_at(triangles, "critical.modes.1.load_factor"), expected, 3e-3);
    assert_close(number_at(triangles, "critical.probes.turn"),
                 number_at(meridian, "critical.probes.turn"), 5e-3);
}

static kevalas *standpipe(const char *load) {
    return solved(
        format("kevalas: 1\nmaterials: {steel: " ELASTIC_STEEL "}\n"
               "sections: {plate: {type: wall, thickness: 10, material: steel}}\n"
               "geometry: {type: cylinder, radius: 100, around: 16, zones: {tube: {length: 2000, "
               "section: plate, elements: 12}}}\n"
               "supports: {bottom: clamped}\nloads: {p: {at: tube, %s}}\nanalyses: {a: buckling}\n",
               load));
}

/* Greenhill: its liquid topples a pipe as the same weight on its wall would, and the factor goes
 * with the inverse cube of the level. Both are on one mesh, which is too stiff for either. */
TEST(a_liquid_topples_a_standpipe) {
    const double weighed = number_at(standpipe("force: [-5e-4, 0, 0]"), "a.load_factor");
    kevalas *filled = standpipe("liquid: {unit_weight: 1e-5, level: 1750}");
    assert_close(number_at(filled, "a.load_factor"), weighed * pow(2000.0 / 1750, 3), 0.02);
}

/* The reactions add up to the pressure on the sector's chord, which is 1. */
TEST(a_level_may_cut_the_cells) {
    const char *model =
        without_expectations(project_file("configs/buckling/triangle-critical.yaml"));
    kevalas *session = solved(format(
        "%.*ssupports: {all: clamped}\n"
        "loads: {p: {at: all, liquid: {unit_weight: 1, level: 0.3}}}\nanalyses: {a: linear}\n",
        (int)(strstr(model, "supports:") - model), model));
    assert_close(number_at(session, "a.total_reactions.all.w"), -0.3 * 0.3 / 2, 1e-6);
}

TEST(resultants_are_probed_at_a_corner) {
    const char *model =
        without_expectations(project_file("configs/buckling/triangle-pressure.yaml"));
    kevalas *session =
        solved(replaced(model, "{w: top-left.w}", "{n: {at: bottom-left, quantity: hoop_force}}"));
    assert_close(number_at(session, "static.probes.n"), 76.5, 1e-9);
    failed(replaced(replaced(model, "angle: 90", "angle: 360"), "all: [v, g2], top: [u, g1]",
                    "top: [u], top-left: [v]"),
           "is a mechanism");
}

RUN_TESTS(cmocka_unit_test(each_end_condition_and_pressure_gives_its_load),
          cmocka_unit_test(a_coarse_mesh_locks_by_the_known_amounts),
          cmocka_unit_test(the_meridian_gives_the_table_of_the_winding_study),
          cmocka_unit_test(the_thesis_studies_run_in_their_own_form),
          cmocka_unit_test(a_closed_cylinder_agrees_with_its_meridian),
          cmocka_unit_test(a_liquid_topples_a_standpipe),
          cmocka_unit_test(a_level_may_cut_the_cells),
          cmocka_unit_test(resultants_are_probed_at_a_corner))
