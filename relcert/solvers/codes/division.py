"""Division with remainder in a free module over Z_d[x^±1, y^±1].

Terms are ordered by their distance |i| + |j| from the origin, so division draws a vector towards it. A
leading term divides the terms further out in its own quadrant. The first `width` components outrank all the
others, which serve to record how a vector was made.

The dividend is spread over a dense frame, which grows when it must. The divisors stay sparse.
"""

from typing import NamedTuple

import numpy as np

from relcert.errors import Undecided

from ..linear.modular import Array
from .division_kernels import divide_frame
from .terms import Terms

LARGEST_FRAME = 20_000_000  # cells
NO_DIVISOR = -1


class Division(NamedTuple):
    remainder: Terms  # leading term first
    quotient: Terms  # the component of a term is the number of a divisor


class Divisors:
    def __init__(self, modulus: int, width: int, components: int) -> None:
        self.modulus, self.width, self.components = modulus, width, components
        self.vectors: dict[int, Terms] = {}  # those in use, by number; leading term first
        self.count = 0
        self.work = 0  # terms and cells visited
        self._pinned: set[int] = set()
        # By number: where its terms start and stop in the pool, its leading coefficient, its bounding box
        # about the leading term, and the site of that term.
        self._headers = np.zeros((64, 9), np.int64)
        # Of each term: its cell less the leading one, its coefficient.
        self._pool = np.zeros((1024, 2), np.int32)
        self._lay_out(4, 4)

    def _lay_out(self, reach_x: int, reach_y: int) -> None:
        self._reach = np.array([reach_x, reach_y], np.int64)
        self._shape = (self.components, 2 * reach_x + 1, 2 * reach_y + 1)
        cells = self._shape[0] * self._shape[1] * self._shape[2]
        if cells > LARGEST_FRAME:
            raise Undecided(
                f"the operators outgrew the largest frame, at {2 * reach_x} by {2 * reach_y} sites"
            )
        part, i, j = np.indices(self._shape, np.int32).reshape(3, -1)
        i, j = i - reach_x, j - reach_y
        keys = (part, j, np.maximum(-i, 0), np.maximum(i, 0), abs(i) + abs(j), part < self.width)
        self._order = np.lexsort(keys)[::-1].astype(np.int32, order="C")
        self._rank = np.argsort(self._order).astype(np.int32)
        self._dividend = np.zeros(cells, np.int64)
        self._owner = np.full(cells, NO_DIVISOR, np.int32)
        self._remainder, self._steps = np.empty((cells, 2), np.int32), np.empty((cells, 3), np.int32)
        self._used = 0
        for number in self.vectors:
            self._enter(number)

    def _make_room(self, needed: Array) -> None:
        if (needed > self._reach).any():
            self._lay_out(*np.where(needed > self._reach, needed + needed // 3, self._reach).tolist())

    def _cells(self, vector: Terms) -> Array:
        _, columns, rows = self._shape
        return vector[:, :3] @ (columns * rows, rows, 1) + (self._reach[0] * rows + self._reach[1])

    def _terms(self, cells: Array, coefficients: Array) -> Terms:
        vector = np.empty((len(cells), 4), np.int64)
        vector[:, 0], vector[:, 1], vector[:, 2] = np.unravel_index(cells, self._shape)
        vector[:, 1:3] -= self._reach
        vector[:, 3] = coefficients
        return vector

    def add(self, vector: Terms, pinned: bool = False) -> int:
        """Takes a collected vector, leading term first. If pinned, it divides at that one term only."""
        self._make_room(abs(vector[:, 1:3]).max(axis=0))
        number, self.count = self.count, self.count + 1
        if number == len(self._headers):
            self._headers = np.vstack([self._headers, self._headers])
        if pinned:
            self._pinned.add(number)
        self.replace(number, vector)
        return number

    def replace(self, number: int, vector: Terms) -> None:
        """By a remainder with the same leading term."""
        self.vectors[number] = vector
        self._enter(number)

    def _enter(self, number: int) -> None:
        vector = self.vectors[number]
        start, stop = self._used, self._used + len(vector)
        if stop > len(self._pool):
            self._pool = np.resize(self._pool, (2 * stop, 2))
        cells, sites = self._cells(vector), vector[:, 1:3] - vector[0, 1:3]
        self._pool[start:stop, 0], self._pool[start:stop, 1], self._used = (
            cells - cells[0],
            vector[:, 3],
            stop,
        )
        part, i, j, coefficient = vector[0].tolist()
        self._headers[number] = (start, stop, coefficient, *sites.min(axis=0), *sites.max(axis=0), i, j)
        if number in self._pinned:
            self._owner[cells[0]] = number
            return
        owners = self._owner.reshape(self._shape)[part, *map(_outwards, (i, j), self._reach)]
        owners[(owners == NO_DIVISOR) | (self._headers[owners, 2] >= coefficient)] = number

    def divide(self, vector: Terms, partly: bool = False) -> Division:
        """With `partly`, only the first components are divided."""
        if not len(vector):
            return Division(vector, vector)
        needed = abs(vector[:, 1:3]).max(axis=0).astype(np.int64)
        while True:
            self._make_room(needed)
            cells = self._cells(vector)
            np.add.at(self._dividend, cells, vector[:, 3] % self.modulus)
            order = self._order[self._rank[cells].min() :]
            stop = (self.width if partly else self.components) * self._shape[1] * self._shape[2]
            tables = (
                self._owner,
                self._headers,
                self._pool,
                self._reach,
                needed,
                self._remainder,
                self._steps,
            )
            left, steps, work = divide_frame(self._dividend, order, stop, self.modulus, *tables)
            self.work += work + len(order)
            if left >= 0:
                break
        quotient = self._terms(self._steps[:steps, 0], self._steps[:steps, 2])
        quotient[:, 0] = self._steps[:steps, 1]
        quotient[:, 1:3] -= self._headers[quotient[:, 0], 7:]
        return Division(self._terms(*self._remainder[:left].T), quotient)

    def leading_coefficient(self, part: int, i: int, j: int) -> int:
        """The least that a multiple of a divisor has at this leading term; d if there is none."""
        self._make_room(np.array([abs(i), abs(j)]))
        owner = self._owner.reshape(self._shape)[part, i + self._reach[0], j + self._reach[1]]
        return self.modulus if owner == NO_DIVISOR else int(self._headers[owner, 2])


def _outwards(exponent: int, reach: int) -> slice:
    """The exponents that this one divides, as positions in the frame."""
    return slice(reach + exponent if exponent > 0 else 0, reach + exponent + 1 if exponent < 0 else None)
