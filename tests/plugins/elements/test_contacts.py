"""An outside gap element beside bundled beams, against closed forms."""

import os
import shutil
import unittest
from pathlib import Path

from support import Case, changed

# The cantilever's tip has a stiffness of 750, and collapses under 50000.
PROPPED = """kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 2e5, yield_stress: 1000}
sections:
  arm: {type: beam, material: steel, area: 5000, inertia: 1e7, plastic_moment: 1e8}
  none: {type: bar, material: steel, area: 1}
geometry:
  type: frame
  points: {wall: [0, 0], tip: [2000, 0], floor: [2000, -0.01]}
  members:
    arm: {from: wall, to: tip, section: arm}
    stop: {from: floor, to: tip, section: none}
supports: {wall: clamped, floor: pinned}
loads:
  push: {at: tip, force: [0, -1e4]}
probes: {sag: tip.uy}
analyses:
  run: {elements: {stop: {type: gap, stiffness: 1e4, gap: 5}},
        type: nonlinear, until: {load_factor: 1}}
"""
GOAL = "type: nonlinear, until: {load_factor: 1}"
CLOSED = -(1e4 + 1e4 * 5) / (750 + 1e4)
LIFTED = "  push: {at: tip, force: [0, -1e4]}", (
    "  weight: {at: tip, force: [0, -5000]}\n  lift: {at: tip, force: [0, 1e4]}"
)


class Contacts(Case):
    def test_a_gap_closes(self):
        self.close(self.solve(PROPPED)["run"]["probes"]["sag"], CLOSED)
        text = changed(PROPPED, GOAL, "type: linear")
        found = self.solve(text, warning="not in proportion to the loads")["run"]
        self.close(found["probes"]["sag"], CLOSED)
        self.assertNotIn("first_yield", found)

    def test_lifting_off_a_stiff_contact_is_no_collapse(self):
        for strategy in "arc-length", "newton":
            goal = f"type: nonlinear, constant: weight, strategy: {strategy}"
            text = changed(PROPPED, "1e4, gap: 5", "1e8", GOAL, goal, *LIFTED)
            self.close(self.solve(text)["run"]["load_factor"], 5.5, 1e-4)

    def test_nor_is_the_yielding_of_a_stiff_bar(self):
        text = changed(PROPPED, "elements: {stop: {type: gap, stiffness: 1e4, gap: 5}},", "")
        text = changed(text, GOAL, "type: nonlinear", "[0, -1e4]", "[0, 1e4]")
        found = self.solve(text)["run"]
        self.close(found["load_factor"], 5.1, 1e-4)

    def test_an_interference_fit_moves_the_unloaded_structure(self):
        text = changed(PROPPED, "gap: 5", "gap: -1", GOAL, GOAL + ", strategy: newton")
        sags = self.solve(text)["run"]["path"]["probes"]["sag"]
        self.close(sags[0], 1e4 / (750 + 1e4))
        self.assertAlmostEqual(sags[-1], 0)

    def test_no_bar_stands_in_for_an_open_gap_when_buckling_is_checked(self):
        """Euler's load is 1.234e6."""
        text = changed(PROPPED, "[0, -1e4]", "[-1.5e6, 0]", "plastic_moment: 1e8", "depth: 1")
        text = changed(text, "flow-plasticity", "elastic", ", yield_stress: 1000", "")
        self.solve(text, warning="the element 'gap' does not offer")
        large = changed(text, GOAL, GOAL + ", large_displacements: true")
        self.close(self.solve(large, warning="unstable")["run"]["unstable_from"], 0.8225, 0.01)

    def test_verify_takes_an_open_gap_and_checks_it_closed(self):
        folder = shutil.copytree(Path(os.environ["KEVALAS_FIXTURES"]) / "gap", self.folder / "gap")
        self.kevalas("verify", "gap", "--plugin-path", folder)
        manifest = folder / "plugin.yaml"
        manifest.write_text(changed(manifest.read_text(), "1e-3}", "1e-3, reported_sign: -1}"))
        done = self.kevalas("verify", "gap", "--plugin-path", folder, status=1)
        self.assertIn("FAILED the axial or membrane forces", done.stdout)


unittest.main()
