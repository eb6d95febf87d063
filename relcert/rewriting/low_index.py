"""Every action of a presentation on a few points, by backtracking (Sims's low-index method).

A table's row p and column x hold the point p x. Every point is reached from point 0, and points are numbered
in order of first appearance, so in a group the tables correspond to the subgroups of that index.
"""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from relcert.algebra.presentations import Presentation, Word, inverse
from relcert.compiling import borrowing_kernel, inner_kernel

Ints = NDArray[np.int32]

WORK_PER_TURN = 5_000_000
WORK_PER_TABLE = 5_000  # what the caller is taken to spend on each

UNSET = -1
POINT, LETTER, TARGET, POINTS, MARK = range(5)  # columns of `choices`
DEPTH, FILLED, WORK = range(3)  # entries of `counts`
PAUSED, FOUND, EXHAUSTED = range(3)


class Backtrack(NamedTuple):
    table: Ints
    letters: Ints
    bounds: Ints  # relation r has the sides letters[bounds[2r] : bounds[2r + 1]] and the next such stretch
    filled: Ints  # the (point, letter) of each entry, in the order set
    choices: (
        Ints  # for each open decision: the entry, the target tried, the points in use, `filled` before it
    )
    counts: NDArray[np.int64]
    is_group: bool


@inner_kernel
def _fill(s: Backtrack, point: int, letter: int, target: int) -> None:
    s.table[point, letter] = target
    s.filled[s.counts[FILLED], 0], s.filled[s.counts[FILLED], 1] = point, letter
    s.counts[FILLED] += 1
    if s.is_group:
        s.table[target, letter ^ 1] = point


@inner_kernel
def _trace(s: Backtrack, point: int, start: int, end: int) -> tuple[int, int]:
    """Follows letters[start:end] while the table allows. Returns the point reached, and the letters left."""
    while start < end and s.table[point, s.letters[start]] != UNSET:
        point = s.table[point, s.letters[start]]
        start += 1
        s.counts[WORK] += 1
    return point, end - start


@inner_kernel
def _scan(s: Backtrack, point: int, relation: int) -> bool:
    """Fills the one entry that the relation forces at this point, if any. False if it cannot hold there."""
    start, middle, end = s.bounds[2 * relation], s.bounds[2 * relation + 1], s.bounds[2 * relation + 2]
    first, first_left = _trace(s, point, start, middle)
    if s.is_group:  # the sides are a relator and its inverse, followed until they meet
        if first_left == 0:
            return first == point
        last, gap = _trace(s, point, middle, middle + first_left)
        if gap == 1:
            _fill(s, first, s.letters[middle - first_left], last)
        return gap > 0
    second, second_left = _trace(s, point, middle, end)
    if first_left == 1 and second_left == 0:
        _fill(s, first, s.letters[middle - 1], second)
    elif first_left == 0 and second_left == 1:
        _fill(s, second, s.letters[end - 1], first)
    return first_left + second_left > 0 or first == second


@inner_kernel
def _deduce(s: Backtrack, points: int) -> bool:
    before = -1
    while before != s.counts[FILLED]:
        before = s.counts[FILLED]
        for relation in range(len(s.bounds) // 2):
            s.counts[WORK] += 2 * points
            for point in range(points):
                if not _scan(s, point, relation):
                    return False
    return True


@borrowing_kernel
def _next_table(s: Backtrack) -> int:
    degree, letter_count = s.table.shape
    while s.counts[DEPTH] >= 0:
        if s.counts[WORK] > WORK_PER_TURN:
            return PAUSED
        s.counts[WORK] += 5
        choice = s.choices[s.counts[DEPTH]]
        while s.counts[FILLED] > choice[MARK]:
            s.counts[FILLED] -= 1
            point, letter = s.filled[s.counts[FILLED], 0], s.filled[s.counts[FILLED], 1]
            if s.is_group:
                s.table[s.table[point, letter], letter ^ 1] = UNSET
            s.table[point, letter] = UNSET
        choice[TARGET] += 1
        if choice[TARGET] > min(choice[POINTS], degree - 1):
            s.counts[DEPTH] -= 1
            continue
        if s.is_group and s.table[choice[TARGET], choice[LETTER] ^ 1] != UNSET:
            continue
        points = max(choice[POINTS], choice[TARGET] + 1)
        _fill(s, choice[POINT], choice[LETTER], choice[TARGET])
        if not _deduce(s, points):
            continue
        entry = choice[POINT] * letter_count + choice[LETTER]
        while entry < points * letter_count and s.table[entry // letter_count, entry % letter_count] != UNSET:
            entry += 1
        if entry == degree * letter_count:
            return FOUND
        if entry < points * letter_count:
            s.counts[DEPTH] += 1
            choice = s.choices[s.counts[DEPTH]]
            choice[POINT], choice[LETTER] = entry // letter_count, entry % letter_count
            choice[TARGET], choice[POINTS], choice[MARK] = -1, points, s.counts[FILLED]
    return EXHAUSTED


@inner_kernel
def _moved(table: Ints, point: int, letters: Ints, start: int, end: int) -> int:
    for position in range(start, end):
        point = table[point, letters[position]]
    return point


@borrowing_kernel
def first_difference(table: Ints, letters: Ints, bounds: Ints) -> tuple[int, int]:
    """The first of some packed pairs of words that act differently, and a point that shows it; or -1, -1."""
    for pair in range(len(bounds) // 2):
        start, middle, end = bounds[2 * pair], bounds[2 * pair + 1], bounds[2 * pair + 2]
        for point in range(len(table)):
            if _moved(table, point, letters, start, middle) != _moved(table, point, letters, middle, end):
                return pair, point
    return -1, -1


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
    entries = degree * presentation.letter_count
    table = np.full((degree, presentation.letter_count), UNSET, np.int32)
    if entries == 0:
        yield from [table] if degree == 1 else []
        return
    filled, choices = np.zeros((entries, 2), np.int32), np.zeros((entries, 5), np.int32)
    choices[0, TARGET], choices[0, POINTS] = -1, 1
    search = Backtrack(table, *packed(pairs), filled, choices, np.zeros(3, np.int64), presentation.is_group)
    while (outcome := _next_table(search)) != EXHAUSTED:
        search.counts[WORK] = search.counts[WORK] + work_per_table if outcome == FOUND else 0
        yield table.copy() if outcome == FOUND else None
