"""The joints and supports of a solid, as equations between its displacements.

They say what the model says: walls meet where they are drawn, and are joined rigidly. An end face
stays plane, and is free to change its thickness. Unknown 3 i + k is ur, uz or ut of node i.
"""

from typing import Any

import numpy as np
from scipy import linalg, sparse  # type: ignore[import]

from ..measures import Array
from .solid import Solid

HELD = {"clamped": ["ur", "uz", "ut", "rot", "twist"], "pinned": ["ur", "uz", "ut"]}
HOOP = np.array([0, 0, 1])

Form = dict[int, float]  # a linear one, by its coefficients


def combine(nodes: Array, weights: Array, direction: Array) -> Form:
    products = np.outer(weights, direction)
    return {3 * nodes[i] + k: products[i, k] for i, k in np.argwhere(products)}


def difference(first: Form, second: Form) -> Form:
    return {key: first.get(key, 0) - second.get(key, 0) for key in {**first, **second}}


class Face:
    def __init__(self, solid: Solid, nodes: Array) -> None:
        self.nodes = nodes
        span = np.append(solid.nodes[nodes[-1]] - solid.nodes[nodes[0]], 0)
        self.thickness = np.linalg.norm(span)
        self.normal = (span / self.thickness).round(9)
        self.tangent = np.array([-self.normal[1], self.normal[0], 0])
        self.drawn = float(solid.drawn_across(nodes[0], nodes[-1]))

    def motions(self) -> dict[str, Form]:
        """Of the drawn point, from means by Simpson's rule.

        One layer uses its corners alone, as a brick's edges must.
        """
        count = len(self.nodes)
        weights = np.array(
            [1, *[0] * (count - 2), 1] if count <= 3 else [1, *[4, 2] * (count // 2 - 1), 4, 1]
        )
        slope = np.array([-1, 1]) / self.thickness
        means = [combine(self.nodes, weights / weights.sum(), axis) for axis in np.eye(3)]
        if self.drawn:
            lever = -slope * self.drawn * self.thickness / 2
            tilts = np.eye(3) - np.outer(self.normal, self.normal)
            means = [
                difference(mean, combine(self.nodes[[0, -1]], lever, tilt))
                for mean, tilt in zip(means, tilts)
            ]
        return {
            **dict(zip(["ur", "uz", "ut"], means)),
            "rot": combine(self.nodes[[0, -1]], slope, self.tangent),
            "twist": combine(self.nodes[[0, -1]], slope, HOOP),
        }

    def held(self, support: str | list[Any]) -> list[Form]:
        own, forms = self.motions(), []
        for entry in HELD[support] if isinstance(support, str) else support:
            if isinstance(entry, str):
                forms.append(own[entry])
            else:
                slope = -entry["along"][0] / entry["along"][1]
                forms.append(difference(own["uz"], {i: slope * c for i, c in own["ur"].items()}))
        return forms

    def flatness(self) -> list[Form]:
        last = len(self.nodes) - 1
        return [
            combine(self.nodes[[0, i, last]], np.array([1 - i / last, -1, i / last]), direction)
            for i in range(1, last)
            for direction in (self.tangent, HOOP)
        ]


def joint_equations(solid: Solid) -> list[Form]:
    """Walls in line share their twist. At a kink each one's twist is the other's free drilling."""
    forms = []
    for point, ends in solid.joints.items():
        faces = [Face(solid, nodes) for nodes in ends]
        leader = faces[0].motions()
        for i, face in enumerate(faces):
            if solid.nodes[face.nodes[0], 0] == 0:
                continue
            own = face.motions()
            forms += face.flatness()
            forms += [difference(own[key], leader[key]) for key in ("ur", "uz", "ut", "rot") if i]
            in_line = [other for other in faces[:i] if other.normal @ face.normal > 1 - 1e-6]
            forms += [difference(own["twist"], other.motions()["twist"]) for other in in_line[:1]]
        forms += faces[0].held(solid.model["supports"].get(point, []))
    for strip in solid.strips_at(list(solid.model["supports"])):
        for row in strip.grid:
            forms += Face(solid, row[[0, -1]]).held(solid.model["supports"][strip.place])
    for nodes, below, seat in solid.seats:
        face = Face(solid, nodes)
        own = face.motions()
        forms += face.flatness()
        forms += [
            difference(own[key], {3 * seat + k: 1}) for k, key in enumerate(("ur", "uz", "ut"))
        ]
        forms.append(difference(own["rot"], Face(solid, below).motions()["rot"]))
    return forms


def eliminate(forms: list[Form]) -> dict[int, Form]:
    """Gives some unknowns in terms of the others. An equation that repeats others is dropped."""
    unknowns = np.array(sorted({key for form in forms for key in form}))
    matrix = np.array([[form.get(key, 0) for key in unknowns] for form in forms])
    matrix /= abs(matrix).max(axis=1)[:, None]
    upper, order = linalg.qr(matrix, mode="r", pivoting=True)
    rank = int((abs(np.diag(upper)) > 1e-7).sum())
    factors = -linalg.solve_triangular(upper[:rank, :rank], upper[:rank, rank:])
    free = unknowns[order[rank:]]
    return {
        unknown: {free[i]: row[i] for i in np.flatnonzero(abs(row) > 1e-11)}
        for unknown, row in zip(unknowns[order], factors)
    }


def basis(size: int, dependent: dict[int, Form]) -> sparse.csr_matrix:
    """T of u = T q. Its columns are those of the free unknowns, in order."""
    free = [unknown for unknown in range(size) if unknown not in dependent]
    entries = [(unknown, unknown, 1.0) for unknown in free]
    entries += [(row, key, value) for row, form in dependent.items() for key, value in form.items()]
    rows, columns, values = zip(*entries)
    return sparse.csr_matrix((values, (rows, columns)), shape=(size, size))[:, free]
