"""How reading grows with the size of a model and a mesh, and how soon excesses are refused."""

import roof
import tower
from excesses import write_excesses
from harness import Bench, judge, print_table

GROWTH_TARGET = 13  # for ten times the size
REFUSAL_TARGET = 1  # second
BAYS = [54, 544]
ELEMENTS = [100, 316]


def run(bench: Bench) -> bool:
    def check(model: object) -> roof.Run:
        command = [str(bench.kevalas), "check", str(bench.write("model.yaml", model))]
        runs = [roof.measure(bench, command) for _ in range(3)]
        if not (bench.folder / "output").read_text().endswith(": ok\n"):
            raise RuntimeError("a model was refused")
        return min(runs, key=lambda taken: taken.seconds)

    frames = [check({**tower.model(bays), "analyses": {"a": "linear"}}) for bays in BAYS]
    meshes = []
    for count in ELEMENTS:
        roof.write_mesh(bench, count)
        meshes.append(check({**roof.MODEL, "analyses": {"a": "linear"}}))
    pairs = {"2180 members": frames, "10,000 shells": meshes}
    print_table(
        ["`kevalas check` of", "Time, ms", "Memory, MB", "Ten times that, ms", "MB"],
        [
            [
                name,
                *(
                    text
                    for taken in pair
                    for text in (f"{1000 * taken.seconds:.0f}", f"{taken.megabytes:.0f}")
                ),
            ]
            for name, pair in pairs.items()
        ],
    )
    growth = max(
        max(large.seconds / small.seconds, large.megabytes / small.megabytes)
        for small, large in pairs.values()
    )
    is_linear = judge("Largest growth", growth, GROWTH_TARGET, False)
    slowest = max(
        bench.time_in_turn(
            [[str(bench.kevalas), "check", f"{name}.yaml"] for name in write_excesses(bench.folder)]
        )
    )
    return (
        judge("The slowest refusal past a limit, in seconds", slowest, REFUSAL_TARGET, False)
        and is_linear
    )
