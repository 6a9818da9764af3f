"""Compares seeded random models with other programs. Exits with 1 if one fails or disagrees."""

import argparse
import contextlib
import io
import os
import sys
import tempfile
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import Any

from harness import ROOT, write_figures

from . import bottles, frames, halls, meshes, report, vessels
from .family import Family, Outcome, examine
from .trial import Trial

FAMILIES: dict[str, Family[Any]] = {
    "vessels": vessels.FAMILY,
    "drawings": vessels.DRAWINGS,
    "bottles": bottles.FAMILY,
    "meshes": meshes.FAMILY,
    "braced": frames.BRACED,
    "unbraced": frames.UNBRACED,
    "halls": halls.FAMILY,
}
PAGE = ROOT / "docs/verification.md"


def run_seed(kevalas: Path, keep: Path | None, name: str, seed: int) -> list[Outcome]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = (keep or Path(scratch)) / f"{name}-{seed}"
        return list(examine(FAMILIES[name], seed, Trial(kevalas, folder)))


def run_family(name: str, arguments: argparse.Namespace) -> list[Outcome]:
    FAMILIES[name].install()
    keep = arguments.keep and arguments.keep.resolve()
    seeds = range(arguments.seed, arguments.seed + (arguments.count or FAMILIES[name].count))
    outcomes = []
    with ProcessPoolExecutor(arguments.jobs) as pool:
        for found in pool.map(partial(run_seed, arguments.kevalas.resolve(), keep, name), seeds):
            outcomes += found
            for outcome in found:
                if outcome.verdict != "agrees":
                    print(f"{name} {report.describe(outcome)}", file=sys.stderr, flush=True)
    return outcomes


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="./bootstrap crosscheck", description=__doc__)
    parser.add_argument("families", nargs="*", help=f"any of {', '.join(FAMILIES)}; by default all")
    parser.add_argument("--count", type=int, help="models of each family (200, or 40 of some)")
    parser.add_argument("--seed", type=int, default=1, help="of the first model (1)")
    parser.add_argument("--jobs", type=int, default=os.cpu_count(), help="models at a time")
    parser.add_argument("--keep", type=Path, metavar="DIR", help="leave the input files here")
    parser.add_argument("--write", action="store_true", help=f"put the tables into {PAGE.name}")
    parser.add_argument("--kevalas", type=Path, default=ROOT / "build/bin/kevalas")
    arguments = parser.parse_args()
    for name in arguments.families:
        if name not in FAMILIES:
            parser.error(f"unknown family '{name}'; choose from {', '.join(FAMILIES)}")
    if (arguments.count is not None and arguments.count < 1) or arguments.jobs < 1:
        parser.error("--count and --jobs must be at least 1")
    return arguments


def main() -> int:
    arguments = parse_arguments()
    all_passed = True
    for name in arguments.families or FAMILIES:
        outcomes = run_family(name, arguments)
        quantities = [quantity.name for quantity in FAMILIES[name].quantities]
        with contextlib.redirect_stdout(io.StringIO()) as figures:
            all_passed &= report.summarise(quantities, outcomes)
        print(f"## {name}\n\n{figures.getvalue()}", flush=True)
        if arguments.write:
            write_figures(PAGE, f"crosscheck {name}", figures.getvalue())
    return 0 if all_passed else 1


if __name__ == "__main__":
    sys.exit(main())
