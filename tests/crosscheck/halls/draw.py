"""Random grids and pitched halls with the details of a drawing, in kN and m."""

import math
from random import Random

from ..family import log_uniform
from ..formulas import typed
from ..trial import Model
from .links import spell_out
from .sections import properties

STEEL: Model = {"type": "flow-plasticity", "E": 2.1e8, "nu": 0.3, "yield_stress": 355e3}
STEEL["density"] = 7.85


def taper(random: Random, size: float) -> object:
    low, high = typed(0.7 * size), typed(1.4 * size)
    return random.choice(
        [
            typed(size),
            f"{low} + {typed(high - low)}*position",
            f"{low} + {typed(3 * (high - low))}*(position - 0.5)^2",
            {"position": [[0, high], [round(random.uniform(0.25, 0.5), 2), low], [1, low]]},
        ]
    )


def draw_section(random: Random, is_girder: bool) -> Model:
    """With a plastic moment of a few hundred kNm."""
    depth = random.uniform(0.28, 0.4)
    plates = {"width": typed(depth * random.uniform(0.5, 0.8)), "web": 0.008, "flange": 0.014}
    end, length = random.choice(["from", "to", "both"]), round(random.uniform(0.8, 1.4), 1)
    haunches: list[Model] = [
        {"length": length, "depth": 0.25, "at": end},
        {"s": [[0, 0.2], [length, 0], [20, 0]]},
    ]
    rolled: Model = {"name": random.choice(["IPE360", "HEA280", "W14x48", "W16x40", "W10x49"])}
    if is_girder and random.random() < 0.6:
        rolled.update(haunch=random.choice(haunches), flipped=random.random() < 0.3)
    hollow = random.choice(["SHS 250x250x10", "RHS 300x200x12.5", "RHS 400x200x6", "CHS 323.9x10"])
    sections: list[Model] = [
        rolled,
        {"name": hollow, "cold_formed": random.random() < 0.5},
        {"shape": "i", "depth": taper(random, depth), **plates},
        {"shape": random.choice(["box", "channel"]), "depth": taper(random, depth), **plates},
        {"shape": "angle", "depth": 0.35, "width": 0.25, "web": 0.02, "flange": 0.025},
        {"shape": "tube", "diameter": taper(random, depth), "wall": 0.01},
        {"shape": "rectangle", "depth": taper(random, 0.7 * depth), "width": 0.05},
        {"shape": "round", "diameter": taper(random, 0.5 * depth)},
        {
            "type": "beam",
            "area": taper(random, 0.01),
            "inertia": taper(random, 2e-4),
            "plastic_moment": taper(random, 350),
            "shear_area": 0.002,
        },
    ]
    section = random.choices(sections, [4, 3, 3, 2, 1, 1, 1, 0.5, 1])[0]
    shear = {"shear_deformation": True} if random.random() < 0.5 else {}
    return {"type": "profile", "material": "steel", **section, **shear}


def draw_joints(random: Random, moment: float, ends: list[str]) -> Model:
    """Some of a member's keys."""
    keys: Model = {}
    spring, hinge = {"stiffness": log_uniform(random, 1e4, 2e5)}, {"plastic_moment": typed(moment)}
    if random.random() < 0.6:
        kinds = [spring, hinge, {**spring, **hinge}]
        keys["joints"] = [{"at": end, **random.choice(kinds)} for end in ends]
    if random.random() < 0.5:
        keys["rigid_ends"] = {end: round(random.uniform(0.1, 0.3), 2) for end in ends}
    return keys


def draw_grid(random: Random, model: Model, moment: float) -> None:
    """Swaying, braced by rods or by a strut, or on a ground beam that may lift."""
    bays = [random.randint(10, 16) / 2 for _ in range(random.randint(1, 2))]
    storeys = {"count": random.randint(1, 2), "height": round(random.uniform(3, 4.5), 1)}
    beams: Model = {"section": "girder", **draw_joints(random, 0.6 * moment, ["from", "to"])}
    members: Model = {}
    kind = random.choice(["sway", "rods", "strut", "bed"])
    if kind == "rods" and random.random() < 0.6:
        beams = {"section": "girder", "release": ["from", "to"]}
    only = "tension" if kind == "rods" else "compression"
    for level in range(int(storeys["count"]) if kind in ("rods", "strut") else 0):
        model["sections"]["rod"] = {
            "type": "bar",
            "material": "steel",
            "area": 4e-4,
            "inertia": 1e-5,
        }
        for a, b in random.sample([("A", "B"), ("B", "A")], 2 if kind == "rods" else 1):
            ends = {"from": f"{a}{level}", "to": f"{b}{level + 1}"}
            members[f"brace-{a}{level}"] = {**ends, "section": "rod", "only": only}
    lines = "ABC"[: len(bays) + 1]
    model["supports"] = {"feet": random.choice(["pinned", "clamped"])}
    if kind == "bed":
        model["supports"] = {"A0": ["ux"]}
        model["sections"]["ground"] = {"type": "profile", "material": "steel", "name": "HEA300"}
        soil = {"stiffness": log_uniform(random, 5e3, 1e5), "when": "negative"}
        for a, b in zip(lines, lines[1:]):
            members[f"ground-{a}"] = {"from": f"{a}0", "to": f"{b}0", "section": "ground"}
            model["springs"][f"ground-{a}"] = {"uy": soil}
    grid = {
        "bays": bays,
        "storeys": storeys,
        "columns": ["post", "column"][: int(storeys["count"])],
    }
    model["geometry"] = {"type": "frame", "grid": {**grid, "beams": beams}}
    if members:
        model["geometry"]["members"] = members


def draw_hall(random: Random, model: Model, moment: float) -> None:
    """One foot may slide on a slope, and an eave may close a gap."""
    span, eave = random.randint(9, 14), round(random.uniform(3.5, 6), 1)
    ridge = [span / 2, round(eave + span * random.uniform(0.05, 0.25), 1)]
    points = {"A0": [0, 0], "A1": [0, eave], "ridge": ridge, "B1": [span, eave], "B0": [span, 0]}
    members = {
        "column-A1": {"from": "A0", "to": "A1", "section": "post"},
        "column-B1": {"from": "B0", "to": "B1", "section": "column"},
        "beam-A": {"from": "A1", "to": "ridge", "section": "girder"},
        "beam-B": {"from": "B1", "to": "ridge", "section": "girder"},
    }
    for name in ("column-A1", "beam-A", "beam-B"):
        members[name].update(draw_joints(random, 0.7 * moment, ["from"]))
    slide = {"along": [round(random.uniform(-0.8, 0.2), 2), 1]}
    model["supports"] = {"A0": "clamped", "B0": random.choice(["pinned", [slide], [slide, "rot"]])}
    if random.random() < 0.5:
        stop: Model = {"stiffness": log_uniform(random, 500, 2e4), "when": "positive"}
        model["springs"]["B1"] = {"ux": {**stop, "gap": log_uniform(random, 0.002, 0.03)}}
    model["geometry"] = {"type": "frame", "points": points, "members": members}


def draw_loads(random: Random, geometry: Model, moment: float) -> Model:
    beams = [name for name in geometry["members"] if name.startswith("beam")]
    length = math.dist(
        *(geometry["points"][geometry["members"][beams[0]][e]] for e in ("from", "to"))
    )
    span = 2 * length if "ridge" in geometry["points"] else length
    q, height = typed(2 * moment / span**2), max(y for _, y in geometry["points"].values())
    start, stop = (round(length * random.uniform(a, a + 0.2), 2) for a in (0.1, 0.6))
    on_beams: list[Model] = [
        {"at": beams, "force": [0, f"-{q}*(0.5 + {typed(random.uniform(0.5, 2))}*position)"]},
        {
            "at": beams[0],
            "force": [0, {"s": [[0, -q], [round(length + 1), -3 * q]]}],
            "between": [start, stop],
        },
        {"at": beams, "force": [typed(q / 5), -q], "projected": True},
        {"at": beams[-1], "force": [0, typed(-q * length / 3)], "position": [0.3, 0.65]},
        {"at": beams[0], "force": [q, typed(-q * length / 2)], "distance": stop},
        {"at": beams[0], "moment": typed(moment / 5), "distance": start},
        {"at": beams[-1], "moment": f"{typed(moment / length / 5)}*(1 + position)"},
        {"at": beams[0], "pressure": f"{2 * q}*sin(180*position)", "follower": False},
    ]
    push, level = moment / height**2, round(
        geometry["points"]["A1"][1] * random.uniform(0.6, 1.1), 2
    )
    liquid = {"unit_weight": typed(push / 2), "level": level, "width": 2}
    on_columns: list[Model] = [
        {"at": "column-A1", "liquid": liquid, "follower": False},
        {"at": "column-B1", "force": [f"{typed(push / 2)}*(1 + y/{height})", 0]},
    ]
    gust = {"at": "A1", "force": [typed(push * height * random.uniform(0.1, 0.4)), 0]}
    return {
        "dead": [{"at": beams, "force": [0, -q / 2]}, {"at": "all", "gravity": [0, -9.81]}],
        "live": random.sample(on_beams, 3),
        "wind": [gust, random.choice(on_columns)],
    }


def draw_frame(random: Random) -> Model:
    """With the loads `dead`, `live` and `wind`, and without analyses."""
    sections = {
        name: draw_section(random, name == "girder") for name in ("post", "column", "girder")
    }
    middle = {"s": 3, "position": 0.5, "length": 6}
    moment = min(
        properties(item, middle, STEEL["yield_stress"]).plastic_moment for item in sections.values()
    )
    model: Model = {
        "units": {"length": "m", "force": "kN"},
        "materials": {"steel": STEEL},
        "sections": sections,
        "springs": {},
    }
    random.choices([draw_grid, draw_hall], [3, 2])[0](random, model, moment)
    geometry = spell_out(model["geometry"])
    used = {member["section"] for member in geometry["members"].values()}
    model["sections"] = {name: item for name, item in sections.items() if name in used}
    return {**model, "loads": draw_loads(random, geometry, moment)}
