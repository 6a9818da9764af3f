"""The elastic state of a solid on a bed, which may only push. CalculiX has no such foundation."""

import numpy as np
from scipy import sparse  # type: ignore[import]
from scipy.sparse.linalg import spsolve  # type: ignore[import]

from ..cells import GAUSS
from ..measures import Array
from ..trial import PeerFailed
from . import harmonics, loads
from .axisymmetric import restraints
from .joints import basis
from .solid import Solid

MOST_ITERATIONS = 200


def settle(solid: Solid, forces: Array) -> Array:
    """Springs that pull are taken away, and those that touch put back, until none changes."""
    ((place, springs),) = solid.model["springs"].items()
    bed = springs["uz"] if isinstance(springs["uz"], dict) else {"stiffness": springs["uz"]}
    size, floor = 3 * len(solid.nodes), loads.drawn_surface(solid, [place])
    rows = np.repeat(range(len(floor.r)), floor.nodes.shape[1])
    entries = (floor.shapes.ravel(), (rows, 3 * floor.nodes.ravel() + 1))
    rise = sparse.csr_matrix(entries, shape=(len(floor.r), size))
    T = basis(size, {**restraints(solid), **{unknown: {} for unknown in range(2, size, 3)}})
    K, gap = harmonics.stiffness(solid, 0), bed.get("gap", 0)
    touches = np.ones(len(floor.r), dtype=bool)
    for _ in range(MOST_ITERATIONS):
        k = bed["stiffness"] * floor.r * np.hypot(*floor.slope) * touches
        matrix = T.T @ (K + rise.T @ sparse.diags(k) @ rise) @ T
        motion = T @ spsolve(matrix.tocsc(), T.T @ (forces - rise.T @ (k * gap)))
        touched, touches = touches, rise @ motion < -gap
        if "when" not in bed or (touches == touched).all():
            return np.asarray(motion.reshape(-1, 3))
    raise PeerFailed("the contact with the bed does not settle")


def elastic_state(solid: Solid, names: list[str]) -> tuple[Array, Array]:
    """As `axisymmetric.elastic_state`, without heat."""
    motion = settle(solid, np.pad(loads.nodal_forces(solid, names), [(0, 0), (0, 1)]).ravel())
    tensors = harmonics.stress_tensors(solid, motion)
    stresses = tensors[..., [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]].reshape(-1, 2, 3, 6)
    x = np.array([-GAUSS, GAUSS]) / 0.6**0.5  # from three points across a cell to two
    return motion[:, :2], np.column_stack([x * (x - 1) / 2, 1 - x**2, x * (x + 1) / 2]) @ stresses
