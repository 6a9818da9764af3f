"""A frame as the peers take it: prismatic links, bars, pins, springs and nodal loads."""

import math
from dataclasses import dataclass, field

import numpy as np

from ..cells import GAUSS
from ..formulas import Spot, evaluate, listed
from ..frames.chains import spacing
from ..measures import Array
from ..trial import Model
from .sections import properties

RIGID = 1e11  # the stiffness of a support, and of a joint that has none
AXES = {"ux": [1, 0, 0], "uy": [0, 1, 0], "rot": [0, 0, 1]}
HELD = {"pinned": ["ux", "uy"], "clamped": list(AXES)}
SIGNS = {"tension": 1, "positive": 1, "compression": -1, "negative": -1, None: 0}
ENDS = ("from", "to")


def spell_out(geometry: Model) -> Model:
    """The points and members, with those of a grid."""
    if "grid" not in geometry:
        return geometry
    grid, members = geometry["grid"], dict(geometry.get("members", {}))
    lines = dict(zip("ABC", np.cumsum([0, *grid["bays"]]).tolist()))
    count, height = grid["storeys"]["count"], grid["storeys"]["height"]
    points = {f"{a}{i}": [x, i * height] for i in range(count + 1) for a, x in lines.items()}
    for i, section in enumerate(grid["columns"], 1):
        for a in lines:
            members[f"column-{a}{i}"] = {"from": f"{a}{i - 1}", "to": f"{a}{i}", "section": section}
        for a, b in zip(lines, list(lines)[1:]):
            members[f"beam-{a}{b}{i}"] = {"from": f"{a}{i}", "to": f"{b}{i}", **grid["beams"]}
    return {"points": points, "members": members}


@dataclass(frozen=True)
class Member:
    name: str
    keys: Model
    start: Array
    end: Array

    @property
    def length(self) -> float:
        return math.dist(self.start, self.end)

    @property
    def faces(self) -> list[float]:
        zones = self.keys.get("rigid_ends", {})
        return [zones.get("from", 0), self.length - zones.get("to", 0)]

    def spot(self, s: float) -> Spot:
        x, y = self.start + (self.end - self.start) * s / self.length
        return {"x": x, "y": y, "s": s, "position": s / self.length, "length": self.length}

    def points_of(self, load: Model) -> list[float]:
        shares = load.get("position", [])
        return [*listed(load.get("distance", [])), *(self.length * share for share in shares)]

    def joint(self, end: str) -> Model | None:
        if end in self.keys.get("release", []):
            return {"stiffness": 0, "plastic_moment": 0}
        return next((joint for joint in self.keys.get("joints", []) if joint["at"] == end), None)


@dataclass
class Links:
    """Nodes are counted from 0, and the frame's own points come first."""

    steel: Model
    nodes: list[list[float]]
    links: list[Model] = field(default_factory=list)  # a bar is one with a `sign`
    pins: list[Model] = field(default_factory=list)  # two nodes that share their translations
    springs: list[Model] = field(default_factory=list)
    loads: Model = field(default_factory=dict)  # rows of a node, Fx, Fy and M


def cuts(member: Member, loads: list[Model], count: int) -> list[float]:
    """The distances of its nodes. There is one wherever a load acts, begins or ends."""
    if "only" in member.keys:
        return [0, member.length]
    start, end = member.faces
    marks = [s for load in loads for s in load.get("between", []) + member.points_of(load)]
    even = [start + (end - start) * share for share in spacing(count)[1:-1]]
    clear = [s for s in even if all(abs(s - mark) > member.length / count / 3 for mark in marks)]
    return sorted({0, start, *marks, *clear, end, member.length})


def add_node(frame: Links, position: list[float]) -> int:
    frame.nodes.append(position)
    return len(frame.nodes) - 1


def add_member(
    frame: Links, member: Member, section: Model, s: list[float], ends: list[int]
) -> None:
    inner = [add_node(frame, [member.spot(at)[key] for key in "xy"]) for at in s[1:-1]]
    nodes, strength = [ends[0], *inner, ends[1]], frame.steel["yield_stress"]
    at_nodes = [properties(section, member.spot(at), strength) for at in s]
    for i, span in enumerate(zip(s, s[1:])):
        middle = properties(section, member.spot(sum(span) / 2), strength)
        link: Model = {
            "member": member.name,
            "span": span,
            "nodes": nodes[i:i + 2],
            **vars(middle),
        }
        link["capacities"] = [
            [strength * end.area, end.plastic_moment] for end in at_nodes[i:i + 2]
        ]
        link["is_rigid"] = not member.faces[0] < sum(span) / 2 < member.faces[1]
        link["sign"] = SIGNS[member.keys.get("only")]
        if not section.get("shear_deformation") or link["is_rigid"]:
            link["shear_area"] = 0
        for k, end in enumerate(ENDS):
            joint, node = member.joint(end), link["nodes"][k]
            if joint and span[k] == member.faces[k]:
                link["nodes"][k] = add_node(frame, frame.nodes[node])
                frame.pins.append({"nodes": [node, link["nodes"][k]], "stiffness": RIGID, **joint})
        frame.links.append(link)


def intensity(load: Model, member: Member, s: float, mass: float) -> Array:
    """Fx, Fy and M per length."""
    spot, (dx, dy) = member.spot(s), (member.end - member.start) / member.length
    start, end = load.get("between", [0, math.inf])
    if not start < s < end or member.points_of(load):
        return np.zeros(3)
    force = np.array([evaluate(part, spot) for part in load.get("force", [0, 0])], float)
    force *= np.abs([dy, dx]) if load.get("projected") else 1
    liquid = load.get("liquid", {"unit_weight": 0, "level": 0, "width": 0})
    head = liquid["unit_weight"] * liquid["width"] * max(liquid["level"] - spot["y"], 0)
    force += (head + evaluate(load.get("pressure", 0), spot)) * np.array([dy, -dx])
    force += mass * np.array(load.get("gravity", [0, 0]))
    return np.append(force, evaluate(load.get("moment", 0), spot))


def nodal_loads(frame: Links, member: Member, load: Model) -> list[list[float]]:
    """By the lever rule."""
    rows = []
    for link in (link for link in frame.links if link["member"] == member.name):
        (a, b), mass = link["span"], frame.steel["density"] * link["area"]
        for share in (0.5 - GAUSS / 2, 0.5 + GAUSS / 2):
            part = intensity(load, member, a + share * (b - a), mass) * (b - a) / 2
            rows += [
                [node, *(lever * part)] for node, lever in zip(link["nodes"], (1 - share, share))
            ]
        if b in member.points_of(load):
            rows.append([link["nodes"][1], *load.get("force", [0, 0]), load.get("moment", 0)])
    return rows


def add_restraints(frame: Links, model: Model, index: dict[str, int]) -> None:
    for place, held in model["supports"].items():
        for point in [name for name in index if name[1:] == "0"] if place == "feet" else [place]:
            for entry in HELD[held] if isinstance(held, str) else held:
                way = AXES[entry] if isinstance(entry, str) else [*entry["along"], 0]
                direction = [part / math.hypot(*way) for part in way]
                spring = {"direction": direction, "stiffness": RIGID, "sign": 0, "gap": 0}
                frame.springs.append({"node": index[point], **spring})
    for place, springs in model["springs"].items():
        shares = {index[place]: 1.0} if place in index else {}
        for link in (link for link in frame.links if link["member"] == place):
            for node in link["nodes"]:
                shares[node] = shares.get(node, 0) + (link["span"][1] - link["span"][0]) / 2
        ((unknown, given),) = springs.items()
        spring = {
            "direction": AXES[unknown],
            "sign": SIGNS[given["when"]],
            "gap": given.get("gap", 0),
        }
        for node, share in shares.items():
            frame.springs.append({"node": node, "stiffness": share * given["stiffness"], **spring})


def divide(model: Model, count: int) -> Links:
    """With about so many links in each member."""
    geometry = spell_out(model["geometry"])
    index = {name: node for node, name in enumerate(geometry["points"])}
    frame = Links(model["materials"]["steel"], list(geometry["points"].values()))
    parts = [(name, part) for name, load in model["loads"].items() for part in load]
    for name in model["loads"]:
        at_points = [part for part in model["loads"][name] if listed(part["at"])[0] in index]
        frame.loads[name] = [[index[part["at"]], *part["force"], 0] for part in at_points]
    for name, keys in geometry["members"].items():
        member = Member(name, keys, *(np.array(geometry["points"][keys[end]]) for end in ENDS))
        loads = [(load, part) for load, part in parts if {name, "all"} & {*listed(part["at"])}]
        s = cuts(member, [part for _, part in loads], count)
        ends = [index[keys[end]] for end in ENDS]
        add_member(frame, member, model["sections"][keys["section"]], s, ends)
        for load, part in loads:
            frame.loads[load] += nodal_loads(frame, member, part)
    add_restraints(frame, model, index)
    return frame
