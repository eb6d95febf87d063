"""Lower bounds on the order of a permutation group, by the random Schreier-Sims algorithm."""

from collections.abc import Sequence
from math import prod
from random import Random

import numpy as np

from relcert.budget import Search

from .kernels import Array

MIXING = 40  # product replacements before the first random element
PATIENCE = 30  # random elements in a row that are already in the chain
SLICE = 3_000_000  # points moved


class StabiliserChain:
    """Elements are numbered, the generators first. A product lists earlier ones, with ~k for k's inverse."""

    def __init__(self, generators: Sequence[Array], degree: int) -> None:
        self.identity = np.arange(degree, dtype=np.int32)
        self.count = len(generators)
        self.products: list[list[int]] = [[] for _ in generators]
        self.elements: dict[int, Array] = dict(enumerate(generators))
        self.points: list[int] = []
        # By level: the elements that fix the earlier points and move this one.
        self.strong: list[list[int]] = []
        self.trees: list[Array] = []  # by level and point: what moves the point nearer to the level's own
        self.sizes: list[int] = []
        self.work = 0

    @property
    def order(self) -> int:
        return prod(self.sizes)

    def grow(self, target: int | None = None) -> Search[None]:
        """Until the order reaches the target, or has very probably reached the group's."""
        random = Random(0)
        pool = [
            (k % self.count, self.elements[k % self.count]) for k in range(self.count and max(self.count, 8))
        ]
        for k in range(self.count):
            self._sift(k, self.elements[k])
        idle = -MIXING - 4 * self.count
        while pool and idle < PATIENCE + self.count and (target is None or self.order < target):
            i, j = random.sample(range(len(pool)), 2)
            self.products.append([pool[i][0], pool[j][0]])
            pool[i] = len(self.products) - 1, pool[j][1][pool[i][1]]
            idle = 0 if idle >= 0 and self._sift(*pool[i]) else idle + 1
            if self.work > SLICE:
                self.work = 0
                yield f"at least {self.order:,} elements"

    def _sift(self, number: int, element: Array) -> bool:
        """Adds what is left of the element after dividing by the chain, if anything is."""
        product, level = [number], 0
        while level < len(self.points) and self.trees[level][element[self.points[level]]] != _OUTSIDE:
            while (point := element[self.points[level]]) != self.points[level]:
                product.append(int(self.trees[level][point]))
                element = self.elements[product[-1]][element]
            level += 1
        self.work += len(product) * (len(element) + 200)
        moved = np.flatnonzero(element != self.identity)
        if not len(moved):
            return False
        if level == len(self.points):
            self.points.append(int(moved[0]))
            self.strong.append([])
            self.trees.append(self.identity)
            self.sizes.append(0)
        self._add(level, product, element)
        for earlier in range(level + 1):
            if earlier == level or not self._keeps_orbit(earlier, element):
                self._plant(earlier)
        return True

    def _add(self, level: int, product: list[int], element: Array) -> None:
        number = len(self.products)
        self.products.append(product)
        self.elements[number], self.elements[~number] = element, np.argsort(element).astype(np.int32)
        self.strong[level].append(number)

    def _keeps_orbit(self, level: int, element: Array) -> bool:
        inside = self.trees[level] != _OUTSIDE
        return bool(inside[element[inside]].all())

    def _plant(self, level: int) -> None:
        """Searches the orbit breadth first. Where the tree grows deep, the way so far becomes an element."""
        tree = np.full(len(self.identity), _OUTSIDE, np.int32)
        frontier, depth = self.identity[self.points[level] :][:1], 0
        tree[frontier] = 0
        movers = [either for some in self.strong[level:] for k in some for either in (k, ~k)]
        while len(frontier):
            if depth > 8 + 2 * len(self.strong[level]):
                self._shorten(level, tree, int(frontier[0]))
                return self._plant(level)
            found = []
            for mover in movers:
                points = self.elements[mover][frontier]
                found.append(points[tree[points] == _OUTSIDE])
                tree[found[-1]] = ~mover
            self.work += len(movers) * (len(frontier) + 600)
            frontier, depth = np.concatenate(found), depth + 1
        self.trees[level], self.sizes[level] = tree, int(np.count_nonzero(tree != _OUTSIDE))

    def _shorten(self, level: int, tree: Array, point: int) -> None:
        product, element = [], self.identity
        while element[point] != self.points[level]:
            product.append(int(tree[element[point]]))
            element = self.elements[product[-1]][element]
        self._add(level, product, element)

    def hints(self) -> tuple[list[list[int]], list[tuple[int, list[int]]]]:
        """The products that the strong generators need, renumbered, and the levels."""
        needed = {k for some in self.strong for k in some}
        for number in reversed(range(self.count, len(self.products))):
            if number in needed:
                needed.update(max(k, ~k) for k in self.products[number])
        kept = sorted(needed.union(range(self.count)))
        new = {old: k for k, old in enumerate(kept)} | {~old: ~k for k, old in enumerate(kept)}
        products = [[new[k] for k in self.products[old]] for old in kept[self.count :]]
        return products, [
            (point, [new[k] for k in some]) for point, some in zip(self.points, self.strong, strict=True)
        ]


_OUTSIDE = np.iinfo(np.int32).max
