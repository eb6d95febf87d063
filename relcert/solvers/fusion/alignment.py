"""Choosing a basis in each space of multiplicity, so that only the scale of each vertex is left free.

The basis vectors are singled out by the symbols themselves, so they lie in the field of the category or in
one with a few more eigenvalues. That shows as symbols that vanish, which is a form that can be made exact.
"""

from collections.abc import Iterator

import numpy as np

from relcert.errors import Undecided

from .system import System
from .trees import Array

DISTINCT = 1e-5


class Alignment:
    """The copies of a vertex are divided into cells, each a run that spans a subspace singled out so far."""

    def __init__(self, system: System, values: Array) -> None:
        self.system, self.values, self.keys = system, values.copy(), system.keys
        self.first = np.arange(len(system.triples)) - system.copy  # of each vertex's cell
        self.length = system.copies.copy()
        # How far a symbol's number moves when one of its four vertices becomes the next copy.
        _, q, _, s = system.copies[self.keys].T
        self.strides = np.array([system.size * q, system.size, s, np.ones_like(s)]).T

    def aligned(self) -> Array:
        """The unitary solution in another unitary gauge."""
        while self.length.max() > 1:
            if (found := next(self._conditions(), None)) is None:
                raise Undecided(
                    "a solution was found in floating point, but no basis in which to make it exact"
                )
            self._split(*found)
        return self.values

    def _conditions(self) -> Iterator[tuple[int, Array]]:
        """A cell, with a matrix whose kernel is a proper subspace. Those that need no root come first."""
        cells, is_wide = self.first[self.keys], self.length[self.keys] > 1
        corners = (cells == self.keys).all(axis=1)  # each the first entry of a block of whole cells
        for x in np.flatnonzero(corners & (is_wide.sum(axis=1) == 1)):
            place = is_wide[x].argmax()
            vector = self.values[x + self.strides[x, place] * np.arange(self.length[cells[x, place]])]
            if np.abs(vector).max() > DISTINCT:
                yield cells[x, place], (vector if place < 2 else vector.conj())[None]
        operators = []
        for x in np.flatnonzero(
            corners & (is_wide[:, :2].sum(axis=1) == 1) & (is_wide[:, 2:].sum(axis=1) == 1)
        ):
            source, target = np.flatnonzero(is_wide[x])
            if cells[x, source] == cells[x, target]:
                steps = np.arange(self.length[cells[x, source]])
                matrix = self.values[
                    x + self.strides[x, source] * steps + self.strides[x, target] * steps[:, None]
                ]
                operators.append((cells[x, source], matrix, np.linalg.eigvals(matrix)))
        # Eigenvalues of one size are likely to differ by roots of unity, which keep the field cyclotomic.
        for cell, matrix, eigenvalues in sorted(
            operators, key=lambda found: np.ptp(np.abs(found[2])) > DISTINCT
        ):
            if np.abs(eigenvalues - eigenvalues[0]).max() > 100 * DISTINCT:
                yield cell, matrix - eigenvalues[0] * np.identity(len(matrix))

    def _split(self, cell: int, matrix: Array) -> None:
        _, sizes, rows = np.linalg.svd(matrix)
        rank, length, rotation = (sizes > DISTINCT).sum(), len(rows), rows.conj()  # a row for each new vertex
        for place, vertices in enumerate(self.keys.T):
            x = np.flatnonzero(vertices == cell)
            block = x + self.strides[x, place] * np.arange(length)[:, None]
            self.values[block] = (rotation if place < 2 else rotation.conj()) @ self.values[block]
        self.values[self.system.half :] = self.values[: self.system.half].conj()
        self.first[cell + rank : cell + length] = cell + rank
        self.length[cell : cell + length] = [rank] * rank + [length - rank] * (length - rank)
