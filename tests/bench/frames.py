"""A tower of 20 storeys: its pushover against OpenSeesPy's, and the plastic analyses."""

import json
import subprocess
import sys
from pathlib import Path

import tower
from harness import PEERS, ROOT, Bench, judge, print_table

STOREYS = 20
BAYS = 5
WIDE_BAYS = 54  # ten times the members
TARGET = 5
PEAK_TOLERANCE = 1  # percent
GROWTH_TARGET = 20

# Elements in a column and in a girder. Both programs' elements have five Lobatto points and exact
# equilibrium, so the same mesh is as accurate in one as in the other. The last is Kevalas's own.
MESHES = [(1, 1), (1, 4), (2, 8)]
SOLVERS = ["suitesparse", "mumps"]

PEER = "openseespy==3.7.1.2"
PEER_SYSTEMS = ["BandGeneral", "BandSPD", "ProfileSPD", "SparseGeneral", "SparseSYM", "UmfPack"]
PEER_STEP = "0.05"  # of the sway at the top, in m; about as many steps as Kevalas takes

LOADING = {"loads": "wind", "constant": "floors"}
PLASTIC = {
    "hinges": {"type": "hinges", **LOADING},
    "hinges, second order": {"type": "hinges", "large_displacements": True, **LOADING},
    "limit": {"type": "limit", **LOADING},
    "design": {"type": "design", **LOADING},
}


def peer_python() -> str:
    """OpenSeesPy comes from PyPI, into an environment of its own."""
    folder = ROOT / "build/opensees"
    python = folder / "bin/python"
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", str(folder)], check=True)
    subprocess.run([str(python), "-m", "pip", "install", "--quiet", "--disable-pip-version-check",
                    PEER], check=True)
    return str(python)


def write(bench: Bench, name: str, content: object) -> Path:
    path = bench.folder / name
    path.write_text(json.dumps(content, indent=0))
    return path


def fastest_peer(bench: Bench, python: str, frame: Path) -> tuple[list[str], float]:
    """The command with the fastest system that reaches the peak, and that peak."""
    runs = []
    for system in PEER_SYSTEMS:
        command = [python, str(PEERS / "pushover.py"), str(frame), system, PEER_STEP]
        seconds, output = bench.execute(command)
        if output.strip():
            runs.append((seconds, command, float(output.split()[-1])))
    return min(runs)[1:]


def push(bench: Bench, python: str, mesh: tuple[int, int]) -> tuple[list[str], float, float]:
    """Gives a row of the table, how many times faster Kevalas is, and the peaks' difference."""
    model = tower.model(STOREYS, BAYS)
    for name, member in model["geometry"]["members"].items():
        member["elements"] = mesh[name.startswith("girder")]
    peer, peer_peak = fastest_peer(bench, python,
                                   write(bench, "peer.json", {**model, "sizes": tower.sizes()}))
    model["analyses"] = {"push": {"type": "nonlinear", "large_displacements": True, **LOADING}}
    ours = [bench.run_command(write(bench, "push.yaml", model), "--solver", solver)
            for solver in SOLVERS]
    peak = bench.analyses(ours[0])["push"]["max_load_factor"]
    peer_time, *times = bench.time_in_turn([peer, *ours])
    row = [f"{mesh[0]} and {mesh[1]}", f"{peer_peak:.4f}", f"{peak:.4f}",
           f"{1000 * peer_time:.0f} ({peer[3]})",
           *(f"{1000 * taken:.0f} ({peer_time / taken:.1f})" for taken in times)]
    return row, peer_time / min(times), 100 * abs(peak / peer_peak - 1)


def against_opensees(bench: Bench) -> bool:
    python = peer_python()
    rows, ratios, differences = zip(*(push(bench, python, mesh) for mesh in MESHES))
    print_table(["Elements in a column and a girder", "OpenSees's peak", "Kevalas's peak",
                 "OpenSees, ms", *(f"`{solver}`, ms (times faster)" for solver in SOLVERS)],
                list(rows))
    return all([judge("Times faster on Kevalas's own mesh", ratios[-1], TARGET),
                judge("Difference of the peaks, %", max(differences), PEAK_TOLERANCE, False)])


def plastic_analyses(bench: Bench) -> bool:
    rows = []
    growth = {}
    once = Bench(bench.kevalas, bench.folder, 1)
    for name, analysis in PLASTIC.items():
        models = [write(bench, f"{bays}.yaml",
                        {**tower.model(STOREYS, bays), "analyses": {"a": analysis}})
                  for bays in (BAYS, WIDE_BAYS)]
        commands = [bench.run_command(model, "--solver", SOLVERS[0]) for model in models]
        for command in commands:
            bench.analyses(command)
        times = (bench if name == "limit" else once).time_in_turn(commands)
        growth[name] = times[1] / times[0]
        rows.append([name, *(f"{1000 * taken:.0f}" for taken in times), f"{growth[name]:.0f}"])
    print_table(["Analysis", "220 members, ms", "2180 members, ms", "Growth"], rows)
    return judge("Growth of `limit`", growth["limit"], GROWTH_TARGET, False)


def run(bench: Bench) -> bool:
    return all([against_opensees(bench), plastic_analyses(bench)])
