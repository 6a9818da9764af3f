"""Heads, repeats and rows, spelt out for the peer as the manual describes them."""

import copy
import math

import numpy as np

from ..trial import Model
from .parts import End, Sketch


def add_crown(end: End, head: Model, hole: float) -> str:
    """With its knuckle. Gives the point at the apex or the opening."""
    radius, shape = end.sketch.points[end.rim][0], head.get("shape", "torispherical")
    knuckle, outer = head.get("knuckle_radius", 0), end.rim
    turn = math.radians(head.get("half_angle", 90))  # of the knuckle
    if shape == "torispherical":
        turn = math.acos((radius - knuckle) / (head["crown_radius"] - knuckle))
    r, rise = radius - knuckle * (1 - math.cos(turn)), knuckle * math.sin(turn)
    if knuckle:
        outer, center = end.point("blend", r, rise), end.center(radius - knuckle, 0)
        end.add("knuckle", end.rim, outer, head["section"], shape="arc", center=center)
    curve: Model = {}
    if shape in ("conical", "flat"):
        rise += head.get("height", (r - hole) / math.tan(turn))
    else:
        a = head.get("crown_radius", radius)
        b = a / head.get("ratio", 1)
        center_rise = rise - b * math.sqrt(1 - (r / a) ** 2)
        rise = center_rise + b * math.sqrt(1 - (hole / a) ** 2)
        curve = {"shape": "ellipse", "center": end.center(0, center_rise), "semi_axes": [a, b]}
    inner = end.point("opening" if hole else "apex", hole, rise)
    end.add("crown", outer, inner, head["section"], **curve)
    return inner


def add_head(sketch: Sketch, name: str, head: Model) -> None:
    end = End(sketch, name, head["at"], -1 if head.get("direction") == "down" else 1)
    nozzle = head.get("nozzle", {"radius": 0})
    opening = add_crown(end, head, nozzle["radius"])
    if "length" in nozzle:
        r, z = sketch.points[opening]
        lip = sketch.point(f"{name}-end", r, z + end.up * nozzle["length"])
        end.add("nozzle", opening, lip, nozzle["section"])


def add_repeat(sketch: Sketch, name: str, repeat: Model) -> list[str]:
    """Of arcs. Gives the copies."""
    chain = {part: sketch.segments.pop(part) for part in repeat["segments"]}
    start, last = chain[repeat["segments"][0]]["from"], chain[repeat["segments"][-1]]["to"]
    pitch, copies = np.subtract(sketch.points[last], sketch.points[start]), []
    for i in range(repeat["count"]):
        for part, segment in chain.items():
            is_last = i + 1 == repeat["count"] and segment["to"] == last
            end = f"{name}-end" if is_last else f"{segment['to']}-{i + 1}"
            sketch.point(end, *(sketch.points[segment["to"]] + i * pitch))
            copies.append(f"{part}-{i + 1}")
            center = list(segment["center"] + i * pitch)
            sketch.segments[copies[-1]] = {**segment, "from": start, "to": end, "center": center}
            start = end
    return copies


def row_distances(row: Model, length: float) -> list[float]:
    if "spacing" in row:
        return list(np.arange(row.get("first", row["spacing"]), length, row["spacing"]))
    first = row.get("first", length / (row["count"] + 1))
    return list(np.linspace(first, length - first, row["count"]))


def spell_out(geometry: Model, sketch: Sketch) -> Model:
    """`places` has the segments and rings that each name stands for. Rows are on lines."""
    sketch.points, sketch.segments = (
        copy.deepcopy(geometry[key]) for key in ("points", "segments")
    )
    places = {name: add_repeat(sketch, name, item) for name, item in geometry["repeats"].items()}
    for name, head in geometry["heads"].items():
        add_head(sketch, name, head)
        places[name] = [part for part in sketch.segments if part.startswith(f"{name}-")]
    for segment in sketch.segments.values():
        if "count" in (weld := segment.get("imperfection", {})):
            weld["position"] = row_distances(weld, 1)
    rings = {}
    for name, row in geometry["rings"].items():
        segment = sketch.segments[row["along"]]
        length = math.dist(*(sketch.points[segment[end]] for end in ("from", "to")))
        places[name] = []
        for i, distance in enumerate(row_distances(row, length), 1):
            rings[f"{name}-{i}"] = {**row, "distance": distance}
            places[name].append(f"{name}-{i}")
    places["all"] = [*sketch.segments, *rings]
    return {"points": sketch.points, "segments": sketch.segments, "rings": rings, "places": places}
