"""One random vessel, and the variants of it that tell the cause of a difference."""

import copy
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from ..trial import Model, Trial
from .solid import Grading, Solid


@dataclass(frozen=True)
class Vessel:
    model: Model
    heads: Model
    buckling_loads: list[str]
    fineness: float = 1  # of the peer's mesh
    wets_faces: bool = True
    limit_surface: str | None = None

    def loads(self, case: str) -> list[str]:
        names = {"service": ["weight", "liquid", "gas"], "heat": ["heat"]}[case]
        return [name for name in names if name in self.model["loads"]]

    def solid(self, grading: Grading) -> Solid:
        return Solid(self.model, replace(grading, fineness=self.fineness), self.wets_faces)


def on_mid_surface(vessel: Vessel) -> Vessel:
    return replace(vessel, wets_faces=False)


def thinner(vessel: Vessel) -> Vessel:
    """Walls and rings of a quarter of the size, under a quarter of the pressures."""
    model = copy.deepcopy(vessel.model)
    for section in model["sections"].values():
        for part in section.get("rectangles", [section]):
            for key in part.keys() & {"thickness", "width", "height", "offset"}:
                part[key] = np.divide(part[key], 4).tolist()
    for load in (
        model["loads"][name] for name in ("gas", "vacuum", "liquid") if name in model["loads"]
    ):
        part, key = (load["liquid"], "unit_weight") if "liquid" in load else (load, "pressure")
        part[key] /= 4
    return replace(vessel, model=model)


def layered(vessel: Vessel) -> Vessel:
    return replace(vessel, limit_surface="layered")


def analyse(trial: Trial, vessel: Vessel, name: str, analysis: Model, follows: bool = True) -> Any:
    """With only the loads that it uses, and with `heads` in place of their segments."""
    geometry = {**vessel.model["geometry"], "heads": vessel.heads}
    for key in ("points", "segments"):
        items = geometry[key].items()
        geometry[key] = {
            part: item for part, item in items if part.split("-")[0] not in vessel.heads
        }
    loads = {load: vessel.model["loads"][load] for load in analysis["loads"]}
    if not follows:
        loads.update({key: {**loads[key], "follower": False} for key in loads if key != "weight"})
    return trial.analyse(name, {**vessel.model, "geometry": geometry, "loads": loads}, analysis)
