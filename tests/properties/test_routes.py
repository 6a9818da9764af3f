"""Independent routes to one answer must agree, on seeded random structures."""

import itertools
import json
import math
import os
import random
import unittest

import structures
from structures import Way
from support import IS_SANITIZED, Case

SEEDS = range(int(os.environ.get("KEVALAS_SEEDS", 1 if IS_SANITIZED else 3)))
E, NU, EXPANSION, DENSITY = 2e5, 0.3, 1.2e-5, 8e-9
STEEL = {"type": "elastic", "E": E, "nu": NU, "expansion": EXPANSION, "density": DENSITY}


def meridian(points, thickness, **keys):
    """One wall through the points, whose segments are named after their ends."""
    names = list(points)
    segments = {b: {"from": a, "to": b, "section": "wall"} for a, b in zip(names, names[1:])}
    return {
        "kevalas": 1,
        "materials": {"steel": STEEL},
        "sections": {"wall": {"type": "wall", "material": "steel", "thickness": thickness}},
        "geometry": {
            "type": "meridian",
            "points": points,
            "segments": {f"to-{name}": segment for name, segment in segments.items()},
        },
        **keys,
    }


class Routes(Case):
    def solve(self, model, **analyses):
        model = {**model, "analyses": analyses}
        return self.analyses(self.write("model.yaml", json.dumps(model)))

    def assert_close(self, actual, expected, tolerance, what=""):
        self.assertAlmostEqual(actual / expected, 1, delta=tolerance, msg=what)

    def seeded(self):
        for seed in SEEDS:
            yield seed, random.Random(seed).uniform


class Bifurcations(Routes):
    """The eigenvalue, the nonlinear path's tangent and a closed form, for each kind of load."""

    def assert_buckles_at(self, model, expected, in_waves=False):
        path = {
            "type": "nonlinear",
            "large_displacements": True,
            "until": {"load_factor": 1.1 * expected},
            "bifurcation": in_waves,
        }
        found = self.solve(model, modes="buckling", path=path)
        self.assert_close(found["modes"]["load_factor"], expected, 0.015, "buckling")
        if in_waves:
            self.assert_close(found["path"]["bifurcation"]["load_factor"], expected, 0.015, "path")
        else:  # the path's own tangent, which knows nothing of modes
            self.assert_close(found["path"]["unstable_from"], expected, 0.015, "path")

    def test_clamped_plates(self):
        for seed, between in self.seeded():
            radius, thickness = between(500, 1500), between(3, 8)
            rigidity = E * thickness**3 / (12 * (1 - NU**2))
            force = 14.682 * rigidity / radius**2  # the first zero of J1, squared
            strain = force * (1 - NU) / (E * thickness)
            sliding = {"rim": ["uz", "rot"]}
            loads = {
                "force": ({"at": "rim", "force": [-force, 0]}, sliding),
                "displacement": ({"at": "rim", "displacement": {"ur": -strain * radius}}, sliding),
                "heat": ({"at": "to-rim", "temperature": strain / EXPANSION}, {"rim": "clamped"}),
            }
            for kind, (load, supports) in loads.items():
                with self.subTest(kind, seed=seed):
                    points = {"centre": [0, 0], "rim": [radius, 0]}
                    model = meridian(points, thickness, supports=supports, loads={"it": load})
                    self.assert_buckles_at(model, 1)

    def test_ponding_plates(self):
        """A liquid is a bed of negative stiffness, so the factor is that of a vibration."""
        for seed, between in self.seeded():
            radius, thickness = between(500, 1500), between(3, 8)
            weight = 10.2158**2 * E * thickness**3 / (12 * (1 - NU**2) * radius**4)
            level = 1e-7 * thickness
            model = meridian(
                {"centre": [0, 0], "rim": [radius, 0]},
                thickness,
                supports={"rim": "clamped"},
                loads={"rain": {"at": "to-rim", "liquid": {"unit_weight": weight, "level": level}}},
                probes={"sag": "centre.uz"},
            )
            until = {"probe": "sag", "value": -1000 * level}
            path = {"type": "nonlinear", "large_displacements": True, "until": until}
            with self.subTest(seed=seed):
                self.assert_close(self.solve(model, path=path)["path"]["load_factor"], 1, 0.005)

    def test_long_tubes(self):
        for seed, between in self.seeded():
            radius, thickness = between(100, 300), between(5, 10)
            length = radius * between(200, 300)
            stiffness = E * math.pi * radius**3 * thickness
            weight = 7.837 * stiffness / length**3  # Greenhill's, per length
            euler = math.pi**2 * stiffness / (2 * length) ** 2
            mass = DENSITY * 2 * math.pi * radius * thickness
            liquid = {"unit_weight": weight / (math.pi * radius**2), "level": length}
            vacuum = E * (thickness / radius) ** 3 / (4 * (1 - NU**2))
            loads = {
                "force": {"at": "top", "force": [0, -euler], "total": True},
                "gravity": {"at": "to-top", "gravity": [0, -weight / mass]},
                "liquid": {"at": "to-top", "liquid": liquid},
                "pressure": {"at": "to-top", "pressure": -vacuum},
            }
            for kind, load in loads.items():
                supports = {"base": "clamped"}
                if kind == "pressure":
                    supports["top"] = ["ur", "ut"]
                with self.subTest(kind, seed=seed):
                    points = {"base": [radius, 0], "top": [radius, length]}
                    model = meridian(points, thickness, supports=supports, loads={"it": load})
                    model["geometry"]["segments"]["to-top"]["elements"] = 10
                    self.assert_buckles_at(model, 1, in_waves=True)

    def test_columns(self):
        for seed, between in self.seeded():
            length, area, inertia = between(5000, 9000), between(2e3, 5e3), between(1e6, 3e6)
            euler = math.pi**2 * E * inertia / length**2
            weight = 7.837 * E * inertia / length**3
            strain = euler / (E * area)
            free, pinned = {"base": "clamped"}, {"base": "pinned", "top": "pinned"}
            loads = {
                "force": ({"at": "top", "force": [0, -euler / 4]}, free),
                "spread force": ({"at": "post", "force": [0, -weight]}, free),
                "gravity": ({"at": "post", "gravity": [0, -weight / (DENSITY * area)]}, free),
                "heat": ({"at": "post", "temperature": strain / EXPANSION}, pinned),
                "displacement": ({"at": "top", "displacement": {"uy": -strain * length}}, pinned),
            }
            section = {"type": "beam", "material": "steel", "area": area, "inertia": inertia}
            for kind, (load, supports) in loads.items():
                model = {
                    "kevalas": 1,
                    "materials": {"steel": STEEL},
                    "sections": {"bar": section},
                    "geometry": {
                        "type": "frame",
                        "points": {"base": [0, 0], "top": [0, length]},
                        "members": {"post": {"from": "base", "to": "top", "section": "bar"}},
                    },
                    "supports": supports,
                    "loads": {"it": load},
                }
                with self.subTest(kind, seed=seed):
                    self.assert_buckles_at(model, 1)


def stiffened(model, point, rectangles):
    model["sections"]["bar"] = {"type": "stiffener", "material": "steel", "rectangles": rectangles}
    model["geometry"]["rings"] = {"ring": {"at": point, "section": "bar"}}
    return model


class Vessels(Routes):
    def test_a_free_vessel_with_a_ring_expands_without_stress(self):
        for seed, between in self.seeded():
            model, _ = structures.vessel(seed, Way())
            bar = {"width": between(40, 90), "height": 15, "offset": [60, between(-30, 30)]}
            stiffened(model, "shoulder", [bar])
            model["materials"] = {"steel": STEEL}
            model["supports"] = {"ground": ["uz"]}
            places = [*model["geometry"]["segments"], "ring"]
            model["loads"] = {"heat": {"at": places, "temperature": 100}}
            points = model["geometry"]["points"]
            growth = 100 * EXPANSION * (points["apex"][1] - points["ground"][1])
            elements = ("ring-shell", "ring-hermite")
            analyses = {name: {"type": "linear", "element": name} for name in elements}
            for name, found in self.solve(model, **analyses).items():
                with self.subTest(name, seed=seed):
                    self.assertLess(found["peak_stress"]["value"], 1e-3 * 100 * EXPANSION * E)
                    self.assert_close(found["probes"]["moves"], growth, 1e-4)

    def test_the_resultants_balance_the_loads(self):
        for seed, _ in self.seeded():
            model, total = structures.vessel(seed, Way())
            (radius, foot), (neck, top) = (model["geometry"]["points"][p] for p in ("foot", "neck"))
            height = model["geometry"]["points"]["shoulder"][1] - foot
            slope = math.atan2(top - height, neck - radius)
            analyses = {
                name: {"type": "linear", "element": name, "loads": ["gas", "deck"]}
                for name in ("ring-shell", "ring-hermite")
            }
            for name, found in self.solve(model, **analyses).items():
                with self.subTest(name, seed=seed):
                    self.assertEqual(found["total_reactions"]["ground"]["ur"], 0)
                    self.assert_close(found["total_reactions"]["ground"]["uz"], -total["uz"], 1e-6)
                    for part, angle in ("barrel-0", math.pi / 2), ("cone-0", slope):
                        table = found["stations"][part]
                        for r, force, shear in zip(
                            table["r"], table["meridional_force"], table["shear_force"]
                        ):
                            lift = force * math.sin(angle) - shear * math.cos(angle)
                            thrust = math.pi * r**2 + total["uz"]  # the pressure is 1
                            self.assertAlmostEqual(lift, thrust / (2 * math.pi * r), delta=r / 200)

    def test_a_ring_buckles_as_its_plates_do_when_they_are_drawn(self):
        for seed, between in self.seeded():
            depth, web, flange = between(200, 300), between(4, 8), (0, 100, 60)[seed % 3]
            side = -1 if seed % 2 else 1
            tip = side * (10 + depth)

            def shell():
                return meridian(
                    {"base": [2000, 0], "middle": [2000, 600], "top": [2000, 1200]},
                    20,
                    supports={"base": "pinned", "top": ["ur", "ut"]},
                    loads={"sea": {"at": ["to-middle", "to-top"], "pressure": -1}},
                )

            plates = [{"width": depth, "height": web, "offset": [side * (10 + depth / 2), 0]}]
            drawn = shell()
            drawn["sections"]["web"] = {"type": "wall", "material": "steel", "thickness": web}
            points, segments = drawn["geometry"]["points"], drawn["geometry"]["segments"]
            points["tip"] = [2000 + tip + (side * web / 2 if flange else 0), 600]
            points["face"] = [2000 + side * 10, 600]
            segments["root"] = {"from": "middle", "to": "face", "section": "wall"}
            segments["web"] = {"from": "face", "to": "tip", "section": "web"}
            if flange:
                plates.append({"width": web, "height": flange, "offset": [tip + side * web / 2, 0]})
                for name, way in ("upper", 1), ("lower", -1):
                    points[name] = [points["tip"][0], 600 + way * flange / 2]
                    segments[f"to-{name}"] = {"from": "tip", "to": name, "section": "web"}
            ring = self.solve(stiffened(shell(), "middle", plates), it="buckling")["it"]
            # Inside the wall, the web's root is stiffer than the web and softer than the wall.
            for root, way in ("web", 1), ("wall", -1):
                segments["root"]["section"] = root
                walls = self.solve(drawn, it="buckling")["it"]
                with self.subTest(root, seed=seed):
                    lead = way * (ring["load_factor"] / walls["load_factor"] - 1)
                    self.assertTrue(-0.01 < lead < 0.1, lead)

    def test_many_varying_loads_that_are_shares_of_two(self):
        """They span the same domain, which then has only four corners to try."""
        for seed, between in self.seeded():
            points = {"base": [between(300, 600), 0], "top": [between(300, 600), 300]}
            model = meridian(points, 12, supports={"base": "clamped"})
            model["materials"] = Way().steel()
            model["geometry"]["segments"]["to-top"]["elements"] = 4
            force = between(50, 150)
            factors = []
            for count in 1, 5:
                model["loads"] = {}
                for i in range(count):
                    model["loads"][f"gas{i}"] = {"at": "to-top", "pressure": 1 / count}
                    model["loads"][f"rim{i}"] = {"at": "top", "force": [-force / count, 0]}
                ranges = {name: [-0.3, 1] for name in model["loads"]}
                surface = ("ilyushin", "layered", "tresca")[seed % 3]
                analysis = {"type": "shakedown", "yield": surface, "ranges": ranges}
                factors.append(self.solve(model, it=analysis)["it"])
            for key in "load_factor", "collapse_factor", "alternating_factor":
                with self.subTest(key, seed=seed):
                    self.assert_close(factors[1][key], factors[0][key], 3e-4)


def with_end_zones(seed, contrast, strength):
    """The beams of a frame end in zones that are so many times as stiff, and as strong."""
    model, _ = structures.frame(seed, Way())
    points, members = model["geometry"]["points"], model["geometry"]["members"]
    model["sections"]["rigid"] = {
        "type": "beam",
        "material": "steel",
        "area": 1e4 * contrast,
        "inertia": 1e8 * contrast,
        "plastic_moment": 2e8 * strength,
    }
    for name, beam in [item for item in members.items() if item[0].startswith("beam")]:
        for end, way in ("from", 1), ("to", -1):
            zone, (x, y) = f"{name}-{end}", points[beam[end]]
            points[zone] = [x + 150 * way, y]
            members[f"in-{zone}"] = {"from": beam[end], "to": zone, "section": "rigid"}
            beam[end] = zone
    return model


class Frames(Routes):
    def test_a_contrast_of_a_million_is_as_rigid_as_one_of_a_thousand(self):
        analyses = {
            "linear": "linear",
            "buckling": "buckling",
            "limit": "limit",
            "shakedown": "shakedown",
            "hinges": "hinges",
            "first": "nonlinear",
            "second": {"type": "hinges", "large_displacements": True},
            "path": {"type": "nonlinear", "large_displacements": True},
        }
        for seed, yields in itertools.product(SEEDS[::3], (False, True)):
            models = (with_end_zones(seed, c, 1 if yields else c) for c in (1e3, 1e6))
            stiff, rigid = (self.solve(model, **analyses) for model in models)
            with self.subTest(seed=seed, zones_yield=yields):
                turns = [found["linear"]["probes"]["turns"] for found in (rigid, stiff)]
                self.assert_close(*turns, 1e-3)
                for name in "buckling", "limit", "second":
                    self.assert_close(rigid[name]["load_factor"], stiff[name]["load_factor"], 1e-3)
                limit = rigid["limit"]["load_factor"]
                for name in "shakedown", "hinges", "first":
                    self.assert_close(rigid[name]["load_factor"], limit, 1e-3)
                peaks = [found["path"]["max_load_factor"] for found in (rigid, stiff)]
                self.assert_close(*peaks, 2e-3)

    def test_a_strong_part_that_governs_keeps_its_strength(self):
        """A cantilever's root is 1000 times as strong as its tip, and loaded 3000 times more."""
        beam = {"type": "beam", "material": "steel", "area": 1, "inertia": 1}
        sections = {
            "weak": {**beam, "plastic_moment": 1},
            "strong": {**beam, "plastic_moment": 1000},
        }
        model = {
            "kevalas": 1,
            "materials": {"steel": STEEL},
            "sections": sections,
            "geometry": {
                "type": "frame",
                "points": {"a": [0, 0], "b": [1, 0], "c": [2, 0]},
                "members": {
                    "root": {"from": "a", "to": "b", "section": "strong"},
                    "tip": {"from": "b", "to": "c", "section": "weak"},
                },
            },
            "supports": {"a": "clamped"},
            "loads": {"it": [{"at": "b", "force": [0, -2998]}, {"at": "c", "force": [0, -1]}]},
        }
        for found in self.solve(model, limit="limit", shakedown="shakedown").values():
            self.assert_close(found["load_factor"], 1 / 3, 1e-5)

    def test_the_path_passes_the_sharp_peak_that_the_hinges_end_at(self):
        for seed in SEEDS:
            model, _ = structures.frame(seed, Way())
            model["loads"]["roof"] = {"at": ["p02", "p12", "p22"], "force": [0, -2e5]}
            model["loads"]["wind"]["force"][0] *= 3
            found = self.solve(
                model,
                hinges={"type": "hinges", "large_displacements": True},
                path={"type": "nonlinear", "large_displacements": True},
            )
            with self.subTest(seed=seed):
                self.assertEqual(found["hinges"]["ends_by"], "instability")
                peak = found["path"]["max_load_factor"]
                self.assert_close(peak, found["hinges"]["load_factor"], 0.005)

    def test_shakedown_warns_of_the_corner_that_buckles(self):
        """Of many loads, only the low end of one compresses the post."""
        bar = {"type": "beam", "material": "steel", "area": 1e3, "inertia": 1e4}
        bar["plastic_moment"] = 1e6
        loads = {f"pull{i}": {"at": "top", "force": [0, 100]} for i in range(6)}
        model = {
            "kevalas": 1,
            "materials": Way().steel(),
            "sections": {"bar": bar},
            "geometry": {
                "type": "frame",
                "points": {"base": [0, 0], "top": [0, 2000]},
                "members": {"post": {"from": "base", "to": "top", "section": "bar"}},
            },
            "supports": {"base": "clamped"},
            "loads": loads,
        }
        ranges = {name: [-1 if name == "pull3" else 0, 1] for name in loads}
        found = self.solve(model, it={"type": "shakedown", "ranges": ranges})["it"]
        euler = math.pi**2 * 2.1e5 * 1e4 / 4000**2
        self.assert_close(found["load_factor"], 250 * 1e3 / 600, 1e-5)
        self.assert_close(found["buckles_first"]["load_factor"], euler / 100, 0.01)


unittest.main()
