"""Random steel frames of up to six storeys and three bays, in kN and m.

Members are sized roughly for their loads, as in a first design, so that any of them may govern.
"""

import math
from dataclasses import dataclass, field
from random import Random

from harness import profile_sizes

from ..family import log_uniform
from ..trial import Model

MODULUS = 2.1e8
GIRDERS = [f"IPE{size}" for size in (160, 200, 240, 270, 300, 330, 360, 400, 450, 500, 550, 600)]
COLUMNS = [f"HEB{size}" for size in (120, 140, 160, 180, 200, 240, 280, 320, 400, 500, 600)]
BRACES = ["IPE80", "IPE100", "IPE120", "IPE140", "HEA100", "HEA120", "HEA140"]
SIZES = profile_sizes(GIRDERS + COLUMNS + BRACES)


def area_and_plastic_modulus(profile: str) -> tuple[float, float]:
    height, width, web, flange, radius = SIZES[profile]
    inner = height / 2 - flange
    fillet_arm = inner - radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    half = [
        (width * flange, inner + flange / 2),
        (web * inner, inner / 2),
        ((2 - math.pi / 2) * radius**2, fillet_arm),
    ]
    return 2 * sum(area for area, _ in half), 2 * sum(area * arm for area, arm in half)


@dataclass
class Sketch:
    random: Random
    lines: list[float]  # x of the columns
    levels: list[float]  # y of the ground and the floors
    yield_stress: float
    floor_load: float
    wind: float  # at each floor
    points: Model = field(default_factory=dict)
    members: Model = field(default_factory=dict)

    def lightest(self, profiles: list[str], force: float, moment: float) -> str:
        stress = self.yield_stress * self.random.uniform(0.4, 0.7)
        for profile in profiles:
            area, modulus = area_and_plastic_modulus(profile)
            if force / area + moment / modulus < stress:
                break
        return profile

    def join(self, name: str, start: str, end: str, section: str, release: list[str]) -> None:
        self.members[name] = {"from": start, "to": end, "section": section}
        if release:
            self.members[name]["release"] = release


def add_columns(sketch: Sketch, floor: int, wind_moment: float) -> None:
    above = len(sketch.levels) - floor
    for line, x in enumerate(sketch.lines):
        neighbours = sketch.lines[max(line - 1, 0):line + 2]
        width = (neighbours[-1] - neighbours[0]) / 2
        moment = wind_moment + sketch.floor_load * width**2 / (6 if len(neighbours) == 2 else 40)
        section = sketch.lightest(COLUMNS, above * sketch.floor_load * width, moment)
        top = f"p{floor}-{line}"
        sketch.points[top] = [x, sketch.levels[floor]]
        sketch.join(f"column{floor}-{line}", f"p{floor - 1}-{line}", top, section, [])


def add_girder(
    sketch: Sketch, floor: int, bay: int, wind_moment: float, is_simple: bool, pitch: float | None
) -> None:
    """With a `pitch` it has a point in its middle, for a ridge or for braces."""
    left, right = sketch.lines[bay:bay + 2]
    moment = sketch.floor_load * (right - left) ** 2 / (8 if is_simple else 12) + wind_moment
    section = sketch.lightest(GIRDERS, 0, moment)
    name, start, end = f"girder{floor}-{bay}", f"p{floor}-{bay}", f"p{floor}-{bay + 1}"
    release = ["from", "to"] if is_simple else []
    if pitch is None:
        sketch.join(name, start, end, section, release)
        return
    middle = f"m{floor}-{bay}"
    sketch.points[middle] = [(left + right) / 2, sketch.levels[floor] + pitch * (right - left) / 2]
    sketch.join(f"{name}a", start, middle, section, release[:1])
    sketch.join(f"{name}b", middle, end, section, release[1:])


def add_braces(sketch: Sketch, floor: int, bay: int, pattern: str, is_pinned: bool) -> None:
    random = sketch.random
    left, right = f"p{floor - 1}-{bay}", f"p{floor - 1}-{bay + 1}"
    tie, strut = (left, f"p{floor}-{bay + 1}"), (right, f"p{floor}-{bay}")
    braces = {
        "strut": [strut],
        "zigzag": [strut if floor % 2 else tie],
        "cross": [tie, strut],
        "chevron": [(left, f"m{floor}-{bay}"), (right, f"m{floor}-{bay}")],
    }[pattern]
    section = random.choice(BRACES)
    for side, (start, end) in zip("ab", braces):
        name = f"brace{floor}{side}"
        sketch.join(name, start, end, section, ["from", "to"] if is_pinned else [])
        bow = math.dist(sketch.points[start], sketch.points[end]) / log_uniform(random, 150, 1000)
        sketch.members[name]["bow"] = round(random.choice([-1, 1]) * bow, 4)


def lay_out(random: Random) -> Sketch:
    lines, levels = [0.0], [0.0, round(random.uniform(3, 6), 1)]
    for _ in range(random.randint(1, 3)):
        lines.append(lines[-1] + random.randint(8, 18) / 2)
    storey = round(random.uniform(2.8, 4.2), 1)
    for _ in range(random.choice([0, 0, 1, 1, 2, 3, 5])):
        levels.append(round(levels[-1] + storey, 1))
    strength = random.choice([235e3, 275e3, 355e3, 460e3])
    floor_load, wind = log_uniform(random, 8, 50), log_uniform(random, 8, 40)
    sketch = Sketch(random, lines, levels, strength, floor_load, wind)
    sketch.points.update({f"p0-{line}": [x, 0] for line, x in enumerate(lines)})
    return sketch


def add_unbraced_storeys(sketch: Sketch) -> None:
    """The last bay may lean on the others, and the roof may be pitched."""
    bays, floors = len(sketch.lines) - 1, len(sketch.levels) - 1
    leaning_bay = bays - 1 if bays > 1 and sketch.random.random() < 0.3 else None
    pitch = sketch.random.choice([None, None, 0.1, 0.25])
    for floor in range(1, floors + 1):
        height = sketch.levels[floor] - sketch.levels[floor - 1]
        wind_moment = (floors + 1 - floor) * sketch.wind * height / (2 * bays)
        add_columns(sketch, floor, wind_moment)
        for bay in range(bays):
            is_simple = bay == leaning_bay
            has_ridge = floor == floors and not is_simple
            add_girder(sketch, floor, bay, wind_moment, is_simple, pitch if has_ridge else None)


def add_braced_storeys(sketch: Sketch) -> None:
    random = sketch.random
    bays = len(sketch.lines) - 1
    braced_bay = random.randrange(bays)
    pattern = random.choice(["strut", "zigzag", "cross", "chevron"])
    is_simple, is_pinned = random.random() < 0.4, random.random() < 0.7
    for floor in range(1, len(sketch.levels)):
        add_columns(sketch, floor, 0)
        for bay in range(bays):
            is_split = bay == braced_bay and pattern == "chevron"
            add_girder(sketch, floor, bay, 0, is_simple, 0 if is_split else None)
        add_braces(sketch, floor, braced_bay, pattern, is_pinned)


def draw_frame(random: Random, is_braced: bool) -> Model:
    """With the loads `floors` and `wind`, and without analyses."""
    sketch = lay_out(random)
    (add_braced_storeys if is_braced else add_unbraced_storeys)(sketch)
    profiles = sorted({member["section"] for member in sketch.members.values()})
    girders = [name for name in sketch.members if name.startswith("girder")]
    windward = [f"p{floor}-0" for floor in range(1, len(sketch.levels))]
    foot = random.choice(["pinned", "clamped"])
    geometry = {"type": "frame", "points": sketch.points, "members": sketch.members}
    if random.random() < 0.5:
        geometry["sway"] = {"angle": random.choice([0.0025, 0.005])}
    steel = {"type": "flow-plasticity", "E": MODULUS, "yield_stress": sketch.yield_stress}
    return {
        "units": {"length": "m", "force": "kN"},
        "materials": {"steel": steel},
        "sections": {
            name: {"type": "profile", "material": "steel", "name": name} for name in profiles
        },
        "geometry": geometry,
        "supports": {f"p0-{line}": foot for line in range(len(sketch.lines))},
        "loads": {
            "floors": {"at": girders, "force": [0, -sketch.floor_load]},
            "wind": {"at": windward, "force": [sketch.wind, 0]},
        },
    }
