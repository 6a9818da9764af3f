"""Measures Kevalas beside other programs. Exits with 1 if a target is missed."""

import argparse
import sys
import tempfile
from pathlib import Path

import buckling
import collapse
import frames
import limit
import pushover
import roof
import schemes
from harness import ROOT, Bench

BENCHMARKS = {"collapse": collapse, "schemes": schemes, "limit": limit, "buckling": buckling,
              "pushover": pushover, "frames": frames, "roof": roof}


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"any of {', '.join(BENCHMARKS)}; by default all")
    parser.add_argument("--kevalas", type=Path, default=ROOT / "build/bin/kevalas")
    parser.add_argument("--rounds", type=int, default=7, help="runs of each program")
    arguments = parser.parse_args()
    for name in arguments.names:
        if name not in BENCHMARKS:
            parser.error(f"unknown benchmark '{name}'; choose from {', '.join(BENCHMARKS)}")

    all_met = True
    for name in arguments.names or BENCHMARKS:
        print(f"## {name}: {BENCHMARKS[name].__doc__}\n", flush=True)
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(arguments.kevalas.resolve(), Path(folder), arguments.rounds)
            all_met &= BENCHMARKS[name].run(bench)
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
