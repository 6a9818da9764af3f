"""What the host does for any outside material: steps, time, temperature, position and state."""

import math
import os
import shutil
import unittest

from support import Case, changed, example_text

# An open tube, whose hoop stress is 100 and whose creep strain grows by 1e-6 per unit of time.
TUBE = """kevalas: 1
materials:
  steel: {type: euler-creep}
sections:
  plate: {type: wall, thickness: 5, material: steel}
geometry:
  type: meridian
  points: {base: [1000, 0], top: [1000, 1000]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: 0.5}
probes:
  growth: top.ur
  creep: {at: top, quantity: creep, face: inner}
  clock: {at: tube, quantity: seen_time, take: max}
  stress: {at: top, quantity: meridional_stress, face: middle}
analyses:
  hold: {type: nonlinear, until: [{load_factor: 1}, {time: 1e4}]}
"""
HISTORY = "[{load_factor: 1}, {time: 1e4}]"
PULLED = "{at: tube, pressure: 0.5}", "{at: top, displacement: {uz: 1}}"
WITHOUT_STATE = (
    "  creep: {at: top, quantity: creep, face: inner}\n", "",
    "  clock: {at: tube, quantity: seen_time, take: max}\n", "",
)  # fmt: skip
FIXTURES = "--plugin-path", os.environ["KEVALAS_FIXTURES"]


class MaterialSteps(Case):
    def test_a_backward_euler_law_of_the_first_interface_ratchets_rightly(self):
        """The closed form is that of the example with the bundled law."""
        lines = example_text("materials/ratcheting-tube").splitlines(keepends=True)
        text = "".join("  steel: euler-ratchet\n" if "steel:" in line else line for line in lines)
        for strategy in "arc-length", "newton":
            chosen = changed(text, "type: nonlinear,", f"type: nonlinear, strategy: {strategy},")
            chosen = changed(chosen, "type: wall,", "type: wall, points: 2,")
            found = self.solve(chosen, warning="buckles")["cycle"]
            self.close(found["stages"][0]["probes"]["growth"], 6.947, 0.01)
            self.close(found["probes"]["growth"], 10.04, 0.01)

    def test_creep_under_a_held_load(self):
        found = self.solve(TUBE)["hold"]
        self.close(found["probes"]["growth"], 0.5 + 10, 1e-5)
        self.close(found["probes"]["creep"], 0.01, 1e-5)
        self.close(found["probes"]["clock"], 1e4)
        self.assertEqual([stage["time"] for stage in found["stages"]], [0, 1e4])
        self.assertEqual(found["path"]["time"][-1], 1e4)

    def test_creep_under_a_rising_load(self):
        found = self.solve(changed(TUBE, HISTORY, "{load_factor: 1, time: 6e4}"))["hold"]
        self.close(found["probes"]["creep"], 1e-6 * 6e4 / 6, 0.01)

    def test_relaxation(self):
        found = self.solve(changed(TUBE, *PULLED))["hold"]
        self.close(found["probes"]["stress"], (200**-4 + 4 * 2e5 * 1e-16 * 1e4) ** -0.25, 0.005)

    def test_a_law_gets_the_shorter_steps_that_it_asks_for(self):
        text = changed(TUBE, "euler-creep", "euler-creep, most_creep: 2e-4")
        growth = self.solve(text)["hold"]["path"]["probes"]["creep"]
        self.assertLessEqual(max(b - a for a, b in zip(growth, growth[1:])), 2e-4)

    def test_temperature_and_position_reach_the_law(self):
        warm = changed(
            TUBE, HISTORY, "{load_factor: 1}, constant: heat",
            "euler-creep}", "euler-creep, rate: 0, softening: 1e-3}\ninitial_temperature: 100",
            "loads:", "loads:\n  heat: {at: tube, temperature: 400}",
        )  # fmt: skip
        self.close(self.solve(warm)["hold"]["probes"]["growth"], 0.5 / 0.5 + 1000 * 400e-5)
        self.assertIn(
            "must give its 'initial_temperature'",
            self.refusal(changed(warm, "initial_temperature: 100", ""), *FIXTURES),
        )
        linear = changed(warm, *WITHOUT_STATE, "nonlinear, until: {load_factor: 1}", "linear")
        self.solve(linear, warning="to a temperature of 500, where this material differs")

        graded = changed(
            TUBE, HISTORY, "{load_factor: 1}", *PULLED, "elements: 1", "elements: 20",
            "euler-creep", "euler-creep, rate: 0, nu: 0, grading: 1e-3",
        )  # fmt: skip
        self.close(self.solve(graded)["hold"]["probes"]["stress"], 200 / math.log(2), 0.002)
        linear = changed(graded, *WITHOUT_STATE, "nonlinear, until: {load_factor: 1}", "linear")
        self.assertIn("depends on position", self.refusal(linear, *FIXTURES))

    def test_time_is_never_ignored_in_silence(self):
        elastic = changed(TUBE, *WITHOUT_STATE, "nonlinear,", "nonlinear, elastic: true,")
        self.assertIn("depends on time", self.refusal(elastic, *FIXTURES))
        self.solve(changed(TUBE, "euler-creep", "euler-creep, rate: 0"), warning="changes nothing")
        found = self.solve(changed(TUBE, HISTORY, "{load_factor: 1}"))["hold"]
        self.assertIn("nothing creeps", found["summary"])

    def test_verify_takes_an_unsymmetric_tangent_and_names_the_sample_that_fails(self):
        report = self.kevalas("verify", "euler-ratchet", *FIXTURES, status=1).stdout
        self.assertIn("ok     the tangent agrees with finite differences", report)
        self.assertIn("FAILED the tangent is symmetric", report)
        self.assertRegex(report, r"one step beside many.*off by \d.\de-0[12]")
        self.kevalas("verify", "euler-creep", *FIXTURES)

        shutil.copytree(f"{FIXTURES[1]}/euler-creep", self.folder, dirs_exist_ok=True)
        manifest = (self.folder / "plugin.yaml").read_text()
        self.write("plugin.yaml", manifest + "  - {is_secretive: true}\n")
        report = self.kevalas("verify", "euler-creep", "--plugin-path", ".", status=1).stdout
        self.assertRegex(report, r"FAILED it depends on time only if.*\n *with sample 3, on line")


unittest.main()
