"""Dependencies point one way: framework -> sdk <- plugins, and downward within the framework."""

import os
import re
import subprocess
import unittest
from graphlib import TopologicalSorter
from pathlib import Path

from support import SOURCE

# Each folder may use those before it.
LAYERS = [
    "core",
    "config",
    "registry",
    "model",
    "drawing",
    "structure",
    "assembly",
    "recovery",
    "modes",
    "system",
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


def nm(*arguments):
    listing = subprocess.run(["nm", "-P", *arguments], capture_output=True, text=True, check=True)
    lines = [line for line in listing.stdout.splitlines() if not line.endswith(":")]
    return [re.split(r"(?<=\.o:) ", line)[:-1] + line.split(".o: ")[-1].split() for line in lines]


def symbols(*arguments):
    return {row[0] for row in nm(*arguments)}


def calls():
    """For each source file of the host's layers, the others whose functions or data it uses. The
    SDK's headers declare the host's services, so the includes do not show them all."""
    objects = {
        path: BUILD / f"framework/CMakeFiles/kevalas_host.dir/{layer}/{path.name}.o"
        for layer in LAYERS
        for path in (SOURCE / "framework" / layer).glob("*.c")
    }
    del objects[SOURCE / "framework/registry/library.c"]  # the table of all services
    sources = {f"{built}:": path for path, built in objects.items()}
    rows = [(sources[row[0]], row[1], row[2]) for row in nm("-g", "-A", *objects.values())]
    owners = {name: path for path, name, kind in rows if kind != "U"}
    graph = {path: set() for path in objects}
    for path, name, kind in rows:
        if kind == "U" and name in owners:
            graph[path].add(owners[name])
    return graph


class Dependencies(unittest.TestCase):
    def test_the_framework_is_in_layers(self):
        folders = {path.name for path in (SOURCE / "framework").iterdir() if path.is_dir()}
        self.assertEqual(folders, {*LAYERS, "cli", "include"})
        for level, layer in enumerate(LAYERS):
            for path, name in includes(f"framework/{layer}"):
                if name.startswith('"'):
                    self.assertIn(name[1:].split("/")[0], LAYERS[: level + 1], path)

    def test_calls_go_down_the_layers_and_the_finite_element_code_has_no_cycle(self):
        graph = calls()
        inner = ["structure", "assembly", "recovery", "modes", "system"]
        for path, used in graph.items():
            for other in used:
                if other.parent.name in inner:
                    self.assertGreaterEqual(
                        LAYERS.index(path.parent.name), LAYERS.index(other.parent.name), path
                    )
        own = {path: used for path, used in graph.items() if path.parent.name in inner}
        self.assertGreater(len(list(TopologicalSorter(own).static_order())), len(inner))

    def test_the_library_holds_no_element_or_material(self):
        held = symbols("--defined-only", BUILD / "lib/libkevalas.so")
        self.assertIn("kv_system_open", held)
        mechanics = re.compile(r"kvi?_(beam|ring|surface|plasticity|elasticity|sheet|member)_")
        self.assertEqual(set(filter(mechanics.match, held)), set())

    def test_every_global_symbol_of_the_sdk_has_its_prefix(self):
        names = symbols("-g", "--defined-only", BUILD / "lib/libkevalas_sdk.a")
        self.assertIn("kv_attach", names)
        self.assertEqual({name for name in names if not re.match("kv|__odr_asan", name)}, set())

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
