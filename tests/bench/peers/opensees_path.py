"""Loads a frame in OpenSeesPy, and follows its path to the peak."""

import sys
from collections.abc import Callable
from typing import Any

from opensees_frame import ops

Start = Callable[[Any], object]  # builds the frame of a job afresh, and sets it up

HARDENING = 1e-5  # of the modulus; it keeps the matrix regular
TOLERANCE = 1e-7  # on the norm of a correction, in m
MOST_STEPS = 1000

# The pushover's steps, at a fineness of 1. A gain is relative to the load so far.
FIRST_LOAD_FACTOR = 0.1
LONGEST_STEP = 0.02  # m
LARGEST_GAIN = 0.25
SMALL_GAIN = 0.008
DROP = 0.005  # a smaller dip may be no more than one short element yielding


def add_loads(job: Any, tag: int, names: list[str]) -> None:
    ops.loadConst("-time", 0.0)
    ops.pattern("Plain", tag, 1)
    for name in names:
        for node, *force in job["loads"][name]:
            ops.load(node + 1, *[*force, 0][:3])


def load_to(factor: float, steps: int) -> None:
    ops.integrator("LoadControl", factor / steps)
    if ops.analyze(steps) != 0:
        sys.exit(f"no convergence at the load factor {ops.getTime():.4g}")


def set_up(job: Any) -> None:
    """Applies the constant loads, and makes the others ready."""
    ops.timeSeries("Linear", 1)
    ops.system("SparseSYM")
    ops.numberer("RCM")
    ops.constraints("Plain")
    ops.test("NormDispIncr", TOLERANCE, 20)
    ops.algorithm("Newton")
    ops.integrator("LoadControl", 0)
    ops.analysis("Static")
    add_loads(job, 1, job["loading"]["constant"])
    load_to(1, 2 * job["fineness"])
    add_loads(job, 2, job["loading"]["loads"])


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


def push(job: Any, start: Start, careful_from: int) -> list[tuple[float, float]]:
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


def peak(job: Any, start: Start) -> tuple[float, float]:
    """A sharp one, which may lie well above the steps beside it, is approached again."""
    path = push(job, start, 0)
    top = path.index(max(path))
    if min(path[top - 1][0], path[top + 1][0]) < (1 - SMALL_GAIN) * path[top][0]:
        path = push(job, start, top)
    return max(path)
