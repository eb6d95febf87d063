"""Reading one table of numbers."""

import re
from decimal import Decimal
from pathlib import Path
from typing import NamedTuple

from relcert.algebra.fusion_rings import LARGEST_RANK, Key
from relcert.errors import InputError, Span
from relcert.grammar.source import read_text

LARGEST_MULTIPLICITY = 1_000_000


class Layout(NamedTuple):
    kind: str
    labels: Key  # the columns that hold them
    copies: Key = ()  # the columns that count within a multiplicity


LAYOUTS = {  # by the number of columns
    4: Layout("N", (0, 1, 2)),
    12: Layout("F", (0, 1, 2, 3, 5, 8), (4, 6, 7, 9)),
    8: Layout("F", (0, 1, 2, 3, 4, 5)),
    7: Layout("R", (0, 1, 2), (3, 4)),
    5: Layout("R", (0, 1, 2)),
    3: Layout("P", (0,)),
}
EXPECTED = (
    "rows are `a b c N`, `a b c d alpha e beta mu f nu Re Im`, `a b c d e f Re Im`, "
    "`a b c alpha mu Re Im`, `a b c Re Im` or, of pivotal coefficients, `a Re Im`"
)
_FIELD = re.compile(r'[^\s,;"]+')
_NUMBER = re.compile(r"([-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+))(?:`[0-9.]*)?(?:(?:[eEdD]|\*\^)([-+]?[0-9]{1,3}))?")


class Row(NamedTuple):
    numbers: list[Decimal]
    span: Span


Table = dict[Key, Row]  # a key is the labels and then any copies, all from 0


def read_table(file: Path, expected: str | None) -> tuple[str, Table] | None:
    """None for a file, such as a licence, that is not named as a table and does not start as one."""
    try:
        text = read_text(file)
    except InputError:
        if expected:
            raise
        return None
    width = 0
    table: Table = {}
    for line in re.finditer(r"(?m)^[^#%\n]+", text):
        fields = [field.span() for field in _FIELD.finditer(text, *line.span())]
        spans = [Span(str(file), text, *field) for field in fields]
        numbers = [_NUMBER.fullmatch(text, *field) for field in fields]
        is_title = not width and fields and not numbers[0] and 2 * numbers.count(None) > len(numbers)
        if not fields or is_title:
            continue
        is_known = len(fields) in LAYOUTS and LAYOUTS[len(fields)].kind != "P"  # too common a shape to go by
        if not width and not expected and not (is_known and all(numbers)):
            return None
        for number, span in zip(numbers, spans, strict=True):
            if not number:
                raise InputError("this is not a number", span)
        width = width or len(fields)
        if len(fields) != width or width not in LAYOUTS or expected not in (None, LAYOUTS[width].kind):
            hint = f"the first row has {width}" if len(fields) != width else EXPECTED
            raise InputError(f"this row has {len(fields)} columns", spans[0], hint)
        key, row = _row([Decimal(f"{n[1]}e{n[2] or 0}") for n in numbers if n], spans)
        if table.setdefault(key, row).numbers != row.numbers:
            raise InputError(f"line {table[key].span.line} has the same labels and another value", row.span)
    if expected and not width and (expected == "F" or text.strip()):
        raise InputError(f"{file} has no rows", hint=EXPECTED)
    return (LAYOUTS[width].kind, table) if width else None


def _row(numbers: list[Decimal], spans: list[Span]) -> tuple[Key, Row]:
    kind, labels, copies = LAYOUTS[len(numbers)]
    for columns, what, most in ((labels, "a label", LARGEST_RANK), (copies, "a copy", LARGEST_MULTIPLICITY)):
        for column in columns:
            if not 1 <= numbers[column] <= most or numbers[column] % 1:
                raise InputError(f"{what} is an integer from 1 to {most}", spans[column])
    if kind == "N" and (not 0 <= numbers[3] <= LARGEST_MULTIPLICITY or numbers[3] % 1):
        raise InputError("a multiplicity is a whole number, at most a million", spans[3])
    key = tuple(int(numbers[column]) - 1 for column in labels + copies)
    return key, Row(numbers[len(key) :], spans[0])
