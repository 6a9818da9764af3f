"""Runs the examples, and rewrites the table at the top of docs/verification.md."""

import json
import re
import subprocess
import sys
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
PAGE = ROOT / "docs/verification.md"
HEADER = "| Case, and the source of its references | Result | Reference | Kevalas | Error |"


def figures(verdict: dict[str, Any]) -> list[str]:
    """The reference, our value and the error."""
    actual = verdict.get("actual", "met" if verdict["met"] else "")
    miss = "" if verdict["met"] else " **missed**"
    if isinstance(actual, str):
        return [actual if verdict["met"] else "", actual, miss]
    if "value" not in verdict:
        ends = [
            f"{sign} {verdict[key]:.6g}"
            for key, sign in [("min", "≥"), ("max", "≤")]
            if key in verdict
        ]
        return [", ".join(ends), f"{actual:.6g}", miss]
    value = verdict["value"]
    error = f"{100 * (actual / value - 1):+.2f}%" if value else f"{actual:.1e}"
    return [f"{value:.6g}", f"{actual:.6g}", error.replace("-0.00%", "+0.00%") + miss]


def rows_of(kevalas: str, model: Path) -> list[str]:
    done = subprocess.run([kevalas, "run", str(model), "--json"], capture_output=True, check=False)
    source = re.search(r"^source: (.*)", model.read_text(), re.MULTILINE)
    case = f"`{model.parent.name}/{model.stem}`: {source.group(1) if source else ''}"
    verdicts = json.loads(done.stdout)["expectations"].items()
    return [
        "| " + " | ".join([case if row == 0 else "", f"`{path}`", *figures(verdict)]) + " |"
        for row, (path, verdict) in enumerate(verdicts)
    ]


def main(kevalas: str) -> None:
    lines = [HEADER, "|---|---|---|---|---|"]
    for model in sorted(ROOT.glob("configs/*/*.yaml")):
        if model.parent.name not in ("specimens", "long"):
            lines += rows_of(kevalas, model)
    before, rest = PAGE.read_text().split(HEADER)
    PAGE.write_text(before + "\n".join(lines) + "\n\n" + rest.partition("\n\n")[2])


if __name__ == "__main__":
    main(sys.argv[1])
