"""Meshed shells in all five kinds of cell, beside CalculiX's quadratic shells."""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from random import Random
from typing import Any

import numpy as np
from scipy.spatial import KDTree  # type: ignore[import]

from .. import measures
from ..family import Cause, Difference, Family, Quantity
from ..trial import Model, Trial
from . import peer
from .draw import Member, Plate, draw_member, vary
from .mesh import TYPES, Mesh, Style

FACES = ["inner", "outer"]


@dataclass(frozen=True)
class Meshed:
    member: Member
    style: Style
    fineness: float = 1  # of the peer's mesh

    @cached_property
    def mesh(self) -> Mesh:
        return Mesh(self.member, self.style)

    @cached_property
    def peer_mesh(self) -> Mesh:
        return peer.peer_mesh(self.member, self.fineness)


def draw(random: Random) -> Meshed:
    member, style = draw_member(random), Style(random.choice(list(TYPES)), random.random() < 0.5)
    return Meshed(vary(member, random), replace(style, has_places=random.random() < 0.5))


def section(member: Member, plate: Plate) -> Model:
    thickness = member.growing(plate.thickness, member.swell)
    wall = {"type": "wall", "thickness": thickness, "material": "steel"}
    return {**wall, "drawn_at": plate.drawn_at} if plate.drawn_at else wall


def geometry(trial: Trial, mesh: Mesh, places: set[str]) -> Model:
    plates = list(mesh.member.plates)
    found: Model = {
        "type": "mesh",
        "file": trial.write("mesh.inp", mesh.with_edges(places)).name,
        "sections": {name: name for name in plates},
    }
    if mesh.style.has_places:
        found["places"] = {name: mesh.place(name) for name in sorted(places)}
        found["reverse_normals"] = plates[0]
    return found


def load(member: Member, part: Model) -> Model:
    if "pressure" in part:
        return {**part, "pressure": member.growing(part["pressure"], member.slope)}
    return part


def analyse(trial: Trial, case: Meshed, kind: str, parts: list[Model]) -> tuple[Any, Mesh]:
    member, mesh = case.member, case.mesh
    places = {*member.supports, *(part["at"] for part in parts if "force" in part)}
    model = {
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": peer.STEEL},
        "sections": {name: section(member, plate) for name, plate in member.plates.items()},
        "geometry": geometry(trial, mesh, places),
        "supports": member.supports,
        "loads": {"load": [load(member, part) for part in parts]},
        "probes": {
            face: {"at": "span", "quantity": "mises_stress", "face": face, "take": "max"}
            for face in FACES
        },
    }
    return trial.analyse(kind, model, {"type": kind}), mesh


def linear(trial: Trial, case: Meshed) -> tuple[Any, Mesh, peer.State]:
    results, mesh = analyse(trial, case, "linear", case.member.service)
    return results, mesh, peer.State(trial, case.peer_mesh)


def displacements(trial: Trial, case: Meshed) -> Difference:
    """At all nodes."""
    results, mesh, state = linear(trial, case)
    points, motions = (np.transpose([results["nodes"][p + x] for x in "xyz"]) for p in ("", "u"))
    rows = KDTree(points).query(mesh.nodes)[1]
    ours, theirs = [], []
    for plate, shares in mesh.node_shares.items():
        ours.append(motions[rows[list(shares)]])
        theirs.append(state.displacements(plate, np.array(list(shares.values()))))
    return Difference(measures.field(np.vstack(ours), np.vstack(theirs)), results["warnings"])


def stresses(trial: Trial, case: Meshed) -> Difference:
    """Von Mises's on both faces, at the centres of the cells in the span.

    Single points would show only the boundary layers of free and pinned edges.
    """
    results, mesh, state = linear(trial, case)
    ours, theirs = [], []
    for plate, centers in mesh.centers.items():
        faces = np.transpose([results["stations"][plate][f"mises_stress_{face}"] for face in FACES])
        is_in_span = mesh.is_in_span(plate)
        ours.append(faces[is_in_span].ravel())
        theirs.append(state.face_stresses(plate, centers[is_in_span]).ravel())
    return Difference(measures.mean_field(np.hstack(ours), np.hstack(theirs)), results["warnings"])


def largest_stress(trial: Trial, case: Meshed) -> Difference:
    """As a probe gives it, which also reads the nodes."""
    results, mesh, state = linear(trial, case)
    largest = 0.0
    for plate, cells in mesh.cells.items():
        nodes = np.unique(cells[mesh.is_in_span(plate)])
        shares = np.array([mesh.node_shares[plate][node] for node in nodes])
        largest = max(largest, state.face_stresses(plate, shares).max())
    ours = max(results["probes"].values())
    return Difference(measures.field([ours], [largest]), results["warnings"])


def buckling(trial: Trial, case: Meshed) -> Difference | None:
    if not case.member.buckling:
        return None
    results = analyse(trial, case, "buckling", case.member.buckling)[0]
    factor = peer.buckling_factor(trial, case.member, case.fineness)
    return Difference(measures.capacity(results["load_factor"], factor), results["warnings"])


def refine(fineness: float, case: Meshed) -> Meshed:
    return replace(case, style=replace(case.style, fineness=fineness))


SLIVERS = "as long as high"
COARSE: list[Cause[Meshed]] = [
    (f"the mesh, since {n} times as many cells each way agree", partial(refine, n))
    for n in (2, 3, 6)
]
COARSE.append(
    (
        "the kind of cell, since nine-node cells agree",
        lambda case: replace(case, style=replace(case.style, nodes=9)),
    )
)
FAMILY = Family[Meshed](
    draw,
    lambda case: replace(case, fineness=1.7),
    [
        Quantity("Displacements", displacements, SLIVERS, COARSE),
        Quantity("Stresses, root mean square", stresses, SLIVERS, COARSE),
        Quantity("Largest stress", largest_stress, SLIVERS, COARSE),
        Quantity("Buckling", buckling, f"{SLIVERS}|too long for the buckles", COARSE),
    ],
)
