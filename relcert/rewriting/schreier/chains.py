"""A stabiliser chain of a permutation group, whose elements are kept as products of earlier ones."""

from collections.abc import Sequence
from random import Random

import numpy as np
from numpy.typing import NDArray

from ..goals import Search

Permutation = NDArray[np.intp]

CONFIRMATIONS = 40  # random elements in a row that add nothing, after which the chain is taken as whole
STIRRING = 10


class Chain:
    """Elements are numbered: the letters, then the `products`. `size` never exceeds the group's order."""

    def __init__(self, letters: Sequence[Sequence[int]], base: int) -> None:
        """The points below `base` are fixed together only by the identity."""
        self.elements: list[Permutation] = [np.array(letter, np.intp) for letter in letters]
        self.products: list[list[int]] = []
        self._letters = len(letters)
        self._generators: list[list[int]] = [[] for _ in range(base)]
        # For each point of a level's orbit, an element that takes it a step nearer to the level's own.
        self._homeward: list[dict[int, int]] = [{point: -1} for point in range(base)]

    @property
    def size(self) -> int:
        size = 1
        for orbit in self._homeward:
            size *= len(orbit)
        return size

    @property
    def levels(self) -> list[tuple[list[int], list[int]]]:
        return [([point], generators) for point, generators in enumerate(self._generators)]

    def complete(self) -> Search[None]:
        """Random Schreier-Sims. A letter's own turn comes first, then those of random products."""
        random, pool, quiet = Random(0), list(range(self._letters)), 0
        for letter in pool:
            self._sift(letter)
        pool *= -(-STIRRING // max(len(pool), 1))
        while pool and quiet < CONFIRMATIONS:
            for _ in range(3):
                first, second = random.sample(range(len(pool)), 2)
                pool[first] = self._keep(
                    [pool[first], pool[second]], self.elements[pool[second]][self.elements[pool[first]]]
                )
            quiet = 0 if self._sift(pool[first]) else quiet + 1
            yield f"stabiliser chain: {self.size:,} matrices"

    def _keep(self, factors: list[int], element: Permutation) -> int:
        if len(factors) == 1:
            return factors[0]
        self.products.append(factors)
        self.elements.append(element)
        return len(self.elements) - 1

    def _sift(self, number: int) -> bool:
        """Adds what is left of the element after dividing by the chain. False if nothing is."""
        factors, element = [number], self.elements[number]
        for level, homeward in enumerate(self._homeward):
            if element[level] not in homeward:
                kept = self._keep(factors, element)
                for earlier in range(level + 1):
                    self._generators[earlier].append(kept)
                    self._find_orbit(earlier)
                return True
            while element[level] != level:
                factors.append(homeward[element[level]])
                element = self.elements[factors[-1]][element]
        return False

    def _find_orbit(self, level: int) -> None:
        """Backwards from the level's point, so that going home needs no inverses."""
        sources = [(number, np.argsort(self.elements[number]).tolist()) for number in self._generators[level]]
        homeward, reached = {level: -1}, [level]
        for point in reached:
            for number, source in sources:
                if source[point] not in homeward:
                    homeward[source[point]] = number
                    reached.append(source[point])
        self._homeward[level] = homeward
