"""Shells of revolution beside CalculiX's solids."""

from dataclasses import dataclass, replace
from functools import partial
from pathlib import Path
from random import Random
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline  # type: ignore[import]

from .. import measures
from ..calculix import GAUSS
from ..family import Cause, Difference, Family, Quantity
from ..measures import Array
from ..trial import Model, Trial, cached, digest
from . import axisymmetric, harmonics, sector
from .draw import draw_vessel
from .solid import Grading, Solid, Strip

ELASTIC = Grading(first=0.15, growth=0.25, longest=0.5, layers=2)
PLASTIC = Grading(first=0.2, growth=0.5, longest=4, layers=4)
BUCKLING = Grading(first=0.4, growth=0.4, longest=0.7, layers=1)
CORNER = 1.5  # thicknesses from the end of a wall, within which a solid's stress is no shell's


@dataclass(frozen=True)
class Vessel:
    model: Model
    heads: Model
    buckling_loads: list[str]
    fineness: float = 1  # of the peer's mesh
    limit_surface: str | None = None

    def loads(self, case: str) -> list[str]:
        names = {"service": ["weight", "liquid", "gas"], "heat": ["heat"]}[case]
        return [name for name in names if name in self.model["loads"]]

    def solid(self, grading: Grading) -> Solid:
        return Solid(self.model, replace(grading, fineness=self.fineness))


def analyse(trial: Trial, vessel: Vessel, name: str, analysis: Model, follows: bool = True) -> Any:
    """With only the loads that it uses, and with `heads` in place of their segments."""
    geometry = {**vessel.model["geometry"], "heads": vessel.heads}
    for key in ("points", "segments"):
        items = geometry[key].items()
        geometry[key] = {part: item for part, item in items if part.split("-")[0] not in vessel.heads}
    loads = {load: vessel.model["loads"][load] for load in analysis["loads"]}
    if not follows:
        loads.update({key: {**loads[key], "follower": False} for key in loads if key != "weight"})
    return trial.analyse(name, {**vessel.model, "geometry": geometry, "loads": loads}, analysis)


def linear(trial: Trial, vessel: Vessel, case: str) -> tuple[Any, Solid, Array, Array]:
    results = analyse(trial, vessel, case, {"type": "linear", "loads": vessel.loads(case)})
    solid = vessel.solid(ELASTIC)
    return results, solid, *axisymmetric.elastic_state(trial, solid, vessel.loads(case))


def displacements(case: str, trial: Trial, vessel: Vessel) -> Difference:
    """At Kevalas's nodes."""
    results, solid, peer_nodes, _ = linear(trial, vessel, case)
    points, motions = (np.transpose([results["nodes"][k] for k in ks]) for ks in ("rz", ["ur", "uz"]))
    ours, peer = [], []
    for strip in solid.strips[:len(vessel.model["geometry"]["segments"])]:
        shares = strip.locate(points).clip(0, 1)
        is_on = np.linalg.norm(strip.curve(shares) - points, axis=1) < 0.01 * strip.thickness
        ours.append(motions[is_on])
        middle = strip.grid[:, ELASTIC.layers]
        peer.append(CubicSpline(strip.shares, peer_nodes[middle])(shares[is_on]))
    return Difference(measures.field(np.vstack(ours), np.vstack(peer)), results["warnings"])


def face_stresses(strip: Strip, stresses: Array, shares: Array) -> Array:
    """By share, face and component, from the Gauss points, where they are most accurate."""
    layers = stresses[strip.cells].reshape(-1, ELASTIC.layers, 2, 2, 6)
    reach = np.array([1 + 1 / GAUSS, 1 - 1 / GAUSS]) / 2
    faces = np.stack([reach @ layers[:, 0], reach[::-1] @ layers[:, -1]], axis=2)
    middles, halves = strip.shares[1::2], np.diff(strip.shares)[::2]
    sections = middles[:, None] + np.outer(halves, [-GAUSS, GAUSS])
    return np.asarray(CubicSpline(sections.ravel(), faces.reshape(-1, 2, 6))(shares))


def stresses(case: str, trial: Trial, vessel: Vessel) -> Difference:
    """Von Mises's on both faces, at Kevalas's stations."""
    results, solid, _, peer_stresses = linear(trial, vessel, case)
    ours, peer = [], []
    for strip in solid.strips[:len(vessel.model["geometry"]["segments"])]:
        stations = results["stations"][strip.place]
        points, ends = np.transpose([stations["r"], stations["z"]]), strip.curve(np.array([0, 1]))
        gaps = np.linalg.norm(points[:, None] - ends[ends[:, 0] > 1e-3], axis=2).min(axis=1)
        is_clear = gaps > CORNER * strip.thickness
        faces = np.transpose([stations["mises_stress_inner"], stations["mises_stress_outer"]])
        ours.append(faces[is_clear].ravel())
        at_stations = face_stresses(strip, peer_stresses, strip.locate(points[is_clear]))
        peer.append(measures.mises(at_stations).ravel())
    difference = measures.field(np.hstack(ours), np.hstack(peer), least_stress(vessel, case))
    return Difference(difference, results["warnings"])


def least_stress(vessel: Vessel, case: str) -> float:
    """A vessel that is free to grow has no stress, so a tenth of E alpha T is the least scale."""
    steel, heat = vessel.model["materials"]["steel"], vessel.model["loads"]["heat"][0]
    restrained = steel["E"] * steel["expansion"] * heat["temperature"]["inner"]
    return float(0.1 * restrained) if case == "heat" else 0


def ring_stresses(case: str, trial: Trial, vessel: Vessel) -> Difference | None:
    """The largest hoop stress in each ring, over the largest stress of the vessel."""
    if not vessel.model["geometry"]["rings"]:
        return None
    results, solid, _, peer_stresses = linear(trial, vessel, case)
    ours, peer = [], []
    for ring in vessel.model["geometry"]["rings"]:
        ours.append(abs(results["stations"][ring]["ring_stress"][0]))
        strips = [strip for strip in solid.strips if strip.place == ring]
        hoop = [face_stresses(s, peer_stresses, s.shares)[..., 2] for s in strips]
        peer.append(abs(np.vstack(hoop)).max())
    scale = max(measures.mises(peer_stresses).max(), least_stress(vessel, case))
    return Difference(measures.field(ours, peer, scale), results["warnings"])


def collapse(kind: str, trial: Trial, vessel: Vessel) -> Difference:
    loads = vessel.loads("service")
    analysis: Model = {"type": kind, "loads": loads}
    if vessel.limit_surface:
        analysis["yield"] = vessel.limit_surface
    results = analyse(trial, vessel, kind, analysis)
    elastic_stresses = axisymmetric.elastic_state(trial, vessel.solid(ELASTIC), loads)[1]
    strength = vessel.model["materials"]["steel"]["yield_stress"]
    first_yield = strength / measures.mises(elastic_stresses).max()
    peer = axisymmetric.collapse_factor(trial, vessel.solid(PLASTIC), loads, first_yield)
    factor = results["max_load_factor" if kind == "nonlinear" else "load_factor"]
    return Difference(measures.capacity(factor, peer), results["warnings"])


def buckling(follows: bool, trial: Trial, vessel: Vessel) -> Difference:
    loads, solid = vessel.buckling_loads, vessel.solid(BUCKLING)
    name = "buckling" if follows else "buckling-dead"
    results = analyse(trial, vessel, name, {"type": "buckling", "loads": loads}, follows)
    peer, waves = harmonics.lowest_mode(solid, loads, follows)
    if not follows:
        peer = sector.buckling_factor(trial, solid, loads, waves, peer)
    return Difference(measures.capacity(results["load_factor"], peer), results["warnings"])


ILYUSHIN: Cause[Vessel] = (
    "Ilyushin's surface, since `yield: layered` agrees",
    lambda vessel: replace(vessel, limit_surface="layered"),
)
RESPONSES = {"Displacements": displacements, "Stresses": stresses, "Ring stresses": ring_stresses}
FAMILY = Family[Vessel](
    lambda random: Vessel(*draw_vessel(random)),
    lambda vessel: replace(vessel, fineness=1.6),
    [
        *(
            Quantity(f"{name}, {case}", partial(measure, case))
            for case in ("service", "heat")
            for name, measure in RESPONSES.items()
        ),
        Quantity("Collapse by `nonlinear`", partial(collapse, "nonlinear")),
        Quantity("Collapse by `limit`", partial(collapse, "limit"), causes=[ILYUSHIN]),
        Quantity("Buckling, loads of fixed direction", partial(buckling, False)),
        Quantity("Buckling, fluids that follow", partial(buckling, True)),
    ],
)
