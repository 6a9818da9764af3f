"""Heads, curves, rows of rings, repeats and welds, each against a closed form or a publication."""

import unittest
from math import cos, cosh, exp, hypot, pi, radians, sin, sinh, sqrt, tan

from support import Case, changed

E, NU = 2e5, 0.3


def model(geometry, supports, loads, probes="", thickness=1, analysis="linear"):
    yields = analysis in ["limit", "nonlinear"]
    law = "flow-plasticity, yield_stress: 250" if yields else "elastic"
    return f"""kevalas: 1
materials:
  steel: {{type: {law}, E: {E}, nu: {NU}}}
sections:
  plate: {{type: wall, thickness: {thickness}, material: steel}}
  pipe: {{type: wall, thickness: 2, material: steel}}
  bar: {{type: stiffener, material: steel, rectangles: {{width: 10, height: 10}}}}
geometry: {{type: meridian, {geometry}}}
supports: {{{supports}}}
loads: {{load: {loads}}}
probes: {{{probes}}}
analyses:
  a: {analysis}
"""


def wall(start, end, keys=""):
    return (
        f"points: {{start: {start}, end: {end}}}, "
        f"segments: {{wall: {{from: start, to: end, section: plate, {keys}}}}}"
    )


def head(keys, loads="{at: lid, pressure: 1}", probes="", supports="rim: [uz]"):
    geometry = f"points: {{rim: [1000, 0]}}, heads: {{lid: {{at: rim, section: plate, {keys}}}}}"
    return model(geometry, supports, loads, probes)


def bending_wave(radius, thickness):
    return pi * sqrt(radius * thickness) / (3 * (1 - NU**2)) ** 0.25


def rows(result, part, *columns):
    return list(zip(*(result["stations"][part][column] for column in columns)))


class Shapes(Case):
    def run_a(self, text, **options):
        return self.solve(text, **options)["a"]

    def refuses(self, text, message):
        self.assertIn(message, self.refusal(text))


class Heads(Shapes):
    def test_curved_heads_are_membranes_at_the_apex(self):
        probe = "apex: {at: lid-apex, quantity: meridional_force}"
        for keys, ratio in [
            ("shape: hemispherical", 1),
            ("shape: ellipsoidal, direction: down", 2),
            ("shape: ellipsoidal, ratio: 1.4", 1.4),
        ]:
            self.close(self.run_a(head(keys, probes=probe))["probes"]["apex"], 500 * ratio, 2e-3)

    def test_a_flat_head_is_a_plate(self):
        text = head("shape: flat", "{at: lid, pressure: 1e-7}", "w: lid-apex.uz", "rim: clamped")
        self.close(self.run_a(text)["probes"]["w"], 1e5 * 12 * (1 - NU**2) / (64 * E), 1e-4)

    def test_a_cone_is_tangent_to_its_knuckle(self):
        angle = radians(30)
        blend = 1000 - 100 * (1 - cos(angle))
        height = 100 * sin(angle) + (blend - 200) / tan(angle)
        for size in ["half_angle: 30", f"height: {height}"]:
            keys = f"shape: conical, {size}, knuckle_radius: 100, nozzle: {{radius: 200}}"
            load = "{at: lid, pressure: 1e-3, closed: [lid-end]}"
            result = self.run_a(head(keys + ", direction: down", load))
            for r, z, hoop in rows(result, "lid-crown", "r", "z", "hoop_force"):
                self.assertAlmostEqual(z, (r - 200) / tan(angle) - height, 6)
                if 400 < r < 800:
                    self.close(hoop, 1e-3 * r / cos(angle), 1e-3)

    def test_a_closed_nozzle_carries_the_thrust_on_every_head(self):
        for shape, level in [
            ("crown_radius: 2000, knuckle_radius: 200", sqrt(2000**2 - 1e4) - sqrt(2.6e6)),
            ("shape: ellipsoidal", 500 * sqrt(0.99)),
            ("shape: hemispherical", 1000 * sqrt(0.99)),
            ("shape: conical, half_angle: 45", 900),
            ("shape: flat, knuckle_radius: 50", 50),
        ]:
            keys = shape + ", nozzle: {radius: 100, length: 300, section: pipe}"
            probe = "pull: {at: lid-end, quantity: meridional_stress, face: middle}"
            result = self.run_a(head(keys, "{at: lid, pressure: 1e-5, closed: [lid-end]}", probe))
            self.close(result["probes"]["pull"], 1e-5 * 100 / 2 / 2, 1e-4)
            self.close(result["reactions"]["rim"]["uz"], -1e-5 * 1000 / 2)
            self.close(result["stations"]["lid-nozzle"]["z"][-1], level + 300)

    def test_refusals(self):
        for keys, message in [
            ("knuckle_radius: 100", "the shape 'torispherical' needs 'crown_radius'"),
            ("crown_radius: 2000", "the shape 'torispherical' needs 'knuckle_radius'"),
            ("shape: hemispherical, ratio: 2", "only the shape 'ellipsoidal' has this"),
            ("shape: conical", "either 'half_angle' or 'height'"),
            ("shape: conical, height: 50, knuckle_radius: 60", "must exceed the knuckle radius"),
            ("shape: flat, knuckle_radius: 1000", "must exceed the knuckle radius"),
            ("shape: flat, knuckle_radius: 100, nozzle: {radius: 950}", "has the radius 900"),
            ("shape: ellipsoidal, nozzle: {radius: 1200}", "must fit into the crown"),
        ]:
            self.refuses(head(keys), message)


class Curves(Shapes):
    def test_an_arc_goes_the_way_that_it_is_told(self):
        """A torus of the radii R and a has the meridional force p a (r + R)/(2 r)."""
        for end in ["[800, 0]", "[1000, -200]"]:
            arc = "shape: arc, center: [1000, 0], turn: anticlockwise, section: plate"
            geometry = f"""points: {{out: [1200, 0], seam: {end}}}, segments: {{
    upper: {{from: out, to: seam, {arc}}}, lower: {{from: seam, to: out, {arc}}}}}"""
            result = self.run_a(model(geometry, "out: [uz]", "{at: all, pressure: 1}", "", 0.1))
            r, force = min(rows(result, "upper", "r", "meridional_force"))
            self.close(force, 100 * (r + 1000) / r, 1e-3)
            self.close(r, 800, 1e-3)

    def test_a_spline_through_an_ellipse_is_that_head(self):
        """Abaqus's values, as in configs/published/ellipsoidal-head.yaml."""
        angles = [pi / 2 * (i / 24) ** 1.3 for i in range(1, 24)]
        points = [[1000 * cos(angle), 500 * sin(angle)] for angle in angles]
        for direction in ["", ", from_direction: [0, 1]"]:
            geometry = wall([1000, 0], [0, 500], f"shape: spline, through: {points}{direction}")
            probes = "rise: end.uz, crown: {at: end, quantity: meridional_force}"
            result = self.run_a(model(geometry, "start: [uz]", "{at: all, pressure: 1}", probes))
            self.close(result["probes"]["rise"], 16.335, 0.005)
            self.close(result["probes"]["crown"], 1000, 0.01)

    def test_each_half_of_a_tower_is_a_hyperbola(self):
        """Under an axial force, the hoop force is the meridional one times (a/(b q))^2/(1 + r'^2).
        Here r = a q, with q^2 = 1 + (z/b)^2."""
        for upper in [2000, 3000]:
            ends = [1000 * hypot(1, 1.5), -3000], [1000 * hypot(1, 1500 / upper), 1500]
            geometry = wall(*ends, "shape: hyperbola, throat: [1000, 0]")
            load = "{at: end, force: [0, -1000], total: true}"
            result = self.run_a(model(geometry, "start: [uz]", load))
            for r, z, hoop in rows(result, "wall", "r", "z", "hoop_force"):
                b = 2000 if z < 0 else upper
                q = hypot(1, z / b)
                self.close(r, 1000 * q, 1e-9)
                if 400 < z < 1000 or -2400 < z < -400:
                    secant = hypot(1, 1000 * z / (b * b * q))
                    self.close(hoop, -1000 / (2 * pi * r) * (1000 / (b * q)) ** 2 / secant, 5e-3)

    def test_refusals(self):
        for keys, message in [
            ("turn: clockwise", "only the shape 'arc' or 'ellipse' has this, not 'line'"),
            ("shape: spline", "the shape 'spline' needs 'through'"),
            ("shape: spline, through: [[100, 0], [90, 50]]", "this point is there already"),
            ("shape: spline, through: [[90, 70], [90, 30]]", "the spline doubles back"),
            ("shape: spline, through: [[90, 50]], to_direction: [0, 0]", "cannot be zero"),
            ("shape: spline, through: [[90, 50]], to_direction: [0, -1]", "doubles back"),
            ("shape: hyperbola", "the shape 'hyperbola' needs 'throat'"),
            ("shape: hyperbola, throat: [90, 50]", "wider than the throat"),
            ("shape: hyperbola, throat: [50, 120]", "not on one hyperbola"),
        ]:
            geometry = wall([100, 0], [80, 100], keys)
            self.refuses(model(geometry, "start: [uz]", "{at: all, pressure: 1}"), message)


def framed(row, keys="", **options):
    """Seven bays of 150, between planes of symmetry half-way from one ring to the next."""
    geometry = wall([1000, 0], [1000, 1050], keys)
    geometry += f", rings: {{frames: {{along: wall, section: bar, {row}}}}}"
    probes = "most: {at: frames, quantity: ring_force, take: max}"
    supports = "start: [uz, rot], end: [rot]"
    return model(geometry, supports, "{at: all, pressure: 1}", probes, 5, **options)


class Rings(Shapes):
    def test_a_row_of_rings_restrains_a_tube(self):
        """Timoshenko's tube with equally spaced rings, as a beam on an elastic foundation."""
        beta = pi / bending_wave(1000, 5)
        x = beta * 150
        give = beta * 1e6 / (2 * E * 5) * (sinh(x) + sin(x)) / (cosh(x) - cos(x))
        force = 1000 * (1e6 / (E * 5)) / (give + 1e6 / (E * 100))
        for row, keys, element in [
            ("spacing: 150, first: 75", "", "ring-shell"),
            ("count: 7, first: 75", "elements: 40", "ring-hermite"),
            ("count: 7, spacing: 150, first: 75", "", "ring-solid"),
        ]:
            text = framed(row, keys, analysis=f"{{type: linear, element: {element}}}")
            probes = "probes: {third: {at: frames-3, quantity: ring_force}, growth: frames-3.ur, "
            result = self.run_a(changed(text, "probes: {", probes))
            self.close(result["probes"]["third"], force, 5e-3)
            self.close(result["probes"]["growth"], force * 1000 / (E * 100), 5e-3)
            self.close(result["probes"]["most"], force, 5e-3)
            self.close(result["stations"]["frames-7"]["z"][0], 975)

    def test_where_a_row_starts_and_ends(self):
        for row, heights in [
            ("spacing: 350", [350, 700]),
            ("spacing: 350, count: 3", [350, 700, 1050]),
            ("count: 2", [350, 700]),
            ("count: 3, first: 0", [0, 525, 1050]),
        ]:
            parts = self.run_a(framed(row))["stations"]
            self.assertEqual([round(parts[n]["z"][0], 6) for n in parts if n != "wall"], heights)

    def test_refusals(self):
        for row, message in [
            ("first: 100", "a row needs 'spacing' or 'count'"),
            ("spacing: 2000", "does not fit along 'wall', which is 1050 long"),
            ("spacing: 300, count: 4", "does not fit"),
            ("count: 2, first: 600", "does not fit"),
            ("spacing: 0.01", "the limit is 10000"),
            ("count: 2, at: end", "give either 'at'"),
        ]:
            self.refuses(framed(row), message)
        self.refuses(changed(framed("count: 2"), "along: wall", "along: wal"), "unknown segment")


class Meshes(Shapes):
    def test_cells_end_at_a_step_and_each_has_its_own_thickness(self):
        """Without Poisson's effect, a pull leaves a stepped tube straight."""
        thickness = "{z: [[0, 4], [301, 4], [301, 2], [600, 2]]}"
        pull = "{at: end, force: [0, 1]}"
        for keys, shortest in [("", 1), ("elements: 6", 99), ("elements: 7", 40)]:
            geometry = wall([500, 0], [500, 600], keys)
            text = model(geometry, "start: [uz]", pull, "u: end.uz", thickness)
            result = self.run_a(changed(text, f"nu: {NU}", "nu: 0"))
            self.close(result["probes"]["u"], (301 / 4 + 299 / 2) / E)
            heights = result["stations"]["wall"]["z"]
            nodes = [0, *(a for a, b in zip(heights, heights[1:]) if b - a < 1e-9), 600]
            self.assertGreater(min(b - a for a, b in zip(nodes, nodes[1:])) + 1e-6, shortest)
            stresses = rows(result, "wall", "z", "meridional_stress_middle")
            sides = [round(stress, 6) for z, stress in stresses if abs(z - 301) < 1e-6]
            self.assertEqual(sides, [0.25, 0.5])

    def test_a_ring_load_within_a_segment_forms_a_hinge(self):
        """It collapses as it does at a named point, where the mesh is known to be graded."""
        geometry = """points: {start: [500, 0], at: [500, 250], end: [500, 600]}, segments: {
    wall: {from: start, to: at, section: plate}, rest: {from: at, to: end, section: plate}}"""
        drawn, within = (
            self.run_a(model(shape, "start: [uz]", load, "", 4, "nonlinear"))["max_load_factor"]
            for shape, load in [
                (geometry, "{at: at, force: [10, 0]}"),
                (wall([500, 0], [500, 600]), "{at: wall, distance: 250, force: [10, 0]}"),
            ]
        )
        self.close(within, drawn, 1e-3)


def bellows(count, more="", **options):
    """Half circles of radius 10, so far from the axis that they bend as a curved beam does."""
    geometry = f"""points: {{start: [1e5, 0], middle: [1e5, 20], next: [1e5, 40]}}, segments: {{
    crest: {{from: start, to: middle, shape: arc, center: [1e5, 10], turn: anticlockwise,
      section: plate}},
    root: {{from: middle, to: next, shape: arc, center: [1e5, 30], turn: clockwise,
      section: plate}}}},
  repeats: {{bellows: {{segments: [crest, root], count: {count}}}}}{more}"""
    load = "{at: bellows-end, force: [0, 1]}"
    supports = "start: [uz, rot], bellows-end: [rot]"
    return model(geometry, supports, load, "stroke: bellows-end.uz", 0.5, **options)


class Repeats(Shapes):
    def test_convolutions_add_up(self):
        for count in [1, 4]:
            stroke = self.run_a(bellows(count))["probes"]["stroke"]
            self.close(stroke, count * pi * 10**3 * 12 * (1 - NU**2) / (E * 0.5**3), 3e-3)

    def test_close_rings_yield_with_their_tube(self):
        """At the pressure fy (t + A/s)/R, whether they are a row or go with repeated bays."""
        rings = ", rings: {hoops: {section: bar, %s}}"
        row = wall([1000, 0], [1000, 200]) + rings % "along: wall, spacing: 50, first: 25"
        bays = """points: {start: [1000, 0], ring: [1000, 25], next: [1000, 50]}, segments: {
    below: {from: start, to: ring, section: plate}, above: {from: ring, to: next, section: plate}},
  repeats: {tube: {segments: [below, above], count: 4}}"""
        for geometry, end in [(row, "end"), (bays + rings % "at: ring, repeat: tube", "tube-end")]:
            supports = f"start: [uz, rot], {end}: [rot]"
            text = model(geometry, supports, "{at: all, pressure: 1}", "", 5, "limit")
            self.close(self.run_a(text)["load_factor"], 250 * (5 + 100 / 50) / 1000, 2e-3)

    def test_rings_and_heads_go_with_a_repeat(self):
        more = """, rings: {hoops: {at: middle, repeat: bellows, section: bar}},
  heads: {lid: {at: bellows-end, shape: conical, height: 1e5, section: pipe}}"""
        parts = self.run_a(bellows(3, more))["stations"]
        self.assertEqual([parts[f"hoops-{n}"]["z"] for n in [1, 2, 3]], [[20], [60], [100]])
        self.close(parts["lid-crown"]["z"][0], 120)

    def test_a_joint_at_the_first_copy_is_pointed_out(self):
        more = ", heads: {lid: {at: next, shape: conical, height: 1e5, section: pipe}}"
        self.run_a(bellows(2, more), warning="the last ends at 'bellows-end'")

    def test_refusals(self):
        for old, new, message in [
            ("[crest, root]", "[root, crest]", "'crest' must start at 'next'"),
            ("[crest, root]", "[crest, crest]", "'crest' is repeated already"),
            ("[crest, root]", "[crest, rot]", "unknown segment 'rot'"),
            ("to: next", "to: start", "there is no pitch"),
        ]:
            self.refuses(changed(bellows(2), old, new), message)
        ring = ", rings: {hoops: {at: bellows-end, repeat: bellows, section: bar}}"
        self.refuses(bellows(2, ring), "not a point of the segments that 'bellows' repeats")


def courses(lower, upper="from: seam, to: top", top="[1000, 1000]"):
    geometry = f"""points: {{foot: [1000, 0], seam: [1000, 500], top: {top}}}, segments: {{
    lower: {{from: foot, to: seam, section: plate, imperfection: {{amplitude: -1, {lower}}}}},
    upper: {{{upper}, section: pipe}}}}"""
    return model(geometry, "foot: [uz]", "{at: top, force: [0, 1]}")


class Welds(Shapes):
    def test_a_depression_goes_on_into_the_next_course(self):
        twice = "from: seam, to: top, imperfection: {shape: weld-b, amplitude: -1, position: 0}"
        for k, keys, upper, heights in [
            (1, "shape: weld-a, position: 1", "from: seam, to: top", [500]),
            (0, "shape: weld-b, position: [0.5, 1]", "from: top, to: seam", [250, 500]),
            (0, "shape: weld-b, position: 1", twice, [500]),
            (1, "shape: weld-a, spacing: 220", "from: seam, to: top", [220, 440]),
        ]:
            result = self.run_a(courses(keys, upper))
            for r, z in rows(result, "lower", "r", "z") + rows(result, "upper", "r", "z"):
                beyond = max(z - 500, 0) / bending_wave(1000, 2)
                phases = [
                    pi * (abs(min(z, 500) - weld) / bending_wave(1000, 1) + beyond)
                    for weld in heights
                ]
                depth = sum(exp(-x) * (cos(x) + k * sin(x)) for x in phases)
                self.assertAlmostEqual(r, 1000 - depth, 5)

    def test_a_pointed_weld_bends_a_pulled_wall(self):
        """A shallow depression w acts as the pressure N w'', which for type B includes a ring load
        at the fold. On an elastic foundation, the moment there is then N w/2."""
        weld = "imperfection: {shape: weld-b, amplitude: -0.01, position: 0.5}"
        load = "{at: end, force: [0, 1]}"
        for element in ["ring-shell", "ring-hermite"]:
            analysis = f"{{type: linear, element: {element}}}"
            text = model(wall([1000, 0], [1000, 1000], weld), "start: [uz]", load, "", 1, analysis)
            moments = self.run_a(text)["stations"]["wall"]["meridional_moment"]
            self.close(max(map(abs, moments)), 0.01 / 2, 1e-3)

    def test_a_corner_stays_in_place(self):
        result = self.run_a(courses("shape: weld-a, position: 0.84", top="[500, 1000]"))
        self.assertAlmostEqual(result["stations"]["lower"]["r"][-1], 1000, 9)

    def test_refusals(self):
        for keys, message in [
            ("shape: weld-a", "a weld needs either 'position'"),
            ("shape: weld-a, position: [0.5, 0.5]", "the positions must rise"),
            ("shape: weld-a, position: 1", "a weld is too near to 'seam'"),
            ("shape: weld-a, position: 0.5, width: 3", "only the shape 'dent' has this"),
            ("shape: dent, position: [0.2, 0.5], width: 3", "needs 'position', and just one"),
        ]:
            self.refuses(courses(keys, top="[500, 1000]"), message)
        weld = "imperfection: {shape: weld-a, amplitude: 1, position: 0.5}"
        plate = model(wall([0, 0], [1000, 0], weld), "end: clamped", "{at: all, pressure: 1}")
        self.refuses(plate, "give a 'half_wavelength'")


if __name__ == "__main__":
    unittest.main()
