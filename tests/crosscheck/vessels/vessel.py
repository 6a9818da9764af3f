"""One random vessel, and the variants of it that tell the cause of a difference."""

import copy
from dataclasses import dataclass, replace
from typing import Any

from ..formulas import scaled
from ..trial import Model, Trial
from .solid import Grading, Solid

SIZES = {"thickness", "corrosion", "offset", "width", "height", "amplitude"}
SIZES |= {"pressure", "unit_weight", "force", "moment"}


@dataclass(frozen=True)
class Vessel:
    model: Model  # with every segment and ring spelt out, for the peer
    geometry: Model  # as Kevalas gets it
    buckling_loads: list[str]
    fineness: float = 1  # of the peer's mesh
    wets_faces: bool = True
    limit_surface: str | None = None

    def loads(self, case: str) -> list[str]:
        if case == "heat":
            return [case]
        return [name for name in self.model["loads"] if name not in ("heat", "vacuum")]

    @property
    def bed(self) -> Any:
        return self.model.get("springs", {}).get("floor", {}).get("uz")

    def solid(self, grading: Grading) -> Solid:
        return Solid(self.model, replace(grading, fineness=self.fineness), self.wets_faces)


def on_mid_surface(vessel: Vessel) -> Vessel:
    return replace(vessel, wets_faces=False)


def thinner(vessel: Vessel) -> Vessel:
    """Walls, rings and welds of a quarter of the size, under a quarter of the loads.

    Spread couples get an eighth, which keeps their bending stress and halves their shear.
    """
    model, geometry = copy.deepcopy(vessel.model), copy.deepcopy(vessel.geometry)
    parts = [part for item in model["sections"].values() for part in item.get("rectangles", [item])]
    parts += [load.get("liquid", load) for name, load in model["loads"].items() if name != "heat"]
    for segments in (model["geometry"]["segments"], geometry["segments"]):
        parts += [segment.get("imperfection", {}) for segment in segments.values()]
    for part in parts:
        for key in part.keys() & SIZES:
            part[key] = scaled(part[key], 1 / 8 if key == "moment" else 1 / 4)
    return replace(vessel, model=model, geometry=geometry)


def layered(vessel: Vessel) -> Vessel:
    return replace(vessel, limit_surface="layered")


def analyse(trial: Trial, vessel: Vessel, name: str, analysis: Model, follows: bool = True) -> Any:
    """With only the loads that it uses."""
    loads = {load: vessel.model["loads"][load] for load in analysis["loads"]}
    if not follows:
        loads.update({key: {**loads[key], "follower": False} for key in loads if key != "weight"})
    model = {**vessel.model, "geometry": vessel.geometry, "loads": loads}
    return trial.analyse(name, model, analysis)
