"""Walls that are drawn at a face, closures, and loads that vary along a meridian."""

import math
import unittest

from mesh_builder import Mesh, evenly
from support import Case, changed

# A tube from r = 100 to 105, drawn by its bore.
TUBE = """kevalas: 1
units: {length: mm, force: N}
parameters: {R: 100}
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250, expansion: 1e-5,
          density: 8 t/m3}
sections:
  plate: {type: wall, thickness: 5, drawn_at: inner, material: steel}
geometry:
  type: meridian
  points: {foot: [R, 0], middle: [R, 200], top: [R, 400]}
  segments:
    lower: {from: foot, to: middle, section: plate}
    upper: {from: middle, to: top, section: plate}
supports: {foot: [uz, rot], top: [rot]}
loads:
  gas: {at: all, pressure: 1, closed: top}
probes:
  hoop: {at: middle, in: lower, quantity: hoop_force}
  axial: {at: middle, in: lower, quantity: meridional_force}
  moment: {at: middle, in: lower, quantity: meridional_moment}
  tresca: {at: middle, in: lower, quantity: tresca_stress, face: middle}
  largest: {at: middle, in: lower, quantity: max_principal_stress, face: middle}
  smallest: {at: middle, in: lower, quantity: min_principal_stress, face: middle}
  bulge: middle.ur
analyses:
  static: linear
"""
FACES = {"inner": 100, "middle": 102.5, "outer": 105}
GAS = "{at: all, pressure: 1, closed: top}"

# Simply supported, with a radius of 100 and M0 = 1000.
PLATE = """kevalas: 1
materials:
  steel: {type: flow-plasticity, E: 2e5, nu: 0.3, yield_stress: 250}
sections:
  plate: {type: wall, thickness: 4, material: steel}
geometry:
  type: meridian
  points: {centre: [0, 0], rim: [100, 0]}
  segments: {disc: {from: centre, to: rim, section: plate}}
supports: {rim: [uz]}
loads:
  one: {at: disc, LOAD}
analyses:
  limit: {type: limit, yield: tresca}
  cycles: {type: shakedown, yield: tresca, ranges: {one: [1, 1]}}
"""

MESHED = """geometry: {type: mesh, file: tube.inp, sections: {wall: plate}}
supports: {foot: [uz, rx, ry], xz: [uy, rx, rz], yz: [ux, ry, rz]}
loads:
  gas: {at: wall, pressure: 1, closed: top}
probes:
  moment: {at: wall, quantity: meridional_moment, take: min}
analyses:
  static: linear
"""


def tube(face, *changes):
    return changed(
        TUBE, "drawn_at: inner", f"drawn_at: {face}", "R: 100", f"R: {FACES[face]}", *changes
    )


class WallLoads(Case):
    def test_a_closed_tube_is_the_same_however_it_is_drawn(self):
        """By statics, per length of its middle. Its limit is Mises's, with N2 = p Ri."""
        axial = 100**2 / (2 * 102.5)
        limit = 1250 / math.sqrt(100**2 - 100 * axial + axial**2)
        more = "  thin: {type: linear, element: ring-hermite}\n"
        more += "  limit: {type: limit, yield: layered}\n"
        for face in FACES:
            results = self.solve(tube(face) + more)
            for probes in results["static"]["probes"], results["thin"]["probes"]:
                self.close(probes["hoop"], 100, 1e-4)
                self.close(probes["axial"], axial)
                self.close(probes["tresca"], 20, 1e-4)
                self.close(probes["largest"], 20, 1e-4)
                self.close(probes["smallest"], axial / 5, 1e-4)
            self.close(results["limit"]["load_factor"], limit, 2e-3)
            self.close(results["static"]["takeoff"]["volume"], math.pi * (105**2 - 100**2) * 400)
            self.close(
                results["limit"]["takeoff"]["parts"]["upper"]["mass"], math.pi * 1025 * 200 * 8e-9
            )

    def test_a_closure_does_not_bend_a_free_end(self):
        peaks = [
            self.solve(tube(face, ", top: [rot]", ""))["static"]["peak_stress"]["value"]
            for face in FACES
        ]
        for peak in peaks:
            self.close(peak, math.sqrt(3) / 2 * 20, 0.03)

    def test_pressure_does_not_change_the_euler_load_of_a_closed_pipe(self):
        """Its thrust is 3.5 times that load, so it must tilt with the end."""
        length = 12000
        euler = math.pi**3 * 2e5 * (105**4 - 100**4) / 4 / (2 * length) ** 2
        loads = "gas: {at: all, pressure: 6, closed: top}\n"
        loads += "  push: {at: top, force: [0, -1], total: true}"
        critical = "static: {type: buckling, constant: gas}"
        text = tube(
            "inner", "200]", "6000]", "400]", f"{length}]", "[uz, rot], top: [rot]", "clamped"
        )
        text = changed(text, f"gas: {GAS}", loads, "static: linear", critical)
        self.close(self.solve(text)["static"]["load_factor"], euler, 0.01)
        self.write_tube(2 * math.pi, length, 12)
        text = changed(
            MESHED,
            "[uz, rx, ry], xz: [uy, rx, rz], yz: [ux, ry, rz]",
            "clamped",
            "static: linear",
            critical,
        )
        text = changed(
            text,
            "gas: {at: wall, pressure: 1, closed: top}",
            changed(loads, "[0, -1]", "[0, 0, -1]"),
        )
        model = self.write("model.yaml", TUBE.split("geometry:")[0] + text)
        self.close(self.analyses(model)["static"]["load_factor"], euler, 0.02)

    def test_weight_and_liquid_count_where_they_really_are(self):
        floor = (
            "points: {",
            "points: {axis: [0, 0], ",
            "    lower:",
            "    floor: {from: axis, to: foot, section: plate}\n    lower:",
        )
        water = "{at: all, liquid: {unit_weight: 1e-5, level: 300}}"
        static = self.solve(tube("outer", *floor, GAS, water))["static"]
        self.close(static["total_reactions"]["foot"]["uz"], 1e-5 * math.pi * 100**2 * 295, 1e-3)
        static = self.solve(tube("inner", GAS, "{at: all, gravity: [0, -9810]}"))["static"]
        self.close(static["total_reactions"]["foot"]["uz"], math.pi * 1025 * 400 * 8e-9 * 9810)

    def test_snow_on_a_steep_cone_of_curved_elements(self):
        self.write_tube(2 * math.pi, 100, 2, taper=0.2)
        text = changed(MESHED, "pressure: 1, closed: top", "force: [0, 0, -1], projected: true")
        static = self.analyses(self.write("model.yaml", TUBE.split("geometry:")[0] + text))[
            "static"
        ]
        self.close(static["total_reactions"]["foot"]["uz"], math.pi * (100**2 - 80**2), 1e-3)

    def write_tube(self, turn, length, rows, taper=0):
        def place(angle, z):
            return (100 - taper * z) * math.cos(angle), (100 - taper * z) * math.sin(angle), z

        angles = evenly(round(8 * turn / math.pi), 0, turn)
        mesh = Mesh("S8R").sheet("wall", angles, evenly(rows, 0, length), place)
        mesh.node_set("foot", lambda x, y, z: z == 0).node_set("top", lambda x, y, z: z == length)
        mesh.node_set("xz", lambda x, y, z: y == 0).node_set("yz", lambda x, y, z: x == 0)
        self.write("tube.inp", mesh.text())

    def test_a_closure_on_a_mesh(self):
        """The whole tube, and a quarter of it."""
        for turn, share in (2 * math.pi, 1), (math.pi / 2, 0.25):
            self.write_tube(turn, 100, 4)
            text = TUBE.split("geometry:")[0] + MESHED
            static = self.solve(text)["static"]
            self.close(static["total_reactions"]["foot"]["uz"], -share * math.pi * 100**2, 1e-3)
            self.assertLess(abs(static["probes"]["moment"]), 0.05 * 2.5 * 50)
            self.close(static["takeoff"]["volume"], share * math.pi * 1025 * 100, 1e-3)

    def test_an_outside_pressure_acts_on_the_outer_face(self):
        """With the hoop squeezed and the axis pulled, Tresca's stress is their difference."""
        load = "[{at: all, pressure: -1}, {at: top, force: [0, 1e4], total: true}]"
        probes = self.solve(tube("inner", GAS, load))["static"]["probes"]
        self.close(probes["hoop"], -105, 5e-3)
        self.close(probes["tresca"], (-probes["hoop"] + 1e4 / (2 * math.pi * 102.5)) / 5, 1e-4)

    def test_a_ring_buckles_alike_however_it_is_drawn(self):
        """An endless tube: p = 3 D/Rm^3, less 0.3% for shear."""
        expected = 3 * 2e5 * 125 / (12 * 0.91) / 102.5**3
        for face in FACES:
            text = tube(
                face,
                GAS,
                "{at: all, pressure: -1}",
                "static: linear",
                "ring: {type: buckling, waves: [2, 2]}",
            )
            text = changed(
                text,
                "top: [rot]",
                "top: [uz, rot]",
                "flow-plasticity",
                "elastic",
                " yield_stress: 250,",
                "",
            )
            self.close(self.solve(text)["ring"]["load_factor"], expected, 5e-3)

    def test_the_thrust_of_a_closure_grows_with_the_opening(self):
        text = tube(
            "middle",
            "static: linear",
            "path: {type: nonlinear, large_displacements: true, until: {probe: bulge, value: 10}}",
        )
        text = changed(
            text,
            "yield_stress: 250",
            "yield_stress: 250, hardening: 3000",
            "drawn_at: middle, ",
            "",
        )
        path = self.solve(text)["path"]
        self.close(
            -path["total_reactions"]["foot"]["uz"], path["load_factor"] * math.pi * 112.5**2, 1e-5
        )

    def test_steps_and_tapers_of_the_loaded_face_leave_a_closed_vessel_in_balance(self):
        table = "thickness: {z: [[0, 4], [130, 4], [130, 8], [400, 3]]}"
        text = tube("outer", "thickness: 5", table, "closed: top", "closed: [foot, top]")
        static = self.solve(text)["static"]
        self.assertLess(abs(static["total_reactions"]["foot"]["uz"]), 1e-6 * math.pi * 100**2)

    def test_a_ring_load_and_a_band_of_pressure_within_a_segment(self):
        """Timoshenko's long cylinder: M = P/(4 beta), and w = p R^2/(E t) (1 - e^-bc cos bc)."""
        beta = (3 * 0.91) ** 0.25 / 10
        text = tube(
            "inner",
            "thickness: 5, drawn_at: inner",
            "thickness: 1",
            "probes:",
            "probes:\n  peak: {at: upper, quantity: meridional_moment, take: max}\n"
            "  sway: {at: upper, quantity: displacement, take: max}\n"
            "  out: {at: upper, quantity: ur, take: max}",
        )
        ring = self.solve(changed(text, GAS, "{at: upper, force: [1, 0], distance: 93}"))["static"]
        self.close(ring["probes"]["peak"], 1 / (4 * beta), 0.02)
        band = self.solve(changed(text, GAS, "{at: upper, pressure: 1, between: [85, 101]}"))[
            "static"
        ]
        self.close(
            band["probes"]["out"], 0.05 * (1 - math.exp(-8 * beta) * math.cos(8 * beta)), 0.02
        )
        self.assertGreaterEqual(band["probes"]["sway"], band["probes"]["out"])

    def test_snow_on_a_dome(self):
        text = changed(
            PLATE,
            "LOAD",
            "force: [0, -0.01], projected: true",
            "centre: [0, 0]",
            "centre: [0, 100]",
            "section: plate}}",
            "section: plate, shape: arc, center: [0, 0]}}",
        )
        static = self.solve(text.split("analyses:")[0] + "analyses: {static: linear}")["static"]
        self.close(static["total_reactions"]["rim"]["uz"], math.pi * 100)

    def test_bounds_under_loads_that_vary(self):
        """Tresca's plate falls as a cone w = 1 - r/R, which dissipates 2 pi M0."""
        works = {
            "pressure: 1 - r/100": 100**2 / 12,
            "pressure: 1, between: [0, 37]": 37**2 / 2 - 37**3 / 300,
            "moment: 1": 100 / 2,
            "moment: r/100": 100 / 3,
        }
        for load, work in works.items():
            with self.subTest(load):
                results = self.solve(changed(PLATE, "LOAD", load))
                self.assertLessEqual(results["limit"]["lower_bound"], 1000 / work * (1 + 1e-9))
                self.assertGreaterEqual(results["limit"]["upper_bound"], 1000 / work * (1 - 1e-9))
                self.close(results["limit"]["load_factor"], 1000 / work, 1e-3)
                self.close(results["cycles"]["load_factor"], 1000 / work, 3e-3)

    def test_a_floor_that_is_held_down_or_that_can_lift(self):
        """A ring load lifts the rim of a plate on the ground. Held down within r = 80, its edge
        turns there: P 100 (100 - 80) = M0 100. Lying free under its load p, it lifts from r = a,
        and P 100 (100 - a) = M0 100 + p (100^3/3 - 100^2 a/2 + a^3/6), for the a of the least P."""
        text = changed(
            PLATE,
            "rim: [100, 0]}",
            "ring: [80, 0], rim: [100, 0]}",
            "to: rim, section: plate}}",
            "to: ring, section: plate}, edge: {from: ring, to: rim, section: plate}}",
            "{at: disc, LOAD}",
            "{at: rim, force: [0, 1]}",
        )
        for ground in "supports: {disc: [uz]}", "springs: {disc: {uz: 10}}":
            results = self.solve(
                changed(
                    text,
                    "supports: {rim: [uz]}",
                    ground,
                    "yield: tresca}",
                    "yield: tresca, gap: 1e-4}",
                )
            )
            held = results["limit"]
            self.close(held["lower_bound"], 50, 1e-4)
            self.close(held["upper_bound"], 50, 1e-4)
            self.close(results["cycles"]["load_factor"], 50, 1e-3)
        soil = "springs: {all: {uz: {stiffness: 10, when: negative}}}"
        text = changed(
            text,
            "supports: {rim: [uz]}",
            soil,
            "loads:",
            "loads:\n  water: {at: all, pressure: 2}",
            "type: limit,",
            "type: limit, constant: water,",
        )
        self.assertIn("acts one way", self.refusal(text))
        lifted = self.solve(text.split("  cycles")[0])["limit"]
        cone = min(
            (1e5 + 2 * (1e6 / 3 - 5e3 * a + a**3 / 6)) / (100 * (100 - a)) for a in range(99)
        )
        self.close(lifted["lower_bound"], cone, 1e-3)
        self.close(lifted["upper_bound"], cone, 1e-3)

    def test_a_temperature_with_a_knee_in_shakedown(self):
        """The knee has the moment D beta alpha R g/2, and the hoop stress E alpha g/(4 beta)."""
        beta = (3 * 0.91) ** 0.25 / 10
        bending = 6 * 2e5 / (12 * 0.91) * beta * 1e-5 * 100 / 2
        hoop = 2 / (4 * beta)
        mises = max(
            math.sqrt(
                bending**2
                - s * bending * (hoop + 0.3 * s * bending)
                + (hoop + 0.3 * s * bending) ** 2
            )
            for s in (1, -1)
        )
        text = tube(
            "inner",
            "thickness: 5, drawn_at: inner",
            "thickness: 1",
            GAS,
            '{at: all, temperature: "min(z, 277)"}',
            "top: [rot]",
            "",
            "[uz, rot], ",
            "[uz]",
        )
        results = self.solve(
            text + "  cycles: {type: shakedown, yield: layered, ranges: {gas: [0, 1]}}\n"
        )
        self.close(results["static"]["peak_stress"]["value"], mises, 0.03)
        self.close(results["cycles"]["face_alternating_factor"], 500 / mises, 1e-3)

    def test_refusals(self):
        for change, message in {
            ("closed: top", "closed: middle"): "this pressure does not end at 'middle'",
            ("closed: top", "closed: [top, top]"): "'top' is listed twice",
            ("closed: top", "closed: upper"): "'upper' is not a point or an edge",
            ("pressure: 1,", "pressure: cos(theta),"): "the positions there are z, r, s, position",
            ("thickness: 5", "thickness: 5 - z/50"): "it must be above 0",
            (
                "static: linear",
                "static: {type: linear, element: ring-equilibrium}",
            ): "ring-equilibrium",
        }.items():
            with self.subTest(change):
                self.assertIn(message, self.refusal(changed(TUBE, *change)))


if __name__ == "__main__":
    unittest.main()
