"""The number of threads and processes changes no digit. .ci/run looks for races in this too."""

import json
import unittest

import structures
from structures import Way
from support import Case

INTO_YIELD = {"type": "nonlinear", "strategy": {"type": "newton", "steps": 1}}


class Jobs(Case):
    def assert_repeatable(self, model):
        path = self.write("model.yaml", json.dumps(model))
        alone = self.analyses(path, "--jobs", 1)
        self.assertTrue(alone == self.analyses(path, "--jobs", 3))
        return alone

    def assert_repeatable_into_yield(self, model, **keys):
        """Threads start at a million entries of element matrices, so the model must have those."""
        for section in model["sections"].values():
            section["points"] = 3
        model["analyses"] = {"a": {"type": "linear", **keys}}
        elastic = self.analyses(self.write("model.yaml", json.dumps(model)))["a"]
        until = {"load_factor": 1.1 * elastic["first_yield"]["load_factor"]}
        model["analyses"] = {"a": {**INTO_YIELD, "until": until, **keys}}
        self.assertIn("first_yield", self.assert_repeatable(model)["a"])

    def test_threads_on_a_mesh(self):
        self.write("panel.inp", structures.panel_mesh(0, Way(), 40))
        self.assert_repeatable_into_yield(structures.panel(0, Way())[0])

    def test_threads_on_a_meridian(self):
        model, _ = structures.vessel(0, Way())
        for segment in model["geometry"]["segments"].values():
            segment["elements"] = 300
        self.assert_repeatable_into_yield(model, element={"type": "ring-shell", "order": 8})

    def test_processes_in_a_sweep(self):
        model, _ = structures.vessel(0, Way())
        model["parameters"] = {"t": 10}
        model["sections"]["barrel"]["thickness"] = "t"
        model["analyses"] = {
            "a": {"type": "sweep", "vary": {"t": [8, 9, 10, 11, 12]}, "run": "linear"}
        }
        self.assert_repeatable(model)


unittest.main()
