#include "support/models.h"

TEST(a_head_by_its_radii_is_the_head_drawn_with_arcs) {
    const char *drawn = project_file("configs/vessels/torispherical-collapse.yaml");
    const char *points = strstr(drawn, "    blend:");
    const char *written =
        format("%.*s  segments: {barrel: {from: base, to: seam, section: plate}}\n"
               "  heads: {lid: {at: seam, crown_radius: crown, knuckle_radius: knuckle, section: "
               "plate}}\n%s",
               (int)(points - drawn), drawn,
               replaced(strstr(drawn, "supports:"), "apex.uz", "lid-apex.uz"));
    assert_close(number_at(solved(written), "service.probes.rise"),
                 number_at(solved(drawn), "service.probes.rise"), 1e-8);
    assert_rejected(replaced(written, "knuckle: 1.5", "knuckle: 13"),
                    "must lie between the knuckle radius and the crown radius");
}

TEST(graded_meshes_are_converged) {
    const shell shapes[] = {
        {.start = {100, 0}, .end = {100, 900}},
        {.start = {100, 0}, .end = {0, 60}},
        {.start = {100, 0}, .end = {2, 0}},
        {.start = {100, 0}, .end = {0, 25}, .segment = ", shape: ellipse, center: [0, 0]"},
        {.start = {100, 0}, .end = {40, 10}, .segment = ", shape: arc, center: [68, -7]"}};
    const char *elements[] = {"ring-shell", "ring-hermite"};
    for (size_t i = 0; i < 30; i++) {
        shell wall = shapes[i / 6];

        wall.thickness = 5 * pow(0.05, (double)(i % 3));
        wall.supports = "{start: clamped}";
        wall.probes = "{w: end.uz, m: {at: start, quantity: meridional_moment}}";
        wall.analysis = format("{type: linear, element: %s}", elements[i / 3 % 2]);
        kevalas *graded = solved(shell_model(wall));
        kevalas *refined =
            solved(replaced(shell_model(wall), "  points:", "  refine: 3\n  points:"));
        assert_close(number_at(graded, "a.probes.w"), number_at(refined, "a.probes.w"), 2e-3);
        assert_close(number_at(graded, "a.probes.m"), number_at(refined, "a.probes.m"), 2e-3);
    }
}

TEST(a_sphere_may_be_one_segment) {
    kevalas *run = solved(shell_model((shell){.thickness = 1,
                                              .start = {0, -100},
                                              .end = {0, 100},
                                              .segment = ", shape: arc, center: [0, 0]",
                                              .supports = "{start: [uz]}",
                                              .probes = "{w: end.uz}"}));
    assert_close(number_at(run, "a.probes.w"), 0.7 * 1e4 / 2e5, 1e-4);
}

TEST(a_drawing_that_makes_no_sense_is_refused) {
    const struct {
        shell wall;
        const char *message;
    } cases[] = {
        {{.start = {-1, 0}, .end = {1, 1}}, "the radius -1 is negative"},
        {{.start = {1, 1}, .end = {1, 1}}, "it has no length"},
        {{.start = {0, 0}, .end = {0, 1}}, "it runs along the axis"},
        {{.start = {1, -5}, .end = {1, 5}, .segment = ", shape: arc, center: [3, 0]"},
         "it crosses the axis"},
        {{.start = {9, 0}, .end = {0, 8}, .segment = ", shape: arc, center: [0, 0]"},
         "they lie 9 and 8 from the center"},
        {{.start = {9, 0}, .end = {5, 0}, .segment = ", shape: arc, center: [7, 0]"},
         "split the segment in two"},
        {{.start = {9, 0}, .end = {0, 9}, .segment = ", shape: arc"}, "an arc needs a 'center'"},
        {{.start = {9, 0}, .end = {0, 9}, .segment = ", center: [0, 0]"}, "a line has no center"},
        {{.start = {9, -1}, .end = {9, 1}, .segment = ", shape: ellipse, center: [0, 0]"},
         "give 'semi_axes'"},
        {{.start = {9, 1}, .end = {10, 2}, .segment = ", shape: ellipse, center: [0, 0]"},
         "no ellipse with this center"},
        {{.start = {9, 0},
          .end = {0, 4},
          .segment = ", shape: ellipse, center: [0, 0], semi_axes: [9, 5]"},
         "its 'to' point is not on the ellipse"},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        shell wall = cases[i].wall;
        wall.thickness = 0.1;
        assert_rejected(shell_model(wall), cases[i].message);
    }
    const char *sound = shell_model((shell){.thickness = 1, .start = {9, 0}});
    assert_rejected(replaced(sound, "{wall:", "{start:"), "'start' is the name of a point already");
    assert_rejected(replaced(sound, "to: end", "to: edn"),
                    "unknown point 'edn'; did you mean 'end'?");
}

RUN_TESTS(cmocka_unit_test(a_head_by_its_radii_is_the_head_drawn_with_arcs),
          cmocka_unit_test(graded_meshes_are_converged),
          cmocka_unit_test(a_sphere_may_be_one_segment),
          cmocka_unit_test(a_drawing_that_makes_no_sense_is_refused))
