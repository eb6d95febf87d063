"""A few strong generators, for the base 0, 1, ..., n - 1 of a group that permutes the rows of matrices.

A `StabiliserChain` picks its own base and defines many elements on the way. The rule `finite_image` pays for
each one at every level, so its words come from here.
"""

from math import prod

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.intp]


class StrongGenerators:
    """Schreier and Sims's algorithm. The basis is a base, so an element is a row of its images."""

    def __init__(self, size: int, permutations: list[list[int]]) -> None:
        self.base = np.arange(size)
        self.letters = np.zeros((0, max(map(len, permutations), default=size)), int)
        self.words: list[list[int]] = []
        for permutation in permutations:
            self._add(np.array(permutation))

    def _add(self, permutation: Array) -> None:
        self.letters = np.vstack([self.letters, permutation, np.argsort(permutation)])

    def _level(self, i: int) -> tuple[Array, Array, Array]:
        """The letters that fix the points below i, an element for each point of the orbit, and the tree."""
        level = np.flatnonzero((self.letters[:, :i] == self.base[:i]).all(axis=1))
        last = np.full(self.letters.shape[1], -1)  # the letter by which a point was reached
        last[i], layers = len(self.letters), [self.base[None]]
        while len(layers[-1]):
            found = [self.base[None][:0]]
            for x in level:
                moved = self.letters[x][layers[-1]]
                found.append(moved[last[moved[:, i]] < 0])
                last[found[-1][:, i]] = x
            layers.append(np.vstack(found))
        return level, np.vstack(layers), last

    def extend(self) -> bool:
        """Adds what is left of the first Schreier generator that does not sift, if there is one."""
        levels = [self._level(i) for i in range(len(self.base))]
        self.order = prod(len(orbit) for _, orbit, _ in levels)
        trees = [last for _, _, last in levels]
        for i, (level, orbit, _) in reversed(list(enumerate(levels))):
            for x in level[::2]:
                elements = self.letters[x][orbit]
                for j, last in enumerate(trees):
                    while len(rows := np.flatnonzero((elements[:, j] != j) & (last[elements[:, j]] >= 0))):
                        elements[rows] = self.letters[last[elements[rows, j], None] ^ 1, elements[rows]]
                    if len(stuck := np.flatnonzero(elements[:, j] != j)):
                        path = self._sifting(orbit[stuck[0]], trees[: i + 1])
                        word = [y ^ 1 for y in reversed(path)] + [int(x)]
                        self._define(word + self._sifting(self.letters[x][orbit[stuck[0]]], trees[:j]))
                        return True
        return False

    def _sifting(self, element: Array, trees: list[Array]) -> list[int]:
        """The letters after which the element fixes the base points of these levels."""
        word = []
        for j, last in enumerate(trees):
            while element[j] != j:
                word.append(int(last[element[j]]) ^ 1)
                element = self.letters[word[-1]][element]
        return word

    def _define(self, word: list[int]) -> None:
        permutation = np.arange(self.letters.shape[1])
        for x in word:
            permutation = self.letters[x][permutation]
        self.words.append(word)
        self._add(permutation)
