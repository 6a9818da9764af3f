"""Members whose sections vary, beside the integrals of beam theory."""

import unittest

from members import YIELD, E, Plates, at_tip, cantilevers, integral, plates
from support import Case

LENGTH = 4000
TAPERED = plates("i", "700 mm - 400 mm*position", 200, 8, 15)
HAUNCH = {"length": 1500, "depth": 300, "at": "from"}
UNIFORM = plates("i", 300, 200, 8, 15)


def tapered(s):
    return Plates((200, 15), (8, 670 - 400 * s / LENGTH), (200, 15))


def haunched(s):
    added = max(300 * (1 - s / 1500), 0)
    return Plates((200, 15), (8, 270), (200, 15), (8, max(added - 15, 0)), (200, min(added, 15)))


def model(sections, analysis="linear", load=None):
    return cantilevers(sections, {"p#": load or at_tip(across=1e3)}, {"a": analysis}, LENGTH)


class Tapers(Case):
    def test_deflections(self):
        table = {"s": [[0, 300], ["1.5 m", 0], [LENGTH, 0]]}
        rows = [
            (TAPERED, lambda s: tapered(s).inertia),
            ({**UNIFORM, "haunch": HAUNCH}, lambda s: haunched(s).inertia),
            ({**UNIFORM, "haunch": table}, lambda s: haunched(s).inertia),
            ({**UNIFORM, "haunch": {**HAUNCH, "at": "to"}}, lambda s: haunched(LENGTH - s).inertia),
            (
                {**UNIFORM, "haunch": {**HAUNCH, "at": "both"}},
                lambda s: haunched(min(s, LENGTH - s)).inertia,
            ),
            (
                {"type": "beam", "area": 5e3, "inertia": "1e8*(2 - position)^3"},
                lambda s: 1e8 * (2 - s / LENGTH) ** 3,
            ),
        ]
        found = self.solve(model([row[0] for row in rows]))["a"]["probes"]
        for n, (_, inertia) in enumerate(rows):
            sag = integral(lambda s, i=inertia: 1e3 * (LENGTH - s) ** 2 / E / i(s), 0, LENGTH, 400)
            self.close(found[f"uy{n}"], sag, 3e-3)

    def test_a_hinge_forms_where_the_haunch_ends(self):
        expected = YIELD * haunched(1500).plastic_modulus() / 2500 / 1e3
        found = self.solve(model([{**UNIFORM, "haunch": HAUNCH}], "limit"))["a"]
        self.close(found["load_factor"], expected, 5e-3)

    def test_a_rolled_haunch_has_two_more_fillets(self):
        """An IPE400 has 84.46 cm2, a flange of 180 by 13.5, a web of 8.6 and radii of 21 mm."""
        section = {"name": "IPE400", "haunch": 350}
        found = self.solve(model([section], load=at_tip(axial=1)))["a"]["probes"]
        cutting = 180 * 13.5 + 336.5 * 8.6 + 2 * 0.2146 * 21**2
        self.close(LENGTH / E / found["ux0"], 8446 + cutting, 1e-4)

    def test_the_rule_for_hinges_is_checked_at_the_weak_end(self):
        """There the forces lie on the exact curve of wide flanges on a thin web."""
        tip = Plates((400, 30), (6, 340), (400, 30))
        axial, moment = tip.plastic(372)
        share = moment / tip.plastic_modulus()
        rule = 1 / max(share, share / 1.18 - axial / tip.area)
        section = plates("i", "440 - 40*position", 400, 6, 30)
        load = at_tip(axial=YIELD * axial, moment=YIELD * moment)
        self.solve(model([section], "hinges", load), warning=f"is {100 * (rule - 1):.0f}% more")

    def test_refusals(self):
        beam = {"type": "beam", "area": "5e3 + s", "inertia": 1e8}
        rows = [
            ({**TAPERED, "buckling_length": 4000}, "for uniform members"),
            ({**beam, "buckling_length": 4000}, "for uniform members"),
            ({**TAPERED, "flange": 200}, "make no section at s = "),
            ({**UNIFORM, "haunch": {**HAUNCH, "length": 2100, "at": "both"}}, "does not fit twice"),
        ]
        for section, message in rows:
            self.assertIn(message, self.refusal(model([section])))


unittest.main()
