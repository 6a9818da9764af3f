"""Differences from the peer, relative, and positive where Kevalas is on the unsafe side."""

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array = NDArray[Any]


def capacity(ours: float, peer: float) -> float:
    return ours / peer - 1


def field(ours: ArrayLike, peer: ArrayLike, least_scale: float = 0) -> float:
    """The largest difference at any point, over the peer's largest value. A row is a point."""
    own, reference = (np.reshape(rows, (np.shape(rows)[0], -1)) for rows in (ours, peer))
    gaps, own_sizes, sizes = (
        np.linalg.norm(rows, axis=1) for rows in (own - reference, own, reference)
    )
    worst = np.argmax(gaps)
    gap = np.copysign(gaps[worst], sizes[worst] - own_sizes[worst])
    return float(gap / max(sizes.max(), least_scale))


def mean_field(ours: Array, peer: Array) -> float:
    """The root mean square of the differences, over the peer's largest value."""
    gap = np.sqrt(np.mean((ours - peer) ** 2))
    return float(np.copysign(gap, abs(peer).sum() - abs(ours).sum()) / abs(peer).max())


def mises(stress: Array) -> Array:
    """Of stresses whose last axis is xx, yy, zz, xy, xz, yz."""
    normal, shear = stress[..., :3], stress[..., 3:]
    squares = (normal - np.roll(normal, 1, axis=-1)) ** 2 / 2 + 3 * shear**2
    return np.asarray(np.sqrt(squares.sum(axis=-1)))


def tresca(stress: Array) -> Array:
    tensors = stress[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]]
    return np.asarray(np.ptp(np.linalg.eigvalsh(tensors), axis=-1))
