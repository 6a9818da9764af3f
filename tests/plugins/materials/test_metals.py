"""Cyclic plasticity, creep and tables over temperature, beside closed forms; and their refusals."""

import unittest
from math import exp, log, sqrt

from support import Case, changed

ELASTIC = "E: 2e5, nu: 0.3"
CREEP = f"type: norton, {ELASTIC}, stress: 100, n: 4"
RATE = "rate: 1e-6 /h"

# An open tube, whose hoop stress is the load factor, and whose growth is its hoop strain.
TUBE = """kevalas: 1
units: {length: mm, force: N}
initial_temperature: 20
materials:
  steel: {MATERIAL}
sections:
  plate: {type: wall, thickness: 0.1, material: steel}
geometry:
  type: meridian
  points: {base: [1, 0], top: [1, 0.1]}
  segments:
    tube: {from: base, to: top, section: plate, elements: 1}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: 0.1}
probes:
  strain: top.ur
analyses:
  test: {type: nonlinear, loads: gas, until: UNTIL}
"""


def tube(material, until="{load_factor: 100}"):
    return changed(TUBE, "MATERIAL", material, "UNTIL", until)


def probing(model, *names):
    probes = "".join(f"  {name}: {{at: tube, quantity: {name}, take: max}}\n" for name in names)
    return changed(model, "probes:\n", "probes:\n" + probes)


def heated(model, rise, role="constant: heat, loads: gas"):
    load = f"loads:\n  heat: {{at: tube, temperature: {rise}}}\n"
    return changed(model, "loads:\n", load, "loads: gas", role)


def holding(*stresses):
    """For 1000 h each. A step under constant stress is exact, so it may be long."""
    legs = ", ".join(f"{{load_factor: {stress}}}, {{time: 1000 h}}" for stress in stresses)
    return f"[{legs}], material_tolerance: 0.5"


class Metal(Case):
    def result(self, model):
        return self.analyses(self.write("model.yaml", model))["test"]

    def expect(self, model, **references):
        probes = self.result(model)["probes"]
        for name, reference in references.items():
            self.assertAlmostEqual(probes[name] / reference, 1, delta=1e-4, msg=name)


class Chaboche(Metal):
    def test_voce_hardening(self):
        model = tube(
            f"type: chaboche, {ELASTIC}, yield_stress: 250, voce: {{Q: 100, b: 20}}",
            "{load_factor: 300}",
        )
        self.expect(
            probing(model, "surface_size"), strain=300 / 2e5 + log(2) / 20, surface_size=300
        )

    def test_softening_beside_two_back_stresses(self):
        plastic = 0.01
        back = 5e4 / 300 * (1 - exp(-300 * plastic)) + 2000 * plastic
        stress = 250 - 60 * (1 - exp(-10 * plastic)) + back
        model = tube(
            f"type: chaboche, {ELASTIC}, yield_stress: 250, voce: {{Q: -60, b: 10}},"
            " back_stresses: [{C: 5e4, gamma: 300}, {C: 2000, gamma: 0}]",
            f"{{load_factor: {stress}}}",
        )
        self.expect(
            probing(model, "back_stress_22", "plastic_strain_22"),
            strain=stress / 2e5 + plastic,
            back_stress_22=back,
            plastic_strain_22=plastic,
        )

    def test_hills_surface(self):
        """The hoop stress counts as 1/r22 of itself, and the plastic work is the same."""
        model = tube(
            f"type: chaboche, {ELASTIC}, yield_stress: 250, yield: {{type: hill, r22: 1.2}},"
            " back_stresses: [{C: 5e4, gamma: 250}]",
            "{load_factor: 1.2*350}",
        )
        self.expect(model, strain=1.2 * 350 / 2e5 + log(2) / 250 / 1.2)

    def test_first_yield_and_limit_load(self):
        model = tube(
            f"type: chaboche, {ELASTIC}, yield_stress: 250,"
            " back_stresses: [{C: 5e4, gamma: 500}]",
            "collapse",
        )
        analyses = self.analyses(self.write("model.yaml", model + "  bound: limit\n"))
        self.assertAlmostEqual(analyses["test"]["first_yield"]["load_factor"], 250, delta=0.01)
        self.assertAlmostEqual(analyses["test"]["max_load_factor"], 350, delta=0.35)
        self.assertAlmostEqual(analyses["bound"]["load_factor"], 250, delta=0.25)

    def test_tables_of_hardening(self):
        model = tube(
            f"type: chaboche, {ELASTIC}, expansion: 1e-6, yield_stress: [[20, 300], [420, 100]],"
            " back_stresses: [{C: [[20, 6e4], [420, 2e4]], gamma: [[20, 100], [420, 300]]}]",
            "{load_factor: 300}",
        )
        self.expect(heated(model, 200), strain=2e-4 + 300 / 2e5 + log(2) / 200)


class Norton(Metal):
    def test_secondary_creep_after_yielding(self):
        model = tube(f"{CREEP}, {RATE}, yield_stress: 150, hardening: 1e4", holding(200))
        self.expect(
            probing(model, "creep_strain", "plastic_strain"),
            creep_strain=16e-3,
            plastic_strain=5e-3,
            strain=1e-3 + 16e-3 + 5e-3,
        )

    def test_time_hardening(self):
        primary = "primary: {m: -0.5, time: 1000 h, rule: time-hardening}"
        model = tube(f"{CREEP}, {RATE}, {primary}", holding(100, 200))
        self.expect(model, strain=1e-3 + 2e-3 * (1 + 16 * (sqrt(2) - 1)))

    def test_rates_are_interpolated_in_their_logarithm(self):
        rates = "rate: [[500, 1e-8 /h], [600, 1e-4 /h]]"
        model = tube(f"{CREEP}, {rates}, expansion: 1e-6", holding(100))
        self.expect(heated(model, 530), strain=5.3e-4 + 5e-4 + 1e-3)

    def test_arrhenius(self):
        law = "arrhenius: {Q_over_R: 3e4 K, temperature: 500, absolute_zero: -273.15}"
        model = tube(f"{CREEP}, {RATE}, {law}, expansion: 1e-6", holding(100))
        creep = 1e-3 * exp(3e4 * (1 / 773.15 - 1 / 823.15))
        self.expect(heated(model, 530), strain=5.3e-4 + 5e-4 + creep)


class Tables(Metal):
    SOFTENING = "type: elastic, E: [[20, 2e5], [420, 1e5]], nu: 0.3"

    def test_mean_expansion_from_another_temperature(self):
        expansion = "expansion: [[0, 1e-5], [500, 1.5e-5]], expansion_reference: -30"
        model = heated(tube(f"{self.SOFTENING}, {expansion}"), 200)
        self.expect(model, strain=100 / 1.5e5 + 1.22e-5 * 250 - 1.02e-5 * 50)

    def test_a_curve_beside_a_table(self):
        material = self.SOFTENING.replace("elastic", "flow-plasticity")
        curve = "curve: [[0, 200], [0.001, 250], [0.011, 350]]"
        model = tube(f"{material}, {curve}, expansion: 1e-6", "{load_factor: 300}")
        self.expect(heated(model, 200), strain=2e-4 + 300 / 1.5e5 + 0.006)

    def test_a_structure_may_reach_the_end_of_a_table_but_not_pass_it(self):
        model = tube(f"{self.SOFTENING}, expansion: 1e-5", "{load_factor: 1}")
        self.expect(heated(model, 400, "loads: heat"), strain=4e-3)
        for role in ("loads: heat", "constant: heat, loads: gas"):
            path = self.write("model.yaml", heated(model, 401, role))
            self.assertIn(
                "but the table of 'E' goes only from 20 to 420",
                self.kevalas("run", path, status=1).stderr,
            )

    def test_time_may_not_pass_outside_a_table_of_creep(self):
        model = tube(f"{CREEP}, rate: [[500, 1e-8 /h], [600, 1e-4 /h]]", holding(100))
        done = self.kevalas("run", self.write("model.yaml", model), status=1)
        self.assertIn("time passes at a temperature of 20, but the table of 'rate'", done.stderr)

    def test_bad_input(self):
        table = "[[20, 250], [400, 200]]"
        flow = f"type: flow-plasticity, {ELASTIC}"
        yielding = f"{ELASTIC}, yield_stress: {table}"
        arrhenius = "arrhenius: {Q_over_R: 3e4, temperature: 500, absolute_zero: 0}"
        for material, message in [
            ("type: elastic, nu: 0.3, E: [[400, 2e5], [20, 1e5]]", "temperature must rise"),
            ("type: elastic, nu: 0.3, E: [[50, 2e5], [400, 1e5]]", "within every table"),
            ("type: elastic, E: [[20, 2e5], [400, 1e5]]", "'nu' is missing"),
            (f"{self.SOFTENING}, expansion: [[0, 1e-5], [99, 2e-5]]", "'expansion_reference'"),
            (f"{flow}, yield_stress: {table}, curve: [[0.1, 300]]", "at every temperature"),
            (f"{flow}, hardening: {table}", "'yield_stress' is missing"),
            (f"type: deformation-plasticity, {yielding}", "expected a number"),
            (f"type: chaboche, {yielding}, voce: {{Q: -210, b: 5}}", "shrink"),
            (f"{CREEP}, rate: 1e-6 h", "1/time"),
            (f"{CREEP}, {RATE}, hardening: 100", "'yield_stress' is missing"),
            (f"{CREEP}, rate: {table}, {arrhenius}", "either that or 'arrhenius'"),
        ]:
            with self.subTest(material):
                self.assertIn(message, self.refusal(tube(material)))
        unstated = changed(tube(self.SOFTENING), "initial_temperature: 20\n", "")
        self.assertIn("'initial_temperature'", self.refusal(unstated))


if __name__ == "__main__":
    unittest.main()
