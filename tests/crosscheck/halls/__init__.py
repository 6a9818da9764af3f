"""Frames with joints, tapers, slack members and uneven loads, beside OpenSeesPy and SciPy."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from harness import install_opensees

from .. import frames, measures
from ..family import Difference, Family, Quantity
from ..measures import Array
from ..trial import Model, Trial
from . import matrices
from .draw import draw_frame
from .links import Links, divide

SCRIPT = Path(__file__).with_name("opensees.py")
LINKS = 72  # in a member; a third as many in the pushover
PROPORTIONAL = {"loads": ["dead", "live", "wind"], "constant": []}
STAGED = {"loads": ["live", "wind"], "constant": ["dead"]}
LINEAR = {"analysis": "linear", "loading": PROPORTIONAL, "load_factor": 1}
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
        job.update(vars(hall.links), links=[{**link, "fibres": []} for link in hall.links.links])
    return frames.run_opensees(trial, SCRIPT, {**job, "fineness": hall.fineness})


def along(hall: Hall, state: Model, member: str, key: str, positions: Array) -> Array:
    """The peer's values just before and just after each position."""
    s, values = [], []
    for link, (N, M1, M2) in zip(hall.links.links, state["forces"]):
        if link["member"] == member:
            ux, uy, _ = np.transpose([state["motions"][node] for node in link["nodes"]])
            s += [link["span"][0] + 1e-9, link["span"][1]]
            values += list({"ux": ux, "uy": uy, "moment": [-M1, M2], "axial_force": [N, N]}[key])
    return np.array([np.interp(s[-1] * positions + step, s, values) for step in (-1e-6, 1e-6)])


def at_stations(hall: Hall, state: Model, stations: Model, key: str) -> list[Array]:
    """Kevalas's values and the peer's. At a jump, anything between the two sides is right."""
    ours, peer = [], []
    for name, table in stations.items():
        if key in table and any(link["member"] == name for link in hall.links.links):
            sides = along(hall, state, name, key, np.array(table["position"]))
            ours.append(table[key])
            peer.append(np.clip(table[key], sides.min(axis=0), sides.max(axis=0)))
    return [np.hstack(ours), np.hstack(peer)]


def elastic(order: int, keys: list[str], trial: Trial, hall: Hall) -> Difference:
    """In second order at the first-order collapse load, but at most at half the buckling load."""
    analysis: Model = {"type": "linear"}
    job: Model = LINEAR
    if order == 2:
        critical = matrices.buckling_factor(hall.links, opensees(trial, hall, **LINEAR))
        factor = float(f"{min(critical / 2, matrices.collapse_factor(hall.links, hall.loading)):.3g}")
        analysis = {"type": "nonlinear", "large_displacements": True, "elastic": True}
        analysis.update(hall.loading, until={"load_factor": factor})
        job = {"analysis": "second-order", "loading": hall.loading, "load_factor": factor}
    results, state = trial.analyse(job["analysis"], hall.model, analysis), opensees(trial, hall, **job)
    ours, peer = np.stack([at_stations(hall, state, results["stations"], key) for key in keys], 2)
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
    peer = matrices.buckling_factor(hall.links, opensees(trial, hall, **LINEAR))
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


def pushover(trial: Trial, hall: Hall) -> Difference | None:
    """The peer needs fibres, which a `beam` section lacks."""
    if any(section["type"] == "beam" for section in hall.model["sections"].values()):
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
        Quantity("Buckling", buckling),
        Quantity("Peak of the pushover", pushover),
        Quantity("Collapse by `limit`", partial(collapse, "limit")),
        Quantity("Collapse by `hinges`", partial(collapse, "hinges")),
    ],
    install_opensees,
)
