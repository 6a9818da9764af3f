"""What the tests here share: the releases' folders, and today's build as it would be installed."""

import atexit
import functools
import json
import os
import shutil
import tempfile
from pathlib import Path
from typing import Any

from promised.installation import Installation, install

BUILD = Path(os.environ["KEVALAS_BUILD"])
RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("*/client.c"))


def built(release: Path) -> Path:
    return BUILD / "tests/released" / release.name


def recorded(release: Path, name: str) -> Any:
    text = (release / name).read_text(encoding="utf-8")
    return json.loads(text) if name.endswith(".json") else set(text.splitlines())


@functools.cache
def today() -> Installation:
    prefix = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, prefix)
    return install(BUILD, Path(prefix))
