"""Random pressure vessels, storage tanks and water towers of steel, in N and mm."""

from random import Random

from ..family import log_uniform
from ..trial import Model
from .parts import End, Sketch, add_barrel, add_end, add_ring, add_skirt
from .vessel import Vessel

STEEL: Model = {
    "type": "flow-plasticity",
    "E": 2e5,
    "nu": 0.3,
    "density": 7.85e-9,
    "expansion": 1.2e-5,
}


def draw_pressure_vessel(sketch: Sketch) -> None:
    """On a skirt, or hung from brackets at its lower seam."""
    random = sketch.random
    thickness = log_uniform(random, 5, 40)
    radius = round(min(max(thickness * log_uniform(random, 15, 300), 250), 4000))
    top, last = add_barrel(sketch, radius, thickness, radius * random.uniform(1.5, 6), True)
    shapes = ["torispherical", "torispherical", "elliptical", "hemispherical", "cone", "flat"]
    for end, wall in [
        (End(sketch, "bottom", "seam", -1), thickness),
        (End(sketch, "lid", top, 1), last),
    ]:
        shape = random.choice(shapes)
        has_nozzle = shape == "cone" or random.random() < 0.4
        hole = round(sketch.points[end.rim][0] * random.uniform(0.12, 0.35)) if has_nozzle else 0
        add_end(end, shape, wall, hole)
    if random.random() < 0.7:
        height = radius * random.uniform(0.3, 1.5) - min(z for _, z in sketch.points.values())
        add_skirt(
            sketch, "seam", thickness * random.uniform(0.5, 1), height, random.choice([0, 0, 0.1])
        )
    else:
        sketch.supports["seam"] = ["uz", "ut"]


def draw_tank(sketch: Sketch) -> None:
    """On the ground, with a roof or with a wind girder."""
    random = sketch.random
    radius = round(log_uniform(random, 1500, 12000))
    thickness = max(radius / log_uniform(random, 250, 1000), 5)
    top, last = add_barrel(sketch, radius, thickness, radius * random.uniform(0.7, 2.5), False)
    sketch.supports["seam"] = random.choice(["clamped", "pinned"])
    roof = random.choice(["dome", "roof", "open"])
    if roof == "open":
        add_ring(sketch, top, last)
    else:
        add_end(End(sketch, "lid", top, 1), roof, last, round(radius / 10) if roof == "roof" else 0)


def draw_tower(sketch: Sketch) -> None:
    random = sketch.random
    radius = round(log_uniform(random, 2000, 6000))
    thickness = radius / log_uniform(random, 150, 400)
    top, last = add_barrel(sketch, radius, thickness, radius * random.uniform(0.6, 1.5), False)
    add_end(End(sketch, "lid", top, 1), "dome", last, 0)
    shaft = round(radius * random.uniform(0.2, 0.5))
    shape = random.choice(["cone", "hemispherical", "elliptical"])
    hole = round(shaft / 2) if shape == "cone" else 0
    add_end(End(sketch, "bottom", "seam", -1), shape, 1.5 * thickness, hole, shaft)
    add_skirt(sketch, "bottom-seat", 1.5 * thickness, shaft * random.uniform(6, 20), 0)


def draw_loads(sketch: Sketch, yield_stress: float, has_gas: bool) -> Model:
    random = sketch.random
    shell = [name for name in sketch.segments if name != "skirt"]
    top = max(z for name, (_, z) in sketch.points.items() if name.startswith("top"))
    rise, drop = round(random.uniform(40, 200)), round(random.choice([0, random.uniform(5, 40)]))
    loads: Model = {
        "weight": {"at": "all", "gravity": [0, -9810]},
        "vacuum": {"at": shell, "pressure": -0.1 if has_gas else -0.002},
        "heat": [{"at": shell, "temperature": {"inner": rise + drop, "outer": rise - drop}}],
    }
    if sketch.rings:
        loads["heat"].append(
            {"at": list(sketch.rings), "temperature": random.choice([rise, rise // 2])}
        )
    if not has_gas or random.random() < 0.5:
        liquid = {
            "unit_weight": log_uniform(random, 7e-6, 1.5e-5),
            "level": round(top * random.uniform(0.4, 1)),
        }
        loads["liquid"] = {"at": shell, "liquid": liquid}
    if has_gas:
        hoop_yield = (
            yield_stress * sketch.sections["course1"]["thickness"] / sketch.points["seam"][0]
        )
        loads["gas"] = {
            "at": shell,
            "pressure": log_uniform(random, hoop_yield / 8, hoop_yield / 3),
        }
    return loads


def with_heads(geometry: Model, heads: Model) -> Model:
    """In place of their points and segments."""
    rest = {
        key: {name: item for name, item in geometry[key].items() if name.split("-")[0] not in heads}
        for key in ("points", "segments")
    }
    return {**geometry, **rest, "heads": heads}


def draw_vessel(random: Random) -> Vessel:
    sketch = Sketch(random)
    kind = random.choices([draw_pressure_vessel, draw_tank, draw_tower], [6, 2.5, 1.5])[0]
    kind(sketch)
    yield_stress = random.choice([235, 275, 355])
    model: Model = {
        "units": {"length": "mm", "force": "N"},
        "materials": {"steel": {**STEEL, "yield_stress": yield_stress}},
        "sections": sketch.sections,
        "geometry": {
            "type": "meridian",
            "points": sketch.points,
            "segments": sketch.segments,
            "rings": sketch.rings,
        },
        "supports": sketch.supports,
        "loads": draw_loads(sketch, yield_stress, kind is draw_pressure_vessel),
    }
    is_full = kind is draw_tower or ("liquid" in model["loads"] and "skirt" in sketch.segments)
    geometry = with_heads(model["geometry"], sketch.heads)
    return Vessel(model, geometry, ["weight", "liquid" if is_full else "vacuum"])
