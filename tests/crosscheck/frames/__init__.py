"""Plane frames beside OpenSeesPy, and their first-order collapse beside a linear program."""

import json
from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from harness import OPENSEES, OPENSEES_PYTHON, PEERS, install_opensees
from scipy.interpolate import CubicSpline  # type: ignore[import]

from .. import measures
from ..family import Cause, Difference, Family, Quantity
from ..trial import Model, PeerFailed, Trial, cached, digest
from .chains import divide, spacing
from .draw import draw_frame
from .static_theorem import collapse_factor

LIBRARIES = [PEERS / "opensees_path.py", PEERS / "opensees_frame.py"]
PUSHOVER = {"loads": ["wind"], "constant": ["floors"]}
PROPORTIONAL = {"loads": ["wind", "floors"], "constant": []}
ELASTIC_SHARE = 0.8  # of the pushover's peak: stable, but well into second order


@dataclass(frozen=True)
class Frame:
    model: Model
    collapse_loading: Model
    fineness: int = 1  # of the peer's mesh and steps
    passes_dips: bool = False  # Kevalas goes on from its first maximum, to the peer's sway

    @property
    def roof(self) -> str:
        return str(self.model["loads"]["wind"]["at"][-1])


def draw(is_braced: bool, random: Random) -> Frame:
    return Frame(draw_frame(random, is_braced), random.choice([PUSHOVER, PROPORTIONAL]))


def run_opensees(trial: Trial, script: Path, job: Model) -> Any:
    text = json.dumps(job)
    path = trial.write(f"opensees-{job['analysis']}.json", text)

    def run() -> str:
        done = trial.execute("env", f"PYTHONPATH={PEERS}", OPENSEES_PYTHON, script, path)
        if done.returncode != 0:
            said = [line for line in done.stderr.splitlines() if line.startswith("no ")]
            raise PeerFailed(said[-1] if said else f"OpenSeesPy ended with {done.returncode}")
        return done.stdout

    sources = (source.read_text() for source in [script, *LIBRARIES])
    return json.loads(cached(digest(OPENSEES, text, *sources), run))


def opensees(trial: Trial, frame: Frame, **job: Any) -> Any:
    job.update(fineness=frame.fineness, **divide(frame.model, frame.fineness))
    return run_opensees(trial, Path(__file__).with_name("opensees.py"), job)


def peer_peak(trial: Trial, frame: Frame) -> list[float]:
    """The load factor, and the sway of the roof."""
    roof = list(frame.model["geometry"]["points"]).index(frame.roof)
    return list(opensees(trial, frame, analysis="pushover", loading=PUSHOVER, roof=roof))


def elastic(order: int, keys: list[str], trial: Trial, frame: Frame) -> Difference:
    """At all of Kevalas's stations."""
    if order == 1:
        analysis: Model = {"type": "linear"}
        job: Model = {"analysis": "linear", "loading": PROPORTIONAL, "load_factor": 1}
    else:
        factor = float(f"{ELASTIC_SHARE * peer_peak(trial, frame)[0]:.3g}")
        analysis = {"type": "nonlinear", "large_displacements": True, "elastic": True, **PUSHOVER}
        analysis["until"] = {"load_factor": factor}
        job = {"analysis": "second-order", "loading": PUSHOVER, "load_factor": factor}
    results = trial.analyse(job["analysis"], frame.model, analysis)
    members = opensees(trial, frame, **job)
    ours, peer = [], []
    for name, stations in results["stations"].items():
        ours.append([stations[key] for key in keys])
        along = [members[name][key] for key in keys]
        peer.append([CubicSpline(spacing(len(v) - 1), v)(stations["position"]) for v in along])
    return Difference(measures.field(np.hstack(ours).T, np.hstack(peer).T), results["warnings"])


def pushover(trial: Trial, frame: Frame) -> Difference:
    analysis: Model = {"type": "nonlinear", "large_displacements": True, **PUSHOVER}
    if frame.passes_dips:
        analysis["until"] = {"probe": "sway", "value": peer_peak(trial, frame)[1]}
    model = {**frame.model, "probes": {"sway": f"{frame.roof}.ux"}}
    results = trial.analyse("pushover", model, analysis)
    difference = measures.capacity(results["max_load_factor"], peer_peak(trial, frame)[0])
    return Difference(difference, results["warnings"])


def collapse(kind: str, trial: Trial, frame: Frame) -> Difference:
    results = trial.analyse(kind, frame.model, {"type": kind, **frame.collapse_loading})
    peer = collapse_factor(divide(frame.model, frame.fineness), frame.collapse_loading)
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


DIP: Cause[Frame] = (
    "a first maximum with a shallow dip, which the peer passes",
    lambda frame: replace(frame, passes_dips=True),
)
RESPONSES = {"displacements": ["ux", "uy"], "moments": ["moment"], "axial forces": ["axial_force"]}
QUANTITIES: list[Quantity[Frame]] = [
    *(
        Quantity(f"{theory} {response}", partial(elastic, order, keys))
        for order, theory in [(1, "Linear"), (2, "Second-order")]
        for response, keys in RESPONSES.items()
    ),
    Quantity("Peak of the pushover", pushover, causes=[DIP]),
    Quantity("Collapse by `limit`", partial(collapse, "limit")),
    Quantity("Collapse by `hinges`", partial(collapse, "hinges")),
]
BRACED, UNBRACED = (
    Family[Frame](
        partial(draw, is_braced),
        lambda frame: replace(frame, fineness=2),
        QUANTITIES,
        install_opensees,
    )
    for is_braced in (True, False)
)
