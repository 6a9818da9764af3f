"""The first-order collapse load as a linear program, for SciPy's HiGHS.

It is the largest factor with forces in equilibrium that keep |M| <= M0 min(1, 1.18 (1 - |N|/N0))
at both ends of every link. The unknowns are the factor, then N, M1 and M2 of each link, with
anticlockwise end moments.
"""

import math

import numpy as np
from scipy import optimize, sparse  # type: ignore[import]

from ..measures import Array
from ..trial import Model, PeerFailed
from .draw import area_and_plastic_modulus

# On N/N0, M1/M0 and M2/M0; each row is at most 1.
INTERACTION = [
    [n, *(m / 1.18 * np.eye(2)[end])] for n in (-1, 1) for m in (-1, 1) for end in range(2)
]


def end_forces(start: list[float], end: list[float]) -> Array:
    """Fx, Fy and M at both ends of a link, for a unit of each of N, M1 and M2."""
    length = math.dist(start, end)
    c, s = np.subtract(end, start) / length
    shear = np.array([-s, c, 0, s, -c, 0]) / length
    return np.column_stack([[-c, -s, 0, c, s, 0], shear + np.eye(6)[2], shear + np.eye(6)[5]])


def load_vector(frame: Model, names: list[str]) -> Array:
    vector = np.zeros((len(frame["nodes"]), 3))
    for name in names:
        for node, *force in frame["loads"][name]:
            vector[node, :2] += force
    return vector.ravel()


def collapse_factor(frame: Model, loading: Model) -> float:
    nodes = frame["nodes"]
    columns = [sparse.csc_matrix(-load_vector(frame, loading["loads"])[:, None])]
    bounds: list[tuple[int, int | None]] = [(0, None)]
    for chain in frame["chains"].values():
        area, modulus = area_and_plastic_modulus(chain["section"])
        capacities = frame["steel"]["yield_stress"] * np.array([area, modulus, modulus])
        hinges = [chain["nodes"][0 if end == "from" else -1] for end in chain["release"]]
        for link in zip(chain["nodes"], chain["nodes"][1:]):
            forces = end_forces(*(nodes[node] for node in link)) * capacities
            rows = np.repeat([3 * node + i for node in link for i in range(3)], 3)
            entries = (forces.ravel(), (rows, np.tile(range(3), 6)))
            columns.append(sparse.csc_matrix(entries, shape=(3 * len(nodes), 3)))
            bounds += [(-1, 1), *((0, 0) if node in hinges else (-1, 1) for node in link)]
    is_free = np.ones((len(nodes), 3), dtype=bool)
    for node, *held in frame["held"]:
        is_free[node] = np.logical_not(held)
    surfaces = sparse.block_diag([np.zeros((0, 1)), *[INTERACTION] * (len(columns) - 1)])
    solution = optimize.linprog(
        -np.eye(1, len(bounds))[0],
        A_ub=surfaces,
        b_ub=np.ones(surfaces.shape[0]),
        A_eq=sparse.hstack(columns, format="csr")[is_free.ravel()],
        b_eq=load_vector(frame, loading["constant"])[is_free.ravel()],
        bounds=bounds,
    )
    if not solution.success:
        raise PeerFailed(solution.message)
    return float(solution.x[0])
