/* Seeded families on which each kind of meshed shell must agree with an independent route: a
 * meridian, a plane frame, statics, or a closed form. KEVALAS_SEEDS=N gives each kind N shapes. */
#include "support/grids.h"

#include <kevalas/numeric.h>

#include <stdlib.h>

#define STEEL "{type: elastic, E: 2e5, nu: 0.3, expansion: 1e-5}"
#define HEAD(material) "kevalas: 1\nmaterials: {m: " material "}\n"

static const double degree = KV_PI / 180;

/* The kinds take turns, each member with a shape of its own. Under the sanitizers there is one. */
static unsigned member_count(void) {
    const char *seeds = getenv("KEVALAS_SEEDS");
    return seeds            ? GRID_KINDS * (unsigned)strtoul(seeds, NULL, 10)
           : is_sanitized() ? 1
                            : GRID_KINDS;
}

static double between(double low, double high, uint64_t *seed) {
    return low + (high - low) * (1 + kv_random(seed)) / 2;
}

static void assert_agree(kevalas *mesh, kevalas *other, const char *path, double tolerance) {
    assert_close(number_at(mesh, "%s", path), number_at(other, "%s", path), tolerance);
}

/* ---- Against `ring-shell` ---- */

/* A sector of a wall round the x axis. Its meridian is an arc from a radius of 100. */
static struct {
    double length;
    double lean;      /* from the axis, at the base */
    double curvature; /* towards the axis */
    double sector;
    double grading; /* the cells at the base are shorter than the mean by this share */
} vessel;

static void on_meridian(double v, double point[2]) {
    const double along = v * (1 - vessel.grading * (1 - v));
    const double lean = vessel.lean - vessel.curvature * vessel.length * along;
    point[0] = 100 + (cos(lean) - cos(vessel.lean)) / vessel.curvature;
    point[1] = (sin(vessel.lean) - sin(lean)) / vessel.curvature;
}

static void vessel_map(double u, double v, double position[3]) {
    double point[2];
    on_meridian(v, point);
    position[0] = point[1];
    position[1] = point[0] * cos(u * vessel.sector);
    position[2] = point[0] * sin(u * vessel.sector);
}

static const char *const vessel_rest =
    "loads: {p: {at: all, pressure: -0.01, follower: false}}\nanalyses: {s: linear, b: buckling}\n"
    "probes: {moment: {at: p10, quantity: meridional_moment}, hoop: {at: p11, quantity: "
    "hoop_force}}\n";

static kevalas *solve_meridian(double thickness) {
    double middle[2];
    double rim[2];
    on_meridian(0.5, middle);
    on_meridian(1, rim);
    const char *arc =
        format("shape: arc, center: [%.17g, %.17g], section: s",
               100 - cos(vessel.lean) / vessel.curvature, sin(vessel.lean) / vessel.curvature);
    return solved(format(
        HEAD(STEEL) "sections: {s: {type: wall, thickness: %.17g, material: m}}\n"
                    "geometry: {type: meridian, points: {p10: [100, 0], p11: [%.17g, %.17g], rim: "
                    "[%.17g, %.17g]},\n"
                    "  segments: {low: {from: p10, to: p11, %s}, high: {from: p11, to: rim, %s}}}\n"
                    "supports: {p10: clamped}\n%s",
        thickness, middle[0], middle[1], rim[0], rim[1], arc, arc,
        replaced(vessel_rest, "{at: p11,", "{at: p11, in: low,")));
}

/* Barrels, waists and cones under a vacuum. The sector is half a wave of the meridian's mode. */
TEST(a_meshed_vessel_agrees_with_its_meridian) {
    uint64_t seed = 1;
    for (unsigned i = 0; i < member_count(); i++) {
        const int kind = grid_kinds[i % GRID_KINDS];
        const double thickness = between(1, 3, &seed);
        vessel.length = between(60, 100, &seed);
        vessel.lean = between(-20, 20, &seed) * degree;
        vessel.curvature = copysign(between(0.5e-3, 3e-3, &seed), kv_random(&seed));
        vessel.grading = is_linear(kind) ? 0.85 : 0.5;
        kevalas *meridian = solve_meridian(thickness);
        vessel.sector = KV_PI / number_at(meridian, "b.modes.0.waves");
        const char *rest = format("supports: {v0: clamped, u0: {symmetry: [0, 0, 1]}, u1: "
                                  "{symmetry: [0, %.17g, %.17g]}}\n%s",
                                  -sin(vessel.sector), cos(vessel.sector), vessel_rest);
        const grid mesh = with_equal_nodes((grid){vessel_map, kind, {6, 12}, .distortion = 0.1});
        kevalas *meshed = solved(grid_model(mesh, STEEL, thickness, rest));
        /* At the clamp, linear cells give the moment half a cell away, and six nodes overshoot. */
        const double at_clamp = kind == 8 || kind == 9 ? 0.015 : 0.12;
        assert_agree(meshed, meridian, "b.load_factor", is_linear(kind) ? 0.02 : 0.01);
        assert_agree(meshed, meridian, "s.probes.hoop", 0.01);
        assert_agree(meshed, meridian, "s.probes.moment", at_clamp);
        assert_agree(meshed, meridian, "s.peak_stress.value", at_clamp);
    }
}

/* ---- Against a plane frame, and statics ---- */

enum { MEMBERS = 96 };

/* A strip, 20 wide along x, on a span of 200 along y: a bow, a wave, and a fold in the middle. */
static struct {
    double bow;
    double wave;
    double gable;
} arch;

static double arch_height(double along) {
    return arch.bow * sin(KV_PI * along) + arch.wave * sin(2 * KV_PI * along) +
           arch.gable * (1 - fabs(2 * along - 1));
}

/* The middle of the grid is a quarter of the way along, and the fold at three quarters of it. */
static double arch_along(double v) {
    return v <= 0.5 ? v / 2 : v <= 0.75 ? v - 0.25 : 2 * v - 1;
}

static void arch_map(double u, double v, double position[3]) {
    position[0] = 20 * u;
    position[1] = 200 * arch_along(v);
    position[2] = arch_height(arch_along(v));
}

/* Of a unit width and a thickness of 2. */
static kevalas *solve_frame(void) {
    const char *points = "n0: [0, 0]";
    const char *members = "";
    for (int i = 1; i <= MEMBERS; i++) {
        points = format("%s, n%d: [%.17g, %.17g]", points, i, 200.0 * i / MEMBERS,
                        arch_height((double)i / MEMBERS));
        members =
            format("%s m%d: {from: n%d, to: n%d, section: s, elements: 1},", members, i, i - 1, i);
    }
    return solved(
        format(HEAD("{type: elastic, E: 2e5}") "sections: {s: {type: beam, area: 2, inertia: 8/12, "
                                               "material: m}}\n"
                                               "geometry: {type: frame, points: {%s}, members: "
                                               "{%s}}\nsupports: {n0: pinned, n%d: uy}\n"
                                               "loads: {p: {at: n%d, force: [-0.1, 0]}}\nprobes: "
                                               "{slide: n%d.ux, lift: n%d.uy}\n"
                                               "analyses: {s: linear, b: buckling}\n",
               points, members, MEMBERS, MEMBERS, MEMBERS, MEMBERS / 4));
}

/* The strip is on a pin and a roller, and a thrust of 0.1 along its chord goes through every cut.
 * Its moment over its radius is then as large as its axial force. */
TEST(a_curved_strip_agrees_with_a_frame_and_with_statics) {
    const char *rest =
        "supports: {v0: pinned, v1: [ux, uz], u0: [ux, ry, rz], u1: [ux, ry, rz]}\n"
        "loads: {p: {at: v1, force: [0, -0.1, 0]}}\nanalyses: {s: linear, b: buckling}\n"
        "probes: {slide: p12.uy, lift: p11.uz, n: {at: p11, quantity: hoop_force},\n"
        "  m: {at: p11, quantity: hoop_moment}, q: {at: p11, quantity: hoop_shear_force}}\n";
    uint64_t seed = 2;
    for (unsigned i = 0; i < member_count(); i++) {
        const int kind = grid_kinds[i % GRID_KINDS];
        arch.bow = between(30, 60, &seed);
        arch.wave = between(-12, 12, &seed);
        arch.gable = i % 2 ? between(10, 30, &seed) : 0;
        kevalas *frame = solve_frame();
        const grid mesh = with_equal_nodes((grid){arch_map, kind, {2, 48}, .distortion = 0});
        kevalas *meshed = solved(grid_model(mesh, "{type: elastic, E: 2e5, nu: 0}", 2, rest));
        assert_agree(meshed, frame, "s.probes.slide", 0.002);
        assert_agree(meshed, frame, "s.probes.lift", 0.002);
        assert_agree(meshed, frame, "b.load_factor", 0.002);
        const double slope = atan((arch_height(0.2501) - arch_height(0.2499)) / 0.04);
        assert_near(number_at(meshed, "s.probes.n"), -0.1 * cos(slope), 5e-4);
        /* Triangles and quadrilaterals side by side share the shear unevenly. */
        assert_near(number_at(meshed, "s.probes.q"), 0.1 * sin(slope), kind > 9 ? 0.01 : 0.001);
        assert_close(number_at(meshed, "s.probes.m"), 0.1 * arch_height(0.25), 0.01);
    }
}

/* ---- Free heating ---- */

static double hills[4];

/* Doubly curved, twisted and folded, so that its cells are warped. */
static void hills_map(double u, double v, double position[3]) {
    position[0] = u + 0.1 * sin(3 * v);
    position[1] = v;
    position[2] =
        hills[0] * sin(3 * u) + hills[1] * cos(2 * v) + hills[2] * u * v + hills[3] * fabs(u - 0.5);
}

static kevalas *heated(const char *model, const char *temperature) {
    return solved(format("%ssupports: {p00: clamped}\nloads: {heat: {at: skin, temperature: %s}}\n"
                         "probes: {x: p22.ux, z: p22.uz, %s}\nanalyses: {a: linear}\n",
                         model, temperature, extremes("n", "meridional_force")));
}

/* Held, it would have a stress of 200. */
TEST(even_heating_stresses_no_free_wall) {
    uint64_t seed = 3;
    for (unsigned i = 0; i < 3 * member_count(); i++) {
        double ends[2][3];
        for (size_t k = 0; k < KV_LENGTH(hills); k++) {
            hills[k] = between(-0.4, 0.4, &seed);
        }
        const grid mesh = {hills_map, grid_kinds[i % GRID_KINDS], {4, 4}, .distortion = 0.25};
        kevalas *session = heated(grid_model(mesh, STEEL, between(0.002, 0.02, &seed), ""), "100");
        hills_map(0, 0, ends[0]);
        hills_map(1, 1, ends[1]);
        assert_near(number_at(session, "a.peak_stress.value"), 0, 1e-3);
        assert_near(number_at(session, "a.probes.x"), 1e-3 * (ends[1][0] - ends[0][0]), 1e-8);
        assert_near(number_at(session, "a.probes.z"), 1e-3 * (ends[1][2] - ends[0][2]), 1e-8);
    }
}

static void plate_map(double u, double v, double position[3]) {
    position[0] = u;
    position[1] = v;
    position[2] = 0;
}

/* A free plate curls to a sphere. A gradient gives the curvature alpha dT/t and no stress; two
 * equal layers give Timoshenko's 3/2 (alpha2 - alpha1) dT/t, and stress but no force. */
TEST(a_free_plate_curls_under_a_gradient_and_as_a_bimetal) {
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh = {plate_map, grid_kinds[k], {4, 4}, .distortion = 0.25};
        const char *model = grid_model(mesh, STEEL, 0.125, "");
        kevalas *session = heated(model, "{inner: 0, outer: 100}");
        assert_near(number_at(session, "a.peak_stress.value"), 0, 1e-3);
        assert_close(number_at(session, "a.probes.z"), -1e-3 / 0.125, 1e-7);

        model = replaced(model, "materials: {",
                         "materials: {m2: {type: elastic, E: 2e5, nu: 0.3, expansion: 2e-5}, ");
        session = heated(replaced(model, "type: wall, thickness: 0.125",
                                  "type: laminate, plies: [{angle: 0, thickness: 0.0625}, {angle: "
                                  "0, thickness: 0.0625, material: m2}]"),
                         "100");
        assert_close(number_at(session, "a.probes.z"), -1.5e-3 / 0.125, 1e-7);
        assert_near(number_at(session, "a.probes.n-max"), 0, 1e-6);
        assert_near(number_at(session, "a.probes.n-min"), 0, 1e-6);
    }
}

static void zone_map(double u, double v, double position[3]) {
    position[0] = 100 * sin(v - 0.3);
    position[1] = 100 * cos(v - 0.3) * cos(u * KV_PI / 2);
    position[2] = 100 * cos(v - 0.3) * sin(u * KV_PI / 2);
}

/* A sphere cannot curl, so a gradient stresses its faces by E alpha dT/(2 (1 - nu)). This is a zone
 * of one, whose rims may grow but not turn. */
TEST(a_gradient_stresses_a_sphere_evenly) {
    const char *rest =
        format("supports: {u0: {symmetry: [0, 0, 1]}, u1: {symmetry: [0, 1, 0]}, p00: ux,\n"
               "  v0: {cylindrical: rt, axis: [1, 0, 0]}, v1: {cylindrical: rt, axis: [1, 0, 0]}}\n"
               "loads: {heat: {at: skin, temperature: {inner: 0, outer: 100}}}\n"
               "probes: {%s}\nanalyses: {a: linear}\n",
               extremes("s", "mises_stress, face: outer"));
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh =
            with_equal_nodes((grid){zone_map, grid_kinds[k], {6, 4}, .distortion = 0.25});
        kevalas *session = solved(grid_model(mesh, STEEL, 1, rest));
        assert_close(number_at(session, "a.probes.s-max"), 100 / 0.7, 0.01);
        assert_close(number_at(session, "a.probes.s-min"), 100 / 0.7, 0.01);
    }
}

RUN_TESTS(cmocka_unit_test(a_meshed_vessel_agrees_with_its_meridian),
          cmocka_unit_test(a_curved_strip_agrees_with_a_frame_and_with_statics),
          cmocka_unit_test(even_heating_stresses_no_free_wall),
          cmocka_unit_test(a_free_plate_curls_under_a_gradient_and_as_a_bimetal),
          cmocka_unit_test(a_gradient_stresses_a_sphere_evenly))
