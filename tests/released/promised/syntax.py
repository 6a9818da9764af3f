"""Just enough of C's grammar to take preprocessed declarations apart."""

import re
from typing import Iterator, NamedTuple

Tokens = list[str]

DEPTH = {"(": 1, "[": 1, "{": 1, ")": -1, "]": -1, "}": -1}
TYPE_WORDS = set("void char short int long float double signed unsigned _Bool bool const".split())


class Signature(NamedTuple):
    """A declaration without the names of its parameters, and those by their places in it."""

    form: str
    names: dict[int, str]


def tokenize(text: str) -> Tokens:
    return re.findall(r'"(?:\\.|[^"\\])*"|\'(?:\\.|[^\'\\])*\'|\w+|\S', text)


def closing(tokens: Tokens, opening: int) -> int:
    depth = 0
    for index in range(opening, len(tokens)):
        depth += DEPTH.get(tokens[index], 0)
        if depth == 0:
            return index
    raise ValueError(f"no end to {' '.join(tokens[opening:])}")


def cut(tokens: Tokens, opening: int) -> tuple[Tokens, Tokens, Tokens]:
    """What is before, within and after a pair of brackets."""
    end = closing(tokens, opening)
    return tokens[:opening], tokens[:end][opening:][1:], tokens[end:][1:]


def without_hints(tokens: Tokens) -> Tokens:
    """Drops the attributes that do not bear on layout."""
    kept: Tokens = []
    while "__attribute__" in tokens:
        before, within, tokens = cut(tokens, tokens.index("__attribute__") + 1)
        is_layout = re.search("packed|aligned|vector_size|mode", " ".join(within))
        kept += before + within if is_layout else before[:-1]
    return kept + tokens


def split(tokens: Tokens, separator: str) -> Iterator[Tokens]:
    """The body of a function ends it as a separator would, and is dropped."""
    piece: Tokens = []
    index = 0
    while index < len(tokens):
        token = tokens[index]
        end = (closing(tokens, index) if token in DEPTH else index) + 1
        if token == separator or (token == "{" and piece[-1:] == [")"]):
            yield from [piece] if piece else []
            piece = []
        else:
            piece += tokens[index:end]
        index = end
    yield from [piece] if piece else []


def is_parameter_name(before: Tokens, token: str, after: str) -> bool:
    """It ends a parameter whose type has been given."""
    previous = next(one for one in reversed(before) if one != "const")
    return (
        token.isidentifier()
        and token not in TYPE_WORDS
        and after in (",", ")", "[")
        and previous not in ("(", ",", "struct", "union", "enum")
    )


def signature(tokens: Tokens) -> Signature:
    form: Tokens = []
    names: dict[int, str] = {}
    are_parameters: list[bool] = []  # for each open bracket; those of `(*name)` are not
    for token, after in zip(tokens, tokens[1:] + [""]):
        if any(are_parameters) and is_parameter_name(form, token, after):
            names[len(form)] = token
        elif token not in ("extern", "static", "inline"):
            form.append(token)
        if token == "(":
            are_parameters.append(after != "*")
        elif token == ")":
            are_parameters.pop()
    return Signature(" ".join(form), names)


def declared_name(tokens: Tokens) -> str:
    """Of a declaration that has no braces."""
    for token, after, then in zip(tokens, tokens[1:] + [""], tokens[2:] + ["", ""]):
        if after in ("", "[", ")") or (after == "(" and then != "*"):
            return token
    raise ValueError("an empty declaration")
