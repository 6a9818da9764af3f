"""Random thin-walled members of steel, in N and mm: a cross-section in y and z, drawn along x.

The places are the plates; `start` and `end`, or PLATE-start and PLATE-end for one plate; PLATE-left
and PLATE-right, its long edges; and `middle`, the first plate's left edge at midspan.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from random import Random

import numpy as np

from ..family import log_uniform
from ..measures import Array
from ..trial import Model

STRESS = 10  # about what the loads cause
RIBS = ("web", "rib")  # the names of plates that end on another
DIAPHRAGMS: Model = {"start": ["uy", "uz"], "end": ["uy", "uz"], "middle": ["ux"]}
CANTILEVER: Model = {"start": "clamped"}
BUILT_IN: Model = {"start": "clamped", "end": "clamped"}


@dataclass(frozen=True)
class Plate:
    """Points are y + i z. It leaves `left` at `heading`, and turns by `turn` over its width."""

    left: complex
    heading: float
    width: float
    thickness: float
    turn: float = 0
    drawn_at: str = ""  # a face, for a wall with an offset

    def at(self, share: Array | float) -> Array:
        half = self.turn * share / 2
        chord = self.width * share * np.sinc(half / math.pi)
        return np.asarray(self.left + chord * np.exp(1j * (self.heading + half)))


@dataclass(frozen=True)
class Member:
    plates: dict[str, Plate]
    length: float
    supports: Model
    service: list[Model]
    buckling: list[Model]
    cell: tuple[float, float]  # of quadratic cells that resolve it, along and across
    skew: float = 0  # x gains this times y
    camber: float = 0  # the rise at midspan
    taper: float = 0  # the section grows by this share from start to end
    swell: float = 0  # so do the thicknesses, about their value at midspan
    slope: float = 0  # and the pressures

    def growth(self, share: float, x: Array) -> Array:
        return np.asarray(1 + share * (x / self.length - 0.5))

    def growing(self, value: float, share: float) -> float | str:
        """The same as an expression."""
        return f"{value}*(1 + {share}*(x/{self.length} - 0.5))" if share else value

    def position(self, plate: str, along: Array, across: Array) -> Array:
        point = self.plates[plate].at(across) * (1 + self.taper * along)
        rise = 4 * self.camber * along * (1 - along)
        return np.stack(
            [self.length * along + self.skew * point.real, point.real, point.imag + rise], -1
        )


def chain(thickness: float, heading: float, parts: Sequence[Sequence[float]]) -> dict[str, Plate]:
    """Of a width, the fold before it, and the turn within it, in degrees."""
    plates, left, heading = {}, 0j, math.radians(heading)
    for number, (width, fold, turn) in enumerate(parts, 1):
        plate = Plate(left, heading + math.radians(fold), width, thickness, math.radians(turn))
        plates[f"plate{number}"] = plate
        left, heading = complex(plate.at(1)), plate.heading + plate.turn
    return plates


def thrust(plates: dict[str, Plate], gradient: dict[str, float] | None = None) -> list[Model]:
    """Compression from both ends: of all plates, or of those in `gradient` times its factors."""
    return [
        {"at": f"{name}-{end}", "force": [sign * share * STRESS * plates[name].thickness, 0, 0]}
        for name, share in (gradient or dict.fromkeys(plates, 1)).items()
        for end, sign in [("start", 1), ("end", -1)]
    ]


def pressure(places: list[str], slenderness: float) -> list[Model]:
    return [{"at": places, "pressure": -float(f"{STRESS / slenderness**2:.2g}"), "follower": False}]


def weight(sideways: float = 0) -> list[Model]:
    return [{"at": "all", "gravity": [0, 9810 * sideways, -9810]}]


def draw_plate(random: Random) -> Member:
    """Pinned, built in or free along each side, and sometimes skew."""
    width, slenderness = log_uniform(random, 400, 3000), log_uniform(random, 30, 250)
    plates = chain(width / slenderness, 0, [(width, 0, 0)])
    edges = [["uz"], ["uz"], ["uz", "rx"]]
    supports = {**DIAPHRAGMS, "plate1-left": random.choice(edges)}
    if random.random() < 0.7:
        supports["plate1-right"] = random.choice(edges)
    length, skew = width * random.uniform(0.8, 3), random.choice([0, 0, 0.3])
    service = pressure(["plate1"], slenderness)
    return Member(plates, length, supports, service, thrust(plates), (width / 8, width / 10), skew)


def draw_panel(random: Random) -> Member:
    """A barrel roof, sometimes curved along its length too."""
    radius, angle = log_uniform(random, 500, 5000), random.uniform(30, 120)
    thickness, width = radius / log_uniform(random, 50, 400), radius * math.radians(angle)
    plates = chain(thickness, angle / 2, [(width, 0, -angle)])
    length = width * random.uniform(0.7, 1.8)
    supports = dict(DIAPHRAGMS)
    if random.random() < 0.5:
        supports.update({"plate1-left": ["uy", "uz"], "plate1-right": ["uy", "uz"]})
    loads = random.choice([weight(), weight(0.3), pressure(["plate1"], radius / thickness / 4)])
    size = min(1.2 * math.sqrt(radius * thickness), width / 12)
    camber = length * random.choice([0, 0, 0.05, -0.03])
    return Member(plates, length, supports, loads, loads, (1.3 * size, size), camber=camber)


def draw_tube(random: Random) -> Member:
    """A cylinder or a cone, with one end built in, under outside pressure and its weight."""
    radius, slenderness = log_uniform(random, 100, 2000), log_uniform(random, 25, 150)
    plates = chain(radius / slenderness, 0, [(math.pi * radius, 0, -180)] * 2)
    plates = {name: replace(plate, left=plate.left + 1j * radius) for name, plate in plates.items()}
    supports = random.choice([CANTILEVER, {**CANTILEVER, "end": ["uy", "uz"]}])
    squeeze = pressure(list(plates), math.sqrt(slenderness))
    service = random.choice([weight(), pressure(["plate1"], slenderness / 3)])
    length, taper = radius * random.uniform(1.5, 4), random.choice([0, 0, -0.3])
    return Member(
        plates, length, supports, service, squeeze, (length / 14, radius / 6), taper=taper
    )


def draw_folded(random: Random) -> Member:
    """Cold-formed sections and sheets, with sharp or with round folds."""
    depth = log_uniform(random, 80, 400)
    flange, lip = depth * random.uniform(0.35, 0.7), depth * random.uniform(0.12, 0.25)
    bend = depth * random.uniform(0.2, 0.4)
    heading, parts = random.choice(
        [
            (180, [(flange, 0, 0), (depth, -90, 0), (flange, -90, 0)]),
            (
                270,
                [(lip, 0, 0), (flange, -90, 0), (depth, -90, 0), (flange, -90, 0), (lip, -90, 0)],
            ),
            (0, [(flange, 0, 0), (depth, 90, 0), (flange, -90, 0)]),
            (0, [(lip, 0, 0), (depth, 60, 0), (flange, -60, 0), (depth, -60, 0), (lip, 60, 0)]),
            (0, [(flange, 0, 0), (depth, 90, 0), (flange, 90, 0), (depth, 90, 0)]),
            (180, [(flange, 0, 0), (bend, 0, -90), (depth, 0, 0), (bend, 0, -90), (flange, 0, 0)]),
            (0, [(depth / 2, 0, 60), (depth, 0, -120), (depth, 0, 120), (depth / 2, 0, -60)]),
        ]
    )
    plates = chain(depth / log_uniform(random, 30, 120), heading, parts)
    supports = random.choice([DIAPHRAGMS, DIAPHRAGMS, CANTILEVER, BUILT_IN])
    service = weight(random.choice([0, 0.3]))
    # A built-in free edge is singular in bending, and a buckle there converges in neither program.
    bending = [service] if supports is DIAPHRAGMS else []
    buckling = [] if supports is BUILT_IN else random.choice([thrust(plates), *bending])
    length = depth * random.uniform(3, 7)
    return Member(plates, length, supports, service, buckling, (depth / 4, depth / 6))


def draw_ribbed(random: Random) -> Member:
    """A deck with flat ribs below it."""
    pitch, slenderness = log_uniform(random, 250, 800), log_uniform(random, 30, 90)
    plates = chain(pitch / slenderness, 0, [(pitch, 0, 0)] * random.randint(2, 3))
    deck = list(plates)
    rib = pitch / slenderness * random.uniform(0.8, 1.5)
    depth = min(rib * random.uniform(7, 15), pitch / 2)
    for number, name in enumerate(deck[1:], 1):
        plates[f"rib{number}"] = Plate(plates[name].left, -math.pi / 2, depth, rib)
    supports = {**DIAPHRAGMS, "plate1-left": ["uz"], f"{deck[-1]}-right": ["uz"]}
    length = pitch * random.uniform(2.5, 5)
    return Member(
        plates,
        length,
        supports,
        pressure(deck, 2 * slenderness),
        thrust(plates),
        (pitch / 4.5, pitch / 6),
    )


def draw_girder(random: Random) -> Member:
    """A welded I on forks, under a load along one flange or under end moments."""
    depth = log_uniform(random, 300, 1500)
    web, half = depth / log_uniform(random, 40, 130), depth * random.uniform(0.15, 0.3)
    flange = max(half / random.uniform(6, 12), web)
    plates = {"web": Plate(0j, math.pi / 2, depth, web)}
    for name, z in [("bottom", 0), ("top", depth)]:
        plates[f"{name}1"] = Plate(complex(-half, z), 0, half, flange)
        plates[f"{name}2"] = Plate(complex(0, z), 0, half, flange)
    length = depth * random.uniform(5, 12)
    line_load = float(f"{8 * STRESS * 2 * half * flange * depth / length**2:.2g}")
    force = [0, random.choice([0, 0.05]) * line_load, -line_load]
    service = [{"at": random.choice(["web-left", "web-right"]), "force": force}]
    moments = thrust(plates, {"top1": 1, "top2": 1, "bottom1": -1, "bottom2": -1})
    return Member(
        plates,
        length,
        DIAPHRAGMS,
        service,
        random.choice([service, moments]),
        (depth / 4, depth / 7),
    )


def draw_member(random: Random) -> Member:
    shapes = [draw_plate, draw_panel, draw_tube, draw_folded, draw_ribbed, draw_girder]
    return random.choices(shapes, [3, 4, 3, 5, 2, 3])[0](random)


def has_corners(member: Member) -> bool:
    """Folds between just two plates. CalculiX does not mitre their offsets."""
    plates = list(member.plates.values())
    return not any(name.startswith(RIBS) for name in member.plates) and any(
        abs(math.sin(after.heading - before.heading - before.turn)) > 1e-6
        for before, after in zip(plates, plates[1:])
    )


def vary(member: Member, random: Random) -> Member:
    """Offsets of all but webs and ribs, and thicknesses and pressures that change along x.

    CalculiX has one thickness at a node, so only plates of one thickness swell.
    """
    face = "" if has_corners(member) else random.choice(["", "inner", "outer"])
    plates = {
        name: plate if name.startswith(RIBS) else replace(plate, drawn_at=face)
        for name, plate in member.plates.items()
    }
    is_even = len({plate.thickness for plate in plates.values()}) == 1
    swell = random.choice([0, -0.4, 0.3]) if is_even else 0
    return replace(member, plates=plates, swell=swell, slope=random.choice([0, 1, -1.5]))
