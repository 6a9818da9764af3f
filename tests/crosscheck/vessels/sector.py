"""A solid of one layer, revolved through half a wave in CalculiX's C3D20R, for buckling.

The stations round the axis are the faces of the bricks and their middles, where only the corners
of a cell have nodes. Displacements are radial, tangential and axial.
"""

import math

import numpy as np

from .. import calculix
from ..calculix import card, equation, numbered
from ..measures import Array
from ..trial import Trial
from . import loads
from .joints import eliminate, joint_equations
from .solid import Solid

DIRECTION = [0, 2, 1]  # CalculiX's, of ur, uz and ut


def bricks(solid: Solid, numbers: Array) -> list[list[int]]:
    return [
        [*far[cell[:4]], *near[cell[:4]], *far[cell[4:]], *near[cell[4:]], *middle[cell[:4]]]
        for near, middle, far in zip(numbers[:-1:2], numbers[1::2], numbers[2::2])
        for cell in solid.cells
    ]


def restraints(solid: Solid, numbers: Array) -> str:
    """The first and the last station are planes of symmetry."""
    deck = card("BOUNDARY", ([node + 1, 2] for node in numbers[[0, -1]].ravel()))
    forms = joint_equations(solid)
    is_corner = numbers[1] >= 0
    on_corners = [form for form in forms if all(is_corner[key // 3] for key in form)]
    on_faces, on_middles = eliminate(forms), eliminate(on_corners)
    for station, nodes in enumerate(numbers):
        for unknown, form in (on_middles if station % 2 else on_faces).items():
            if unknown % 3 == 2 and station in (0, len(numbers) - 1):
                continue
            terms = {unknown: -1.0, **form}.items()
            deck += equation([(nodes[key // 3], DIRECTION[key % 3], c) for key, c in terms])
    return deck


def revolve_forces(solid: Solid, names: list[str], numbers: Array) -> Array:
    """For bricks one radian wide. A brick's middle takes 2/3 of what bilinear shapes would."""
    forces = loads.nodal_forces(solid, names)
    sides = {cell[4 + i]: [cell[i], cell[(i + 1) % 4]] for cell in solid.cells for i in range(4)}
    bilinear = forces.copy()
    for side, corners in sides.items():
        bilinear[corners] += forces[side] / 2
        bilinear[side] = 0
    revolved = np.zeros((numbers.max() + 1, 2))
    for near, middle, far in zip(numbers[:-1:2], numbers[1::2], numbers[2::2]):
        revolved[near] += forces / 2 - bilinear / 3
        revolved[far] += forces / 2 - bilinear / 3
        revolved[middle[middle >= 0]] = 2 / 3 * bilinear[middle >= 0]
    return np.insert(revolved, 1, 0, axis=1)


def buckling_factor(
    trial: Trial, solid: Solid, names: list[str], waves: int, guess: float
) -> float:
    angle = math.pi / waves if waves else 0.02
    count = round(solid.grading.fineness * max(4, angle / 0.5)) if waves else 1
    is_node = np.ones((2 * count + 1, len(solid.nodes)), dtype=bool)
    is_node[1::2, np.array(solid.cells)[:, 4:]] = False
    numbers = np.full(is_node.shape, -1)
    numbers[is_node] = range(is_node.sum())
    turn = np.linspace(0, angle, len(numbers))[:, None]
    r, z = (
        np.maximum(solid.nodes[:, 0], 1e-3),
        solid.nodes[:, 1],
    )  # the axis has no radial direction
    points = np.stack([r * np.cos(turn), r * np.sin(turn), z + 0 * turn], axis=2)
    deck = numbered("NODE, NSET=nodes", points[is_node])
    deck += numbered("ELEMENT, TYPE=C3D20R, ELSET=elements", np.add(bricks(solid, numbers), 1))
    deck += calculix.material(solid.model["materials"]["steel"])
    deck += card("SOLID SECTION, ELSET=elements, MATERIAL=steel")
    deck += card("TRANSFORM, NSET=nodes, TYPE=C", [[0, 0, 0, 0, 0, 1]])
    deck += restraints(solid, numbers)
    forces = revolve_forces(solid, names, numbers) * angle / count
    return calculix.buckling_factor(
        trial, deck, lambda scale: calculix.nodal_forces(scale * forces), guess
    )
