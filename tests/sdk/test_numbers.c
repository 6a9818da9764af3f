/* Numbers in results.json are printed by the SDK's own routine, and must read back to the last bit.
 */
#include "support/support.h"

#include <kevalas/numeric.h>

#include <stdio.h>
#include <stdlib.h>

enum { COUNT = 20000 };

static const char *const frame =
    "kevalas: 1\nmaterials: {m: {type: elastic, E: 1}}\n"
    "sections: {s: {type: beam, material: m, area: 1, inertia: 1}}\n"
    "geometry: {type: frame, points: {a: [0, 0], b: [1, 0]}, members: {c: {from: a, to: b, "
    "section: s}}}\n"
    "supports: {a: clamped}\nloads: {f: {at: b, force: [0, 1]}}\nanalyses: {a: linear}\n";

static const char *json_with(const char *parameters) {
    static const char *json;
    assert_int_equal(
        kevalas_get_json(solved(format("%sparameters: {%s}\n", frame, parameters)), &json),
        KEVALAS_OK);
    return json;
}

TEST(any_number_reads_back) {
    static double numbers[COUNT];
    static char text[COUNT * 40];
    uint64_t seed = 1;
    size_t length = 0;
    for (size_t i = 0; i < COUNT; i++) {
        const double power = pow(10, round(18 * kv_random(&seed)));
        const double edges[] = {nextafter(power, 0), power, nextafter(power, 1e300),
                                ldexp(1, (int)(i % 90) - 40)};
        numbers[i] = i % 5 == 0 ? edges[i / 5 % 4] : power * kv_random(&seed);
        length += (size_t)sprintf(&text[length], "p%zu: %.17g, ", i, numbers[i]);
    }
    const char *at = strstr(json_with(text), "\"p0\"");
    for (size_t i = 0; i < COUNT; i++) {
        at = strchr(at, ':') + 1;
        assert_true(strtod(at, NULL) == numbers[i]);
    }
}

TEST(a_typed_number_stays_short) {
    assert_contains(
        json_with("a: 0.1, b: -2.1e5, c: 1.2e-5, d: 1234.5678"),
        "\"a\": 0.1,\n    \"b\": -210000,\n    \"c\": 0.000012,\n    \"d\": 1234.5678\n");
}

RUN_TESTS(cmocka_unit_test(any_number_reads_back), cmocka_unit_test(a_typed_number_stays_short))
