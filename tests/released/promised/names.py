"""The names of options, of the keys of models, and of the keys of results."""

import json
import re
from pathlib import Path
from typing import Any, Iterator

from .installation import Installation, output

KINDS: dict[type, str] = {str: "text", bool: "flag"}

# The results whose keys are the model's own names.
BY_NAME = {
    "parameters",
    "best",
    "probes",
    "loads",
    "stations",
    "reactions",
    "total_reactions",
    "forces",
    "residual_forces",
    "dissipation",
    "sections",
    "plugins",
    "expectations",
}


def result_keys(value: Any, path: str) -> Iterator[str]:
    """With their kinds. All the items of a list count as one."""
    if isinstance(value, dict):
        for key, item in value.items():
            is_named = path.rsplit(".", 1)[-1] in BY_NAME
            yield from result_keys(item, f"{path}.{'*' if is_named else key}")
    elif isinstance(value, list):
        for item in value:
            yield from result_keys(item, f"{path}[]")
    elif value is not None:
        yield f"{path} {KINDS.get(type(value), 'number')}"


def model_keys(reference: str) -> Iterator[str]:
    owner = ""
    for line in reference.splitlines():
        if heading := re.match(r"#+ (.*)", line):
            owner = heading[1].strip("`")
        elif key := re.match(r"\| `([^`]+)`", line):
            yield f"key {owner}: {key[1]}"


def record(installed: Installation, release: Path, plugins: Path) -> set[str]:
    """The results are those of the release's models, whose expectations must be met."""
    kevalas = installed.command
    found = {f"option {name}" for name in re.findall(r"--[a-z-]+", output(kevalas, "--help"))}
    found.update(model_keys(output(kevalas, "reference")))
    for model in sorted(release.glob("models/*.yaml")):
        results = json.loads(output(kevalas, "run", model, "--json", "--plugin-path", plugins))
        for analysis in results.pop("analyses").values():
            found.update(result_keys(analysis, f"result {analysis['type']}"))
        found.update(result_keys(results, "result run"))
    return {name for name in found if ".warnings[]" not in name}


def breaches(promised: set[str], found: set[str], left_out: set[str]) -> list[str]:
    excused = tuple(f"key {plugin}: " for plugin in left_out)
    return sorted(name for name in promised - found if not name.startswith(excused))
