"""What a build or a built program looks for: installed files, and the symbols of libraries."""

import re
from typing import Iterator

from .declarations import Headers
from .installation import Installation, output

FILES = [
    "bin/*",
    "include/kevalas/*",
    "lib/libkevalas.so",
    "lib/libkevalas.so.?",
    "lib/*.a",
    "lib/cmake/Kevalas/KevalasConfig*.cmake",
    "lib/pkgconfig/*",
    "share/kevalas/data/*.csv",
    "share/kevalas/specimens/*.yaml",  # a manifest may name one
]


def symbols(installed: Installation, library: str, scope: str) -> Iterator[tuple[str, str]]:
    listing = output("nm", "--defined-only", scope, installed.prefix / "lib" / library)
    for letter, name in re.findall(r"^\w+ (\w) (\w+)", listing, re.MULTILINE):
        yield name, "function" if letter in "TWi" else "data"


def record(installed: Installation) -> set[str]:
    """A symbol that no header declares is the library's own affair."""
    prefix = installed.prefix
    found = {f"file {path.relative_to(prefix)}" for one in FILES for path in prefix.glob(one)}
    declared = Headers(installed.headers).declarations
    for library, scope in ("libkevalas.so", "--dynamic"), ("libkevalas_sdk.a", "--extern-only"):
        defined = symbols(installed, library, scope)
        found.update(f"{library} {kind} {name}" for name, kind in defined if name in declared)
    return found
