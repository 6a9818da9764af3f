"""The loads on a solid, per radian."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import numpy as np
from scipy.special import roots_legendre  # type: ignore[import]

from ..cells import gauss_rule
from ..formulas import Spot, evaluate
from ..measures import Array
from ..trial import Model
from .curves import named
from .joints import Face
from .solid import Solid, Strip

EDGE_POINTS, EDGE_WEIGHTS = roots_legendre(4)

Edge = tuple[Array, float, float]  # three nodes, and the stretch of their coordinate


@dataclass(frozen=True)
class Wetted:
    """Integration points on edges. The pressure pushes to the right of `slope`."""

    nodes: Array
    shapes: Array
    derivatives: Array  # of the shapes; they hold the weight of integration
    r: Array
    slope: Array  # of r and z, with the same weight
    spot: Spot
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


def wetted_edges(solid: Solid, strip: Strip, is_inside: bool) -> Iterator[Edge]:
    """The way leads from the drawn surface over the end face, along the wall, and back.

    So it is closed at every kink and step, and the resultant is that on the real corner. Where
    the section says how the wall is drawn, a free end stays dry.
    """
    grid = strip.grid if is_inside else strip.grid[:, ::-1]
    for row in range(0, len(grid) - 1, 2):
        yield grid[row:row + 3, 0], -1, 1
    segment = solid.model["geometry"]["segments"][strip.place]
    is_placed = "drawn_at" in solid.model["sections"][segment["section"]]
    for face, end in [(grid[0], "from"), (grid[-1], "to")]:
        if is_placed and len(solid.joints[segment[end]]) == 1:
            continue
        layers = len(face) // 2
        drawn = (1 + float(solid.drawn_across(face[0], face[-1]))) * layers
        for layer in range(layers):
            reach = drawn - 2 * layer - 1
            reach = min(reach, 1) if layer + 1 < layers else reach
            if reach > -1 or layer == 0:
                nodes = face[2 * layer:2 * layer + 3]
                yield (nodes, reach, -1) if end == "from" else (nodes, -1, reach)


def integrate(solid: Solid, edges: list[Edge]) -> Wetted:
    """An edge of six nodes has three on each face, and stands for the drawn surface."""
    nodes = np.repeat([edge[0] for edge in edges], len(EDGE_POINTS), axis=0)
    x = np.concatenate([(a + b + (b - a) * EDGE_POINTS) / 2 for _, a, b in edges])
    weights = np.concatenate([(b - a) * EDGE_WEIGHTS / 2 for _, a, b in edges])
    shapes = np.column_stack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2])
    derivatives = np.column_stack([x - 0.5, -2 * x, x + 0.5]) * weights[:, None]
    if nodes.shape[1] == 6:
        across = solid.drawn_across(nodes[:, :3], nodes[:, 3:])
        shares = np.hstack([1 - across, 1 + across]) / 2
        shapes, derivatives = np.tile(shapes, 2) * shares, np.tile(derivatives, 2) * shares
    r = np.einsum("pn,pn->p", shapes, solid.nodes[nodes, 0])
    slope = np.einsum("pn,pnk->kp", derivatives, solid.nodes[nodes])
    spot = named(np.einsum("pn,pnk->pk", shapes, solid.spots[nodes]))
    return Wetted(nodes, shapes, derivatives, r, slope, spot, 0 * r, 0 * r)


def drawn_surface(solid: Solid, at: list[str]) -> Wetted:
    edges: list[Edge] = [
        (strip.grid[row:row + 3, [0, -1]].T.ravel(), -1, 1)
        for strip in solid.strips_at(at)
        for row in range(0, len(strip.grid) - 1, 2)
    ]
    return integrate(solid, edges)


def intensity(load: Model, value: object, spot: Spot) -> Array:
    start, end = load.get("between", [-np.inf, np.inf])
    return np.asarray(evaluate(value, spot) * (spot["s"] > start) * (spot["s"] < end))


def wetted(solid: Solid, load: Model) -> Wetted:
    wet = drawn_surface(solid, load["at"])
    if solid.wets_faces:
        is_inside = evaluate(load.get("pressure", 1), wet.spot).mean() > 0
        strips = solid.strips_at(load["at"])
        wet = integrate(solid, [e for s in strips for e in wetted_edges(solid, s, is_inside)])
    liquid = load.get("liquid", {"unit_weight": 0, "level": 0})
    depth = liquid["level"] - np.einsum("pn,pn->p", wet.shapes, solid.nodes[wet.nodes, 1])
    unit_weight = liquid["unit_weight"] * (depth > 0)
    pressure = intensity(load, load.get("pressure", 0), wet.spot) + unit_weight * depth
    return replace(wet, pressure=pressure, unit_weight=unit_weight)


def add_closure(solid: Solid, load: Model, point: str, forces: Array) -> None:
    """The missing part pulls evenly on the end of the wall."""
    (face,) = solid.joints[point]
    pressure = float(evaluate(load["pressure"], named(solid.spots[face[0]])))
    bore = (
        solid.nodes[face[0 if pressure > 0 else -1]] if solid.wets_faces else solid.spots[face[0]]
    )
    is_start = any(face[0] == strip.grid[0, 0] for strip in solid.walls)
    end = integrate(solid, [(face[i:i + 3], -1, 1) for i in range(0, len(face) - 1, 2)])
    areas = end.r * np.hypot(*end.slope)
    thrust = (-1 if is_start else 1) * pressure * bore[0] ** 2 / 2
    np.add.at(forces[:, 1], end.nodes, end.shapes * (thrust * areas / areas.sum())[:, None])


def add_pressure(solid: Solid, load: Model, forces: Array) -> None:
    wet = wetted(solid, load)
    push = wet.pressure * wet.r * np.array([wet.slope[1], -wet.slope[0]])
    np.add.at(forces, wet.nodes, np.einsum("pn,kp->pnk", wet.shapes, push))
    for point in load.get("closed", []):
        add_closure(solid, load, point, forces)


def add_ring_force(solid: Solid, load: Model, forces: Array) -> None:
    row = solid.row_at(load["at"][0], load["distance"])
    motions = Face(solid, row).motions()
    for key, force in zip(("ur", "uz"), load["force"]):
        for unknown, share in motions[key].items():
            forces[divmod(unknown, 3)] += force * share * solid.spots[row[0], 0]


def add_traction(solid: Solid, load: Model, forces: Array) -> None:
    drawn = drawn_surface(solid, load["at"])
    lengths = abs(drawn.slope[::-1]) if load.get("projected") else np.hypot(*drawn.slope)
    push = np.array([intensity(load, part, drawn.spot) for part in load["force"]]) * lengths
    np.add.at(forces, drawn.nodes, np.einsum("pn,kp->pnk", drawn.shapes, push * drawn.r))


def add_moments(solid: Solid, load: Model, forces: Array) -> None:
    """As pairs of forces along the faces."""
    drawn = drawn_surface(solid, load["at"])
    moments = intensity(load, load["moment"], drawn.spot) * drawn.r * np.hypot(*drawn.slope)
    inner, outer = drawn.nodes[:, :3], drawn.nodes[:, 3:]
    arms = solid.nodes[outer] - solid.nodes[inner]
    shares = moments[:, None] * (drawn.shapes[:, :3] + drawn.shapes[:, 3:]) / (arms**2).sum(axis=2)
    pulls = shares[..., None] * arms[..., ::-1] * [-1, 1]
    np.add.at(forces, outer, pulls)
    np.add.at(forces, inner, -pulls)


def add_weight(solid: Solid, load: Model, forces: Array) -> None:
    shapes, _, _, volumes = cell_points(solid)
    masses = solid.model["materials"]["steel"]["density"] * volumes @ shapes
    np.add.at(forces, np.array(solid.cells), masses[..., None] * load["gravity"])


KINDS = {  # by the first of these keys that a load has
    "gravity": add_weight,
    "distance": add_ring_force,
    "force": add_traction,
    "moment": add_moments,
    "pressure": add_pressure,
    "liquid": add_pressure,
}


def nodal_forces(solid: Solid, names: list[str]) -> Array:
    """Along r and z."""
    forces = np.zeros_like(solid.nodes)
    for load in (solid.model["loads"][name] for name in names):
        next(add for key, add in KINDS.items() if key in load)(solid, load, forces)
    return forces


def temperatures(solid: Solid, parts: list[Model]) -> Array:
    """A ring takes the mean of a gradient."""
    rises = np.zeros(len(solid.nodes))
    for part in parts:
        rise = part["temperature"]
        has_gradient = isinstance(rise, dict) and "inner" in rise
        sides = [rise["inner"], rise["outer"]] if has_gradient else [rise, rise]
        for strip in solid.strips_at(part["at"]):
            grid = strip.grid
            inner, outer = (evaluate(side, named(solid.spots[grid[:, 0]])) for side in sides)
            if strip.place in solid.model["geometry"]["rings"]:
                inner = outer = (inner + outer) / 2
            rises[grid[grid >= 0]] = np.linspace(inner, outer, grid.shape[1]).T[grid >= 0]
    return rises
