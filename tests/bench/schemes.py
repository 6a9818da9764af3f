"""Maksymyuk's three continuation schemes, on his cap up to 94% of its snap-through load."""

from harness import ROOT, Bench, print_table

MODEL = ROOT / "configs/paths/cap-strategies.yaml"
SCHEMES = {"raphson": "newton", "kantorovich": "newton-kantorovich", "uncorrected": "one-step"}
ELEMENTS = 2000


def run(bench: Bench) -> bool:
    """A fine mesh makes the solution outweigh the start of the process. There is no target."""
    text = MODEL.read_text().split("expect:")[0].replace("elements: 20", f"elements: {ELEMENTS}")
    model = bench.folder / "cap.yaml"
    model.write_text(text)
    exact = bench.folder / "exact.yaml"
    exact.write_text(text.replace("tolerance: 1e-2", "tolerance: 1e-6"))
    sag = bench.analyses(bench.run_command(exact, "--only", "raphson"))["raphson"]["probes"]["sag"]

    commands = [bench.run_command(model, "--only", name) for name in SCHEMES]
    times = bench.time_in_turn(commands)
    rows = []
    for name, command, seconds in zip(SCHEMES, commands, times):
        result = bench.analyses(command)[name]
        rows.append(
            [
                f"`{SCHEMES[name]}`",
                f"{1000 * seconds:.0f}",
                f"{seconds / times[0]:.2f}",
                str(result["factorizations"]),
                f"{100 * (result['probes']['sag'] / sag - 1):+.3f}",
            ]
        )
    print_table(["Strategy", "Time, ms", "Relative", "Factorizations", "Error in sag, %"], rows)
    return True
