"""Finite matrix groups modulo a prime, as permutations of the orbit of the basis vectors."""

from array import array
from collections.abc import Callable, Hashable, Iterable, Sequence
from functools import cached_property, reduce
from operator import itemgetter
from random import Random
from typing import Any

import numpy as np
from numpy.typing import NDArray

from .orbits import Orbit
from .residues import Array, Residues
from .stabiliser_chains import StabiliserChain

IDENTITY = 0
MAX_VECTORS = 20_000

Keys = Callable[[Array], Iterable[Hashable]]  # of a stack of arrays


def entries(stack: Array) -> list[bytes]:
    """Keys that tell all arrays apart."""
    return list(map(np.ndarray.tobytes, stack))


class MatrixOrbit(Orbit[Array]):
    """Of matrices or columns under multiplication on the left. With other keys, its points are cosets."""

    def __init__(
        self, residues: Residues, seeds: Iterable[Array], matrices: Sequence[Array], keys: Keys = entries
    ) -> None:
        self._keys = keys
        super().__init__(seeds, matrices, residues.product)

    def moved(self, points: Sequence[Array]) -> Any:
        return self.act(np.asarray(self.generators)[:, None], np.asarray(points)).reshape(
            -1, *points[0].shape
        )

    def keys(self, points: Sequence[Array]) -> Iterable[Hashable]:
        return self._keys(np.asarray(points))


def vector_orbit(residues: Residues, generators: Sequence[Array]) -> MatrixOrbit | None:
    """The orbit of the basis vectors, which come first in it. None if it is infinite or too large."""
    orbit = MatrixOrbit(residues, residues.identity[:, :, None], generators)
    return orbit if orbit.close(MAX_VECTORS) else None


def seems_finite(residues: Residues, generators: Sequence[Array]) -> bool:
    """False if a few random products include one whose order is no divisor of a very round number."""
    random, exponent = Random(0), 2**4 * 3**3 * 5**2 * 7 * 11 * 13 * residues.root_order
    element, identity = residues.product(residues.identity, *generators), residues.identity
    for _ in range(6 if generators else 0):
        if not np.array_equal(residues.power(element, exponent), identity):
            return False
        element = residues.product(element, *random.choices(generators, k=2 * len(generators) + 1))
    return True


class MatrixGroup:
    """Elements are numbered as they are met, and told apart by their images of the basis vectors.

    Vectors are columns, so the last factor of a product acts first.
    """

    def __init__(
        self, residues: Residues, vectors: MatrixOrbit, others: Sequence[Sequence[int]] = ()
    ) -> None:
        """`others` gives each generator's action on further points, which are numbered after the vectors."""
        self.residues, self.dimension, self.offset = residues, residues.dimension, len(vectors)
        self.vectors, self.columns = vectors, np.concatenate(vectors.points, axis=1)
        self.degree = self.offset + (len(others[0]) if others else 0)
        self.permutations: list[array[int]] = []
        self._basis_images: list[Callable[[Any], Any]] = []  # c d is known by _basis_images[d](c's images)
        self._of_basis = itemgetter(*range(self.dimension))
        self._numbers: dict[Any, int] = {}
        self._inverses: dict[int, int] = {}
        self._number(range(self.degree))
        self.generators = [
            self._number([*images, *(self.offset + point for point in (others[k] if others else ()))])
            for k, images in enumerate(vectors.images)
        ]
        self.chain = StabiliserChain(self.degree)
        self.irredundant = [element for element in self.generators if self.chain.add(self.images(element))]
        self.order = self.chain.order

    @classmethod
    def of(cls, residues: Residues, generators: Sequence[Array]) -> "MatrixGroup | None":
        """None if it is infinite, or moves the basis vectors to too many others."""
        vectors = vector_orbit(residues, generators) if seems_finite(residues, generators) else None
        return cls(residues, vectors) if vectors else None

    def _number(self, images: Iterable[int] | bytes) -> int:
        permutation = array("H", images)
        number = self._numbers.setdefault(self._of_basis(permutation), len(self.permutations))
        if number == len(self.permutations):
            self.permutations.append(permutation)
            self._basis_images.append(itemgetter(*permutation[: self.dimension]))
        return number

    def images(self, element: int) -> NDArray[np.uint16]:
        """Its permutation, as a stabiliser chain takes it."""
        return np.frombuffer(self.permutations[element], dtype=np.uint16)

    def product(self, left: int, right: int) -> int:
        found = self._numbers.get(self._basis_images[right](self.permutations[left]))
        if found is None:
            return self._number(self.images(left).take(self.images(right)).tobytes())
        return found

    def product_of(self, elements: Iterable[int]) -> int:
        return reduce(self.product, elements, IDENTITY)

    def inverse(self, element: int) -> int:
        if element not in self._inverses:
            inverted = np.empty(self.degree, np.uint16)
            inverted[self.images(element)] = self.chain.identity
            other = self._number(inverted.tobytes())
            self._inverses[element], self._inverses[other] = other, element
        return self._inverses[element]

    def matrix(self, element: int) -> Array:
        return self.columns.take(self.images(element)[: self.dimension], axis=1)

    def element(self, matrix: Array) -> int | None:
        """The element with this matrix, if there is one."""
        images = [self.vectors.numbers.get(key, -1) for key in entries(matrix.T)]
        if (known := self._numbers.get(self._of_basis(images))) is not None:
            return known
        factors = None if -1 in images else self.chain.factors(images)
        if factors is None:
            return None
        return self._number(self.chain.permutation(factors).astype(np.uint16).tobytes())

    def member(self, matrix: Array) -> int:
        element = self.element(matrix)
        if element is None:
            raise ValueError("the matrix is not in the group")
        return element

    @cached_property
    def probe(self) -> Array:
        """A random row. Columns are compared by their product with it."""
        return np.array(Random(0).sample(range(self.residues.prime), self.dimension))

    @cached_property
    def _transversals(self) -> list[tuple[int, Array]]:
        return [
            (point, self.columns[:, permutations[:, : self.dimension]].transpose(1, 0, 2))
            for point, permutations in self.chain.transversals()
        ]

    def coset_keys(self, matrices: Array) -> list[bytes]:
        """For each m of a stack, the least matrix in the coset m G."""
        product = self.residues.product
        for point, transversal in self._transversals:
            values = product(self.probe, matrices, transversal[:, :, point].T)
            matrices = product(matrices, transversal[values.argmin(axis=1)])
        return entries(matrices)
