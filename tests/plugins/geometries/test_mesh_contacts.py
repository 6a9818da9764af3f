"""Parts that touch but are not joined earn a warning, and sound meshes earn none."""

import unittest
from math import cos, pi, sin

from mesh_builder import Mesh, evenly
from support import Case

KINDS = ("S3", "S4", "S6", "S9R5")

MODEL = """kevalas: 1
materials: {m: {type: elastic, E: 1000, nu: 0}}
sections: {s: {type: wall, thickness: %g, material: m}}
geometry: {type: mesh, file: mesh.inp, sections: {all: s}}
supports: {all: clamped}
loads: {p: {at: all, force: [0, 0, 1]}}
analyses: {a: linear}
"""


def plate(kind):
    return Mesh(kind).sheet("a", evenly(4, 0, 400), evenly(4, 0, 400))


def rib(kind, foot):
    return plate(kind).sheet(
        "b", evenly(3, 10, 380), [foot, 40, 80], lambda u, v: (u, 130, v)
    )


def revolved(mesh, name, divisions, start, end, rows=2):
    """A cone from one [r, z] to another."""

    def place(angle, share):
        r, z = (a + share * (b - a) for a, b in zip(start, end))
        return (r * cos(angle), r * sin(angle), z)

    return mesh.sheet(name, evenly(divisions, 0, 2 * pi), evenly(rows, 0, 1), place)


def tube(kind):
    return revolved(Mesh(kind), "a", 12, (500, -400), (500, 0))


def unjoined(kind):
    return {
        "rib": rib(kind, 0),
        "rib through its skin": rib(kind, -17),
        "hanging nodes": plate(kind).sheet("b", [400, 500], evenly(12, 0, 400)),
        "overlap": plate(kind).sheet("b", [370, 470], [30, 130]),
        "corner on a face": plate(kind).sheet(
            "b", [0, 50], [0, 50], lambda u, v: (130 + u - v, 160, u + v)
        ),
        "fold on a face": plate(kind).sheet(
            "b", [-50, 0, 50], [20, 170], lambda u, v: (130 + u, v, abs(u))
        ),
        "seam of tubes": revolved(tube(kind), "b", 17, (500, 0), (500, 300)),
        "seam with every third node": revolved(tube(kind), "b", 36, (500, 0), (500, 300)),
        "seam of cones": revolved(
            revolved(Mesh(kind), "a", 12, (300, -200), (500, 0)), "b", 36, (500, 0), (300, 200)
        ),
        "flange": revolved(tube(kind), "b", 36, (500, 0), (600, 0)),
        "ring": revolved(tube(kind), "b", 17, (500, -130), (600, -130)),
        "stringer": tube(kind).sheet(
            "b", [500, 560], [-350, -50], lambda r, z: (r * cos(0.2), r * sin(0.2), z)
        ),
    }


def sound(kind):
    def skirt(angle, z):
        return (500 * cos(angle), 500 * sin(angle), 500 * z)

    def head(angle, slope):
        return (500 * cos(angle) * cos(slope), 500 * sin(angle) * cos(slope), 500 * sin(slope))

    quarter = evenly(4, 0, pi / 2)
    return {
        "joined rib": plate(kind).sheet(
            "b", evenly(4, 0, 400), [0, 0.5, 1, 50], lambda u, v: (u, 100, v)
        ),
        "slit": plate(kind).sheet("b", [400.1, 500], evenly(7, 0, 400)),
        "rib above its skin": rib(kind, 3),
        "sharp notch": plate(kind).sheet(
            "b", evenly(7, 0, 400), [0, 100], lambda u, v: (u, -v - u / 200, 0)
        ),
        "sharp fold": plate(kind).sheet(
            "b", evenly(4, 0, 400), evenly(9, 0, 400), lambda u, v: (u, v, v / 100)
        ),
        "thin strips": Mesh(kind).sheet("a", evenly(3, 0, 3000), [0, 0.05, 0.1, 0.15]),
        "gap between tubes": revolved(tube(kind), "b", 17, (500, 0.5), (500, 300)),
        "tube in a tube": revolved(tube(kind), "b", 12, (492, -400), (492, 0), rows=3),
        "skirt tangent to a head": Mesh(kind)
        .sheet("a", quarter, evenly(3, 0, 1.2), head)
        .sheet("b", quarter, evenly(5, 0, 0.5), skirt),
    }


class Contacts(Case):
    def messages(self, mesh, thickness):
        self.write("mesh.inp", mesh if isinstance(mesh, str) else mesh.text())
        return self.kevalas("check", self.write("model.yaml", MODEL % thickness)).stderr

    def test_unjoined_parts_are_named_however_thin_their_walls(self):
        for kind in KINDS:
            for name, mesh in unjoined(kind).items():
                with self.subTest(name, kind=kind):
                    self.assertRegex(
                        self.messages(mesh, 0.01),
                        r"of '(a' touches .* 'b|b' touches .* 'a)' at \[.*not joined",
                    )

    def test_sound_meshes_pass(self):
        for kind in KINDS:
            for name, mesh in sound(kind).items():
                with self.subTest(name, kind=kind):
                    self.assertNotIn("touches", self.messages(mesh, 4))

    def test_a_rib_on_the_face_of_its_skin_touches_it(self):
        self.assertIn("at [10, 130, 3]: they are not joined", self.messages(rib("S4", 3), 6))

    def test_nodes_at_one_spot(self):
        mesh = plate("S4").sheet("b", [400.0001, 500], evenly(4, 0, 400))
        self.assertRegex(self.messages(mesh, 1), r"nodes \d+ and \d+ are at the same spot")


if __name__ == "__main__":
    unittest.main()
