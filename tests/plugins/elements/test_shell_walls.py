"""Meshed walls that lie off the drawn surface, and walls and loads that vary over a mesh."""

import math
import unittest

from mesh_builder import Mesh, evenly
from support import Case, changed

E = 2e5
HEAD = """kevalas: 1
units: {length: mm, force: N}
initial_temperature: 0
materials:
  m: {type: flow-plasticity, E: 2e5, nu: 0, yield_stress: 300, density: 1e-8, expansion: 1e-5}
  hot: {type: elastic, E: [[0, 2e5], [100, 1e5]], nu: 0, expansion: 1e-5}
  ply: {type: orthotropic, Q11: 1e5, Q12: 0, Q22: 2e4, Q66: 1e4, G13: 1e4, G23: 1e4}
"""


def cells(kind, count, start, end):
    """So many quadratic cells, or three times as many linear ones."""
    return evenly(count * (3 if kind in ("S3", "S4") else 1), start, end)


def tube(radius):
    return lambda angle, z: (radius * math.cos(angle), radius * math.sin(angle), z)


class MeshCase(Case):
    def model(self, mesh, text):
        self.write("mesh.inp", mesh.text())
        return HEAD + changed(text, "geometry:\n", "geometry:\n  type: mesh\n  file: mesh.inp\n")

    def analyse(self, mesh, text, *changes, warning=None):
        return self.solve(self.model(mesh, changed(text, *changes)), warning=warning)["a"]


QUARTER = """sections: {s: {type: wall, thickness: 5, drawn_at: inner, material: m}}
geometry:
  sections: {all: s}
  places: {x: {edge: {x: 0}}, y: {edge: {y: 0}}, foot: {edge: {z: 0}}, top: {edge: {z: 20}}}
supports: {x: [ux, ry, rz], y: [uy, rx, rz], foot: [uz, rx, ry], top: [uz, rx, ry]}
loads: {p: {at: all, pressure: -1}}
probes:
  hoop: {at: all, quantity: hoop_force, take: min}
  axial: {at: all, quantity: meridional_force, take: max}
  tresca: {at: all, quantity: tresca_stress, face: middle, take: max}
analyses: {a: linear, b: buckling}
"""

STRIP = """sections: {s: {type: wall, thickness: 5, material: m}}
geometry:
  axis: [1, 0, 0]
  sections: {all: s}
  places: {root: {edge: {x: 0}}, tip: {edge: {x: 100}}, corner: {near: [100, 0, 0]}}
supports: {root: clamped}
loads: {p: {at: tip, force: [1, 0, 0]}}
probes: {u: corner.ux, w: corner.uz}
analyses: {a: linear}
"""
PULL = "at: tip, force: [1, 0, 0]"


def quarter(kind, radius):
    return Mesh(kind).sheet("a", cells(kind, 6, 0, math.pi / 2), [0, 10, 20], tube(radius))


def strip(kind="S9R5", count=4):
    return Mesh(kind).sheet("a", cells(kind, count, 0, 100), [0, 10])


class Offsets(MeshCase):
    def test_a_ring_is_the_same_however_it_is_drawn(self):
        """N = p Ro. It buckles at 3 D/Rm^3, as the area between middle and face is constant."""
        for kind, face in [("S4", "inner"), ("S8R", "inner"), ("S6", "outer")]:
            radius = 100 if face == "inner" else 105
            found = self.solve(self.model(quarter(kind, radius), changed(QUARTER, "inner", face)))
            self.close(found["a"]["probes"]["hoop"], -105, 2e-3)
            self.close(found["a"]["probes"]["tresca"], 105 / 5, 5e-3)
            self.close(found["b"]["load_factor"], 3 * E * 5**3 / 12 / 102.5**3, 0.01)

    def test_a_closed_tube_has_the_forces_of_lame(self):
        closed = ("pressure: -1", "pressure: 1, closed: [top]", "top: [uz, ", "top: [")
        probes = self.analyse(
            quarter("S9R5", 102.5), QUARTER, "inner", "middle", ", b: buckling", "", *closed
        )["probes"]
        self.close(probes["hoop"], 100, 1e-3)
        self.close(probes["axial"], 100**2 / (2 * 102.5), 2e-3)

    def test_a_closed_box_with_steps_and_a_bulkhead_needs_no_support(self):
        for kind in ("S3", "S8R"):
            mesh, span = Mesh(kind), [0, 40, 100]
            for name, place in [
                ("a", lambda u, v: (v, u, 0)),
                ("b", lambda u, v: (u, v, 100)),
                ("a", lambda u, v: (u, 0, v)),
                ("plain", lambda u, v: (v, 100, u)),
                ("a", lambda u, v: (0, v, u)),
                ("rib", lambda u, v: (40, u, v)),
            ]:
                mesh.sheet(name, span, span, place)
            mesh.sheet("a", span, span[:2], lambda u, v: (100, u, v))
            mesh.sheet("b", span, span[1:], lambda u, v: (100, u, v))
            text = """sections:
  a: {type: wall, thickness: 4 + z/50, drawn_at: outer, material: m}
  b: {type: wall, thickness: 8, offset: 1, material: m}
  plain: {type: wall, thickness: 5, material: m}
geometry:
  sections: {a: a, b: b, plain: plain, rib: b}
  places: {corner: {near: [0, 0, 0]}}
supports: {corner: clamped}
loads: {p: {at: [a, b, plain], pressure: 0.1}}
analyses: {a: linear}
"""
            path = self.write("model.yaml", self.model(mesh, text))
            for reaction in self.analyses(path)["a"]["total_reactions"]["corner"].values():
                self.assertAlmostEqual(reaction, 0, 5)

    def test_a_tee_whose_web_ends_under_its_flange(self):
        """The tip of a cantilever falls by q L^4/(8 E I) under its weight."""
        along = evenly(8, 0, 2000)
        mesh = Mesh("S8R").sheet("flange", along, [-30, 0, 30])
        mesh.sheet("web", along, [-50, 0], lambda x, z: (x, 0, z))
        flange = "f: {type: wall, thickness: 10, drawn_at: inner, material: m}"
        results = self.analyse(
            mesh,
            STRIP.replace("100", "2000"),
            *("sections: {s:", "sections: {%s, s:" % flange),
            *("{all: s}", "{flange: f, web: s}", PULL, "at: all, gravity: [0, 0, -1e4]"),
        )
        inertia = 60 * 10**3 / 12 + 5 * 50**3 / 12 + 600 * 250 / 850 * 30**2
        self.close(results["total_reactions"]["root"]["uz"], 850e-4 * 2000)
        self.close(results["probes"]["w"], -850e-4 * 2000**4 / (8 * E * inertia), 3e-3)

    def test_a_step_in_a_tube_that_is_flush_inside(self):
        """Two long cylinders share the couple N e = 500 by their edge stiffnesses. With the ratio
        of thicknesses c = 2, the thinner has (1 + 2 c^1.5 + c^2)/(1 + 2 c^1.5 + 2 c^2 + 2 c^2.5
        + c^4) of it. Shear deformation takes 2% off that."""
        share = (1 + 2 * 2**1.5 + 4) / (1 + 2 * 2**1.5 + 8 + 2 * 2**2.5 + 16)
        text = """sections:
  a: {type: wall, thickness: 22, corrosion: 2, drawn_at: inner, material: m}
  b: {type: wall, thickness: 12, corrosion: 2, drawn_at: inner, material: m}
geometry:
  sections: {a: a, b: b}
  places:
    foot: {edge: {z: -900}}
    top: {edge: {z: 900}}
    rim: {edge: {}}
    seam: {near: [2000, 0, 0]}
supports: {rim: {cylindrical: [ut, ra]}, foot: [uz]}
loads: {p: {at: top, force: [0, 0, 100]}}
probes: {moment: {at: seam, in: b, quantity: meridional_moment}}
analyses: {a: linear}
"""
        for kind in ("S4", "S9R5"):
            heights = cells(kind, 6, 0, 300) + cells(kind, 4, 300, 900)[1:]
            angles = cells(kind, 1, 0, 0.03)
            mesh = Mesh(kind).sheet("a", angles, [-z for z in heights[::-1]], tube(2000))
            mesh.sheet("b", angles, heights, tube(2000))
            self.close(self.analyse(mesh, text)["probes"]["moment"], 500 * share, 0.03)

    def test_a_strip_that_is_pulled_at_its_face_yields(self):
        """With M = N t/2, the condition n^2 + m = 1 gives n = sqrt(2) - 1."""
        results = self.analyse(
            Mesh("S4").sheet("a", [0, 100], [0, 10]),
            STRIP,
            *("thickness: 5,", "thickness: 5, drawn_at: inner, points: 41, rule: halves,"),
            *("{a: linear}", "{a: {type: nonlinear, until: {probe: u, value: 0.6}}}"),
            warning="takes displacements as small",
        )
        self.close(results["load_factor"], (math.sqrt(2) - 1) * 300 * 5, 0.01)

    def test_weight_above_a_hinge_topples_a_stiff_plate(self):
        """An inverted pendulum: W e = k."""
        hinge = "supports: {line: [ux, uy, uz]}\nsprings: {line: {rx: 100}}"
        results = self.analyse(
            Mesh("S9R5").sheet("a", [0, 100], [-10, 0, 10]),
            STRIP,
            *("thickness: 5,", "thickness: 5, offset: 30,", "root: {edge: {x", "line: {edge: {y"),
            *("supports: {root: clamped}", hinge, PULL, "at: all, gravity: [0, 0, -1e4]"),
            *("{a: linear}", "{a: buckling}"),
        )
        self.close(results["load_factor"], 100 / (1e-4 * 5 * 20 * 30), 1e-3)

    def test_refusals(self):
        offset = changed(STRIP, "thickness: 5,", "thickness: 5, drawn_at: outer,")
        mesh = Mesh("S4").sheet("a", [0, 50], [0, 10])
        mesh.sheet("b", [0, 10], [50, 100], lambda y, x: (x, y, 0))
        self.assertIn("offset this wall to both sides", self.refusal(self.model(mesh, offset)))
        mesh.sheet("rib", [0, 10], [0, 10], lambda y, z: (50, y, z))
        self.assertIn("offset this wall to both sides", self.refusal(self.model(mesh, offset)))
        deep = changed(QUARTER, "drawn_at: inner", "offset: -120")
        self.assertIn("leaves no room", self.refusal(self.model(quarter("S4", 100), deep)))


PLATE = """sections: {s: {type: wall, thickness: 5, material: m}}
geometry:
  axis: [1, 0, 0]
  sections: {all: s}
  places: {rim: {edge: {}}, centre: {near: [500, 500, 0]}}
supports: {rim: pinned}
loads: {p: {at: all, pressure: 1e-3*sin(0.18*x)*sin(0.18*y)}}
probes: {w: centre.uz}
analyses: {a: linear}
"""

CYLINDER = (
    HEAD
    + """sections: {s: {type: wall, thickness: 1 + z/100, material: m}}
geometry: {type: cylinder, radius: 100, angle: 10, around: 2, zones: {a: {length: 100, section: s}}}
supports: {all: [v, g2], bottom: [u]}
loads: {p: {at: top, force: [1, 0, 0]}}
probes: {u: top-left.u}
analyses: {a: linear}
"""
)


class Variation(MeshCase):
    def test_naviers_plate(self):
        """w = p a^4/(4 pi^4 D)."""
        deflection = 1e-3 * 1000**4 / (4 * math.pi**4 * E * 5**3 / 12)
        for kind in ("S3", "S8R"):
            mesh = Mesh(kind).sheet("a", *2 * [cells(kind, 6, 0, 1000)])
            self.close(self.analyse(mesh, PLATE)["probes"]["w"], deflection, 0.015)

    def test_loads_that_vary_within_one_cell(self):
        """A bar under q = x^2 stretches by L^4/(4 E t), and a pressure of x^2 has the moment
        b L^4/4."""
        for kind in ("S8R", "S6"):
            load = "{p: [{at: all, force: [1e-6*x^2, 0, 0]}, {at: all, pressure: 1e-7*x^2}]}"
            results = self.analyse(strip(kind, 1), STRIP, "{p: {%s}}" % PULL, load)
            self.close(results["total_reactions"]["root"]["ry"], 1e-7 * 10 * 100**4 / 4, 1e-3)
            self.close(results["probes"]["u"], 1e-6 * 100**4 / (4 * E * 5), 0.02)

    def test_temperatures_that_are_linear_in_x(self):
        """T = x stretches a free strip by a L^2/2 without stress. A difference of x/10 between the
        faces bends it by a L^3/(60 t)."""
        free = changed(STRIP, "root: {edge: {x: 0}}", "root: {near: [0, 0, 0]}")
        for kind in ("S4", "S6"):
            results = self.analyse(strip(kind, 2), free, PULL, "at: all, temperature: x")
            self.close(results["probes"]["u"], 1e-5 * 100**2 / 2, 1e-3)
            self.assertLess(results["peak_stress"]["value"], 1e-3 * E * 1e-5 * 100)
        faces = "at: all, temperature: {inner: x/20, outer: -x/20}"
        results = self.analyse(strip(), STRIP, PULL, faces)
        self.close(results["probes"]["w"], 1e-5 * 100**3 / (60 * 5), 0.01)

    def test_a_modulus_that_follows_the_temperature(self):
        """E = E0 (1 - x/200), so a pull N gives u = 200 N ln(2)/(E0 t) beside the expansion."""
        loads = "{p: {at: tip, force: [100, 0, 0]}, heat: {at: all, temperature: x}}"
        results = self.analyse(
            strip(count=6),
            STRIP,
            *("material: m", "material: hot", "{p: {%s}}" % PULL, loads),
            *("root: clamped", "root: [ux, uz, ry], corner: [uy]"),
            *("{a: linear}", "{a: {type: nonlinear, until: {load_factor: 1}}}"),
        )
        stretch = 1e-5 * 100**2 / 2 + 200 * 100 * math.log(2) / (E * 5)
        self.close(results["probes"]["u"], stretch, 3e-3)

    def test_thickness_and_ply_angle(self):
        for kind in ("S4", "S9R5"):
            results = self.analyse(strip(kind, 12), STRIP, "thickness: 5", "thickness: 1 + x/100")
            self.close(results["probes"]["u"], 100 * math.log(2) / E, 1e-3)
        plies = "laminate, plies: [{thickness: 1, angle: 90*floor(x/50)}], material: ply"
        results = self.analyse(strip(), STRIP, "wall, thickness: 5, material: m", plies)
        self.close(results["probes"]["u"], 50 / 1e5 + 50 / 2e4)

    def test_the_cylinder_takes_a_thickness_and_refuses_the_rest(self):
        self.close(self.solve(CYLINDER)["a"]["probes"]["u"], 100 * math.log(2) / E, 3e-3)
        for change in [
            ("at: top, force: [1, 0, 0]", "at: all, pressure: z"),
            ("at: top, force: [1, 0, 0]", "at: all, temperature: z"),
            ("z/100,", "z/100, drawn_at: inner,"),
        ]:
            self.assertIn("'cylinder-triangle'", self.refusal(changed(CYLINDER, *change)))


class Beds(MeshCase):
    def test_a_strip_lifts_off_its_bed(self):
        """A weightless beam touches over pi/(2 b) each side of a load P, with b^4 = k/(4 D), and
        sinks there by P b coth(pi/2)/(2 k)."""
        wavenumber = (50 / (4 * E * 5**3 / 12)) ** 0.25
        bed = "{root: [ux, uy, ry]}\nsprings: {all: {uz: {stiffness: 50, when: negative}}}"
        probes = "{w: {at: root, quantity: displacement, take: max}}"
        results = self.analyse(
            strip(count=25),
            STRIP,
            *("{root: clamped}", bed, PULL, "at: root, force: [0, 0, -1]"),
            *("{u: corner.ux, w: corner.uz}", probes),
        )
        touching = 100 * results["contact"]["all"]["uz"]["closed_share"]
        self.close(touching, math.pi / (2 * wavenumber), 0.03)
        self.close(results["probes"]["w"], wavenumber / 50 / math.tanh(math.pi / 2), 0.02)


if __name__ == "__main__":
    unittest.main()
