"""The drawn line of a wall, and its faces."""

from collections.abc import Callable

import numpy as np
from scipy.interpolate import CubicSpline  # type: ignore[import]

from ..formulas import Spot, evaluate
from ..measures import Array
from ..trial import Model

Curve = Callable[[Array], Array]  # from 0 to 1 along a wall, to rows of r and z

SAMPLES = np.linspace(0, 1, 2001)


def ellipse(start: Array, end: Array, segment: Model) -> Curve:
    center = np.array(segment["center"])
    axes = np.array(segment.get("semi_axes", 2 * [np.linalg.norm(start - center)]))
    first, last = (np.arctan2(*((point - center) / axes)[::-1]) for point in (start, end))
    sweep = last - first
    if "turn" in segment:
        sweep %= 2 * np.pi if segment["turn"] == "anticlockwise" else -2 * np.pi

    def curve(share: Array) -> Array:
        angle = first + share * sweep
        return np.asarray(center + axes * np.column_stack([np.cos(angle), np.sin(angle)]))

    return curve


def hyperbola(start: Array, end: Array, segment: Model) -> Curve:
    """r^2 = a^2 + k (z - z0)^2, with a k for each side of the throat."""
    a, z0 = segment["throat"]
    below, above = ((r**2 - a**2) / (z - z0) ** 2 for r, z in (start, end))

    def curve(share: Array) -> Array:
        z = start[1] + share * (end[1] - start[1])
        return np.column_stack([np.sqrt(a**2 + np.where(z < z0, below, above) * (z - z0) ** 2), z])

    return curve


def spline(start: Array, end: Array, segment: Model) -> Curve:
    points = np.array([start, *segment["through"], end])
    directions = (segment.get(f"{key}_direction") for key in ("from", "to"))
    ends = [(1, np.divide(way, np.hypot(*way))) if way else "not-a-knot" for way in directions]
    chords = distances(points)
    cubic = CubicSpline(chords, points, bc_type=ends)
    return lambda share: np.asarray(cubic(share * chords[-1]))


def curve_between(start: Array, end: Array, segment: Model) -> Curve:
    shapes = {"arc": ellipse, "ellipse": ellipse, "hyperbola": hyperbola, "spline": spline}
    if "shape" in segment:
        return shapes[segment["shape"]](start, end, segment)
    return lambda share: np.asarray(start + np.outer(share, end - start))


def distances(points: Array) -> Array:
    return np.append(0, np.cumsum(np.linalg.norm(np.diff(points, axis=0), axis=1)))


def normals(curve: Curve, shares: Array, reach: Array | float = 1e-6) -> Array:
    """Of the chords that reach so far each way."""
    tangents = curve(shares + reach) - curve(shares - reach)
    return np.asarray(tangents[:, ::-1] * [1, -1] / np.linalg.norm(tangents, axis=1)[:, None])


def spots(curve: Curve, shares: Array) -> Array:
    """Rows of r, z, s and position."""
    along = distances(curve(SAMPLES))
    s = np.interp(shares, SAMPLES, along)
    return np.column_stack([curve(shares), s, s / along[-1]])


def named(rows: Array) -> Spot:
    return dict(zip(["r", "z", "s", "position"], rows.T))


def faces(section: Model, spot: Spot) -> Array:
    """How far the inner and the outer face lie from the drawn surface, along the normal."""
    new, offset, lost = (
        evaluate(section.get(key, 0), spot) for key in ("thickness", "offset", "corrosion")
    )
    inner = (
        offset - {"inner": 0, "middle": 0.5, "outer": 1}[section.get("drawn_at", "middle")] * new
    )
    return np.column_stack([inner + lost, inner + new])


def welded(curve: Curve, weld: Model, thickness: float, nu: float) -> Curve:
    """A cylinder with Rotter and Teng's depression at each of the weld's positions."""
    start, end = curve(np.array([0, 1]))
    decay = (3 * (1 - nu**2)) ** 0.25 / np.sqrt(start[0] * thickness)
    decay = np.pi / weld["half_wavelength"] if "half_wavelength" in weld else decay

    def moved(share: Array) -> Array:
        x = decay * abs(end[1] - start[1]) * abs(share[:, None] - np.array(weld["position"]))
        shapes = np.exp(-x) * (np.cos(x) + (weld["shape"] == "weld-a") * np.sin(x))
        return np.asarray(curve(share) + np.outer(weld["amplitude"] * shapes.sum(axis=1), [1, 0]))

    return moved
