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
        done = subprocess.run([KEVALAS, *map(str, arguments)], cwd=self.folder, capture_output=True,
                              text=True, errors="replace", check=False, **options)
        self.assertEqual(done.returncode, status, done.stderr + done.stdout[:2000])
        return done

    def analyses(self, model, *options):
        return json.loads(self.kevalas("run", model, "--json", *options).stdout)["analyses"]

    def outputs(self, model, *options, status=0):
        """The folder of a run."""
        folder = self.folder / f"{Path(model).stem}.out"
        self.kevalas("run", model, "-o", folder, *options, status=status)
        return folder
