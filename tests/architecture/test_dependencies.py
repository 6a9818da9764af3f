"""Dependencies point one way: framework -> sdk <- plugins, and downward within the framework."""

import os
import re
import subprocess
import unittest
from pathlib import Path

from support import SOURCE

# Each folder may use those before it.
LAYERS = [
    "core",
    "config",
    "registry",
    "model",
    "drawing",
    "assembly",
    "results",
    "run",
    "verify",
    "api",
]
BUILD = Path(os.environ["KEVALAS_BUILD"])
PLUGINS = BUILD / "lib/kevalas/plugins"


def includes(folder):
    """Of each source file: the path, and what it includes with the opening mark."""
    found = [
        (path, name)
        for path in (SOURCE / folder).rglob("*.[ch]")
        for name in re.findall(r'^#include (["<][^">]+)', path.read_text(), re.MULTILINE)
    ]
    assert found, folder
    return found


def needed(library):
    table = subprocess.run(["readelf", "-d", library], capture_output=True, text=True, check=True)
    return " ".join(line for line in table.stdout.splitlines() if "NEEDED" in line)


class Dependencies(unittest.TestCase):
    def test_the_framework_is_in_layers(self):
        folders = {path.name for path in (SOURCE / "framework").iterdir() if path.is_dir()}
        self.assertEqual(folders, {*LAYERS, "cli", "include"})
        for level, layer in enumerate(LAYERS):
            for path, name in includes(f"framework/{layer}"):
                if name.startswith('"'):
                    self.assertIn(name[1:].split("/")[0], LAYERS[: level + 1], path)

    def test_the_command_is_a_client_of_the_library(self):
        for path, name in includes("framework/cli"):
            self.assertRegex(name, r'^("cli/|<kevalas/kevalas.h|<(?!kevalas/))', path)

    def test_plugins_and_the_sdk_include_only_the_sdk_and_their_own(self):
        for path, name in includes("plugins") + includes("sdk"):
            self.assertNotRegex(name, r'^".*/|^<.*\.\.|^<kevalas/kevalas.h', path)

    def test_the_framework_names_no_plugin(self):
        words = {"bar", "json", "mesh", "moment", "ply"}  # these mean other things too
        names = {path.name for path in PLUGINS.iterdir()} - words
        for path in (SOURCE / "framework").rglob("*.[ch]"):
            self.assertFalse(names & set(re.findall(r'"([\w-]+)"', path.read_text())), path)

    def test_what_is_linked(self):
        self.assertNotRegex(needed(BUILD / "lib/libkevalas.so"), "blas|lapack|mumps|mpi")
        for library in PLUGINS.glob("*/*.so"):
            self.assertNotIn("kevalas", needed(library))


unittest.main()
