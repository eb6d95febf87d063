"""Finite matrix groups, as permutations of the orbit of the basis vectors."""

from array import array
from collections.abc import Callable, Iterable, Sequence
from math import prod
from operator import itemgetter
from random import Random
from typing import Any

import numpy as np

from .residues import Array, Residues

IDENTITY = 0
MAX_VECTORS = 20_000


class Orbit:
    """The images of some arrays under some operations, numbered breadth first."""

    def __init__(self, operations: Sequence[Callable[[Array], Array]]) -> None:
        self.operations = operations  # each acts on a stack of arrays
        self.points: list[Array] = []
        self.numbers: dict[bytes, int] = {}
        self.images: list[list[int]] = [[] for _ in operations]

    def number(self, point: Array) -> int:
        number = self.numbers.setdefault(point.tobytes(), len(self.points))
        if number == len(self.points):
            self.points.append(point)
        return number

    def extend(self, seeds: Iterable[Array], limit: int) -> bool:
        """Adds the seeds and their images. False if that makes more points than the limit."""
        done = len(self.points)
        for seed in seeds:
            self.number(seed)
        while done < len(self.points) <= limit:
            frontier, done = np.stack(self.points[done:]), len(self.points)
            for operation, images in zip(self.operations, self.images, strict=True):
                images += map(self.number, operation(frontier))
        return len(self.points) <= limit


def vector_orbit(residues: Residues, generators: Sequence[Array]) -> Orbit | None:
    """The orbit of the basis vectors, which come first in it. None if it is infinite or too large."""

    def acting(matrix: Array) -> Callable[[Array], Array]:
        return lambda vectors: residues.product(vectors, matrix.T)

    orbit = Orbit([acting(matrix) for matrix in generators])
    return orbit if orbit.extend(residues.identity, MAX_VECTORS) else None


class FiniteGroup:
    """Elements are numbered as they are met, and told apart by their images of the basis vectors."""

    def __init__(self, vectors: Orbit, others: Sequence[Sequence[int]] = ()) -> None:
        """`others` gives each generator's action on further points, which are numbered after the vectors."""
        self.vectors = vectors
        self.dimension = len(vectors.points[0])
        self.offset = len(vectors.points)
        self.permutations: list[array[int]] = []
        self._basis_images: list[Callable[[Any], Any]] = []  # c d is known by _basis_images[d](c's images)
        self._numbers: dict[Any, int] = {}
        self._inverses: dict[int, int] = {}
        self._number(range(self.offset + (len(others[0]) if others else 0)))
        self.generators = [
            self._number([*images, *(self.offset + point for point in (others[k] if others else ()))])
            for k, images in enumerate(vectors.images)
        ]
        self.chain = StabiliserChain(self, self.generators)

    def _number(self, images: Iterable[int] | bytes) -> int:
        permutation = array("H", images)
        number = self._numbers.setdefault(
            itemgetter(*range(self.dimension))(permutation), len(self.permutations)
        )
        if number == len(self.permutations):
            self.permutations.append(permutation)
            self._basis_images.append(itemgetter(*permutation[: self.dimension]))
        return number

    def _array(self, element: int) -> Any:
        return np.frombuffer(self.permutations[element], dtype=np.uint16)

    def product(self, left: int, right: int) -> int:
        found = self._numbers.get(self._basis_images[right](self.permutations[left]))
        if found is None:
            return self._number(self._array(left).take(self._array(right)).tobytes())
        return found

    def inverse(self, element: int) -> int:
        if element not in self._inverses:
            images = self._array(element)
            inverted = np.empty_like(images)
            inverted[images] = np.arange(len(images))
            other = self._number(inverted.tobytes())
            self._inverses[element], self._inverses[other] = other, element
        return self._inverses[element]

    def matrix(self, element: int) -> Array:
        columns = self.permutations[element][: self.dimension]
        return np.stack([self.vectors.points[column] for column in columns], axis=1)

    def element(self, matrix: Array) -> int | None:
        """The element with this matrix, if there is one."""
        columns = [self.vectors.numbers.get(column.tobytes(), -1) for column in matrix.T]
        factors = None if -1 in columns else self.chain.factors_by_images(columns)
        if factors is None:
            return None
        element = IDENTITY
        for factor in factors:
            element = self.product(element, factor)
        return element

    def member(self, matrix: Array) -> int:
        element = self.element(matrix)
        if element is None:
            raise ValueError("the matrix is not in the group")
        return element


class StabiliserChain:
    """A subgroup, by the Schreier-Sims algorithm. The base is the basis.

    `origins` says how each element in use came from the generators: (a, b) for a b, and (a,) for a^-1.
    """

    def __init__(self, group: FiniteGroup, generators: Iterable[int] = ()) -> None:
        self.group = group
        self.generators: list[int] = []  # without those that the earlier ones generate
        self.origins: dict[int, tuple[int, ...]] = {IDENTITY: ()}
        self._strong: list[list[int]] = [[] for _ in range(group.dimension)]
        # By level k: for each image of basis vector k, an element that fixes the earlier ones.
        self.transversals = [{level: IDENTITY} for level in range(group.dimension)]
        for generator in generators:
            self.add(generator)

    @property
    def order(self) -> int:
        return prod(map(len, self.transversals))

    def __contains__(self, element: int) -> bool:
        return self.factors(element) is not None

    def factors(self, element: int) -> list[int] | None:
        """Elements with origins whose product it is, or None if it is no member."""
        return self.factors_by_images(self.group.permutations[element][: self.group.dimension])

    def factors_by_images(self, images: Sequence[int]) -> list[int] | None:
        factors = []
        for level, transversal in enumerate(self.transversals):
            if images[level] != level:
                if images[level] not in transversal:
                    return None
                factors.append(transversal[images[level]])
                undo = self.group.permutations[self.group.inverse(factors[-1])]
                images = [undo[image] for image in images]
        return factors

    def add(self, element: int) -> bool:
        """Whether the subgroup has grown."""
        if element in self:
            return False
        self.generators.append(element)
        self.origins[element] = ()
        self._strengthen(0, element)
        return True

    def _product(self, left: int, right: int) -> int:
        product = self.group.product(left, right)
        self.origins.setdefault(product, (left, right))
        return product

    def _strengthen(self, level: int, new: int) -> None:
        group, strong, transversal = self.group, self._strong[level], self.transversals[level]
        strong.append(new)
        edges = [(new, known) for known in transversal.values()]
        for generator, known in edges:  # the list grows, breadth first
            moved = group.product(generator, known)
            point = group.permutations[moved][level]
            if point not in transversal:
                transversal[point] = self._product(generator, known)
                edges += [(other, moved) for other in strong]
            elif moved != transversal[point]:
                back = group.inverse(transversal[point])
                if group.product(back, moved) not in self:
                    self.origins.setdefault(back, (transversal[point],))
                    self._strengthen(level + 1, self._product(back, self._product(generator, known)))


def seems_finite(residues: Residues, generators: Sequence[Array]) -> bool:
    """False if a few random products include one whose order is no divisor of a very round number."""
    random, exponent = Random(0), 2**4 * 3**3 * 5**2 * 7 * 11 * 13 * residues.root_order
    element, identity = residues.product(*generators), residues.identity
    for _ in range(6):
        if not np.array_equal(residues.power(element, exponent), identity):
            return False
        element = residues.product(element, *random.choices(generators, k=2 * len(generators) + 1))
    return True
