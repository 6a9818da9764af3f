"""The declarations of the installed headers, as a C compiler sees them."""

import re
import tempfile
from pathlib import Path
from typing import Iterator

from .installation import output
from .syntax import Signature, Tokens, cut, declared_name, signature, split, tokenize, without_hints

# The structs that the host or the SDK's own functions allocate, and hand out one at a time. They
# may grow at the end, as may tables of operations and the structs that begin with their size.
GROWING = {
    "kv_plugin",
    "kv_mesh_request",
    "kv_element_setup",
    "kv_element_layout",
    "kv_system_info",
    "kv_state",
    "kv_run",
    "kv_element_view",
    "kv_probe",
    "kv_field",
    "kv_load",
    "kv_plastic_model",
    "kv_ring_form",
}

# The macro of an interface: its name and revision.
INTERFACE = re.compile(r'(".*") , (\d+)')


def own_text(preprocessed: str, folder: Path) -> Iterator[tuple[str, str]]:
    """For each header its text, without what it includes, except for lists such as services.def."""
    texts: dict[str, str] = {}
    header = ""
    pieces = re.split(r'^# \d+ "(.*)".*$', preprocessed, flags=re.MULTILINE)
    for file, text in zip(pieces[1::2], pieces[2::2]):
        if Path(file).is_relative_to(folder):
            header = Path(file).name if file.endswith(".h") else header
            texts[header] = texts.get(header, "") + text
    yield from texts.items()


def macro_form(parameters: str, body: str) -> str:
    """Its parameters are numbered, so that their order counts and their names do not."""
    numbers = {name: f"${i}" for i, name in enumerate(re.findall(r"\w+", parameters))}
    return " ".join(numbers.get(token, token) for token in tokenize(parameters + body))


class Headers:
    def __init__(self, folder: Path):
        self.declarations: dict[str, Signature] = {}  # functions, data and typedefs
        self.structs: dict[str, list[Signature]] = {}
        self.constants: dict[str, int] = {}
        self.macros: dict[str, str] = {}
        self.homes: dict[str, str] = {}  # for each of those names, its header
        self.includes = {
            path.name: re.findall(r'#include [<"](?:kevalas/)?(.*)[>"]', path.read_text())
            for path in sorted(folder.glob("kevalas/*.h"))
        }
        with tempfile.TemporaryDirectory() as scratch:
            source = Path(scratch, "all.c")
            source.write_text("".join(f"#include <kevalas/{name}>\n" for name in self.includes))
            for header, text in own_text(output("gcc", "-I", folder, "-E", "-dD", source), folder):
                self.read_macros(header, text)
                code = tokenize(re.sub(r"^#.*", "", text, flags=re.MULTILINE))
                for tokens in split(without_hints(code), ";"):
                    self.read_declaration(header, tokens)
            self.evaluate_constants(folder, source)

    def read_macros(self, header: str, text: str) -> None:
        undefined = re.findall(r"^#undef (\w+)", text, re.MULTILINE)
        for name, parameters, body in re.findall(r"^#define (\w+)(\(.*?\))?(.*)", text, re.M):
            if name not in undefined and not re.fullmatch(r"KEVALAS_\w+_H", name):
                self.macros[name] = macro_form(parameters, body)
                self.homes[name] = header

    def read_declaration(self, header: str, tokens: Tokens) -> None:
        if tokens[0] == "_Static_assert":
            return
        if "{" in tokens:
            before, body, after = cut(tokens, tokens.index("{"))
            self.read_body(header, before, body, after)
            tokens = before + after if after else []
        if tokens:
            self.declarations[declared_name(tokens)] = signature(tokens)
            self.homes.setdefault(declared_name(tokens), header)

    def read_body(self, header: str, before: Tokens, body: Tokens, after: Tokens) -> None:
        if "enum" in before:
            for item in split(body, ","):
                self.constants[item[0]] = 0
                self.homes[item[0]] = header
        elif "=" not in before:
            name = after[-1] if before[-1] in ("struct", "union") else before[-1]
            self.structs[name] = [signature(member) for member in split(body, ";")]
            self.homes[f"struct {name}"] = header

    def evaluate_constants(self, folder: Path, source: Path) -> None:
        prints = "".join(f'printf("%lld ", (long long){name});\n' for name in self.constants)
        source.write_text(f"{source.read_text()}#include <stdio.h>\nint main(void) {{{prints}}}\n")
        program = source.with_suffix("")
        output("gcc", "-I", folder, source, "-o", program)
        self.constants = dict(zip(self.constants, map(int, output(program).split())))

    def may_grow(self, struct: str) -> bool:
        """A table of operations is named after its interface's macro."""
        is_table = bool(INTERFACE.fullmatch(self.macros.get(struct.upper(), "")))
        return is_table or struct in GROWING or self.structs[struct][0].form == "size_t size"

    def offered_by(self, header: str) -> set[str]:
        """The names that one gets by including it."""
        reached = [header]
        for one in reached:
            reached += [name for name in self.includes.get(one, []) if name not in reached]
        return {name for name, home in self.homes.items() if home in reached}


def is_kept(old: Signature, new: Signature | None) -> bool:
    """Where types are alike, only a name that has moved shows that the arguments have."""
    if not new or new.form != old.form:
        return False
    return all(name == old.names.get(place, name) or name not in old.names.values()
               for place, name in new.names.items())


def is_macro_kept(old: str, new: str) -> bool:
    """The revision of an interface may rise."""
    before, now = (INTERFACE.fullmatch(form) for form in (old, new))
    if before and now:
        return before[1] == now[1] and int(before[2]) <= int(now[2])
    return old == new


def struct_breaches(old: Headers, new: Headers) -> Iterator[str]:
    for name, members in old.structs.items():
        now = new.structs.get(name, [])
        fits = len(now) >= len(members) if old.may_grow(name) else len(now) == len(members)
        if not fits or not all(map(is_kept, members, now)):
            yield f"struct {name}"


def nested_growing(headers: Headers) -> Iterator[str]:
    """A struct that lies within another cannot grow, since it would move what comes after it."""
    for name, members in headers.structs.items():
        for member in members:
            words = member.form.split()
            if "*" not in words and GROWING & set(words):
                yield f"struct {name}: {member.form}"


def include_breaches(old: Headers, new: Headers) -> Iterator[str]:
    """For what is still declared, but out of the reach of a source that had it."""
    for header in old.includes:
        lost = (old.offered_by(header) - new.offered_by(header)) & new.homes.keys()
        if lost:
            yield f"header {header}: it lacks {', '.join(sorted(lost))}"


def breaches(old: Headers, new: Headers) -> Iterator[str]:
    for name, declared in old.declarations.items():
        if not is_kept(declared, new.declarations.get(name)):
            yield f"declaration {name}"
    for name, value in old.constants.items():
        if new.constants.get(name) != value:
            yield f"constant {name}"
    for name, form in old.macros.items():
        if name not in new.macros or not is_macro_kept(form, new.macros[name]):
            yield f"macro {name}"
    yield from struct_breaches(old, new)
    yield from nested_growing(new)
    yield from include_breaches(old, new)
