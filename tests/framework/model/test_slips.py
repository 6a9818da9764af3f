"""Slips that would give plausible nonsense, and theories that are stretched."""

import math
import unittest

from support import TUBE, Case, changed, example_text

PORTAL = example_text("frames/portal").split("analyses:")[0] + "analyses: {a: linear}\n"
LID = "    lid: {from: edge, to: middle, section: plate}\nsupports"

SQUEEZED = changed(TUBE, "pressure: sqrt(1)", "pressure: -1", "linear", "buckling")
SECTOR = """kevalas: 1
materials: {m: {type: elastic, E: 2e5, nu: 0.3}}
sections: {s: {type: wall, thickness: 5, material: m}}
geometry: {type: mesh, file: sector.inp, sections: {all: s}}
supports: {low: clamped, high: clamped, east: {symmetry: [0, 1, 0]}, north: {symmetry: [1, 0, 0]}}
loads: {q: {at: all, pressure: -0.1}}
analyses: {a: buckling}
"""


def sector(around, along):
    """A quarter of a cylinder, 100 in radius and in height."""

    def node(i, k):
        return 1 + i + k * (around + 1)

    turns = [math.pi / 2 * i / around for i in range(around + 1)]
    lines = [
        "*NODE",
        *(
            f"{node(i, k)}, {100 * math.cos(turn)}, {100 * math.sin(turn)}, {100 * k / along}"
            for i, turn in enumerate(turns)
            for k in range(along + 1)
        ),
    ]
    lines += [
        "*ELEMENT, TYPE=S4",
        *(
            f"{node(i, k)}, {node(i, k)}, {node(i + 1, k)}, {node(i + 1, k + 1)}, {node(i, k + 1)}"
            for i in range(around)
            for k in range(along)
        ),
    ]
    for name, k in ("low", 0), ("high", along):
        lines += [
            f"*ELEMENT, TYPE=T3D2, ELSET={name}",
            *(f"{9000 + node(i, k)}, {node(i, k)}, {node(i + 1, k)}" for i in range(around)),
        ]
    for name, i in ("east", 0), ("north", around):
        lines += [f"*NSET, NSET={name}", *(str(node(i, k)) for k in range(along + 1))]
    return "\n".join(lines)


class Slips(Case):
    def warnings(self, model):
        return self.kevalas("run", self.write("model.yaml", model), "--json").stderr

    def test_refusals(self):
        for *pairs, message in [
            ("nu: 0.3", "nu: 0.7", "0.7 is out of range"),
            ("2e5", "1e200*1e200", "too large"),
            ("2e5", "1e300", "1e+300"),
            ("2e5", ".nan", "materials.steel.E"),
            ("2e5", "0/0", "divides by zero"),
            ("R: 100, t: 1", "R: 100*t, t: R/100", "may use only earlier ones"),
            ("250 MPa", "250 mm", "this is length, but stress is needed"),
            ("[R, 50]", "[R, -50]", "no length"),
            ("[R, 50]", "[-R, 50]", "geometry.points.rim"),
            ("shape: line", "shape: arc, center: [0, 10]", "geometry.segments.tube"),
            ("at: tube", "at: [tube, all]", "'all' overlaps 'tube'"),
            (
                "at: tube, pressure: sqrt(1), follower: false",
                "at: [rim, rim], displacement: {ur: 1}",
                "'rim' is listed twice",
            ),
            ("[uz]", "[uy]", "there is no unknown 'uy'"),
            (
                "50]}",
                "50], edge: [R, 50], middle: [0, 50]}",
                "supports",
                LID,
                "'rim' and 'edge' are at the same spot but are not joined",
            ),
        ]:
            with self.subTest(pairs):
                self.assertIn(message, self.refusal(changed(TUBE, *pairs)))
        twins = changed(PORTAL, "    n5:", "    n6: [4, 4]\n    n5:", "from: n3", "from: n6")
        self.assertIn("'n3' and 'n6' are at the same spot", self.refusal(twins))

    def test_warnings(self):
        for model, *pairs, message in [
            (TUBE, "t: 1}", "t: 40}", "too thick for the element's shell theory"),
            (TUBE, "2e5", "200", "this yield stress does not fit the modulus"),
            (TUBE, "2e5", "2e11", "this yield stress does not fit the modulus"),
            (
                TUBE,
                "50]}",
                "50], edge: [R, 0], middle: [0, 0]}",
                "supports",
                LID,
                "[uz]}",
                "[uz], middle: [uz]}",
                "'edge' lies on 'tube' but is not joined to it",
            ),
            (
                TUBE,
                "50]}",
                "50], top: [R, 90]}",
                "at: tube",
                "at: all",
                "supports",
                "    upper: {from: top, to: rim, section: plate}\nsupports",
                "'tube' and 'upper' face opposite ways",
            ),
            (
                TUBE,
                "supports",
                "    again: {from: rim, to: base, section: plate}\nsupports",
                "this lies on 'tube'",
            ),
            (
                TUBE,
                "nu:",
                "density: 7850 kg/m3, nu:",
                "pressure: sqrt(1), follower: false",
                "gravity: [0, -9.81]",
                "0.001 times the earth's gravity",
            ),
            (
                TUBE,
                "t: 1}",
                "t: 1, idle: 1}",
                "linear",
                "{type: sweep, vary: {idle: [1, 2]}, run: linear}",
                "nothing in the model uses this",
            ),
            (
                TUBE,
                "nu:",
                "expansion: 1e-5, nu:",
                "probes",
                "  heat: {at: tube, temperature: {inner: 9, outer: 0}}\nprobes",
                "linear",
                "shakedown",
                "under a thermal gradient",
            ),
            (
                TUBE,
                "nu:",
                "hardening: 500, nu:",
                "linear",
                "{type: nonlinear, until: {load_factor: 4}}",
                "the displacements exceed 4% of",
            ),
            (
                TUBE,
                "[R, -50]",
                "[0, 0]",
                "[R, 50]",
                "[R, 0]",
                "linear",
                "nonlinear",
                "{base: [uz]}",
                "{base: [uz], rim: [rot]}",
                "bears on a yielding wall at a point",
            ),
            (
                TUBE,
                "[R, -50]",
                "[0, 0]",
                "[R, 50]",
                "[R, 0]",
                "{base: [uz]}",
                "{rim: clamped}",
                "linear",
                "{type: nonlinear, large_displacements: true}",
                "the plastic strain reaches",
            ),
            (SQUEEZED, "the support at 'base' carries nothing"),
            (PORTAL, "[25, 0]", "[25000, 0]", "has large rotations"),
            (
                PORTAL,
                "supports",
                "    again: {from: n3, to: n2, section: girder}\nsupports",
                "this lies on 'n2-n3', and both carry load",
            ),
            (PORTAL, "n3-n4: {from: n3", "n3-n4: {from: n2", "this point lies on 'n3-n4'"),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.warnings(changed(model, *pairs)))

    def test_warnings_on_meshes(self):
        self.write("sector.inp", sector(20, 12))
        self.assertEqual(self.warnings(SECTOR), "")
        ply = "ply, E1: 1e5, E2: 1e4, nu12: 0.3, G12: 5e3, G23: 4e3"
        for *pairs, message in [
            ("[0, 1, 0]", "[1, 0, 0]", "its mirror image makes a fold"),
            (
                "high: clamped",
                "high: {cylindrical: [ur], origin: [-50, 0, 0]}",
                "is not at one radius",
            ),
            (
                "elastic, E: 2e5, nu: 0.3",
                ply,
                "s}}\nsupp",
                "s}, axis: [1, 0, 0.1]}\nsupp",
                "is nearly normal to parts of",
            ),
            (
                "high: clamped, ",
                "",
                "all, pressure: -0.1",
                "high, moment: [0, 1, 0], total: true",
                "buckling",
                "linear",
                "spread as moments all along",
            ),
        ]:
            with self.subTest(message):
                self.assertIn(message, self.warnings(changed(SECTOR, *pairs)))
        self.write("sector.inp", sector(3, 3))
        self.assertIn(
            "too long for the buckles",
            self.warnings(changed(SECTOR, "thickness: 5", "thickness: 1")),
        )
        self.write("sector.inp", sector(6, 6) + "\n*ELSET, ELSET=patch\n17")
        heated = changed(
            SECTOR,
            "nu:",
            "expansion: 1e-5, nu:",
            "all, pressure: -0.1",
            "patch, temperature: {inner: 50, outer: -50}",
            "buckling",
            "linear",
        )
        self.assertIn("is uncertain", self.warnings(heated))

    def test_sound_models_earn_none(self):
        thick = changed(
            TUBE,
            "t: 1}",
            "t: 40}",
            "linear",
            "{type: linear, element: {type: ring-solid, layers: 8, pressure_on: faces}}",
        )
        for model in TUBE, PORTAL, thick:
            self.assertEqual(self.warnings(model), "")


unittest.main()
