"""Refusing data of the wrong form. Everything read from a certificate passes through one of these."""

import json
import re
from operator import countOf
from typing import Any

Json = Any

# An identifier with optional integer indices. It holds no dot or slash, so it is safe as a file name.
NAME = re.compile(r"[^\W\d]\w*'*(\[-?[0-9]+(,-?[0-9]+)*\])?")

# Names that cannot pass for other names, for operators or for several words. Their letters are Latin, or
# those Greek ones that look like no Latin one; or else they are Cyrillic, and one letter shows it.
LETTERS = "0-9A-Za-z_À-ÖØ-öø-ſ₀-₉ΓΔΘΛΞΠΣΦΨΩα-μξπ-τφ-ω"
STEM = f"[{LETTERS}][{LETTERS}'./-]*|(?=[А-я]*[БДЖИЙЛЦ-Ябджзийлпфц-я])[А-я0-9_]+"
PLAIN = f"(?:{STEM})(?:[(\\[][][(),'*+^./{LETTERS}-]*[])]'*)?"


class Rejected(Exception):
    """The certificate does not establish its statement."""


class LimitExceeded(Rejected):
    """The certificate is larger than the user allowed."""


def require(condition: bool, reason: str) -> None:
    if not condition:
        raise Rejected(reason)


def integer(data: Json, low: int | None = None, high: int | None = None) -> int:
    """An integer with low <= data < high. `true` is not one."""
    require(type(data) is int, "expected an integer")
    require(low is None or data >= low, f"expected an integer of at least {low}")
    require(high is None or data < high, f"expected an integer below {high}")
    return int(data)


def truth(data: Json) -> bool:
    require(type(data) is bool, "expected true or false")
    return bool(data)


def sequence(data: Json, length: int | None = None) -> list[Json]:
    require(type(data) is list, "expected a list")
    if length is not None and len(data) != length:
        raise Rejected(f"expected a list of {length} entries, found {len(data)}")
    entries: list[Json] = data
    return entries


def sequences(data: Json, length: int | None = None) -> list[list[Json]]:
    """A list of lists. There may be millions, so one of each type and length stands for the others."""
    entries = sequence(data)
    for entry in dict(zip(map(type, entries), entries, strict=True)).values():
        sequence(entry)
    for entry in dict(zip(map(len, entries), entries, strict=True)).values():
        sequence(entry, length)
    return entries


def integers(
    data: Json, low: int | None = None, high: int | None = None, length: int | None = None
) -> list[int]:
    """A list of integers with low <= each < high."""
    entries = sequence(data, length)
    require(countOf(map(type, entries), int) == len(entries), "expected a list of integers")
    if entries and low is not None and min(entries) < low:
        raise Rejected(f"expected integers of at least {low}")
    if entries and high is not None and max(entries) >= high:
        raise Rejected(f"expected integers below {high}")
    return entries


def fields(data: Json, *keys: str) -> list[Json]:
    """The values of an object that has exactly these keys."""
    require(type(data) is dict and set(data) == set(keys), f"expected an object with keys {', '.join(keys)}")
    return [data[key] for key in keys]


def label(data: Json) -> str:
    """Text for display. Control characters could redraw the statement on a terminal."""
    require(type(data) is str and data.isprintable(), "expected printable text")
    return str(data)


def quoted(data: Json) -> str:
    """A name as a statement shows it: in quotes and escaped, unless it is plain."""
    text = label(data)
    is_plain = (text.isascii() and text.isidentifier()) or re.fullmatch(PLAIN, text)
    return text if is_plain else json.dumps(text)


def counted(number: int, noun: str) -> str:
    return f"{number} {noun}{'' if number == 1 else 's'}"


def name(data: Json) -> str:
    require(type(data) is str and NAME.fullmatch(data) is not None, "expected a name")
    return str(data)


def canonical(data: Json) -> str:
    return json.dumps(data, sort_keys=True, separators=(",", ":"))


def same(first: Json, second: Json) -> bool:
    """Equality as JSON. Python's own takes `true` for 1."""
    return canonical(first) == canonical(second)
