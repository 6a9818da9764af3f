"""Measures Kevalas beside other programs. Exits with 1 if a target is missed."""

import argparse
import contextlib
import io
import sys
import tempfile
from pathlib import Path

import buckling
import collapse
import frames
import limit
import outputs
import pushover
import reading
import roof
import schemes
from harness import ROOT, Bench, write_figures

BENCHMARKS = {
    "collapse": collapse,
    "schemes": schemes,
    "limit": limit,
    "buckling": buckling,
    "pushover": pushover,
    "frames": frames,
    "reading": reading,  # a child's memory counts from this program's, which the roof swells
    "roof": roof,
    "outputs": outputs,
}
PAGE = ROOT / "docs/performance.md"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(BENCHMARKS)}; by default all")
    parser.add_argument("--kevalas", type=Path, default=ROOT / "build/bin/kevalas")
    parser.add_argument("--rounds", type=int, default=7, help="runs of each program")
    parser.add_argument("--write", action="store_true", help=f"put the figures into {PAGE.name}")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in BENCHMARKS:
            parser.error(f"unknown benchmark '{name}'; choose from {', '.join(BENCHMARKS)}")

    all_met = True
    for name in arguments.names or BENCHMARKS:
        print(f"## {name}: {BENCHMARKS[name].__doc__}\n", flush=True)
        figures = io.StringIO()
        with tempfile.TemporaryDirectory() as folder, contextlib.redirect_stdout(figures):
            bench = Bench(arguments.kevalas.resolve(), Path(folder), arguments.rounds)
            all_met &= BENCHMARKS[name].run(bench)
        print(figures.getvalue(), flush=True)
        if arguments.write:
            write_figures(PAGE, name, figures.getvalue())
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
