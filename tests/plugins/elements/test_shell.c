/* The element `shell`, against closed forms and the figures in docs/verification.md. */
#include "support/grids.h"

#include <kevalas/numeric.h>

#include <stdlib.h>

#define STUFF "{type: elastic, E: 1e7, nu: 0.3, expansion: 1e-5, density: 2}"

static double rigidity(double thickness) {
    return 1e7 * pow(thickness, 3) / (12 * (1 - 0.3 * 0.3));
}

static void square(double u, double v, double position[3]) {
    position[0] = u;
    position[1] = v;
    position[2] = 0;
}

static void assert_uniform(kevalas *session, const char *name, double value) {
    assert_near(number_at(session, "a.probes.%s-max", name), value, 1e-7);
    assert_near(number_at(session, "a.probes.%s-min", name), value, 1e-7);
}

TEST(distorted_patches_carry_uniform_forces_and_moments) {
    const char *rest =
        format("supports: {p00: [ux, uy, uz], p20: [uy, uz], p02: uz}\n"
               "loads: {all-round: [{at: u1, force: [3, 2, 0]}, {at: u0, force: [-3, -2, 0]},\n"
               "  {at: v1, force: [2, -1, 0]}, {at: v0, force: [-2, 1, 0]},\n"
               "  {at: u1, moment: [-0.02, 0.05, 0]}, {at: u0, moment: [0.02, -0.05, 0]},\n"
               "  {at: v1, moment: [-0.03, 0.02, 0]}, {at: v0, moment: [0.03, -0.02, 0]}]}\n"
               "probes: {%s, %s, %s, %s, %s, %s, %s}\nanalyses: {a: linear}\n",
               extremes("n1", "meridional_force"), extremes("n2", "hoop_force"),
               extremes("n12", "membrane_shear_force"), extremes("m1", "meridional_moment"),
               extremes("m2", "hoop_moment"), extremes("m12", "twisting_moment"),
               extremes("q", "shear_force"));
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh = {square, grid_kinds[k], {4, 4}, .distortion = 0.25};
        kevalas *session = solved(grid_model(mesh, STUFF, 0.02, rest));
        assert_uniform(session, "n1", 3);
        assert_uniform(session, "n2", -1);
        assert_uniform(session, "n12", 2);
        assert_uniform(session, "m1", 0.05);
        assert_uniform(session, "m2", 0.03);
        assert_uniform(session, "m12", 0.02);
        assert_uniform(session, "q", 0);
    }
}

static void saddle(double u, double v, double position[3]) {
    position[0] = u;
    position[1] = v;
    position[2] = 0.6 * u * v - 0.4 * u * u;
}

TEST(a_rigid_motion_strains_no_warped_cell) {
    const char *rest = format(
        "loads: {turn: {at: p00, displacement: {ux: 1, uy: 0, uz: 0, rx: 0.1, ry: 0.2, rz: 0.3}}}\n"
        "probes: {far: p22.ux, s: {at: skin, quantity: mises_stress, face: outer, take: max}}\n"
        "analyses: {a: linear}\n");
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh = {saddle, grid_kinds[k], {4, 4}, .distortion = 0.25};
        kevalas *session = solved(grid_model(mesh, STUFF, 0.05, rest));
        assert_close(number_at(session, "a.probes.far"), 1 + 0.2 * 0.2 - 0.3, 1e-8);
        assert_near(number_at(session, "a.probes.s"), 0, 1e-2); /* of stresses near 1e6 */
    }
}

/* Timoshenko and Woinowsky-Krieger: 0.0012653 q/D, and a buckling force of 4 pi^2 D. */
TEST(very_thin_plates_do_not_lock) {
    const double thickness = 1e-4;
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const size_t count = is_linear(grid_kinds[k]) ? 24 : grid_kinds[k] == 6 ? 16 : 8;
        const grid mesh = {square, grid_kinds[k], {count, count}, .distortion = 0.15};
        kevalas *session = solved(grid_model(
            mesh, STUFF, thickness,
            "supports: {u0: clamped, u1: clamped, v0: clamped, v1: clamped}\n"
            "loads: {q: {at: skin, pressure: 1}}\nprobes: {w: p11.uz}\nanalyses: {a: linear}\n"));
        assert_close(number_at(session, "a.probes.w") * rigidity(thickness), 0.0012653, 0.02);
        session = solved(grid_model(
            mesh, STUFF, thickness,
            "supports: {u0: [ux, uz, rx], u1: [uz, rx], v0: [uz, ry], v1: [uz, ry], p00: uy}\n"
            "loads: {n: {at: u1, force: [-1, 0, 0]}}\nanalyses: {a: buckling}\n"));
        assert_close(number_at(session, "a.load_factor") / rigidity(thickness), 4 * KV_PI * KV_PI,
                     0.01);
    }
}

static void tube_sector(double u, double v, double position[3]) {
    position[0] = 10 * cos(0.2 * v);
    position[1] = 10 * sin(0.2 * v);
    position[2] = -4 * u;
}

/* Timoshenko and Woinowsky-Krieger: 0.0513 q a^2 in a square plate, and p/(2 beta^2) in a tube. */
TEST(linear_cells_give_the_moment_at_a_clamped_edge) {
    const char *rest = "loads: {q: {at: skin, pressure: 1}}\nanalyses: {a: linear}\n"
                       "probes: {m: {at: skin, quantity: meridional_moment, take: min}}\n";
    for (int nodes = 3; nodes <= 4; nodes++) {
        const grid plate = {square, nodes, .counts = {16, 16}};
        kevalas *session = solved(grid_model(
            plate, STUFF, 0.01,
            format("supports: {u0: clamped, u1: clamped, v0: clamped, v1: clamped}\n%s", rest)));
        assert_close(number_at(session, "a.probes.m"), -0.0513, 0.03);

        const grid tube = {tube_sector, nodes, .counts = {32, 16}};
        const char *model = grid_model(tube, STUFF, 0.1,
                                       format("supports: {u0: clamped, v0: {symmetry: [0, 1, 0]},\n"
                                              "  v1: {cylindrical: [ut, rr, ra]}}\n%s",
                                              rest));
        session = solved(replaced(model, ", axis: [1, 0, 0]", ""));
        assert_close(number_at(session, "a.probes.m"), -10 * 0.1 / (2 * sqrt(3 * 0.91)), 0.03);
    }
}

static void twisted(double u, double v, double position[3]) {
    position[0] = 12 * u;
    position[1] = 1.1 * (v - 0.5) * cos(u * KV_PI / 2);
    position[2] = 1.1 * (v - 0.5) * sin(u * KV_PI / 2);
}

/* MacNeal and Harder (1985). It needs the rotations about the normals to pass between cells. */
TEST(the_twisted_beam_bends_both_ways) {
    const char *rest = "supports: {u0: clamped}\nprobes: {y: p21.uy, z: p21.uz}\n"
                       "loads: {y: {at: u1, force: [0, 1, 0], total: true}, z: {at: u1, force: [0, "
                       "0, 1], total: true}}\n"
                       "analyses: {y: {type: linear, loads: y}, z: {type: linear, loads: z}}\n";
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const bool is_stiff = grid_kinds[k] == 34; /* no triangle has another at its side */
        const grid mesh = {
            twisted, grid_kinds[k], {is_stiff ? 120 : 24, is_stiff ? 16 : 4}, .distortion = 0};
        kevalas *session =
            solved(grid_model(mesh, "{type: elastic, E: 29e6, nu: 0.22}", 0.32, rest));
        assert_close(number_at(session, "y.probes.y"), 0.001754, 0.02);
        assert_close(number_at(session, "z.probes.z"), 0.005424, 0.02);
    }
}

static void deep_strip(double u, double v, double position[3]) {
    square(16 * u, v, position);
}

/* Timoshenko's beam. Plain triangles of constant strain would give a half and a quarter of it. */
TEST(triangles_bend_in_their_plane) {
    const char *rest = "supports: {u0: clamped}\nloads: {tip: {at: u1, force: [0, 1e-3, 0]}}\n"
                       "probes: {tip: p21.uy}\nanalyses: {a: linear}\n";
    const grid meshes[] = {{deep_strip, 3, {32, 2}, .distortion = 0},
                           {deep_strip, 3, {64, 4}, .distortion = 0.2},
                           {deep_strip, 3, {12, 4}, .distortion = 0}};
    for (size_t i = 0; i < KV_LENGTH(meshes); i++) {
        kevalas *session = solved(grid_model(meshes[i], STUFF, 0.1, rest));
        assert_close(number_at(session, "a.probes.tip"), 1e-9 * (4 * pow(16, 3) + 3.12 * 16), 0.03);
    }
}

/* Half of the strip lies behind its support, and has no force. */
TEST(triangles_let_a_force_jump_at_a_support) {
    const grid mesh = {deep_strip, 3, {8, 2}, .distortion = 0};
    const char *rest =
        format("supports: {um: [ux, uz, ry], p11: uy}\nloads: {pull: {at: u1, force: [1, 0, 0]}}\n"
               "probes: {%s}\nanalyses: {a: linear}\n",
               extremes("n", "meridional_force"));
    kevalas *session = solved(grid_model(mesh, "{type: elastic, E: 1e7, nu: 0}", 0.1, rest));
    assert_near(number_at(session, "a.probes.n-max"), 1, 1e-9);
    assert_near(number_at(session, "a.probes.n-min"), 0, 1e-9);
}

/* A quarter of the wall from 1 to 30 times the radius of a hole. */
static void round_a_hole(double u, double v, double position[3]) {
    square(pow(30, u) * cos(v * KV_PI / 2), pow(30, u) * sin(v * KV_PI / 2), position);
}

/* Lame: an even pull s from far away gives 2 s at the hole. Here it comes from holding the rim of
 * a cooled wall, so s = E alpha dT/(1 - nu). */
TEST(the_peak_at_a_hole_is_found) {
    const char *rest = "supports: {u1: pinned, v0: uy, v1: ux}\n"
                       "loads: {cold: {at: skin, temperature: -1}}\nanalyses: {a: linear}\n";
    for (size_t k = 0; k < GRID_KINDS; k++) {
        const grid mesh =
            with_equal_nodes((grid){round_a_hole, grid_kinds[k], {20, 6}, .distortion = 0.1});
        kevalas *session = solved(grid_model(mesh, STUFF, 0.1, rest));
        assert_close(number_at(session, "a.peak_stress.value"), 2 * 100 / 0.7,
                     is_linear(grid_kinds[k]) ? 0.06 : 0.03);
    }
}

static void gutter(double u, double v, double position[3]) {
    position[0] = 100 * v;
    position[1] = 10 * sin(2 * u - 1);
    position[2] = 10 * cos(2 * u - 1);
}

/* A cantilever of an open arc, against the same in many nine-node cells. */
TEST(long_six_node_triangles_are_not_soft_at_free_edges) {
    const char *rest = "supports: {v0: clamped}\nloads: {q: {at: skin, force: [0, 0, -1e-4]}}\n"
                       "probes: {w: p22.uz}\nanalyses: {a: linear}\n";
    kevalas *fine =
        solved(grid_model((grid){gutter, 9, {12, 16}, .distortion = 0}, STUFF, 0.05, rest));
    for (size_t along = 2; along <= 4; along += 2) {
        const grid mesh = {gutter, 6, {16 / along, along}, .distortion = 0};
        assert_close(number_at(solved(grid_model(mesh, STUFF, 0.05, rest)), "a.probes.w"),
                     number_at(fine, "a.probes.w"), 0.03);
    }
}

/* The web is from v = 1/3 to 2/3. */
static void channel(double u, double v, double position[3]) {
    position[0] = 40 * u;
    position[1] = fmax(fabs(3 * v - 1.5) - 0.5, 0);
    position[2] = fmin(fmax(3 * v - 1.5, -0.5), 0.5);
}

/* Its tip falls by w L^4/(8 E I) about the axis along the web, where it does not twist. */
TEST(folds_make_a_channel_bend_as_a_beam) {
    const double thickness = 0.02;
    const double inertia = thickness / 3;
    const char *rest = "supports: {u0: clamped}\nloads: {own: {at: all, gravity: [0, -1, 0]}}\n"
                       "probes: {tip: p21.uy}\nanalyses: {a: linear}\n";
    for (int nodes = 4; nodes <= 8; nodes += 2) {
        const grid mesh = {channel, nodes, {40, 6}, .distortion = 0};
        kevalas *session = solved(grid_model(mesh, STUFF, thickness, rest));
        assert_close(number_at(session, "a.probes.tip"),
                     -6 * thickness * pow(40, 4) / (8e7 * inertia), 0.01);
        assert_close(number_at(session, "a.total_reactions.u0.uy"), 240 * thickness, 1e-6);
    }
}

/* From 20 to 110 degrees, so that no plane of symmetry is a global one. */
static void quarter_tube(double u, double v, double position[3]) {
    const double angle = (20 + 90 * u) * KV_PI / 180;
    position[0] = 10 * cos(angle);
    position[1] = 10 * sin(angle);
    position[2] = v;
}

static const char *ring(const char *supports, const char *load, const char *analysis) {
    const grid mesh = {quarter_tube, 8, {12, 2}, .distortion = 0};
    const char *rest =
        format("supports: {v0: [uz, rx, ry], v1: [uz, rx, ry], %s}\nloads: {p: {at: skin, %s}}\n"
               "probes: {x: p01.ux, y: p01.uy, n: {at: p11, quantity: hoop_force}}\n"
               "analyses: {a: %s}\n",
               supports, load, analysis);
    return replaced(grid_model(mesh, STUFF, 0.05, rest), ", axis: [1, 0, 0]", "");
}

static const char *const planes[] = {
    "u0: {symmetry: [-sin(20), cos(20), 0]}, u1: {symmetry: [cos(20), sin(20), 0]}",
    "u0: {cylindrical: [ut, rr, ra]}, u1: {cylindrical: [ut, ra], axis: [0, 0, -2], origin: [0, 0, "
    "7]}",
    "u0: [{along: [-sin(20), cos(20), 0]}, rz], u1: {along: [cos(20), sin(20), 0], about: [0, 0, "
    "1]}"};

/* In plane strain. A ring buckles at 3 D/R^3 under a pressure that follows it, and otherwise at 4.
 */
TEST(a_ring_is_held_in_any_direction) {
    const double growth = 100 * (1 - 0.3 * 0.3) / (1e7 * 0.05);
    const double angle = 20 * KV_PI / 180;
    for (size_t i = 0; i < KV_LENGTH(planes); i++) {
        kevalas *session = solved(ring(planes[i], "pressure: 1", "linear"));
        assert_close(number_at(session, "a.probes.x"), growth * cos(angle), 1e-3);
        assert_close(number_at(session, "a.probes.y") / number_at(session, "a.probes.x"),
                     tan(angle), 1e-9);
        assert_close(number_at(session, "a.probes.n"), 10, 1e-3);
        assert_close(number_at(session, "a.total_reactions.u0.uy"), -10 * cos(angle), 1e-3);
        session = solved(ring(planes[i], "pressure: -1", "buckling"));
        assert_close(number_at(session, "a.load_factor"), 3e-3 * rigidity(0.05), 2e-3);
    }
    kevalas *session = solved(ring(planes[0], "pressure: -1, follower: false", "buckling"));
    assert_close(number_at(session, "a.load_factor"), 4e-3 * rigidity(0.05), 2e-3);
    session = solved(ring(planes[1], "temperature: 100", "linear"));
    assert_close(number_at(session, "a.probes.x"), 1.3e-2 * cos(angle), 1e-3);
}

/* A tube that cannot lengthen yields at 2/sqrt(3) times the yield stress. */
TEST(a_ring_yields_with_small_displacements) {
    const char *model = replaced(ring(planes[0], "pressure: 1", "nonlinear"), "type: elastic",
                                 "type: flow-plasticity, yield_stress: 1e4");
    assert_close(number_at(solved(model), "a.load_factor"), 2 / sqrt(3) * 1e4 * 0.05 / 10, 2e-3);
    assert_rejected(replaced(model, "nonlinear", "{type: nonlinear, large_displacements: true}"),
                    "which the element 'shell' does not offer");
}

TEST(supports_in_directions_are_checked) {
    failed(ring("u0: {cylindrical: ut}", "pressure: 1", "linear"), "is a mechanism");
    assert_rejected(ring("u0: {symmetry: [0, 0, 1]}", "pressure: 1", "linear"),
                    "'u0' does not lie in a plane with this normal");
    assert_rejected(ring("u0: {along: [0, 0, 0]}", "pressure: 1", "linear"), "cannot be zero");
    assert_rejected(ring("skin: {along: [1, 1, 0]}", "pressure: 1", "linear"), "is a surface");
    assert_rejected(ring(planes[0], "displacement: {ux: 1, uy: 1}", "linear"), "contradict this");
}

static void z33(double u, double v, double position[3]) {
    position[0] = 250 * cos(2 * KV_PI * u);
    position[1] = 250 * sin(2 * KV_PI * u);
    position[2] = 510 * v;
}

TEST(a_meshed_cylinder_agrees_with_its_meridian) {
    const char *meridian =
        without_expectations(project_file("configs/published/laminated-cylinder-z33.yaml"));
    const grid mesh = {z33, 9, {84, 16}, .is_closed = true};
    const char *model =
        format("%.*sgeometry: {type: mesh, file: '%s', sections: {skin: skin}}\n"
               "supports: {v0: uz, p00: uy, p10: [ux, uy]}\n"
               "loads: {thrust: {at: v1, force: [0, 0, -1000], total: true}}\n"
               "analyses: {a: {type: buckling, mode_supports: {v0: clamped, v1: clamped}}}\n",
               (int)(strstr(meridian, "geometry:") - meridian), meridian, grid_file(mesh));
    const double factor = number_at(solved(model), "a.load_factor");
    assert_close(factor, number_at(solved(meridian), "critical.load_factor"), 0.01);
    assert_close(factor, 192, 0.015);
}

TEST(what_would_be_ambiguous_is_refused) {
    const char *rest = "supports: {u0: clamped}\nloads: {q: {at: skin, pressure: 1}}\n"
                       "analyses: {a: linear}\n";
    const grid mixed = {square, 4, {2, 2}, .has_reversed = true};
    assert_rejected(grid_model(mixed, STUFF, 0.1, rest), "face opposite ways");
    solved(replaced(grid_model(mixed, STUFF, 0.1, rest), "pressure: 1", "force: [0, 0, 1]"));

    const grid plain = {square, 4, {2, 2}, .distortion = 0};
    const char *ply = "{type: ply, E1: 14, E2: 1, nu12: 0.3, G12: 0.5, G23: 0.3}";
    assert_rejected(replaced(grid_model(plain, ply, 0.1, rest), ", axis: [1, 0, 0]", ""),
                    "the geometry's 'axis' is normal to element 1");
    assert_rejected(replaced(grid_model(mixed, ply, 0.1, rest),
                             "type: wall, thickness: 0.10000000000000001",
                             "type: laminate, plies: [{angle: 30, thickness: 0.1}]"),
                    "would turn this wall over");
}

static void slope(double u, double v, double position[3]) {
    position[0] = u;
    position[1] = 0.6 * v;
    position[2] = 0.8 * v;
}

/* A strip without Poisson's effect is a beam, whose tip turns by F L^2/(2 EI) about its width. */
TEST(smooth_nodes_have_two_rotations_and_report_three) {
    const char *rest = "supports: {u0: clamped}\nloads: {tip: {at: u1, force: [0, -0.8, 0.6]}}\n"
                       "probes: {x: p21.rx, y: p21.ry, z: p21.rz}\nanalyses: {a: linear}\n";
    const grid mesh = {slope, 9, {2, 2}, .distortion = 0};
    kevalas *session = solved(grid_model(mesh, "{type: elastic, E: 1e7, nu: 0}", 0.1, rest));
    const double turn = 1 / (2 * 1e7 * pow(0.1, 3) / 12);
    assert_int_equal(number_at(session, "a.mesh.equations"), 20 * 5);
    assert_near(number_at(session, "a.probes.x"), 0, 1e-9 * turn);
    assert_close(number_at(session, "a.probes.y"), -0.6 * turn, 1e-8);
    assert_close(number_at(session, "a.probes.z"), -0.8 * turn, 1e-8);
}

static const char *const squeezed_plate =
    "supports: {u0: [uz, ux, rx], u1: [uz, rx], v0: [uz, uy, ry], v1: [uz, ry]}\n"
    "loads: {all-round: [{at: u1, force: [-1, 0, 0]}, {at: v1, force: [0, -1, 0]}]}\n"
    "analyses: {a: {type: buckling, modes: 8}}\n";

/* The factors are (m^2 + n^2) pi^2 D. The mesh is large enough for MUMPS to do without pivoting. */
TEST(a_large_plate_has_all_its_repeated_modes) {
    const grid mesh = {square, 8, {34, 34}, .distortion = 0};
    const double sums[] = {2, 5, 5, 8, 10, 10, 13, 13};
    kevalas *session = solved(grid_model(mesh, STUFF, 0.001, squeezed_plate));
    assert_true(number_at(session, "a.mesh.equations") > 20000);
    assert_string_equal(text_at(session, "a.proof.eigensolver"), "block-lanczos");
    for (size_t i = 0; i < KV_LENGTH(sums); i++) {
        assert_close(number_at(session, "a.modes.%zu.load_factor", i),
                     sums[i] * KV_PI * KV_PI * rigidity(0.001), 2e-4);
    }
}

TEST(the_eigen_solvers_agree_where_modes_crowd_or_run_out) {
    const grid coarse = {square, 4, {2, 2}, .distortion = 0};
    const char *models[] = {
        replaced(without_expectations(project_file("configs/meshes/cut-out-cylinder.yaml")),
                 "cut-out-cylinder.inp",
                 format("%s/configs/meshes/cut-out-cylinder.inp", getenv("KEVALAS_SOURCE"))),
        grid_model(coarse, STUFF, 0.01, squeezed_plate)};
    for (size_t i = 0; i < KV_LENGTH(models); i++) {
        kevalas *block = solved(models[i]);
        kevalas *single =
            solved(replaced(models[i], "type: buckling", "type: buckling, eigensolver: lanczos"));
        const char *name = i == 0 ? "critical" : "a";
        assert_int_equal(count_at(block, "%s.modes", name), count_at(single, "%s.modes", name));
        for (size_t k = 0; k < count_at(block, "%s.modes", name); k++) {
            assert_close(number_at(block, "%s.modes.%zu.load_factor", name, k),
                         number_at(single, "%s.modes.%zu.load_factor", name, k), 1e-6);
        }
    }
}

RUN_TESTS(cmocka_unit_test(smooth_nodes_have_two_rotations_and_report_three),
          cmocka_unit_test(a_large_plate_has_all_its_repeated_modes),
          cmocka_unit_test(the_eigen_solvers_agree_where_modes_crowd_or_run_out),
          cmocka_unit_test(distorted_patches_carry_uniform_forces_and_moments),
          cmocka_unit_test(a_rigid_motion_strains_no_warped_cell),
          cmocka_unit_test(very_thin_plates_do_not_lock),
          cmocka_unit_test(linear_cells_give_the_moment_at_a_clamped_edge),
          cmocka_unit_test(the_twisted_beam_bends_both_ways),
          cmocka_unit_test(triangles_bend_in_their_plane),
          cmocka_unit_test(triangles_let_a_force_jump_at_a_support),
          cmocka_unit_test(the_peak_at_a_hole_is_found),
          cmocka_unit_test(long_six_node_triangles_are_not_soft_at_free_edges),
          cmocka_unit_test(folds_make_a_channel_bend_as_a_beam),
          cmocka_unit_test(a_ring_is_held_in_any_direction),
          cmocka_unit_test(a_ring_yields_with_small_displacements),
          cmocka_unit_test(supports_in_directions_are_checked),
          cmocka_unit_test(a_meshed_cylinder_agrees_with_its_meridian),
          cmocka_unit_test(what_would_be_ambiguous_is_refused))
