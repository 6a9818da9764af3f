"""Frames with joints, tapers, slack members and uneven loads, beside OpenSeesPy and SciPy."""

from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from harness import install_opensees

from .. import frames, measures
from ..family import Difference, Family, Quantity
from ..formulas import typed
from ..measures import Array
from ..trial import Model, Trial
from . import matrices
from .draw import draw_frame
from .links import Links, divide

SCRIPT = Path(__file__).with_name("opensees.py")
LINKS = 72  # in a member; a third as many in the pushover
PROPORTIONAL = {"loads": ["dead", "live", "wind"], "constant": []}
STAGED = {"loads": ["live", "wind"], "constant": ["dead"]}
LINEAR: Model = {"analysis": "linear", "loading": PROPORTIONAL, "load_factor": 1}
COMBINATIONS = {
    "snow": {"dead": 1.35, "live": 1.5},
    "east": {"dead": 1, "live": 0.5, "wind": 1.5},
    "west": {"dead": 1, "wind": -1.5},
}
TIPPED = 10  # metres, where only the trace of stiffness in open springs holds the peer
RESPONSES = {"displacements": ["ux", "uy"], "moments": ["moment"], "axial forces": ["axial_force"]}


@dataclass(frozen=True)
class Hall:
    model: Model
    loading: Model
    fineness: int = 1  # of the peer's mesh and steps

    @cached_property
    def links(self) -> Links:
        return divide(self.model, LINKS * self.fineness)


def draw(random: Random) -> Hall:
    return Hall(draw_frame(random), random.choice([PROPORTIONAL, STAGED]))


def opensees(trial: Trial, hall: Hall, **job: Any) -> Any:
    if job["analysis"] == "pushover":
        job.update(vars(divide(hall.model, LINKS // 3 * hall.fineness)))
    else:
        job = {**vars(hall.links), **job}
        job["links"] = [{**link, "fibres": []} for link in job["links"]]
    return frames.run_opensees(trial, SCRIPT, {**job, "fineness": hall.fineness})


def along(hall: Hall, state: Model, key: str, member: str, positions: Array) -> Array:
    """The peer's values just before and just after each position."""
    s, values = [], []
    for link, (N, M1, M2) in zip(hall.links.links, state["forces"]):
        if link["member"] == member:
            ux, uy, _ = np.transpose([state["motions"][node] for node in link["nodes"]])
            s += [link["span"][0] + 1e-9, link["span"][1]]
            values += list({"ux": ux, "uy": uy, "moment": [-M1, M2], "axial_force": [N, N]}[key])
    return np.array([np.interp(s[-1] * positions + step, s, values) for step in (-1e-6, 1e-6)])


def at_stations(stations: Model, column: str, peer: Callable[[str, Array], Array]) -> list[Array]:
    """Kevalas's values and the peer's. At a jump, anything between the two sides is right."""
    pairs = []
    for name, table in stations.items():
        if column in table and not name.endswith(("-from", "-to")):
            sides = np.sort(peer(name, np.array(table["position"])), axis=0)
            pairs.append([table[column], np.clip(table[column], *sides)])
    return list(np.hstack(pairs))


def critical_factor(trial: Trial, hall: Hall) -> float:
    """A gap is as it is at that very factor."""
    factor, has_gap = 1.0, any(spring["gap"] for spring in hall.links.springs)
    for _ in range(4 if has_gap else 1):
        state = opensees(trial, hall, **{**LINEAR, "load_factor": factor})
        factor = float(f"{factor * matrices.buckling_factor(hall.links, state):.5g}")
    return factor


def elastic(order: int, keys: list[str], trial: Trial, hall: Hall) -> Difference:
    """In second order at the first-order collapse load, but at most at half the buckling load."""
    analysis: Model = {"type": "linear"}
    job: Model = LINEAR
    if order == 2:
        plastic = matrices.collapse_factor(hall.links, hall.loading)
        factor = typed(min(plastic, critical_factor(trial, hall) / 2))
        analysis = {"type": "nonlinear", "large_displacements": True, "elastic": True}
        analysis.update(hall.loading, until={"load_factor": factor})
        job = {"analysis": "second-order", "loading": hall.loading, "load_factor": factor}
    results = trial.analyse(job["analysis"], hall.model, analysis)
    state = opensees(trial, hall, **job)
    pairs = [
        at_stations(results["stations"], key, partial(along, hall, state, key)) for key in keys
    ]
    ours, peer = np.stack(pairs, axis=2)
    return Difference(measures.field(ours, peer), results["warnings"])


def envelope(trial: Trial, hall: Hall) -> Difference:
    """Of the linear moments, without the combinations that tip the peer's frame over."""
    states, combinations = [], {}
    for combination, factors in COMBINATIONS.items():
        loads = {
            name: [[node, *np.multiply(factors.get(name, 0), row)] for node, *row in rows]
            for name, rows in hall.links.loads.items()
        }
        state = opensees(trial, hall, **LINEAR, loads=loads)
        if np.abs(state["motions"]).max() < TIPPED:
            states.append(state)
            combinations[combination] = factors
    model = {**hall.model, "combinations": combinations}
    results = trial.analyse("envelope", model, {"type": "envelope"})

    def extreme(pick: Callable[..., Array], member: str, positions: Array) -> Array:
        return pick([along(hall, state, "moment", member, positions) for state in states], axis=0)

    pairs = [
        at_stations(results["stations"], column, partial(extreme, pick))
        for column, pick in [("moment_max", np.max), ("moment_min", np.min)]
    ]
    ours, peer = np.hstack(pairs)
    return Difference(measures.field(ours, peer), results["warnings"])


def volumes(trial: Trial, hall: Hall) -> Difference:
    """Of the member that differs most."""
    results = trial.analyse("linear", hall.model, {"type": "linear"})
    peer: dict[str, float] = {}
    for link in hall.links.links:
        peer[link["member"]] = peer.get(link["member"], 0) + link["area"] * np.ptp(link["span"])
    gaps = [1 - results["takeoff"]["parts"][name]["volume"] / size for name, size in peer.items()]
    return Difference(max(gaps, key=abs), results["warnings"])


def buckling(trial: Trial, hall: Hall) -> Difference:
    results = trial.analyse("buckling", hall.model, {"type": "buckling"})
    peer = critical_factor(trial, hall)
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


def pushover(trial: Trial, hall: Hall) -> Difference | None:
    """The peer needs fibres, which a `beam` section lacks. Many tapers take Kevalas minutes."""
    areas = {(link["member"], link["area"]) for link in hall.links.links}
    tapers = sum(count > 1 for count in Counter(member for member, _ in areas).values())
    if tapers > 4 or any(section["type"] == "beam" for section in hall.model["sections"].values()):
        return None
    analysis = {"type": "nonlinear", "large_displacements": True, **hall.loading}
    results = trial.analyse("pushover", hall.model, analysis)
    peer = opensees(trial, hall, analysis="pushover", loading=hall.loading, roof=0)[0]
    return Difference(measures.capacity(results["max_load_factor"], peer), results["warnings"])


def collapse(kind: str, trial: Trial, hall: Hall) -> Difference:
    results = trial.analyse(kind, hall.model, {"type": kind, **hall.loading})
    peer = matrices.collapse_factor(hall.links, hall.loading)
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


FAMILY = Family[Hall](
    draw,
    lambda hall: replace(hall, fineness=2),
    [
        Quantity("Volumes", volumes),
        *(
            Quantity(f"{theory} {response}", partial(elastic, order, keys))
            for order, theory in [(1, "Linear"), (2, "Second-order")]
            for response, keys in RESPONSES.items()
        ),
        Quantity("Envelope of the moments", envelope),
        Quantity("Buckling", buckling),
        Quantity("Peak of the pushover", pushover),
        Quantity("Collapse by `limit`", partial(collapse, "limit")),
        Quantity("Collapse by `hinges`", partial(collapse, "hinges")),
    ],
    install_opensees,
    count=40,
)
