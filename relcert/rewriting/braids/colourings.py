"""Telling braids apart by Artin's action on a free group."""

from itertools import count
from random import Random

from relcert.algebra.presentations import Word

from .artin import Artin

Matrix = tuple[int, int, int, int]
FIRST_MODULUS = 2**61 - 1


class Colouring:
    """A random matrix of determinant 1 on each strand. At a crossing, one conjugates the other.

    Artin's action on a free group is faithful, so different braids almost always move them differently.
    """

    def __init__(self, artin: Artin, seed: int) -> None:
        random = Random(seed)
        self.crossings = artin.crossings
        self.modulus = modulus = (FIRST_MODULUS << 64 * seed) | 1
        self.matrices: list[Matrix] = []
        for _ in range(artin.strands):
            x, y, z = (random.randrange(modulus) for _ in range(3))
            shears = self._product((1, x, 0, 1), (1, 0, y, 1))
            self.matrices.append(self._product(shears, (1, z, 0, 1)))

    def _product(self, x: Matrix, y: Matrix) -> Matrix:
        modulus = self.modulus
        return (
            (x[0] * y[0] + x[1] * y[2]) % modulus,
            (x[0] * y[1] + x[1] * y[3]) % modulus,
            (x[2] * y[0] + x[3] * y[2]) % modulus,
            (x[2] * y[1] + x[3] * y[3]) % modulus,
        )

    def _after(self, word: Word) -> list[Matrix]:
        colours = self.matrices.copy()
        for letter in word:
            i = abs(self.crossings[letter])
            x, y = colours[i - 1 : i + 1]
            both = self._product(x, y)  # a crossing keeps the product of its two colours
            if self.crossings[letter] > 0:
                colours[i - 1 : i + 1] = self._product(both, (x[3], -x[1], -x[2], x[0])), x
            else:
                colours[i - 1 : i + 1] = y, self._product((y[3], -y[1], -y[2], y[0]), both)
        return colours

    def separates(self, left: Word, right: Word) -> bool:
        return self._after(left) != self._after(right)


def separating(artin: Artin, left: Word, right: Word) -> Colouring:
    """A further colouring, with a longer modulus, for different braids that the first one took for equal."""
    return next(
        colouring for seed in count(1) if (colouring := Colouring(artin, seed)).separates(left, right)
    )
