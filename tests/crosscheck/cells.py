"""The eight-node quadrilateral, from which the peers' loads are integrated."""

import numpy as np
from scipy.special import roots_legendre  # type: ignore[import]

from .measures import Array

GAUSS = 3**-0.5  # the points of the two-point rule
NODES = [(-1, -1), (1, -1), (1, 1), (-1, 1), (0, -1), (1, 0), (0, 1), (-1, 0)]


def shapes(x: float, y: float) -> Array:
    return np.array(
        [
            (
                (1 + a * x) * (1 + b * y) * (a * x + b * y - 1) / 4
                if a and b
                else (1 + a * x - (b * x) ** 2) * (1 + b * y - (a * y) ** 2) / 2
            )
            for a, b in NODES
        ]
    )


def gauss_rule(along_x: int, along_y: int) -> tuple[Array, Array, Array]:
    """By point: the weight, the shapes, and their derivatives by x and y."""
    points = [(x, y) for y in zip(*roots_legendre(along_y)) for x in zip(*roots_legendre(along_x))]
    derivatives = [  # central differences are exact for quadratics
        [(shapes(x + dx, y + dy) - shapes(x - dx, y - dy)) / 2 for dx, dy in np.eye(2)]
        for (x, _), (y, _) in points
    ]
    return (
        np.array([a * b for (_, a), (_, b) in points]),
        np.array([shapes(x, y) for (x, _), (y, _) in points]),
        np.array(derivatives),
    )
