"""How a frame divides its members, and what it refuses of their keys and of grids."""

import unittest

from support import Case

HEAD = """kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 2e8, yield_stress: 2e5}
sections:
  girder: {type: beam, material: steel, area: 0.01, inertia: 1e-4, plastic_moment: 100}
  wedge: {type: beam, material: steel, area: 0.01, inertia: 1e-4*(1 + position)}
  rod: {type: bar, material: steel, area: 1e-3, inertia: 1}
"""


def span(keys="section: girder", load="force: [0, -1]", analysis="linear"):
    return f"""{HEAD}geometry:
  type: frame
  points: {{a: [0, 0], b: [6, 0]}}
  members:
    span: {{from: a, to: b, {keys}}}
supports: {{a: pinned, b: uy}}
loads: {{only: {{at: span, {load}}}}}
analyses: {{one: {analysis}}}
"""


def grid(columns="girder", more=""):
    return f"""{HEAD}geometry:
  type: frame
  grid: {{bays: [6], storeys: [4], columns: {columns}, beams: girder}}
  {more}
supports: {{feet: pinned}}
loads: {{wind: {{at: A1, force: [1, 0]}}}}
analyses: {{one: linear}}
"""


def braced_bay(only, analyses):
    return f"""{HEAD}geometry:
  type: frame
  grid: {{bays: [4], storeys: [3], columns: girder,
    beams: {{section: girder, release: [from, to]}}}}
  members:
    rising: {{from: A0, to: B1, section: rod, only: {only}}}
    falling: {{from: B0, to: A1, section: rod, only: {only}}}
supports: {{feet: pinned}}
loads:
  wind: {{at: A1, force: [1, 0]}}
  weight: {{at: [A1, B1], force: [0, -200]}}
analyses: {analyses}
"""


class Division(Case):
    def test_a_point_load_has_a_node_whatever_the_elements(self):
        load = "force: [0, -1], distance: [1.7, 1.7001]"
        found = self.solve(span("section: girder, elements: 3", load))["one"]
        self.close(max(found["stations"]["span"]["moment"]), 2 * 1.7 * 4.3 / 6, 1e-4)
        nodes = sorted(found["nodes"]["x"])
        self.assertGreater(min(b - a for a, b in zip(nodes, nodes[1:])), 1)

    def test_a_group_is_divided_for_its_bed(self):
        """Hetenyi: a force on the end of a long beam sinks it by 2 beta/k, beta^4 = k/(4 EI)."""
        model = grid().replace("columns: girder", "columns: rod").replace("[1, 0]", "[0, -1]")
        model = model.replace("{feet: pinned}", "{feet: ux, A1: ux}\nsprings: {roof: {uy: 1.28e6}}")
        found = self.solve(model + "probes: {sag: A1.uy}")["one"]
        self.close(found["probes"]["sag"], -4 / 1.28e6, 1e-4)

    def test_a_stiff_footing_lifts_where_statics_says(self):
        """A force 1.1 from its end leaves a triangle of pressure that is 3.3 long."""
        model = span(load="force: [0, -1], distance: 1.1").replace(
            "{a: pinned, b: uy}", "{a: ux}\nsprings: {span: {uy: {stiffness: 0.1, when: negative}}}"
        )
        model = model.replace("[0, -1]", "[0, -1e-3]") + "probes: {sag: a.uy}"
        self.close(self.solve(model)["one"]["probes"]["sag"], -2e-3 / 3.3 / 0.1, 1e-4)

    def test_a_load_that_varies_goes_to_the_ends_of_a_bar_by_the_lever_rule(self):
        found = self.solve(span("section: rod", "force: [0, -s]"))["one"]
        self.close(found["reactions"]["b"]["uy"], 12)

    def test_the_shear_of_a_taper_is_checked_where_it_is_thin(self):
        """Its area of 1e-4 at the far end yields at 11.5 in shear, and has 66.7 at collapse."""
        model = span("section: wedge", analysis="hinges").replace(
            "area: 0.01, inertia: 1e-4*(1 + position)",
            "area: {position: [[0, 0.01], [0.9, 0.01], [0.9, 1e-4], [1, 1e-4]]}, inertia: 1e-4, "
            "plastic_moment: 100",
        )
        self.solve(model, warning="is 66.667, but its web yields at 11.547")


class Slack(Case):
    def test_one_brace_carries_the_wind(self):
        """Its force is 5/4 of it, and yields at 200."""
        kinds = ("limit", "hinges", "nonlinear")
        analyses = ", ".join(f"{kind}: {{type: {kind}, constant: weight}}" for kind in kinds)
        for only in ("tension", "compression"):
            for name, found in self.solve(braced_bay(only, f"{{{analyses}}}")).items():
                with self.subTest(only=only, analysis=name):
                    self.close(found["load_factor"], 160, 1e-5)

    def test_in_second_order_the_frame_falls_over_to_the_other_brace(self):
        """At yield the weight W adds W drift/h to the wind, whichever brace was taut."""
        analysis = "{one: {type: hinges, large_displacements: true, constant: weight}}"
        for way in (1, -1):
            model = braced_bay("tension", analysis).replace("[1, 0]", f"[{way}, 0]")
            drift = 5e-3 * 5 / 4 + 320 * 3 / 2e6 * 3 / 4
            self.close(self.solve(model)["one"]["load_factor"], 160 - 400 * drift / 3, 2e-3)

    def test_a_design_measures_the_drift_with_one_brace(self):
        """The brace, the beam and one column give 5^3/4^2/EA + (4 + 3^3/4^2)/EA for this wind."""
        limit = "displacement_limits: {probe: drift, max: 1}, minimize: moment-length"
        model = braced_bay("tension", f"{{one: {{type: design, loads: wind, {limit}}}}}")
        model = model.replace("  weight:", "  #") + "probes: {drift: A1.ux}\n"
        found = self.solve(model)["one"]["displacements"][0]["value"]
        self.close(found, 125 / 16 / 2e5 + (4 + 27 / 16) / 2e6)


class Refusals(Case):
    def test_of_members(self):
        for model, words in (
            (span("section: girder, joints: {at: to}"), "needs a 'stiffness'"),
            (span("section: girder, joints: {stiffness: 1}, release: to"), "already has a release"),
            (span("section: girder, rigid_ends: 3"), "leave nothing of 'span'"),
            (span("section: girder, rigid_ends: 1e-4"), "check its unit"),
            (span("section: rod, rigid_ends: 1"), "takes no 'rigid_ends'"),
            (span("section: girder, only: tension, joints: {stiffness: 1}"), "takes no 'joints'"),
            (span("section: wedge, only: tension"), "its section cannot vary"),
            (span("section: rod, only: tension, elements: 2"), "cannot be divided"),
            (span("section: rod", "force: [0, -1], distance: 2"), "nodes only at its ends"),
            (span("section: rod, only: tension", analysis="plastic-state"), "goes slack"),
        ):
            with self.subTest(words):
                self.assertIn(words, self.refusal(model))

    def test_of_slack_members_in_shakedown(self):
        model = self.write("model.yaml", braced_bay("tension", "{one: shakedown}"))
        self.assertIn("acts one way", self.kevalas("run", model, status=2).stderr)

    def test_of_grids(self):
        for model, words in (
            (grid("[girder, girder]"), "the grid has 1"),
            (grid(more="points: {A1: [9, 9]}"), "'A1' is taken"),
            (grid(more="members: {roof: {from: A0, to: B1, section: rod}}"), "group of the grid"),
            (grid().replace("grid:", "sway: {} #"), "or a 'grid'"),
        ):
            with self.subTest(words):
                self.assertIn(words, self.refusal(model))


if __name__ == "__main__":
    unittest.main()
