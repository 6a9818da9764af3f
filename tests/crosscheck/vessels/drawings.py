"""Random vessels, tanks on soil, towers and bellows, written as their drawings give them.

Walls lie off the drawn line and vary, and so do the loads. The units are N and mm.
"""

import math
from dataclasses import dataclass, field
from random import Random
from typing import Any

from ..family import log_uniform
from ..formulas import typed
from ..trial import Model
from .curves import faces
from .draw import STEEL
from .parts import Sketch
from .shorthand import spell_out
from .vessel import Vessel

YIELD_STRESS = 275


@dataclass
class Drawing(Sketch):
    placing: Model = field(default_factory=dict)  # of every wall
    repeats: Model = field(default_factory=dict)
    springs: Model = field(default_factory=dict)
    loads: Model = field(default_factory=dict)
    open_ends: list[str] = field(default_factory=list)

    def plate(self, name: str, thickness: Any) -> str:
        self.sections[name] = {"type": "wall", "thickness": thickness, "material": "steel"}
        self.sections[name].update(self.placing)
        return name

    def place_walls(self, thickness: float) -> None:
        random = self.random
        if random.random() < 0.85:
            self.placing["drawn_at"] = random.choice(["inner", "inner", "middle", "outer"])
            if random.random() < 0.5:
                self.placing["corrosion"] = typed(thickness * random.uniform(0.05, 0.2))
            if random.random() < 0.3:
                self.placing["offset"] = typed(thickness * random.uniform(-0.5, 0.5))

    def wear(self, section: str, thickness: float) -> None:
        """Lets the corrosion and the offset of one wall vary along it."""
        for key in sorted(self.placing.keys() & {"corrosion", "offset"}):
            change = typed(thickness * self.random.uniform(0, 0.1))
            self.sections[section][key] = f"{self.placing[key]} + {change}*sin(180*position)"


def varying(random: Random, mean: float, length: float) -> Any:
    """Within a third of the mean, along a segment."""
    length = round(length)
    a, b, c = (typed(mean * random.uniform(0.75, 1.3)) for _ in range(3))
    return random.choice(
        [
            f"{a} + ({b} - {a})*position",
            f"{typed(mean)}*(1 + 0.25*cos({random.randint(200, 700)}*s/{length}))",
            f"{a}*(1 + 0.3*exp(-s/{typed(length / 6)}))",
            {"position": [[0, a], [round(random.uniform(0.3, 0.7), 2), b], [1, c]]},
        ]
    )


def add_rings(drawing: Drawing, along: str, length: float) -> None:
    """Flat bars on a face of a wall of one thickness."""
    random = drawing.random
    inner, outer = faces(drawing.sections[along], {"s": 0})[0]
    web = typed(outer - inner)
    depth = round(web * random.uniform(4, 7), 1)
    offset = random.choice([inner - depth / 2, outer + depth / 2])
    bar = {"width": depth, "height": web, "offset": [round(offset, 6), 0]}
    drawing.sections["bar"] = {"type": "stiffener", "material": "steel", "rectangles": [bar]}
    rows: list[Model] = [
        {"count": 2},
        {"count": 2, "first": round(length / 5)},
        {"spacing": round(length / 2.6)},
        {"spacing": round(length / 2.2), "first": round(length / 4)},
    ]
    drawing.rings["frames"] = {"along": along, "section": "bar", **random.choice(rows)}


def add_barrel(drawing: Drawing, radius: float, thickness: float, height: float) -> None:
    """From `seam` to `top`. The lower course has rings or a weld, and the upper one varies."""
    random, half = drawing.random, round(height / 2)
    drawing.points.update(seam=[radius, 0], step=[radius, half], top=[radius, 2 * half])
    drawing.wall("lower", ("seam", "step"), drawing.plate("lower", thickness))
    upper = varying(random, thickness * random.uniform(0.7, 1), half)
    drawing.wall("upper", ("step", "top"), drawing.plate("upper", upper))
    drawing.wear("upper", thickness)
    bending_length = math.sqrt(radius * thickness)
    if half > 12 * bending_length and random.random() < 0.6:
        welds: list[Model] = [
            {"position": [round(random.uniform(0.42, 0.58), 2)]},
            {"count": 2, "half_wavelength": round(bending_length * random.uniform(1.2, 1.8))},
        ]
        drawing.segments["lower"]["imperfection"] = {
            "shape": random.choice(["weld-a", "weld-b"]),
            "amplitude": typed(-thickness * random.uniform(0.3, 1)),
            **random.choice(welds),
        }
    elif random.random() < 0.7:
        add_rings(drawing, "lower", half)


def add_head(drawing: Drawing, name: str, at: str, thickness: float) -> None:
    random, radius = drawing.random, drawing.points[at][0]
    knuckle = {"knuckle_radius": round(radius * random.uniform(0.2, 0.35))}
    heads: list[Model] = [
        {"crown_radius": round(1.8 * radius), **knuckle},
        {"shape": "ellipsoidal", "ratio": round(random.uniform(1.3, 2.4), 2)},
        {"shape": "hemispherical"},
        {"shape": "conical", "half_angle": random.randint(25, 55), **random.choice([{}, knuckle])},
        {"shape": "conical", "height": round(radius * random.uniform(0.6, 1.2))},
        {"shape": "flat", **random.choice([{}, knuckle])},
    ]
    head = random.choices(heads, [1, 2, 1, 2, 1, 1.5])[0]
    wall = typed(thickness * random.uniform(0.9, 1.4))
    if head.get("shape") == "flat":
        wall = typed(2 * thickness if "knuckle_radius" in head else radius / 20)
    section = drawing.plate(name, random.choice([wall, f"{wall}*(1.2 - 0.2*(r/{radius})^2)"]))
    if head.get("shape") == "conical" or random.random() < 0.5:
        hole = round(radius * random.uniform(0.2, 0.35))
        neck = drawing.plate(f"{name}-neck", typed(thickness * random.uniform(0.7, 1.2)))
        head["nozzle"] = {"radius": hole, "length": round(1.5 * hole), "section": neck}
        drawing.open_ends.append(f"{name}-end")
    direction = "up" if at == "top" else "down"
    drawing.heads[name] = {"at": at, "section": section, "direction": direction, **head}


def add_local_loads(drawing: Drawing, at: str, length: float, pressure: float, hoop: float) -> None:
    """On one segment, in proportion to the main pressure and to its hoop force."""
    random = drawing.random
    start, stop, spot = (round(length * random.uniform(a, a + 0.1)) for a in (0.1, 0.4, 0.8))
    decay = math.sqrt(hoop / pressure * hoop / YIELD_STRESS)  # about the bending length
    loads: Model = {
        "patch": {"pressure": varying(random, pressure / 2, length), "between": [start, stop]},
        "friction": {"force": [0, varying(random, -hoop / length / 2, length)]},
        "bracket": {"force": [typed(pressure * decay), typed(-hoop / 5)], "distance": spot},
        "couples": {"moment": varying(random, pressure * decay, length)},
    }
    for name in random.sample(list(loads), 2):
        drawing.loads[name] = {"at": [at], **loads[name]}


def hold(drawing: Drawing, point: str) -> None:
    slope = round(drawing.random.uniform(-0.4, 0.4), 2)
    drawing.supports[point] = drawing.random.choice(
        ["clamped", "pinned", [{"along": [slope, 1]}, "ut"]]
    )


def draw_vessel(drawing: Drawing) -> list[str]:
    """Each kind gives the places that the contents wet."""
    random, thickness = drawing.random, log_uniform(drawing.random, 8, 25)
    radius = round(thickness * log_uniform(random, 50, 250))
    height = radius * random.uniform(2, 4)
    drawing.place_walls(thickness)
    add_barrel(drawing, radius, thickness, height)
    add_head(drawing, "lid", "top", thickness)
    add_head(drawing, "bottom", "seam", thickness)
    drawing.point("foot", radius, -round(1.5 * radius))
    drawing.wall("skirt", ("foot", "seam"), drawing.plate("skirt", typed(0.8 * thickness)))
    hold(drawing, "foot")
    gas, shell = typed(YIELD_STRESS * thickness / radius / 6), ["lower", "upper", "lid", "bottom"]
    drawing.loads["gas"] = {"at": shell, "pressure": f"{gas}*(1 - 0.2*z/{round(height)})"}
    snow = [0, -typed(gas / 3)]
    drawing.loads["snow"] = {"at": ["lid"], "force": snow, "projected": True}
    add_local_loads(drawing, "upper", height / 2, gas, gas * radius)
    return shell


def draw_tank(drawing: Drawing) -> list[str]:
    """The gas lifts the rim of its floor."""
    random, thickness = drawing.random, log_uniform(drawing.random, 8, 16)
    radius = round(thickness * log_uniform(random, 150, 400))
    height = radius * random.uniform(1.5, 2.5)
    drawing.place_walls(thickness)
    add_barrel(drawing, radius, thickness, height)
    roof = {"shape": "ellipsoidal", "ratio": 2.5, "section": drawing.plate("lid", thickness)}
    drawing.heads["lid"] = {"at": "top", **roof}
    drawing.point("centre", 0, 0)
    drawing.wall("floor", ("centre", "seam"), drawing.plate("floor", typed(1.2 * thickness)))
    soil = log_uniform(random, 0.02, 0.3)
    pushing: Model = {"stiffness": soil, "when": "negative"}
    bed = random.choice([None, soil, pushing, {**pushing, "gap": typed(random.uniform(0.2, 2))}])
    if bed:
        drawing.springs["floor"] = {"uz": bed}
    else:
        drawing.supports["floor"] = ["uz"]
    shell, level = ["floor", "lower", "upper", "lid"], round(height * random.uniform(0.3, 0.45))
    drawing.loads["liquid"] = {"at": shell, "liquid": {"unit_weight": 1e-5, "level": level}}
    lifting = 2 * 7.7e-5 * thickness * (height + radius) / radius
    drawing.loads["gas"] = {"at": shell, "pressure": typed(lifting * random.uniform(1, 2))}
    add_local_loads(drawing, "upper", height / 2, lifting, lifting * radius)
    return shell


def draw_tower(drawing: Drawing) -> list[str]:
    """A hyperbola or a spline, with a cover that is not drawn."""
    random, thickness = drawing.random, log_uniform(drawing.random, 8, 25)
    radius = round(thickness * log_uniform(random, 80, 400))
    height = round(radius * random.uniform(2, 3))
    drawing.place_walls(thickness)
    r = [round(radius * random.uniform(*span)) for span in [(0.8, 1.1), (0.55, 0.65), (0.7, 0.8)]]
    drawing.points.update(foot=[radius, 0], top=[r[2], height])
    through = [[r[0], round(0.3 * height)], [r[1], round(0.7 * height)]]
    ends: list[Model] = [{}, {"to_direction": [0, 2]}, {"from_direction": [-0.1, 1]}]
    curves: list[Model] = [
        {"shape": "hyperbola", "throat": through[1]},
        {"shape": "spline", "through": through, **random.choice(ends)},
    ]
    section = drawing.plate("shell", varying(random, thickness, height))
    drawing.wear(section, thickness)
    drawing.wall("shell", ("foot", "top"), section, **random.choice(curves))
    hold(drawing, "foot")
    gas = typed(YIELD_STRESS * thickness / radius / 6)
    drawing.loads["gas"] = {"at": ["shell"], "pressure": varying(random, gas, height)}
    drawing.open_ends.append("top")
    add_local_loads(drawing, "shell", height, gas, gas * radius)
    return ["shell"]


def draw_bellows(drawing: Drawing) -> list[str]:
    """Half circles between two pipes."""
    random, thickness = drawing.random, log_uniform(drawing.random, 1, 3)
    bend = round(thickness * random.uniform(12, 25))
    radius, count = round(bend * random.uniform(6, 12)), random.randint(2, 3)
    drawing.place_walls(thickness)
    heights = {"foot": -radius, "start": 0, "middle": 2 * bend, "next": 4 * bend}
    heights["top"] = 4 * bend * count + radius
    drawing.points.update({name: [radius, z] for name, z in heights.items()})
    foil, pipe = drawing.plate("foil", thickness), drawing.plate("pipe", typed(1.5 * thickness))
    drawing.wall("inlet", ("foot", "start"), pipe)
    for name, ends, z, turn in [
        ("crest", ("start", "middle"), bend, "anticlockwise"),
        ("root", ("middle", "next"), 3 * bend, "clockwise"),
    ]:
        drawing.wall(name, ends, foil, shape="arc", center=[radius, z], turn=turn)
    drawing.wall("outlet", ("bellows-end", "top"), pipe)
    drawing.repeats["bellows"] = {"segments": ["crest", "root"], "count": count}
    drawing.supports.update(foot="clamped", top="clamped")
    gas, shell = typed(YIELD_STRESS * thickness / radius / 6), ["inlet", "bellows", "outlet"]
    drawing.loads["gas"] = {"at": shell, "pressure": gas}
    return shell


def add_common_loads(drawing: Drawing, shell: list[str]) -> None:
    random, loads = drawing.random, drawing.loads
    top = drawing.points["top"][1]
    loads["weight"] = {"at": "all", "gravity": [0, -9810]}
    loads["vacuum"] = {"at": shell, "pressure": f"-0.1*(1 + 0.3*z/{top})"}
    if drawing.open_ends:
        loads["gas"]["closed"] = loads["vacuum"]["closed"] = drawing.open_ends
    rise, knee = random.randint(50, 200), round(top * random.uniform(0.6, 0.8))
    inner = random.choice(
        [
            f"{rise}*(1 + 0.4*sin(600*z/{top}))",
            {"z": [[-9 * top, rise], [knee, rise], [top, 20], [9 * top, 20]]},
        ]
    )
    rises = random.choice([inner, {"inner": inner, "outer": rise}])
    loads["heat"] = [{"at": "all", "temperature": rises}]


def draw(random: Random) -> Vessel:
    drawing = Drawing(random)
    kind = random.choices([draw_vessel, draw_tank, draw_tower, draw_bellows], [4, 3, 2, 1])[0]
    add_common_loads(drawing, kind(drawing))
    keys = ["points", "segments", "heads", "rings", "repeats"]
    geometry = {"type": "meridian", **{key: getattr(drawing, key) for key in keys}}
    model = {
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": {**STEEL, "yield_stress": YIELD_STRESS}},
        "sections": drawing.sections,
        "geometry": spell_out(geometry, Sketch(random)),
        "supports": drawing.supports,
        "springs": drawing.springs,
        "loads": drawing.loads,
    }
    buckling_loads = [] if kind is draw_tank else ["weight", "vacuum"]
    wets_faces = bool(drawing.placing)
    return Vessel(model, geometry, buckling_loads, wets_faces=wets_faces, limit_surface="layered")
