"""A vessel's elastic displacements and stresses, under its service loads or its heat."""

from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline  # type: ignore[import]

from .. import measures
from ..cells import GAUSS
from ..family import Difference
from ..measures import Array
from ..trial import Trial
from . import axisymmetric
from .solid import Grading, Solid, Strip
from .vessel import Vessel, analyse

ELASTIC = Grading(first=0.07, growth=0.25, longest=0.5, layers=2)
CORNER = 1.5  # thicknesses from the end of a wall, within which a solid's stress is no shell's


def linear(trial: Trial, vessel: Vessel, case: str) -> tuple[Any, Solid, Array, Array]:
    results = analyse(trial, vessel, case, {"type": "linear", "loads": vessel.loads(case)})
    solid = vessel.solid(ELASTIC)
    return results, solid, *axisymmetric.elastic_state(trial, solid, vessel.loads(case))


def displacements(case: str, trial: Trial, vessel: Vessel) -> Difference:
    """At Kevalas's nodes."""
    results, solid, peer_nodes, _ = linear(trial, vessel, case)
    points, motions = (
        np.transpose([results["nodes"][k] for k in ks]) for ks in ("rz", ["ur", "uz"])
    )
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
    """The mean hoop stress in each ring, over the largest stress of the vessel."""
    if not vessel.model["geometry"]["rings"]:
        return None
    results, solid, _, peer_stresses = linear(trial, vessel, case)
    ours, peer = [], []
    for ring in vessel.model["geometry"]["rings"]:
        cells = [cell for strip in solid.strips if strip.place == ring for cell in strip.cells]
        areas = np.ptp(solid.nodes[np.array(solid.cells)[cells]], axis=1).prod(axis=1)
        ours.append(results["stations"][ring]["ring_force"][0] / areas.sum())
        peer.append(np.average(peer_stresses[cells, ..., 2].mean(axis=(1, 2)), weights=areas))
    scale = max(measures.mises(peer_stresses).max(), least_stress(vessel, case))
    return Difference(measures.field(ours, peer, scale), results["warnings"])
