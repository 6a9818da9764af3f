"""Random structures, each of which can be written down in many ways that mean the same."""

import math
import random
from dataclasses import dataclass


@dataclass(frozen=True)
class Way:
    """How a structure is written down."""

    millimetre: float = 1  # in the model's unit of length
    newton: float = 1
    shuffled: bool = False
    reversed: bool = False
    split: bool = False
    shift: float = 0
    turn: float = 0  # radians; a meridian takes none

    @property
    def megapascal(self):
        return self.newton / self.millimetre**2

    def ordered(self, entries):
        items = list(entries.items())
        if self.shuffled:
            random.Random(len(items)).shuffle(items)
        return dict(items)

    def turned(self, vector, scale):
        x, y, *rest = vector
        cos, sin = math.cos(self.turn), math.sin(self.turn)
        return [scale * value for value in (cos * x - sin * y, sin * x + cos * y, *rest)]

    def placed(self, position):
        return self.turned([value + self.shift for value in position], self.millimetre)

    def steel(self):
        return {
            "steel": {
                "type": "flow-plasticity",
                "E": 2.1e5 * self.megapascal,
                "nu": 0.3,
                "yield_stress": 250 * self.megapascal,
            }
        }


def redrawn(points, pieces, way):
    """Splits the straight pieces and turns every other piece round, as the way asks. Gives the
    pieces, and for each old one the new names with 1, or -1 if the normal has changed sides."""
    drawn, parts = {}, {}
    for name, piece in pieces.items():
        chain = [piece["from"], piece["to"]]
        if way.split and "shape" not in piece:
            points[f"in-{name}"] = [
                0.6 * a + 0.4 * b for a, b in zip(*(points[end] for end in chain))
            ]
            chain.insert(1, f"in-{name}")
        parts[name] = {}
        for number, ends in enumerate(zip(chain, chain[1:])):
            side = -1 if way.reversed and len(drawn) % 2 == 0 else 1
            drawn[f"{name}-{number}"] = {**piece, "from": ends[::side][0], "to": ends[::side][1]}
            parts[name][f"{name}-{number}"] = side
    return way.ordered(drawn), parts


def vessel(seed, way):
    """A floor, a barrel, a cone and a dome, on a skirt. Gives the model and its vertical load."""
    between = random.Random(seed).uniform
    radius, height = between(500, 2000), between(1000, 3000)
    neck, top = radius * between(0.5, 0.8), height + radius * between(0.4, 0.8)
    points = {
        "pole": [0, -radius * between(0.4, 0.9)],
        "foot": [radius, 0],
        "shoulder": [radius, height],
        "neck": [neck, top],
        "apex": [0, top + neck],
        "ground": [radius * 1.2, -radius],
    }
    pieces = {
        "floor": {"from": "pole", "to": "foot", "shape": "ellipse", "center": [0, 0]},
        "barrel": {"from": "foot", "to": "shoulder"},
        "cone": {"from": "shoulder", "to": "neck"},
        "dome": {"from": "neck", "to": "apex", "shape": "arc", "center": [0, top]},
        "skirt": {"from": "ground", "to": "foot"},
    }

    def placed(position):
        return [way.millimetre * position[0], way.millimetre * (position[1] + way.shift)]

    sections = {}
    for name, piece in pieces.items():
        piece["section"] = name
        sections[name] = {
            "type": "wall",
            "material": "steel",
            "thickness": way.millimetre * radius / between(60, 150),
        }
        if "center" in piece:
            piece["center"] = placed(piece["center"])
    segments, parts = redrawn(points, pieces, way)
    del parts["skirt"]
    sides = {name: side for part in parts.values() for name, side in part.items()}
    weight = between(20, 100)

    def pressure(size):
        return [
            {"at": name, "pressure": side * size * way.megapascal} for name, side in sides.items()
        ]

    return {
        "kevalas": 1,
        "materials": way.steel(),
        "sections": way.ordered(sections),
        "geometry": {
            "type": "meridian",
            "segments": segments,
            "points": way.ordered({name: placed(at) for name, at in points.items()}),
        },
        "supports": {"ground": "clamped"},
        "loads": {
            "gas": pressure(1),
            "vacuum": pressure(-0.1),
            "deck": {"at": "neck", "force": [0, -weight * way.newton / way.millimetre]},
        },
        "probes": {"moves": "apex.uz"},
        "analyses": {
            "linear": {"type": "linear", "loads": ["gas", "deck"]},
            "nonlinear": {"type": "nonlinear", "loads": ["gas", "deck"]},
            "limit": {"type": "limit", "loads": ["gas", "deck"], "gap": 0.005},
            "buckling": {"type": "buckling", "loads": ["vacuum", "deck"]},
        },
    }, {"uz": -2 * math.pi * neck * weight}


def frame(seed, way):
    """Two storeys of uneven bays. Gives the model and the sums of its loads."""
    between = random.Random(seed).uniform
    columns = [0, between(4000, 7000), between(10000, 14000)]
    floors = [0, between(3000, 4500), between(6500, 8000)]
    points = {f"p{i}{k}": [x, y] for i, x in enumerate(columns) for k, y in enumerate(floors)}
    pieces = {
        f"post{i}{k}": {"from": f"p{i}{k}", "to": f"p{i}{k + 1}"}
        for i in range(3)
        for k in range(2)
    }
    pieces |= {
        f"beam{i}{k}": {"from": f"p{i}{k}", "to": f"p{i + 1}{k}"} for i in range(2) for k in (1, 2)
    }
    sections = {}
    for name, piece in pieces.items():
        piece["section"] = name
        sections[name] = {
            "type": "beam",
            "material": "steel",
            "area": between(5e3, 1e4) * way.millimetre**2,
            "inertia": between(5e7, 2e8) * way.millimetre**4,
            "plastic_moment": between(1e8, 3e8) * way.newton * way.millimetre,
        }
    members, parts = redrawn(points, pieces, way)
    wind, weight = between(1e4, 5e4), between(10, 30)
    beams = [part for name in parts if name.startswith("beam") for part in parts[name]]
    return {
        "kevalas": 1,
        "materials": way.steel(),
        "sections": way.ordered(sections),
        "geometry": {
            "type": "frame",
            "members": members,
            "points": way.ordered({name: way.placed(at) for name, at in points.items()}),
        },
        "supports": {"p00": "clamped", "p10": "pinned", "p20": "clamped"},
        "loads": {
            "wind": {"at": "p02", "force": way.turned([wind, 0], way.newton)},
            "floors": {"at": beams, "force": way.turned([0, -weight], way.newton / way.millimetre)},
        },
        "probes": {"turns": "p22.rot"},
        "analyses": {
            "linear": "linear",
            "buckling": "buckling",
            "limit": "limit",
            "hinges": {"type": "hinges", "large_displacements": True},
        },
    }, {"ux": wind, "uy": -2 * columns[-1] * weight}


def panel_mesh(seed, way, count):
    """A warped panel over a square of 1000, clamped along one side, as the text of an .inp file."""
    between = random.Random(seed).uniform
    rise, twist = between(50, 200), between(0, 100)
    numbers = list(range(1, (count + 1) ** 2 + 1))
    if way.shuffled:
        random.Random(seed).shuffle(numbers)
    grid = {(i, k): numbers.pop() for i in range(count + 1) for k in range(count + 1)}
    lines = ["*NODE"]
    for (i, k), number in way.ordered(grid).items():
        x, y = i / count, k / count
        position = way.placed([1000 * x, 1000 * y, 4 * rise * y * (1 - y) + twist * x * y])
        lines.append(", ".join(map(repr, [number, *position])))
    lines.append("*ELEMENT, TYPE=S4, ELSET=skin")
    cells = {
        (i, k): [grid[i, k], grid[i + 1, k], grid[i + 1, k + 1], grid[i, k + 1]]
        for i in range(count)
        for k in range(count)
    }
    for number, nodes in enumerate(way.ordered(cells).values(), 1):
        lines.append(", ".join(map(str, [number, *(nodes[::-1] if way.reversed else nodes)])))
    lines += [
        "*NSET, NSET=root",
        *(str(grid[0, k]) for k in range(count + 1)),
        "*NSET, NSET=tip",
        str(grid[count, 0]),
    ]
    return "\n".join(lines) + "\n"


def panel(seed, way):
    """The model for that mesh, and the sums of its loads: a pressure's is by the projected area."""
    between = random.Random(seed).uniform
    pressure = between(0.001, 0.01)
    side = -1 if way.reversed else 1
    return {
        "kevalas": 1,
        "materials": way.steel(),
        "sections": {
            "skin": {
                "type": "wall",
                "material": "steel",
                "thickness": between(5, 15) * way.millimetre,
            }
        },
        "geometry": {
            "type": "mesh",
            "file": "panel.inp",
            "sections": {"skin": "skin"},
            "axis": way.turned([1, 0, 0], 1),
        },
        "supports": {"root": "clamped"},
        "loads": {
            "snow": {"at": "skin", "pressure": -side * pressure * way.megapascal, "follower": False}
        },
        "probes": {"moves": "tip.uz"},
        "analyses": {"linear": "linear", "buckling": "buckling"},
    }, {"uz": -1e6 * pressure}
