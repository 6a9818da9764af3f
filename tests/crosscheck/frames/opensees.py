"""opensees.py JOB.json: solves a frame of chains.py in OpenSeesPy, and prints JSON.

It runs in OpenSeesPy's own environment.
"""

import json
import sys
from typing import Any

from opensees_frame import add_section, ops

HARDENING = 1e-5  # of the modulus; it keeps the matrix regular
TOLERANCE = 1e-7  # on the norm of a correction, in m
MOST_STEPS = 1000

# The pushover's steps, at a fineness of 1. A gain is relative to the load so far.
FIRST_LOAD_FACTOR = 0.1
LONGEST_STEP = 0.02  # m
LARGEST_GAIN = 0.25
SMALL_GAIN = 0.008
DROP = 0.005  # a smaller dip may be no more than one short element yielding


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
    ops.timeSeries("Linear", 1)
    ops.system("SparseSYM")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", TOLERANCE, 20)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0)
    ops.analysis("Static")
    return elements


def add_loads(job: Any, tag: int, names: list[str]) -> None:
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", tag, 1)
    for name in names:
        for node, *force in job["loads"][name]:
            ops.load(node + 1, *force, 0)


def load_to(factor: float, steps: int) -> None:
    ops.integrator("LoadControl", factor / steps)
    if ops.analyze(steps) != 0:
        sys.exit(f"no convergence at the load factor {ops.getTime():.4g}")


def start(job: Any) -> dict[str, list[int]]:
    """The frame under its constant loads. Gives the elements of each member."""
    ops.wipe()
    elements = build(job)
    add_loads(job, 1, job["loading"]["constant"])
    load_to(1, 2 * job["fineness"])
    add_loads(job, 2, job["loading"]["loads"])
    return elements


def translations(job: Any) -> list[float]:
    return [u for node in range(len(job["nodes"])) for u in ops.nodeDisp(node + 1)[:2]]


def advance(unknown: int, step: float, is_small: bool) -> bool:
    """A large step must converge at once, or else it may have passed over a peak."""
    ops.integrator("DisplacementControl", unknown // 2 + 1, unknown % 2 + 1, step)
    ops.test("NormDispIncr", TOLERANCE, 15 if is_small else 4)
    for algorithm in ["Newton", "KrylovNewton"] if is_small else ["Newton"]:
        ops.algorithm(algorithm)
        if ops.analyze(1) == 0:
            return True
    return False


def push(job: Any, careful_from: int) -> list[tuple[float, float]]:
    """The load factor and the roof's sway at each step, until the load has dropped.

    Each step prescribes the translation that moved most in the last one. So the control passes
    to a brace as it buckles, and the path is followed through a snap-back.
    """
    start(job)
    path, before = [(0.0, 0.0)], translations(job)
    longest = LONGEST_STEP
    load_to(FIRST_LOAD_FACTOR, 1)
    while True:
        factor, now = ops.getTime(), translations(job)
        path.append((factor, now[2 * job["roof"]]))
        if factor < (1 - DROP) * max(path)[0]:
            return path
        motion = [new - old for new, old in zip(now, before)]
        unknown = max(range(len(motion)), key=lambda i: abs(motion[i]))
        gain = job["fineness"] * max(abs(1 - path[-2][0] / factor), 1e-12)
        size = job["fineness"] * abs(motion[unknown])
        if len(path) == careful_from:
            longest = size / 8
        growth, before = min(1.5, LARGEST_GAIN / gain, longest / size), now
        while not advance(unknown, growth * motion[unknown], growth * gain < SMALL_GAIN):
            growth /= 3
            if growth * size < 10 * TOLERANCE:
                return stalled(path)
        if len(path) > MOST_STEPS:
            return stalled(path)


def stalled(path: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """A path that cannot go on will do if it has passed its maximum."""
    if max(path) in path[-3:]:
        sys.exit(f"no maximum up to the load factor {path[-1][0]:.4g}")
    return path


def peak(job: Any) -> tuple[float, float]:
    """A sharp one, which may lie well above the steps beside it, is approached again."""
    path = push(job, 0)
    top = path.index(max(path))
    if min(path[top - 1][0], path[top + 1][0]) < (1 - SMALL_GAIN) * path[top][0]:
        path = push(job, top)
    return max(path)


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
        print(json.dumps(peak(job)))
    else:
        elements = start(job)
        load_to(job["load_factor"], 1 if job["analysis"] == "linear" else 6 * job["fineness"])
        print(json.dumps({name: member_results(tags) for name, tags in elements.items()}))


if __name__ == "__main__":
    main()
