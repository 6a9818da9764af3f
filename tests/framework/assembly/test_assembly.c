/* Supports, springs, loads, reactions and mechanisms. Without Poisson's effect, a tube of radius
 * 100 and length 50 has an axial stiffness of 4000 and a radial one of 20. */
#include "support/models.h"

static const char *tube(const char *supports, const char *loads) {
    return shell_model((shell){.material = "{type: elastic, E: 2e5, nu: 0}",
                               .thickness = 1,
                               .start = {100, 0},
                               .end = {100, 50},
                               .supports = supports,
                               .loads = loads,
                               .probes = "{u: end.ur, w: end.uz, turn: end.rot}"});
}

TEST(a_ring_force_is_per_length_unless_it_is_a_total) {
    kevalas *run = solved(tube("{start: [uz]}", "{f: {at: end, force: [0, 8]}}"));
    assert_close(number_at(run, "a.probes.w"), 8.0 / 4000, 1e-10);
    assert_close(number_at(run, "a.reactions.start.uz"), -8, 1e-10);
    assert_close(number_at(run, "a.total_reactions.start.uz"), -8 * 200 * PI, 1e-10);
    assert_near(number_at(run, "a.equilibrium_error"), 0, 1e-10);
    run = solved(tube("{start: [uz]}", "{f: {at: end, force: [0, 8], total: true}}"));
    assert_close(number_at(run, "a.total_reactions.start.uz"), -8, 1e-10);
}

TEST(a_force_on_a_segment_is_per_area) {
    kevalas *run = solved(tube("{start: [uz]}", "{f: {at: wall, force: [2, 1]}}"));
    assert_close(number_at(run, "a.probes.u"), 2.0 / 20, 1e-10);
    assert_close(number_at(run, "a.probes.w"), 25.0 / 4000, 1e-10);
    run = solved(tube("{start: [uz]}", "{f: {at: wall, force: [0, 7], total: true}}"));
    assert_close(number_at(run, "a.total_reactions.start.uz"), -7, 1e-10);
}

TEST(springs_carry_their_share) {
    kevalas *run = solved(tube("{}\nsprings: {start: {uz: 1000}, wall: {ur: 30}}",
                               "{f: [{at: end, force: [0, 8]}, {at: wall, pressure: 1}]}"));
    assert_close(number_at(run, "a.probes.w"), 8.0 / 4000 + 8.0 / 1000, 1e-10);
    assert_close(number_at(run, "a.probes.u"), 1.0 / 50, 1e-10);
    assert_close(number_at(run, "a.reactions.start.uz"), -8, 1e-10);
    assert_close(number_at(run, "a.reactions.wall.ur"), -0.6, 1e-10);
    assert_near(number_at(run, "a.total_reactions.wall.ur"), 0, 0);
}

TEST(a_prescribed_displacement_has_its_reaction) {
    kevalas *run = solved(
        tube("{start: [uz], end: [uz]}", "{d: {at: end, displacement: {uz: 0.01, rot: 0}}}"));
    assert_close(number_at(run, "a.reactions.end.uz"), 40, 1e-10);
    run = solved(tube("{}", "{d: {at: start, displacement: {uz: 3}}}"));
    assert_close(number_at(run, "a.probes.w"), 3, 1e-10);
    assert_near(number_at(run, "a.equilibrium_error"), 0, 1e-6);
    run = solved(tube("{start: [uz]}", "{d: {at: end, displacement: {rot: 2 deg}}}"));
    assert_close(number_at(run, "a.probes.turn"), PI / 90, 1e-14);
}

TEST(a_support_on_a_segment_holds_all_of_it) {
    kevalas *run = solved(tube("{all: [ur, rot, ut], start: [uz]}", NULL));
    assert_close(number_at(run, "a.reactions.all.ur"), -1, 1e-10);
    assert_near(number_at(solved(tube("{all: clamped}", NULL)), "a.probes.u"), 0, 0);
}

TEST(an_analysis_takes_only_its_loads) {
    const char *model = tube(
        "{start: [uz]}",
        "{p: {at: wall, pressure: 1}, q: {at: wall, pressure: 2}, r: {at: wall, pressure: 4}}");
    assert_close(number_at(solved(model), "a.probes.u"), 7.0 / 20, 1e-10);
    assert_close(number_at(solved(replaced(model, "a: linear",
                                           "a: {type: linear, loads: [p], constant: [r]}")),
                           "a.probes.u"),
                 5.0 / 20, 1e-10);
}

TEST(what_cannot_act_is_refused) {
    assert_rejected(replaced(tube("{start: [uz]}", "{f: {at: end, force: [0, 0, 1]}}"), "a: linear",
                             "a: {type: linear, element: ring-hermite}"),
                    "there is no unknown 'ut'");
    assert_rejected(
        shell_model(
            (shell){.thickness = 1, .start = {50, 0}, .loads = "{f: {at: end, force: [1, 0]}}"}),
        "symmetry keeps ur at zero at 'end'");
}

static const char *dome(double size, double slenderness, const char *segment, const char *supports,
                        const char *solver) {
    return shell_model(
        (shell){.material = format("{type: elastic, E: %g, nu: 0.3}", 2e11 / (size * size)),
                .thickness = size / slenderness,
                .start = {size, 0},
                .end = {0, size},
                .segment = format(", shape: arc, center: [0, 0]%s", segment),
                .supports = supports,
                .analysis = format("{type: linear, solver: %s}", solver)});
}

TEST(a_mechanism_is_named_by_place_and_unknown) {
    const char *solvers[] = {"mumps", "band"};
    const char *meshes[] = {"", ", elements: 1", ", elements: 1000"};
    for (size_t i = 0; i < 24; i++) {
        const double size = i & 1U ? 1 : 1000;
        const double slenderness = i & 2U ? 10 : 1e4;
        const char *solver = solvers[i / 4 % 2];
        kevalas *run = failed(dome(size, slenderness, meshes[i / 8], "{start: [ur]}", solver),
                              "'start', 'end' are free to move in uz");
        double number = 0;
        assert_int_equal(kevalas_get_number(run, "analyses.a.equilibrium_error", &number),
                         KEVALAS_INVALID);
        solved(dome(size, slenderness, meshes[i / 8], "{start: [uz]}", solver));
    }
}

TEST(a_part_that_has_come_loose_is_the_one_named) {
    const char *model =
        replaced(tube("{start: [uz]}", NULL), "points: {", "points: {p: [50, 0], q: [50, 9], ");
    failed(replaced(model, "segments: {", "segments: {loose: {from: p, to: q, section: sheet}, "),
           "mechanism: 'p', 'q' are free to move in uz");
}

TEST(probes_tell_the_sides_of_a_junction_apart) {
    const char *model = project_file("configs/vessels/branched-vessel.yaml");
    assert_rejected(replaced(model, "in: cylinder, ", ""),
                    "cylinder, reducer, flare meet at 'junction'; choose one with 'in'");
    assert_rejected(replaced(model, "at: junction, in: cylinder", "at: rim, in: cylinder"),
                    "nothing there reaches 'rim'");
    kevalas *run = solved(replaced(
        model, "probes:", "probes:\n  least: {at: all, quantity: meridional_moment, take: min}"));
    assert_close(number_at(run, "elastic.probes.least"), -51.09, 0.02);
}

RUN_TESTS(cmocka_unit_test(a_ring_force_is_per_length_unless_it_is_a_total),
          cmocka_unit_test(a_force_on_a_segment_is_per_area),
          cmocka_unit_test(springs_carry_their_share),
          cmocka_unit_test(a_prescribed_displacement_has_its_reaction),
          cmocka_unit_test(a_support_on_a_segment_holds_all_of_it),
          cmocka_unit_test(an_analysis_takes_only_its_loads),
          cmocka_unit_test(what_cannot_act_is_refused),
          cmocka_unit_test(a_mechanism_is_named_by_place_and_unknown),
          cmocka_unit_test(a_part_that_has_come_loose_is_the_one_named),
          cmocka_unit_test(probes_tell_the_sides_of_a_junction_apart))
