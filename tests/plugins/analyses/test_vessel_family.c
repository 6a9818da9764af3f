/* Limit loads of a seeded family of vessels: heads of each shape, steps, skirts and ring loads. */
#include "support/models.h"

#include <kevalas/numeric.h>

enum { VESSELS = 52 };

static double between(double low, double high, uint64_t *seed) {
    return low + (high - low) * (1 + kv_random(seed)) / 2;
}

static const char *head_of(unsigned kind) {
    static const char *const heads[] = {
        "    lid: {from: seam, to: top, section: lid, shape: ellipse, center: [0, 0]}\n",
        "    lid: {from: seam, to: top, section: lid}\n",
        ("    lid: {from: seam, to: top, section: lid, shape: arc, center: [0, (H^2 - "
         "R^2)/(2*H)]}\n"),
        "  heads: {lid: {at: seam, crown_radius: R^2/H, knuckle_radius: H/2, section: lid}}\n"};
    return heads[kind];
}

/* Every number has a unit, so the model is the same in any system. */
static const char *vessel(unsigned number, uint64_t *seed) {
    const double slenderness = exp(between(log(20), log(500), seed));
    const double rise = between(0.25, 0.8, seed);
    const double step = between(0.7, 1.5, seed);
    const double length = between(0.5, 2, seed);
    const bool has_skirt = (number & 4U) != 0;
    return format(
        "kevalas: 1\nsolver: band\n"
        "parameters: {R: 1.2 m, t: R/%.4g, H: R*%.4g, L: R*%.4g, p: 1 bar}\n"
        "materials: {steel: {type: flow-plasticity, E: 200 GPa, nu: 0.3, yield_stress: 280 MPa}}\n"
        "sections:\n"
        "  tube: {type: wall, thickness: t, material: steel}\n"
        "  lid: {type: wall, thickness: t*%.4g, material: steel}\n"
        "geometry:\n  type: meridian\n"
        "  points: {base: [R, -L], seam: [R, 0]%s%s}\n"
        "  segments:\n    tube: {from: base, to: seam, section: tube}\n%s%s"
        "supports: {%s}\n"
        "loads: {gas: [{at: [tube, lid], pressure: p}, {at: seam, force: [%s, 0]}]}\n",
        slenderness, rise, length, step, number % 4 < 3 ? ", top: [0, H]" : "",
        has_skirt ? ", foot: [1.3*R, -L/2]" : "",
        has_skirt ? "    skirt: {from: foot, to: seam, section: tube}\n" : "", head_of(number % 4),
        has_skirt ? "foot: pinned" : "base: clamped", number & 8U ? "-p*R/20" : "0");
}

TEST(every_vessel_is_bracketed_alike_in_all_units) {
    uint64_t seed = 4;
    for (unsigned number = 0; number < family_size(VESSELS); number++) {
        const char *model = vessel(number, &seed);
        kevalas *run = solved(format("%sunits: {length: mm, force: N}\nanalyses: {a: limit, b: "
                                     "{type: limit, yield: layered}, c: nonlinear}\n",
                                     model));
        kevalas *other = solved(format("%sunits: {length: %s}\nanalyses: {a: limit}\n", model,
                                       number % 3 ? "m, force: N" : "in, force: kip"));
        for (const char *name = "ab"; *name; name++) {
            const double lower = number_at(run, "%c.lower_bound", *name);
            const double upper = number_at(run, "%c.upper_bound", *name);
            assert_true(lower <= upper && upper <= 1.001 * lower);
        }
        assert_close(number_at(other, "a.lower_bound"), number_at(run, "a.lower_bound"), 1e-5);
        assert_close(number_at(other, "a.upper_bound"), number_at(run, "a.upper_bound"), 1e-5);
        assert_close(number_at(run, "c.max_load_factor"), number_at(run, "b.load_factor"), 0.02);
    }
}

RUN_TESTS(cmocka_unit_test(every_vessel_is_bracketed_alike_in_all_units))
