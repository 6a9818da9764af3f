"""Records what a release promises: record.py BUILD RELEASE PLUGINS

BUILD is a build of the release with every optional plugin. RELEASE is its folder here, with its
`models` and `scripted`, and PLUGINS has that folder's plugins, built. Records that exist are kept.
"""

import json
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable

from promised import commands, expressions, keys, linking, names
from promised.installation import Installation, install


def as_lines(items: set[str]) -> str:
    return "".join(f"{item}\n" for item in sorted(items))


def as_json(tree: Any, indent: str = "") -> str:
    """What fits on a line is put on one."""
    line = json.dumps(tree, ensure_ascii=False)
    if len(line) < 100 or not isinstance(tree, dict):
        return line
    inner = indent + " "
    items = (f"{inner}{as_json(key)}: {as_json(item, inner)}" for key, item in tree.items())
    return "{\n" + ",\n".join(items) + f"\n{indent}}}"


def record(installed: Installation, release: Path, plugins: Path) -> None:
    recorders: dict[str, Callable[[], str]] = {
        "names.txt": lambda: as_lines(names.record(installed, release, plugins)),
        "linking.txt": lambda: as_lines(linking.record(installed)),
        "keys.json": lambda: as_json(keys.record(installed)) + "\n",
        "commands.json": lambda: as_json(commands.record(installed, release)) + "\n",
        "expressions.json": lambda: as_json(expressions.record(installed)) + "\n",
    }
    for name, recorder in recorders.items():
        if not (release / name).exists():
            (release / name).write_text(recorder(), encoding="utf-8")


def main() -> None:
    if len(sys.argv) != 4:
        sys.exit(__doc__)
    build, release, plugins = (Path(argument).resolve() for argument in sys.argv[1:])
    with tempfile.TemporaryDirectory() as prefix:
        installed = install(build, Path(prefix))
        if installed.left_out():
            sys.exit(f"the build lacks {', '.join(sorted(installed.left_out()))}")
        record(installed, release, plugins)


if __name__ == "__main__":
    main()
