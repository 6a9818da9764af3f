/* Limit and shakedown loads with the yield plugins of materials. */
#include "support/grids.h"
#include "support/models.h"

#define HILL "{type: hill, r22: 1.3, r33: 0.9, r12: 1.1}"
#define DRUCKER_PRAGER "{type: drucker-prager, compression_ratio: 2}"

static const double r22 = 1.3;
static const double r33 = 0.9;
static const double compression_ratio = 2;

/* R = 100, t = 2 and fy = 250, so a load factor is the hoop or the axial stress over fy. */
#define HOOP "{at: wall, pressure: 5}"
#define CLOSED "[" HOOP ", {at: end, force: [0, 250]}]"

static shell tube(const char *load, const char *analysis) {
    return (shell){.material = "{type: flow-plasticity, E: 2e7, nu: 0.3, yield_stress: 250, "
                               "expansion: 1e-5}",
                   .thickness = 2,
                   .start = {100, 0},
                   .end = {100, 50},
                   .supports = "{start: [uz, rot], end: [rot]}",
                   .loads = format("{p: %s}", load),
                   .analysis = analysis};
}

/* Its plastic moment is 1. */
static shell clamped_plate(const char *material_yield, const char *analysis) {
    return (shell){.material = format("{type: flow-plasticity, E: 2e7, nu: 0.3, "
                                      "yield_stress: 2500, yield: %s}",
                                      material_yield),
                   .thickness = 0.04,
                   .start = {1, 0},
                   .supports = "{start: clamped}",
                   .analysis = analysis};
}

static const char *limit_with(const char *yield) {
    return format("{type: limit, yield: %s}", yield);
}

static void assert_tube_collapses(const char *yield, const char *load, double exact) {
    kevalas *run = solved(shell_model(tube(load, limit_with(yield))));
    assert_true(number_at(run, "a.lower_bound") <= exact * (1 + 1e-9));
    assert_true(number_at(run, "a.upper_bound") >= exact * (1 - 1e-9));
    assert_true(number_at(run, "a.gap") <= 1e-4);
}

/* Hill's form is s1^2 + (1/r33^2 - 1 - 1/r22^2) s1 s2 + s2^2/r22^2. */
TEST(hill_tubes_burst_at_their_closed_forms) {
    assert_tube_collapses(HILL, HOOP, r22);
    assert_tube_collapses(HILL, CLOSED, 1 / sqrt((1 / (r22 * r22) + 1 / (r33 * r33)) / 2 - 0.25));
}

/* The equivalent stress is ((m + 1) sqrt(3 J2) + (m - 1) I1)/(2 m). */
TEST(a_drucker_prager_tube_is_stronger_in_compression) {
    const double m = compression_ratio;
    assert_tube_collapses(DRUCKER_PRAGER, "{at: end, force: [0, 500]}", 1);
    assert_tube_collapses(DRUCKER_PRAGER, "{at: end, force: [0, -500]}", m);
    assert_tube_collapses(DRUCKER_PRAGER, "{at: wall, pressure: -5}", m);
    assert_tube_collapses(DRUCKER_PRAGER, CLOSED, 2 * m / ((m + 1) * sqrt(0.75) + (m - 1) * 1.5));
}

TEST(von_mises_is_the_layered_surface) {
    kevalas *derived = solved(shell_model(clamped_plate("von-mises", limit_with("von-mises"))));
    kevalas *layered = solved(shell_model(clamped_plate("von-mises", limit_with("layered"))));
    assert_close(number_at(derived, "a.lower_bound"), number_at(layered, "a.lower_bound"), 1e-12);
    assert_close(number_at(derived, "a.upper_bound"), number_at(layered, "a.upper_bound"), 1e-12);
}

/* The two analyses share the layers, but neither elements nor methods. A displacement element is
 * a little too strong at the clamp's hinge. */
TEST(the_bounds_hold_the_end_of_the_path) {
    const char *yields[] = {HILL, DRUCKER_PRAGER};
    for (size_t i = 0; i < 2; i++) {
        kevalas *bounds = solved(shell_model(clamped_plate("von-mises", limit_with(yields[i]))));
        shell plate = clamped_plate(yields[i], "{type: nonlinear, element: ring-hermite}");
        const double collapse = number_at(solved(shell_model(plate)), "a.max_load_factor");
        assert_true(number_at(bounds, "a.gap") <= 1e-3);
        assert_true(collapse >= number_at(bounds, "a.lower_bound"));
        assert_true(collapse <= number_at(bounds, "a.upper_bound") * (1 + 1e-3));
    }
}

/* A gradient gives both stresses of a face the size E alpha dT/(2 (1 - nu)), here fy. The faces
 * alternate once that spans the strengths in equal biaxial tension and compression, t + c. The
 * residual stresses have no resultant, so the wall ratchets once the cycle's mean tension through
 * the wall, a quarter of that on the face, reaches t. */
TEST(a_thermal_cycle_shakes_down_within_the_surface) {
    const double m = compression_ratio;
    const char *yields[] = {HILL, DRUCKER_PRAGER};
    const double tensions[] = {r33, 2 * m / (3 * m - 1)};
    const double spans[] = {2 * r33, tensions[1] + 2 * m / (3 - m)};
    for (size_t i = 0; i < 2; i++) {
        kevalas *run = solved(shell_model(
            tube("{at: wall, temperature: {inner: 0.875, outer: -0.875}}",
                 format("{type: shakedown, yield: %s, ranges: {p: [0, 1]}}", yields[i]))));
        assert_close(number_at(run, "a.load_factor"), fmin(spans[i], 4 * tensions[i]), 1e-4);
        assert_close(number_at(run, "a.face_alternating_factor"), spans[i], 1e-6);
    }
}

static const char *tube_of(const char *yield, const char *load, const char *analysis) {
    return replaced(shell_model(tube(load, analysis)), "yield_stress: 250",
                    format("yield_stress: 250, yield: %s", yield));
}

TEST(a_materials_surface_is_the_analysis_own) {
    const char *analyses[] = {"limit", limit_with("layered"), limit_with(HILL)};
    for (size_t i = 0; i < 3; i++) {
        kevalas *run = solved(tube_of(HILL, HOOP, analyses[i]));
        assert_close(number_at(run, "a.lower_bound"), r22, 1e-4);
        assert_close(number_at(run, "a.upper_bound"), r22, 1e-4);
        assert_string_equal(text_at(run, "a.yield"), "hill");
    }
    kevalas *run = solved(tube_of(DRUCKER_PRAGER, "{at: wall, pressure: -5}", "shakedown"));
    assert_close(number_at(run, "a.load_factor"), compression_ratio, 1e-4);
}

TEST(a_materials_surface_is_never_ignored) {
    const char *others[] = {"ilyushin", "von-mises", "{type: hill, r22: 1.2}",
                            "{type: layered, points: 21}"};
    for (size_t i = 0; i < 4; i++) {
        assert_rejected(tube_of(HILL, HOOP, limit_with(others[i])),
                        "this is not the surface of the material 'metal'");
    }
    const char *model = replaced(tube_of(DRUCKER_PRAGER, HOOP, "limit"), "materials: {",
                                 "materials: {plain: " PLASTIC_STEEL ", ");
    model = replaced(model, "sections: {",
                     "sections: {lid: {type: wall, material: plain, thickness: 2}, hoop: {type: "
                     "stiffener, material: plain, rectangles: {width: 1, height: 1}}, ");
    assert_rejected(replaced(replaced(model, "points: {", "points: {top: [100, 60], "),
                             "segments: {", "segments: {lid: {from: end, to: top, section: lid}, "),
                    "different yield surfaces");
    assert_rejected(
        replaced(model, "  segments:", "  rings: {rib: {at: end, section: hoop}}\n  segments:"),
        "would give the ring 'rib' 2 times its yield stress in compression");
}

TEST(surfaces_without_bounds_are_refused) {
    assert_rejected(
        shell_model(tube(HOOP, limit_with("{type: drucker-prager, compression_ratio: 3}"))),
        "open in plane stress");
    assert_rejected(shell_model(tube(HOOP, limit_with("{type: oblique-quadric, shear: in-plane}"))),
                    "couples shear with the normal stresses");
    assert_tube_collapses("{type: oblique-quadric, shear: transverse}", CLOSED, 2 / sqrt(3));
}

static void flat(double u, double v, double position[3]) {
    position[0] = u;
    position[1] = v;
    position[2] = 0;
}

TEST(a_mesh_is_told_what_these_analyses_take) {
    const char *analyses[] = {"limit", "shakedown", "{type: limit, yield: layered}"};
    for (size_t i = 0; i < 3; i++) {
        assert_rejected(grid_model((grid){.map = flat, .nodes = 4, .counts = {2, 2}}, PLASTIC_STEEL,
                                   0.01,
                                   format("supports: {u0: clamped}\n"
                                          "loads: {p: {at: skin, pressure: 1}}\n"
                                          "analyses: {a: %s}\n",
                                          analyses[i])),
                        "take only meridians and frames");
    }
}

RUN_TESTS(cmocka_unit_test(hill_tubes_burst_at_their_closed_forms),
          cmocka_unit_test(a_drucker_prager_tube_is_stronger_in_compression),
          cmocka_unit_test(von_mises_is_the_layered_surface),
          cmocka_unit_test(the_bounds_hold_the_end_of_the_path),
          cmocka_unit_test(a_thermal_cycle_shakes_down_within_the_surface),
          cmocka_unit_test(a_materials_surface_is_the_analysis_own),
          cmocka_unit_test(a_materials_surface_is_never_ignored),
          cmocka_unit_test(surfaces_without_bounds_are_refused),
          cmocka_unit_test(a_mesh_is_told_what_these_analyses_take))
