"""The plastic collapse of a torispherical head, against CalculiX."""

from harness import ROOT, Bench, judge, print_table

MODEL = ROOT / "configs/vessels/torispherical-collapse.yaml"
DECK = "torispherical-collapse"
DECK_PRESSURE = 500
SOLVERS = ["band", "mumps"]
TARGET = 30


def run(bench: Bench) -> bool:
    ours = [bench.run_command(MODEL, "--only", "collapse", "--solver", name) for name in SOLVERS]
    peer_time, *times = bench.time_in_turn([bench.calculix_command(DECK), *ours])
    peer_pressure = DECK_PRESSURE * bench.calculix_last_time(DECK)
    rows = [["CalculiX", f"{peer_pressure:.1f}", f"{1000 * peer_time:.0f}", "1"]]
    for solver, command, seconds in zip(SOLVERS, ours, times):
        result = bench.analyses(command)["collapse"]
        rows.append(
            [
                f"Kevalas, `{result['mesh']['element']}`, `{solver}`",
                f"{result['max_load_factor']:.1f}",
                f"{1000 * seconds:.1f}",
                f"{peer_time / seconds:.0f}",
            ]
        )
    print_table(["Program", "Collapse, psi", "Time, ms", "Times faster"], rows)
    return judge("Times faster with the faster solver", peer_time / min(times), TARGET)
