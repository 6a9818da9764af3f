/* Default arc-length on a seeded family of spherical caps, through all their loops. */
#include "support/models.h"

#include <kevalas/numeric.h>

enum { CAPS = 104 };

static double between(double low, double high, uint64_t *seed) {
    return low + (high - low) * (1 + kv_random(seed)) / 2;
}

static kevalas *follow(cap shape, const char *analysis) {
    shape.analysis = format(", solver: band%s", analysis);
    return solved(cap_model(shape));
}

TEST(every_cap_is_turned_inside_out) {
    uint64_t seed = 2026;
    size_t with_maximum = 0;
    for (unsigned i = 0; i < family_size(CAPS); i++) {
        const cap shape = {.rise = between(1, 12, &seed),
                           .yield_stress = i & 1U ? between(40, 500, &seed) : 0,
                           .pinned = (i & 2U) != 0,
                           .unit = i & 4U ? 1e-3 : 1};
        const double inverted = -2.1 * shape.rise * shape.unit;
        kevalas *whole = follow(shape, format(", until: {probe: sag, value: %.17g}", inverted));
        assert_close(number_at(whole, "a.probes.sag"), inverted, 1e-12);
        assert_true(number_at(whole, "a.load_factor") > 0);
        if (count_at(whole, "a.limit_points") > 0) {
            kevalas *careful = follow(shape, ", strategy: {type: arc-length, steps: 100}");
            assert_close(number_at(whole, "a.limit_points.0.load_factor"),
                         number_at(careful, "a.max_load_factor"), 2e-3);
            with_maximum++;
        }
    }
    assert_true(with_maximum > family_size(CAPS) * 3 / 4);
}

RUN_TESTS(cmocka_unit_test(every_cap_is_turned_inside_out))
