"""The units, functions and operators of expressions, by the values that a model gets."""

import itertools
import json
import math
import re
import tempfile
from pathlib import Path
from typing import Iterable, Iterator

from .installation import Installation, output

Values = dict[str, float]

# Its parameters follow, one to a line.
MODEL = """kevalas: 1
units: {length: "%s", force: "%s"}
solver: band
materials: {metal: {type: elastic, E: 1}}
sections: {rod: {type: beam, material: metal, area: 1, inertia: 1}}
geometry:
  type: frame
  points: {a: [0, 0], b: [9, 0]}
  members: {bar: {from: a, to: b, section: rod}}
supports: {a: clamped}
loads: {pull: {at: b, force: [1e-3, 0]}}
analyses: {only: linear}
parameters:
"""

# Only a quantity of the same dimension can be added to one of these, which pins its dimension.
ZEROS = [f"0 {unit}" for unit in "m N N/m N/m^2 N/m^3 N*m N*s^2/m s K deg %".split()]

# What no table lists: constants, precedence, the forms of numbers and units, and typography.
GRAMMAR = """pi; PI; π; 1 + 2*3; (1 + 2)*3; 7 - 2 - 1; 8/4/2; -2^2; 2^3^2; 2^-1; +3; 2*-3; .5; 5.
1.5e3; 1.5E-3; SQRT(4); sin(1 rad); cos(90); round(2.5); round(-2.5); floor(-0.5); ceil(-1.5)
abs(-2); atan2(-1, -1); sqrt(4 mm2) + 0 m; max(1 m, 2 ft); 3 mm2; 3 mm^2; 3 cm4; 3 mm^-1
3 kN/m; 3 kN*m; 3 kN.m; 3 N/mm2; 3 kg/m^3; 3 m/s^2; 3 /K; 1/2 in; (1 + 2) mm; 1 ft + 2 in
−3; –3; ‐3; ‑3; 2×3; 2·3; 2⋅3; 3 mm²; 3 mm³; 3 mm⁴; 3 µm; 3 μm; 3\u00a0mm; 30°; 30 °C; 3 /°C"""


def evaluate(installed: Installation, system: str, expressions: Iterable[str]) -> Values:
    """In a system of units such as "m N". Those that are refused are left out."""
    head = MODEL % tuple(system.split())
    left = list(expressions)
    with tempfile.TemporaryDirectory() as scratch:
        while left:
            lines = [f'  p{i}: "{text}"\n' for i, text in enumerate(left)]
            Path(scratch, "m.yaml").write_text(head + "".join(lines), encoding="utf-8")
            done = installed.run(Path(scratch), "run", "m.yaml", "--json")
            if done.returncode == 0:
                return dict(zip(left, json.loads(done.stdout)["parameters"].values()))
            refused = {int(line) for line in re.findall(r"m\.yaml:(\d+):\d+: error", done.stderr)}
            kept = [one for i, one in enumerate(left, head.count("\n") + 1) if i not in refused]
            left = kept if len(kept) < len(left) else []
    return {}


def sift(installed: Installation, expressions: Iterable[str]) -> Values:
    """For many, of which most are refused: a run tells only of its first errors."""
    every = list(expressions)
    found: Values = {}
    for start in range(0, len(every), 100):
        found.update(evaluate(installed, "m N", every[start:][:100]))
    return found


def candidates(installed: Installation) -> list[str]:
    """No command lists all units and functions, but their names are among the library's texts.
    The linker lets a text share the end of another."""
    with tempfile.NamedTemporaryFile() as texts:
        library = installed.prefix / "lib/libkevalas.so"
        output("objcopy", "-O", "binary", "-j", ".rodata", library, texts.name)
        words = re.findall(r"[\w%]+(?=\0)", texts.read().decode(errors="replace"))
    ends = {word[-length:] for word in words for length in range(1, 9)}
    return sorted(end for end in ends if end.isidentifier() or end == "%")


def spellings(symbol: str) -> Iterator[str]:
    return map("".join, itertools.product(*({one.lower(), one.upper()} for one in symbol)))


def unit_values(installed: Installation, words: list[str]) -> Values:
    symbols = [text[2:] for text in sift(installed, (f"1 {word}" for word in words))]
    pinned = sift(installed, (f"1 {symbol} + {zero}" for symbol in symbols for zero in ZEROS))
    others = {other for symbol in symbols for other in spellings(symbol)}
    return pinned | sift(installed, (f"1 {other}" for other in sorted(others)))


def record(installed: Installation) -> dict[str, Values]:
    """For each system of units, the values of expressions."""
    words = candidates(installed)
    names = sorted({word.lower() for word in words})
    units = unit_values(installed, words)
    calls = sift(installed, (f"{name}{rest}" for name in names for rest in ("", "(0.6)", "(3, 4)")))
    found = {"m N": units | calls | sift(installed, re.split("; |\n", GRAMMAR))}
    systems = [f"{text.split()[1]} N" for text in units if text.endswith("+ 0 m")]
    systems += [f"m {text.split()[1]}" for text in units if text.endswith("+ 0 N")]
    for system in systems:
        found.setdefault(system, evaluate(installed, system, ["1 m", "1 N", "1 Pa", "1 kg"]))
    return found


def breaches(promised: dict[str, Values], installed: Installation) -> Iterator[str]:
    for system, values in promised.items():
        found = evaluate(installed, system, values)
        for text, value in values.items():
            if not math.isclose(found.get(text, math.nan), value, rel_tol=1e-12):
                yield f"'{text}' in {system} is {found.get(text, 'refused')}, not {value}"
