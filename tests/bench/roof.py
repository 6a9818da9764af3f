"""The whole Scordelis-Lo roof in 8-node elements, against CalculiX on the same mesh."""

import json
import math
import os
import re
import shutil
import subprocess
import time
from dataclasses import dataclass, replace
from typing import Any

from harness import ONE_THREAD, Bench, judge, print_table

ELEMENTS = 100  # along each side
MILLION = 204  # gives a million unknowns
SPEED_TARGET = 6
MEMORY_TARGET = 0.5
SOLVER_TARGET = 0.65
OFFSETS = [(0, 0), (2, 0), (2, 2), (0, 2), (1, 0), (2, 1), (1, 2), (0, 1)]

# Ten times the usual weight brings the factors near 1. Far from it, CalculiX misses modes.
MODEL: dict[str, Any] = {
    "kevalas": 1,
    "materials": {"concrete": {"type": "elastic", "E": 4.32e8, "nu": 0, "density": 360}},
    "sections": {"slab": {"type": "wall", "thickness": 0.25, "material": "concrete"}},
    "geometry": {"type": "mesh", "file": "mesh.inp", "sections": {"roof": "slab"}},
    "supports": {"ends": ["ux", "uz"], "crown": ["uy"]},
    "loads": {"weight": {"at": "roof", "gravity": [0, 0, -10]}},
    "probes": {"sag": "edge.uz"},
    "analyses": {"static": "linear", "buckling": {"type": "buckling", "modes": 5}},
}

DECK = """*INCLUDE, INPUT=mesh.inp
*MATERIAL, NAME=concrete
*ELASTIC
4.32e8, 0
*DENSITY
360
*SHELL SECTION, ELSET=roof, MATERIAL=concrete
0.25
*BOUNDARY
ends, 1, 1
ends, 3, 3
crown, 2, 2
*STEP
{}
*DLOAD
roof, GRAV, 10, 0, 0, -1
*NODE PRINT, NSET=edge
U
*END STEP
"""

STEPS = {"static": "*STATIC", "buckling": "*BUCKLE\n5"}


@dataclass(frozen=True)
class Run:
    seconds: float
    megabytes: float  # of the largest process
    solver_seconds: float  # as Kevalas counts them
    answer: str = ""


def write_mesh(bench: Bench, count: int) -> None:
    last = 2 * count

    def number(i: int, j: int) -> int:
        return 1 + i * (last + 1) + j

    lines = ["*NODE"]
    for i in range(last + 1):
        angle = math.radians(80 * i / last - 40)
        lines += [
            f"{number(i, j)}, {25 * math.sin(angle):.12f}, {50 * j / last:.12f}, "
            f"{25 * math.cos(angle):.12f}"
            for j in range(0, last + 1, 1 + i % 2)
        ]
    lines.append("*ELEMENT, TYPE=S8R, ELSET=roof")
    for element in range(count * count):
        i, j = divmod(element, count)
        nodes = [number(2 * i + a, 2 * j + b) for a, b in OFFSETS]
        lines.append(", ".join(str(entry) for entry in [element + 1, *nodes]))
    sets = {
        "ends": [number(i, j) for i in range(last + 1) for j in (0, last)],
        "edge": [number(0, count)],
        "crown": [number(count, count)],
    }
    for name, members in sets.items():
        lines += [f"*NSET, NSET={name}", *(str(member) for member in members)]
    (bench.folder / "mesh.inp").write_text("\n".join(lines) + "\n")


def measure(bench: Bench, command: list[str]) -> Run:
    start = time.perf_counter()
    with open(bench.folder / "output", "w", encoding="utf-8") as output:
        process = subprocess.Popen(
            command,
            cwd=bench.folder,
            env=ONE_THREAD,
            stdout=output,
            stderr=subprocess.PIPE,
            text=True,
        )
        timings = re.findall(r"(\S+) s in the solver", "".join(process.stderr or []))
        usage = os.wait4(process.pid, 0)[2]
    return Run(time.perf_counter() - start, usage.ru_maxrss / 1024, sum(map(float, timings)))


def calculix(bench: Bench, analysis: str) -> Run:
    (bench.folder / "deck.inp").write_text(DECK.format(STEPS[analysis]))
    taken = measure(bench, ["ccx", "deck"])
    printed = (bench.folder / "deck.dat").read_text()
    factors = re.findall(r"^ +\d+ +(\S+)$", printed, re.MULTILINE)
    values = factors if analysis == "buckling" else printed.split()[-1:]
    return replace(taken, answer=", ".join(f"{float(v):.4g}" for v in values))


def kevalas(bench: Bench, analysis: str, options: list[str], launcher: list[str]) -> Run:
    command = bench.run_command(bench.write("roof.yaml", MODEL), "--only", analysis, "-v", *options)
    taken = measure(bench, launcher + command)
    results = json.loads((bench.folder / "output").read_text())["analyses"][analysis]
    values = [mode["load_factor"] for mode in results.get("modes", [])]
    values = values or [results["probes"]["sag"]]
    return replace(taken, answer=", ".join(f"{v:.4g}" for v in values))


def run(bench: Bench) -> bool:
    write_mesh(bench, ELEMENTS)
    runs = {}
    for analysis in STEPS:
        runs[f"CalculiX, {analysis}"] = calculix(bench, analysis)
        runs[f"Kevalas, {analysis}"] = kevalas(bench, analysis, ["--jobs", "1"], [])
    runs["Static, two threads"] = kevalas(bench, "static", ["--jobs", "2"], [])
    if shutil.which("mpirun"):
        launcher = ["mpirun", "--allow-run-as-root", "--oversubscribe", "-n", "2"]
        runs["Static, two ranks"] = kevalas(bench, "static", ["--solver", "mumps-mpi"], launcher)
    write_mesh(bench, MILLION)
    runs["Static, a million unknowns"] = kevalas(bench, "static", ["--jobs", "1"], [])
    print_table(
        ["Run", "Sag, or factors", "Time, s", "Memory, MB"],
        [
            [name, taken.answer, f"{taken.seconds:.1f}", f"{taken.megabytes:.0f}"]
            for name, taken in runs.items()
        ],
    )
    verdicts = []
    for analysis in STEPS:
        peer, own = runs[f"CalculiX, {analysis}"], runs[f"Kevalas, {analysis}"]
        verdicts += [
            judge(f"Times faster, {analysis}", peer.seconds / own.seconds, SPEED_TARGET),
            judge(
                f"Share of the memory, {analysis}",
                own.megabytes / peer.megabytes,
                MEMORY_TARGET,
                False,
            ),
        ]
    own = runs["Kevalas, static"]
    verdicts.append(
        judge("Share of the static run in MUMPS", own.solver_seconds / own.seconds, SOLVER_TARGET)
    )
    return all(verdicts)
