"""Refusing data of the wrong form. Everything read from a certificate passes through one of these."""

import json
import re
from operator import countOf
from typing import Any

Json = Any

# An identifier with optional integer indices. It holds no dot or slash, so it is safe as a file name.
NAME = re.compile(r"[^\W\d]\w*'*(\[-?[0-9]+(,-?[0-9]+)*\])?")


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


def name(data: Json) -> str:
    require(type(data) is str and NAME.fullmatch(data) is not None, "expected a name")
    return str(data)


def canonical(data: Json) -> str:
    return json.dumps(data, sort_keys=True, separators=(",", ":"))


def same(first: Json, second: Json) -> bool:
    """Equality as JSON. Python's own takes `true` for 1."""
    return canonical(first) == canonical(second)
