#include "support/models.h"

static const double modulus = 2e5;
static const double poisson = 0.3;
static const double slendernesses[] = {5, 100, 10000};

static double bending_stiffness(double thickness) {
    return modulus * pow(thickness, 3) / (12 * (1 - poisson * poisson));
}

static double shear_stiffness(double thickness) {
    return 5.0 / 6 * modulus / (2 * (1 + poisson)) * thickness;
}

/* Mindlin's plate: p a^4/(64 D) + p a^2/(4 k G t), and an edge moment of p a^2/8. */
TEST(one_element_bends_a_plate_of_any_thickness) {
    for (size_t i = 0; i < 3; i++) {
        const double t = 1 / slendernesses[i];
        kevalas *run = solved(shell_model(
            (shell){.thickness = t,
                    .start = {1, 0},
                    .segment = ", elements: 1",
                    .supports = "{start: clamped}",
                    .probes = "{w: end.uz, m: {at: start, quantity: meridional_moment}}"}));
        assert_close(number_at(run, "a.probes.w"),
                     1 / (64 * bending_stiffness(t)) + 1 / (4 * shear_stiffness(t)), 1e-3);
        assert_close(number_at(run, "a.probes.m"), -0.125, 1e-3);
    }
}

/* A Timoshenko beam on an elastic bed k, held against rotation under a load Q at its end:
 * w = Q (1 + sqrt(k D)/S)/(sqrt(k) sqrt(2 sqrt(k D) + k D/S)) with S the shear stiffness. */
TEST(a_ring_load_on_a_tube_of_any_thickness) {
    for (size_t i = 0; i < 3; i++) {
        const double t = 1 / slendernesses[i];
        const double bed = modulus * t;
        const double root = sqrt(bed * bending_stiffness(t));
        const double shear = root / shear_stiffness(t);
        kevalas *run = solved(shell_model((shell){.thickness = t,
                                                  .start = {1, 0},
                                                  .end = {1, 10},
                                                  .supports = "{start: [uz, rot]}",
                                                  .loads = "{q: {at: start, force: [1, 0]}}",
                                                  .probes = "{w: start.ur}"}));
        assert_close(number_at(run, "a.probes.w"), (1 + shear) / sqrt(bed * root * (2 + shear)),
                     1e-4);
    }
}

TEST(a_sphere_stays_in_its_membrane_state) {
    for (size_t i = 0; i < 3; i++) {
        const double t = 1 / slendernesses[i];
        kevalas *run =
            solved(shell_model((shell){.thickness = t,
                                       .start = {1, 0},
                                       .end = {0, 1},
                                       .segment = ", shape: arc, center: [0, 0]",
                                       .supports = "{start: [uz]}",
                                       .probes = "{u: start.ur, w: end.uz, s: {at: wall, quantity: "
                                                 "mises_stress, face: outer, take: max}}"}));
        assert_close(number_at(run, "a.probes.u"), (1 - poisson) / (2 * modulus * t), 1e-3);
        assert_close(number_at(run, "a.probes.w"), (1 - poisson) / (2 * modulus * t), 1e-3);
        assert_close(number_at(run, "a.probes.s"), 1 / (2 * t), 1e-3);
    }
}

/* At a vast radius an arc is a curved beam that bends without stretching, the hardest test for
 * locking. Castigliano: a quarter circle's tip moves by pi P R^3/(4 D) along its load. */
TEST(a_thin_arc_bends_without_locking) {
    const char *orders[] = {"ring-shell", "{type: ring-shell, order: 6}"};
    for (size_t i = 0; i < 2; i++) {
        kevalas *run = solved(
            shell_model((shell){.material = "{type: elastic, E: 12, nu: 0}",
                                .thickness = 1e-4,
                                .start = {1e8 + 1, 0},
                                .end = {1e8, 1},
                                .segment = ", shape: arc, center: [1e8, 0], elements: 2",
                                .supports = "{start: clamped}",
                                .loads = "{p: {at: end, force: [0, 1e-12]}}",
                                .probes = "{w: end.uz}",
                                .analysis = format("{type: linear, element: %s}", orders[i])}));
        assert_close(number_at(run, "a.probes.w"), PI / 4, 1e-4);
    }
}

/* A moment 2 pi D/L rolls a strip into a full circle, and half of it into a half circle. */
TEST(a_strip_rolls_through_a_full_turn) {
    kevalas *run =
        solved(shell_model((shell){.material = "{type: elastic, E: 1.2e7, nu: 0}",
                                   .thickness = 0.01,
                                   .start = {1e6, 0},
                                   .end = {1e6, 1},
                                   .segment = ", elements: 4",
                                   .supports = "{start: clamped}",
                                   .loads = "{m: {at: end, moment: 2*pi}}",
                                   .probes = "{u: end.ur, w: end.uz, turn: end.rot}",
                                   .analysis = "{type: nonlinear, large_displacements: true, "
                                               "until: [{load_factor: 0.5}, {load_factor: 1}]}"}));
    assert_close(number_at(run, "a.stages.0.probes.u"), -2 / PI, 1e-4);
    assert_close(number_at(run, "a.probes.turn"), 2 * PI, 1e-4);
    assert_close(number_at(run, "a.probes.w"), -1, 1e-4);
    assert_near(number_at(run, "a.probes.u"), 0, 1e-4);
}

/* With a hoop stretch s, the wall takes E t ln(s)/R. A dead pressure p gives it p s; one that
 * follows gives p s^2 times the axial stretch s^-nu. The free end makes the tangent unsymmetric. */
TEST(pressure_follows_the_wall_unless_told_not_to) {
    const double stretch = 1.2;
    const double held = modulus * 0.01 * log(stretch);
    for (int follows = 0; follows < 2; follows++) {
        kevalas *run = solved(shell_model((shell){
            .thickness = 0.01,
            .start = {1, 0},
            .end = {1, 0.2},
            .supports = "{start: [uz]}",
            .loads =
                format("{p: {at: wall, pressure: 1, follower: %s}}", follows ? "true" : "false"),
            .probes = "{u: end.ur}",
            .analysis =
                "{type: nonlinear, large_displacements: true, until: {probe: u, value: 0.2}}"}));
        assert_close(number_at(run, "a.load_factor"),
                     held / pow(stretch, follows ? 2 - poisson : 1), 1e-5);
        assert_true(number_at(run, "a.factorizations") <= 4 * number_at(run, "a.steps"));
    }
}

/* At a true stress s, a plastic strain e and an elastic strain s (1 - nu)/E, a sphere has
 * p = 2 s t/R exp(-3 (e/2 + s (1 - nu)/E)). With linear hardening it bursts near s = 2 H/3. */
TEST(a_hardening_sphere_bursts_as_it_thins) {
    const char *elements[] = {"ring-shell", "ring-solid"};
    const double stress = 2 * 500.0 / 3;
    const double strain = (stress - 250) / 500 / 2 + stress * (1 - poisson) / modulus;
    for (size_t i = 0; i < 2; i++) {
        kevalas *run = solved(shell_model((shell){
            .material =
                "{type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, hardening: 500}",
            .thickness = 0.01,
            .start = {1, 0},
            .end = {0, 1},
            .segment = ", shape: arc, center: [0, 0], elements: 30",
            .supports = "{start: [uz, rot]}",
            .analysis =
                format("{type: nonlinear, element: %s, large_displacements: true}", elements[i])}));
        assert_close(number_at(run, "a.max_load_factor"), 0.02 * stress * exp(-3 * strain), 2e-3);
    }
}

TEST(an_element_without_large_displacements_says_which_have_them) {
    assert_rejected(cap_model((cap){.rise = 3, .analysis = ", element: ring-hermite"}),
                    "the analysis 'a' needs 'element.large-displacements', which the element "
                    "'ring-hermite' does not offer; it is offered by axial-bar, beam-corotational, "
                    "beam-moderate, beam-nonuniform, joint, ring-shell, ring-solid");
}

RUN_TESTS(cmocka_unit_test(one_element_bends_a_plate_of_any_thickness),
          cmocka_unit_test(a_ring_load_on_a_tube_of_any_thickness),
          cmocka_unit_test(a_sphere_stays_in_its_membrane_state),
          cmocka_unit_test(a_thin_arc_bends_without_locking),
          cmocka_unit_test(a_strip_rolls_through_a_full_turn),
          cmocka_unit_test(pressure_follows_the_wall_unless_told_not_to),
          cmocka_unit_test(a_hardening_sphere_bursts_as_it_thins),
          cmocka_unit_test(an_element_without_large_displacements_says_which_have_them))
