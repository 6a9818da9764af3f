#include "support/support.h"

TEST(the_solvers_agree_on_branches_and_loops) {
    const char *cases[][2] = {{"configs/vessels/branched-vessel.yaml", "plastic.probes.neck"},
                              {"configs/published/pressurised-torus.yaml", "service.probes.rise"}};
    for (size_t i = 0; i < 2; i++) {
        const char *model = project_file(cases[i][0]);
        assert_close(number_at(solved(format("%ssolver: band\n", model)), "%s", cases[i][1]),
                     number_at(solved(model), "%s", cases[i][1]), 1e-8);
    }
}

TEST(the_nearest_choice_of_solver_wins_unless_one_is_forced) {
    const char *model = replaced(project_file("configs/vessels/branched-vessel.yaml"),
                                 "type: linear", "type: linear, solver: mumps");
    kevalas *run = solved(format("%ssolver: band\n", model));
    assert_string_equal(text_at(run, "elastic.mesh.solver"), "mumps");
    assert_string_equal(text_at(run, "plastic.mesh.solver"), "band");
    assert_int_equal(kevalas_set_solver(run, "band"), KEVALAS_OK);
    assert_int_equal(kevalas_run(run), KEVALAS_OK);
    assert_string_equal(text_at(run, "elastic.mesh.solver"), "band");
}

RUN_TESTS(cmocka_unit_test(the_solvers_agree_on_branches_and_loops),
          cmocka_unit_test(the_nearest_choice_of_solver_wins_unless_one_is_forced))
