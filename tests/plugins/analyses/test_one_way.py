"""Springs and members that act one way, in each analysis, against closed forms."""

import math
import unittest

from support import Case, changed

STRATEGIES = ("arc-length", "newton", "newton-kantorovich")

# Of its beams, EI = 2e4 and Mp = 100.
FRAME = """kevalas: 1
units: {length: m, force: kN}
materials:
  steel: {type: flow-plasticity, E: 2e8, yield_stress: 2e5}
sections:
  s: {type: beam, material: steel, area: 1, inertia: 1e-4, plastic_moment: 100}
  rod: {type: bar, material: steel, area: 1e-3}
solver: band
geometry:
  type: frame
"""

BEAM = (
    FRAME
    + """  points: {a: [0, 0], m: [2, 0], b: [4, 0]}
  members: {left: {from: a, to: m, section: s}, right: {from: m, to: b, section: s}}
"""
)

PROPPED = (
    BEAM
    + """supports: {a: clamped}
springs: {b: {uy: {stiffness: 1e9, when: negative, gap: 0.005}}}
loads: {point: {at: m, force: [0, -30]}}
probes: {tip: b.uy}
"""
)

# A footing 2 wide, which its bed hardly bends.
FOOTING = (
    FRAME
    + """  points: {a: [0, 0], m: [1, 0], b: [2, 0]}
  members:
    left: {from: a, to: m, section: s, elements: 8}
    right: {from: m, to: b, section: s, elements: 8}
supports: {m: ux}
springs: {all: {uy: {stiffness: 20, when: negative, gap: 0}}}
loads:
  weight: {at: m, force: [0, -0.01]}
  push: {at: m, moment: -0.005}
probes: {sink: m.uy}
"""
)

# Its rods yield under a wind of 160, and are both slack under the weight alone.
BAY = (
    FRAME.replace("area: 1,", "area: 0.01,").replace("inertia: 1e-4", "inertia: 1e-3")
    + """  points: {a: [0, 0], b: [0, 3], c: [4, 3], d: [4, 0]}
  members:
    left: {from: a, to: b, section: s, elements: 2}
    top: {from: b, to: c, section: s, elements: 2, release: [from, to]}
    right: {from: d, to: c, section: s, elements: 2}
    rising: {from: a, to: c, section: rod, only: tension}
    falling: {from: d, to: b, section: rod, only: tension}
supports: {a: pinned, d: pinned}
loads:
  weight: {at: [b, c], force: [0, -200]}
  wind: {at: c, force: [1, 0]}
probes: {drift: c.ux}
"""
)
PLAY = 200 * 3 / 2e6 * 3 / 4


def elastic(model):
    model = changed(model, ", yield_stress: 2e5", "", ", plastic_moment: 100", "")
    return changed(model, "flow-plasticity", "elastic")


def stages(found, probe):
    return [stage["probes"][probe] for stage in found["stages"]]


class OneWay(Case):
    def run_all(self, model, *analyses, warning=None):
        listed = "".join(f"  a{i}: {{type: {keys}}}\n" for i, keys in enumerate(analyses))
        return list(self.solve(f"{model}analyses:\n{listed}", warning=warning).values())

    def each_strategy(self, model, keys):
        return self.run_all(model, *(f"nonlinear, strategy: {s}, {keys}" for s in STRATEGIES))


class Springs(OneWay):
    def test_a_beam_on_a_tensionless_bed_touches_over_pi_by_beta(self):
        """With beta = (k/4EI)^(1/4) = 1, it sinks by P beta/(2 k) coth(pi/2)."""
        model = changed(BEAM, "[2, 0]", "[3, 0]", "[4, 0]", "[6, 0]") + (
            "supports: {m: ux}\nsprings: {all: {uy: {stiffness: 8e4, when: negative}}}\n"
            "loads: {point: {at: m, force: [0, -10]}}\nprobes: {sink: m.uy}\n"
        )
        for found in self.run_all(model, "linear", "nonlinear, until: {load_factor: 1}"):
            left, right = found["contact"]["all"]["uy"]["lifts"]
            self.close(3 - left["to"] + right["from"], math.pi, 1e-3)
            self.close(found["probes"]["sink"], -10 / 16e4 / math.tanh(math.pi / 2), 1e-4)

    def test_an_eccentric_load_presses_a_triangle(self):
        """It is 3 (B/2 - e) long, whatever the gap that the footing first falls across."""
        for gap in (0, 0.01):
            model = changed(elastic(FOOTING), "gap: 0", f"gap: {gap}")
            for found in self.run_all(model, "linear", "nonlinear, until: {load_factor: 1}"):
                contact = found["contact"]["all"]["uy"]
                self.close(contact["closed_share"], 0.75, 0.01)
                self.close(contact["max_pressure"], 2 * 0.01 / 1.5, 0.015)
                self.assertEqual(contact["lifts"][0]["from"], 0)
                self.close(contact["lifts"][0]["to"], 0.5, 1e-3)
                self.close(found["probes"]["sink"], -gap - 2 * 0.01 / 1.5 / 3 / 20, 1e-3)

    def test_a_footing_overturns_at_half_its_width(self):
        """A path ends on the last point of the bed, which lies a little inside."""
        keys = "constant: weight"
        self.close(self.run_all(FOOTING, f"limit, {keys}")[0]["load_factor"], 2, 1e-4)
        for found in self.run_all(FOOTING, f"hinges, {keys}", f"nonlinear, {keys}"):
            self.close(found["load_factor"], 2, 0.01)
        self.assertIn("tips over", found["summary"])

    def test_a_high_load_topples_it_earlier(self):
        """When N h is the stiffness k c^3/12 of the length c that still bears."""
        model = changed(FOOTING, "b: [2, 0]", "b: [2, 0], top: [1, 2]", "t: {at: m", "t: {at: top")
        model = changed(model, "members:", "members:\n    post: {from: m, to: top, section: s}")
        model = changed(model, "{all:", "{left: &bed", "gap: 0}}}", "gap: 0}}, right: *bed}")
        (found,) = self.run_all(model, "hinges, constant: weight", warning="buckles at")
        bearing = (12 * 0.01 * 2 / 20) ** (1 / 3)
        self.close(found["buckles_first"]["load_factor"], 2 * (1 - bearing / 3), 0.01)

    def test_it_lifts_off_under_its_weight(self):
        model = changed(FOOTING, "moment: -0.005", "force: [0, 0.004]")
        for found in self.each_strategy(model, "constant: weight"):
            self.close(found["load_factor"], 2.5, 1e-3)

    def test_a_cantilever_meets_its_prop(self):
        """The prop takes 5 P/16 less 3 EI gap/L^3, and the beam collapses at 6 Mp/L."""
        for found in self.run_all(elastic(PROPPED), "linear", "nonlinear, until: {load_factor: 1}"):
            force = found["contact"]["b"]["uy"]["max_pressure"]
            self.close(force, 5 * 30 / 16 - 3 * 2e4 * 0.005 / 64, 1e-5)
        for found in self.run_all(PROPPED, "limit", "hinges", "nonlinear"):
            self.close(found["load_factor"], 5, 1e-4)
        self.assertNotIn("twice_elastic_slope", found)

    def test_a_mechanism_that_a_prop_stops_is_no_collapse(self):
        for found in self.each_strategy(changed(PROPPED, "0.005", "0.05"), "until: collapse"):
            self.close(found["load_factor"], 5, 1e-4)
            self.assertEqual(found["limit_points"], [])

    def test_hinges_do_not_call_that_collapse(self):
        model = changed(PROPPED, "0.005", "0.05") + "analyses: {one: hinges}"
        said = self.kevalas("run", self.write("model.yaml", model), status=1).stderr
        self.assertIn("until a gap at 'right' closes", said)

    def test_a_stop_clamps_an_end_one_way(self):
        """It takes 3 P L/16 less 3 EI gap/L. Collapse is at 6 Mp/L, or upwards at 4 Mp/L."""
        model = changed(PROPPED, "a: clamped", "a: pinned, b: uy", "{b: {uy", "{a: {rot")
        model = changed(model, "0.005", "0.001")
        (found,) = self.run_all(elastic(model), "linear")
        self.close(found["contact"]["a"]["rot"]["max_pressure"], 3 * 30 * 4 / 16 - 15, 1e-4)
        for force, factor in (("-30", 5), ("30", 10 / 3)):
            for found in self.run_all(changed(model, "-30", force), "limit", "hinges", "nonlinear"):
                self.close(found["load_factor"], factor, 1e-4)

    def test_a_spring_holds_a_strut_only_while_it_is_pressed(self):
        """A pinned strut buckles in two half waves, or in one."""
        model = elastic(BEAM) + (
            "supports: {a: pinned, b: uy}\nsprings: {m: {uy: {stiffness: 1e7, when: negative}}}\n"
            "loads: {thrust: {at: b, force: [-1000, 0]}, side: {at: m, force: [0, SIDE]}}\n"
        )
        for side, waves in (("-1", 2), ("1", 1)):
            (found,) = self.run_all(changed(model, "SIDE", side), "buckling, constant: side")
            self.close(found["load_factor"], (waves * math.pi / 4) ** 2 * 20, 1e-3)

    def test_analyses_that_add_states_up_refuse_them(self):
        for kind in "shakedown", "plastic-state", "design":
            model = self.write("model.yaml", f"{PROPPED}analyses: {{one: {kind}}}")
            said = self.kevalas("run", model, status=2).stderr
            self.assertRegex(said, "springs.b.uy.*one way")

    def test_a_load_that_nothing_resists_fails(self):
        model = changed(FOOTING, "-0.01", "0.01") + "analyses: {one: linear, two: nonlinear}"
        said = self.kevalas("run", self.write("model.yaml", model), "--json", status=1).stderr
        self.assertEqual(said.count("lifts off, tips over or goes slack"), 2)


class SlackRods(OneWay):
    def test_wind_takes_up_the_play(self):
        for found in self.each_strategy(BAY, "constant: weight"):
            self.close(found["load_factor"], 160, 1e-4)
            self.assertLess(found["steps"], 40)

    def test_the_elastic_slope_begins_after_the_play(self):
        """A rod that keeps a quarter of its modulus gets there at 3/2 of its yield force."""
        wire = "wire: {type: flow-plasticity, E: 2e8, yield_stress: 2e5, hardening: 2e8/3}"
        model = changed(BAY, "materials:", f"materials:\n  {wire}", "-200", "-2e4")
        model = changed(model, "bar, material: steel", "bar, material: wire", "0.01,", "10,")
        (found,) = self.run_all(model, "nonlinear, constant: weight, until: {load_factor: 300}")
        self.close(found["twice_elastic_slope"]["load_factor"], 240, 1e-3)

    def test_the_frame_falls_from_rod_to_rod(self):
        """The weight W adds W drift/h to the wind."""
        flexibility = 125 / 16 / 2e5 + 27 / 16 / 2e6
        drift = (PLAY + 80 * flexibility) / (1 - 400 / 3 * flexibility)
        history = "until: [{load_factor: -80}, {load_factor: 80}, collapse]"
        keys = f"constant: weight, large_displacements: true, {history}"
        for found in self.each_strategy(BAY, keys):
            self.close(stages(found, "drift")[1], drift, 5e-3)
            self.close(found["load_factor"], 160 - 400 / 3 * (PLAY + 160 * flexibility), 2e-3)
            self.assertEqual(len(found["limit_points"]), 1)

    def test_a_goal_may_lie_in_the_play(self):
        history = "until: [{probe: drift, value: 0.02}, {probe: drift, value: 0.005}]"
        (found,) = self.run_all(BAY, f"nonlinear, {history}")
        self.close(found["probes"]["drift"], 0.005)
        self.assertAlmostEqual(found["load_factor"], 0, delta=1e-3)

    def test_under_weight_alone_it_buckles_as_with_one_rod(self):
        """When the weight over the height is the rod's stiffness in sway."""
        model = changed(elastic(BAY), "  wind:", "  #", "area: 1e-3", "area: 1e-5")
        (found,) = self.run_all(model, "buckling")
        self.close(found["load_factor"], 3 / 400 * 2e3 * 16 / 125, 2e-3)

    def test_play_is_no_bifurcation(self):
        keys = "nonlinear, constant: weight, bifurcation: true, until: {load_factor: 80}"
        for found in self.run_all(BAY, keys, f"{keys}, large_displacements: true"):
            self.assertFalse(found.get("bifurcation"))


if __name__ == "__main__":
    unittest.main()
