"""Where statements begin and end. Text is blanked and never cut, so that every offset stays as it was."""

import re
from collections.abc import Iterator

from relcert.errors import InputError, Span

from .limits import NESTING

_CLOSING = {"(": ")", "[": "]", "{": "}"}
_LAYOUT = re.compile(r'"[^"\n]*"|[()\[\]{}\n]')
_COMMENT = re.compile(r'("[^"\n]*")|#.*')
_CONTINUED = re.compile(r"(?<![ \n])[ \n]+(?==)")


def statement_lines(text: str, file: str) -> str:
    """Blanks comments and the line ends within statements. Pairs the brackets."""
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


def statement_places(code: str) -> Iterator[tuple[int, int]]:
    """Where each statement lies, by layout alone: for a file that does not parse as a whole."""
    depth, start = 0, 0
    # A line end beside a comma or the marks of `<a | r>`, or before a block, is within its statement.
    for match in re.finditer(r'"[^"\n]*"|[{}]|[,<|][\n ]*|\n[\n ]*(?=[{|>])|([\n;][\n; ]*|\Z)', code):
        depth += {"{": 1, "}": -1}.get(match.group(), 0)
        if match[1] is not None and not depth:
            if code[start : match.start()].strip():
                yield start, match.start()
            start = match.end()


def without_entry(statement: str, offset: int) -> str | None:
    """The statement with the entry of its block at this offset blanked; None if there is no such entry."""
    opening, closing = statement.find("{"), statement.rfind("}")
    if not 0 <= opening < offset <= closing or re.search("[:=]", statement[:opening]):
        return None
    start = max(opening, *(statement.rfind(mark, 0, offset) for mark in "\n;")) + 1
    end = min(place for mark in "\n;" if (place := (statement[:closing] + mark).find(mark, offset)) >= 0)
    entry = statement[start:end]
    return statement[:start] + " " * len(entry) + statement[end:] if entry.strip() else None


def lone_claims(text: str, file: str) -> list[tuple[int, int]]:
    """Where the statements lie that are one claim each. Nothing else in the file depends on how they read."""
    matches = re.finditer(r"(?m)^ *((?:prove|compute) [^\n;{}:]*:[^\n;{}]*)$", statement_lines(text, file))
    return [match.span(1) for match in matches if not re.search(r"\bfor\b", match.group())]
