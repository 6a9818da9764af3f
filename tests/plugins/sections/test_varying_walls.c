/* Walls and laminates that vary, lie off the drawn surface, or are wound. */
#include "support/grids.h"
#include "support/models.h"

#define MATERIALS                                                                                  \
    "kevalas: 1\n"                                                                                 \
    "materials:\n"                                                                                 \
    "  steel: {type: elastic, E: 2e5, nu: 0}\n"                                                    \
    "  carbon: {type: ply, E1: 140000, E2: 10000, nu12: 0.3, G12: 5000, G23: 3500,\n"              \
    "           expansion: [-1e-5, 0], strength: {Xt: 1500, Xc: 1200, Yt: 50, Yc: 200, S: 70}}\n"
#define WOUND(opening, width)                                                                      \
    "laminate, material: carbon, cracked_matrix: 1e-6, plies: [{thickness: 2, geodesic: "          \
    "{opening_radius: " #opening ", band_width: " #width ", reference_radius: 100}}]"

/* The probes `value` at the segment's end and `peak` are of one quantity. */
static const char *segment(const char *section, const char *points, const char *supports,
                           const char *loads, const char *quantity) {
    return format(MATERIALS "sections: {skin: {type: %s}}\n"
                            "geometry: {type: meridian, points: {%s},\n"
                            "           segments: {wall: {from: start, to: end, section: skin}}}\n"
                            "supports: {%s}\n"
                            "loads: {load: %s}\n"
                            "probes: {rise: end.uz, value: {at: end, quantity: %s},\n"
                            "         peak: {at: wall, quantity: %s, take: max}}\n"
                            "analyses: {a: linear}\n",
                  section, points, supports, loads, quantity, quantity);
}

static const char *pulled(const char *section, const char *quantity) {
    return segment(section, "start: [1000, 0], end: [1000, 2000]", "start: [uz]",
                   "{at: end, force: [0, 1]}", quantity);
}

static double probe(const char *model, const char *name) {
    return number_at(solved(model), "a.probes.%s", name);
}

/* The extension is the integral of dz/(E t), and t falls from 10 to 5. */
TEST(a_wall_stretches_as_its_thickness_varies) {
    const char *sections[] = {
        "wall, material: steel, thickness: 10 - z/400",
        "wall, material: steel, thickness: {s: [[0, 10], [2000, 5]]}",
        "wall, material: steel, thickness: [12, 9], corrosion: 2 + z/1000, offset: -1 - z/2000",
        "laminate, material: steel, plies: [{thickness: 5}, {thickness: 5 - 5*position}]"};
    for (size_t i = 0; i < 4; i++) {
        assert_close(probe(pulled(sections[i], "hoop_force"), "rise"), 400 * log(2) / 2e5, 1e-5);
    }
}

/* A pull on the drawn surface has the moment -e about the wall's middle, which lies at e. */
TEST(a_pull_on_the_drawn_surface_is_eccentric) {
    static const struct {
        const char *section;
        double offset;
    } walls[] = {{"wall, thickness: 10, drawn_at: inner", 5},
                 {"wall, thickness: 10, drawn_at: outer, corrosion: 2", -4},
                 {"wall, thickness: 10, corrosion: 2", 1},
                 {"wall, thickness: 10, drawn_at: inner, offset: 2", 7},
                 {"laminate, plies: [{thickness: 4}, {thickness: 2}], drawn_at: outer", -3},
                 {"laminate, plies: [{thickness: 4}], offset: z/1000", 2}};
    for (size_t i = 0; i < 6; i++) {
        const char *model =
            pulled(format("%s, material: steel", walls[i].section), "meridional_moment");
        assert_close(probe(model, "value"), -walls[i].offset, 1e-2);
    }
}

/* The off-axis compliance at 30 degrees. At its start the tube has neither coupling nor strength.
 */
TEST(a_ply_that_turns_in_part_of_a_segment_twists_it) {
    const double c = cos(PI / 6);
    const double s = sin(PI / 6);
    const double mixed = -0.6 / 140000 + 1 / 5000.0;
    const double axial = pow(c, 4) / 140000 + mixed * c * c * s * s + pow(s, 4) / 10000;
    const char *model = pulled("laminate, material: carbon, plies: [{thickness: 1, angle: {z: [[0, "
                               "0], [999, 0], [1001, 30], [2000, 30]]}}]",
                               "fibre_ratio");
    assert_close(probe(model, "rise"), 1000 * (axial + 1 / 140000.0), 2e-3);
    assert_close(probe(model, "value"), c * c / 1500, 1e-3);
}

TEST(a_ply_counts_only_where_it_is_present) {
    const char *section =
        "laminate, material: steel, plies: [{thickness: 0.5}, {material: carbon, "
        "thickness: {z: [[0, 0], [500, 0], [1000, 1], [1500, 0], [2000, 0]]}}, {thickness: 0.5}]";
    assert_near(probe(pulled(section, "fibre_ratio"), "value"), 0, 0);
    /* Where it runs out, it has the strain of the steel alone, which does not contract. */
    assert_close(probe(pulled(section, "fibre_ratio"), "peak"),
                 140000 / (1 - 0.09 / 14) / 2e5 / 1500, 1e-3);
}

TEST(a_wall_of_one_ply_has_fibres_too) {
    const char *model = replaced(pulled("wall, material: carbon, thickness: 2", "fibre_ratio"),
                                 "force: [0, 1]", "force: [0, -1]");
    assert_close(probe(model, "value"), 0.5 / 1200, 1e-6);
}

/* Netting theory: the helical fibres carry the axial force, and the hoops what is left. */
TEST(a_cracked_tube_is_a_net) {
    const char *model = segment(
        "laminate, material: carbon, cracked_matrix: 1e-5, plies: [{angle: 20, thickness: 2, "
        "balanced: true}, {angle: 90, thickness: 1}]",
        "start: [100, 0], end: [100, 1]", "start: [uz], wall: [rot]",
        "[{at: wall, pressure: 1}, {at: end, force: [0, 50]}]", "fibre_ratio");
    const double hoop_stress = 100 - 50 * pow(tan(PI / 9), 2);
    assert_close(probe(model, "value"), hoop_stress / 1500, 1e-4);
    assert_close(probe(replaced(model, "fibre_ratio", "tsai_wu"), "value"), hoop_stress / 1500,
                 1e-4);
    assert_near(probe(replaced(model, "fibre_ratio", "fibre_ply"), "value"), 2, 0);
}

/* Fibres at a stress of 1.4 that turn round at r = 30, and are 2 thick at r = 100. By Clairaut's
 * rule and with t r cos a constant, the meridional force is 1.4 t cos^2 a. */
static double net_force(double radius) {
    return 1.4 * 2 * sqrt(100 * 100 - 900) * sqrt(radius * radius - 900) / (radius * radius);
}

static const char *heated_disc(const char *section, double bore, const char *quantity) {
    return segment(section, format("start: [100, 0], end: [%g, 0]", bore),
                   "start: clamped, end: clamped", "{at: wall, temperature: 1}", quantity);
}

/* On a disc the fibres are straight, so an even tension in them is in equilibrium. */
TEST(a_narrow_band_follows_clairaut) {
    assert_close(probe(heated_disc(WOUND(30, 0.001), 40, "meridional_force"), "value"),
                 net_force(40), 1e-3);
    assert_close(probe(heated_disc(WOUND(30, 0.001), 40, "hoop_force"), "value"),
                 net_force(40) * 9 / 7, 1e-3);
}

/* A band keeps its volume where it turns: out to R, a fibre that turns at c is sqrt(R^2 - c^2)
 * long. */
TEST(a_wide_band_keeps_its_volume) {
    const char *model =
        segment("laminate, material: steel, plies: [{thickness: 1, material: liner}, "
                "{thickness: 2, geodesic: {opening_radius: 20, band_width: 10, "
                "reference_radius: 100}}]",
                "start: [100, 0], end: [10, 0]", "start: clamped", "{at: wall, gravity: [0, -1]}",
                "hoop_force");
    model = replaced(model, "nu: 0}",
                     "nu: 0, density: 1}\n  liner: {type: elastic, E: 1e6, nu: 0, density: 0}");
    model = replaced(model, "section: skin", "section: skin, elements: 90");
    double length = 0;
    double crossing = 0;
    for (int i = 0; i < 100; i++) {
        const double c = 20.05 + 0.1 * i;
        length += sqrt(1e4 - c * c);
        crossing += 1 / sqrt(1e4 - c * c);
    }
    assert_close(number_at(solved(model), "a.reactions.start.uz"), 2 * length / (100 * crossing),
                 1e-3);
}

static void cone(double u, double v, double position[3]) {
    position[0] = (50 + 50 * v) * cos(u / 10);
    position[1] = (50 + 50 * v) * sin(u / 10);
    position[2] = 50 * v;
}

TEST(a_mesh_is_wound_round_the_z_axis) {
    kevalas *run =
        solved(format(MATERIALS "sections: {skin: {type: " WOUND(
                          30, 0.001) "}}\n"
                                     "geometry: {type: mesh, file: %s, sections: {skin: skin}}\n"
                                     "supports: {skin: clamped}\n"
                                     "loads: {load: {at: skin, temperature: 1}}\n"
                                     "analyses: {a: linear}\n",
                      grid_file((grid){.map = cone, .nodes = 9, .counts = {2, 4}})));
    for (size_t i = 0; i < 8; i++) {
        const double radius = 50 + number_at(run, "a.stations.skin.z.%zu", i);
        assert_close(number_at(run, "a.stations.skin.meridional_force.%zu", i), net_force(radius),
                     1e-3);
    }
}

TEST(impossible_walls_are_refused) {
    static const char *const walls[][2] = {
        {"wall, material: steel, thickness: 2, corrosion: 2", "leaves nothing of the wall"},
        {"wall, material: steel, thickness: 2, corrosion: z/500",
         "of the wall at r = 1000, z = 1000"},
        {"wall, material: steel, thickness: 2, corrosion: z/1000",
         "of the wall at r = 1000, z = 2000"},
        {"laminate, material: steel, plies: [{thickness: 0}]", "no ply has any thickness"},
        {"laminate, material: steel, cracked_matrix: 0.1, plies: [{thickness: 1}]",
         "has a 'strength'"},
        {WOUND(95, 10), "turns round between the radii 95 and 105"},
        {WOUND(30, 1e-9), "give the real width"}};
    for (size_t i = 0; i < 7; i++) {
        assert_rejected(pulled(walls[i][0], "hoop_force"), walls[i][1]);
    }
    const char *disc = heated_disc(WOUND(30, 5), 30, "hoop_force");
    assert_rejected(disc, "at r = 30, z = 0; a wound ply ends at its 'opening_radius'");
    assert_rejected(replaced(disc, "thickness: 2", "angle: 9, thickness: 2"),
                    "takes its angle from");
    assert_rejected(replaced(disc, "thickness: 2", "thickness: r/50"), "builds up by itself");
}

RUN_TESTS(cmocka_unit_test(a_wall_stretches_as_its_thickness_varies),
          cmocka_unit_test(a_pull_on_the_drawn_surface_is_eccentric),
          cmocka_unit_test(a_ply_that_turns_in_part_of_a_segment_twists_it),
          cmocka_unit_test(a_ply_counts_only_where_it_is_present),
          cmocka_unit_test(a_wall_of_one_ply_has_fibres_too),
          cmocka_unit_test(a_cracked_tube_is_a_net),
          cmocka_unit_test(a_narrow_band_follows_clairaut),
          cmocka_unit_test(a_wide_band_keeps_its_volume),
          cmocka_unit_test(a_mesh_is_wound_round_the_z_axis),
          cmocka_unit_test(impossible_walls_are_refused))
