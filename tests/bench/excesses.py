"""A model just past each stated limit. A test checks the refusals, and a benchmark times them."""

from pathlib import Path

ROD = """kevalas: 1
parameters: {a: 1, b: 1}
materials: {m: {type: elastic, E: 1, nu: 0}}
sections: {s: {type: wall, thickness: 0.01, material: m}}
geometry: {type: meridian, points: {p: [1, 0], q: [1, 1]},
           segments: {t: {from: p, to: q, section: s}}}
supports: {p: clamped}
loads: {gas: {at: all, pressure: 1}}
analyses: {a: linear}
"""
MESHED = (
    ROD.split("geometry")[0]
    + "geometry: {type: mesh, file: FILE, sections: {all: s}}\nanalyses: {a: linear}\n"
)
FRAME = """kevalas: 1
materials: {m: {type: elastic, E: 1}}
sections: {s: {type: beam, area: 1, inertia: 1, material: m}}
geometry: {type: frame, points: {POINTS}, members: {MEMBERS}}
analyses: {a: linear}
"""


def sweep(name: str, count: int, run: str) -> str:
    return f"{{type: sweep, vary: {{{name}: {{from: 1, to: {count}, step: 1}}}}, run: {run}}}"


def write_excesses(folder: Path) -> dict[str, str]:
    """Writes NAME.yaml for each, and gives by name what its refusal must say."""
    with open(folder / "huge.inp", "wb") as huge:
        huge.truncate(513 << 20)
    (folder / "itself.inp").write_text("*INCLUDE, INPUT=itself.inp\n")
    for level in range(12):
        (folder / f"fan{level}.inp").write_text(9 * f"*INCLUDE, INPUT=fan{level + 1}.inp\n")
    (folder / "fan12.inp").write_text("** nothing\n")
    (folder / "sets.inp").write_text("*NSET, NSET=a, GENERATE\n1, 999999999\n")
    aliases = "".join(f"k{i}: &k{i} [{', '.join(9 * [f'*k{i - 1}'])}]\n" for i in range(1, 12))
    points = ", ".join(f"p{i}: [{i}, 0]" for i in range(1001))
    members = ", ".join(
        f"m{i}: {{from: p{i}, to: p{i + 1}, section: s, elements: 1000}}" for i in range(1000)
    )
    models = {
        "size": (ROD + "#" * (33 << 20), "32 MB"),
        "data": (MESHED.replace("FILE", "huge.inp"), "512 MB"),
        "endless": (MESHED.replace("FILE", "/dev/zero"), "/dev/zero"),
        "nesting": ("[" * 100000, "nested more than 64 levels"),
        "brackets": (ROD.replace("E: 1", f"E: {'(' * 100000}1{')' * 100000}"), "nested"),
        "values": ("[" + "1, " * 1000001 + "]", "more than 1000000 values"),
        "aliases": ("k0: &k0 1\n" + aliases, "more than 1000000 values, with aliases"),
        "text": (f"k0: &k0 {'x' * 100000}\n" + aliases, "more than 32 MB of text"),
        "cycle": (MESHED.replace("FILE", "itself.inp"), "does one include itself?"),
        "includes": (MESHED.replace("FILE", "fan0.inp"), "1000"),
        "sets": (MESHED.replace("FILE", "sets.inp"), "the sets grow beyond"),
        "elements": (
            ROD.replace("[1, 1]", "[1, 1], r: [1, 2]").replace(
                "section: s}", "section: s}, u: {from: q, to: r, section: s, elements: 1e5}"
            ),
            "limit of 100000 elements",
        ),
        "members": (FRAME.replace("POINTS", points).replace("MEMBERS", members), "500000"),
        "steps": (ROD.replace("linear", "{type: nonlinear, max_steps: 1000001}"), "out of range"),
        "rows": (ROD.replace("linear", sweep("a", 10**12, "linear")), "100000"),
        "sweeps": (ROD.replace("linear", sweep("a", 1000, sweep("b", 1000, "linear"))), "100000"),
    }
    for name, (text, _) in models.items():
        (folder / f"{name}.yaml").write_text(text)
    return {name: message for name, (_, message) in models.items()}
