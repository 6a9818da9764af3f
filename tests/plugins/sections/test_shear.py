"""Shear deformation, beside Timoshenko's and Engesser's closed forms and AISC's benchmarks."""

import json
import math
import unittest

from members import YIELD, E, G, at_tip, cantilevers, plates
from support import Case, changed

BEAM = {"type": "beam", "area": 5e3, "inertia": 8e7, "shear_area": 2e3, "shear_deformation": True}
BENDING = E * 8e7
SHEAR = G * 2e3

# Problems 1 and 2 of the commentary on chapter C of AISC 360, second-hand from the examples of
# OpenSees: the axial force, then the moment and the deflection with shear deformation and without.
PINNED = [
    (0, 235, 0.202, 235, 0.197),
    (150, 270, 0.230, 269, 0.224),
    (300, 316, 0.269, 313, 0.261),
    (450, 380, 0.322, 375, 0.311),
]
CANTILEVER = [
    (0, 336, 0.907, 336, 0.901),
    (100, 470, 1.34, 469, 1.33),
    (150, 601, 1.77, 598, 1.75),
    (200, 856, 2.60, 848, 2.56),
]
COLUMN = """kevalas: 1
units: {length: in, force: kip}
materials:
  steel: {type: elastic, E: 29000, nu: 0.3}
sections:
  column: {type: beam, material: steel, area: 14.1, inertia: 484, shear_area: 13.8*0.34,
           shear_deformation: true}
geometry:
  type: frame
  points: {foot: [0, 0], head: [0, 28 ft]}
  members:
    column: {from: foot, to: head, section: column}
supports: {foot: pinned, head: [ux]}
loads:
  wind: {at: column, force: [0.2 kip/ft, 0]}
  weight: {at: head, force: [0, -1]}
probes:
  most: {at: column, quantity: moment, take: max}
  least: {at: column, quantity: moment, take: min}
  sway: {at: column, quantity: ux, take: max}
analyses:
"""


class Shear(Case):
    def test_shear_areas(self):
        """A force at a cantilever's tip adds P L/(G As) to the bending, which is 2/3 L rot."""
        rows = [
            (BEAM, 2e3, 1e-6),
            ({"name": "IPE300"}, 300 * 7.1, 1e-6),
            ({"type": "profile-family", "family": "IPE", "area": 5381.2}, 300 * 7.1, 1e-4),
            ({"name": "W14x48"}, 13.8 * 0.34 * 25.4**2, 1e-6),
            (plates("i", 400, 200, 8, 15, haunch=200), 600 * 8, 1e-6),
            ({"shape": "rectangle", "depth": 120, "width": 40}, 4800 * 5 / 6, 1e-6),
            ({"shape": "round", "diameter": 60}, math.pi * 900 * 6 / 7, 1e-6),
            ({"shape": "tube", "diameter": 202, "wall": 2}, math.pi * 400 / 2, 1e-3),
            (plates("box", 202, 202, 2, 2), 1600 * 5 / 12, 1e-6),
            (plates("channel", 202, 101, 2, 2), 800 * 5 / 12, 1e-6),
            (plates("angle", 150, 90, 10, 12), 1500 * 5 / 6, 1e-6),
        ]
        sections = [{**row[0], "shear_deformation": True} for row in rows]
        found = self.solve(cantilevers(sections, {"p#": at_tip(across=1e3)}, {"a": "linear"}))
        probes = found["a"]["probes"]
        for n, (_, area, tolerance) in enumerate(rows):
            slip = probes[f"uy{n}"] - probes[f"rot{n}"] * 1000 * 2 / 3
            self.close(slip, 1e3 * 1000 / G / area, tolerance)

    def test_a_propped_cantilever(self):
        """Its clamped end has q L^2/8/(1 + 3 EI/(G As L^2)). The collapse load does not depend
        on stiffness."""
        analyses = {"elastic": "linear", "plastic": "hinges"}
        model = cantilevers(
            [{**BEAM, "plastic_moment": 2e7}],
            {"p": {"at": "arm0", "force": [0, -10]}},
            analyses,
            supports={"root0": "clamped", "tip0": ["uy"]},
        )
        found = self.solve(model)
        moment = 10 * 1000**2 / 8 / (1 + 3 * BENDING / SHEAR / 1000**2)
        self.close(found["elastic"]["probes"]["use0"], moment / 2e7)
        self.close(found["plastic"]["load_factor"], (6 + 4 * math.sqrt(2)) * 2, 1e-4)

    def test_fibres_deform_in_shear_too(self):
        section = {"shape": "rectangle", "depth": 300, "width": 40, "shear_deformation": True}
        analysis = {"type": "nonlinear", "until": {"load_factor": 1}}
        found = self.solve(cantilevers([section], {"p": at_tip(across=1e4)}, {"a": analysis}))
        self.close(found["a"]["probes"]["uy0"], 1e4 * 1000 * (1000**2 / 3 / E / 9e7 + 1 / G / 1e4))

    def test_engessers_load(self):
        euler = math.pi**2 * BENDING / 2000**2
        elastic = {"type": "elastic", "E": E, "nu": 0.3}
        model = cantilevers([BEAM], {"p": at_tip(axial=-1)}, {"a": "buckling"}, material=elastic)
        fine = changed(model, '"from": "root0"', '"elements": 16, "from": "root0"')
        self.close(self.solve(fine)["a"]["load_factor"], euler / (1 + euler / SHEAR), 1e-3)

    def test_design_counts_it_in_a_displacement(self):
        """A rectangle three times as deep as wide, whose tip moves by 12 P L^3/(E h^4) in bending
        and by 3.6 P L/(G h^2) in shear."""
        section = {"shape": "rectangle", "depth": 120, "width": 40, "shear_deformation": True}
        limit = 1e4 * (12 * 1000**3 / E / 300**4 + 3.6 * 1000 / G / 300**2)
        design = {"type": "design", "displacement_limits": {"probe": "uy0", "max": limit}}
        found = self.solve(cantilevers([section], {"p": at_tip(across=1e4)}, {"a": design}))
        self.close(found["a"]["sections"]["section0"]["depth"], 300, 1e-4)

    def check_benchmark(self, model, rows):
        """The published values have three figures."""
        for force, *_ in rows:
            analysis = {"type": "nonlinear", "large_displacements": True, "constant": "wind"}
            analysis.update(loads="weight", until={"load_factor": max(force, 1e-3)})
            model += f"  at{force}: {json.dumps(analysis)}\n"
        without = changed(model, "shear_deformation: true", "shear_deformation: false")
        for first, text in ((1, model), (3, without)):
            found = self.solve(text)
            for row in rows:
                probes = found[f"at{row[0]}"]["probes"]
                self.close(max(probes["most"], -probes["least"]), row[first], 5e-3)
                self.close(probes["sway"], row[first + 1], 5e-3)

    def test_aiscs_pinned_column(self):
        self.check_benchmark(COLUMN, PINNED)

    def test_aiscs_cantilever(self):
        model = changed(
            COLUMN,
            "{foot: pinned, head: [ux]}",
            "{foot: clamped}",
            "{at: column, force: [0.2 kip/ft, 0]}",
            "{at: head, force: [1, 0]}",
        )
        self.check_benchmark(model, CANTILEVER)

    def test_refusals(self):
        def refusal(section, material=None):
            loads = {"p": at_tip(across=1)}
            return self.refusal(cantilevers([section], loads, {"a": "linear"}, material=material))

        bare = {key: value for key, value in BEAM.items() if key != "shear_area"}
        self.assertIn("needs a 'shear_area'", refusal(bare))
        self.assertIn("give 'steel' its 'nu'", refusal(BEAM, {"type": "elastic", "E": E}))

    def test_a_beams_shear_area_is_checked(self):
        force = 1.01 * 2e3 * YIELD / math.sqrt(3)
        model = cantilevers([BEAM], {"p": at_tip(across=force)}, {"a": "linear"}, length=10)
        self.solve(model, warning="its web yields at")


unittest.main()
