"""Random pressure vessels, storage tanks and water towers of steel, in N and mm."""

import math
from dataclasses import dataclass, field
from random import Random

from ..family import log_uniform
from ..trial import Model

STEEL = {"type": "flow-plasticity", "E": 2e5, "nu": 0.3, "density": 7.85e-9, "expansion": 1.2e-5}


@dataclass
class Sketch:
    """Walls run anticlockwise round the contents, so that their normals point outward."""

    random: Random
    points: Model = field(default_factory=dict)
    segments: Model = field(default_factory=dict)
    sections: Model = field(default_factory=dict)
    rings: Model = field(default_factory=dict)
    heads: Model = field(default_factory=dict)  # these stand in `segments` too, for the peer
    supports: Model = field(default_factory=dict)

    def section(self, name: str, thickness: float) -> str:
        thickness = float(f"{thickness:.3g}")
        self.sections[name] = {"type": "wall", "thickness": thickness, "material": "steel"}
        return name

    def point(self, name: str, r: float, z: float) -> str:
        self.points[name] = [round(r, 6), round(z, 6)]
        return name

    def wall(self, name: str, ends: tuple[str, str], section: str, **shape: object) -> None:
        self.segments[name] = {"from": ends[0], "to": ends[1], "section": section, **shape}


@dataclass(frozen=True)
class End:
    """Closes a cylinder at the point `rim`: at its top if `up` is 1, and at its bottom if -1."""

    sketch: Sketch
    name: str
    rim: str
    up: int

    def add(self, name: str, outer: str, inner: str, section: str, **shape: object) -> None:
        ends = (outer, inner) if self.up > 0 else (inner, outer)
        self.sketch.wall(f"{self.name}-{name}", ends, section, **shape)

    def point(self, name: str, r: float, rise: float) -> str:
        z = self.sketch.points[self.rim][1] + self.up * rise
        return self.sketch.point(f"{self.name}-{name}", r, z)

    def center(self, r: float, rise: float) -> list[float]:
        return [r, round(self.sketch.points[self.rim][1] + self.up * rise, 6)]


def add_nozzle(end: End, crotch: str, thickness: float) -> None:
    """A short pipe with a blind cover."""
    sketch, random = end.sketch, end.sketch.random
    r, z = sketch.points[crotch]
    neck = min(thickness * random.uniform(0.7, 1.8), r / 8)
    lip = sketch.point(f"{end.name}-lip", r, z + end.up * round(r * random.uniform(1, 2)))
    end.add("neck", crotch, lip, sketch.section(f"{end.name}-neck", neck))
    center = sketch.point(f"{end.name}-center", 0, sketch.points[lip][1])
    cover = sketch.section(f"{end.name}-cover", r / random.uniform(5, 8))
    end.add("cover", lip, center, cover)


def add_end(end: End, shape: str, thickness: float, hole: float, shaft: float = 0) -> None:
    """With a nozzle of radius `hole`, or with a point NAME-seat at the radius `shaft`."""
    sketch, random = end.sketch, end.sketch.random
    radius, outer = sketch.points[end.rim][0], end.rim
    if shape == "flat":
        thickness = random.uniform(0.4, 0.9) * math.sqrt(radius * thickness)
    section = sketch.section(end.name, thickness * random.uniform(0.8, 1.4))
    slope = 0.0 if shape == "flat" else 0.2 if shape == "roof" else random.uniform(0.58, 1.73)
    curve: Model = {}
    if shape == "torispherical":
        crown, knuckle = (radius * share for share in random.choice([(2, 0.2), (1.6, 0.3), (2, 0.12)]))
        sine = (radius - knuckle) / (crown - knuckle)
        cosine = math.sqrt(1 - sine**2)
        outer = end.point("blend", crown * sine, knuckle * cosine)
        center = end.center(radius - knuckle, 0)
        end.add("knuckle", end.rim, outer, section, shape="arc", center=center)
        axes, drop = (crown, crown), (crown - knuckle) * cosine
        if not hole and not shaft:
            sketch.heads[end.name] = {
                "at": end.rim,
                "crown_radius": crown,
                "knuckle_radius": knuckle,
                "section": section,
                "direction": "up" if end.up > 0 else "down",
            }
    elif shape == "dome":
        crown = radius * random.uniform(1.6, 2.4)
        axes, drop = (crown, crown), math.sqrt(crown**2 - radius**2)
    else:
        axes, drop = (radius, radius / 2 if shape == "elliptical" else radius), 0
    if shape not in ("flat", "roof", "cone"):
        curve = {"shape": "arc", "center": end.center(0, -drop)}
        if shape == "elliptical":
            curve.update(shape="ellipse", semi_axes=list(axes))

    def rise(r: float) -> float:
        return axes[1] * math.sqrt(1 - (r / axes[0]) ** 2) - drop if curve else slope * (radius - r)

    if shaft:
        seat = end.point("seat", shaft, rise(shaft))
        end.add("bowl", outer, seat, section, **curve)
        outer = seat
    inner = end.point("crotch" if hole else "apex", hole, rise(hole))
    end.add("crown", outer, inner, section, **curve)
    if hole:
        add_nozzle(end, inner, thickness)


def add_ring(sketch: Sketch, point: str, thickness: float) -> None:
    """A flat bar or a tee on either face, no more slender than the codes allow."""
    random = sketch.random
    side, is_tee = random.choice([-1, 1]), random.random() < 0.5
    web = round(thickness * random.uniform(0.7, 1.5), 1)
    depth = round(min(web * random.uniform(5, 20 if is_tee else 12), sketch.points[point][0] / 6))
    depth = max(depth, math.ceil(2 * web))
    parts = [{"width": depth, "height": web, "offset": [side * (thickness + depth) / 2, 0]}]
    if is_tee:
        offset = [side * (thickness / 2 + depth + web / 2), 0]
        parts.append({"width": web, "height": round(max(0.6 * depth, 3 * web)), "offset": offset})
    name = f"ring-{point}"
    sketch.sections[name] = {"type": "stiffener", "material": "steel", "rectangles": parts}
    sketch.rings[name] = {"at": point, "section": name}


def add_barrel(sketch: Sketch, radius: float, thickness: float, height: float, may_taper: bool) -> tuple[str, float]:
    """Courses from the point `seam` up, each no thicker than the last. Gives its top and wall."""
    random = sketch.random
    count = random.randint(1, 3)
    below, z = sketch.point("seam", radius, 0), 0.0
    for course in range(1, count + 1):
        section = sketch.section(f"course{course}", thickness)
        thickness, length = sketch.sections[section]["thickness"], round(height / count)
        if may_taper and course == 2 and random.random() < 0.5:
            length = round(radius * random.uniform(0.5, 1.2))
            radius = round(radius * random.uniform(0.6, 0.8))
        elif random.random() < 0.3:
            middle = sketch.point(f"middle{course}", radius, z + length / 2)
            sketch.wall(f"course{course}-lower", (below, middle), section)
            add_ring(sketch, middle, thickness)
            below = middle
        z += length
        above = sketch.point(f"top{course}", radius, z)
        sketch.wall(f"course{course}", (below, above), section)
        below, last, thickness = above, thickness, thickness * random.uniform(0.6, 1)
    return below, last


def add_skirt(sketch: Sketch, at: str, thickness: float, height: float, flare: float) -> None:
    r, z = sketch.points[at]
    foot = sketch.point("foot", r + round(flare * height), z - round(height))
    sketch.wall("skirt", (foot, at), sketch.section("skirt", thickness))
    sketch.supports["foot"] = sketch.random.choice(["clamped", "pinned"])


def draw_pressure_vessel(sketch: Sketch) -> None:
    """On a skirt, or hung from brackets at its lower seam."""
    random = sketch.random
    thickness = log_uniform(random, 5, 40)
    radius = round(min(max(thickness * log_uniform(random, 15, 300), 250), 4000))
    top, last = add_barrel(sketch, radius, thickness, radius * random.uniform(1.5, 6), True)
    shapes = ["torispherical", "torispherical", "elliptical", "hemispherical", "cone", "flat"]
    for end, wall in [(End(sketch, "bottom", "seam", -1), thickness), (End(sketch, "lid", top, 1), last)]:
        shape = random.choice(shapes)
        has_nozzle = shape == "cone" or random.random() < 0.4
        hole = round(sketch.points[end.rim][0] * random.uniform(0.12, 0.35)) if has_nozzle else 0
        add_end(end, shape, wall, hole)
    if random.random() < 0.7:
        height = radius * random.uniform(0.3, 1.5) - min(z for _, z in sketch.points.values())
        add_skirt(sketch, "seam", thickness * random.uniform(0.5, 1), height, random.choice([0, 0, 0.1]))
    else:
        sketch.supports["seam"] = ["uz", "ut"]


def draw_tank(sketch: Sketch) -> None:
    """On the ground, with a roof or with a wind girder."""
    random = sketch.random
    radius = round(log_uniform(random, 1500, 12000))
    thickness = max(radius / log_uniform(random, 250, 1000), 5)
    top, last = add_barrel(sketch, radius, thickness, radius * random.uniform(0.7, 2.5), False)
    sketch.supports["seam"] = random.choice(["clamped", "pinned"])
    roof = random.choice(["dome", "roof", "open"])
    if roof == "open":
        add_ring(sketch, top, last)
    else:
        add_end(End(sketch, "lid", top, 1), roof, last, round(radius / 10) if roof == "roof" else 0)


def draw_tower(sketch: Sketch) -> None:
    random = sketch.random
    radius = round(log_uniform(random, 2000, 6000))
    thickness = radius / log_uniform(random, 150, 400)
    top, last = add_barrel(sketch, radius, thickness, radius * random.uniform(0.6, 1.5), False)
    add_end(End(sketch, "lid", top, 1), "dome", last, 0)
    shaft = round(radius * random.uniform(0.2, 0.5))
    shape = random.choice(["cone", "hemispherical", "elliptical"])
    hole = round(shaft / 2) if shape == "cone" else 0
    add_end(End(sketch, "bottom", "seam", -1), shape, 1.5 * thickness, hole, shaft)
    add_skirt(sketch, "bottom-seat", 1.5 * thickness, shaft * random.uniform(6, 20), 0)


def draw_loads(sketch: Sketch, yield_stress: float, has_gas: bool) -> Model:
    random = sketch.random
    shell = [name for name in sketch.segments if name != "skirt"]
    top = max(z for name, (_, z) in sketch.points.items() if name.startswith("top"))
    rise, drop = round(random.uniform(40, 200)), round(random.choice([0, random.uniform(5, 40)]))
    loads: Model = {
        "weight": {"at": "all", "gravity": [0, -9810]},
        "vacuum": {"at": shell, "pressure": -0.1 if has_gas else -0.002},
        "heat": [{"at": shell, "temperature": {"inner": rise + drop, "outer": rise - drop}}],
    }
    if sketch.rings:
        loads["heat"].append({"at": list(sketch.rings), "temperature": random.choice([rise, rise // 2])})
    if not has_gas or random.random() < 0.5:
        liquid = {"unit_weight": log_uniform(random, 7e-6, 1.5e-5), "level": round(top * random.uniform(0.4, 1))}
        loads["liquid"] = {"at": shell, "liquid": liquid}
    if has_gas:
        hoop_yield = yield_stress * sketch.sections["course1"]["thickness"] / sketch.points["seam"][0]
        loads["gas"] = {"at": shell, "pressure": log_uniform(random, hoop_yield / 8, hoop_yield / 3)}
    return loads


def draw_vessel(random: Random) -> tuple[Model, Model, list[str]]:
    """The model with every segment spelt out, its `heads`, and the loads that may buckle it."""
    sketch = Sketch(random)
    kind = random.choices([draw_pressure_vessel, draw_tank, draw_tower], [6, 2.5, 1.5])[0]
    kind(sketch)
    yield_stress = random.choice([235, 275, 355])
    model = {
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": {**STEEL, "yield_stress": yield_stress}},
        "sections": sketch.sections,
        "geometry": {
            "type": "meridian",
            "points": sketch.points,
            "segments": sketch.segments,
            "rings": sketch.rings,
        },
        "supports": sketch.supports,
        "loads": draw_loads(sketch, yield_stress, kind is draw_pressure_vessel),
    }
    is_full = kind is draw_tower or ("liquid" in model["loads"] and "skirt" in sketch.segments)
    return model, sketch.heads, ["weight", "liquid" if is_full else "vacuum"]
