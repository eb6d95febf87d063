"""The Howell form of a large matrix over Z_d, a panel of columns at a time.

A kernel eliminates within the panel, and notes each row's change as a combination of the few rows that served
as sources. One BLAS product then makes the same change to the remaining columns. Entries are reduced modulo
d only when they are read, or when a float could no longer hold them exactly.
"""

from typing import Any

import numpy as np

from relcert.budget import Search
from relcert.compiling import borrowing_kernel, inner_kernel

from .modular import EXACT_FLOAT

Array = Any

PANEL = 64
STRIP = 256  # rows updated by one product, so that it stays in the cache


def howell_form(entries: Array, modulus: int) -> Search[Array]:
    height, width = entries.shape
    rows = np.zeros((height + PANEL, width))
    rows[:height] = entries
    form: list[int] = []  # the rows with a pivot, in the order of their pivots
    largest = modulus
    for start in range(0, width, PANEL):
        if len(form) == height:
            break
        if len(rows) < height + PANEL:
            rows = np.vstack([rows, np.zeros((4 * PANEL, width))])
        stop = min(start + PANEL, width)
        size = stop - start
        sources = np.zeros(size * modulus.bit_length(), np.int64)
        panel = np.zeros((height + size, size + len(sources)), np.int64)
        panel[:height, :size] = rows[:height, start:stop]
        settled, pivots = np.zeros(len(panel), np.bool_), np.full(size, -1)
        settled[form] = True
        height, used = _eliminate_panel(panel, height, modulus, settled, pivots, sources)
        form += pivots[pivots >= 0].tolist()
        rows[:height, start:stop] = panel[:height, :size]
        largest += used * modulus**2
        if largest >= EXACT_FLOAT:
            rows %= modulus
            largest = modulus + used * modulus**2
        _apply(rows[:height, stop:], panel[:height, size : size + used], sources[:used], modulus)
        yield f"elimination: {len(form)} pivots"
    return rows[form].astype(np.int64) % modulus


def _apply(rest: Array, combinations: Array, sources: Array, modulus: int) -> None:
    taken = (rest[sources].astype(np.int64) % modulus).astype(float)
    rest[sources] = 0
    weights = (combinations % modulus).astype(float)
    for first in range(0, len(rest), STRIP):
        rest[first : first + STRIP] += weights[first : first + STRIP] @ taken


@borrowing_kernel
def _eliminate_panel(
    panel: Array, height: int, modulus: int, settled: Array, pivots: Array, sources: Array
) -> tuple[int, int]:
    """Gives the new number of rows, and of sources. To the right of the panel are the combinations."""
    size, used = len(pivots), 0
    for column in range(size):
        unit = _reduce_column(panel[:height, column], modulus, settled)
        source, pivot = height, modulus  # a spare row, which stands for (0, ..., d, ..., 0)
        for row in range(max(unit, 0), height):
            entry = panel[row, column]
            if settled[row] or entry % pivot == 0:
                continue
            if not _holds(sources, used, row):
                sources[used], panel[row, size + used] = row, 1
                used += 1
            divisor, s, t = _bezout(pivot, entry)
            if row == unit:
                source, pivot = row, 1
                _mix(panel[row], panel[height], column, size + used, t, 0, 0, 0, modulus)
                break
            a, b = -entry // divisor, pivot // divisor
            _mix(panel[source], panel[row], column, size + used, s, t, a, b, modulus)
            pivot = divisor
        if pivot == modulus:
            continue
        height += source == height
        settled[source], pivots[column] = True, source
        for row in range(height):
            if row != source and panel[row, column] >= pivot:
                scale = panel[row, column] if pivot == 1 else panel[row, column] // pivot
                _subtract(panel[row, column : size + used], scale, panel[source, column : size + used])
    return height, used


@inner_kernel
def _reduce_column(column: Array, modulus: int, settled: Array) -> int:
    """Gives the first unsettled row that has a unit there, or -1."""
    unit = -1
    for row in range(len(column)):
        column[row] %= modulus
        if unit < 0 and not settled[row] and _bezout(modulus, column[row])[0] == 1:
            unit = row
    return unit


@inner_kernel
def _holds(array: Array, count: int, wanted: int) -> bool:
    found = False
    for position in range(count):
        found |= array[position] == wanted
    return found


@inner_kernel
def _bezout(a: int, b: int) -> tuple[int, int, int]:
    s, t, next_s, next_t = 1, 0, 0, 1
    while b:
        s, t, next_s, next_t = next_s, next_t, s - a // b * next_s, t - a // b * next_t
        a, b = b, a % b
    return a, s, t


@inner_kernel
def _mix(
    first: Array, second: Array, start: int, stop: int, s: int, t: int, a: int, b: int, modulus: int
) -> None:
    for position in range(start, stop):
        u, v = first[position] % modulus, second[position] % modulus
        first[position], second[position] = (s * u + t * v) % modulus, (a * u + b * v) % modulus


@inner_kernel
def _subtract(target: Array, scale: int, source: Array) -> None:
    for position in range(len(target)):
        target[position] -= scale * source[position]
