"""Questions asked with no file: a bare query or equation stands for a claim with a name of its own."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .hints import declared_in
from .layout import statement_lines, statement_places

_CLAIM = re.compile(r"(?:prove|compute|assume) +([^\W\d]\w*'*)")
_DECLARATION = re.compile(r"(use|let|group|monoid|semigroup|subgroup|model|map|matrix|code|fusion) +[^ (]")
_PLACE_LAST = re.compile(r"(.*=.*?) +in +(<.*>|[^\W\d]\w*'*(?:\(.*\))?)")


class Statement(NamedTuple):
    """`text` is what a spec would say. From `skipped` on, it is what was typed from `start` on."""

    text: str
    names: frozenset[str]  # that it declares; a claim's starts with a colon
    start: int = 0
    skipped: int = 0


def statements_in(typed: str, file: str, fresh_names: Iterator[str]) -> Iterator[Statement]:
    """Of tidied text."""
    code = statement_lines(typed, file)
    for start, end in statement_places(code):
        plain = code[start:end].strip()
        start = code.index(plain, start)
        text = typed[start : start + len(plain)]
        if claim := _CLAIM.match(plain):
            yield Statement(text, frozenset([f":{claim[1]}"]), start)
        elif _DECLARATION.match(plain):
            yield Statement(text, frozenset(declared_in(plain)), start)
        else:
            name = next(fresh_names)
            head, kept = _as_claim(plain, name)
            yield Statement(head + text[:kept], frozenset([f":{name}"]), start, len(head))


def _as_claim(plain: str, name: str) -> tuple[str, int]:
    """What goes before the question, and how much of the question follows."""
    outer = plain
    while (flatter := re.sub(r"\([^()]*\)|\[[^][]*\]", lambda inner: "_" * len(inner[0]), outer)) != outer:
        outer = flatter
    if plain.startswith("in "):
        return f"prove {name} ", len(plain)
    if (last := _PLACE_LAST.fullmatch(plain)) and not re.search(r"\bfor\b", outer):
        return f"prove {name} in {last[2]}: ", last.end(1)
    if re.search("[=<>]", re.split(r"\b(?:for|where|by)\b", outer)[0]):
        return f"prove {name}: ", len(plain)
    field = re.search(r"(?<=\))\.\w+$", plain)  # the whole value is found, and shows it
    return f"compute {name}: ", field.start() if field else len(plain)


def is_unfinished(typed: str) -> bool:
    """Whether a bracket is still open."""
    code = re.sub(r'"[^"\n]*"|#.*', "", typed)
    return sum(map(code.count, "([{")) > sum(map(code.count, ")]}"))
