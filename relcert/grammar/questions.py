"""Questions asked with no file: a bare query or equation stands for a claim with a name of its own."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .layout import statement_lines, statement_places

_CLAIM = re.compile(r"(?:prove|compute|assume) +[^\W\d]")
_HEAD = re.compile(r"\w+ +([^\W\d]\w*'*(?:\[[^]]*\])?)")
_DECLARATION = re.compile(r"(use|let|group|monoid|semigroup|subgroup|model|map|matrix|code|fusion) +[^ (]")
_PLACE_LAST = re.compile(r"(.*?=.*?) +in +(<.*?>|[^\W\d][\w']*)( +(?:for|where|by) .*|)")


class Statement(NamedTuple):
    """`text` is what a spec would say. From `skipped` on, it is what was typed from `start` on."""

    text: str
    names: frozenset[str]  # that it declares; a claim's starts with a colon
    start: int = 0
    skipped: int = 0
    field: str = ""  # such as `.k`, where it was asked for; `compute` finds the whole value


def statements_in(typed: str, file: str, fresh_names: Iterator[str]) -> Iterator[Statement]:
    """Of tidied text."""
    code = statement_lines(typed, file)
    for start, end in statement_places(code):
        plain = code[start:end].strip()
        start = code.index(plain, start)
        text = typed[start : start + len(plain)]
        named = _HEAD.match(plain)
        names = ["".join(named[1].split())] if named else []  # with its indices: w[2] does not replace w[1]
        if _CLAIM.match(plain):
            yield Statement(text, frozenset(f":{name}" for name in names), start)
        elif _DECLARATION.match(plain):
            yield Statement(text, frozenset(names), start)
        else:
            name = next(fresh_names)
            head, body = _as_claim(plain, text, name)
            field = text[len(body) :] if head.startswith("compute") else ""
            yield Statement(head + body, frozenset([f":{name}"]), start, len(head), field)


def _as_claim(plain: str, text: str, name: str) -> tuple[str, str]:
    """What goes before the question, and what stays of its text. `plain` is that text without comments."""
    outer = plain
    while (flatter := re.sub(r"\([^()]*\)|\[[^][]*\]", lambda inner: "_" * len(inner[0]), outer)) != outer:
        outer = flatter
    if plain.startswith("in "):
        return f"prove {name} ", text
    if (last := _PLACE_LAST.fullmatch(outer)) and not re.search(r"\bfor\b", last[1]):
        clauses = " " * (last.end(2) - last.end(1)) + text[last.end(2) :]  # errors keep their columns
        return f"prove {name} in {plain[slice(*last.span(2))]}: ", text[: last.end(1)] + clauses.rstrip()
    if re.search("[=<>]", re.split(r"\b(?:for|where|by)\b", outer)[0]):
        return f"prove {name}: ", text
    field = re.search(r"(?<=\))\.\w+$", plain)
    return f"compute {name}: ", text[: field.start()] if field else text


def is_unfinished(typed: str) -> bool:
    """Whether a bracket is still open."""
    code = re.sub(r'"[^"\n]*"|#.*', "", typed)
    return sum(map(code.count, "([{")) > sum(map(code.count, ")]}"))
