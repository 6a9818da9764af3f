"""A member in CalculiX's S8R, on a regular mesh of its own."""

import numpy as np
from scipy.interpolate import RectBivariateSpline  # type: ignore[import]

from .. import calculix, measures
from ..calculix import GAUSS, card
from ..measures import Array
from ..trial import Model, Trial
from .draw import Member
from .mesh import Mesh, Style

STEEL = {"type": "elastic", "E": 2.1e5, "nu": 0.3, "density": 7.85e-9, "expansion": 1.2e-5}
UNKNOWNS = ["ux", "uy", "uz", "rx", "ry", "rz"]


def structure(mesh: Mesh) -> str:
    deck = mesh.surface() + card("ELSET, ELSET=elements", ([name] for name in mesh.cells))
    deck += calculix.material(STEEL)
    for name, plate in mesh.member.plates.items():
        deck += card(f"SHELL SECTION, ELSET={name}, MATERIAL=steel", [[plate.thickness]])
    held = {
        (node + 1, UNKNOWNS.index(unknown) + 1)
        for place, unknowns in mesh.member.supports.items()
        for unknown in (UNKNOWNS if unknowns == "clamped" else unknowns)
        for node in ([mesh.middle] if place == "middle" else np.ravel(mesh.edges[place]))
    }
    return deck + card("BOUNDARY", sorted(held))


def loading(mesh: Mesh, parts: list[Model], scale: float = 1) -> str:
    nodes = np.array(mesh.nodes)
    forces = np.zeros_like(nodes)
    spread: list[list[object]] = []
    for part in parts:
        if "pressure" in part:
            spread += [[plate, "P", scale * part["pressure"]] for plate in part["at"]]
        elif "gravity" in part:
            size = np.linalg.norm(part["gravity"])
            spread.append(["elements", "GRAV", scale * size, *np.divide(part["gravity"], size)])
        else:
            for link in mesh.edges[part["at"]]:
                length = np.linalg.norm(np.diff(nodes[link], axis=0), axis=1).sum()
                forces[link] += scale * length * np.outer([1 / 6, 2 / 3, 1 / 6], part["force"])
    return (card("DLOAD", spread) if spread else "") + calculix.nodal_forces(forces)


def interpolate(along: Array, across: Array, table: Array, shares: Array) -> Array:
    """Each last index of the table, at rows of shares along and across; also out to the edges."""
    degrees = {"kx": 3, "ky": min(3, len(across) - 1), "bbox": [0, 1, 0, 1]}
    columns = np.moveaxis(table, 2, 0)
    return np.transpose([RectBivariateSpline(along, across, c, **degrees).ev(*shares.T) for c in columns])


class State:
    """The displacements and stresses under the service loads, at any point of a plate."""

    def __init__(self, trial: Trial, mesh: Mesh) -> None:
        self.mesh = mesh
        loads = loading(mesh, mesh.member.service)
        self.motions, stresses = calculix.solve_static(trial, structure(mesh), loads)
        ends = np.cumsum([len(cells) for cells in mesh.cells.values()])
        self.stresses = dict(zip(mesh.cells, np.split(stresses, 8 * ends)))

    def displacements(self, plate: str, shares: Array) -> Array:
        """By the cells' own shapes, through a ninth node."""
        rows, columns = self.mesh.counts[plate]
        table = np.zeros((2 * rows + 1, 2 * columns + 1, 3))
        for node, (along, across) in self.mesh.node_shares[plate].items():
            table[round(2 * rows * along), round(2 * columns * across)] = self.motions[node]
        nodes = self.motions[self.mesh.cells[plate]].reshape(rows, columns, 8, 3)
        table[1::2, 1::2] = np.array(4 * [-0.25] + 4 * [0.5]) @ nodes
        along, across = (np.linspace(0, 1, count) for count in table.shape[:2])
        return interpolate(along, across, table, shares)

    def face_stresses(self, plate: str, shares: Array) -> Array:
        """Von Mises's in the wall's plane, on the inner and the outer face."""
        rows, columns = counts = self.mesh.counts[plate]
        points = self.stresses[plate].reshape(rows, columns, 2, 2, 2, 6)
        table = points.transpose(0, 4, 1, 3, 2, 5).reshape(2 * rows, 2 * columns, 12)
        along, across = ((np.arange(n)[:, None] + 0.5 + [-GAUSS / 2, GAUSS / 2]).ravel() / n for n in counts)
        levels = interpolate(along, across, table, shares).reshape(-1, 2, 6)
        faces = (1 + np.array([[1, -1], [-1, 1]]) / GAUSS) / 2 @ levels
        position = self.mesh.member.position
        tangents = [position(plate, *(shares + d).T) - position(plate, *shares.T) for d in 1e-6 * np.eye(2)]
        normal = np.cross(tangents[0], tangents[1])
        normal /= np.linalg.norm(normal, axis=1)[:, None]
        projector = (np.eye(3) - normal[:, :, None] * normal[:, None])[:, None]
        tensors = projector @ faces[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]] @ projector
        return measures.mises(tensors[..., [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]])


def buckling_factor(trial: Trial, member: Member, fineness: float) -> float:
    """A coarse mesh finds the size of the factor first."""
    factor = 0.05
    for mesh in (Mesh(member, Style(8, fineness=size)) for size in (0.4, fineness)):
        factor = calculix.buckling_factor(
            trial, structure(mesh), lambda scale: loading(mesh, member.buckling, scale), factor
        )
    return factor
