"""Equations, ties and couplings, in each kind of analysis, against closed forms."""

import math
import unittest

from mesh_builder import Mesh, evenly
from support import Case, changed, example, example_text

# Two cantilever posts of height 4, with E I = 2e4 and a plastic moment of 100.
POSTS = """kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 2e8, yield_stress: 1e6}
sections:
  post: {type: beam, material: steel, area: 10, inertia: 1e-4, plastic_moment: 100}
geometry:
  type: frame
  points: {a: [0, 0], b: [0, 4], c: [3, 0], d: [3, 4]}
  members:
    left: {from: a, to: b, section: post}
    right: {from: c, to: d, section: post}
supports: {a: clamped, c: clamped}
constraints:
  link: {tie: [d, b], unknowns: ux}
loads:
  push: {at: b, force: [1, 0]}
probes: {left: b.ux, right: d.ux}
analyses:
  static: linear
"""
FLEXIBILITY = 4**3 / (3 * 2e4)
TIE = "{tie: [d, b], unknowns: ux}"
PLASTIC = "static: linear\n  bounds: limit\n  path: hinges\n  steps: nonlinear\n  cycles: shakedown"

TUBES = """kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: 1, material: steel}
geometry:
  type: meridian
  points: {base: [100, 0], below: [100, 70], above: [100, 70], top: [100, 200]}
  segments:
    lower: {from: base, to: below, section: plate}
    upper: {from: above, to: top, section: plate}
supports: {base: clamped, top: clamped}
constraints:
  weld: {tie: [above, below]}
loads:
  sea: {at: [lower, upper], pressure: -0.1}
probes: {sag: below.ur}
analyses:
  static: linear
  modes: buckling
  bounds: {type: limit, yield: sandwich}
"""

STRIP = """kevalas: 1
materials:
  steel: {type: elastic, E: 12e6, nu: 0}
sections:
  plate: {type: wall, thickness: 0.01, material: steel}
geometry: {type: mesh, file: strip.inp, sections: {inner: plate, outer: plate}}
supports: {root: clamped}
constraints:
  seam: {tie: [start, stop]}
  tip: {distributing: edge}
loads:
  bend: {at: tip, moment: [0, 0.005, 0]}
  pull: {at: tip, force: [120, 0, 0]}
probes: {turn: tip.ry, stretch: tip.ux}
analyses:
  static: linear
"""


class Constraints(Case):
    def test_a_tie_shares_the_load_in_every_analysis(self):
        for solver in "mumps", "band":
            found = self.solve(changed(POSTS, "static: linear", PLASTIC), "--solver", solver)
            self.close(found["static"]["probes"]["right"], FLEXIBILITY / 2)
            self.close(found["static"]["reactions"]["c"]["ux"], -0.5)
            self.close(found["bounds"]["lower_bound"], 50, 1e-4)
            self.close(found["bounds"]["upper_bound"], 50, 1e-4)
            for name in "path", "steps", "cycles":
                self.close(found[name]["load_factor"], 50, 1e-3)

    def test_an_equation_is_a_lever(self):
        text = changed(POSTS, TIE, "{equation: {d.ux: 1, b.ux: -2}}", "static: linear", PLASTIC)
        found = self.solve(text)
        self.close(found["static"]["probes"]["left"], FLEXIBILITY / 5)
        self.close(found["bounds"]["lower_bound"], 75, 1e-4)
        self.close(found["path"]["load_factor"], 75, 1e-3)

    def test_a_prescribed_displacement_and_a_spring_pass_through(self):
        text = changed(
            POSTS, "force: [1, 0]}", "displacement: {ux: 0.01}}\nsprings: {d: {ux: 500}}"
        )
        found = self.solve(text)["static"]
        self.close(found["probes"]["right"], 0.01)
        self.close(found["reactions"]["b"]["ux"], 0.01 * (2 / FLEXIBILITY + 500))

    def test_a_rigid_roof_makes_the_posts_guided(self):
        text = changed(
            POSTS,
            f"link: {TIE}",
            "roof: {rigid: [b, d], point: [1.5, 4]}",
            "at: b",
            "at: roof",
            "static: linear",
            PLASTIC,
        )
        found = self.solve(text)
        self.close(found["static"]["probes"]["left"], FLEXIBILITY / 8, 1e-4)
        self.close(found["bounds"]["lower_bound"], 100, 1e-3)
        self.close(found["path"]["load_factor"], 100, 1e-3)

    def test_a_load_on_an_arm_lowers_the_buckling_load(self):
        """A cantilever with a rigid arm of its own length buckles where k L tan(k L) = 1."""
        for kind in "rigid", "distributing":
            text = changed(
                POSTS,
                f"link: {TIE}",
                f"mast: {{{kind}: b, point: [0, 8]}}",
                "at: b, force: [1, 0]",
                "at: mast, force: [0, -1]",
                "static: linear",
                "modes: buckling",
                ", plastic_moment: 100",
                "",
            )
            self.close(self.solve(text)["modes"]["load_factor"], 0.8603336**2 * 2e4 / 16, 1e-4)

    def test_tied_rings_are_one_wall(self):
        tied = self.solve(TUBES, warning="buckles")
        joined = changed(
            TUBES, "from: above", "from: below", " above: [100, 70],", "",
            "constraints:\n  weld: {tie: [above, below]}\n", "",
        )  # fmt: skip
        whole = self.solve(joined, warning="buckles")
        self.close(tied["static"]["probes"]["sag"], whole["static"]["probes"]["sag"], 1e-4)
        self.close(tied["modes"]["load_factor"], whole["modes"]["load_factor"], 1e-3)
        self.close(tied["bounds"]["lower_bound"], whole["bounds"]["lower_bound"], 2e-3)

    def write_strip(self, kind):
        """The outer half is a hair apart, so it has nodes of its own."""
        mesh = Mesh(kind).sheet("inner", evenly(4, 0, 1), evenly(2, 0, 0.2))
        mesh.sheet("outer", evenly(4, 1 + 1e-7, 2), evenly(3, 0, 0.2))
        for name, at in ("root", 0), ("stop", 1), ("start", 1.0000001), ("edge", 2):
            mesh.node_set(name, lambda x, y, z, at=at: x == at)
        self.write("strip.inp", mesh.text())

    def test_edges_are_tied_although_their_meshes_differ(self):
        for kind in "S4", "S8R", "S6":
            self.write_strip(kind)
            found = self.solve(STRIP)["static"]
            self.close(found["probes"]["turn"], 0.005 * 2 / 0.2, 0.01)
            self.close(found["probes"]["stretch"], 120 * 2 / (12e6 * 0.002), 0.01)
            self.close(found["total_reactions"]["root"]["ux"], -120)

    def test_the_finer_edge_follows_whichever_is_named_first(self):
        self.write_strip("S4")
        stresses = [
            self.solve(changed(STRIP, "[start, stop]", order))["static"]["peak_stress"]["value"]
            for order in ("[start, stop]", "[stop, start]")
        ]
        self.close(*stresses)

    def test_a_hinge_in_a_meridian_holds_the_circles_together_in_a_mode(self):
        hinged = changed(TUBES, "below]}", "below], unknowns: [ur, uz]}")
        found = self.solve(hinged, warning="buckles")["modes"]["load_factor"]
        explicit = self.solve(changed(hinged, "ur, uz]", "ur, uz, ut]"), warning="buckles")
        self.close(found, explicit["modes"]["load_factor"])

    def test_a_loose_point_of_a_half_model_is_pointed_out(self):
        mesh = Mesh("S4").sheet("inner", evenly(4, 0, 1), evenly(2, 0, 0.2))
        mesh.node_set("root", lambda x, y, z: x == 0)
        mesh.node_set("edge", lambda x, y, z: x == 1)
        mesh.node_set("cut", lambda x, y, z: y == 0)
        self.write("strip.inp", mesh.text())
        text = changed(
            STRIP, ", outer: plate", "", "  seam: {tie: [start, stop]}\n", "",
            "edge}", "edge, point: [1, 0, 0]}", "clamped", "clamped, cut: {symmetry: [0, 1, 0]}",
        )  # fmt: skip
        self.solve(text, warning="give it the same 'symmetry'")
        held = self.solve(changed(text, "clamped", "clamped, tip: {symmetry: [0, 1, 0]}"))
        self.close(held["static"]["probes"]["stretch"], 120 / (12e6 * 0.002))

    def test_a_couple_that_is_spread_over_a_yielding_wall_is_pointed_out(self):
        """The strip yields under a pull of 100, or under a couple of 10/3 in its plane."""
        self.write_strip("S8R")
        text = changed(STRIP, "type: elastic,", "type: flow-plasticity, yield_stress: 5e4,")
        text = changed(text, "nu: 0}", "nu: 0, hardening: 6e6}", "[0, 0.005, 0]", "[0, 0, 4]")
        text = changed(text, "linear", "{type: nonlinear, until: {load_factor: 1}, loads: LOAD}")
        for load, is_warned in ("bend", True), ("pull", False):
            done = self.kevalas("run", self.write("model.yaml", changed(text, "LOAD", load)))
            self.assertIn("first_yield", done.stdout)
            self.assertEqual("spreads a moment as linear stresses" in done.stderr, is_warned)

    def tube(self, *changes):
        text = example_text("meshes/tube-couple")
        path = str(example("meshes/tube-couple").with_suffix(".inp"))
        return changed(text, "tube-couple.inp", path, *changes)

    def test_a_reference_point_can_be_supported_and_turned(self):
        stiffness = 2e5 * math.pi * 100**3 * 4 / 2000
        for kind in "rigid", "distributing":
            text = self.tube(
                "end: {distributing: rim}",
                f"end: {{{kind}: rim}}\n  foot: {{{kind}: root}}",
                "root: clamped",
                "foot: clamped",
                "moment: [0, 10 kNm, 5 kNm]",
                "displacement: {ry: 0.001}",
            )
            reactions = self.solve(text)["static"]["reactions"]
            self.close(reactions["end"]["ry"], 0.001 * stiffness, 0.01)
            self.close(reactions["foot"]["ry"], -reactions["end"]["ry"])

    def test_a_skew_support_may_hold_a_reference_point(self):
        """Held along (1, 1, 0), the tip of the cantilever takes half of a force along x."""
        text = self.tube(
            "root: clamped",
            "root: clamped, end: {along: [1, 1, 0]}",
            "moment: [0, 10 kNm, 5 kNm]",
            "force: [1000, 0, 0]",
        )
        found = self.solve(text)["static"]["reactions"]["end"]
        self.close(found["ux"], -500, 1e-5)
        self.close(found["uy"], -500, 1e-5)

    def test_bad_constraints_are_refused_by_name(self):
        for old, new, words in [
            (TIE, "{tie: [d, e]}", "unknown place 'e'"),
            (TIE, "{tie: [d, d]}", "this ties nothing"),
            (TIE, "{tie: [d, b], rigid: b}", "just one of"),
            (TIE, "{tie: [d, b], unknowns: uz}", "no unknown 'uz'"),
            (TIE, "{distributing: left}", "within the member 'left'"),
            (TIE, "{equation: {left.ux: 1}}", "'left' is not one"),
            (TIE, "{equation: {b: 1}}", "expected point.unknown"),
            (TIE, "{equation: {b.ux: 0}}", "are zero"),
            (TIE, "{equation: {b.ux: 1, b.rot: 2 kN}}", "kN"),
            (TIE, "{rigid: b, point: [0, 1, 2]}", "expected 2 coordinates"),
            (f"link: {TIE}", "left: {rigid: b}", "a place is called 'left' already"),
            ("at: b, force: [1, 0]}", "at: b, displacement: {ux: 1}}\n  other: {at: d, "
             "displacement: {ux: 1}}", "contradict this"),
        ]:  # fmt: skip
            self.assertIn(words, self.refusal(changed(POSTS, old, new)))
        large = "static: {type: nonlinear, large_displacements: true}"
        self.assertIn(
            "small rotations only",
            self.refusal(changed(POSTS, TIE, "{rigid: [b, d]}", "static: linear", large)),
        )
        sprung = changed(POSTS, "static: linear", "bounds: limit\nsprings: {d: {ux: 1}}")
        self.assertIn("where it has a spring", self.refusal(sprung))
        self.assertIn("only a frame or a mesh", self.refusal(changed(TUBES, "tie:", "rigid:")))


unittest.main()
