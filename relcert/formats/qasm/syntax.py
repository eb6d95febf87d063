"""The statements of an OpenQASM 2 file, each parsed by the openqasm3 package.

That parser is slow, and its trees do not lead back to the text after an error. So the file is cut into
statements here, and each distinct one is parsed once.
"""

import io
import re
from collections.abc import Iterator
from contextlib import redirect_stderr
from fractions import Fraction
from functools import lru_cache
from typing import Any, NamedTuple

import openqasm3

from relcert.errors import InputError, Span

_COMMENT = re.compile(r'("[^"\n]*")|//[^\n]*|/\*.*?(?:\*/|\Z)', re.DOTALL)
_STATEMENT = re.compile(r'\s*+((?:[^;{}"]|"[^"\n]*")*+)(?:;|\{([^{}]*+)\})')
_TOKEN = re.compile(r"(?P<name>[^\W\d]\w*)|(?P<number>([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?)|\^")
_UNARY_PLUS = re.compile(r"(?<=[-+*/^(,])\s*\+")  # which version 3 lacks
_KEYWORDS = ("qreg", "creg", "gate", "barrier")
LONGEST_STATEMENT = 2_000


class Statement(NamedTuple):
    text: str  # without its `;` or its body
    span: Span
    body: "list[Statement] | None"

    @property
    def keyword(self) -> str:
        return re.split(r"\W", self.text, maxsplit=1)[0]

    def error(self, message: str, hint: str = "") -> InputError:
        return InputError(message, self.span, hint)

    def tree(self) -> Any:
        """Its node of openqasm3.ast. Read names in it with `name_of`."""
        if len(self.text) > LONGEST_STATEMENT:
            raise self.error(f"this statement is longer than the limit of {LONGEST_STATEMENT:,} characters")
        tree = _parse(self.text + (";" if self.body is None else "{}"))
        if tree is None:
            hint = (
                "is a `;` missing?"
                if "\n" in self.text
                else "a gate is applied as in `cu1(pi/2) q[0], q[1];`"
            )
            raise self.error("this is not a statement of OpenQASM 2", hint)
        return tree


def statements(text: str, file: str) -> Iterator[Statement]:
    def blank(match: re.Match[str]) -> str:
        if match[0].startswith("/*") and not match[0][2:].endswith("*/"):
            raise InputError("this comment is never closed", Span(file, text, *match.span()))
        return match[1] or re.sub(".", " ", match[0])

    code = _COMMENT.sub(blank, text)

    def between(position: int, end: int) -> Iterator[Statement]:
        while match := _STATEMENT.match(code, position, end):
            body = None if match[2] is None else list(between(*match.span(2)))
            if match[1] or body is not None:
                yield Statement(match[1].rstrip(), Span(file, text, *match.span(1)), body)
            position = match.end()
        if rest := code[position:end].lstrip():
            span = Span(file, text, end - len(rest), end)
            raise InputError("this statement does not end", span, "a `;` or a brace is missing")

    return between(0, len(code))


def _as_version_3(match: re.Match[str]) -> str:
    """Version 3 reserves many more words, reads `^` as exclusive or, and rounds decimals."""
    if match["name"]:
        return match[0] if match[0] in _KEYWORDS else "_" + match[0]
    if match["number"]:
        return match[0] if match[0].isdigit() else "({}/{})".format(*Fraction(match[0]).as_integer_ratio())
    return "**"


def name_of(identifier: Any) -> str:
    return str(identifier.name).removeprefix("_")


@lru_cache(1 << 14)
def _parse(text: str) -> Any:
    try:
        with redirect_stderr(io.StringIO()):  # ANTLR prints its complaints as well as raising them
            parsed = openqasm3.parse(_TOKEN.sub(_as_version_3, _UNARY_PLUS.sub("", text))).statements
    except (openqasm3.parser.QASM3ParsingError, ValueError, AttributeError):  # the last if it finds no token
        return None
    return parsed[0] if len(parsed) == 1 else None
