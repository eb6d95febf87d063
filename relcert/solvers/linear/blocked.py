"""The Howell form of a large matrix over Z_d, a panel of columns at a time.

A kernel eliminates within the panel, and notes each row's change as a combination of the few rows that served
as sources. One BLAS product then makes the same change to the remaining columns. Entries are reduced modulo
d only when they are read, or when a float could no longer hold them exactly.
"""

import numpy as np

from relcert.budget import Search

from .kernels import eliminate_panel
from .modular import EXACT_FLOAT, Array

PANEL = 64
STRIP = 64  # rows updated by one product, so that it stays in the cache


def howell_form(entries: Array, modulus: int) -> Search[Array]:
    height, width = entries.shape
    rows = np.zeros((height + 4 * PANEL, width))  # a pivot that is no unit adds a row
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
        settled, pivots = np.zeros(len(panel), np.uint8), np.full(size, -1, np.int64)
        settled[form] = True
        height, used = eliminate_panel(panel, height, modulus, settled, pivots, sources)
        form += pivots[pivots >= 0].tolist()
        rows[:height, start:stop] = panel[:height, :size]
        largest += used * modulus**2
        if largest >= EXACT_FLOAT:
            rows %= modulus
            largest = modulus + used * modulus**2
        _apply(rows[:height, stop:], panel[:height, size : size + used], sources[:used], modulus)
        yield f"elimination: {len(form)} pivots"
    reduced = np.empty((len(form), width), np.int64)
    for first in range(0, len(form), STRIP):
        reduced[first : first + STRIP] = rows[form[first : first + STRIP]].astype(np.int64) % modulus
    return reduced


def _apply(rest: Array, combinations: Array, sources: Array, modulus: int) -> None:
    taken = (rest[sources].astype(np.int64) % modulus).astype(float)
    rest[sources] = 0
    weights = (combinations % modulus).astype(float)
    for first in range(0, len(rest), STRIP):
        rest[first : first + STRIP] += weights[first : first + STRIP] @ taken
