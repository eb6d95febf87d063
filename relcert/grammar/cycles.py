"""Permutations in cycle notation, as values."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from relcert.errors import InputError

if TYPE_CHECKING:
    from relcert.algebra.matrices import Matrix


@dataclass(frozen=True)
class Permutation:
    """Points count from 1. A product acts from left to right, as in GAP."""

    images: Mapping[int, int]  # of the points that it moves

    @classmethod
    def cycle(cls, points: Sequence[int]) -> "Permutation":
        if len(set(points)) != len(points):
            raise InputError("a cycle lists a point twice")
        return cls(dict(zip(points, [*points[1:], *points[:1]], strict=True)))

    @property
    def degree(self) -> int:
        return max(self.images, default=1)

    def __mul__(self, other: "Permutation") -> "Permutation":
        if not isinstance(other, Permutation):
            return NotImplemented
        images = {**other.images, **{point: other.images.get(to, to) for point, to in self.images.items()}}
        return Permutation({point: to for point, to in images.items() if point != to})

    def __pow__(self, exponent: int) -> "Permutation":
        base = self if exponent >= 0 else Permutation({to: point for point, to in self.images.items()})
        result = Permutation({})
        for bit in bin(abs(exponent))[2:]:
            result = result * result * base if bit == "1" else result * result
        return result

    def matrix(self, dimension: int) -> "Matrix":
        """Row j has its 1 in the column of j's image, so that matrices multiply as the permutations do."""
        from relcert.algebra.matrices import ONE, Matrix, require_dimension

        require_dimension(dimension)
        if self.degree > dimension:
            raise InputError(f"this moves the point {self.degree}, but the matrices have size {dimension}")
        return Matrix({self.images.get(point, point) - 1: ONE} for point in range(1, dimension + 1))
