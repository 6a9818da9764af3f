#include "support/models.h"

/* A plate under an edge moment of fy t^2/4, turned until it is fully plastic. */
static const char *bent(const char *section) {
    return shell_model((shell){.material = PLASTIC_STEEL,
                               .thickness = 1,
                               .section = section,
                               .start = {50, 0},
                               .segment = ", elements: 1",
                               .supports = "{start: [uz]}",
                               .loads = "{m: {at: start, moment: 250/4}}",
                               .analysis = "nonlinear"});
}

TEST(each_rule_carries_its_share_of_the_plastic_moment) {
    assert_close(number_at(solved(bent("")), "a.max_load_factor"), 1, 1e-5);
    assert_close(number_at(solved(bent(", points: 5, rule: halves")), "a.max_load_factor"), 1,
                 1e-5);
    assert_close(number_at(solved(bent(", points: 2")), "a.max_load_factor"), 2 / sqrt(3), 1e-5);
    assert_close(number_at(solved(bent(", points: 5")), "a.max_load_factor"), 0.945, 1e-3);
    assert_close(number_at(solved(bent(", points: 15")), "a.max_load_factor"), 0.993, 1e-3);
}

TEST(first_yield_is_at_the_face_whatever_the_rule) {
    assert_close(number_at(solved(bent(", points: 2")), "a.first_yield.load_factor"), 2.0 / 3,
                 1e-4);
}

TEST(halves_need_an_odd_number_of_points) {
    assert_rejected(bent(", points: 6, rule: halves"), "needs an odd number of points");
}

RUN_TESTS(cmocka_unit_test(each_rule_carries_its_share_of_the_plastic_moment),
          cmocka_unit_test(first_yield_is_at_the_face_whatever_the_rule),
          cmocka_unit_test(halves_need_an_odd_number_of_points))
