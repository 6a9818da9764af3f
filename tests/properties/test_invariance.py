"""The way in which a structure is written down or solved does not change what it carries."""

import json
import os
import unittest

import structures
from structures import Way
from support import Case

SEEDS = range(int(os.environ.get("KEVALAS_SEEDS", 3 if "KEVALAS_THOROUGH" in os.environ else 1)))
SAME_MESH = 1e-6
OTHER_MESH = 2e-3
PATH = 2e-3  # where a path ends depends on its steps

WAYS = {
    "metres and pascals": (Way(millimetre=1e-3), SAME_MESH),
    "inches and kips": (Way(millimetre=1 / 25.4, newton=1 / 4448.2216), SAME_MESH),
    "micrometres and meganewtons": (Way(millimetre=1e3, newton=1e-6), SAME_MESH),
    "order": (Way(shuffled=True), SAME_MESH),
    "direction": (Way(reversed=True), SAME_MESH),
    "rigid motion": (Way(shift=54321, turn=2), SAME_MESH),
    "splitting": (Way(split=True), OTHER_MESH),
}


class Invariance(Case):
    def solve(self, structure, seed, way, *options):
        model, _ = structure(seed, way)
        if structure is structures.panel:
            self.write("panel.inp", structures.panel_mesh(seed, way, 8))
        return self.analyses(self.write("model.yaml", json.dumps(model)), *options)

    def assert_close(self, what, actual, expected, tolerance):
        self.assertAlmostEqual(actual / expected, 1, delta=tolerance, msg=what)

    def assert_same(self, found, way, plain, tolerance):
        for name, scale in ("moves", way.millimetre), ("turns", 1):
            if name in plain["linear"]["probes"]:
                self.assert_close(
                    name,
                    found["linear"]["probes"][name] / scale,
                    plain["linear"]["probes"][name],
                    tolerance,
                )
        if "peak_stress" in plain["linear"]:
            self.assert_close(
                "stress",
                found["linear"]["peak_stress"]["value"] / way.megapascal,
                plain["linear"]["peak_stress"]["value"],
                tolerance,
            )
        for name in plain.keys() - {"linear", "limit"}:
            self.assert_close(
                name,
                found[name]["load_factor"],
                plain[name]["load_factor"],
                tolerance if name == "buckling" else max(tolerance, PATH),
            )
        if "limit" in plain:
            lower = max(run["limit"]["lower_bound"] for run in (found, plain))
            upper = min(run["limit"]["upper_bound"] for run in (found, plain))
            self.assertLessEqual(lower, upper * (1 + SAME_MESH), "the brackets must overlap")

    def check(self, structure):
        for seed in SEEDS:
            plain = self.solve(structure, seed, Way())
            for name, (way, tolerance) in WAYS.items():
                with self.subTest(seed=seed, changed=name):
                    self.assert_same(self.solve(structure, seed, way), way, plain, tolerance)
            with self.subTest(seed=seed, changed="solver"):
                banded = self.solve(structure, seed, Way(), "--solver", "band")
                self.assert_same(banded, Way(), plain, SAME_MESH)
            for unknown, load in structure(seed, Way())[1].items():
                with self.subTest(seed=seed, balance=unknown):
                    reactions = plain["linear"]["total_reactions"].values()
                    self.assert_close(unknown, sum(at[unknown] for at in reactions), -load, 1e-7)

    def test_vessels(self):
        self.check(structures.vessel)

    def test_frames(self):
        self.check(structures.frame)

    def test_meshes(self):
        self.check(structures.panel)


unittest.main()
