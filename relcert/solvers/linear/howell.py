"""The Howell form over Z_d: the modified Gaussian elimination of Liang, Xu, Iosue and Chen, made unique.

Each pivot is found as if the row (0, ..., d, ..., 0) were present. Where that leaves a pivot g above 1, d/g
times the row joins those still to be treated. Large matrices go to the compiled versions.
"""

from collections.abc import Sequence
from typing import Any

from relcert.algebra.linear import bezout
from relcert.budget import Search

Rows = list[list[int]]

COMPILED_FROM = 2_000_000  # entry updates; below this, loading the compiled code takes longer than the work
LARGEST_COMPILED_MODULUS = 2**21


def howell_with_transform(rows: Sequence[Sequence[int]], modulus: int) -> Search[tuple[Rows, Rows]]:
    """(H, W): the Howell form of [A | 1] has the rows (H | W) and then, for the rest of W, (0 | W)."""
    height, width = len(rows), len(rows[0])
    if height**2 * (height + width) < COMPILED_FROM or modulus > LARGEST_COMPILED_MODULUS:
        joined = [[*row, *(int(j == i) for j in range(height))] for i, row in enumerate(rows)]
        form = yield from plain_form(joined, modulus)
        return [row[:width] for row in form if any(row[:width])], [row[width:] for row in form]
    import numpy as np

    entry = np.min_scalar_type(modulus)
    array = yield from compiled_form(np.hstack([np.array(rows, entry), np.eye(height, dtype=entry)]), modulus)
    return array[array[:, :width].any(axis=1), :width].tolist(), array[:, width:].tolist()


def compiled_form(array: Any, modulus: int) -> Search[Any]:
    from . import binary, blocked

    return binary.reduced_form(array) if modulus == 2 else blocked.howell_form(array, modulus)


def plain_form(rows: Rows, modulus: int) -> Search[Rows]:
    def combined(s: int, first: list[int], t: int, second: list[int]) -> list[int]:
        return [(s * a + t * b) % modulus for a, b in zip(first, second, strict=True)]

    form: Rows = []
    for column in range(len(rows[0])):
        source, pivot = [0] * len(rows[0]), modulus
        for number, row in enumerate(rows):
            entry = row[column]
            if entry % pivot:
                divisor, s, t = bezout(pivot, entry)
                rows[number] = combined(-entry // divisor, source, pivot // divisor, row)
                source, pivot = combined(s, source, t, row), divisor
            elif entry:
                rows[number] = combined(1, row, -entry // pivot, source)
        if pivot < modulus:
            form = [combined(1, row, -(row[column] // pivot), source) if row[column] else row for row in form]
            form.append(source)
            yield f"elimination: {len(form)} pivots"
    return form
