"""A member in CalculiX's S8R or as one layer of bricks, on a regular mesh of its own."""

import itertools

import numpy as np
from scipy.interpolate import make_interp_spline  # type: ignore[import]

from .. import calculix, measures
from ..calculix import card, numbered
from ..cells import GAUSS, gauss_rule, shapes
from ..measures import Array
from ..trial import Model, Trial
from .draw import Member
from .mesh import Mesh, Style

STEEL = {"type": "elastic", "E": 2.1e5, "nu": 0.3, "density": 7.85e-9, "expansion": 1.2e-5}
UNKNOWNS = ["ux", "uy", "uz", "rx", "ry", "rz"]
OFFSETS = {"": 0, "inner": -0.5, "outer": 0.5}  # of the nodes from the middle, in thicknesses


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


def sections(mesh: Mesh) -> str:
    member, deck = mesh.member, ""
    for name, plate in member.plates.items():
        keyword = f"SHELL SECTION, ELSET={name}, MATERIAL=steel, OFFSET={OFFSETS[plate.drawn_at]}"
        deck += card(keyword + ", NODAL THICKNESS" * bool(member.swell), [[plate.thickness]])
    thicknesses = plate.thickness * member.growth(member.swell, np.array(mesh.nodes)[:, :1])
    return numbered("NODAL THICKNESS", thicknesses) * bool(member.swell) + deck


def held_unknowns(mesh: Mesh) -> set[tuple[int, str]]:
    places = {"middle": [[mesh.middle]], **mesh.edges}
    return {
        (node, unknown)
        for place, unknowns in mesh.member.supports.items()
        for unknown in (UNKNOWNS if unknowns == "clamped" else unknowns)
        for node in np.ravel(places[place])
    }


def shells(mesh: Mesh) -> str:
    held = sorted((node + 1, UNKNOWNS.index(unknown) + 1) for node, unknown in held_unknowns(mesh))
    return mesh.surface() + calculix.material(STEEL) + sections(mesh) + card("BOUNDARY", held)


def brick_supports(mesh: Mesh) -> str:
    """A clamp holds both faces. Otherwise only a flat plate has `rx` held."""
    count, held = len(mesh.nodes), held_unknowns(mesh)
    rows, equations = [], ""
    for node, unknown in sorted(held):
        is_clamped = (node, "ry") in held
        if unknown in UNKNOWNS[:3]:
            layers = range(3 if is_clamped else 1)
            rows += [[node + 1 + layer * count, UNKNOWNS.index(unknown) + 1] for layer in layers]
        elif not is_clamped:
            equations += calculix.equation([(node + count, 1, 1), (node, 1, -1)])
    return card("BOUNDARY", rows) + equations


def bricks(mesh: Mesh) -> str:
    """The C3D20R that CalculiX would make of its shells, with the mesh's nodes on the drawn face.
    Its own `OFFSET` would take supports and forces to the middle of the wall."""
    member, nodes = mesh.member, np.array(mesh.nodes)
    count, across = len(nodes), np.zeros_like(nodes)
    elements, first = "", 1
    for name, plate in member.plates.items():
        shares = mesh.node_shares[name]
        depth = -2 * OFFSETS[plate.drawn_at] * plate.thickness
        across[list(shares)] = depth * normals(member, name, np.array(list(shares.values())))
        drawn = mesh.cells[name] + 1
        inner, outer = (drawn, drawn + count) if depth > 0 else (drawn + count, drawn)
        rows = [inner[:, :4], outer[:, :4], inner[:, 4:], outer[:, 4:], drawn[:, :4] + 2 * count]
        elements += numbered(f"ELEMENT, TYPE=C3D20R, ELSET={name}", np.hstack(rows), first)
        elements += card(f"SOLID SECTION, ELSET={name}, MATERIAL=steel")
        first += len(drawn)
    across *= member.growth(member.swell, nodes[:, :1])
    deck = numbered("NODE, NSET=nodes", nodes)
    deck += numbered("NODE", np.vstack([nodes + across, nodes + across / 2]), count + 1)
    return deck + calculix.material(STEEL) + elements + brick_supports(mesh)


def structure(mesh: Mesh) -> str:
    is_offset = all(plate.drawn_at for plate in mesh.member.plates.values())
    elements = card("ELSET, ELSET=elements", ([name] for name in mesh.cells))
    return (bricks if is_offset else shells)(mesh) + elements


def face_positions(mesh: Mesh, name: str, pressure: float) -> Array:
    """Of the nodes of a plate's cells, on the surface that a pressure acts on."""
    member, plate = mesh.member, mesh.member.plates[name]
    cells = mesh.cells[name]
    positions = np.array(mesh.nodes)[cells]
    if not plate.drawn_at:
        return np.asarray(positions)
    shares = np.array([mesh.node_shares[name][node] for node in cells.flat])
    thickness = plate.thickness * member.growth(member.swell, positions[..., :1])
    height = thickness * (-np.sign(pressure) / 2 - OFFSETS[plate.drawn_at])
    return np.asarray(positions + height * normals(member, name, shares).reshape(positions.shape))


def normals(member: Member, plate: str, shares: Array) -> Array:
    start = member.position(plate, *shares.T)
    tangents = [member.position(plate, *(shares + d).T) - start for d in 1e-6 * np.eye(2)]
    normal = np.cross(tangents[0], tangents[1])
    return np.asarray(normal / np.linalg.norm(normal, axis=1)[:, None])


def loading(mesh: Mesh, parts: list[Model], scale: float = 1) -> str:
    """As nodal forces, since CalculiX would put a pressure on a face, even without an offset."""
    nodes = np.array(mesh.nodes)
    forces = np.zeros_like(nodes)
    weights, values, derivatives = gauss_rule(3, 3)
    gravity = ""
    for part in parts:
        if "pressure" in part:
            cells = np.vstack([mesh.cells[plate] for plate in part["at"]])
            face = np.vstack([face_positions(mesh, name, part["pressure"]) for name in part["at"]])
            tangents = np.einsum("gan,cnk->acgk", derivatives, face)
            growth = mesh.member.growth(mesh.member.slope, nodes[cells, 0] @ values.T)
            facing = np.cross(tangents[0], tangents[1])
            areas = np.einsum("g,gn,cg,cgk->cnk", weights, values, growth, facing)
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
        normal = normals(self.mesh.member, plate, shares)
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
