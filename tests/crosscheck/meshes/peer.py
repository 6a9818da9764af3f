"""A member in CalculiX's S8R, on a regular mesh of its own."""

import itertools

import numpy as np
from scipy.interpolate import make_interp_spline  # type: ignore[import]

from .. import calculix, measures
from ..calculix import card
from ..cells import GAUSS, gauss_rule, shapes
from ..measures import Array
from ..trial import Model, Trial
from .draw import Member
from .mesh import Mesh, Style

STEEL = {"type": "elastic", "E": 2.1e5, "nu": 0.3, "density": 7.85e-9, "expansion": 1.2e-5}
UNKNOWNS = ["ux", "uy", "uz", "rx", "ry", "rz"]


def peer_mesh(member: Member, fineness: float) -> Mesh:
    """CalculiX restrains a wall's thickness at a fold or a held rotation, which stiffens the
    whole cell beside it by up to 5%. A narrow rim of cells confines that."""
    return Mesh(member, Style(8, fineness=fineness, rim=1.5))


def is_restrained(member: Member, name: str, side: str) -> bool:
    """Whether this long edge of a plate is a fold, or has its rotation held."""
    own, share = member.plates[name], ["left", "right"].index(side)
    return "rx" in member.supports.get(f"{name}-{side}", []) or any(
        abs(other.at(end) - own.at(share)) < 1e-6
        and abs(np.sin(other.heading + end * other.turn - own.heading - share * own.turn)) > 1e-6
        for other in member.plates.values()
        for end in (0, 1)
    )


def structure(mesh: Mesh) -> str:
    deck = mesh.surface() + card("ELSET, ELSET=elements", ([name] for name in mesh.cells))
    deck += calculix.material(STEEL)
    for name, plate in mesh.member.plates.items():
        deck += card(f"SHELL SECTION, ELSET={name}, MATERIAL=steel", [[plate.thickness]])
    places = {"middle": [[mesh.middle]], **mesh.edges}
    held = {
        (node + 1, UNKNOWNS.index(unknown) + 1)
        for place, unknowns in mesh.member.supports.items()
        for unknown in (UNKNOWNS if unknowns == "clamped" else unknowns)
        for node in np.ravel(places[place])
    }
    return deck + card("BOUNDARY", sorted(held))


def loading(mesh: Mesh, parts: list[Model], scale: float = 1) -> str:
    """As nodal forces, since CalculiX would put a pressure on a face, not on the mid-surface."""
    nodes = np.array(mesh.nodes)
    forces = np.zeros_like(nodes)
    weights, values, derivatives = gauss_rule(3, 3)
    gravity = ""
    for part in parts:
        if "pressure" in part:
            cells = np.vstack([mesh.cells[plate] for plate in part["at"]])
            tangents = np.einsum("gan,cnk->acgk", derivatives, nodes[cells])
            areas = np.einsum("g,gn,cgk->cnk", weights, values, np.cross(tangents[0], tangents[1]))
            np.add.at(forces, cells, scale * part["pressure"] * areas)
        elif "gravity" in part:
            size = np.linalg.norm(part["gravity"])
            gravity = card("DLOAD", [["elements", "GRAV", scale * size, *part["gravity"] / size]])
        else:
            for link in mesh.edges[part["at"]]:
                length = np.linalg.norm(np.diff(nodes[link], axis=0), axis=1).sum()
                forces[link] += scale * length * np.outer([1 / 6, 2 / 3, 1 / 6], part["force"])
    return gravity + calculix.nodal_forces(forces)


def interpolate(along: Array, across: Array, table: Array, shares: Array, degree: int) -> Array:
    """The table's last axis, at rows of shares along and across."""
    rows = make_interp_spline(along, table, degree)(shares[:, 0])
    weights = make_interp_spline(across, np.eye(len(across)), degree)(shares[:, 1])
    return np.asarray(np.einsum("pj,pjk->pk", weights, rows))


def within_cells(lines: Array, points: list[float]) -> Array:
    """The shares of these points, from -1 to 1, of each cell between the lines."""
    return np.ravel(lines[:-1, None] + np.outer(np.diff(lines), np.add(points, 1) / 2))


class State:
    """The displacements and stresses under the service loads, at any point of a plate."""

    def __init__(self, trial: Trial, mesh: Mesh) -> None:
        self.mesh = mesh
        loads = loading(mesh, mesh.member.service)
        self.motions, stresses = calculix.solve_static(trial, structure(mesh), loads)
        ends = np.cumsum([len(cells) for cells in mesh.cells.values()])
        self.stresses = dict(zip(mesh.cells, np.split(stresses, 8 * ends)))

    def displacements(self, plate: str, shares: Array) -> Array:
        along, across = (within_cells(lines, [-1, 0]) for lines in self.mesh.lines[plate])
        rows, columns = len(along) // 2, len(across) // 2
        nodes = self.motions[self.mesh.cells[plate]].reshape(rows, columns, 8, 3)
        table = np.zeros((2 * rows + 1, 2 * columns + 1, 3))
        for x, y in itertools.product((-1, 0, 1), repeat=2):
            table[1 + x::2, 1 + y::2][:rows, :columns] = shapes(x, y) @ nodes
        return interpolate(np.append(along, 1), np.append(across, 1), table, shares, 2)

    def face_stresses(self, plate: str, shares: Array) -> Array:
        """Von Mises's in the wall's plane, on both faces. A restrained rim is passed over."""
        rows, columns = self.mesh.lines[plate]
        points = self.stresses[plate].reshape(len(rows) - 1, -1, 2, 2, 2, 6)
        if is_restrained(self.mesh.member, plate, "left"):
            points, columns = points[:, 1:], columns[1:]
        if is_restrained(self.mesh.member, plate, "right"):
            points, columns = points[:, :-1], columns[:-1]
        along, across = (within_cells(lines, [-GAUSS, GAUSS]) for lines in (rows, columns))
        table = points.transpose(0, 4, 1, 3, 2, 5).reshape(len(along), len(across), 12)
        levels = interpolate(along, across, table, shares, 1).reshape(-1, 2, 6)
        faces = (1 + np.array([[1, -1], [-1, 1]]) / GAUSS) / 2 @ levels
        position = self.mesh.member.position
        tangents = [
            position(plate, *(shares + d).T) - position(plate, *shares.T) for d in 1e-6 * np.eye(2)
        ]
        normal = np.cross(tangents[0], tangents[1])
        normal /= np.linalg.norm(normal, axis=1)[:, None]
        projector = (np.eye(3) - normal[:, :, None] * normal[:, None])[:, None]
        tensors = projector @ faces[..., [[0, 3, 4], [3, 1, 5], [4, 5, 2]]] @ projector
        return measures.mises(tensors[..., [0, 1, 2, 0, 0, 1], [0, 1, 2, 1, 2, 2]])


def buckling_factor(trial: Trial, member: Member, fineness: float) -> float:
    """A coarse mesh finds the size of the factor first."""
    factor = 0.05
    for mesh in (Mesh(member, Style(8, fineness=0.4)), peer_mesh(member, fineness)):
        factor = calculix.buckling_factor(
            trial, structure(mesh), lambda scale: loading(mesh, member.buckling, scale), factor
        )
    return factor
