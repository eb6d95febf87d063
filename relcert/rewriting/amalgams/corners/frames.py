"""The frame of g is the coset g B of the base, known by where g sends the vectors that B permutes."""

from collections.abc import Sequence

import numpy as np

from relcert.algebra.finite_groups.matrix_groups import MatrixOrbit, entries
from relcert.algebra.finite_groups.residues import Array
from relcert.algebra.presentations import Word
from relcert.certificates.records import Lemma
from relcert.errors import Undecided

from ...derivations import side_by_side
from ..gates import Gates
from ..paths import Paths

MOST_FRAMES = 200_000


class Frames:
    def __init__(self, paths: Paths, gates: Gates) -> None:
        self.paths, self.base, self.theory = paths, paths.base, paths.theory
        self.group, self.residues = paths.base.group, gates.residues
        self.spellings = {edge: self.theory.definitions[edge] for edge in paths.edges}  # in gates
        self._matrices = {edge: gates.matrix(lemma.right) for edge, lemma in self.spellings.items()}
        self.weights = {edge: self._weight(matrix) for edge, matrix in self._matrices.items()}
        self._neighbours: dict[int, MatrixOrbit] = {}

    def _weight(self, matrix: Array) -> int:
        """The number of B's vectors that it sends to others."""
        images = entries(self.residues.product(matrix, self.group.columns).T)
        return sum(image not in self.group.vectors.numbers for image in images)

    def matrix(self, path: Word) -> Array:
        elements, edges = self.base.elements, self._matrices
        return self.residues.product(
            *(edges[x] if x in edges else self.group.matrix(elements[x]) for x in path)
        )

    def in_gates(self, path: Word) -> Lemma:
        """path = a word in gates"""
        return side_by_side(self.theory, (self.spellings.get(x) or self.base.reduce((x,)) for x in path))

    def cost(self, path: Word) -> tuple[int, int, list[int]]:
        """The order in which paths are reduced: lighter, then shorter, then with the weight further left."""
        weights = [self.weights[letter] for letter in path if letter in self.weights]
        return sum(weights), len(weights), [-weight for weight in weights]

    def of(self, matrices: Array) -> list[int]:
        """The frames of a stack of matrices, as hashes that do not depend on the order of B's vectors."""
        mixed = self.residues.product(self.group.probe, matrices, self.group.columns).astype(np.uint64)
        for multiplier in (0x9E3779B97F4A7C15, 0xBF58476D1CE4E5B9):
            mixed *= np.uint64(multiplier)
            mixed ^= mixed >> np.uint64(31)
        frames: list[int] = mixed.sum(axis=1).tolist()
        return frames

    def frame(self, matrix: Array) -> int:
        return self.of(matrix[None])[0]

    def orbit(self, elements: Sequence[int], path: Word) -> MatrixOrbit:
        """Of the path's frame, under the group that some elements of B generate."""
        orbit = MatrixOrbit(self.residues, [self.matrix(path)], [*map(self.group.matrix, elements)], self.of)
        if not orbit.close(MOST_FRAMES):
            raise Undecided(f"a coset of the largest finite subgroup has over {MOST_FRAMES:,} neighbours")
        return orbit

    def approach(self, edge: int, frame: int) -> Word | None:
        """The first shortest word w in B's gates for which w edge has the frame."""
        if edge not in self._neighbours:
            self._neighbours[edge] = self.orbit(self.group.generators, (edge,))
        orbit = self._neighbours[edge]
        if frame not in orbit.numbers:
            return None
        return tuple(self.base.letters[generator] for generator in orbit.route(orbit.numbers[frame]))

    def short_path(self, matrix: Array) -> Word | None:
        """A path of at most one edge with this matrix."""
        frame, start, residues = self.frame(matrix), Word(), self.residues
        for edge in self.weights:
            if (word := self.approach(edge, frame)) is not None:
                start = (*self.base.fused(word).right, edge)
                matrix = residues.product(residues.inverse(self.matrix(start)), matrix)
                break
        element = self.group.element(matrix)
        return None if element is None else (*start, self.base.letter(element))
