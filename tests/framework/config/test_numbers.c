/* Expressions, units and parameters. */
#include "support/models.h"

/* A model in millimetres and newtons whose parameter x is this expression. */
static const char *with_x(const char *expression) {
    const char *tube = shell_model(
        (shell){.thickness = 1, .start = {10, 0}, .end = {10, 1}, .supports = "{start: [uz]}"});
    return format("parameters:\n  a: 3\n  t: 2 cm\n  x: %s\nunits: {length: mm, force: N}\n%s",
                  expression, tube);
}

static double parameter(kevalas *run, const char *name) {
    double value = NAN;
    assert_int_equal(kevalas_get_number(run, format("parameters.%s", name), &value), KEVALAS_OK);
    return value;
}

TEST(expressions_have_their_values) {
    const struct {
        const char *text;
        double value;
    } cases[] = {
        {"-a^2", -9},
        {"2^3^2", 512},
        {"2^-1", 0.5},
        {"1 - 2 - 3", -4},
        {"12/3/2", 2},
        {"2*(a + 1)", 8},
        {"2.1E+05", 210000},
        {"'1e5'", 1e5},
        {".5", 0.5},
        {"sin(30)", 0.5},
        {"acos(0.5)", 60},
        {"cos(90)", 0},
        {"sin(0.5 rad)", sin(0.5)},
        {"atan2(t, t)", 45},
        {"max(a, 7)", 7},
        {"sqrt(t*t)", 20},
        {"pi", PI},
        {"210 GPa", 210000},
        {"54.3 cm2", 5430},
        {"0.25 in", 6.35},
        {"1/4 in", 6.35},
        {"t + 5 mm", 25},
        {"1 ksi", 6.894757293168361},
        {"2 kN*m", 2e6},
        {"2 kN/m^2", 2e-3},
        {"7850 kg/m3", 7.85e-9},
        {"9.81 m/s2", 9810},
        {"1e-5 /degF", 1.8e-5},
        {"2 %", 0.02},
        {"a m", 3000},
        {"40 /t", 2},
        {"1 3/8 in", 34.925},
        {"1-3/8 in", 34.925},
        {"-2-1/2 ft", -762},
        {"1-3/8", 0.625},
        {"1-1/3", 2.0 / 3},
        {"500 mmH2O", 4.903325e-3},
        {"10 inWC", 2.4908891e-3},
        {"1 mH\u2082O/m", 9.80665e-6},
        {"0.1 barg", 0.01},
        {"1000 psig", 6.894757293168361},
        {"1728 pcf", 6.894757293168361e-3 / 25.4},
        {"12 klf", 6.894757293168361 * 25.4},
        {"500 \u00B5m", 0.5},
        {"2*\u03C0", 2 * PI},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_close(parameter(solved(with_x(cases[i].text)), "x"), cases[i].value, 1e-14);
    }
}

TEST(bad_expressions_are_explained_at_their_place) {
    const char *cases[][2] = {
        {"1 +", "ends where a number should follow"},
        {"(1 + 2", "ends where ')' should follow"},
        {"1,5", "write decimals with a point"},
        {"5mm", "put a space before a unit"},
        {"2 a", "needs '*' before 'a'"},
        {"aa", "unknown parameter 'aa'; did you mean 'a'?"},
        {"x + 1", "a parameter may use only earlier ones"},
        {"sqr(4)", "did you mean 'sqrt'?"},
        {"5 MPas", "unknown unit 'MPas'; did you mean 'MPa'?"},
        {"t + 1 MPa", "mixes length with stress"},
        {"t mm", "has one already"},
        {"sin(t)", "cannot take a value of dimension length"},
        {"1/0", "divides by zero"},
        {"sqrt(-1)", "has no real value"},
        {"1e999", "is too large"},
        {"min(1, sqrt(-1))", "has no real value"},
        {"2 bara", "subtract the atmosphere"},
        {"500 mm H2O", "as one word"},
        {"1 500/1000", "without groups of digits"},
        {"0x10", "expected a number"},
        {"[1, 2]", "expected a number"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_rejected(with_x(cases[i][0]), "model.yaml:4:6: error: parameters.x: ");
        assert_rejected(with_x(cases[i][0]), cases[i][1]);
    }
}

TEST(units_need_a_system_and_the_right_dimension) {
    assert_rejected(replaced(with_x("1"), "units: {length: mm, force: N}", ""),
                    "the model needs `units");
    assert_rejected(replaced(with_x("1"), "force: N", "force: mm"), "'mm' is not a unit of force");
    assert_rejected(replaced(with_x("1"), "E: 2e5", "E: t"),
                    "this is length, but stress is needed");
    assert_rejected(replaced(with_x("1"), "at: wall, pressure: 1", "at: end, force: [0, 1 kN]"),
                    "this is force, but force/length is needed");
}

TEST(pi_in_a_sine_earns_a_warning) {
    assert_contains(kevalas_messages(solved(with_x("sin(pi/2)"))),
                    "model.yaml:4:6: warning: parameters.x: 'sin' takes degrees");
    assert_string_equal(kevalas_messages(solved(with_x("pi*sin(90)"))), "");
}

TEST(hyphens_of_drawings_earn_a_warning) {
    assert_contains(kevalas_messages(solved(with_x("1-3/8 in"))), "'1-3/8' is read as 1.375");
    assert_contains(kevalas_messages(solved(with_x("1-3/8"))), "'1-3/8' is read as 0.625");
    assert_contains(kevalas_messages(solved(with_x("5 ft-6 in"))), "subtracts the inches");
    const char *sound[] = {"1 3/8 in", "1 - 3/8", "1-1/3", "1-3/2", "1-1/2^2", "5 ft - 6 in"};
    for (size_t i = 0; i < sizeof sound / sizeof *sound; i++) {
        assert_string_equal(kevalas_messages(solved(with_x(sound[i]))), "");
    }
}

TEST(parameters_have_letters_of_any_alphabet) {
    const char *model = replaced(with_x("\u03BC*ilgis_\u0117\u00B2 + \u03C3\u2080"), "  a: 3\n",
                                 "  \u03BC: 2\n  u: 7\n  ilgis_\u0117: 3\n  \u03C3\u2080: 1\n");
    assert_close(parameter(solved(model), "x"), 19, 1e-14);
    assert_rejected(replaced(with_x("1"), "  a: 3", "  a\u20AC: 3"), "only letters, digits");
}

TEST(a_parameter_that_is_set_changes_those_after_it) {
    kevalas *run = loaded(with_x("2*t"));
    assert_int_equal(kevalas_set_parameter(run, "t", "1 in"), KEVALAS_OK);
    assert_int_equal(kevalas_run(run), KEVALAS_OK);
    assert_close(parameter(run, "x"), 50.8, 1e-14);
    assert_int_equal(kevalas_set_parameter(run, "tt", "1"), KEVALAS_INVALID);
    assert_contains(kevalas_messages(run), "no parameter 'tt'; did you mean 't'?");
    assert_int_equal(kevalas_set_parameter(run, "t", "1 +"), KEVALAS_OK);
    assert_int_equal(kevalas_check(run), KEVALAS_INVALID);
    assert_contains(kevalas_messages(run), "setting t=1 +: error:");
}

RUN_TESTS(cmocka_unit_test(expressions_have_their_values),
          cmocka_unit_test(bad_expressions_are_explained_at_their_place),
          cmocka_unit_test(units_need_a_system_and_the_right_dimension),
          cmocka_unit_test(pi_in_a_sine_earns_a_warning),
          cmocka_unit_test(hyphens_of_drawings_earn_a_warning),
          cmocka_unit_test(parameters_have_letters_of_any_alphabet),
          cmocka_unit_test(a_parameter_that_is_set_changes_those_after_it))
