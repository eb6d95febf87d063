"""Every action of a presentation on a few points, by backtracking (Sims's low-index method).

A table's row p and column x hold the point p x. Every point is reached from point 0, and points are numbered
in order of first appearance, so in a group the tables correspond to the subgroups of that index.
"""

from collections.abc import Iterator, Sequence

import numpy as np
from numpy.typing import NDArray

from relcert.algebra.presentations import Presentation, Word, inverse

from .low_index_kernels import Backtrack
from .low_index_kernels import first_difference as first_difference

Ints = NDArray[np.int32]

WORK_PER_TURN = 5_000_000
WORK_PER_TABLE = 5_000  # what the caller is taken to spend on each


def packed(pairs: Sequence[tuple[Word, Word]]) -> tuple[Ints, Ints]:
    """The words end to end, and where each starts."""
    words = [word for pair in pairs for word in pair]
    letters = np.array([letter for word in words for letter in word], np.int32)
    return letters, np.cumsum([0, *map(len, words)], dtype=np.int32)


def actions(
    presentation: Presentation, degree: int, work_per_table: int = WORK_PER_TABLE
) -> Iterator[Ints | None]:
    """Each table on exactly `degree` points, and None after each turn's work."""
    pairs = [(left, right) for _, left, right in presentation.relations]
    if presentation.is_group:
        pairs = [(left + inverse(right), right + inverse(left)) for left, right in pairs]
    table = np.full((degree, presentation.letter_count), -1, np.int32)
    if table.size == 0:
        yield from [table] if degree == 1 else []
        return
    search = Backtrack(table.ravel(), degree, *packed(pairs), presentation.is_group)
    while (found := search.find_table(WORK_PER_TURN)) or search.depth >= 0:
        search.work = search.work + work_per_table if found else 0
        yield table.copy() if found else None
