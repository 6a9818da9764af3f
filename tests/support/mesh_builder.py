"""Small Abaqus files for the tests of the mesh reader."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence

Point = tuple[float, float, float]

# The nodes of the elements in one square of a grid, in halves of its sides.
LAYOUTS = {
    "S3": [[(0, 0), (2, 0), (2, 2)], [(0, 0), (2, 2), (0, 2)]],
    "S4": [[(0, 0), (2, 0), (2, 2), (0, 2)]],
    "S6": [
        [(0, 0), (2, 0), (2, 2), (1, 0), (2, 1), (1, 1)],
        [(0, 0), (2, 2), (0, 2), (1, 1), (1, 2), (0, 1)],
    ],
    "S8R": [[(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]],
    "S9R5": [[(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1), (1, 1)]],
}


def evenly(count: int, start: float, end: float) -> list[float]:
    return [start + (end - start) * i / count for i in range(count + 1)]


def halved(cuts: Sequence[float], index: int) -> float:
    return (cuts[index // 2] + cuts[(index + 1) // 2]) / 2


def row(*fields: object) -> str:
    return ", ".join(map(str, fields)) + "\n"


class Mesh:
    """Sheets share the nodes that fall on one spot."""

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.nodes: dict[tuple[float, ...], int] = {}
        self.element_count = 0
        self.cards: list[str] = []

    def node(self, point: Iterable[float]) -> int:
        return self.nodes.setdefault(tuple(round(x, 9) for x in point), len(self.nodes) + 1)

    def sheet(
        self,
        name: str,
        us: Sequence[float],
        vs: Sequence[float],
        place: Callable[[float, float], Point] = lambda u, v: (u, v, 0),
    ) -> Mesh:
        self.cards.append(f"*Element, type={self.kind}, elset={name}\n")
        for i in range(0, 2 * len(us) - 2, 2):
            for k in range(0, 2 * len(vs) - 2, 2):
                for layout in LAYOUTS[self.kind]:
                    self.element_count += 1
                    points = (place(halved(us, i + a), halved(vs, k + b)) for a, b in layout)
                    self.cards.append(row(self.element_count, *map(self.node, points)))
        return self

    def node_set(self, name: str, has: Callable[[float, float, float], bool]) -> Mesh:
        members = (row(number) for point, number in self.nodes.items() if has(*point))
        self.cards.append(f"*Nset, nset={name}\n" + "".join(members))
        return self

    def text(self) -> str:
        rows = (row(number, *point) for point, number in self.nodes.items())
        return "*Node\n" + "".join(rows) + "".join(self.cards)
