"""The shortest word for a matrix, or for a coset, by meeting in the middle."""

from collections.abc import Sequence

import numpy as np

from ..presentations import Word
from .matrix_groups import Keys, MatrixOrbit, entries
from .residues import Array, Residues

MOST_PRODUCTS = 120_000
MOST_ENTRIES = 64 * 500_000  # in all of them


class ShortWords:
    """A ball of the products of some words, which reaches whatever is at most twice as far.

    With a group's `coset_keys` the ball holds cosets, and the group must permute those of the words.
    """

    def __init__(
        self,
        residues: Residues,
        generators: Sequence[tuple[Word, Array]],
        most: int = MOST_PRODUCTS,
        keys: Keys = entries,
    ) -> None:
        self.residues, self.most = residues, min(most, MOST_ENTRIES // residues.dimension**2)
        self.ball = MatrixOrbit(residues, [residues.identity], [matrix for _, matrix in generators], keys)
        self._words, self._keys = [word for word, _ in generators], keys
        self._undoing = np.array([residues.inverse(matrix) for _, matrix in generators])
        self._spheres = [(0, residues.identity[None])]  # where each starts, and the inverses of its matrices

    @property
    def radius(self) -> int:
        return len(self._spheres) - 1

    def word(self, number: int) -> Word:
        return tuple(letter for generator in self.ball.route(number) for letter in self._words[generator])

    def grow(self) -> bool:
        """Adds a sphere, unless it would be empty or might be too large."""
        ball, (start, inverses), size = self.ball, self._spheres[-1], len(self.ball)
        if size + len(inverses) * len(self._words) <= self.most:
            ball.grow(len(inverses))
        if len(ball) > size:
            parents, generators = np.array(ball.origins[size:]).T
            product = self.residues.product(inverses[parents - start], self._undoing[generators])
            self._spheres.append((size, product))
        return len(ball) > size

    def find(self, matrix: Array, radius: int) -> Word | None:
        """The least word among those of at most `radius` generators followed by one from the ball."""
        for start, inverses in self._spheres[: radius + 1]:
            keys = self._keys(self.residues.product(inverses, matrix))
            for number, key in enumerate(keys, start):
                if key in self.ball.numbers:
                    return self.word(number) + self.word(self.ball.numbers[key])
        return None

    def search(self, matrix: Array) -> Word | None:
        """Grows the ball as far as it has to."""
        while (found := self.find(matrix, self.radius)) is None and self.grow():
            pass
        return found
