"""Models, meshes and tables as people's programs save them."""

import codecs
import json
import unittest

from support import SOURCE, TUBE, Case, changed, example_text

SAVINGS = {
    "a byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16, big end first": lambda text: codecs.BOM_UTF16_BE + text.encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line feed": lambda text: text.rstrip(),
    "no-break spaces": lambda text: text.replace(", ", ",\u00a0"),
    "minus signs": lambda text: text.replace(" -", " \u2212"),
}

COLUMN = """kevalas: 1
units: {length: mm, force: N}
materials: {steel: {type: elastic, E: 2e5}}
sections: {own: {type: profile, material: steel, name: PG400, table: table.csv}}
geometry: {type: frame, points: {a: [0, 0], b: [0, 1000]},
           members: {m: {from: a, to: b, section: own}}}
supports: {a: clamped}
loads: {pull: {at: b, force: [0, 11600]}}
probes: {grows: b.uy}
analyses: {a: linear}
"""
TABLE = "name, family, h_mm, b_mm, tw_mm, tf_mm, r_mm, für\nPG400, PG, 400, 200, 10, 20, 0, x\n"


class Models(Case):
    def assert_clean(self, contents):
        done = self.kevalas("run", self.write("model.yaml", contents), "--json")
        results = json.loads(done.stdout)
        self.assertEqual(done.stderr, "")
        self.assertEqual(results["title"], "Tube für 20 °C")
        self.assertAlmostEqual(results["analyses"]["service"]["probes"]["bulge"], 0.05, 10)

    def test_encodings(self):
        for name, save in SAVINGS.items():
            with self.subTest(name):
                self.assert_clean(save(TUBE))

    def test_a_guessed_code_page_earns_a_warning(self):
        for page, title in ("cp1250", "Nádrž"), ("cp1251", "Труба"), ("cp1257", "Gembė"):
            with self.subTest(page):
                self.assert_clean((f"# {title}\n".encode(page)) + TUBE.encode("cp1252"))
                model = changed(TUBE, "Tube für 20 °C", title).encode(page)
                done = self.kevalas("run", self.write("model.yaml", model), "--json")
                self.assertRegex(done.stderr, r"model.yaml:2:1: warning: .*save it as UTF-8")
                self.assertIn("code page", json.loads(done.stdout)["warnings"][0])

    def test_control_characters_do_not_reach_the_terminal(self):
        codes = r"\e[2J\a\r\x9b\x7f"
        model = changed(TUBE, "Tube für 20 °C", f'"{codes}"', "service", f'"a{codes}"')
        model = self.write("model.yaml", changed(model, "t: 1}", "t: 1-1/2, x: 1}"))
        wrong = self.write("wrong.yaml", changed(TUBE, "at: tube", f'at: "{codes}"'))
        for done in (
            self.kevalas("run", model, "-v"),
            self.kevalas("run", model, "--json"),
            self.kevalas("run", wrong, status=2),
        ):
            self.assertNotRegex(done.stdout + done.stderr, r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")
        results = json.loads(self.kevalas("run", model, "--json").stdout)
        self.assertEqual(results["title"], "\x1b[2J\a\r\x9b\x7f")

    def test_pounds_per_volume_are_a_weight_or_a_mass(self):
        def thrust(density):
            model = changed(
                TUBE,
                "nu: 0.3",
                f"nu: 0.3, density: {density}",
                "pressure: sqrt(1), follower: false",
                "gravity: [0, -9.81 m/s2]",
            )
            return self.analyses(self.write("model.yaml", model))["service"]["reactions"]["base"]

        self.assertAlmostEqual(thrust("490 pcf")["uz"] / thrust("490 lb/ft3")["uz"], 1, 12)

    def test_spellings(self):
        for pairs in [
            ("kevalas: 1", "%YAML 1.1\n---\nkevalas: 1", "linear\n", "linear\n...\n"),
            ("linear\n", "linear\n---\n"),
            ("2e5", "'2e5'", "R: 100", 'R: "100"', "kevalas: 1", "kevalas: '1'"),
            ("2e5", "2.0E+05"),
            ("2e5", "+.2e6"),
            ("2e5", "200\u202fGPa"),
            ("flow-plasticity", "Flow-Plasticity", "linear", "LINEAR", "line,", "Line,"),
            ("materials", "Materials", "thickness", "THICKNESS", "type", "Type"),
            ("[uz]", "[UZ]", "rim.ur", "rim.Ur", "MPa", "mpa", "sqrt", "SQRT"),
            ("false", "FALSE"),
            ("false", "No"),
        ]:
            with self.subTest(pairs):
                self.assert_clean(changed(TUBE, *pairs))

    def test_doubts_are_named_with_their_fix(self):
        for old, new, message in [
            ("nu: 0.3", "nu: 0,3", "write decimals with a point"),
            ("[R, 50]", "[R, 50,5]", "this looks like a decimal comma"),
            ("  service", "\tservice", "indent with spaces, not tabs"),
            ("t: 1}", "t:1}", "'t:1' needs a space after the colon"),
            ("t: 1}", "t: 1, t: 2}", "duplicate key 't'; it is also on line 4; remove or"),
            ("nu: 0.3", "nu: 0.3, NU: 0.2", "NU"),
            ("linear\n", "linear\n---\nkevalas: 1\n", "a second document starts here"),
            ("250 MPa", "250 mPa", "unknown unit 'mPa'"),
        ]:
            with self.subTest(new):
                self.assertIn(message, self.refusal(changed(TUBE, old, new)))

    def test_all_faults_come_in_one_go_with_their_lines(self):
        model = changed(
            TUBE,
            "t: 1}",
            "t:1}",
            "nu: 0.3",
            "nu: 3",
            "wall",
            "wal",
            "at: tube",
            "at: tub",
            "linear",
            "linar",
        )
        messages = self.refusal(model)
        for line in 4, 6, 8, 16, 19:
            self.assertRegex(messages, rf"model.yaml:{line}:\d+: error")
            self.assertIn(model.splitlines()[line - 1], messages)


class DataFiles(Case):
    def test_meshes(self):
        for name, mesh in ("tee-beam", "tee-beam.inp"), ("scordelis-lo", "scordelis-lo.msh"):
            model = self.write("model.yaml", example_text(f"meshes/{name}"))
            text = (SOURCE / "configs/meshes" / mesh).read_text()
            self.write(mesh, text)
            clean = self.analyses(model, "--only", "static")
            for saving, save in SAVINGS.items():
                with self.subTest(mesh=mesh, saved=saving):
                    self.write(mesh, save(text))
                    self.assertEqual(self.analyses(model, "--only", "static"), clean)

    def test_tables(self):
        model = self.write("model.yaml", COLUMN)
        spreadsheets = [
            TABLE.replace(", ", ";"),
            TABLE.replace(", ", "\t"),
            changed(TABLE, ", ", ";", ";10;", ";10,0;"),
            changed(TABLE, " 10,", ' "10,00",'),
            TABLE.upper(),
            "sep=;\n" + TABLE.replace(", ", ";"),
            "Our girders, 2026\n,,\n" + TABLE + ",,,,\n\n",
            changed(TABLE, "x", '"made, of ""plates""\nin the shop"', " 400", '"400"'),
            changed(TABLE, ", x", ""),
            changed(TABLE, "x", "x,,"),
        ]
        for table in [save(TABLE) for save in SAVINGS.values()] + spreadsheets:
            with self.subTest(table):
                self.write("table.csv", table)
                self.assertAlmostEqual(self.analyses(model)["a"]["probes"]["grows"], 0.005, 12)

    def test_doubtful_tables(self):
        for table, message in [
            (changed(TABLE, ", ", ";", ";400;", ";1,200;"), "table.csv:2:1: error: in 'h_mm'"),
            (changed(TABLE, " 10,", " ten,"), "table.csv:2:1: error: 'tw_mm' must be a size"),
            (changed(TABLE, " 10,", " 10,5,"), "write decimals with a point"),
            (changed(TABLE, "tw_mm", "tw"), "there is no column 'tw_mm'"),
            (TABLE + "pg400, PG, 400, 200, 12, 20, 0\n", "an earlier row is called 'PG400'"),
            ("1, 2\n", "no row names the columns"),
        ]:
            with self.subTest(table):
                self.write("table.csv", table)
                self.assertIn(message, self.refusal(COLUMN))


unittest.main()
