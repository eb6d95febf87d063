"""The answer itself, where the checker's sentence only says that there is one: as blocks, and exactly."""

import importlib
import re
from collections.abc import Iterator
from fractions import Fraction
from typing import Any

from relcert.algebra.presentations import Json

from . import ANSWERED_BY, reported_value
from .blocks import Block, Chain, Equation, Sentence, Table, say
from .formulas import text, times
from .typesetting import symbolic

MOST_ENTRIES = 1_000  # of matrices and tables, unless the whole is asked for
MOST_ROWS = 60
# The keys whose values are names, words or polynomials, even where one reads as a number. None is the whole.
_TEXTS = {None, "labels", "system", "relations", "words", "syndrome", "power", "operator", "witness"}
_TEXTS |= {"string_x", "string_y"}


def _entry(table: str, question: Json) -> Any:
    module = ANSWERED_BY.get(question["query"])
    return module and getattr(importlib.import_module(f".{module}", __package__), table, {}).get(
        question["query"]
    )


def _size(block: Block) -> tuple[int, int]:
    """Its rows and its entries."""
    if isinstance(block, Sentence | Chain) or (isinstance(block, Equation) and block.right.kind != "matrix"):
        return 1, 1
    rows = block.rows if isinstance(block, Table) else block.right.parts
    return len(rows), sum(map(len, rows))


def answer(question: Json, value: Json, whole: bool = False, scale: int = 1) -> Iterator[Block]:
    """Unless it is to be whole, it stops at a limit, times the scale, and says so."""
    blocks, rows, entries = _entry("ANSWERS", question), 0, 0
    for block in blocks(question, value) if blocks else ():
        height, size = _size(block)
        if not whole and (rows + height > scale * MOST_ROWS or entries + size > scale * MOST_ENTRIES):
            if isinstance(block, Table):
                yield block._replace(rows=block.rows[: max(0, scale * MOST_ROWS - rows)])
            yield say("[the rest is long; `relcert check --full` shows it]")
            return
        rows, entries = rows + height, entries + size
        yield block


def exact(question: Json, value: Json) -> Any:
    """The value with SymPy's objects for its numbers, polynomials and matrices."""
    special = _entry("EXACT", question)
    return symbolic(_with_numbers(special(question, value) if special else reported_value(question, value)))


def _with_numbers(data: Any, key: object = None) -> Any:
    if isinstance(data, dict):
        return {key: _with_numbers(entry, key) for key, entry in data.items()}
    if isinstance(data, list):
        return [_with_numbers(entry, key) for entry in data]
    if isinstance(data, str) and key not in _TEXTS and re.fullmatch("-?[0-9]+(/[1-9][0-9]*)?", data):
        return times(Fraction(data))
    return text(data) if data == "infinite" else data
