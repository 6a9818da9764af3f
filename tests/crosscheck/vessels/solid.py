"""A meridian model as strips of eight-node solids in the r-z plane.

Each wall is a strip, and so are the web and the flanges of a ring, which may therefore bend.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from ..cells import NODES
from ..formulas import listed
from ..measures import Array
from ..trial import Model
from .curves import SAMPLES, Curve, curve_between, faces, named, normals, spots, welded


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
    thickness: float  # the largest
    curve: Curve  # as drawn
    marks: Array  # the shares at which something is attached, begins or ends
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


def divide(curve: Curve, thickness: float, grading: Grading, edge: float) -> Array:
    """Cells grow from each end that is off the axis, and turn by at most 0.25 rad.

    `edge` limits the bending length at the ends.
    """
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
            first = grading.first * min(bending[end], edge)
            size = np.minimum(size, first + grading.growth * abs(along - along[end]))
    turns = np.linalg.norm(np.gradient(normal, axis=0), axis=1)
    cells = np.cumsum(np.maximum(steps / size, turns / 0.25)) * grading.fineness
    count = max(round(cells[-1]), 2)
    corners = np.interp(np.linspace(cells[0], cells[-1], count + 1), cells, SAMPLES)
    return np.interp(np.arange(2 * count + 1) / 2, range(count + 1), corners)


def stretch(curve: Curve, start: float, end: float) -> Curve:
    return lambda share: curve(start + share * (end - start))


class Solid:
    """`joints` has the end faces that meet at each point; `seats` those that stand on a node."""

    def __init__(self, model: Model, grading: Grading, wets_faces: bool = True) -> None:
        self.wets_faces = wets_faces  # or else a pressure acts on the mid-surface
        self.model = model
        self.grading = grading
        self.nodes: Array = np.zeros((0, 2))
        self.spots: Array = np.zeros((0, 4))  # where each node's row is drawn
        self.cells: list[list[int]] = []
        self.strips: list[Strip] = []
        self.joints: dict[str, list[Array]] = {}
        self.seats: list[tuple[Array, Array, int]] = []  # the face, the one below it, the node
        for name, segment in model["geometry"]["segments"].items():
            self.add_wall(name, segment)
        self.walls = list(self.strips)
        for name, ring in model["geometry"]["rings"].items():
            rectangles = model["sections"][ring["section"]]["rectangles"]
            if "along" in ring:
                self.add_ring(name, self.row_at(ring["along"], ring["distance"]), *rectangles)
            else:
                self.add_ring(name, self.joints[ring["at"]][0], *rectangles)

    def parts(self, at: str | list[str]) -> list[str]:
        places = self.model["geometry"].get("places", {})
        return [part for name in listed(at) for part in places.get(name, [name])]

    def strips_at(self, at: str | list[str]) -> list[Strip]:
        return [strip for strip in self.strips if strip.place in self.parts(at)]

    def row_at(self, place: str, distance: float) -> Array:
        rows = self.strips_at(place)[0].grid[::2]
        return np.asarray(rows[abs(self.spots[rows[:, 0], 2] - distance).argmin()])

    def drawn_across(self, inner: Array, outer: Array) -> Array:
        """Where the drawn surface lies between these nodes, from -1 to 1; or beyond them."""
        a, b, drawn = self.nodes[inner], self.nodes[outer], self.spots[inner, :2]
        across = ((2 * drawn - a - b) * (b - a)).sum(axis=-1) / ((b - a) ** 2).sum(axis=-1)
        return np.asarray(across.round(9))

    def marked_distances(self, place: str) -> list[float]:
        rings = self.model["geometry"]["rings"].values()
        found = [ring["distance"] for ring in rings if ring.get("along") == place]
        for load in (part for load in self.model["loads"].values() for part in listed(load)):
            if place in self.parts(load["at"]):
                found += load.get("between", []) + listed(load.get("distance", []))
        return found

    def add_wall(self, name: str, segment: Model) -> None:
        points, section = (
            self.model["geometry"]["points"],
            self.model["sections"][segment["section"]],
        )
        start, end = (np.array(points[segment[key]], float) for key in ("from", "to"))
        curve = curve_between(start, end, segment)
        line = spots(curve, SAMPLES)
        marks = list(np.interp(self.marked_distances(name), line[:, 2], SAMPLES))
        if "imperfection" in segment:
            thickness = np.ptp(faces(section, named(line))[0])
            nu = self.model["materials"]["steel"]["nu"]
            curve = welded(curve, segment["imperfection"], thickness, nu)
            marks += segment["imperfection"]["position"]
        weld = segment.get("imperfection", {})
        kinks = weld["position"] if weld.get("shape") == "weld-b" else []
        grid = self.add_strip(name, curve, section, marks, kinks)
        self.joints.setdefault(segment["from"], []).append(grid[0])
        self.joints.setdefault(segment["to"], []).append(grid[-1])

    def add_strip(
        self,
        place: str,
        curve: Curve,
        section: Model,
        marks: Sequence[float] = (),
        kinks: Sequence[float] = (),
    ) -> Array:
        thickness = np.ptp(faces(section, named(spots(curve, SAMPLES))), axis=1).max()
        is_borne = place in {**self.model["supports"], **self.model.get("springs", {})}
        edge, ends = 5 * thickness if is_borne else np.inf, np.unique([0, *marks, 1])
        pieces = [
            a + (b - a) * divide(stretch(curve, a, b), thickness, self.grading, edge)[1:]
            for a, b in zip(ends, ends[1:])
        ]
        shares = np.concatenate([[0], *pieces])
        drawn = spots(curve, shares)
        inner, outer = faces(section, named(drawn)).T
        across = np.linspace(inner, outer, 2 * self.grading.layers + 1).T
        # The sections fan out round a pointed weld, where the normals would cross.
        fan = 1.5 * thickness / drawn[-1, 2]
        from_kink = abs(shares[:, None] - np.array([np.inf, *kinks])).min(axis=1)
        outward = normals(curve, shares, np.where(from_kink < fan, fan, 1e-6))
        points = drawn[:, None, :2] + across[..., None] * outward[:, None]
        points[abs(points[..., 0]) < 1e-3, 0] = 0
        is_node = np.ones(points.shape[:2], dtype=bool)
        is_node[1::2, 1::2] = False
        grid = np.full(is_node.shape, -1)
        grid[is_node] = len(self.nodes) + np.arange(is_node.sum())
        self.nodes = np.vstack([self.nodes, points[is_node]])
        self.spots = np.vstack([self.spots, drawn[np.nonzero(is_node)[0]]])
        first = len(self.cells)
        for row in range(1, len(shares), 2):
            for layer in range(1, across.shape[1], 2):
                self.cells.append([grid[row + y, layer + x] for x, y in NODES])
        cells = range(first, len(self.cells))
        self.strips.append(Strip(place, thickness, curve, ends, shares, grid, cells))
        return grid

    def add_plate(self, place: str, start: Array, end: Array, thickness: float) -> Array:
        return self.add_strip(place, curve_between(start, end, {}), {"thickness": thickness})

    def add_ring(self, name: str, wall: Array, web: Model, flange: Model | None = None) -> None:
        """On a cylinder that is drawn upward."""
        point = self.spots[wall[0], :2]
        is_outside = web["offset"][0] > 0
        reach = np.array([web["width"] / 2 if is_outside else -web["width"] / 2, 0])
        root, tip = point + web["offset"] - reach, point + web["offset"] + reach
        web_grid = self.add_plate(name, root, tip, web["height"])
        self.seats.append((web_grid[0], wall, wall[-1 if is_outside else 0]))
        if flange:
            middle, half = point + flange["offset"], np.array([0, flange["height"] / 2])
            lower = self.add_plate(name, middle - half, middle, flange["width"])
            upper = self.add_plate(name, middle, middle + half, flange["width"])
            self.joints[name] = [lower[-1], upper[0]]
            self.seats.append((web_grid[-1], upper[0], upper[0, 0 if is_outside else -1]))
