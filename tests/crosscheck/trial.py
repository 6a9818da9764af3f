"""Runs the programs on one model, in its own folder. The peers' answers are kept under build/."""

import gzip
import hashlib
import json
import os
import re
import subprocess
from collections.abc import Callable
from pathlib import Path
from typing import Any

from harness import ONE_THREAD, ROOT

CACHE = ROOT / "build/crosscheck"
TIME_LIMIT = 900  # seconds; only there to end a run that hangs

Model = dict[str, Any]


class KevalasFailed(Exception):
    pass


class PeerFailed(Exception):
    pass


def digest(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode()).hexdigest()


def as_yaml(value: Any, indent: str = "") -> str:
    """JSON's notation is YAML too. Only what is too long for a line is broken up."""
    text = json.dumps(value)
    if not isinstance(value, dict) or len(text) < 130:
        return f" {text}"
    return "".join(f"\n{indent}{key}:{as_yaml(item, indent + '  ')}" for key, item in value.items())


class Trial:
    def __init__(self, kevalas: Path, folder: Path) -> None:
        self.kevalas = kevalas
        self.folder = folder
        self.runs: dict[Path, Any] = {}
        folder.mkdir(parents=True, exist_ok=True)

    def write(self, name: str, text: str) -> Path:
        """Variants of a file are numbered in the order in which they come."""
        path = self.folder / name
        stem, count = path.stem, 1
        while path.exists() and path.read_text() != text:
            count += 1
            path = path.with_stem(f"{stem}-{count}")
        path.write_text(text)
        return path

    def execute(self, *command: str | Path) -> subprocess.CompletedProcess[str]:
        return subprocess.run(
            ["timeout", "--foreground", "--signal=KILL", str(TIME_LIMIT), *command],
            cwd=self.folder,
            env=ONE_THREAD,
            capture_output=True,
            text=True,
            check=False,
        )

    def analyse(self, name: str, model: Model, analysis: Model) -> Any:
        """Kevalas's results, with the model's warnings among those of the analysis."""
        text = as_yaml({"kevalas": 1, **model, "analyses": {name: analysis}})
        path = self.write(f"{name}.yaml", text.lstrip() + "\n")
        if path not in self.runs:
            self.runs[path] = self.run_kevalas(path, name)
        return self.runs[path]

    def run_kevalas(self, path: Path, name: str) -> Any:
        done = self.execute(self.kevalas, "run", path.name, "--json", "--jobs", "1")
        if done.returncode != 0:
            error = re.search(r"error: (.*)", done.stderr)
            raise KevalasFailed(error[1] if error else f"exit status {done.returncode}")
        warnings = re.findall(r"warning: (.*)", done.stderr)
        return {**json.loads(done.stdout)["analyses"][name], "warnings": warnings}


def cached(key: str, compute: Callable[[], str]) -> str:
    """`key` is a digest of all that the answer depends on. A failure is not kept."""
    path = CACHE / f"{key}.gz"
    if not path.exists():
        CACHE.mkdir(parents=True, exist_ok=True)
        unfinished = path.with_suffix(f".{os.getpid()}")
        unfinished.write_bytes(gzip.compress(compute().encode(), compresslevel=3))
        unfinished.replace(path)
    return gzip.decompress(path.read_bytes()).decode()
