"""A vessel's elastic displacements and stresses, under its service loads or its heat."""

from collections.abc import Callable
from typing import Any

import numpy as np
from scipy.interpolate import CubicSpline  # type: ignore[import]

from .. import measures
from ..cells import GAUSS
from ..family import Difference
from ..measures import Array
from ..trial import Trial
from . import axisymmetric, bed, loads
from .curves import normals
from .solid import Grading, Solid, Strip
from .vessel import Vessel, analyse

ELASTIC = Grading(first=0.07, growth=0.25, longest=0.5, layers=2)
CORNER = 1.5  # thicknesses from the end of a wall, within which a solid's stress is no shell's


def peer_state(trial: Trial, vessel: Vessel, case: str) -> tuple[Solid, Array, Array]:
    solid = vessel.solid(ELASTIC)
    if vessel.bed:
        return solid, *bed.elastic_state(solid, vessel.loads(case))
    return solid, *axisymmetric.elastic_state(trial, solid, vessel.loads(case))


def analyse_linear(trial: Trial, vessel: Vessel, case: str) -> Any:
    return analyse(trial, vessel, case, {"type": "linear", "loads": vessel.loads(case)})


def linear(trial: Trial, vessel: Vessel, case: str) -> tuple[Any, Solid, Array, Array]:
    return analyse_linear(trial, vessel, case), *peer_state(trial, vessel, case)


def shape(trial: Trial, vessel: Vessel) -> Difference:
    """The largest distance of a station from the peer's line, over the wall's thickness."""
    results, gaps = analyse_linear(trial, vessel, "service"), []
    for strip in vessel.solid(ELASTIC).walls:
        points = np.transpose([results["stations"][strip.place][key] for key in "rz"])
        misses = np.linalg.norm(strip.curve(strip.locate(points)) - points, axis=1)
        gaps.append(misses.max() / strip.thickness)
    return Difference(max(gaps), results["warnings"])


def masses(trial: Trial, vessel: Vessel) -> Difference:
    """Of the part that differs most."""
    results, solid = analyse_linear(trial, vessel, "service"), vessel.solid(ELASTIC)
    volumes = 2 * np.pi * loads.cell_points(solid)[3]
    density, gaps = vessel.model["materials"]["steel"]["density"], []
    for name, part in results["takeoff"]["parts"].items():
        volume = sum(volumes[strip.cells].sum() for strip in solid.strips_at(name))
        gaps += [1 - part["volume"] / volume, 1 - part["mass"] / (density * volume)]
    return Difference(max(gaps, key=abs), results["warnings"])


def displacements(case: str, trial: Trial, vessel: Vessel) -> Difference | None:
    """At Kevalas's nodes."""
    if vessel.bed and case == "heat":
        return None
    results, solid, peer_nodes, _ = linear(trial, vessel, case)
    points, motions = (
        np.transpose([results["nodes"][k] for k in ks]) for ks in ("rz", ["ur", "uz"])
    )
    ours, peer = [], []
    for strip in solid.walls:
        shares = strip.locate(points).clip(0, 1)
        is_on = np.linalg.norm(strip.curve(shares) - points, axis=1) < 0.01 * strip.thickness
        ours.append(motions[is_on])
        inner, middle, outer = strip.grid[:, [0, ELASTIC.layers, -1]].T
        tilt = solid.drawn_across(inner, outer)[:, None] * (peer_nodes[outer] - peer_nodes[inner])
        normal = normals(strip.curve, strip.shares)
        tilt -= normal * (tilt * normal).sum(axis=1)[:, None]
        peer.append(CubicSpline(strip.shares, peer_nodes[middle] + tilt / 2)(shares[is_on]))
    return Difference(measures.field(np.vstack(ours), np.vstack(peer)), results["warnings"])


def face_stresses(strip: Strip, stresses: Array, shares: Array) -> Array:
    """By share, face and component, from the Gauss points, where they are most accurate."""
    layers = stresses[strip.cells].reshape(-1, ELASTIC.layers, 2, 2, 6)
    reach = np.array([1 + 1 / GAUSS, 1 - 1 / GAUSS]) / 2
    faces = np.stack([reach @ layers[:, 0], reach[::-1] @ layers[:, -1]], axis=2)
    middles, halves = strip.shares[1::2], np.diff(strip.shares)[::2]
    sections = middles[:, None] + np.outer(halves, [-GAUSS, GAUSS])
    return np.asarray(CubicSpline(sections.ravel(), faces.reshape(-1, 2, 6))(shares))


def in_plane(stress: Array, normal: Array) -> Array:
    """The meridional and the hoop stress, which are principal without torsion."""
    r, z = normal.T[..., None]
    meridional = z**2 * stress[..., 0] + r**2 * stress[..., 1] - 2 * r * z * stress[..., 3]
    return np.array([meridional, stress[..., 2]])


Stresses = dict[str, Callable[[Array, Array], Array]]  # from the peer's stresses and the normals

MISES: Stresses = {"mises": lambda stress, _: measures.mises(stress)}
PRINCIPAL: Stresses = {
    "tresca": lambda stress, _: measures.tresca(stress),
    "max_principal": lambda stress, normal: np.asarray(in_plane(stress, normal).max(axis=0)),
    "min_principal": lambda stress, normal: np.asarray(in_plane(stress, normal).min(axis=0)),
}


def stresses(kinds: Stresses, case: str, trial: Trial, vessel: Vessel) -> Difference | None:
    """On both faces, at Kevalas's stations."""
    if vessel.bed and case == "heat":
        return None
    results, solid, _, peer_stresses = linear(trial, vessel, case)
    ours, peer = [], []
    for strip in solid.walls:
        stations = results["stations"][strip.place]
        points, ends = np.transpose([stations["r"], stations["z"]]), strip.curve(strip.marks)
        gaps = np.linalg.norm(points[:, None] - ends[ends[:, 0] > 1e-3], axis=2).min(axis=1)
        is_clear = gaps > CORNER * strip.thickness
        shares = strip.locate(points[is_clear])
        at_stations = face_stresses(strip, peer_stresses, shares)
        for kind, measure in kinds.items():
            faces = np.transpose([stations[f"{kind}_stress_{face}"] for face in ("inner", "outer")])
            ours.append(faces[is_clear].ravel())
            peer.append(measure(at_stations, normals(strip.curve, shares)).ravel())
    difference = measures.field(np.hstack(ours), np.hstack(peer), least_stress(solid, case))
    return Difference(difference, results["warnings"])


def least_stress(solid: Solid, case: str) -> float:
    """A vessel that is free to grow has no stress, so a tenth of E alpha T is the least scale."""
    steel, heat = solid.model["materials"]["steel"], solid.model["loads"]["heat"][:1]
    restrained = steel["E"] * steel["expansion"] * loads.temperatures(solid, heat).max()
    return float(0.1 * restrained) if case == "heat" else 0


def ring_stresses(case: str, trial: Trial, vessel: Vessel) -> Difference | None:
    """The mean hoop stress in each ring, over the largest stress of the vessel."""
    if not vessel.model["geometry"]["rings"] or (vessel.bed and case == "heat"):
        return None
    results, solid, _, peer_stresses = linear(trial, vessel, case)
    ours, peer = [], []
    for ring in vessel.model["geometry"]["rings"]:
        cells = [cell for strip in solid.strips if strip.place == ring for cell in strip.cells]
        areas = np.ptp(solid.nodes[np.array(solid.cells)[cells]], axis=1).prod(axis=1)
        ours.append(results["stations"][ring]["ring_force"][0] / areas.sum())
        peer.append(np.average(peer_stresses[cells, ..., 2].mean(axis=(1, 2)), weights=areas))
    scale = max(measures.mises(peer_stresses).max(), least_stress(solid, case))
    return Difference(measures.field(ours, peer, scale), results["warnings"])
