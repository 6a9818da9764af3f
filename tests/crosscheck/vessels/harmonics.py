"""The elastic buckling of a solid with any number of waves, by Fourier's series round the axis.

CalculiX takes one number of waves at a time, and keeps the direction of a pressure. This finds the
number for it, and the effect of a fluid that follows the wall. A mode is ur = U cos(n a),
uz = W cos(n a) and ut = V sin(n a).
"""

from collections.abc import Callable

import numpy as np
from scipy import linalg, sparse  # type: ignore[import]
from scipy.sparse.linalg import spsolve  # type: ignore[import]

from ..measures import Array
from ..trial import PeerFailed
from . import loads
from .axisymmetric import restraints
from .joints import basis, eliminate, joint_equations
from .solid import Solid

WAVES = [*range(40), *(round(40 * 1.03**i) for i in range(80))]  # many waves have a flat minimum
LARGEST_FACTOR = 1e6


def assemble(solid: Solid, nodes: Array, blocks: Array) -> sparse.csr_matrix:
    unknowns = (3 * nodes[..., None] + np.arange(3)).reshape(len(nodes), -1)
    rows, columns = np.broadcast_arrays(unknowns[:, :, None], unknowns[:, None, :])
    shape = 2 * [3 * len(solid.nodes)]
    return sparse.csr_matrix((blocks.ravel(), (rows.ravel(), columns.ravel())), shape=shape)


def components(shapes: Array) -> list[Array]:
    """U, W and V in terms of the unknowns of a cell or an edge."""
    return [np.kron(shapes, axis) for axis in np.eye(3)]


def gradients(solid: Solid, n: int) -> tuple[Array, Array]:
    """H[cell, point, i, j, unknown], the amplitude of du_i/dx_j in r, z and hoop; and volumes."""
    shapes, slopes, r, volumes = loads.cell_points(solid)
    U, W, V = components(shapes / r[..., None])
    round_axis = [-n * U - V, -n * W, U + n * V]
    columns = [components(slopes[:, :, 0]), components(slopes[:, :, 1]), round_axis]
    return np.transpose(columns, (2, 3, 1, 0, 4)), volumes


def hooke(solid: Solid, gradient: Array) -> Array:
    steel = solid.model["materials"]["steel"]
    shear = steel["E"] / (2 + 2 * steel["nu"])
    lame = 2 * shear * steel["nu"] / (1 - 2 * steel["nu"])
    dilatation = np.einsum("cgkku,ij->cgiju", gradient, np.eye(3))
    return np.asarray(shear * (gradient + gradient.swapaxes(2, 3)) + lame * dilatation)


def stiffness(solid: Solid, n: int, stress: Array | None = None) -> sparse.csr_matrix:
    """The elastic one, the integral of H : C : H; or that of a stress, of H_ki S_ij H_kj."""
    H, volumes = gradients(solid, n)
    conjugate = hooke(solid, H) if stress is None else stress[:, :, None] @ H
    left, right = (part.reshape(len(H), -1, 24) for part in (H, conjugate))
    weights = np.repeat(volumes, 9, axis=1)[..., None]
    return assemble(solid, np.array(solid.cells), (left * weights).swapaxes(1, 2) @ right)


def fluid_stiffness(solid: Solid, n: int, wet: loads.Wetted) -> sparse.csr_matrix:
    """Minus the change of p N, where N = dx/da x dx/ds turns and grows, and p follows the depth."""
    (U, W, V), (dU, dW, _) = components(wet.shapes), components(wet.derivatives)
    r, (dr, dz) = wet.r[:, None], wet.slope[..., None]
    stretch = U + n * V
    change = [stretch * dz + r * dW, -stretch * dr - r * dU, (n * U + V) * dz - n * W * dr]
    turning = np.einsum("p,kpi,kpj->pij", wet.pressure, np.array([U, W, V]), np.array(change))
    sinking = np.einsum("p,pi,pj->pij", wet.unit_weight, r * (U * dz - W * dr), W)
    matrix = assemble(solid, wet.nodes, sinking - turning)
    return (matrix + matrix.T) / 2


def stress_tensors(solid: Solid, displacements: Array) -> Array:
    by_cell = displacements.reshape(-1, 3)[np.array(solid.cells)].reshape(-1, 24)
    return np.asarray(np.einsum("cgiju,cu->cgij", hooke(solid, gradients(solid, 0)[0]), by_cell))


def prestress(solid: Solid, names: list[str]) -> Array:
    size = 3 * len(solid.nodes)
    T = basis(size, {**restraints(solid), **{unknown: {} for unknown in range(2, size, 3)}})
    forces = np.pad(loads.nodal_forces(solid, names), [(0, 0), (0, 1)]).ravel()
    return stress_tensors(solid, T @ spsolve((T.T @ stiffness(solid, 0) @ T).tocsc(), T.T @ forces))


def banded_pencil(solid: Solid, names: list[str], follows: bool) -> Callable[[int], Array]:
    """For each n, the elastic stiffness and that of the loads. Both are quadratics in n."""
    stress = prestress(solid, names)
    parts = [solid.model["loads"][name] for name in names]
    fluids = [loads.wetted(solid, part) for part in parts if follows and "gravity" not in part]
    T = basis(3 * len(solid.nodes), eliminate(joint_equations(solid)))
    matrices = []
    for n in (-1, 0, 1):
        loaded = sum(
            (fluid_stiffness(solid, n, wet) for wet in fluids), stiffness(solid, n, stress)
        )
        matrices += [T.T @ stiffness(solid, n) @ T, T.T @ loaded @ T]
    pattern = sum(abs(matrix) for matrix in matrices)
    order = sparse.csgraph.reverse_cuthill_mckee(sparse.csr_matrix(pattern), True)
    lower = [sparse.tril(matrix.tocsr()[order][:, order]) for matrix in matrices]
    bands = np.zeros((6, 1 + max((part.row - part.col).max() for part in lower), len(order)))
    for band, part in zip(bands, lower):
        band[part.row - part.col, part.col] = part.data
    minus, zero, plus = bands.reshape(3, 2, *bands.shape[1:])
    odd, even = (plus - minus) / 2, (plus + minus) / 2 - zero
    return lambda n: np.asarray(zero + n * (odd + n * even))


def is_stable(pencil: Array, factor: float) -> bool:
    return bool(linalg.lapack.dpbtrf(pencil[0] + factor * pencil[1], lower=1)[1] == 0)


def lowest_mode(solid: Solid, names: list[str], follows: bool) -> tuple[float, int]:
    """The factor and its waves, by bisection. A rough pass first spares most of the bisections."""
    pencils = banded_pencil(solid, names, follows)
    lowest, waves = LARGEST_FACTOR, 0
    for n in WAVES[1::24] + WAVES[::5] + WAVES:
        pencil = pencils(n)
        if is_stable(pencil, 0.999 * lowest):
            continue
        stable, waves = lowest / 2, n
        while not is_stable(pencil, stable):
            lowest, stable = stable, stable / 8
            if stable < 1 / LARGEST_FACTOR:
                raise PeerFailed(f"the solid is a mechanism in {n} waves")
        while lowest > 1.0005 * stable:
            middle = (stable * lowest) ** 0.5
            stable, lowest = (middle, lowest) if is_stable(pencil, middle) else (stable, middle)
    return lowest, waves
