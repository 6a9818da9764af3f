"""opensees.py JOB.json: solves a frame of chains.py in OpenSeesPy, and prints JSON.

It runs in OpenSeesPy's own environment.
"""

import json
import sys
from typing import Any

from opensees_frame import add_section, ops
from opensees_path import HARDENING, load_to, peak, set_up


def add_chain(job: Any, chain: Any, section: int) -> list[int]:
    """Gives the tags of its elements. A released end is a node of its own, pinned to the joint."""
    tags = [node + 1 for node in chain["nodes"]]
    for end in (0 if name == "from" else -1 for name in chain["release"]):
        joint, tags[end] = tags[end], len(ops.getNodeTags()) + 1
        ops.node(tags[end], *ops.nodeCoord(joint))
        if any(node + 1 == joint for node, *_ in job["held"]):
            ops.fix(tags[end], 1, 1, 0)
        else:
            ops.equalDOF(joint, tags[end], 1, 2)
    first = len(ops.getEleTags()) + 1
    for element, link in enumerate(zip(tags, tags[1:]), first):
        ops.element("dispBeamColumn", element, *link, 1, section)
    return list(range(first, first + len(tags) - 1))


def build(job: Any) -> dict[str, list[int]]:
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    steel = job["steel"]
    if job["analysis"] == "pushover":
        ops.uniaxialMaterial("Steel01", 1, steel["yield_stress"], steel["E"], HARDENING)
    else:
        ops.uniaxialMaterial("Elastic", 1, steel["E"])
    ops.geomTransf("Linear" if job["analysis"] == "linear" else "Corotational", 1)
    sections = {name: tag for tag, name in enumerate(job["sizes"], 1)}
    for name, tag in sections.items():
        add_section(tag, job["sizes"][name], flange_layers=3, web_layers=12)
        ops.beamIntegration("Legendre", tag, tag, 2)
    for tag, position in enumerate(job["nodes"], 1):
        ops.node(tag, *position)
    for node, *held in job["held"]:
        ops.fix(node + 1, *held)
    elements = {
        name: add_chain(job, chain, sections[chain["section"]])
        for name, chain in job["chains"].items()
    }
    return elements


def start(job: Any) -> dict[str, list[int]]:
    """The frame under its constant loads. Gives the elements of each member."""
    ops.wipe()
    elements = build(job)
    set_up(job)
    return elements


def member_results(elements: list[int]) -> dict[str, list[Any]]:
    """At the nodes, with the signs of Kevalas."""
    nodes = [ops.eleNodes(elements[0])[0], *(ops.eleNodes(element)[1] for element in elements)]
    forces = [ops.basicForce(element) for element in elements]
    axial = [force[0] for force in forces]
    return {
        "ux": [ops.nodeDisp(node, 1) for node in nodes],
        "uy": [ops.nodeDisp(node, 2) for node in nodes],
        "moment": [-forces[0][1], *(force[2] for force in forces)],
        "axial_force": [(a + b) / 2 for a, b in zip(axial[:1] + axial, axial + axial[-1:])],
    }


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        job = json.load(file)
    if job["analysis"] == "pushover":
        print(json.dumps(peak(job, start)))
    else:
        elements = start(job)
        load_to(job["load_factor"], 1 if job["analysis"] == "linear" else 6 * job["fineness"])
        print(json.dumps({name: member_results(tags) for name, tags in elements.items()}))


if __name__ == "__main__":
    main()
