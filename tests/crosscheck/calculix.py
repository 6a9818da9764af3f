"""Writing CalculiX's decks, running them, and reading what it prints."""

import re
from collections.abc import Callable, Iterable
from typing import Any

import numpy as np

from .measures import Array
from .trial import Model, PeerFailed, Trial, cached, digest

FIELDS = 16  # the most on a line


def card(keyword: str, rows: Iterable[Iterable[Any]] = ()) -> str:
    """CalculiX reads only 20 characters of a number."""
    lines = [f"*{keyword}"]
    for row in rows:
        fields = [f"{field:.12g}" if isinstance(field, float) else str(field) for field in row]
        parts = [", ".join(fields[i:i + FIELDS]) for i in range(0, len(fields), FIELDS)]
        lines.append(",\n".join(parts))
    return "\n".join(lines) + "\n"


def numbered(keyword: str, rows: Iterable[Iterable[Any]], first: int = 1) -> str:
    return card(keyword, ([number, *row] for number, row in enumerate(rows, first)))


def equation(terms: list[tuple[int, int, float]]) -> str:
    """Of node, direction and coefficient, both counted from 0. The first term is eliminated."""
    return card("EQUATION", [[len(terms)], *([node + 1, i + 1, c] for node, i, c in terms)])


def nodal_forces(forces: Array) -> str:
    return card("CLOAD", ([node + 1, i + 1, forces[node, i]] for node, i in np.argwhere(forces)))


def material(steel: Model, is_plastic: bool = False) -> str:
    text = card("MATERIAL, NAME=steel") + card("ELASTIC", [[steel["E"], steel["nu"]]])
    text += card("DENSITY", [[steel["density"]]]) + card("EXPANSION", [[steel["expansion"]]])
    return text + (card("PLASTIC", [[steel["yield_stress"], 0]]) if is_plastic else "")


def run(trial: Trial, name: str, deck: str) -> str:
    """Gives the .dat file, which holds the increments that converged if a later one did not."""
    path = trial.write(f"ccx-{name}.inp", deck)

    def compute() -> str:
        done = trial.execute("ccx", path.stem)
        printed = path.with_suffix(".dat")
        if done.returncode < 0 or not printed.exists() or not printed.read_text().strip():
            error = re.search(r"\*ERROR.*", done.stdout)
            raise PeerFailed(error[0] if error else f"CalculiX ended with {done.returncode}")
        return printed.read_text()

    return cached(digest("ccx", deck), compute)


def table(printed: str, title: str, columns: range) -> Array:
    """Numbers below 1e-99 are printed without their E."""
    block = re.search(rf"^ {title} .*\n\n((?: +\d.*\n)+)", printed, re.MULTILINE)
    if not block:
        raise PeerFailed(f"CalculiX printed no {title}")
    return np.loadtxt(re.sub(r"-(?<=\d-)", "E-", block[1]).splitlines(), usecols=columns)


def solve_static(trial: Trial, structure: str, loads: str) -> tuple[Array, Array]:
    """The displacements of the set `nodes`, and the stresses at the Gauss points of `elements`."""
    prints = "*NODE PRINT, NSET=nodes\nU\n*EL PRINT, ELSET=elements, GLOBAL=YES\nS\n"
    printed = run(trial, "static", f"{structure}*STEP\n*STATIC\n{loads}{prints}*END STEP\n")
    return table(printed, "displacements", range(1, 4)), table(printed, "stresses", range(2, 8))


def buckling_factor(
    trial: Trial, structure: str, loads: Callable[[float], str], guess: float
) -> float:
    """`loads` gives their cards, times a scale.

    CalculiX finds the factors nearest to 1, and so can lose some below that. The loads are scaled
    until the lowest lies well above 1, but not so far that it is inaccurate.
    """
    scale = float(f"{guess / 3:.2g}")
    for _ in range(4):
        step = f"*STEP\n*BUCKLE\n4, 1e-4\n{loads(scale)}*END STEP\n"
        printed = run(trial, "buckling", structure + step)
        factors = [float(text) for text in re.findall(r"^ +\d+ +(\S+)$", printed, re.MULTILINE)]
        lowest = min((factor for factor in factors if factor > 0), default=None)
        if lowest is None:
            break
        if 1.5 < lowest < 6:
            return scale * lowest
        scale = float(f"{scale * lowest / 3:.2g}")
    raise PeerFailed("CalculiX found no buckling factor")
