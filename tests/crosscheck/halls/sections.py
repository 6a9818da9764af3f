"""Cross-sections as stacks of thin layers, in m. Heights run along the member's normal."""

import csv
import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache

import numpy as np
from harness import ROOT, profile_sizes

from ..formulas import Spot, evaluate
from ..measures import Array
from ..trial import Model

LAYERS = 6  # between two breaks of an outline, as the peer's fibres
SLICES = 12  # of a layer, to integrate it
DIMENSIONS = ["depth", "width", "web", "flange", "wall", "diameter"]


@dataclass(frozen=True)
class Outline:
    """The width at each distance from one face, and the distances at which it changes its rule."""

    width: Callable[[Array], Array]
    breaks: list[float]
    shear_area: float


@dataclass(frozen=True)
class Properties:
    area: float
    inertia: float
    plastic_moment: float
    shear_area: float
    fibres: list[list[float]]  # heights above the centroid, and areas


def corner(radius: float, y: Array) -> Array:
    """What a rounded corner takes from a square one, at the distance y from its side."""
    return np.asarray(radius - np.sqrt(radius**2 - (radius - y.clip(0, radius)) ** 2))


def symmetric(h: float, half: Callable[[Array], Array], breaks: list[float], As: float) -> Outline:
    mirrored = [0, *breaks, h / 2, *(h - y for y in breaks), h]
    return Outline(lambda y: half(np.minimum(y, h - y)), mirrored, As)


def i_section(h: float, b: float, tw: float, tf: float, r: float = 0) -> Outline:
    def half(y: Array) -> Array:
        return np.where(y < tf, b, tw + 2 * corner(r, y - tf))

    return symmetric(h, half, [tf, tf + r], h * tw)


def flow_area(h: float, b: float, tw: float, tf: float) -> float:
    """A channel's shear area I^2/int(S^2/t ds), by the centre lines of its walls."""
    root = b * tf * h / 2
    rise = tw * h**2 / 8
    web = h * (root**2 + 4 * root * rise / 3 + 8 * rise**2 / 15) / tw
    return (tw * h**3 / 12 + root * h) ** 2 / (web + 2 * root**2 * b / (3 * tf))


def hollow(h: float, b: float, tw: float, tf: float, outer: float = 0, inner: float = 0) -> Outline:
    def half(y: Array) -> Array:
        return np.asarray(
            b - 2 * corner(outer, y) - (y > tf) * (b - 2 * tw - 2 * corner(inner, y - tf))
        )

    return symmetric(h, half, [tf, outer, tf + inner], 2 * flow_area(h - tf, (b - tw) / 2, tw, tf))


def tube(d: float, t: float) -> Outline:
    """With Cowper's shear factor for a Poisson's ratio of 0."""
    outline, m = hollow(d, d, t, t, d / 2, d / 2 - t), 1 - 2 * t / d
    factor = 6 / (7 + 20 * (m / (1 + m**2)) ** 2)
    return Outline(outline.width, outline.breaks, factor * math.pi * t * (d - t))


@cache
def named(name: str, is_cold_formed: bool) -> Outline:
    if name.startswith("W"):
        with open(ROOT / "plugins/sections/profile/w-shapes.csv", encoding="utf-8") as file:
            row = next(row for row in csv.reader(file) if row[0] == name)
        h, b, tw, tf, k = (0.0254 * float(size) for size in row[1:])
        return i_section(h, b, tw, tf, k - tf)
    if name[1:3] != "HS":
        return i_section(*profile_sizes([name])[name])
    *sides, t = (float(size) / 1000 for size in name[3:].split("x"))
    if name.startswith("C"):
        return tube(sides[0], t)
    cold = t * (2 if t <= 0.006 else 2.5 if t <= 0.01 else 3)
    return hollow(sides[0], sides[1], t, t, *((cold, cold - t) if is_cold_formed else (1.5 * t, t)))


def by_dimensions(section: Model, spot: Spot) -> Outline:
    h, b, tw, tf, wall, d = (float(evaluate(section.get(key, 0), spot)) for key in DIMENSIONS)
    shape = section["shape"]
    if shape in ("tube", "round"):
        return tube(d, wall or d / 2)
    if shape == "rectangle":
        return symmetric(h, lambda y: b + 0 * y, [], 5 * b * h / 6)
    if shape == "angle":
        return Outline(lambda y: np.where(y > h - tf, b, tw), [0, h / 2, h - tf, h], 5 * h * tw / 6)
    if shape == "channel":
        outline = i_section(h, b, tw, tf)
        return Outline(outline.width, outline.breaks, flow_area(h - tf, b - tw / 2, tw, tf))
    return hollow(h, b, tw, tf) if shape == "box" else i_section(h, b, tw, tf)


def haunched(outline: Outline, haunch: Model, spot: Spot) -> Outline:
    """With a cutting of itself under it."""
    if "at" in haunch:
        s, length = spot["s"], spot["length"]
        near = {"from": s, "to": length - s, "both": min(s, length - s)}[haunch["at"]]
        added = haunch["depth"] * max(1 - near / haunch["length"], 0)
    else:
        added = float(evaluate(haunch, spot))
    h = max(outline.breaks)
    return Outline(
        lambda y: outline.width(np.where(y < h, y, h + added - y)),
        [*outline.breaks, *(h + added - y for y in outline.breaks if y < added)],
        outline.shear_area * (1 + added / h),
    )


def properties(section: Model, spot: Spot, yield_stress: float) -> Properties:
    if section["type"] != "profile":
        keys = ["area", "inertia", "plastic_moment", "shear_area"]
        area, inertia, moment, shear = (float(evaluate(section.get(key, 0), spot)) for key in keys)
        return Properties(area, inertia, moment, shear, [])
    if "name" in section:
        outline = named(section["name"], section.get("cold_formed", False))
    else:
        outline = by_dimensions(section, spot)
    if "haunch" in section:
        outline = haunched(outline, section["haunch"], spot)
    breaks = np.unique(np.round(outline.breaks, 9))
    edges = np.interp(
        np.arange(0, len(breaks) - 1 + 1e-9, 1 / (LAYERS * SLICES)), range(len(breaks)), breaks
    )
    y = (edges[1:] + edges[:-1]) / 2
    areas = outline.width(y) * np.diff(edges)
    y = (y - np.average(y, weights=areas)) * (-1 if section.get("flipped") else 1)
    neutral = y[np.searchsorted(np.cumsum(areas), areas.sum() / 2)]
    layers, moments = (part.reshape(-1, SLICES).sum(axis=1) for part in (areas, areas * y))
    return Properties(
        areas.sum(),
        areas @ y**2,
        yield_stress * areas @ abs(y - neutral),
        outline.shear_area,
        np.column_stack([moments / layers, layers]).tolist(),
    )
