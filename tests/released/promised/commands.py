"""What a script sees of the command: which lines it takes, its exit statuses, and its files.

The lines run in a copy of the release's folder `scripted`."""

import json
import re
import shutil
import signal
import subprocess
import tempfile
from pathlib import Path
from typing import Iterator

from .installation import Installation, output

# For each placeholder of the help text.
EXAMPLES = {
    "MODEL": "good.yaml",
    "NAME=VALUE": "span=5",
    "ANALYSIS": "first",
    "NAME": "band",
    "N": "2",
    "DIR": "folder",
}

# What the help text does not spell out.
FURTHER_LINES = [
    "--help",
    "-h",
    "--version",
    "examples portal",
    "examples portal -o folder",
    "run good.yaml --json -o folder",
    "run good.yaml --set=span=5 --set pull=2 --only first --only second",
    "run missed.yaml",
    "run missed.yaml --set pull=250",
    "run failing.yaml",
    "run failing.yaml --only first",
    "run wrong.yaml",
    "check wrong.yaml",
    "run absent.yaml",
    "run good.yaml --set absent=1",
    "run good.yaml --solver absent",
    "run good.yaml --absent",
    "run",
    "absent",
    "describe absent",
]


def is_json(text: str) -> bool:
    try:
        return isinstance(json.loads(text), dict)
    except ValueError:
        return False


def files(folder: Path) -> set[str]:
    return {str(path.relative_to(folder)) for path in folder.rglob("[!.]*") if path.is_file()}


def is_promised(file: str, line: str) -> bool:
    """Pictures are for people, and the number of steps may change. One line shows the rest."""
    if line == "run good.yaml":
        return not file.endswith(".svg") and ".steps/" not in file
    return Path(file).name in ("results.json", "report.html", "plugin.yaml", "portal.yaml")


def observe(installed: Installation, release: Path, line: str) -> list[str]:
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(shutil.copytree(release / "scripted", scratch, dirs_exist_ok=True))
        (folder / "folder").mkdir()
        before = files(folder)
        done = installed.run(folder, *line.split())
        written = files(folder) - before
    facts = [f"exits {done.returncode}"]
    facts += [f"writes {name}" for name in sorted(written) if is_promised(name, line)]
    if is_json(done.stdout):
        facts.append("prints JSON")
    if done.returncode == 0 and not done.stdout:
        facts.append("prints nothing")
    return facts


def interrupted_status(installed: Installation, release: Path, sent: signal.Signals) -> int:
    command = [str(installed.command), "run", str(release / "scripted/long.yaml"), "--json", "-v"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as run:
        assert run.stderr
        run.stderr.readline()  # it is under way, and cannot finish before the rest is read
        run.send_signal(sent)
        run.communicate()
    return run.returncode


def filled(usage: str) -> str:
    return " ".join(EXAMPLES.get(word, word) for word in usage.split() if word[0] != "[")


def usages(installed: Installation, help_text: str) -> Iterator[str]:
    for usage in re.findall(r"^  kevalas (.*?)  ", help_text, re.MULTILINE):
        if usage.startswith("new "):
            kinds = installed.shared.glob("templates/*/plugin.yaml")
            yield from (f"new {kind.parent.name} mine" for kind in sorted(kinds))
        else:
            yield filled(usage)


def options(help_text: str) -> Iterator[str]:
    for short, long, value in re.findall(r"^  (?:(-\w), )?(--\S+)( \S+)?", help_text, re.MULTILINE):
        if long not in ("--help", "--version"):
            yield from (filled(name + value) for name in (short, long) if name)


def record(installed: Installation, release: Path) -> dict[str, list[str]]:
    """Every command is tried with every option. A pair that is refused may be taken later."""
    help_text = output(installed.command, "--help")
    lines = [
        f"{usage} {option}".strip()
        for usage in usages(installed, help_text)
        for option in ["", *options(help_text)]
    ]
    found = {line: observe(installed, release, line) for line in lines + FURTHER_LINES}
    return {
        line: facts for line, facts in found.items() if "exits 0" in facts or line in FURTHER_LINES
    }


def breaches(
    promised: dict[str, list[str]], installed: Installation, release: Path
) -> Iterator[str]:
    for line, facts in promised.items():
        found = observe(installed, release, line)
        yield from (f"'kevalas {line}' no longer {fact}" for fact in facts if fact not in found)
