"""Numbers that vary with position, evaluated by Python rather than by Kevalas."""

from typing import Any

import numpy as np

from .measures import Array

Spot = dict[str, Any]  # coordinates by name, each a number or an array

FUNCTIONS = {
    "sin": lambda degrees: np.sin(np.radians(degrees)),
    "cos": lambda degrees: np.cos(np.radians(degrees)),
    "exp": np.exp,
    "min": np.minimum,
    "max": np.maximum,
}


def evaluate(value: Any, spot: Spot) -> Array:
    """A number, an expression or a table."""
    if isinstance(value, str):
        value = eval(value.replace("^", "**"), {**FUNCTIONS, **spot})
    elif isinstance(value, dict):
        ((coordinate, rows),) = value.items()
        value = np.interp(spot[coordinate], *np.transpose(rows))
    return np.asarray(value + np.zeros_like(spot["s"]))


def scaled(value: Any, factor: float) -> Any:
    """Any of those, or a list of them."""
    if isinstance(value, str):
        return f"{factor}*({value})"
    if isinstance(value, dict):
        return {key: [[at, factor * item] for at, item in rows] for key, rows in value.items()}
    return [scaled(item, factor) for item in value] if isinstance(value, list) else factor * value


def listed(value: Any) -> list[Any]:
    return value if isinstance(value, list) else [value]


def typed(number: float) -> float:
    """To three digits, as a person would type it."""
    return float(f"{number:.3g}")
