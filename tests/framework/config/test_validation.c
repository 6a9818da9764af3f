/* YAML, and the checks against the model format and the manifests. */
#include "support/support.h"

static const char model[] = "kevalas: 1\n"
                            "materials:\n"
                            "  steel: &steel {type: elastic, E: 2e5, nu: 0.3}\n"
                            "sections:\n"
                            "  plate: {type: wall, thickness: 1, material: steel}\n"
                            "geometry:\n"
                            "  type: meridian\n"
                            "  points: {base: [100, 0], 2: [100, 50]}\n"
                            "  segments:\n"
                            "    tube: {from: base, to: 2, section: plate}\n"
                            "supports: {base: [uz]}\n"
                            "loads:\n"
                            "  gas: {at: tube, pressure: 1}\n"
                            "probes: {bulge: 2.ur}\n"
                            "analyses:\n"
                            "  service: linear\n";

TEST(faults_name_their_place_and_cause) {
    const char *cases[][3] = {
        {"kevalas: 1", "title: x", "1:1: error: this is not a Kevalas model"},
        {"kevalas: 1", "kevalas: 2",
         "1:10: error: kevalas: this Kevalas reads model format 1, not '2'"},
        {"supports:", "suports:", "11:1: error: unknown key 'suports'; did you mean 'supports'?"},
        {"thickness", "thikness",
         "5:23: error: sections.plate: unknown key 'thikness'; did you mean 'thickness'?"},
        {"thickness: 1, ", "", "5:10: error: sections.plate: 'thickness' is missing"},
        {"thickness: 1", "thickness: -1",
         "5:34: error: sections.plate.thickness: -1 is out of range; it must be above 0"},
        {"thickness: 1", "thickness: 1, points: 2.5", "expected a whole number, but this is 2.5"},
        {"thickness: 1", "thickness: 1,5", "write decimals with a point"},
        {"thickness: 1", "thickness:1", "'thickness:1' needs a space after the colon"},
        {"type: elastic", "type: elastc",
         "3:24: error: materials.steel: unknown material plugin 'elastc'; did you mean 'elastic'?"},
        {"type: elastic", "type: wall", "'wall' is of the kind section, not material"},
        {"type: elastic, ", "", "'type' is missing"},
        {", nu: 0.3", "", "'nu' is missing"},
        {"material: steel", "material: steal",
         "5:47: error: sections.plate.material: unknown material 'steal'; did you mean 'steel'?"},
        {"[100, 0]", "[100]",
         "8:18: error: geometry.points.base: expected [r, z], but found a list of 1"},
        {"section: plate", "section: plate, shape: ark",
         "unknown value 'ark'; did you mean 'arc'?"},
        {"{base: [uz]}", "{bass: [uz]}",
         "11:12: error: supports: unknown place 'bass'; did you mean 'base'?"},
        {"[uz]", "[uy]", "11:19: error: supports.base[0]: there is no unknown 'uy' at 'base'"},
        {"at: tube", "at: tub",
         "13:13: error: loads.gas.at: unknown place 'tub'; did you mean 'tube'?"},
        {"at: tube", "at: base", "'pressure' acts on a segment"},
        {"at: tube", "at: [tube, tube]", "'tube' is listed twice"},
        {", pressure: 1", "", "a load needs one of pressure"},
        {"pressure: 1", "pressure: 1, moment: 2", "this part has 'pressure' already"},
        {"pressure: 1", "pressure: 1, total: true", "only a force or a moment has a total"},
        {"pressure: 1", "pressure: 1, follower: maybe",
         "expected true or false, but found 'maybe'"},
        {"pressure: 1", "force: [1]", "expected components along [ur, uz, ut], but found 1"},
        {"2.ur", "2.ux",
         "14:17: error: probes.bulge: with the element 'ring-shell' there is no unknown 'ux'"},
        {"2.ur", "{at: 2, quantity: hoop_stres}", "did you mean 'hoop_stress'?"},
        {"2.ur", "{at: 2, quantity: hoop_stress}", "needs a 'face': inner, middle, outer"},
        {"2.ur", "{at: tube, quantity: hoop_force}", "'tube' is not a point"},
        {"linear", "{type: linear, loads: [gaz]}", "unknown load 'gaz'; did you mean 'gas'?"},
        {"linear", "{type: linear, loads: gas, constant: gas}", "named twice"},
        {"linear", "{type: linear, elemnt: ring-shell}", "did you mean 'element'?"},
        {"linear", "{type: linear, element: ring-stiffener}",
         "does not take this geometry's cells"},
        {"linear", "linear\n  service: nonlinear",
         "17:3: error: duplicate key 'service'; it is also on line 16"},
        {"linear", "linear\n---\nkevalas: 1", "17:1: error: a second document starts here"},
        {"linear", "*missing", "16:12: error: no anchor 'missing'"},
        {"  service", "\tservice", "indent with spaces, not tabs"},
        {"[uz]}", "[uz}", "model.yaml:11:21: error: "},
    };
    for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
        assert_rejected(replaced(model, cases[i][0], cases[i][1]), cases[i][2]);
    }
    assert_rejected("", "the file is empty");
}

TEST(an_error_quotes_its_line) {
    assert_rejected(replaced(model, "at: tube", "at: tub"),
                    "\n      gas: {at: tub, pressure: 1}\n                ^\n");
}

TEST(independent_faults_are_reported_together) {
    const char *faulty = replaced(replaced(model, "E: 2e5", "E: 0"), "linear", "linar");
    assert_rejected(faulty, "materials.steel.E");
    assert_rejected(faulty, "did you mean 'linear'?");
}

TEST(merged_keys_give_way_to_written_ones) {
    const char *merged =
        replaced(replaced(model, "sections:", "  soft: {E: 1e5, <<: *steel}\nsections:"),
                 "material: steel", "material: soft");
    assert_close(number_at(solved(merged), "service.probes.bulge"), 1e4 / 1e5, 1e-9);
    assert_close(number_at(solved(model), "service.probes.bulge"), 1e4 / 2e5, 1e-9);
}

TEST(runaway_nesting_and_aliases_are_refused) {
    const char *nested = "1";
    const char *bomb = "a0: &a0 [1, 1, 1, 1, 1, 1, 1, 1]\n";
    for (int level = 1; level < 70; level++) {
        nested = format("[%s]", nested);
        const char *alias = format("*a%d", level - 1);
        bomb = format("%sa%d: &a%d [%s, %s, %s, %s]\n", bomb, level, level, alias, alias, alias,
                      alias);
    }
    assert_rejected(nested, "nested more than 64 levels deep");
    assert_rejected(bomb, "with aliases expanded");
}

TEST(what_has_no_effect_is_pointed_out) {
    const char *idle =
        replaced(replaced(model, "probes:", "  spare: {at: tube, pressure: 2}\nprobes:"), "linear",
                 "{type: linear, loads: gas}");
    assert_contains(kevalas_messages(solved(idle)),
                    "warning: loads.spare: no analysis uses this load");
    assert_contains(
        kevalas_messages(solved(replaced(model, "points: {", "points: {lost: [1, 1], "))),
        "no segment ends here");
}

RUN_TESTS(cmocka_unit_test(faults_name_their_place_and_cause),
          cmocka_unit_test(an_error_quotes_its_line),
          cmocka_unit_test(independent_faults_are_reported_together),
          cmocka_unit_test(merged_keys_give_way_to_written_ones),
          cmocka_unit_test(runaway_nesting_and_aliases_are_refused),
          cmocka_unit_test(what_has_no_effect_is_pointed_out))
