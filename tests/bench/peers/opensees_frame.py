"""A frame of tests/bench/tower.py pushed to its peak load in OpenSeesPy, which is printed.

Usage: opensees_frame.py FRAME.json SYSTEM SWAY_PER_STEP
"""

import importlib
import json
import math
import sys
from typing import Any

ops: Any = importlib.import_module("openseespy.opensees")  # it has no type annotations

FLANGE_LAYERS = 2
WEB_LAYERS = 12
POINTS = 5
HALVINGS = 6


def add_section(tag: int, sizes: list[float], flange_layers: int, web_layers: int) -> None:
    height, width, web, flange, radius = sizes
    inner = height / 2 - flange
    ops.section("Fiber", tag)
    ops.patch("rect", 1, web_layers, 1, -inner, -web / 2, inner, web / 2)
    ops.patch("rect", 1, flange_layers, 1, inner, -width / 2, height / 2, width / 2)
    ops.patch("rect", 1, flange_layers, 1, -height / 2, -width / 2, -inner, width / 2)
    arm = inner - radius * (10 - 3 * math.pi) / (12 - 3 * math.pi)
    for side in (-1, 1):
        ops.fiber(side * arm, 0, (2 - math.pi / 2) * radius**2, 1)


def add_member(ends: list[int], section: int, count: int) -> list[int]:
    """Gives the tags of its elements."""
    start, end = (ops.nodeCoord(node) for node in ends)
    nodes = [ends[0]]
    for i in range(1, count):
        nodes.append(len(ops.getNodeTags()) + 1)
        ops.node(nodes[-1], *(a + (b - a) * i / count for a, b in zip(start, end)))
    nodes.append(ends[1])
    first = len(ops.getEleTags()) + 1
    for i in range(count):
        ops.element("forceBeamColumn", first + i, nodes[i], nodes[i + 1], 1, section)
    return list(range(first, first + count))


def build(frame: Any) -> dict[str, int]:
    """With the constant loads. Gives the tags of the points."""
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    steel = frame["materials"]["steel"]
    ops.uniaxialMaterial("Steel01", 1, steel["yield_stress"], steel["E"], 1e-6)
    ops.geomTransf("Corotational", 1)
    sections = {name: tag for tag, name in enumerate(frame["sizes"], 1)}
    for name, tag in sections.items():
        add_section(tag, frame["sizes"][name], FLANGE_LAYERS, WEB_LAYERS)
        ops.beamIntegration("Lobatto", tag, tag, POINTS)
    nodes = {name: tag for tag, name in enumerate(frame["geometry"]["points"], 1)}
    for name, tag in nodes.items():
        ops.node(tag, *frame["geometry"]["points"][name])
    for name in frame["supports"]:
        ops.fix(nodes[name], 1, 1, 1)
    ops.timeSeries("Linear", 1)
    ops.pattern("Plain", 1, 1)
    floors = frame["loads"]["floors"]
    for name, member in frame["geometry"]["members"].items():
        ends = [nodes[member["from"]], nodes[member["to"]]]
        elements = add_member(ends, sections[member["section"]], member["elements"])
        if name in floors["at"]:
            ops.eleLoad("-ele", *elements, "-type", "-beamUniform", floors["force"][1])
    return nodes


def push(top: int, step: float) -> float:
    peak = 0.0
    while ops.getTime() >= peak:
        peak = ops.getTime()
        for halvings in range(HALVINGS + 1):
            ops.integrator("DisplacementControl", top, 1, step / 2**halvings)
            if ops.analyze(1) == 0:
                break
        else:
            sys.exit(f"no convergence at the load factor {peak}")
    return peak


def main() -> None:
    path, system, step = sys.argv[1:]
    with open(path, encoding="utf-8") as file:
        frame = json.load(file)
    nodes = build(frame)
    ops.system(system)
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("RelativeNormDispIncr", 1e-5, 25)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 1.0)
    ops.analysis("Static")
    if ops.analyze(1) != 0:
        sys.exit("no convergence under the constant loads")
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", 2, 1)
    wind = frame["loads"]["wind"]
    for name in wind["at"]:
        ops.load(nodes[name], wind["force"][0], 0, 0)
    print(push(nodes[wind["at"][-1]], float(step)))


if __name__ == "__main__":
    main()
