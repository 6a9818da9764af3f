/* `sweep` and `optimize`, on a tube whose hoop stress is p R/t. */
#include "support/models.h"

static const char *study(const char *analysis) {
    return format("kevalas: 1\n"
                  "parameters: {R: 100, t: 2, area: 2*pi*R*t, bowl: (R - 130)^2 + 900*(t - 3)^2}\n"
                  "materials: {metal: " ELASTIC_STEEL "}\n"
                  "sections: {sheet: {type: wall, material: metal, thickness: t}}\n"
                  "geometry:\n"
                  "  type: meridian\n"
                  "  points: {start: [R, 0], end: [R, 10]}\n"
                  "  segments: {wall: {from: start, to: end, section: sheet}}\n"
                  "supports: {start: [uz]}\n"
                  "loads: {p: {at: wall, pressure: 1}}\n"
                  "analyses: {a: %s}\n",
                  analysis);
}

TEST(rows_come_in_a_fixed_order_with_any_number_of_jobs) {
    for (size_t jobs = 1; jobs <= 3; jobs++) {
        kevalas *session = loaded(study("{type: sweep, vary: {R: [100, 200], t: {from: 1, to: 3, "
                                        "step: 1}}, run: linear, minimize: peak_stress.value}"));
        kevalas_set_jobs(session, jobs);
        assert_int_equal(kevalas_run(session), 0);
        for (size_t row = 0; row < 6; row++) {
            const double radius = row < 3 ? 100 : 200;
            assert_close(number_at(session, "a.rows.%zu.peak_stress.value", row),
                         radius / (double)(1 + row % 3), 1e-9);
        }
        assert_near(number_at(session, "a.best.R"), 100, 0);
        assert_near(number_at(session, "a.best.t"), 3, 0);
    }
}

TEST(a_failed_row_is_recorded_and_the_rest_go_on) {
    kevalas *session = solved(
        study("{type: sweep, vary: {t: [1, -1, 4]}, run: linear, maximize: peak_stress.value}"));
    assert_string_equal(text_at(session, "a.rows.1.status"), "failed");
    assert_near(number_at(session, "a.rows.1.parameters.t"), -1, 0);
    assert_close(number_at(session, "a.rows.2.peak_stress.value"), 25, 1e-9);
    assert_close(number_at(session, "a.value"), 100, 1e-9);
    assert_contains(text_at(session, "a.warnings.0"), "1 of 3 rows failed");
}

TEST(a_nested_sweep_follows_the_outer_row) {
    kevalas *session =
        solved(study("{type: sweep, vary: {R: [100, 400]}, minimize: value, run: {type: "
                     "sweep, vary: {t: [R/100, sqrt(R)]}, run: linear, minimize: "
                     "peak_stress.value}}"));
    assert_close(number_at(session, "a.rows.1.value"), 20, 1e-9);
    assert_close(number_at(session, "a.best.t"), 10, 1e-12);
}

TEST(studies_that_would_mislead_are_refused) {
    assert_rejected(study("{type: sweep, vary: {R: [1, 2], t: [R/100]}, run: linear}"),
                    "would not follow 'R'");
    assert_rejected(
        study("{type: sweep, vary: {t: [1]}, run: {type: sweep, vary: {t: [2]}, run: linear}}"),
        "varies 't' already");
    assert_rejected(study("{type: sweep, vary: {T: [1]}, run: linear}"), "unknown parameter 'T'");
    assert_rejected(study("{type: optimize, vary: {t: [3, 1]}, run: linear, minimize: x}"),
                    "first bound must be below");
    failed(study("{type: optimize, vary: {t: [1, 3]}, run: linear, minimize: peak_stres.value}"),
           "peak_stress");
}

TEST(optimize_finds_a_free_minimum_and_one_on_a_constraint) {
    kevalas *free = solved(study("{type: optimize, vary: {R: [50, 200], t: [1, 9]}, run: linear, "
                                 "minimize: parameters.bowl}"));
    assert_close(number_at(free, "a.best.R"), 130, 2e-3);
    assert_close(number_at(free, "a.best.t"), 3, 2e-3);

    const char *lightest =
        "{type: optimize, vary: {R: [120, 200], t: {from: -1, to: 9}}, run: linear, "
        "minimize: parameters.area, constraints: {peak_stress.value: {max: 48}}}";
    kevalas *bound = solved(study(lightest));
    assert_close(number_at(bound, "a.best.t"), 2.5, 1e-3);
    assert_true(number_at(bound, "a.results.peak_stress.value") <= 48);
    failed(study(replaced(lightest, "max: 48", "max: 10")),
           "misses that on 'peak_stress.value' by 33.3%");
}

RUN_TESTS(cmocka_unit_test(rows_come_in_a_fixed_order_with_any_number_of_jobs),
          cmocka_unit_test(a_failed_row_is_recorded_and_the_rest_go_on),
          cmocka_unit_test(a_nested_sweep_follows_the_outer_row),
          cmocka_unit_test(studies_that_would_mislead_are_refused),
          cmocka_unit_test(optimize_finds_a_free_minimum_and_one_on_a_constraint))
