"""What the default outputs add to a run of each small example."""

import statistics

from harness import ROOT, Bench, judge, print_table

SMALL_SECONDS = 0.25
TARGET_MILLISECONDS = 50


def run(bench: Bench) -> bool:
    added = {}
    for model in sorted(ROOT.glob("configs/*/*.yaml")):
        bare = bench.run_command(model)
        if (
            model.parent.name not in ("long", "specimens")
            and bench.execute(bare)[0] < SMALL_SECONDS
        ):
            times = bench.time_in_turn([bare, [str(bench.kevalas), "run", str(model), "-o", "out"]])
            added[model.stem] = 1000 * (times[1] - times[0])
    worst = max(added, key=lambda name: added[name])
    print_table(
        ["Examples under 0.25 s", "Median added, ms", "Most added, ms"],
        [
            [
                str(len(added)),
                f"{statistics.median(added.values()):.0f}",
                f"{added[worst]:.0f} (`{worst}`)",
            ]
        ],
    )
    return judge("Milliseconds added", added[worst], TARGET_MILLISECONDS, False)
