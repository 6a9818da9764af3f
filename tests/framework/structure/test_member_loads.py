"""Loads within the span of a member, and inclined supports, against statics."""

import math
import unittest

from support import Case, changed

# Simply supported, with L = 6 and M0 = 100. It is determinate, so every capacity is M0/max M.
BEAM = """kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: elastic, E: 200 GPa, expansion: 1e-5}
sections:
  girder: {type: beam, material: steel, area: 0.005, inertia: 1e-4, plastic_moment: 100, depth: 0.3}
geometry:
  type: frame
  points: {a: [0, 0], b: [6, 0]}
  members: {span: {from: a, to: b, section: girder}}
supports: {a: pinned, b: [uy]}
loads:
  one: {at: span, LOAD}
probes:
  peak: {at: span, quantity: moment, take: max}
analyses:
  static: linear
"""
PLASTIC = """  limit: limit
  hinges: hinges
  shakedown: {type: shakedown, ranges: {one: [0, 1]}}
  path: nonlinear
"""


def beam(load, *changes):
    return changed(BEAM, "LOAD", load, *changes)


class MemberLoads(Case):
    def check(self, load, left, moment, *changes):
        results = self.solve(beam(load, *changes) + PLASTIC)
        self.close(results["static"]["reactions"]["a"]["uy"], left)
        self.close(results["static"]["probes"]["peak"], moment, 2e-3)
        self.assertLessEqual(results["limit"]["lower_bound"], 100 / moment * (1 + 1e-5))
        self.assertGreaterEqual(results["limit"]["upper_bound"], 100 / moment * (1 - 1e-8))
        for name in "limit", "hinges", "shakedown":
            self.close(results[name]["load_factor"], 100 / moment, 2e-4)
        self.close(results["path"]["max_load_factor"], 100 / moment, 1e-3)

    def test_point_loads(self):
        self.check("force: [0, -30], distance: 2", 20, 40)
        self.check("force: [0, -30], position: [1/3, 2/3]", 30, 60)

    def test_a_partial_load(self):
        """The shear vanishes 15/10 into the load."""
        self.check("force: [0, -10], between: [0.5, 2.5]", 15, 15 * 2 - 10 * 1.5**2 / 2)

    def test_a_triangular_load_written_in_four_ways(self):
        moment = 12 * 6**2 / (9 * math.sqrt(3))
        self.check("force: [0, -2 kN/m2*s]", 12, moment)
        for load in "12*position", "{x: [[0, 0], [6 m, 12 kN/m]]}", "{s: [[6, 12], [0, 0]]}":
            static = self.solve(beam(f"pressure: {load}"))["static"]
            self.close(static["probes"]["peak"], moment, 2e-3)

    def test_a_step_in_a_table_or_a_corner_in_an_expression_gets_a_node(self):
        step = "force: [0, {s: [[0, -10], [2.2, -10], [2.2, 0], [6, 0]]}]"
        self.close(self.solve(beam(step))["static"]["reactions"]["b"]["uy"], 22 * 1.1 / 6, 1e-9)
        spike = 'pressure: "max(0, 0.01 - abs(s - 2.2))"'
        self.close(self.solve(beam(spike))["static"]["reactions"]["b"]["uy"], 1e-4 * 2.2 / 6)

    def test_a_spread_moment(self):
        """On a cantilever it adds up towards the root."""
        root = "{a: pinned, b: [uy]}", "{a: clamped}"
        results = self.solve(beam("moment: 5", *root) + PLASTIC.replace("  path: nonlinear\n", ""))
        self.close(results["static"]["probes"]["peak"], 30)
        for name in "limit", "hinges", "shakedown":
            self.close(results[name]["load_factor"], 100 / 30, 1e-4)

    def test_a_spread_moment_that_varies(self):
        """With m = 10 (1 + x/L) the reactions are 15, and M = 5 x - 5 x^2/6 peaks at 7.5."""
        self.check("moment: 10*(1 + position)", 15, 7.5)

    def test_first_yield_beyond_a_gap(self):
        """The prop takes R = 5 q L/8 - 48 E I gap/L^3, and has the moment q L^2/8 - R L/4."""
        prop = (
            "supports:",
            "springs: {c: {uy: {stiffness: 1e12, when: negative, gap: 1e-3}}}\nsupports:",
        )
        halves = (
            "b: [6, 0]}",
            "b: [6, 0], c: [3, 0]}",
            "to: b, section: girder}",
            "to: c, section: girder}, rest: {from: c, to: b, section: girder}",
        )
        static = self.solve(
            beam("force: [0, -1]", *prop, *halves, "at: span, force", "at: all, force")
        )["static"]
        self.close(
            static["first_yield"]["load_factor"], (100 + 1.5 * 48 * 20 / 216) / (36 / 32), 1e-5
        )

    def test_a_projected_load_on_a_rafter(self):
        static = self.solve(beam("force: [0, -10], projected: true", "[6, 0]", "[6, 3]"))["static"]
        self.close(static["reactions"]["a"]["uy"], 30)
        self.close(static["probes"]["peak"], 45)

    def test_a_liquid_whose_level_is_within_the_member(self):
        """The thrust 1*2*4^2/2 acts at a third of the depth."""
        post = "[6, 0]", "[0, 6]", "b: [uy]", "b: [ux]"
        load = "liquid: {unit_weight: 1 kN/m3, level: 4, width: 2}"
        self.close(self.solve(beam(load, *post))["static"]["reactions"]["b"]["ux"], -16 * 4 / 18)
        self.assertIn(
            "give the 'width'", self.refusal(beam(changed(load, ", width: 2", ""), *post))
        )

    def test_a_deck_ponds_under_a_liquid(self):
        """A pinned beam is unstable at a unit weight of pi^4 E I/L^4."""
        text = beam("liquid: {unit_weight: 1, level: 1e-3}", "static: linear", "ponding: buckling")
        self.close(self.solve(text)["ponding"]["load_factor"], math.pi**4 * 2e4 / 6**4, 5e-3)

    def test_a_temperature_that_varies(self):
        """The beam lengthens by alpha times the integral of 10 s^2."""
        text = beam("temperature: 10*s^2", "probes:", "probes:\n  end: b.ux")
        self.close(self.solve(text)["static"]["probes"]["end"], 1e-5 * 720)

    def test_an_inclined_roller(self):
        """Its reaction is normal to the slope, so it squeezes the beam."""
        roller = "b: [uy]", "b: {along: [-1, 2]}"
        self.check("force: [0, -30], distance: 2", 20, 40, *roller)
        static = self.solve(beam("force: [0, -30], distance: 2", *roller))["static"]
        self.close(static["reactions"]["b"]["ux"], -5)
        self.close(static["reactions"]["b"]["uy"], 10)

    def test_a_parameter_wins_over_a_position(self):
        text = beam("pressure: 2*s + x", "materials:", "parameters: {s: 3, x: 4}\nmaterials:")
        self.close(self.solve(text)["static"]["probes"]["peak"], 45)

    def test_a_beam_on_ground_collapses_by_its_overhang(self):
        """The first 6 lie on it, and the last 2 carry q 2^2/2 = M0."""
        text = beam(
            "force: [0, -10]",
            "b: [6, 0]}", "b: [6, 0], c: [8, 0]}",
            "section: girder}}", "section: girder}, tip: {from: b, to: c, section: girder}}",
            "at: span, force", "at: all, force",
        ) + PLASTIC.replace("  path: nonlinear\n", "")  # fmt: skip
        for ground in (
            "supports: {a: [ux], span: [uy]}",
            "supports: {a: [ux]}\nsprings: {span: {uy: 1e5}}",
        ):
            results = self.solve(
                changed(
                    text,
                    "supports: {a: pinned, b: [uy]}",
                    ground,
                    "  static: linear\n",
                    "",
                    "  hinges: hinges\n",
                    "",
                )
            )
            self.close(results["limit"]["lower_bound"], 5, 1e-5)
            self.close(results["limit"]["upper_bound"], 5, 1e-5)
            self.close(results["shakedown"]["load_factor"], 5, 1e-4)

    def test_slips_that_would_pass_for_results(self):
        strut = "girder}", "girder, only: compression}", "y: moment", "y: axial_force"
        self.solve(beam("force: [0, -10]", *strut), warning="bends it by 0.45 times its plastic")
        pushed = beam("force: [-6000, 0]", *strut, "at: span, force", "at: b, force")
        self.solve(pushed, warning="buckles between its ends at 91%")
        self.solve(beam("pressure: 1", "depth: 0.3", "depth: 300"), warning="300 m deep")
        slack = changed(pushed, "compression", "tension")
        slack = changed(slack, "type: elastic,", "type: flow-plasticity, yield_stress: 2e5,")
        for kind in "limit", "hinges":
            model = self.write("model.yaml", changed(slack, "linear", kind))
            self.assertIn("goes slack", self.kevalas("run", model, status=1).stderr)

    def test_refusals(self):
        for load, message in {
            "pressure: 2*z": "the positions there are x, y, s, position",
            "pressure: 1/(s - 3)*sqrt(s - 3)": "has no finite value at s = ",
            "pressure: {s: [[0, 1], [3, 1]]}": "this table goes from 0 to 3, but it is needed at s",
            "pressure: {s: [[0, 1], [7, 1], [6, 1]]}": "the rows must be in order of 's'",
            "pressure: {s: [[0, 1 kN/m], [6, 1 kN]]}": "this table mixes",
            "pressure: {s: [[0, 1 kN], [6, 1 kN]]}": "wrong dimension",
            "pressure: {t: [[0, 1], [6, 1]]}": "or a table such as",
            "pressure: floor(1e4*s)": "more than 1000 corners",
            "gravity: [0, -s]": "this number cannot vary with position",
            "force: [0, s], total: true": "a total cannot vary",
            "force: [0, 1], distance: 7": "'span' is only 6 m long",
            "force: [0, 1], between: [3, 2]": "the smaller distance first",
            "force: [0, 1], distance: 1, position: 0.5": "either 'distance' or 'position'",
            "pressure: 1, distance: 1": "only a force or a moment acts at a point",
            "pressure: 1, projected: true": "only a spread force can be projected",
            "pressure: 1, closed: b": "only a meridian or a mesh has ends to close",
        }.items():
            with self.subTest(load):
                self.assertIn(message, self.refusal(beam(load)))
        sloping = beam("pressure: 1", "b: [uy]", "b: {along: [0, 1, 0]}")
        self.assertIn("a direction has 2 components here", self.refusal(sloping))


if __name__ == "__main__":
    unittest.main()
