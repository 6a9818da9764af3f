"""The loads on a solid, per radian."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
from scipy.special import roots_legendre  # type: ignore[import]

from ..cells import gauss_rule
from ..measures import Array
from ..trial import Model
from .solid import Solid, Strip

EDGE_POINTS, EDGE_WEIGHTS = roots_legendre(4)


@dataclass(frozen=True)
class Wetted:
    """Integration points on edges. The pressure pushes to the right of `slope`."""

    nodes: Array
    shapes: Array
    derivatives: Array  # of the shapes; they hold the weight of integration
    r: Array
    slope: Array  # of r and z, with the same weight
    pressure: Array
    unit_weight: Array  # by which the pressure falls with the height


def cell_points(solid: Solid) -> tuple[Array, Array, Array, Array]:
    """At the Gauss points of each cell: the shapes, their gradients, r, and the volume.

    Two points along the wall do not lock, and three across it leave no hourglass mode.
    """
    weights, shapes, local = gauss_rule(3, 2)
    corners = solid.nodes[np.array(solid.cells)]
    jacobian = np.einsum("gan,cnk->cgak", local, corners)
    r = np.einsum("gn,cn->cg", shapes, corners[..., 0])
    return shapes, np.linalg.inv(jacobian) @ local, r, weights * r * np.linalg.det(jacobian)


def wetted_edges(strip: Strip, is_inside: bool) -> Iterator[tuple[Array, float, float]]:
    """Three nodes, and the stretch of their coordinate.

    The way leads from the mid-surface over half the end face, along the wall, and back. So it is
    closed at every kink and step, and the resultant is that on the real corner.
    """
    grid = strip.grid if is_inside else strip.grid[:, ::-1]
    middle = grid.shape[1] // 2
    for row in range(0, len(grid) - 1, 2):
        yield grid[row:row + 3, 0], -1, 1
    for column in range(0, middle, 2):
        reach = min(middle - column - 1, 1)
        yield grid[0, column:column + 3], reach, -1
        yield grid[-1, column:column + 3], -1, reach


def middle_edges(strip: Strip) -> Iterator[tuple[Array, float, float]]:
    """Three nodes of each face, whose mean is the mid-surface."""
    for row in range(0, len(strip.grid) - 1, 2):
        yield strip.grid[row:row + 3, [0, -1]].T.ravel(), -1, 1


def wetted(solid: Solid, load: Model) -> Wetted:
    is_inside = load.get("pressure", 1) > 0
    edges = [
        edge
        for strip in solid.strips
        if strip.place in load["at"]
        for edge in (wetted_edges(strip, is_inside) if solid.wets_faces else middle_edges(strip))
    ]
    nodes = np.repeat([edge[0] for edge in edges], len(EDGE_POINTS), axis=0)
    x = np.concatenate([(a + b + (b - a) * EDGE_POINTS) / 2 for _, a, b in edges])
    weights = np.concatenate([(b - a) * EDGE_WEIGHTS / 2 for _, a, b in edges])
    shapes = np.column_stack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
    derivatives = np.column_stack([x - 0.5, -2 * x, x + 0.5]) * weights[:, None]
    if not solid.wets_faces:
        shapes, derivatives = np.tile(shapes / 2, 2), np.tile(derivatives / 2, 2)
    r, z = np.einsum("pn,pnk->kp", shapes, solid.nodes[nodes])
    slope = np.einsum("pn,pnk->kp", derivatives, solid.nodes[nodes])
    liquid = load.get("liquid", {"unit_weight": 0, "level": 0})
    unit_weight = liquid["unit_weight"] * (z < liquid["level"])
    pressure = load.get("pressure", 0) + unit_weight * (liquid["level"] - z)
    return Wetted(nodes, shapes, derivatives, r, slope, pressure, unit_weight)


def nodal_forces(solid: Solid, names: list[str]) -> Array:
    """Along r and z."""
    forces = np.zeros_like(solid.nodes)
    for load in (solid.model["loads"][name] for name in names):
        if "gravity" in load:
            shapes, _, _, volumes = cell_points(solid)
            masses = solid.model["materials"]["steel"]["density"] * volumes @ shapes
            np.add.at(forces, np.array(solid.cells), masses[..., None] * load["gravity"])
        else:
            wet = wetted(solid, load)
            push = wet.pressure * wet.r * np.array([wet.slope[1], -wet.slope[0]])
            np.add.at(forces, wet.nodes, np.einsum("pn,kp->pnk", wet.shapes, push))
    return forces


def temperatures(solid: Solid, parts: list[Model]) -> Array:
    rises = np.zeros(len(solid.nodes))
    for part in parts:
        rise = part["temperature"]
        inner, outer = (rise["inner"], rise["outer"]) if isinstance(rise, dict) else (rise, rise)
        for grid in (strip.grid for strip in solid.strips if strip.place in part["at"]):
            across = np.broadcast_to(np.linspace(inner, outer, grid.shape[1]), grid.shape)
            rises[grid[grid >= 0]] = across[grid >= 0]
    return rises
