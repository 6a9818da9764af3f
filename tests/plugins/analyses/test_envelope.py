"""Envelopes of beams and of a tube, against statics; and how they are written."""

import csv
import json
import unittest

from support import TUBE, Case, changed

# A simple span of 6 with EI = 2e4 and a plastic moment of 100.
BEAM = """kevalas: 1
units: {length: m, force: kN}
parameters: {Mp: 100}
materials:
  steel: {type: elastic, E: 2e8}
sections:
  girder: {type: beam, material: steel, area: 0.01, inertia: 1e-4, plastic_moment: Mp}
geometry:
  type: frame
  points: {a: [0, 0], m: [3, 0], b: [6, 0]}
  members:
    west: {from: a, to: m, section: girder}
    east: {from: m, to: b, section: girder}
supports: {a: pinned, b: [uy]}
loads:
  dead: {at: [west, east], force: [0, -4]}
  hoist: {at: west, force: [0, -30], distance: 1}
  lift: {at: [west, east], force: [0, 10]}
combinations:
  heavy: {dead: 2}
  crane: {dead: 1, hoist: 1}
  storm: {dead: 1, lift: 1}
probes:
  sag: m.uy
  middle: {at: m, in: west, quantity: moment}
analyses:
  worst: envelope
"""

MOMENTS = {
    "heavy": lambda x: 4 * x * (6 - x),
    "crane": lambda x: 2 * x * (6 - x) + min(25 * x, 5 * (6 - x)),
    "storm": lambda x: -3 * x * (6 - x),
}


def beam(analysis, *pairs):
    return changed(BEAM, "worst: envelope", f"worst: {analysis}", *pairs)


class Envelopes(Case):
    def check(self, found, low, low_under, high, high_under, tolerance=1e-6):
        self.close(found["min"], low, tolerance)
        self.close(found["max"], high, tolerance)
        self.assertEqual((found["min_under"], found["max_under"]), (low_under, high_under))

    def test_a_beam_and_its_files(self):
        folder = self.outputs(self.write("beam.yaml", BEAM), "--jobs", "2")
        worst = json.loads((folder / "results.json").read_text())["analyses"]["worst"]
        unit = 5 * 6**4 / (384 * 2e4)
        self.check(worst["probes"]["sag"], -8 * unit, "heavy", 6 * unit, "storm")
        self.check(worst["reactions"]["a"]["uy"], -18, "storm", 37, "crane")
        self.check(worst["extremes"]["east"]["moment"], -27, "storm", 36, "heavy")
        self.close(worst["cases"]["crane"]["reactions"]["b"]["uy"], 17)
        self.close(worst["takeoff"]["volume"], 0.06)
        self.close(min(worst["nodes"]["uy_min"]), -8 * unit)
        self.assertNotIn("left_out", worst)
        for row in csv.DictReader((folder / "worst.stations.csv").read_text().splitlines()):
            moments = {name: moment(float(row["x [m]"])) for name, moment in MOMENTS.items()}
            for end, take in ("max", max), ("min", min):
                self.assertAlmostEqual(float(row[f"moment_{end} [kNm]"]), take(moments.values()))
                self.assertAlmostEqual(moments[row[f"moment_{end}_under"]], take(moments.values()))
        probes = (folder / "worst.probes.csv").read_text()
        self.assertRegex(probes, r"sag \[m\],.*storm.*heavy\nmiddle \[kNm\],")
        self.assertIn("Envelope: Moment (kNm)", (folder / "report.html").read_text())
        self.assertTrue((folder / "worst.stations.vtu").exists())

    def test_the_lowest_capacity_with_constant_loads(self):
        # The hoist makes a hinge under itself: 10 + 25 f = 100. The lift needs 118/45.
        for analysis in "limit", "hinges":
            inner = f"analysis: {{type: {analysis}, yield: moment}}"
            text = beam(f"{{type: envelope, {inner}, constant: dead, combinations: [hoist, lift]}}")
            worst = self.solve(text)["worst"]
            self.close(worst["load_factor"], 118 / 45, 1e-4)
            self.close(worst["cases"]["hoist"]["load_factor"], 3.6, 1e-4)
            self.assertEqual(worst["load_factor_under"], "lift")
            self.assertIn("own load factor", worst["left_out"])
            self.assertNotIn("probes", worst)

    def test_a_prop_that_only_pushes_is_not_superposed(self):
        prop = "springs: {m: {uy: {stiffness: 1e10, when: negative}}}\nloads:"
        text = beam("envelope", "loads:", prop, ", plastic_moment: Mp", "")
        worst = self.solve(text)["worst"]
        self.close(worst["probes"]["sag"]["max"], 6 * 5 * 6**4 / (384 * 2e4), 1e-5)
        self.close(worst["cases"]["heavy"]["probes"]["middle"], -8 * 3**2 / 8, 1e-4)
        share = worst["contact"]["m"]["uy"]["closed_share"]
        self.assertEqual((share["min"], share["min_under"], share["max"]), (0, "storm", 1))

    def test_in_studies(self):
        inner = "run: {type: envelope, analysis: {type: limit, yield: moment}}"
        search = (
            f"{{type: optimize, vary: {{Mp: [20, 80]}}, samples: 2, {inner}, "
            "minimize: parameters.Mp, constraints: {load_factor: {min: 1}}}"
        )
        swept = "\n  rows: {type: sweep, vary: {Mp: [72, 144]}, run: envelope}"
        found = self.solve(beam(search + swept))
        # The crane's moment peaks at x = 1.75.
        self.close(found["worst"]["best"]["Mp"], MOMENTS["crane"](1.75), 1e-3)
        self.close(found["rows"]["rows"][1]["probes"]["middle"]["max"], 36)

    def test_a_meridian_with_and_without_torsion(self):
        loads = "  twist: {at: rim, force: [0, 0, 1]}\n  vacuum: {at: tube, pressure: -0.5}\n"
        text = changed(TUBE, "probes:", loads + "probes:", "[uz]", "[uz, ut]")
        text = changed(text, ": linear", ": envelope")
        folder = self.outputs(self.write("tube.yaml", text))
        worst = json.loads((folder / "results.json").read_text())["analyses"]["service"]
        self.check(worst["probes"]["bulge"], -0.025, "vacuum", 0.05, "gas", 1e-3)
        self.check(worst["extremes"]["tube"]["hoop_force"], -50, "vacuum", 100, "gas", 1e-3)
        self.close(worst["first_yield"]["load_factor"], 2.5, 0.01)
        self.assertEqual(worst["first_yield"]["under"], "gas")
        self.assertEqual(worst["peak_stress"]["under"], "gas")
        self.assertRegex(worst["left_out"], "nodes.ut.*only some")
        report = (folder / "report.html").read_text()
        self.assertIn("Envelope: Hoop stress", report)
        self.assertNotIn("resca", report)
        self.assertIn("tresca_stress_inner_max", (folder / "service.stations.csv").read_text())

    def test_warnings_name_their_combination_once(self):
        done = self.kevalas("run", self.write("weak.yaml", BEAM), "--set", "Mp=30")
        self.assertEqual(done.stderr.count("warning:"), 2)
        self.assertRegex(done.stderr, "worst: under 'heavy': a linear analysis ignores yielding")

    def test_a_failure_is_not_lost(self):
        inner = "{type: plastic-state, yield: moment, load_factor: 3}"
        model = self.write("model.yaml", beam(f"{{type: envelope, analysis: {inner}}}"))
        done = self.kevalas("run", model, "--json", status=1)
        worst = json.loads(done.stdout)["analyses"]["worst"]
        self.assertRegex(worst["message"], "under 'heavy': .*under 'crane': ")
        self.assertEqual(worst["cases"]["storm"]["status"], "ok")
        self.assertNotIn("probes", worst)

    def test_refusals(self):
        for keys, message in [
            ("analysis: shakedown", "no envelope of 'shakedown'"),
            ("analysis: design", "no envelope of 'design'"),
            ("analysis: envelope", "no envelope of 'envelope'"),
            ("analysis: {type: sweep, vary: {Mp: [1]}, run: linear}", "no envelope of 'sweep'"),
            ("combinations: [heavy, strom]", "unknown load 'strom'"),
            ("combinations: [heavy, heavy]", "listed twice"),
            ("loads: dead", "take the place of 'loads'"),
            ("constant: dead", "'dead' is named twice"),
        ]:
            self.assertIn(message, self.refusal(beam(f"{{type: envelope, {keys}}}")))
        idle = changed(TUBE, ": linear", ": {type: envelope, constant: gas}")
        self.assertIn("needs combinations", self.refusal(idle))


class Writers(Case):
    def test_a_bed_and_a_load_that_varies(self):
        bed = "\nsprings: {west: {uy: {stiffness: 1e4, when: negative}}}\nloads:"
        text = beam("{type: linear, loads: dead}", "\nloads:", bed, "[0, -4]", "[0, -(7 - x)]")
        folder = self.outputs(self.write("bed.yaml", text))
        report = (folder / "report.html").read_text()
        self.assertIn("Contact pressure (kN/m)", report)
        self.assertIn("-(7 - x)", report.split("<pre>")[0])
        self.assertIn("pressure [kN/m]", (folder / "worst.contact.west.uy.points.csv").read_text())


if __name__ == "__main__":
    unittest.main()
