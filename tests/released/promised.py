"""What a release promises, as lists of names and declarations.

`promised.py KEVALAS PLUGINS FOLDER` records the names for the release in that folder."""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Iterator

# The structs that may grow at the end, besides tables of operations: the host allocates them, or
# they begin with their size.
GROWING = {
    "kv_plugin",
    "kv_services",
    "kv_cell",
    "kv_system_options",
    "kv_mesh_request",
    "kv_element_setup",
    "kv_element_layout",
    "kv_system_info",
    "kv_state",
    "kv_run",
    "kv_element_view",
    "kv_probe",
}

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


def output(*command: object) -> str:
    return subprocess.run(
        list(map(str, command)), capture_output=True, text=True, check=True
    ).stdout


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


def names(kevalas: str, plugins: Path, release: Path) -> set[str]:
    """The options, the keys of models, and the keys of the results of the release's models, whose
    expectations must be met."""
    found = {f"option {name}" for name in re.findall(r"--[a-z-]+", output(kevalas, "--help"))}
    found.update(model_keys(output(kevalas, "reference")))
    for model in sorted(release.glob("models/*.yaml")):
        results = json.loads(output(kevalas, "run", model, "--json", "--plugin-path", plugins))
        for analysis in results.pop("analyses").values():
            found.update(result_keys(analysis, f"result {analysis['type']}"))
        found.update(result_keys(results, "result run"))
    return {name for name in found if ".warnings[]" not in name}


class Headers:
    """The declarations in a folder of headers, as the compiler sees them."""

    def __init__(self, *folders: Path):
        with tempfile.TemporaryDirectory() as scratch:
            source, listing = Path(scratch, "all.c"), Path(scratch, "functions")
            source.write_text(
                "".join(
                    f"#include <kevalas/{header.name}>\n"
                    for folder in folders
                    for header in sorted(folder.glob("kevalas/*.h"))
                )
            )
            compiler = ["gcc", *(f"-I{folder}" for folder in folders), source]
            output(*compiler, "-fsyntax-only", "-aux-info", listing)
            functions = listing.read_text()
            text = " ".join(output(*compiler, "-E", "-P").split())
            macros = output(*compiler, "-E", "-dM")
        self.functions = set(re.findall(r"\*/ (extern .*\b(?:kv|kevalas)_\w+ \(.*;)", functions))
        self.macros = dict(re.findall(r"#define (KV_\w+)(.*)", macros))
        self.structs = {
            name: [" ".join(re.findall(r"\w+|\S", field)) for field in body.split(";")[:-1]]
            for name, body in re.findall(r"struct (kv_\w+) \{(.*?)\}", text)
        }
        self.enums = [
            [item.strip() for item in body.split(",") if item.strip()]
            for body in re.findall(r"enum \w* ?\{ ?((?:KV|KEVALAS)_.*?)\}", text)
        ]

    def may_grow(self, struct: str) -> bool:
        """A table of operations is named after its interface's macro."""
        return struct in GROWING or self.macros.get(struct.upper(), "").startswith(' "')

    def breaches(self, later: "Headers") -> Iterator[str]:
        yield from self.functions - later.functions
        for name, fields in self.structs.items():
            now = later.structs.get(name, [])
            if (now[: len(fields)] if self.may_grow(name) else now) != fields:
                yield f"struct {name}"
        for items in self.enums:
            if items not in [now[: len(items)] for now in later.enums]:
                yield f"enum {items[0]}"
        for name, value in self.macros.items():
            without_revision = [
                re.sub(r'", \d+$', "", text) for text in (value, later.macros.get(name, "?"))
            ]
            if without_revision[0] != without_revision[1]:
                yield f"macro {name}"


if __name__ == "__main__":
    promised = names(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3]))
    Path(sys.argv[3], "names.txt").write_text("".join(f"{name}\n" for name in sorted(promised)))
