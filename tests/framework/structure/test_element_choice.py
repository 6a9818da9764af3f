"""Several kinds of element in one model, and cells that are solids."""

import math
import os
import unittest

import meshio
from support import TUBE, Case, changed

# A cantilever of length 4, whose tip hangs on a rod of length 3. Both have a stiffness of 937.5.
HUNG = """kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 2e8, yield_stress: 2e5}
sections:
  arm: {type: beam, material: steel, area: 1, inertia: 1e-4, plastic_moment: 100}
  rod: {type: bar, material: steel, area: 1.40625e-5}
geometry:
  type: frame
  points: {wall: [0, 0], tip: [4, 0], hook: [4, 3]}
  members:
    arm: {from: wall, to: tip, section: arm}
    hanger: {from: tip, to: hook, section: rod}
supports: {wall: clamped, hook: pinned}
loads:
  weight: {at: tip, force: [0, -1]}
probes: {sag: tip.uy}
analyses:
  static: linear
"""
BEAM_SECTION = ("type: bar, material: steel,", "type: beam, inertia: 1e-4, material: steel,")

BLOCKS = """kevalas: 1
materials:
  steel: {type: elastic, E: 1}
sections:
  solid: {type: bar, material: steel, area: 1}
geometry: {type: blocks, section: solid, topology: 7}
analyses:
  static: {type: linear, element: brick}
"""
FIXTURES = "--plugin-path", os.environ["KEVALAS_FIXTURES"]


class ElementChoice(Case):
    def test_a_bar_section_gets_a_bar_beside_the_beams(self):
        more = "static: linear\n  bounds: limit\n  path: hinges\n  steps: nonlinear"
        found = self.solve(changed(HUNG, "static: linear", more))
        self.close(found["static"]["probes"]["sag"], -1 / (2 * 937.5))
        self.assertEqual(found["static"]["mesh"]["by_element"]["axial-bar"], 1)
        self.assertGreater(found["static"]["mesh"]["by_element"]["beam-corotational"], 1)
        collapse = 100 / 4 + 2e5 * 1.40625e-5
        self.close(found["bounds"]["lower_bound"], collapse, 1e-4)
        self.close(found["path"]["load_factor"], collapse, 1e-4)
        self.close(found["steps"]["load_factor"], collapse, 1e-3)

    def test_a_bar_that_would_buckle_between_its_ends_is_named(self):
        """The strut's Euler load is pi^2 E I/9, and its squash load is 2.81."""
        pushed = changed(HUNG, "[0, -1]", "[0, 1]")
        for analysis in "limit", "hinges", "shakedown", "nonlinear":
            text = changed(pushed, "static: linear", f"static: {analysis}")
            self.solve(text, warning="'hanger' is kept straight, and as a solid round rod")
            slender = changed(text, "e-5}", "e-5, inertia: 6.41e-9}")
            self.solve(slender, warning="buckles between its ends at 50% of its force")
            self.solve(changed(text, "e-5}", "e-5, inertia: 1e-6}"))

    def test_a_buckling_length_reduces_what_a_bar_carries(self):
        """At a relative slenderness of 1, curve b gives 0.597 (EN 1993-1-1, 6.3.1.2)."""
        strut = "e-5, inertia: 2.8125*9/(pi^2*2e8), buckling_length: 3}"
        text = changed(HUNG, "[0, -1]", "[0, 1]", "e-5}", strut, "linear", "limit")
        self.close(self.solve(text)["static"]["load_factor"], 25 + 0.597 * 2.8125, 1e-4)
        text = changed(HUNG, "e-5}", "e-5, buckling_length: 3}")
        self.assertIn("this needs an 'inertia'", self.refusal(text))

    def test_buckling_looks_between_the_ends_of_bars(self):
        """The rod pushes on the arm's tip, and tips it over at a force of 937.5 times 3."""
        text = changed(HUNG, "hook: [4, 3]", "hook: [7, 0]", "[0, -1]", "[1, 0]")
        text = changed(text, "flow-plasticity", "elastic", ", yield_stress: 2e5", "")
        text = changed(text, "area: 1,", "area: 1e-12,", "linear", "buckling")
        self.solve(text, warning="give its section an 'inertia'")
        found = self.solve(changed(text, "e-5}", "e-5, inertia: 1e-4}"))
        self.close(found["static"]["load_factor"], 937.5 * 3, 1e-4)

    def test_a_place_has_its_own_element(self):
        for choice in [
            "elements: {hanger: axial-bar}",
            "element: axial-bar, elements: {arm: beam-moderate}",
            "elements: {arm: beam-moderate, all: axial-bar}",
        ]:
            analysis = f"static: {{type: linear, {choice}}}"
            found = self.solve(changed(HUNG, *BEAM_SECTION, "static: linear", analysis))
            self.close(found["static"]["probes"]["sag"], -1 / (2 * 937.5))

    def test_segments_of_a_meridian_mix(self):
        text = changed(
            TUBE,
            "rim: [R, 50]}",
            "rim: [R, 50], top: [R, 150]}",
            "    tube:",
            "    upper: {from: rim, to: top, section: plate}\n    tube:",
            "at: tube",
            "at: all",
            "base: [uz]",
            "base: clamped",
            "rim.ur}",
            "rim.ur, moment: {at: base, quantity: meridional_moment}}",
            "service: linear",
            "service: {type: linear, elements: {tube: ring-hermite}}",
        )
        found = self.solve(text)["service"]
        self.assertEqual(set(found["mesh"]["by_element"]), {"ring-shell", "ring-hermite"})
        self.close(found["probes"]["bulge"], 0.05, 1e-4)
        self.close(abs(found["probes"]["moment"]), 100 / (2 * math.sqrt(3 * 0.91)), 0.01)

    def test_bad_choices_are_refused(self):
        for choice, words in [
            ("hangar: axial-bar", "did you mean 'hanger'"),
            ("tip: axial-bar", "'tip' has no cells"),
            ("arm: shell", "'shell' does not take the cells of 'arm'"),
        ]:
            analysis = f"static: {{type: linear, elements: {{{choice}}}}}"
            self.assertIn(words, self.refusal(changed(HUNG, "static: linear", analysis)))

    def test_bricks_are_written_as_bricks_even_if_they_are_not_declared(self):
        for topology in "7", "0":
            model = self.write("blocks.yaml", changed(BLOCKS, "7", topology))
            self.kevalas("check", model, "-o", topology, *FIXTURES)
            cells = meshio.read(self.folder / topology / "model.vtu").cells
            self.assertEqual([(block.type, len(block)) for block in cells], [("hexahedron", 2)])
        self.assertIn("topology cannot have", self.refusal(changed(BLOCKS, "7", "5"), *FIXTURES))


unittest.main()
