"""opensees.py JOB.json: solves a frame of links.py in OpenSeesPy, and prints JSON.

It runs in OpenSeesPy's own environment.
"""

import itertools
import json
import sys
from typing import Any

from opensees_frame import ops
from opensees_path import HARDENING, load_to, peak, set_up

STIFFER = 1e3  # a rigid zone than its member
SLACK = 1e-7  # of a stiffness; it keeps the matrix regular
TAGS = itertools.count(1)  # of materials and sections


def material(kind: str, *values: Any) -> int:
    tag = next(TAGS)
    ops.uniaxialMaterial(kind, tag, *values)
    return tag


def one_way(stiffness: float, sign: int, gap: float = 0, strength: float = 1e12) -> int:
    if not sign:
        return material("Elastic", stiffness)
    acting = material("ElasticPPGap", stiffness, sign * strength, sign * gap, HARDENING, "damage")
    return material("Parallel", acting, material("Elastic", SLACK * stiffness))


def add_section(link: Any, steel: Any, yields: bool) -> int:
    tag, G = next(TAGS), steel["E"] / (2 + 2 * steel["nu"])
    if yields and not link["is_rigid"]:
        fibre = material("Steel01", steel["yield_stress"], steel["E"], HARDENING)
        ops.section("Fiber", tag)
        for height, area in link["fibres"]:
            ops.fiber(-height, 0, area, fibre)
    else:
        E = steel["E"] * (STIFFER if link["is_rigid"] else 1)
        ops.section("Elastic", tag, E, link["area"], link["inertia"])
    if link["shear_area"]:
        bending, tag = tag, next(TAGS)
        shear = material("Elastic", G * link["shear_area"])
        ops.section("Aggregator", tag, shear, "Vy", "-section", bending)
    return tag


def add_link(tag: int, link: Any, job: Any) -> None:
    steel, yields = job["steel"], job["analysis"] == "pushover"
    nodes = [node + 1 for node in link["nodes"]]
    if link["sign"]:
        law = one_way(steel["E"], link["sign"], 0, steel["yield_stress"] if yields else 1e12)
        kind = "Truss" if job["analysis"] == "linear" else "corotTruss"
        ops.element(kind, tag, *nodes, link["area"], law)
    else:
        ops.beamIntegration("Legendre", tag, add_section(link, steel, yields), 2)
        kind = "forceBeamColumn" if link["shear_area"] else "dispBeamColumn"
        ops.element(kind, tag, *nodes, 1, tag)


def add_pin(tag: int, pin: Any, yields: bool) -> None:
    nodes, stiffness = [node + 1 for node in pin["nodes"]], pin["stiffness"]
    ops.equalDOF(*nodes, 1, 2)
    if yields and pin.get("plastic_moment"):
        stiffness = min(stiffness, 1e5 * pin["plastic_moment"])  # or Newton's steps fail
        law = material("Steel02", pin["plastic_moment"], stiffness, 1 / stiffness, 30, 0.925, 0.15)
    else:
        law = material("Elastic", stiffness)
    ops.element("zeroLength", tag, *nodes, "-mat", law, "-dir", 3)


def add_spring(tag: int, spring: Any) -> None:
    ground, node = len(ops.getNodeTags()) + 1, spring["node"] + 1
    ops.node(ground, *ops.nodeCoord(node))
    ops.fix(ground, 1, 1, 1)
    law, (x, y, turn) = (
        one_way(spring["stiffness"], spring["sign"], spring["gap"]),
        spring["direction"],
    )
    way: list[object] = [3] if turn else [1, "-orient", *map(float, [x, y, 0, -y, x, 0])]
    ops.element("zeroLength", tag, ground, node, "-mat", law, "-dir", *way)


def start(job: Any) -> None:
    """The frame under its constant loads."""
    ops.wipe()
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.geomTransf("Linear" if job["analysis"] == "linear" else "Corotational", 1)
    for tag, position in enumerate(job["nodes"], 1):
        ops.node(tag, *map(float, position))
    elements = itertools.count(1)
    for link in job["links"]:
        add_link(next(elements), link, job)
    for pin in job["pins"]:
        add_pin(next(elements), pin, job["analysis"] == "pushover")
    for spring in job["springs"]:
        add_spring(next(elements), spring)
    set_up(job)


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        job = json.load(file)
    if job["analysis"] == "pushover":
        print(json.dumps(peak(job, start)))
        return
    start(job)
    load_to(job["load_factor"], 6 * job["fineness"])
    forces = [[*ops.basicForce(tag), 0, 0][:3] for tag in range(1, len(job["links"]) + 1)]
    motions = [ops.nodeDisp(tag) for tag in range(1, len(job["nodes"]) + 1)]
    print(json.dumps({"forces": forces, "motions": motions}))


if __name__ == "__main__":
    main()
