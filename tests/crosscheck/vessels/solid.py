"""A meridian model as strips of eight-node solids in the r-z plane.

Each wall is a strip, and so are the web and the flanges of a ring, which may therefore bend.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from ..cells import NODES
from ..measures import Array
from ..trial import Model

Curve = Callable[[Array], Array]  # from 0 to 1 along a wall, to rows of r and z

SAMPLES = np.linspace(0, 1, 2001)


@dataclass(frozen=True)
class Grading:
    """Lengths of cells, in bending lengths sqrt(R t): at an end, and at most."""

    first: float
    growth: float  # by this share of their distance from the end
    longest: float
    layers: int
    fineness: float = 1


@dataclass(frozen=True)
class Strip:
    place: str  # the segment or ring
    thickness: float
    curve: Curve
    shares: Array  # of the curve, at each row of `grid`
    grid: Array  # node numbers: a row runs from the inner face out, and -1 is no node
    cells: range

    def locate(self, points: Array) -> Array:
        """Where along the curve these points of it lie."""
        line = self.curve(SAMPLES)
        nearest = np.linalg.norm(points[:, None] - line, axis=2).argmin(axis=1)
        slope = np.gradient(line, SAMPLES, axis=0)[nearest]
        ahead = ((points - line[nearest]) * slope).sum(axis=1) / (slope**2).sum(axis=1)
        return np.asarray(SAMPLES[nearest] + ahead)


def curve_between(start: Array, end: Array, segment: Model) -> Curve:
    if "center" not in segment:
        return lambda share: np.asarray(start + np.outer(share, end - start))
    center = np.array(segment["center"])
    axes = np.array(segment.get("semi_axes", 2 * [np.linalg.norm(start - center)]))
    first, last = (np.arctan2(*((point - center) / axes)[::-1]) for point in (start, end))

    def curve(share: Array) -> Array:
        angle = first + share * (last - first)
        return np.asarray(center + axes * np.column_stack([np.cos(angle), np.sin(angle)]))

    return curve


def normals(curve: Curve, shares: Array) -> Array:
    tangents = curve(shares + 1e-6) - curve(shares - 1e-6)
    return np.asarray(tangents[:, ::-1] * [1, -1] / np.linalg.norm(tangents, axis=1)[:, None])


def divide(curve: Curve, thickness: float, grading: Grading) -> Array:
    """Cells grow from each end that is off the axis, and turn by at most 0.25 rad."""
    line, normal = curve(SAMPLES), normals(curve, SAMPLES)
    steps = np.linalg.norm(np.gradient(line, axis=0), axis=1)
    along, r = np.cumsum(steps), line[:, 0]
    hoop_radius = (r + thickness) / np.maximum(abs(normal[:, 0]), 1e-9)
    bending = np.minimum(np.sqrt(hoop_radius * thickness), max(along[-1] / 2, 2 * thickness))
    if r.min() > 1e-3:
        bending = np.minimum(bending, r)
    size = grading.longest * bending
    for end in (0, -1):
        if r[end] > 1e-3:
            size = np.minimum(
                size, grading.first * bending[end] + grading.growth * abs(along - along[end])
            )
    turns = np.linalg.norm(np.gradient(normal, axis=0), axis=1)
    cells = np.cumsum(np.maximum(steps / size, turns / 0.25)) * grading.fineness
    count = max(round(cells[-1]), 2)
    corners = np.interp(np.linspace(cells[0], cells[-1], count + 1), cells, SAMPLES)
    return np.interp(np.arange(2 * count + 1) / 2, range(count + 1), corners)


class Solid:
    """`joints` has the end faces that meet at each point; `seats` those that stand on a node."""

    def __init__(self, model: Model, grading: Grading, wets_faces: bool = True) -> None:
        self.wets_faces = wets_faces  # or else a pressure acts on the mid-surface
        self.model = model
        self.grading = grading
        self.nodes: Array = np.zeros((0, 2))
        self.cells: list[list[int]] = []
        self.strips: list[Strip] = []
        self.joints: dict[str, list[Array]] = {}
        self.seats: list[tuple[Array, Array, int]] = []  # the face, the one below it, the node
        geometry = model["geometry"]
        for name, segment in geometry["segments"].items():
            start, end = (
                np.array(geometry["points"][segment[key]], float) for key in ("from", "to")
            )
            thickness = model["sections"][segment["section"]]["thickness"]
            grid = self.add_strip(name, curve_between(start, end, segment), thickness)
            self.joints.setdefault(segment["from"], []).append(grid[0])
            self.joints.setdefault(segment["to"], []).append(grid[-1])
        for name, ring in geometry["rings"].items():
            self.add_ring(name, ring["at"], *model["sections"][ring["section"]]["rectangles"])

    def add_strip(self, place: str, curve: Curve, thickness: float) -> Array:
        shares = divide(curve, thickness, self.grading)
        across = np.linspace(-thickness / 2, thickness / 2, 2 * self.grading.layers + 1)
        points = curve(shares)[:, None] + across[:, None] * normals(curve, shares)[:, None]
        points[abs(points[..., 0]) < 1e-3, 0] = 0
        is_node = np.ones(points.shape[:2], dtype=bool)
        is_node[1::2, 1::2] = False
        grid = np.full(is_node.shape, -1)
        grid[is_node] = len(self.nodes) + np.arange(is_node.sum())
        self.nodes = np.vstack([self.nodes, points[is_node]])
        first = len(self.cells)
        for row in range(1, len(shares), 2):
            for layer in range(1, len(across), 2):
                self.cells.append([grid[row + y, layer + x] for x, y in NODES])
        cells = range(first, len(self.cells))
        self.strips.append(Strip(place, thickness, curve, shares, grid, cells))
        return grid

    def add_ring(self, name: str, at: str, web: Model, flange: Model | None = None) -> None:
        """On a cylinder that is drawn upward."""
        point = np.array(self.model["geometry"]["points"][at])
        is_outside = web["offset"][0] > 0
        reach = np.array([web["width"] / 2 if is_outside else -web["width"] / 2, 0])
        root, tip = point + web["offset"] - reach, point + web["offset"] + reach
        web_grid = self.add_strip(name, curve_between(root, tip, {}), web["height"])
        wall = self.joints[at][0]
        self.seats.append((web_grid[0], wall, wall[-1 if is_outside else 0]))
        if flange:
            middle, half = point + flange["offset"], np.array([0, flange["height"] / 2])
            lower = self.add_strip(name, curve_between(middle - half, middle, {}), flange["width"])
            upper = self.add_strip(name, curve_between(middle, middle + half, {}), flange["width"])
            self.joints[name] = [lower[-1], upper[0]]
            self.seats.append((web_grid[-1], upper[0], upper[0, 0 if is_outside else -1]))
