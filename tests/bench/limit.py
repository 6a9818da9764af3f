"""A 0.1% bracket on the torispherical head's collapse, against CalculiX's incremental run."""

from pathlib import Path

from collapse import DECK, MODEL, SOLVERS
from harness import Bench, judge, print_table

TARGET = 20
GROWTH_TARGET = 15
MESHES = [30, 300]


def write_model(bench: Bench, elements: int | None) -> Path:
    text = MODEL.read_text().split("analyses:")[0]
    if elements:
        text = text.replace("section: plate}", f"section: plate, elements: {elements}}}")
    path = bench.folder / f"limit-{elements}.yaml"
    path.write_text(text + "analyses: {ilyushin: limit, layered: {type: limit, yield: layered}}\n")
    return path


def against_calculix(bench: Bench) -> bool:
    cases = [(name, solver) for name in ["ilyushin", "layered"] for solver in SOLVERS]
    model = write_model(bench, None)
    ours = [bench.run_command(model, "--only", name, "--solver", solver) for name, solver in cases]
    peer_time, *times = bench.time_in_turn([bench.calculix_command(DECK), *ours])
    rows = [["CalculiX", "", f"{1000 * peer_time:.0f}", "1"]]
    for (name, solver), command, seconds in zip(cases, ours, times):
        result = bench.analyses(command)[name]
        rows.append(
            [
                f"Kevalas, `{name}`, `{solver}`",
                f"{result['lower_bound']:.2f} to {result['upper_bound']:.2f}",
                f"{1000 * seconds:.0f}",
                f"{peer_time / seconds:.0f}",
            ]
        )
    print_table(["Program", "Bracket, psi", "Time, ms", "Times faster"], rows)
    return judge("Times faster with the faster solver", peer_time / min(times[:2]), TARGET)


def growth(bench: Bench) -> bool:
    commands = [
        bench.run_command(write_model(bench, count), "--only", "ilyushin") for count in MESHES
    ]
    times = bench.time_in_turn(commands)
    print_table(
        ["Elements", "Time, ms"],
        [[str(3 * count), f"{1000 * taken:.0f}"] for count, taken in zip(MESHES, times)],
    )
    return judge("Time for ten times the elements", times[1] / times[0], GROWTH_TARGET, False)


def run(bench: Bench) -> bool:
    return all([against_calculix(bench), growth(bench)])
