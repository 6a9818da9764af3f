"""First-order collapse and elastic buckling, from the equilibrium matrix of the links.

The forces are N, M1 and M2 of each link, then the moment of each pin and the force of each spring.
"""

import math

import numpy as np
from scipy import linalg, optimize, sparse  # type: ignore[import]
from scipy.sparse.linalg import eigsh  # type: ignore[import]

from ..frames.static_theorem import end_forces
from ..measures import Array
from ..trial import Model, PeerFailed
from .links import Links

STIFFER = 1e3  # a rigid zone than its member


def unknowns(frame: Links) -> Array:
    """By node."""
    numbers = np.arange(3 * len(frame.nodes)).reshape(-1, 3)
    for joint, end in (pin["nodes"] for pin in frame.pins):
        numbers[end, :2] = numbers[joint, :2]
    return np.asarray(np.unique(numbers, return_inverse=True)[1]).reshape(-1, 3)


def equilibrium(frame: Links) -> sparse.csr_matrix:
    numbers = unknowns(frame)
    blocks = [
        *(
            (link["nodes"], end_forces(*(frame.nodes[i] for i in link["nodes"])))
            for link in frame.links
        ),
        *((pin["nodes"], np.transpose([[0, 0, -1, 0, 0, 1]])) for pin in frame.pins),
        *(([spring["node"]], np.transpose([spring["direction"]])) for spring in frame.springs),
    ]
    rows = np.concatenate([numbers[nodes].ravel() for nodes, _ in blocks])
    gather = sparse.csr_matrix((np.ones(len(rows)), (rows, range(len(rows)))))
    return gather @ sparse.block_diag([block for _, block in blocks], format="csr")


def load_vector(frame: Links, names: list[str]) -> Array:
    numbers = unknowns(frame)
    vector = np.zeros(numbers.max() + 1)
    for node, *load in (row for name in names for row in frame.loads[name]):
        vector[numbers[node]] += load
    return vector


def one_way(sign: int, size: float) -> tuple[float, float]:
    return (0 if sign > 0 else -size, 0 if sign < 0 else size)


def collapse_factor(frame: Links, loading: Model) -> float:
    """The static theorem, with |M| <= M0 min(1, 1.18 (1 - |N|/N0)). Springs never yield."""
    bounds, surfaces = [(0.0, math.inf)], [np.zeros((0, 1))]
    for link in frame.links:
        squash, moments = np.transpose(link["capacities"]) * (1e6 if link["is_rigid"] else 1)
        bounds += [one_way(link["sign"], squash.min()), *((-moment, moment) for moment in moments)]
        rows = [
            [n / squash[end], *(m / (1.18 * moments[end]) * np.eye(2)[end])]
            for n in (-1, 1)
            for m in (-1, 1)
            for end in range(0 if link["sign"] or link["is_rigid"] else 2)
        ]
        surfaces.append(np.reshape(rows, (-1, 3)))
    bounds += [one_way(0, pin.get("plastic_moment", math.inf)) for pin in frame.pins]
    bounds += [one_way(spring["sign"], math.inf) for spring in frame.springs]
    limits = sparse.block_diag([*surfaces, np.zeros((0, len(frame.pins) + len(frame.springs)))])
    solution = optimize.linprog(
        -np.eye(1, len(bounds))[0],
        A_ub=limits,
        b_ub=np.ones(limits.shape[0]),
        A_eq=sparse.hstack([-load_vector(frame, loading["loads"])[:, None], equilibrium(frame)]),
        b_eq=load_vector(frame, loading["constant"]),
        bounds=bounds,
    )
    if not solution.success:
        raise PeerFailed(solution.message)
    return float(solution.x[0])


def link_stiffness(link: Model, steel: Model) -> Array:
    """Timoshenko's."""
    length, E = link["span"][1] - link["span"][0], steel["E"] * (STIFFER if link["is_rigid"] else 1)
    if link["sign"]:
        return np.diag([E * link["area"] / length, 0, 0])
    flexibility = length / (6 * E * link["inertia"]) * np.array([[2, -1], [-1, 2]])
    if link["shear_area"]:
        flexibility += 2 * (1 + steel["nu"]) / (E * link["shear_area"] * length)
    return np.asarray(linalg.block_diag(E * link["area"] / length, np.linalg.inv(flexibility)))


def buckling_factor(frame: Links, state: Model) -> float:
    """What acts one way stays as it is in this linear state.

    An axial force works on a link's chord and on its curvature: N L (psi^2 + (a1 - a2)^2/12).
    """
    numbers, B = unknowns(frame), equilibrium(frame)
    blocks, softening = [], np.zeros(2 * [B.shape[0]])
    for link, (N, *_) in zip(frame.links, state["forces"]):
        is_slack = link["sign"] * N < 0
        blocks.append(link_stiffness(link, frame.steel) * (not is_slack))
        length, own = link["span"][1] - link["span"][0], numbers[link["nodes"]].ravel()
        turns = end_forces(*(frame.nodes[node] for node in link["nodes"]))[:, 1:]
        chord, bend = turns[:, 0] - np.eye(6)[2], (turns[:, 0] - turns[:, 1]) * (not link["sign"])
        softening[np.ix_(own, own)] -= (
            N * length * (np.outer(chord, chord) + np.outer(bend, bend) / 12)
        )
    blocks += [np.array([[pin["stiffness"]]]) for pin in frame.pins]
    for spring in frame.springs:
        travel = spring["sign"] * np.dot(spring["direction"], state["motions"][spring["node"]])
        blocks.append(np.array([[spring["stiffness"] * (travel >= spring["gap"])]]))
    K = (B @ sparse.block_diag(blocks) @ B.T).tocsc()
    largest = eigsh(sparse.csr_matrix(softening), 1, K, which="LA", v0=np.ones(K.shape[0]))[0]
    return float(1 / largest[0])
