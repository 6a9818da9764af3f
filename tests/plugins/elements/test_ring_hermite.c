#include "support/models.h"

#define HERMITE "{type: linear, element: ring-hermite}"

static const double stiffness = 2e5 / (12 * 0.91);

/* Walking inwards, the normal points up, and so does the pressure. */
TEST(a_plate_has_kirchhoffs_solution_and_the_documented_signs) {
    shell plate = {.thickness = 1,
                   .start = {100, 0},
                   .supports = "{start: [uz]}",
                   .analysis = HERMITE,
                   .probes =
                       "{w: end.uz, turn: start.rot, m: {at: end, quantity: meridional_moment},"
                       " s: {at: end, quantity: hoop_stress, face: outer}, q: {at: start, "
                       "quantity: shear_force}}"};
    kevalas *run = solved(shell_model(plate));
    assert_close(number_at(run, "a.probes.w"), 5.3 / 1.3 * 1e8 / (64 * stiffness), 1e-4);
    assert_close(number_at(run, "a.probes.turn"), -1e6 / (8 * 1.3 * stiffness), 1e-4);
    assert_close(number_at(run, "a.probes.m"), 3.3e4 / 16, 1e-2);
    assert_close(number_at(run, "a.probes.s"), 6 * 3.3e4 / 16, 1e-2);
    assert_close(number_at(run, "a.probes.q"), 50, 1e-9);
    plate.supports = "{start: clamped}";
    plate.loads = "{f: {at: end, force: [0, 1]}}";
    assert_close(number_at(solved(shell_model(plate)), "a.probes.w"), 1e4 / (16 * PI * stiffness),
                 1e-3);
}

TEST(a_ring_load_on_a_long_tube) {
    const double decay = pow(2.73, 0.25) / 10;
    kevalas *run = solved(shell_model(
        (shell){.thickness = 1,
                .start = {100, 0},
                .end = {100, 5000},
                .supports = "{start: [uz, rot]}",
                .loads = "{f: {at: start, force: [0.5, 0]}}",
                .analysis = HERMITE,
                .probes = "{u: start.ur, m: {at: start, quantity: meridional_moment}}"}));
    assert_close(number_at(run, "a.probes.u"), 1 / (8 * pow(decay, 3) * stiffness), 1e-4);
    assert_close(number_at(run, "a.probes.m"), 1 / (4 * decay), 1e-4);
}

TEST(a_coarse_ellipsoidal_head_does_not_lock) {
    const char *model =
        replaced(project_file("configs/published/ellipsoidal-head.yaml"), "linear", HERMITE);
    assert_close(number_at(solved(model), "service.probes.rise"), 16.335, 5e-4);
    model = without_expectations(model);
    assert_close(
        number_at(solved(replaced(model, "shape:", "elements: 10, shape:")), "service.probes.rise"),
        16.335, 5e-3);
}

/* The figures of an independent implementation with 200 graded elements in each segment. */
TEST(the_branched_vessel_has_its_stresses_at_the_junction) {
    const char *parts[] = {"cylinder", "reducer", "flare"};
    const double moments[] = {-50.7, -24.6, -26.2};
    const double stresses[][4] = {
        {250, -257, 49, -148}, {170, -124, -22, -111}, {141, -172, -27, -131}};
    const char *names[] = {"meridional_stress_inner", "meridional_stress_outer",
                           "hoop_stress_inner", "hoop_stress_outer"};
    const char *model = replaced(project_file("configs/vessels/branched-vessel.yaml"),
                                 "load_factor: 2", "load_factor: 1");
    kevalas *run = solved(without_expectations(model));
    assert_close(number_at(run, "plastic.probes.bulge"), -0.08861, 5e-3);
    for (size_t part = 0; part < 3; part++) {
        const size_t station = part == 0 ? count_at(run, "plastic.stations.cylinder.r") - 1 : 0;
        assert_close(
            number_at(run, "plastic.stations.%s.meridional_moment.%zu", parts[part], station),
            moments[part], 0.01);
        for (size_t i = 0; i < 4; i++) {
            assert_near(
                number_at(run, "plastic.stations.%s.%s.%zu", parts[part], names[i], station),
                stresses[part][i], 8);
        }
    }
}

RUN_TESTS(cmocka_unit_test(a_plate_has_kirchhoffs_solution_and_the_documented_signs),
          cmocka_unit_test(a_ring_load_on_a_long_tube),
          cmocka_unit_test(a_coarse_ellipsoidal_head_does_not_lock),
          cmocka_unit_test(the_branched_vessel_has_its_stresses_at_the_junction))
