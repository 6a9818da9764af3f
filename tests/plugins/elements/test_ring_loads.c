/* Self-weight, liquids, tapers, temperature, stiffeners and imperfections, with every ring element,
 * against the closed forms of Timoshenko and Woinowsky-Krieger, Theory of Plates and Shells. */
#include "support/models.h"

#define STEEL                                                                                      \
    "{type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, density: 8e-9, expansion: 1e-5}"

enum { ELEMENTS = 3 };
static const char *const elements[ELEMENTS] = {"ring-shell", "ring-solid", "ring-hermite"};

/* The tube's decay constant: beta^4 = 3 (1 - nu^2)/(R t)^2. */
static double decay(void) {
    return pow(2.73, 0.25) / sqrt(1000);
}

static shell tube(size_t element, const char *supports, const char *loads, const char *probes) {
    return (shell){.material = STEEL,
                   .thickness = 1,
                   .start = {1000, 0},
                   .end = {1000, 2000},
                   .supports = supports,
                   .loads = loads,
                   .probes = probes,
                   .analysis = format("{type: linear, element: %s}", elements[element])};
}

/* A hemisphere of weight q per area has -q R and +q R at its base, and -q R/2 at its top. */
TEST(a_dome_carries_its_own_weight) {
    for (size_t i = 0; i < ELEMENTS; i++) {
        shell dome = tube(i, "{start: [uz]}", "{g: {at: all, gravity: [0, -1e4]}}",
                          "{base: {at: start, quantity: meridional_force}, hoop: {at: start, "
                          "quantity: hoop_force},"
                          " top: {at: end, quantity: hoop_force}}");
        dome.end[0] = 0;
        dome.end[1] = 1000;
        dome.segment = ", shape: arc, center: [0, 0]";
        kevalas *run = solved(shell_model(dome));
        assert_close(number_at(run, "a.total_reactions.start.uz"), 2 * PI * 1e6 * 8e-5, 1e-3);
        assert_close(number_at(run, "a.probes.base"), -0.08, 1e-3);
        assert_close(number_at(run, "a.probes.hoop"), 0.08, 0.02);
        assert_close(number_at(run, "a.probes.top"), -0.04, 0.02);
    }
}

/* The moment at the base of a tank filled to d is (1 - 1/(beta d)) gamma R d t/sqrt(12 (1 - nu^2)).
 */
TEST(a_partly_filled_tank_bends_at_its_base) {
    for (size_t i = 0; i < ELEMENTS; i++) {
        kevalas *run = solved(shell_model(tube(
            i, "{start: clamped}", "{water: {at: wall, liquid: {unit_weight: 1e-5, level: 1300}}}",
            "{m: {at: start, quantity: meridional_moment}, top: end.ur}")));
        assert_close(number_at(run, "a.probes.m"), -(1 - 1 / (decay() * 1300)) * 13 / sqrt(10.92),
                     2e-3);
        assert_near(number_at(run, "a.probes.top"), 0, 1e-6);
    }
}

TEST(a_bowl_carries_the_weight_of_its_liquid) {
    for (size_t i = 0; i < ELEMENTS; i++) {
        shell bowl = tube(i, "{end: [uz]}",
                          "{water: {at: wall, liquid: {unit_weight: 1e-5, level: -400}}}", NULL);
        memcpy(bowl.start, (double[]){0, -1000}, sizeof bowl.start);
        bowl.end[1] = 0;
        bowl.segment = ", shape: arc, center: [0, 0]";
        assert_close(number_at(solved(shell_model(bowl)), "a.total_reactions.end.uz"),
                     1e-5 * PI * 600 * 600 * (3000 - 600) / 3, 1e-3);
    }
}

/* Without Poisson's effect a tube that tapers from t1 to t2 lengthens by N L ln(t1/t2)/(E (t1 -
 * t2)). */
TEST(a_tapered_wall_stretches_with_its_thickness) {
    for (size_t i = 0; i < ELEMENTS; i++) {
        const char *model = shell_model(
            tube(i, "{start: [uz]}", "{pull: {at: end, force: [0, 1]}}",
                 "{w: end.uz, s: {at: start, quantity: meridional_stress, face: middle}}"));
        kevalas *run = solved(
            replaced(replaced(model, "thickness: 1", "thickness: [4, 1]"), "nu: 0.3", "nu: 0"));
        assert_close(number_at(run, "a.probes.w"), 2000 * log(4) / (2e5 * 3), 1e-3);
        assert_close(number_at(run, "a.probes.s"), 0.25, 1e-3);
    }
}

/* A gradient gives E alpha dT/(2 (1 - nu)) far from the ends. At a free end the hoop stress is
 * 1 - nu + sqrt((1 - nu^2)/3) times that. */
TEST(a_hot_tube_expands_and_a_gradient_stresses_it) {
    const double stress = 2 * 100 / (2 * 0.7);
    for (size_t i = 0; i < ELEMENTS; i++) {
        kevalas *run = solved(shell_model(
            tube(i, "{start: [uz, rot]}", "{heat: {at: all, temperature: {inner: 150, outer: 50}}}",
                 "{u: start.ur, far: {at: start, quantity: meridional_stress, face: outer},"
                 " free: {at: end, quantity: hoop_stress, face: outer}}")));
        assert_close(number_at(run, "a.probes.u"), 1, 1e-3);
        assert_close(number_at(run, "a.probes.far"), stress, 2e-3);
        assert_close(number_at(run, "a.probes.free"), stress * (0.7 + sqrt(0.91 / 3)), 5e-3);
    }
}

TEST(free_expansion_leaves_no_stress) {
    for (size_t i = 0; i < ELEMENTS; i++) {
        kevalas *run = solved(shell_model(
            tube(i, "{start: [uz]}", "{heat: {at: all, temperature: 100}}", "{w: end.uz}")));
        assert_close(number_at(run, "a.probes.w"), 2, 1e-8);
        assert_near(number_at(run, "a.equilibrium_error"), 0, 1e-9);
    }
}

/* Held at both ends, a tube yields when E alpha T reaches the yield stress, and is left in tension.
 */
TEST(heating_and_cooling_leave_a_residual_stress) {
    for (size_t i = 0; i < ELEMENTS; i++) {
        shell held =
            tube(i, "{start: [uz, rot], end: [uz, rot]}", "{heat: {at: all, temperature: 1}}",
                 "{s: {at: end, quantity: meridional_stress, face: middle}}");
        held.segment = ", elements: 2";
        held.analysis =
            format("{type: nonlinear, element: %s, until: [{load_factor: 200}, {load_factor: 0}]}",
                   elements[i]);
        kevalas *run = solved(shell_model(held));
        assert_close(number_at(run, "a.first_yield.load_factor"), 125, 1e-3);
        assert_close(number_at(run, "a.probes.s"), 400 - 250, 1e-3);
    }
}

static const char *with_ring(shell wall, const char *rectangle) {
    const char *model = replaced(
        shell_model(wall), "sections: {",
        format("sections: {bar: {type: stiffener, material: metal, rectangles: %s}, ", rectangle));
    return replaced(model,
                    "  segments:", "  rings: {hoop: {at: start, section: bar}}\n  segments:");
}

/* Half of a long tube with half of a ring of area A: the half tube is as stiff as a ring of area
 * t/beta. */
TEST(a_stiffener_holds_a_tube_in) {
    const double wall = 1 / decay();
    for (size_t i = 0; i < ELEMENTS; i++) {
        kevalas *run =
            solved(with_ring(tube(i, "{start: [uz, rot]}", "{p: {at: all, pressure: 0.1}}",
                                  "{u: start.ur, n: {at: start, quantity: ring_force}}"),
                             "{width: 5, height: 8}"));
        const double displacement = 0.1 * 1e6 / 2e5 * wall / (wall + 40);
        assert_close(number_at(run, "a.probes.u"), displacement, 2e-3);
        assert_close(number_at(run, "a.probes.n"), 2e5 * 40 * displacement / 1000, 2e-3);
    }
}

/* On a wall that is too thin to count, a ring turns by M R^2/(E I), yields fully under M R = fy b
 * h^2/4, and weighs what its volume does. */
TEST(a_stiffener_turns_yields_and_weighs) {
    shell ring = tube(0, "{start: [uz]}", "{m: {at: start, moment: 1}}", "{turn: start.rot}");
    ring.thickness = 1e-3;
    ring.end[1] = 1;
    const char *section = "{width: 10, height: 40}";
    assert_close(number_at(solved(with_ring(ring, section)), "a.probes.turn"),
                 1e6 / (2e5 * 10 * 64000 / 12), 1e-3);
    ring.analysis = "nonlinear";
    assert_close(number_at(solved(with_ring(ring, section)), "a.max_load_factor"),
                 250.0 * 10 * 1600 / 4 / 1000, 2e-3);
    ring.analysis = "linear";
    ring.loads = "{g: {at: hoop, gravity: [0, -1e4]}}";
    assert_close(number_at(solved(with_ring(ring, section)), "a.reactions.start.uz"), 400 * 8e-5,
                 1e-9);
}

/* Koiter: under an axial load P, an imperfection in the shape of the axisymmetric mode grows by
 * P/(Pc - P). The model is half of one half wave of it; without Poisson's effect the
 * supports do not disturb it. */
TEST(an_imperfection_grows_as_koiter_says) {
    const double half_wave = PI * sqrt(1000) / pow(12, 0.25);
    const char *shapes[] = {"{shape: sine, amplitude: 0.01, half_waves: 0.5}",
                            "{shape: table, amplitude: 0.01, values: [0, sin(15), sin(30), "
                            "sin(45), sin(60), sin(75), 1]}"};
    for (size_t i = 0; i < 2; i++) {
        kevalas *run = solved(shell_model((shell){
            .material = "{type: elastic, E: 2e5, nu: 0}",
            .thickness = 1,
            .start = {1000, 0},
            .end = {1000, half_wave / 2},
            .segment = format(", imperfection: %s", shapes[i]),
            .supports = "{start: pinned, end: [rot]}",
            .loads = "{p: {at: end, force: [0, -200/sqrt(3)]}}",
            .probes = "{u: end.ur}",
            .analysis =
                "{type: nonlinear, large_displacements: true, until: {load_factor: 0.5}}"}));
        assert_close(number_at(run, "a.probes.u"), 0.01, 5e-3);
    }
}

TEST(a_dent_has_its_place_depth_and_width) {
    shell dented = tube(0, "{start: [uz]}", NULL, NULL);
    dented.segment = ", imperfection: {shape: dent, amplitude: -2, position: 0.25, width: 200}";
    kevalas *run = solved(shell_model(dented));
    for (size_t i = 0; i < count_at(run, "a.stations.wall.r"); i++) {
        const double away = fabs(number_at(run, "a.stations.wall.z.%zu", i) - 500);
        assert_near(number_at(run, "a.stations.wall.r.%zu", i),
                    1000 - (away < 100 ? 1 + cos(PI * away / 100) : 0), 1e-9);
    }
}

TEST(what_a_load_needs_is_asked_for) {
    shell wall = tube(0, "{start: [uz]}", "{g: {at: all, gravity: [1, 0]}}", NULL);
    assert_rejected(shell_model(wall), "gravity must act along the axis");
    wall.material = ELASTIC_STEEL;
    wall.loads = "{g: {at: all, gravity: [0, -1]}}";
    assert_rejected(shell_model(wall), "the material of 'wall' has no 'density'");
    wall.loads = "{t: {at: all, temperature: 5}}";
    assert_rejected(shell_model(wall), "the material of 'wall' has no 'expansion'");
    wall.loads = "{p: {at: hoop, pressure: 1}}";
    assert_rejected(with_ring(wall, "{width: 1, height: 1}"), "'hoop' has no surface");
    wall.loads = NULL;
    wall.segment = ", imperfection: {shape: sine, amplitude: 1, width: 3}";
    assert_rejected(shell_model(wall), "the shape 'sine' needs 'half_waves'");
    assert_rejected(
        replaced(project_file("configs/vessels/closed-vessel.yaml"), "to: waist,",
                 "to: waist, imperfection: {shape: sine, amplitude: 1, half_waves: 0.5},"),
        "imperfections open a gap of 1 at 'waist'");
}

TEST(a_spread_load_on_everything_passes_the_rings_by) {
    kevalas *run =
        solved(with_ring(tube(0, "{start: [uz]}", "{f: {at: all, force: [0, -1e-3]}}", NULL),
                         "{width: 5, height: 8}"));
    assert_close(number_at(run, "a.reactions.start.uz"), 2, 1e-9);
}

RUN_TESTS(cmocka_unit_test(a_dome_carries_its_own_weight),
          cmocka_unit_test(a_partly_filled_tank_bends_at_its_base),
          cmocka_unit_test(a_bowl_carries_the_weight_of_its_liquid),
          cmocka_unit_test(a_tapered_wall_stretches_with_its_thickness),
          cmocka_unit_test(a_hot_tube_expands_and_a_gradient_stresses_it),
          cmocka_unit_test(free_expansion_leaves_no_stress),
          cmocka_unit_test(heating_and_cooling_leave_a_residual_stress),
          cmocka_unit_test(a_stiffener_holds_a_tube_in),
          cmocka_unit_test(a_stiffener_turns_yields_and_weighs),
          cmocka_unit_test(an_imperfection_grows_as_koiter_says),
          cmocka_unit_test(a_dent_has_its_place_depth_and_width),
          cmocka_unit_test(what_a_load_needs_is_asked_for),
          cmocka_unit_test(a_spread_load_on_everything_passes_the_rings_by))
