"""The places that a model defines on a mesh without groups, and turning surfaces over."""

import json
import math
import re
import unittest

from mesh_builder import Mesh, evenly
from support import Case, changed

STRIP = """kevalas: 1
units: {length: mm, force: N}
materials: {m: {type: elastic, E: 1e6, nu: 0}}
sections:
  s: {type: wall, thickness: 0.1, material: m}
  twice: {type: wall, thickness: 0.2, material: m}
geometry:
  type: mesh
  file: mesh.inp
  sections: {all: s}
  places:
    root: {edge: {x: 0}}
    corner: {near: [4, 2, 0]}
    here: HERE
supports: {root: clamped}
loads: {p: {at: here, force: [3, 0, 0]}}
probes: {u: corner.ux}
analyses: {a: linear}
"""
AXIAL_STIFFNESS = 1e6 * 0.1 * 2


def strip(kind="S4"):
    """4 by 2. Its linear cells have the nodes 13, 14 and 15 at the tip."""
    return Mesh(kind).sheet("none", [0, 1, 2, 3, 4], [0, 0.5, 2])


def without_groups(mesh):
    return re.sub(", elset=.*", "", mesh.text())


class Places(Case):
    def model(self, here, *changes, mesh=None):
        self.write("mesh.inp", mesh or without_groups(strip()))
        return changed(STRIP, "HERE", here, *changes)

    def run_strip(self, here, *changes, mesh=None, warning=None):
        """Point loads make rough peaks of stress, but the geometry has just this warning."""
        path = self.write("model.yaml", self.model(here, *changes, mesh=mesh))
        done = self.kevalas("run", path, "--json")
        self.assertEqual("warning: geometry" in done.stderr, bool(warning), done.stderr)
        self.assertIn(warning or "", done.stderr)
        return json.loads(done.stdout)["analyses"]["a"]

    def load(self, here, *changes, **options):
        """The length, area or number of nodes of a place, from the reaction."""
        return -self.run_strip(here, *changes, **options)["total_reactions"]["root"]["ux"] / 3

    def test_an_edge_pulls_evenly(self):
        for kind in ("S3", "S8R"):
            results = self.run_strip("{edge: {x: 4}}", mesh=without_groups(strip(kind)))
            self.close(results["probes"]["u"], 6 * 4 / AXIAL_STIFFNESS)

    def test_ways_to_name_a_line(self):
        total = ("0]}}\nprobes", "0], total: true}}\nprobes")
        for here, length in [
            ("{edge: [13, 14, 15]}", 4),
            ("{nodes: [13, 14, 15]}", 4),
            ("{nodes: {x: [3.5, 9]}}", 4),
            ("{edge: {normal: [-2, 0, 0], through: [0.3 cm, 7, 7]}}", 3),
        ]:
            stretch = self.run_strip(here, *total)["probes"]["u"]
            self.close(stretch, 3 * length / AXIAL_STIFFNESS)

    def test_measures(self):
        for here, measure in [
            ("{nodes: 15}", 1),
            ("{nodes: {x: [3, 4]}}", 6),
            ("{edge: {}}", 12),
            ("{edge: {z: 0, x: [2, 4]}}", 6),
            ("{edge: {y: 0.5, x: [1, 3]}}", 2),
            ("{surface: {z: 0}}", 8),
            ("{surface: {x: [1, 3], y: [0.5, 9]}}", 3),
            ("{surface: {x: [3, 4]}}\n    rest: {surface: {}, except: here}", 2),
        ]:
            self.close(self.load(here), measure)

    def test_sections_and_borders_of_surfaces(self):
        halves = (
            "{all: s}",
            "{near: twice, far: s}",
            "    here:",
            "    near: {surface: {x: [0, 2]}}\n    far: {surface: {}, except: near}\n    here:",
        )
        stretch = self.run_strip("{edge: {x: 4}}", *halves)["probes"]["u"]
        self.close(stretch, 6 * (2 / 2 + 2) / AXIAL_STIFFNESS)
        self.close(self.load("{edge: {}, in: far}", *halves), 8)

    def test_a_fold_and_a_circle(self):
        def barrel(z, angle):
            return (2 * math.cos(angle), 2 * math.sin(angle), z)

        def flange(r, angle):
            return (r * math.cos(angle), r * math.sin(angle), 0)

        angles = evenly(6, 0, math.pi / 2)
        mesh = Mesh("S9R5").sheet("a", [0, 1], angles, barrel).sheet("b", [2, 3, 4], angles, flange)
        for here, measure in [
            ("{edge: {r: 2, z: 0}}", math.pi),
            ("{edge: {r: 3}}", 1.5 * math.pi),
            ("{edge: {z: 0}}", 3 * math.pi + 4),
            ("{surface: {r: 2}}", math.pi),
            ("{surface: {r: [3, 4]}}", 7 * math.pi / 4),
        ]:
            found = self.load(here, "[4, 2, 0]", "[4, 0, 0]", mesh=without_groups(mesh))
            self.close(found, measure, 1e-4)

    def test_numbers_of_an_instance(self):
        part = f"*Part, name=P\n{without_groups(strip())}*End Part\n*Assembly\n%s*End Assembly\n"
        instance = "*Instance, name=%s, part=P\n0, 0, %d\n*End Instance\n"
        self.close(self.load("{nodes: 15}", mesh=part % (instance % ("A", 0))), 1)
        two = part % (instance % ("A", 5) + instance % ("B", 0))
        results = self.run_strip("{edge: [13, 14, 15], instance: B}", mesh=two)
        self.close(results["probes"]["u"], 6 * 4 / AXIAL_STIFFNESS)
        self.assertIn("with 'instance'", self.refusal(self.model("{nodes: 15}", mesh=two)))

    def test_warnings(self):
        self.load("{surface: {x: [1, 2.6]}}", warning="its area is 125% of that in its box")
        self.load("{edge: {y: 0, x: [0, 2.4]}}", warning="its length is 83% of that in its box")
        self.load("{near: [4, 1.6, 0]}", warning="15 at [4, 2, 0], is 0.4 mm away")
        self.load("{near: [4, 1.6, 0], tolerance: 0.5}")
        rounded = changed(without_groups(strip()), "13, 4.0, 0.0", "13, 3.995, 0.0")
        self.close(self.load("{edge: {x: 4}}", mesh=rounded, warning="node 13 misses"), 1.5)
        self.close(self.load("{edge: {x: 4}, tolerance: 0.01}", mesh=rounded), 2, 1e-4)

    def test_refusals(self):
        for here, says in [
            ("{edge: {x: 5}}", "empty: the nearest node, 13, misses it by 1 mm"),
            ("{edge: {x: 2.5}}", "passes through element 5"),
            ("{edge: {x: [1.9, 2.1], y: [0.2, 1]}}", "no free edge or fold"),
            ("{surface: {x: 4}}", "for a line write 'edge'"),
            ("{edge: [13, 15]}", "not a line"),
            ("{nodes: 99}", "node 99 is not in the file"),
            ("{nodes: [9, 9]}", "listed twice"),
            ("{nodes: 9, instance: a}", "unknown instance"),
            ("{nodes: 9, tolerance: 1}", "does not go with node numbers"),
            ("{near: [4, 1.6, 0], tolerance: 0.1}", "0.4 mm away"),
            ("{nodes: 9, edge: {}}", "just one of"),
            ("{surface: {x: [2, 1]}}", "lower bound"),
            ("{edge: {normal: [0, 0, 0]}}", "cannot be zero"),
            ("{edge: {through: [0, 0, 0]}}", "needs a 'normal'"),
            ("{surface: {}, in: root}", "unknown group of surface elements 'root'"),
            ("{surface: {}, except: all}", "leaves no element"),
            ("{nodes: 9}\n    Root: {nodes: 1}", "has a place 'Root' already"),
        ]:
            self.assertIn(says, self.refusal(self.model(here)))

    def test_a_surface_is_turned_over(self):
        """A cantilever under a pressure: w = p L^4/(8 D) + p L^2/(2 k G t)."""
        pressed = ("at: here, force: [3, 0, 0]", "at: all, pressure: 0.1", ".ux", ".uz")
        deflection = 1e-4 * (4**4 / 8 * 12 + 4**2 / 2 / (5 / 6 * 50))
        for kind, names, sign in [("S3", "b", 1), ("S9R5", "[here, a]", -1)]:
            mesh = Mesh(kind).sheet("a", evenly(8, 0, 2), evenly(4, 0, 2))
            mesh.sheet("b", evenly(4, 0, 2), evenly(8, 2, 4), lambda y, x: (x, y, 0))
            model = self.model("{surface: {x: [0, 2]}}", *pressed, mesh=mesh.text())
            turned = changed(model, "  places:", f"  reverse_normals: {names}\n  places:")
            self.close(self.solve(turned)["a"]["probes"]["u"], sign * deflection, 0.01)
        self.assertIn("reverse_normals", self.refusal(model))


if __name__ == "__main__":
    unittest.main()
