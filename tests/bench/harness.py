"""Running Kevalas and its peers, and timing whole processes."""

import csv
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PEERS = Path(__file__).resolve().parent / "peers"
ONE_THREAD = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
OPENSEES = "openseespy==3.7.1.2"
OPENSEES_PYTHON = ROOT / "build/opensees/bin/python"


@dataclass(frozen=True)
class Bench:
    """What every benchmark is given."""

    kevalas: Path
    folder: Path
    rounds: int

    def execute(self, command: list[str]) -> tuple[float, str]:
        """Wall seconds and standard output. The callers judge the answers, not the exit status."""
        start = time.perf_counter()
        done = subprocess.run(
            command, cwd=self.folder, env=ONE_THREAD, capture_output=True, text=True, check=False
        )
        return time.perf_counter() - start, done.stdout

    def time_in_turn(self, commands: list[list[str]]) -> list[float]:
        """Median seconds of each. Taking turns lets a busy machine slow all of them alike."""
        times: list[list[float]] = [[] for _ in commands]
        for _ in range(self.rounds):
            for command, taken in zip(commands, times):
                taken.append(self.execute(command)[0])
        return [statistics.median(taken) for taken in times]

    def write(self, name: str, content: object) -> Path:
        """As JSON, which is YAML too."""
        path = self.folder / name
        path.write_text(json.dumps(content, indent=0))
        return path

    def run_command(self, model: Path, *options: str) -> list[str]:
        return [str(self.kevalas), "run", str(model), "--json", *options]

    def analyses(self, command: list[str]) -> Any:
        """The results of a Kevalas command, which must succeed."""
        output = self.execute(command)[1]
        if not output or json.loads(output)["status"] != "ok":
            raise RuntimeError(f"this run failed: {' '.join(command)}")
        return json.loads(output)["analyses"]

    def calculix_command(self, deck: str) -> list[str]:
        shutil.copy(PEERS / f"{deck}.inp", self.folder)
        return ["ccx", deck]

    def calculix_last_time(self, deck: str) -> float:
        """The share of its step that CalculiX's last converged increment reached."""
        rows = [line.split() for line in (self.folder / f"{deck}.sta").read_text().splitlines()]
        return float([row for row in rows if len(row) == 7 and row[2].isdigit()][-1][5])


def install_opensees() -> None:
    """OpenSeesPy comes from PyPI, into an environment of its own."""
    if not OPENSEES_PYTHON.exists():
        subprocess.run([sys.executable, "-m", "venv", OPENSEES_PYTHON.parents[1]], check=True)
    pip = [str(OPENSEES_PYTHON), "-m", "pip", "--disable-pip-version-check"]
    subprocess.run([*pip, "install", "--quiet", OPENSEES], check=True)


def profile_sizes(names: list[str]) -> dict[str, list[float]]:
    """Height, width, web, flange and root radius of rolled sections, in metres."""
    lines = (ROOT / "sdk/data/european-sections.csv").read_text().splitlines()
    rows = csv.DictReader(line for line in lines if not line.startswith("#"))
    return {
        row["name"]: [float(row[f"{size}_mm"]) / 1000 for size in ["h", "b", "tw", "tf", "r"]]
        for row in rows
        if row["name"] in names
    }


def write_figures(page: Path, name: str, figures: str) -> None:
    """Replaces what stands between `<!-- NAME -->` and the next `<!-- end -->`."""
    block = f"<!-- {name} -->\n{figures}<!-- end -->"
    text, count = re.subn(
        f"<!-- {name} -->.*?<!-- end -->", lambda _: block, page.read_text(), flags=re.DOTALL
    )
    if count == 0:
        sys.exit(f"{page} has no block from <!-- {name} --> to <!-- end -->")
    page.write_text(text)


def print_table(header: list[str], rows: list[list[str]]) -> None:
    """As Markdown, ready for the manual."""
    for row in [header, ["---"] * len(header), *rows]:
        print("| " + " | ".join(row) + " |")
    print()


def judge(what: str, value: float, target: float, at_least: bool = True) -> bool:
    met = value >= target if at_least else value <= target
    bound = "at least" if at_least else "at most"
    verdict = "met" if met else "**missed**"
    print(f"{what}: {value:.3g}; the target is {bound} {target:g}: {verdict}.\n")
    return met
