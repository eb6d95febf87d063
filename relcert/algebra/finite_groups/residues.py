"""A model modulo a prime, where matrices are small arrays. It only guides searches: no proof rests on it."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from math import lcm
from typing import Any

import numpy as np
from flint import fmpz, nmod_mat
from numpy.typing import NDArray

from ..cyclotomic import zeta_modulo
from ..models import Model
from ..presentations import Presentation, Relation

Array = NDArray[np.int64]

# A sum of 512 products of residues fits in 63 bits.
PRIME_BOUND = 2**27
LARGEST_DIMENSION = 512


@dataclass(frozen=True, eq=False)
class Residues:
    presentation: Presentation
    prime: int
    root: int  # stands for zeta(root_order)
    root_order: int
    dimension: int
    letters: Sequence[Array]

    @classmethod
    def of(cls, model: Model) -> "Residues":
        order = lcm(model.field_order, 8)
        matrices = [matrix.to_json(order) for matrix in model.letter_matrices]
        denominator = lcm(*(entry[0] for rows in matrices for row in rows for _, entry in row))
        candidates = range(PRIME_BOUND // order * order + 1 - order, 0, -order)
        prime = next(p for p in candidates if fmpz(p).is_prime() and denominator % p)
        root = zeta_modulo(order, prime)
        letters = [_reduced(rows, root, prime) for rows in matrices]
        return cls(model.presentation, prime, root, order, model.dimension, letters)

    @property
    def identity(self) -> Array:
        return np.identity(self.dimension, dtype=np.int64)

    def zeta(self, order: int) -> int:
        return pow(self.root, self.root_order // order, self.prime)

    def product(self, *factors: Array) -> Array:
        """Stacks of matrices are multiplied entry by entry, as in numpy."""
        result = factors[0]
        for factor in factors[1:]:
            result = result @ factor % self.prime
        return result

    def evaluate(self, word: Iterable[int]) -> Array:
        return self.product(self.identity, *(self.letters[letter] for letter in word))

    def agrees(self, left: Iterable[int], right: Iterable[int]) -> bool:
        return np.array_equal(self.evaluate(left), self.evaluate(right))

    def broken_relation(self) -> Relation | None:
        return next((axiom for axiom in self.presentation.axioms if not self.agrees(*axiom[1:])), None)

    def power(self, matrix: Array, exponent: int) -> Array:
        return _array(self._flint(matrix) ** exponent)

    def inverse(self, matrix: Array) -> Array:
        return _array(self._flint(matrix).inv())

    def determinant(self, matrix: Array) -> int:
        return int(self._flint(matrix).det())

    def order(self, matrix: Array, limit: int) -> int | None:
        power, identity = matrix, self.identity
        for exponent in range(1, limit + 1):
            if np.array_equal(power, identity):
                return exponent
            power = self.product(power, matrix)
        return None

    def _flint(self, matrix: Array) -> Any:
        return nmod_mat(matrix.tolist(), self.prime)


def _array(matrix: Any) -> Array:
    return np.array([int(entry) for entry in matrix.entries()], dtype=np.int64).reshape(matrix.nrows(), -1)


def _reduced(rows: list[list[Any]], root: int, prime: int) -> Array:
    matrix = np.zeros((len(rows), len(rows)), dtype=np.int64)
    for position, row in enumerate(rows):
        for column, (denominator, *coefficients) in row:
            numerator = sum(c * pow(root, power, prime) for power, c in enumerate(coefficients))
            matrix[position, column] = numerator * pow(denominator, -1, prime) % prime
    return matrix
