"""Saying what is wrong with text that does not parse."""

import re
from collections.abc import Iterable

from lark import Lark

from relcert.errors import InputError, Span

from .diagnostics import did_you_mean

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
# Words that are near a keyword, whose meaning would be another.
_FALSE_FRIENDS = {
    "semigroup": "declare a `monoid`; it has the empty word as well, so one more element than the semigroup",
    "submonoid": "a `subgroup` of a monoid is a submonoid",
    "relator": "write `relation WORD = 1`",
    "relators": "write `relation WORD = 1` for each",
}


def syntax_error(
    lark: Lark, accepted: Iterable[str], code: str, offset: int | None, whole: Span
) -> InputError:
    """`code` is the parsed form of the stretch `whole`. With no offset, it ended too soon."""
    match = None if offset is None else re.compile(r"\w+|.").match(code, offset)
    found, offset = match.group() if match else "", len(code.rstrip()) if offset is None else offset
    shown = f"`{found}`" if found.isprintable() else f"character U+{ord(found[0]):04X}"
    expected = sorted({words for terminal in accepted if (words := _in_words(terminal, lark))})
    keywords = [words.strip("`") for words in expected if words[1:2].isalpha() and words[0] == "`"]
    hint = _near_keyword(found, keywords) or _common_slip(code, offset) or _expectation(expected)
    start = whole.start + offset
    message = f"unexpected {shown}" if found else "this statement ends too soon"
    return InputError(message, Span(whole.file, whole.text, start, start + len(found)), hint)


def _near_keyword(found: str, keywords: list[str]) -> str:
    if keywords and found in _FALSE_FRIENDS:
        return _FALSE_FRIENDS[found]
    glued = max((keyword for keyword in keywords if found.startswith(keyword)), key=len, default="")
    if glued and found != glued:
        return f"did you mean `{glued}`? A keyword is followed by a space"
    return did_you_mean(found, keywords)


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
        return "write each relation on a line of its own, or all after the word `relations`"
    if before.endswith("*") and code.startswith("*", offset):
        return "a power is written with `^`"
    if code.startswith("^", offset) and "^" in before:
        return "a power of a power needs parentheses: (a^b)^c or a^(b^c)"
    return "an equation has a single `=`" if code.startswith("==", offset) else ""
