"""Slips that would give plausible nonsense, and theories that are stretched."""

import unittest

from support import TUBE, Case, changed, example_text

PORTAL = example_text("frames/portal").split("analyses:")[0] + "analyses: {a: linear}\n"
LID = "    lid: {from: edge, to: middle, section: plate}\nsupports"


class Slips(Case):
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
                ("[uz]", "[uy]", "there is no unknown 'uy'"),
                ("50]}", "50], edge: [R, 50], middle: [0, 50]}", "supports", LID,
                 "'rim' and 'edge' are at the same spot but are not joined")]:
            with self.subTest(pairs):
                self.assertIn(message, self.refusal(changed(TUBE, *pairs)))
        twins = changed(PORTAL, "    n5:", "    n6: [4, 4]\n    n5:", "from: n3", "from: n6")
        self.assertIn("'n3' and 'n6' are at the same spot", self.refusal(twins))

    def test_warnings(self):
        for model, *pairs, message in [
                (TUBE, "t: 1}", "t: 40}", "too thick for the element's shell theory"),
                (TUBE, "2e5", "200", "this yield stress does not fit the modulus"),
                (TUBE, "2e5", "2e11", "this yield stress does not fit the modulus"),
                (TUBE, "50]}", "50], edge: [R, 0], middle: [0, 0]}", "supports", LID,
                 "[uz]}", "[uz], middle: [uz]}", "'edge' lies on 'tube' but is not joined to it"),
                (PORTAL, "[25, 0]", "[25000, 0]", "has large rotations"),
                (PORTAL, "supports", "    again: {from: n3, to: n2, section: girder}\nsupports",
                 "this lies on 'n2-n3', and both carry load"),
                (PORTAL, "n3-n4: {from: n3", "n3-n4: {from: n2", "this point lies on 'n3-n4'")]:
            with self.subTest(message):
                path = self.write("model.yaml", changed(model, *pairs))
                self.assertIn(message, self.kevalas("run", path, "--json").stdout)

    def test_sound_models_earn_none(self):
        thick = changed(TUBE, "t: 1}", "t: 40}", "linear", "{type: linear, element: {type: ring-solid, layers: 8}}")
        for model in TUBE, PORTAL, thick:
            self.assertEqual(self.kevalas("run", self.write("model.yaml", model)).stderr, "")


unittest.main()
