"""A member divided into cells of any kind, and written in Abaqus's format."""

import math
from dataclasses import dataclass
from random import Random

import numpy as np

from ..calculix import card, numbered
from ..measures import Array
from ..trial import Model
from .draw import Member

TYPES = {3: "S3", 4: "S4", 6: "S6", 8: "S8R", 9: "S9R5"}
SHIFT = 0.22  # of an irregular mesh's corners, in cells
MARGIN = 8  # the set `span` leaves out one part in so many at each end, where stresses are singular


@dataclass(frozen=True)
class Style:
    nodes: int  # of a cell
    is_irregular: bool = False
    fineness: float = 1
    has_places: bool = False  # the model finds the edges, and turns the first plate over
    rim: float = 0  # a further row of cells round each plate is so many thicknesses wide


def turned_over(cells: Array) -> Array:
    corners = 3 if cells.shape[1] in (3, 6) else 4
    order = [0, *range(corners - 1, 0, -1), *range(2 * corners - 1, corners - 1, -1), 8]
    return np.asarray(cells[:, order[:cells.shape[1]]])


def division(count: int, rim: float) -> Array:
    shares = np.linspace(0, 1, count + 1)
    rim = min(rim, 0.25 / count)
    return np.union1d(shares, [rim, 1 - rim])


class Mesh:
    """A node is found by its position, so plates that touch are joined."""

    def __init__(self, member: Member, style: Style) -> None:
        self.member = member
        self.style = style
        self.numbers: dict[tuple[float, ...], int] = {}
        self.nodes: list[Array] = []
        self.cells: dict[str, Array] = {}
        self.centers: dict[str, Array] = {}  # along and across, from 0 to 1
        self.node_shares: dict[str, dict[int, Array]] = {}
        self.lines: dict[str, list[Array]] = {}  # between the cells, along and across
        self.edges: dict[str, list[list[int]]] = {"start": [], "end": []}
        for name in member.plates:
            self.add_plate(name)
        self.middle = int(self.add_nodes(next(iter(member.plates)), np.array([0.5, 0])))

    def add_nodes(self, plate: str, shares: Array) -> Array:
        """Gives their numbers. The last axis of `shares` is along and across."""
        rows = shares.reshape(-1, 2)
        positions = self.member.position(plate, *rows.T)
        keys = (positions + math.pi).round(4).tolist()  # pi keeps round numbers from a tie
        numbers = [self.numbers.setdefault(tuple(key), len(self.numbers)) for key in keys]
        for number, position in zip(numbers, positions):
            if number == len(self.nodes):
                self.nodes.append(position)
        self.node_shares.setdefault(plate, {}).update(zip(numbers, rows))
        return np.reshape(numbers, shares.shape[:-1])

    def grid(self, name: str, random: Random) -> Array:
        """Two and a half linear cells go to a quadratic one."""
        plate, (along, across) = self.member.plates[name], self.member.cell
        density = self.style.fineness * (1 if self.style.nodes > 4 else 2.5)
        rows = 2 * math.ceil(density * self.member.length / along / 2)
        columns = math.ceil(density * max(plate.width / across, abs(plate.turn) / 0.4, 2))
        thinnest = min(other.thickness for other in self.member.plates.values())
        lines = [
            division(count, self.style.rim * thinnest / size)
            for count, size in [(rows, self.member.length), (columns, plate.width)]
        ]
        self.lines[name] = lines
        grid = np.stack(np.meshgrid(*lines, indexing="ij"), axis=2)
        if self.style.is_irregular:
            inner = grid[1:-1, 1:-1]
            shifts = [random.uniform(-SHIFT, SHIFT) for _ in inner.flat]
            inner += np.reshape(shifts, inner.shape) / [rows, columns]
        return np.asarray(grid)

    def add_plate(self, name: str) -> None:
        random = Random(name)
        grid = self.grid(name, random)
        around = [grid[:-1, :-1], grid[1:, :-1], grid[1:, 1:], grid[:-1, 1:]]
        corners = np.stack(around, axis=2).reshape(-1, 4, 2)
        if self.style.nodes in (3, 6):
            is_turned = [self.style.is_irregular and random.random() < 0.5 for _ in corners]
            corners[is_turned] = np.roll(corners[is_turned], 1, axis=1)
            corners = corners[:, [[0, 1, 2], [2, 3, 0]]].reshape(-1, 3, 2)
        self.centers[name] = corners.mean(axis=1)
        sides = (corners + np.roll(corners, -1, axis=1)) / 2
        points = np.hstack([corners, sides, self.centers[name][:, None]])
        self.cells[name] = self.add_nodes(name, points[:, :self.style.nodes])
        lines = {"start": grid[0], "end": grid[-1], "left": grid[:, 0], "right": grid[:, -1]}
        for side, line in lines.items():
            links = np.linspace(line[:-1], line[1:], 3 if self.style.nodes > 4 else 2, axis=1)
            self.edges[f"{name}-{side}"] = self.add_nodes(name, links).tolist()
        for end in ("start", "end"):
            self.edges[end] += self.edges[f"{name}-{end}"]

    def is_in_span(self, plate: str) -> Array:
        return np.asarray(abs(self.centers[plate][:, 0] - 0.5) < 0.5 - 1 / MARGIN)

    def surface(self) -> str:
        """The nodes, and an element set for each plate."""
        text, first = numbered("NODE, NSET=nodes", self.nodes), 1
        for name, cells in self.cells.items():
            keyword = f"ELEMENT, TYPE={TYPES[self.style.nodes]}, ELSET={name}"
            is_turned = self.style.has_places and first == 1
            text += numbered(keyword, np.add(turned_over(cells) if is_turned else cells, 1), first)
            first += len(cells)
        middle = card("NSET, NSET=middle", [[self.middle + 1]])
        return text if self.style.has_places else text + middle

    def with_edges(self, places: set[str]) -> str:
        """For Kevalas, with the set `span`, and these edges as line elements."""
        in_span = np.hstack([self.is_in_span(plate) for plate in self.cells])
        text = self.surface() + card("ELSET, ELSET=span", np.argwhere(in_span) + 1)
        first = len(in_span) + 1
        for name, links in self.edges.items():
            if name in places and not self.style.has_places:
                keyword = f"ELEMENT, TYPE=T3D{len(links[0])}, ELSET={name}"
                text += numbered(keyword, np.add(links, 1), first)
                first += len(links)
        return text

    def place(self, name: str) -> Model:
        """An end by its plane, a long edge by its nodes, or the node `middle` by its position."""
        plate, _, side = name.rpartition("-")
        if name == "middle":
            return {"near": self.nodes[self.middle].tolist()}
        if side in ("left", "right"):
            return {"edge": (np.unique(self.edges[name]) + 1).tolist()}
        through = [self.member.length if side == "end" else 0, 0, 0]
        plane = {"normal": [1, -self.member.skew, 0], "through": through}
        return {"edge": plane, "in": plate or "all"}
