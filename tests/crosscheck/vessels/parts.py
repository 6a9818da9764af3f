"""The parts from which vessels are drawn: barrels, ends, nozzles, rings and skirts."""

import math
from dataclasses import dataclass, field
from random import Random

from ..trial import Model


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


def add_knuckle(end: End, section: str, is_whole: bool) -> tuple[float, float]:
    """Gives the crown's radius, and how far its centre lies behind the rim."""
    radius = end.sketch.points[end.rim][0]
    shares = end.sketch.random.choice([(2, 0.2), (1.6, 0.3), (2, 0.12)])
    crown, knuckle = (radius * share for share in shares)
    sine = (radius - knuckle) / (crown - knuckle)
    cosine = math.sqrt(1 - sine**2)
    blend = end.point("blend", crown * sine, knuckle * cosine)
    end.add("knuckle", end.rim, blend, section, shape="arc", center=end.center(radius - knuckle, 0))
    if is_whole:
        end.sketch.heads[end.name] = {
            "at": end.rim,
            "crown_radius": crown,
            "knuckle_radius": knuckle,
            "section": section,
            "direction": "up" if end.up > 0 else "down",
        }
    return crown, (crown - knuckle) * cosine


def add_end(end: End, shape: str, thickness: float, hole: float, shaft: float = 0) -> None:
    """With a nozzle of radius `hole`, or with a point NAME-seat at the radius `shaft`."""
    sketch, random = end.sketch, end.sketch.random
    radius: float = sketch.points[end.rim][0]
    if shape == "flat":
        thickness = random.uniform(0.4, 0.9) * math.sqrt(radius * thickness)
    section = sketch.section(end.name, thickness * random.uniform(0.8, 1.4))
    slope = 0.0 if shape == "flat" else 0.2 if shape == "roof" else random.uniform(0.58, 1.73)
    outer, crown, drop = end.rim, radius, 0.0
    if shape == "torispherical":
        crown, drop = add_knuckle(end, section, not hole and not shaft)
        outer = f"{end.name}-blend"
    elif shape == "dome":
        crown = radius * random.uniform(1.6, 2.4)
        drop = math.sqrt(crown**2 - radius**2)
    height = crown / 2 if shape == "elliptical" else crown
    curve: Model = {"shape": "arc", "center": end.center(0, -drop)}
    if shape == "elliptical":
        curve.update(shape="ellipse", semi_axes=[crown, height])
    elif shape in ("flat", "roof", "cone"):
        curve = {}

    def rise(r: float) -> float:
        return height * math.sqrt(1 - (r / crown) ** 2) - drop if curve else slope * (radius - r)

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


def add_barrel(
    sketch: Sketch, radius: float, thickness: float, height: float, may_taper: bool
) -> tuple[str, float]:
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
