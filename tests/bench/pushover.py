"""The second-order pushover of a tower with fibre sections, against OpenSeesPy's."""

from pathlib import Path

import tower
from harness import (
    OPENSEES_PYTHON,
    PEERS,
    Bench,
    install_opensees,
    judge,
    print_table,
    profile_sizes,
)

TARGET = 5
PEAK_TOLERANCE = 1  # percent

# Elements in a column and in a girder. Both programs' elements have five Lobatto points and exact
# equilibrium, so the same mesh is as accurate in one as in the other. The last is Kevalas's own.
# With each goes the longest sway per step, of 0.1 m and its halves, that OpenSees converges with.
MESHES = {(1, 1): 0.1, (1, 4): 0.1, (2, 8): 0.05}
SOLVERS = ["suitesparse", "mumps"]

PEER_SYSTEMS = ["BandGeneral", "BandSPD", "ProfileSPD", "SparseGeneral", "SparseSYM", "UmfPack"]
FINALISTS = 3  # are timed again, as one run can be unlucky


def fastest_peer(bench: Bench, python: str, frame: Path, step: float) -> tuple[list[str], float]:
    """The command with the fastest system that reaches the peak, and that peak."""
    runs = []
    for system in PEER_SYSTEMS:
        command = [python, str(PEERS / "opensees_frame.py"), str(frame), system, str(step)]
        seconds, output = bench.execute(command)
        if output.strip():
            runs.append((seconds, command, float(output.split()[-1])))
    finalists = sorted(runs)[:FINALISTS]
    times = Bench(bench.kevalas, bench.folder, 1).time_in_turn([run[1] for run in finalists])
    return min((min(taken, run[0]), *run[1:]) for taken, run in zip(times, finalists))[1:]


def push(bench: Bench, python: str, mesh: tuple[int, int]) -> tuple[list[str], float, float]:
    """Gives a row of the table, how many times faster Kevalas is, and the peaks' difference."""
    model = tower.model()
    for name, member in model["geometry"]["members"].items():
        member["elements"] = mesh[name.startswith("girder")]
    sizes = profile_sizes(tower.COLUMNS + tower.GIRDERS)
    frame = bench.write("peer.json", {**model, "sizes": sizes})
    peer, peer_peak = fastest_peer(bench, python, frame, MESHES[mesh])
    model["analyses"] = {
        "push": {"type": "nonlinear", "large_displacements": True, **tower.LOADING}
    }
    ours = [
        bench.run_command(bench.write("push.yaml", model), "--solver", solver) for solver in SOLVERS
    ]
    peak = bench.analyses(ours[0])["push"]["max_load_factor"]
    peer_time, *times = bench.time_in_turn([peer, *ours])
    row = [
        f"{mesh[0]} and {mesh[1]}",
        f"{peer_peak:.4f}",
        f"{peak:.4f}",
        f"{1000 * peer_time:.0f} ({peer[3]})",
        *(f"{1000 * taken:.0f} ({peer_time / taken:.1f})" for taken in times),
    ]
    return row, peer_time / min(times), 100 * abs(peak / peer_peak - 1)


def run(bench: Bench) -> bool:
    install_opensees()
    python = str(OPENSEES_PYTHON)
    rows, ratios, differences = zip(*(push(bench, python, mesh) for mesh in MESHES))
    print_table(
        [
            "Elements in a column and a girder",
            "OpenSees's peak",
            "Kevalas's peak",
            "OpenSees, ms",
            *(f"`{solver}`, ms (times faster)" for solver in SOLVERS),
        ],
        list(rows),
    )
    return all(
        [
            judge("Times faster on Kevalas's own mesh", ratios[-1], TARGET),
            judge("Difference of the peaks, %", max(differences), PEAK_TOLERANCE, False),
        ]
    )
