#include "support/models.h"

/* The probe u is 0.05 mm. */
static const char *expecting(const char *expectation) {
    const char *tube = shell_model((shell){.thickness = 1,
                                           .start = {100, 0},
                                           .end = {100, 50},
                                           .supports = "{start: [uz]}",
                                           .probes = "{u: end.ur}"});
    return format("%sunits: {length: mm, force: N}\nexpect: {%s}\n", tube, expectation);
}

TEST(every_form_can_be_met) {
    const char *met[] = {"a.probes.u: {value: 0.0501, rtol: 0.01}",
                         "a.probes.u: {value: 51 um, atol: 2 um}",
                         "a.probes.u: {min: 0.04, max: 0.06}",
                         "a.probes.u: {max: 1}",
                         "a.nodes.r.0: {value: 100}",
                         "a.mesh.solver: {value: mumps}"};
    for (size_t i = 0; i < sizeof met / sizeof *met; i++) {
        const char *summary = NULL;
        assert_int_equal(kevalas_get_summary(solved(expecting(met[i])), &summary), KEVALAS_OK);
        assert_contains(summary, "Expectations: 1 of 1 met");
        assert_contains(summary, "0.05 mm\n");
    }
}

TEST(a_miss_fails_the_run_and_keeps_the_results) {
    const char *missed[][2] = {
        {"a.probes.u: {value: 0.051, rtol: 0.01}", "it is 0.05, outside 0.05049 to 0.05151"},
        {"a.probes.u: {min: 0.06}", "outside 0.06 to inf"},
        {"a.probes.u: {max: 1 MPa}", "wrong dimension"},
        {"a.probs.u: {min: 0}", "did you mean 'probes'?"},
        {"a.nodes.r.999: {min: 0}", "there is no item '999'"},
        {"a.probes: {min: 0}", "not one value"},
        {"a.mesh.solver: {value: band}", "it is 'mumps'"}};
    for (size_t i = 0; i < sizeof missed / sizeof *missed; i++) {
        assert_close(number_at(failed(expecting(missed[i][0]), missed[i][1]), "a.probes.u"), 0.05,
                     1e-9);
    }
}

TEST(a_malformed_one_is_refused_before_solving) {
    assert_rejected(expecting("b.probes.u: {min: 0}"), "unknown analysis 'b'");
    assert_rejected(expecting("a.probes.u: {rtol: 0.1}"), "expected {value, rtol}");
    assert_rejected(expecting("a.probes.u: {value: 1, min: 0}"), "expected {value, rtol}");
}

RUN_TESTS(cmocka_unit_test(every_form_can_be_met),
          cmocka_unit_test(a_miss_fails_the_run_and_keeps_the_results),
          cmocka_unit_test(a_malformed_one_is_refused_before_solving))
