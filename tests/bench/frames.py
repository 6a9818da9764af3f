"""The plastic analyses of a tower, and of one with ten times the members. It takes minutes."""

import time

import tower
from harness import Bench, judge, print_table

WIDE_BAYS = 54
GROWTH_TARGET = 20
PLASTIC = {
    "hinges": {"type": "hinges", **tower.LOADING},
    "hinges, second order": {"type": "hinges", "large_displacements": True, **tower.LOADING},
    "limit": {"type": "limit", **tower.LOADING},
    "design": {"type": "design", **tower.LOADING},
}


def time_once(bench: Bench, command: list[str]) -> float:
    start = time.perf_counter()
    bench.analyses(command)
    return time.perf_counter() - start


def run(bench: Bench) -> bool:
    rows = []
    growth = {}
    for name, analysis in PLASTIC.items():
        models = [
            bench.write(f"{bays}.yaml", {**tower.model(bays), "analyses": {"a": analysis}})
            for bays in (tower.BAYS, WIDE_BAYS)
        ]
        commands = [bench.run_command(model, "--solver", "suitesparse") for model in models]
        times = [time_once(bench, command) for command in commands]
        if name == "limit":
            times = bench.time_in_turn(commands)
        growth[name] = times[1] / times[0]
        rows.append([name, *(f"{1000 * taken:.0f}" for taken in times), f"{growth[name]:.0f}"])
    print_table(["Analysis", "220 members, ms", "2180 members, ms", "Growth"], rows)
    return judge("Growth of `limit`", growth["limit"], GROWTH_TARGET, False)
