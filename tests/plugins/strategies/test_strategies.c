/* The cap's figures are from Marguerre's equations: see docs/verification.md. */
#include "support/models.h"

static const char *const iterating[] = {"newton", "newton-kantorovich"};

static const char *cap_with(const char *strategy, const char *until) {
    return cap_model(
        (cap){.rise = 3, .analysis = format(", strategy: %s, until: %s", strategy, until)});
}

static void assert_both_limit_points(kevalas *run) {
    assert_int_equal(count_at(run, "a.limit_points"), 2);
    assert_close(number_at(run, "a.limit_points.0.load_factor"), 24.864, 5e-3);
    assert_close(number_at(run, "a.limit_points.1.load_factor"), 14.975, 5e-3);
    assert_close(number_at(run, "a.limit_points.1.probes.sag"), -3.828, 1e-2);
}

TEST(every_strategy_gets_over_the_top_by_switching_control) {
    const char *strategies[] = {"newton", "newton-kantorovich", "{type: one-step, steps: 200}",
                                "{type: newton, control: displacement}", "arc-length"};
    for (size_t i = 0; i < 5; i++) {
        kevalas *run = solved(cap_with(strategies[i], "{load_factor: 30}"));
        assert_both_limit_points(run);
        assert_true(number_at(run, "a.load_factor") == 30);
        assert_true(number_at(run, "a.probes.sag") < -5);
    }
}

TEST(displacement_control_divides_the_way_equally) {
    for (size_t i = 0; i < 2; i++) {
        kevalas *run = solved(
            cap_with(format("{type: %s, steps: 20}", iterating[i]), "{probe: sag, value: -5}"));
        assert_both_limit_points(run);
        assert_close(number_at(run, "a.path.probes.sag.1"), -0.25, 1e-12);
        assert_close(number_at(run, "a.path.load_factor.1"), 12.388, 5e-3);
        assert_close(number_at(run, "a.path.load_factor.2"), 20.246, 5e-3);
        assert_close(number_at(run, "a.load_factor"), 22.349, 5e-3);
    }
}

TEST(load_control_stops_at_the_top_and_does_not_jump) {
    for (size_t i = 0; i < 2; i++) {
        kevalas *run =
            failed(cap_with(format("{type: %s, control: load}", iterating[i]), "{load_factor: 30}"),
                   "the load factor 30 was not reached; the last converged load factor is 24.8");
        assert_true(number_at(run, "a.probes.sag") > -1);
    }
}

static double sag_with(const char *strategy) {
    const char *analysis =
        format(", element: ring-solid, strategy: %s, until: {load_factor: 23.49}", strategy);
    return number_at(
        solved(cap_model((cap){.rise = 3, .segment = ", elements: 20", .analysis = analysis})),
        "a.probes.sag");
}

/* The errors are those of an independent implementation of the scheme, whose element agrees
 * with ours on this cap within half a percent. */
TEST(one_step_errs_less_with_more_steps) {
    const double errors[] = {-0.131, -0.061, -0.024, -0.008};
    const double converged = sag_with("newton");
    for (int i = 0; i < 4; i++) {
        assert_near(sag_with(format("{type: one-step, steps: %d}", 5 << i)) / converged - 1,
                    errors[i], 5e-3);
    }
}

TEST(a_step_that_fails_is_cut_and_leaves_no_trace) {
    const char *until = "{probe: sag, value: -3}";
    kevalas *cut = solved(cap_with("{type: newton, steps: 1, iterations: 3}", until));
    kevalas *smooth = solved(cap_with("{type: newton, steps: 50}", until));
    assert_true(number_at(cut, "a.steps") > 2);
    assert_close(number_at(cut, "a.load_factor"), number_at(smooth, "a.load_factor"), 1e-6);
    assert_close(number_at(cut, "a.load_factor"), 16.245, 5e-3);
}

/* A spring in series turns the cap's snap-through into a snap-back, at the same loads. */
TEST(arc_length_passes_a_snap_back) {
    const char *model = replaced(cap_with("arc-length", "{load_factor: 30}"), "{start: clamped}",
                                 "{start: [ur, rot]}\nsprings: {start: {uz: 0.1}}");
    kevalas *run = solved(model);
    assert_close(number_at(run, "a.limit_points.0.load_factor"), 24.864, 5e-3);
    assert_close(number_at(run, "a.limit_points.1.load_factor"), 14.975, 5e-3);
    assert_true(number_at(run, "a.limit_points.1.probes.sag") >
                number_at(run, "a.limit_points.0.probes.sag"));
}

TEST(the_path_does_not_depend_on_the_size_of_the_reference_load) {
    const char *model = cap_model((cap){.rise = 3, .yield_stress = 60});
    const double usual = number_at(solved(model), "a.max_load_factor");
    assert_close(
        number_at(solved(replaced(model, "pressure: ", "pressure: 1e9*")), "a.max_load_factor"),
        usual * 1e-9, 1e-6);
    assert_close(
        number_at(solved(replaced(model, "pressure: ", "pressure: 1e-9*")), "a.max_load_factor"),
        usual * 1e9, 1e-6);
}

RUN_TESTS(cmocka_unit_test(every_strategy_gets_over_the_top_by_switching_control),
          cmocka_unit_test(displacement_control_divides_the_way_equally),
          cmocka_unit_test(load_control_stops_at_the_top_and_does_not_jump),
          cmocka_unit_test(one_step_errs_less_with_more_steps),
          cmocka_unit_test(a_step_that_fails_is_cut_and_leaves_no_trace),
          cmocka_unit_test(arc_length_passes_a_snap_back),
          cmocka_unit_test(the_path_does_not_depend_on_the_size_of_the_reference_load))
