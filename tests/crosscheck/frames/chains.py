"""A frame as the peers take it: each member a chain of straight links, with loads at the nodes."""

import math

from ..trial import Model
from .draw import SIZES

LINKS = {"column": 14, "girder": 24, "brace": 28}


def spacing(count: int) -> list[float]:
    """From 0 to 1. Links are shortest at the ends, where a hinge sits on a steep moment."""
    return [i / count - 0.135 * math.sin(2 * math.pi * i / count) for i in range(count + 1)]


def positions(member: Model, geometry: Model, count: int) -> list[list[float]]:
    """Of the nodes along a member, with its bow and the frame's lean."""
    (x0, y0), (x1, y1) = (geometry["points"][member[end]] for end in ("from", "to"))
    lean = geometry.get("sway", {}).get("angle", 0)
    x0, x1 = x0 + lean * y0, x1 + lean * y1
    dx, dy = x1 - x0, y1 - y0
    bow = member.get("bow", 0) / math.hypot(dx, dy)
    shares = [(along, bow * math.sin(math.pi * along)) for along in spacing(count)]
    return [[x0 + along * dx + aside * dy, y0 + along * dy - aside * dx] for along, aside in shares]


def divide(model: Model, fineness: int) -> Model:
    """Nodes are counted from 0, and the frame's own points come first."""
    geometry = model["geometry"]
    index = {name: node for node, name in enumerate(geometry["points"])}
    nodes: list[list[float]] = [[] for _ in index]
    chains = {}
    for name, member in geometry["members"].items():
        count = fineness * next(links for kind, links in LINKS.items() if name.startswith(kind))
        start, end = index[member["from"]], index[member["to"]]
        nodes[start], *inner, nodes[end] = positions(member, geometry, count)
        chains[name] = {
            "nodes": [start, *range(len(nodes), len(nodes) + len(inner)), end],
            "section": member["section"],
            "release": member.get("release", []),
        }
        nodes += inner
    loads: Model = {name: [] for name in model["loads"]}
    for name, load in model["loads"].items():
        for place in load["at"]:
            if place in index:
                loads[name].append([index[place], *load["force"]])
                continue
            for link in zip(chains[place]["nodes"], chains[place]["nodes"][1:]):
                half = math.dist(*(nodes[node] for node in link)) / 2
                loads[name] += [[node, *(half * q for q in load["force"])] for node in link]
    return {
        "steel": model["materials"]["steel"],
        "sizes": {name: SIZES[name] for name in model["sections"]},
        "nodes": nodes,
        "chains": chains,
        "held": [
            [index[at], 1, 1, int(kind == "clamped")] for at, kind in model["supports"].items()
        ],
        "loads": loads,
    }
