"""What the Python tests share. They run the command, as a user would."""

import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

KEVALAS = os.environ["KEVALAS"]
SOURCE = Path(os.environ["KEVALAS_SOURCE"])
FIXTURES = Path(os.environ["KEVALAS_FIXTURES"])
IS_SANITIZED = os.environ["KEVALAS_SANITIZED"] == "1"


def example(name):
    return SOURCE / "configs" / f"{name}.yaml"


def example_text(name):
    """Without its expectations, so that it can be changed."""
    return example(name).read_text().split("\nexpect:")[0] + "\n"


class Case(unittest.TestCase):
    """Each test has an empty folder to work in."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def write(self, name, contents):
        path = self.folder / name
        path.write_bytes(contents if isinstance(contents, bytes) else contents.encode())
        return path

    def kevalas(self, *arguments, status=0, **options):
        done = subprocess.run(
            [KEVALAS, *map(str, arguments)],
            cwd=self.folder,
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
            **options,
        )
        self.assertEqual(done.returncode, status, done.stderr + done.stdout[:2000])
        return done

    def analyses(self, model, *options):
        return json.loads(self.kevalas("run", model, "--json", *options).stdout)["analyses"]

    def solve(self, text, *options, warning=None):
        """The analyses of a model that may use the fixtures, and earns just that warning."""
        path = ["--plugin-path", os.environ["KEVALAS_FIXTURES"]]
        done = self.kevalas("run", self.write("model.yaml", text), "--json", *path, *options)
        if warning:
            self.assertIn(warning, done.stderr)
        else:
            self.assertNotIn("warning", done.stderr)
        return json.loads(done.stdout)["analyses"]

    def close(self, value, expected, tolerance=1e-6):
        self.assertAlmostEqual(value / expected, 1, delta=tolerance)

    def outputs(self, model, *options, status=0):
        """The folder of a run."""
        folder = self.folder / f"{Path(model).stem}.out"
        self.kevalas("run", model, "-o", folder, *options, status=status)
        return folder

    def refusal(self, model, *arguments, **options):
        """The messages for a model that is not to be solved."""
        path = self.write("model.yaml", model)
        return self.kevalas("check", path, *arguments, status=2, **options).stderr


# A tube under pressure, whose radius grows by p R^2/(E t) = 0.05.
TUBE = """kevalas: 1
title: Tube für 20 °C
units: {length: mm, force: N}
parameters: {R: 100, t: 1}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250 MPa}
sections:
  plate: {type: wall, thickness: t, material: steel}
geometry:
  type: meridian
  points: {base: [R, -50], rim: [R, 50]}
  segments:
    tube: {from: base, to: rim, shape: line, section: plate}
supports: {base: [uz]}
loads:
  gas: {at: tube, pressure: sqrt(1), follower: false}
probes: {bulge: rim.ur}
analyses:
  service: linear
"""


def changed(text, *pairs):
    """With each old piece, which must be there, replaced by the new one after it."""
    for old, new in zip(pairs[::2], pairs[1::2]):
        assert old in text, old
        text = text.replace(old, new)
    return text
