"""Matrix models of presentations."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from math import lcm
from typing import TYPE_CHECKING

from .presentations import Json, Presentation

if TYPE_CHECKING:  # FLINT is loaded only for files that have a model
    from .matrices import Matrix


@dataclass(frozen=True, eq=False)
class Model:
    name: str
    presentation: Presentation
    matrices: tuple["Matrix", ...]  # one for each generator; invertible in a group

    @property
    def dimension(self) -> int:
        return self.matrices[0].dimension if self.matrices else 1

    @cached_property
    def field_order(self) -> int:
        return lcm(*(matrix.field_order for matrix in self.matrices))

    @cached_property
    def letter_matrices(self) -> list["Matrix"]:
        """The matrix of each letter, all over the one field."""
        matrices = [matrix.lifted(self.field_order) for matrix in self.matrices]
        if not self.presentation.is_group:
            return matrices
        return [either for matrix in matrices for either in (matrix, matrix.inverse())]

    def evaluate(self, word: Sequence[int]) -> "Matrix":
        from .matrices import Matrix

        product = Matrix.identity(self.dimension).lifted(self.field_order)
        for letter in reversed(word):
            product = self.letter_matrices[letter] * product
        return product

    def agrees(self, left: Sequence[int], right: Sequence[int]) -> bool:
        return self.evaluate(left) == self.evaluate(right)

    def to_json(self) -> Json:
        return self._json

    @cached_property
    def _json(self) -> Json:
        return {
            "name": self.name,
            "presentation": self.presentation.to_json(),
            "field": self.field_order,
            "dimension": self.dimension,
            "matrices": [matrix.to_json(self.field_order) for matrix in self.matrices],
        }
