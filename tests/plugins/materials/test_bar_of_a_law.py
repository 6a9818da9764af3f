"""One bar, which is how a new law is tried first."""

import os
import shutil
import unittest
from pathlib import Path

from support import Case, changed

BAR = """kevalas: 1
materials:
  own: {type: faulty-update, fault: none}
sections:
  rod: {type: bar, material: own, area: 1}
geometry:
  type: frame
  points: {a: [0, 0], b: [1, 0]}
  members:
    bar: {from: a, to: b, section: rod}
supports: {a: pinned, b: [uy]}
loads:
  pull: {at: b, force: [4, 0]}
probes:
  stretch: b.ux
  force: {at: b, quantity: axial_force}
  slip: {at: b, quantity: slip}
analyses:
  run: {type: nonlinear, until: {load_factor: 1}}
"""
FIXTURES = "--plugin-path", os.environ["KEVALAS_FIXTURES"]

# A rigid post of height 1 leans by 0.001 on a bar that creeps by the cube of its force.
POST = """kevalas: 1
materials:
  hot: {type: norton, E: 1e7, nu: 0.3, rate: 1, stress: 1, n: 3}
  stiff: {type: elastic, E: 1e7}
sections:
  stay: {type: bar, material: hot, area: 1}
  post: {type: bar, material: stiff, area: 1}
geometry:
  type: frame
  points: {foot: [0, 0], head: [0.001, 1], wall: [-0.999, 1]}
  members:
    post: {from: foot, to: head, section: post}
    stay: {from: wall, to: head, section: stay}
supports: {foot: pinned, wall: pinned}
loads:
  weight: {at: head, force: [0, -1]}
analyses:
  run: {type: nonlinear, large_displacements: true, until: [{load_factor: 1}, {time: 1e6}]}
"""


class BarOfALaw(Case):
    def test_every_unknown_may_be_prescribed(self):
        text = changed(BAR, "force: [4, 0]", "displacement: {ux: 0.003}")
        self.close(self.solve(text)["run"]["probes"]["force"], 4)

    def test_a_state_variable_has_no_value_in_a_linear_analysis(self):
        found = self.solve(BAR + "  elastic: linear\n", warning="ignores yielding")
        self.close(found["run"]["probes"]["slip"], 0.002)
        self.assertIsNone(found["elastic"]["probes"]["slip"])

    def test_a_viscous_solid_recovers(self):
        """Its retardation time is 2, so it has half of its creep left after 2 ln 2."""
        legs = "[{load_factor: 1}, {time: 50}, {load_factor: 0}, {time: 1.38629}, {time: 100}]"
        found = self.solve(changed(BAR, "none", "viscous", "{load_factor: 1}", legs))["run"]
        self.close(found["stages"][3]["probes"]["stretch"], 0.001, 0.01)
        self.assertAlmostEqual(found["probes"]["stretch"], 0, delta=1e-7)

    def test_a_creeping_post_falls_in_its_time(self):
        """The lean u grows by du/dt = u^3, so it has no bound after 1/(2 u^2)."""
        done = self.kevalas("run", self.write("post.yaml", POST), "--json", status=1)
        self.assertIn("creeps ever faster", done.stderr)
        self.close(float(done.stderr.split("converged time is ")[1].split(",")[0]), 5e5, 0.015)

    def test_a_tangent_that_is_wrongly_level_is_no_collapse(self):
        text = changed(BAR, "none", "level", "{load_factor: 1}", "collapse")
        done = self.kevalas("run", self.write("bar.yaml", text), *FIXTURES, status=1)
        self.assertIn("the forces still rise at 50% of their first slope", done.stderr)

    def test_a_history_that_is_too_short_is_refused(self):
        self.assertIn("writes 3 entries", self.refusal(changed(BAR, "none", "overrun"), *FIXTURES))

    def test_verify_finds_what_a_law_keeps_quiet(self):
        name = "faulty-update"
        folder = shutil.copytree(Path(FIXTURES[1]) / name, self.folder / name)
        manifest = (folder / "plugin.yaml").read_text()
        for fault, words in [
            ("hot", "FAILED it depends on temperature"),
            ("yielding", "FAILED if it flows without time"),
            ("level", "entry [0][0] of"),
        ]:
            (folder / "plugin.yaml").write_text(f"{manifest}samples: [{{fault: {fault}}}]\n")
            done = self.kevalas("verify", name, "--plugin-path", folder, status=1)
            self.assertIn(words, done.stdout)


unittest.main()
