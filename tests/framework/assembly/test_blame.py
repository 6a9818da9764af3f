"""A plugin that gives NaN is named, with the element."""

import unittest

from support import FIXTURES, TUBE, Case, changed


class Blame(Case):
    def failure(self, *pairs, status=1):
        model = changed(
            TUBE, "at: tube, pressure: sqrt(1), follower: false", "at: rim, force: [1, 1]", *pairs
        )
        return self.kevalas(
            "run", self.write("model.yaml", model), "--plugin-path", FIXTURES, status=status
        ).stderr

    def test_elements(self):
        for fault, what in ("nan-force", "forces"), ("nan-tangent", "stiffnesses"):
            analysis = f"{{type: linear, element: {{type: faulty-element, fault: {fault}}}}}"
            self.assertIn(
                f"the element 'faulty-element' gave {what} that are not numbers "
                "in 'tube' (element 1)",
                self.failure("linear", analysis, "[uz]", "clamped"),
            )

    def test_materials(self):
        steel = "flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250 MPa"
        message = self.failure(
            steel,
            "faulty-material, fault: nan",
            "linear",
            "{type: nonlinear, until: {load_factor: 1}}",
        )
        self.assertRegex(message, r"in 'tube' \(element \d+\).*'faulty-material'")
        self.assertIn(
            "the material 'faulty-material' gave stiffnesses that are not numbers",
            self.failure(steel, "faulty-material, fault: nan-tangent", status=2),
        )


unittest.main()
