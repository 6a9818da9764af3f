"""Buckling of a wound cylinder, at one angle and at 91, against CalculiX at one angle."""

from harness import ROOT, Bench, judge, print_table

MODEL = ROOT / "configs/buckling/winding-study.yaml"
DECK = "wound-cylinder"
DECK_PRESSURE = 0.05
ONE_ANGLE = ["--only", "at45", "--set", "winding=90", "--jobs", "1"]
STUDY = ["--only", "study", "--jobs", "1"]
RUNS = {
    "One angle": ONE_ANGLE,
    "One angle, `band`": [*ONE_ANGLE, "--solver", "band"],
    "91 angles": STUDY,
    "91 angles, `mumps` for the modes too": [*STUDY, "--solver", "mumps"],
    "91 angles, two jobs": ["--only", "study", "--jobs", "2"],
}


def calculix_pressure(bench: Bench) -> float:
    rows = [line.split() for line in (bench.folder / f"{DECK}.dat").read_text().splitlines()]
    return DECK_PRESSURE * float(next(row[1] for row in rows if row[:1] == ["1"]))


def run(bench: Bench) -> bool:
    # The model's expectations are for 45 degrees, and the deck is wound at 90.
    model = bench.folder / MODEL.name
    model.write_text(MODEL.read_text().split("expect:")[0])
    ours = [bench.run_command(model, *options) for options in RUNS.values()]
    peer_time, *times = bench.time_in_turn([bench.calculix_command(DECK), *ours])
    rows = [
        ["CalculiX, one angle", f"{calculix_pressure(bench):.6f}", f"{1000 * peer_time:.0f}", "1"]
    ]
    for name, command, seconds in zip(RUNS, ours, times):
        (result,) = bench.analyses(command).values()
        pressure = result["value"] if "value" in result else result["load_factor"]
        rows.append(
            [name, f"{pressure:.6f}", f"{1000 * seconds:.1f}", f"{peer_time / seconds:.3g}"]
        )
    print_table(["Run", "Pressure at 90°", "Time, ms", "Times faster"], rows)
    return all(
        [
            judge("Times faster at one angle", peer_time / times[0], 20),
            judge("Times faster for the whole study", peer_time / times[2], 1),
            judge("Two jobs over one", times[2] / times[4], 1.7),
        ]
    )
