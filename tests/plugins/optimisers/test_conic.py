"""Seeded frames whose programs are degenerate and badly scaled. The optimiser's word is not taken:
`limit` proves its bounds, and `hinges` and the check of a design do without an optimiser."""

import json
import random
import unittest

from support import IS_SANITIZED, Case

COLUMNS = ["HEB400", "HEB300", "HEB240"]  # from the ground up
GIRDERS = ["IPE500", "IPE450", "IPE400"]
STEEL = {"type": "flow-plasticity", "E": "210 GPa", "yield_stress": "355 MPa"}
SURFACES = ["moment", "moment-axial"]


def seeds(count):
    return range(2 if IS_SANITIZED else count)


def frame(seed, storeys, bays, zone_strength=None):
    """Half are regular, so that many mechanisms tie; a third are in N and mm. End zones have
    `zone_strength` times a girder's strength."""
    draw = random.Random(seed)
    unevenness = draw.choice([0, 0.5])
    unit = draw.choice([1, 1, 1000])
    points, members, girders = {}, {}, []

    def join(start, end, section):
        members[f"{start}-{end}"] = {"from": start, "to": end, "section": section}

    for floor in range(storeys + 1):
        tier = max(floor - 1, 0) * len(COLUMNS) // storeys
        for line in range(bays + 1):
            left, right = f"p{floor}_{line - 1}", f"p{floor}_{line}"
            place = [6 * line, 3.5 * floor]
            points[right] = [unit * (x + unevenness * draw.uniform(-1, 1)) for x in place]
            if floor > 0:
                join(f"p{floor - 1}_{line}", right, COLUMNS[tier])
            if floor == 0 or line == 0:
                continue
            if zone_strength:
                for share, name in [(0.02, f"{left}r"), (0.98, f"{right}l")]:
                    ends = zip(points[left], points[right])
                    points[name] = [a + share * (b - a) for a, b in ends]
                join(left, f"{left}r", "zone")
                join(f"{right}l", right, "zone")
                left, right = f"{left}r", f"{right}l"
            join(left, right, GIRDERS[tier])
            girders.append(f"{left}-{right}")
    names = sorted({member["section"] for member in members.values()})
    sections = {name: {"type": "profile", "material": "steel", "name": name} for name in names}
    if zone_strength:
        sizes = {"area": 100 * unit**2, "inertia": 0.1 * unit**4}
        moment = 500 * zone_strength * unit**2
        sections["zone"] = {"type": "beam", "material": "steel", "plastic_moment": moment, **sizes}
    windward = [f"p{floor}_0" for floor in range(1, storeys + 1)]
    return {
        "kevalas": 1,
        "units": {"length": "m", "force": "kN"} if unit == 1 else {"length": "mm", "force": "N"},
        "materials": {"steel": STEEL},
        "sections": sections,
        "geometry": {"type": "frame", "points": points, "members": members},
        "supports": {f"p0_{line}": "clamped" for line in range(bays + 1)},
        "loads": {
            "floors": {"at": girders, "force": [0, -draw.uniform(10, 30)]},
            "wind": {"at": windward, "force": [unit * bays * draw.uniform(4, 12), 0]},
        },
    }


class Conic(Case):
    def solve(self, model, seed, **analyses):
        """Each surface meets each solver, with the floors' load constant or scaled."""
        shared = {"yield": SURFACES[seed % 2]}
        if seed % 3 == 0:
            shared.update(loads="wind", constant="floors")
        model["analyses"] = {name: {**shared, **own} for name, own in analyses.items()}
        solver = ["band", "mumps"][seed // 2 % 2]
        return self.analyses(self.write("model.yaml", json.dumps(model)), "--solver", solver)

    def assert_close(self, value, expected, share):
        self.assertAlmostEqual(value / expected, 1, delta=share)

    def test_limit_and_steady_shakedown_end_where_the_hinges_do(self):
        for seed in seeds(6):
            with self.subTest(seed):
                found = self.solve(
                    frame(seed, 1 + seed % 3, 1 + seed // 3),
                    seed,
                    path={"type": "hinges"},
                    limit={"type": "limit"},
                    steady={"type": "shakedown", "gap": 1e-3},
                )
                collapse = found["path"]["load_factor"]
                self.assert_close(found["limit"]["lower_bound"], collapse, 2e-5)
                self.assert_close(found["limit"]["upper_bound"], collapse, 2e-5)
                self.assert_close(found["steady"]["load_factor"], collapse, 2e-3)

    def test_large_frames_close_their_bounds(self):
        for seed in [0, 1]:
            with self.subTest(seed):
                found = self.solve(frame(seed, 10, 4), seed, limit={"type": "limit"})
                self.assertLess(found["limit"]["gap"], 1e-5)

    def test_a_design_just_carries_its_loads(self):
        for seed in [1, 2]:
            with self.subTest(seed):
                found = self.solve(frame(seed, 5, 3), seed, a={"type": "design", "safe": False})
                self.assert_close(found["a"]["collapse_factor"], 1, 1e-3)

    def test_the_strength_of_zones_that_do_not_yield_does_not_matter(self):
        analyses = {
            "limit": {"type": "limit"},
            "cyclic": {"type": "shakedown", "ranges": {"wind": [-1, 1]}, "gap": 1e-3},
        }
        for seed in seeds(4):
            with self.subTest(seed):
                strong, rigid = (
                    self.solve(frame(seed, 2, 1 + seed % 2, strength), seed, **analyses)
                    for strength in [100, 10 ** (4 + 2 * seed)]
                )
                self.assertLess(rigid["limit"]["gap"], 1e-5)
                for name, share in [("limit", 2e-5), ("cyclic", 2e-3)]:
                    expected = strong[name]["load_factor"]
                    self.assert_close(rigid[name]["load_factor"], expected, share)

    def test_a_design_may_size_many_sections(self):
        """A cantilever in steps of 1, each of which needs the moment at its root: 1 + ... + 80."""
        steps = range(80)
        section = dict(type="beam", material="steel", area=1, inertia=1, plastic_moment=50)
        members = {f"m{i}": {"from": f"p{i}", "to": f"p{i + 1}", "section": f"s{i}"} for i in steps}
        model = {
            "kevalas": 1,
            "materials": {"steel": {"type": "elastic", "E": 1e8}},
            "sections": {f"s{i}": section for i in steps},
            "geometry": {
                "type": "frame",
                "points": {f"p{i}": [i, 0] for i in range(81)},
                "members": members,
            },
            "supports": {"p0": "clamped"},
            "loads": {"tip": {"at": "p80", "force": [0, -1]}},
        }
        design = {"type": "design", "minimize": "moment-length", "safe": False}
        found = self.solve(model, 4, a=design)
        self.assert_close(found["a"]["objective"], 80 * 81 / 2, 1e-6)


unittest.main()
