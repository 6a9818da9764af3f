"""An installed Kevalas. Promises are read from one, since that is all that a user has."""

import subprocess
from pathlib import Path
from typing import Any

import yaml  # type: ignore[import]

# Built only where their libraries are found.
OPTIONAL_PLUGINS = {"ipopt", "mumps-mpi", "suitesparse"}


def output(*command: object) -> str:
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(f"{done.args} exits {done.returncode}:\n{done.stderr}")
    return done.stdout


def merged(tree: Any) -> Any:
    """With each `<<` replaced by the entries that it stands for."""
    if isinstance(tree, list):
        return [merged(item) for item in tree]
    if not isinstance(tree, dict):
        return tree
    own = {key: merged(item) for key, item in tree.items()}
    others = own.pop("<<", [])
    for other in others if isinstance(others, list) else [others]:
        own = other | own
    return own


def read_yaml(path: Path) -> Any:
    """Every scalar stays a text, as it does in Kevalas."""
    return merged(yaml.load(path.read_text(), yaml.CBaseLoader))


class Installation:
    def __init__(self, prefix: Path):
        self.prefix = prefix
        self.command = prefix / "bin/kevalas"
        self.headers = prefix / "include"
        self.plugins = prefix / "lib/kevalas/plugins"
        self.shared = prefix / "share/kevalas"

    def run(self, folder: Path, *arguments: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run(
            [str(self.command), *arguments], cwd=folder, capture_output=True, text=True, check=False
        )

    def left_out(self) -> set[str]:
        return {name for name in OPTIONAL_PLUGINS if not (self.plugins / name).exists()}


def install(build: Path, prefix: Path) -> Installation:
    """A build folder itself would not do: it keeps what was deleted from the source."""
    output("cmake", "--install", build, "--prefix", prefix)
    return Installation(prefix)
