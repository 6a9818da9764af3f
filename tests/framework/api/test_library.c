#include "support/support.h"

#include <pthread.h>

/* The hoop stress in the vessel's barrel is 100/t. */
static kevalas *vessel(void) {
    kevalas *session = loaded(project_file("configs/vessels/closed-vessel.yaml"));
    assert_int_equal(kevalas_select_analysis(session, "service"), KEVALAS_OK);
    return session;
}

TEST(a_session_runs_again_with_other_parameters) {
    kevalas *session = vessel();
    for (int thickness = 10; thickness <= 20; thickness += 5) {
        assert_int_equal(kevalas_set_number(session, "t", thickness), KEVALAS_OK);
        assert_int_equal(kevalas_run(session), KEVALAS_OK);
        assert_close(number_at(session, "service.probes.hoop"), 100.0 / thickness, 1e-4);
    }
    size_t count = 0;
    const char *key = NULL;
    assert_int_equal(kevalas_get_count(session, "analyses", &count), KEVALAS_OK);
    assert_int_equal(count, 1);
    assert_int_equal(kevalas_get_key(session, "analyses", 0, &key), KEVALAS_OK);
    assert_string_equal(key, "service");
    assert_int_equal(kevalas_get_key(session, "analyses", 1, &key), KEVALAS_INVALID);
}

TEST(calls_out_of_turn_are_explained) {
    kevalas *session = kevalas_open();
    double number = 0;
    assert_int_equal(kevalas_run(session), KEVALAS_INVALID);
    assert_contains(kevalas_messages(session), "no model has been loaded");
    assert_int_equal(kevalas_load_file(session, "nowhere.yaml"), KEVALAS_INVALID);
    assert_contains(kevalas_messages(session),
                    "nowhere.yaml: error: cannot read the file: No such file");
    assert_int_equal(kevalas_get_number(session, "kevalas", &number), KEVALAS_INVALID);
    assert_contains(kevalas_messages(session), "there are no results yet");
    assert_true(isnan(number));
    kevalas_close(session);

    session = vessel();
    assert_int_equal(kevalas_run(session), KEVALAS_OK);
    assert_int_equal(kevalas_get_number(session, "status", &number), KEVALAS_INVALID);
    assert_contains(kevalas_messages(session), "is a text, not a number");
}

static void *run_often(void *session) {
    for (int i = 0; i < 20; i++) {
        if (kevalas_run(session) != KEVALAS_OK) {
            return NULL;
        }
    }
    return session;
}

/* MUMPS itself would crash. */
TEST(sessions_run_side_by_side) {
    kevalas *first = vessel();
    kevalas *second = vessel();
    pthread_t thread;
    void *result = NULL;
    assert_int_equal(pthread_create(&thread, NULL, run_often, first), 0);
    assert_non_null(run_often(second));
    assert_int_equal(pthread_join(thread, &result), 0);
    assert_non_null(result);
    assert_true(number_at(first, "service.probes.rise") ==
                number_at(second, "service.probes.rise"));
}

RUN_TESTS(cmocka_unit_test(a_session_runs_again_with_other_parameters),
          cmocka_unit_test(calls_out_of_turn_are_explained),
          cmocka_unit_test(sessions_run_side_by_side))
