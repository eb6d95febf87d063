"""From text to the syntax tree."""

import os
import re
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any

from lark import Lark, Token, Tree, UnexpectedInput, UnexpectedToken

from relcert.errors import InputError, Span

from .diagnostics import did_you_mean
from .limits import NESTING
from .tree import Node

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_LAYOUT = re.compile(r'"[^"\n]*"|[()\[\]{}\n]')
_COMMENT = re.compile(r'("[^"\n]*")|#.*')
_CONTINUED = re.compile(r"(?<![ \n])[ \n]+(?==)")
_LONE_CLAIM = re.compile(r"(?m)^ *((?:prove|compute) [^\n;{}:]*:[^\n;{}]*)$")
_TOKENS_IN_WORDS = {
    "_END": "the end of the statement",
    "$END": "the end of the statement",
    "NAME": "a name",
    "CALLED": "a name",
    "INDEXED": "a name",
    "NUMBER": "a number",
    "INTEGER": "a number",
    "_CLOSE": "`>`",
    "_OPEN": "`<`",
    "_BAR": "`|`",
    "STRING": "text in double quotes",
}


@cache
def _lark() -> Lark:
    folder = Path(__file__).parent
    grammar = "\n".join(
        path.read_text("utf-8")
        for path in sorted((folder / "syntax").glob("*.lark"), key=lambda path: (path.stem != "core", path))
    )
    # Building the tables takes longer than most runs, so they are kept beside Python's own caches.
    kept = folder / "__pycache__"
    with suppress(OSError):
        kept.mkdir(exist_ok=True)
    stored = str(kept / "tables.lark-cache") if os.access(kept, os.W_OK) else False
    return Lark(grammar, parser="lalr", propagate_positions=True, cache=stored)


def prepare() -> None:
    """Loads the parser now, so that processes forked later need not."""
    _lark()


def parse(text: str, file: str) -> list[Node]:
    """The statements of tidied text."""
    code = _statement_lines(text, file)
    try:
        tree = _lark().parse(code)
    except UnexpectedInput as error:
        raise _syntax_error(error, _lark(), code, text, file) from None
    return list(_node(tree, Span(file, text, 0, 0), 0).children)


def lone_claims(text: str, file: str) -> list[tuple[int, int]]:
    """Where the statements lie that are one claim each. Nothing else in the file depends on how they read."""
    matches = _LONE_CLAIM.finditer(_statement_lines(text, file))
    return [match.span(1) for match in matches if not re.search(r"\bfor\b", match.group())]


def parse_foreign(grammar: Path, text: str, file: str) -> Node:
    """The syntax tree of tidied text in another tool's language."""
    lark = _foreign_lark(grammar)
    try:
        return _node(lark.parse(text), Span(file, text, 0, 0), 0)
    except UnexpectedInput as error:
        raise _syntax_error(error, lark, text, text, file) from None


@cache
def _foreign_lark(grammar: Path) -> Lark:
    return Lark(grammar.read_text("utf-8"), parser="lalr", propagate_positions=True)


def _statement_lines(text: str, file: str) -> str:
    """Blanks comments and the line ends within statements, keeping every offset. Pairs the brackets."""
    code = _COMMENT.sub(lambda match: match.group(1) or " " * len(match.group()), text)
    pieces: list[str] = []
    opened: list[int] = []
    inline, copied = 0, 0

    def error(message: str, offset: int, hint: str = "") -> InputError:
        return InputError(message, Span(file, text, offset, offset + 1), hint)

    for match in _LAYOUT.finditer(code):
        mark, offset = match.group(), match.start()
        if mark == "\n" and inline:
            pieces.append(code[copied:offset] + " ")
            copied = offset + 1
        elif mark in _CLOSING:
            opened.append(offset)
            inline += mark != "{"
            if len(opened) > NESTING:
                raise error(f"brackets are nested deeper than the limit of {NESTING}", offset)
        elif mark in _CLOSING.values():
            if not opened or (code[opened[-1]] == "{" and mark != "}"):
                raise error(f"this `{mark}` closes nothing", offset)
            if _CLOSING[code[opened[-1]]] != mark:
                break
            opened.pop()
            inline -= mark != "}"
    if opened:
        bracket = code[opened[-1]]
        raise error(
            f"this `{bracket}` is never closed", opened[-1], f"expected a matching `{_CLOSING[bracket]}`"
        )
    return _CONTINUED.sub(lambda gap: " " * len(gap.group()), "".join(pieces) + code[copied:])


def _node(tree: Any, parent: Span, depth: int) -> Node:
    if isinstance(tree, Token):
        return Node(tree.type, (), Span(parent.file, parent.text, tree.start_pos or 0, tree.end_pos or 0))
    meta = tree.meta
    span = parent if meta.empty else Span(parent.file, parent.text, meta.start_pos, meta.end_pos)
    if depth > 4 * NESTING:
        raise InputError("this expression is nested too deeply", span)
    children = [
        _node(child, span, depth + 1) if isinstance(child, Tree | Token) else None for child in tree.children
    ]
    return Node(str(tree.data), tuple(children), span)


def _syntax_error(error: UnexpectedInput, lark: Lark, code: str, text: str, file: str) -> InputError:
    at_end = isinstance(error, UnexpectedToken) and error.token.type == "$END"
    offset = len(code.rstrip()) if at_end else error.pos_in_stream or 0
    match = re.compile(r"\w+|.").match(code, offset)
    found = "" if at_end or match is None else match.group()
    shown = f"`{found}`" if found.isprintable() else f"character U+{ord(found[0]):04X}"
    accepted = getattr(error, "accepts", None) or getattr(error, "allowed", None) or ()
    expected = sorted({words for terminal in accepted if (words := _in_words(terminal, lark))})
    keywords = [words.strip("`") for words in expected if words[1:2].isalpha() and words[0] == "`"]
    hint = did_you_mean(found, keywords) or _common_slip(code, offset) or _expectation(expected)
    message = f"unexpected {shown}" if found else "this statement ends too soon"
    return InputError(message, Span(file, text, offset, offset + len(found)), hint)


def _in_words(terminal: str, lark: Lark) -> str:
    if terminal in _TOKENS_IN_WORDS:
        return _TOKENS_IN_WORDS[terminal]
    pattern = next((known.pattern for known in lark.terminals if known.name == terminal), None)
    return f"`{pattern.value}`" if pattern is not None and pattern.type == "str" else ""


def _expectation(expected: list[str]) -> str:
    if "`(`" in expected and "a number" in expected and "`=`" not in expected:
        return "expected a word or an expression"
    if len(expected) < 2:
        return "".join(f"expected {only}" for only in expected)
    return f"expected {', '.join(expected[:-1])} or {expected[-1]}"


def _common_slip(code: str, offset: int) -> str:
    before = code[max(code.rfind(mark, 0, offset) for mark in "\n;{") + 1 : offset]
    if re.match(r"\s*(prove|compute|assume)\b[^:]*$", before):
        return (
            "a claim has a name and a colon, as in `prove NAME in G: a b = b a` or `compute NAME: order(G)`"
        )
    if re.match(r"\s*generators\b", before) and code[offset : offset + 1].isalpha():
        return "generators are separated by commas"
    if re.match(r"\s*relation\b", before) and code.startswith(",", offset):
        return "write each relation on a line of its own"
    if before.endswith("*") and code.startswith("*", offset):
        return "a power is written with `^`"
    return "an equation has a single `=`" if code.startswith("==", offset) else ""
