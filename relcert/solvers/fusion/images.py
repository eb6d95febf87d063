"""Whether the matrices of a model generate a finite group, and its order."""

from itertools import count
from math import gcd, prod

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.budget import Search
from relcert.errors import InputError, Undecided

from .numbers import ONE, ZERO, Numbers
from .trees import Array

WORDS_TRIED = 400
LARGEST_POWER = 512


def word_of_infinite_order(model: Model) -> Search[list[int] | None]:
    """Looks, in floating point, for a word with an eigenvalue off the unit circle in some embedding."""
    order, letters, random = model.field_order, model.letter_matrices, np.random.default_rng(0)
    units = [k for k in range(1, order // 2 + 2) if gcd(k, order) == 1]
    embedded = [[_embedded(matrix, k) for matrix in letters] for k in units] if model.dimension <= 64 else []
    for trial in range(WORDS_TRIED if letters else 0):
        word: list[int] = random.integers(len(letters), size=1 + trial // 4 % 16).tolist()
        radius = max(
            (
                np.abs(
                    np.linalg.eigvals(
                        np.linalg.multi_dot([*(m[x] for x in word), np.identity(model.dimension)])
                    )
                ).max()
                for m in embedded
            ),
            default=1,
        )
        matrix = model.evaluate(word)
        for power in (2**k for k in count()):
            if _has_wild_trace(matrix, order):
                return word * int(power)
            if radius < 1.02 or power == LARGEST_POWER:
                break
            matrix *= matrix
        yield None
    return None


def _embedded(matrix: Matrix, k: int) -> Array:
    array = np.zeros((matrix.dimension,) * 2, complex)
    for i, row in enumerate(matrix.rows):
        array[i, list(row)] = [complex(x.substituted(x.order, k)) for x in row.values()]
    return array


def _has_wild_trace(matrix: Matrix, order: int) -> bool:
    """Whether the trace is no algebraic integer, or too large on average to be a sum of roots of unity."""
    trace = sum((matrix[i, i] for i in range(matrix.dimension)), Cyclotomic.of(0)).lifted(order)
    sizes = [abs(complex(trace.substituted(order, k))) ** 2 for k in range(order) if gcd(k, order) == 1]
    return bool(trace.polynomial.denom() > 1 or np.mean(sizes) > matrix.dimension**2 * 1.001)


def finite_order(model: Model, max_points: int) -> Search[tuple[int, list[list[int]]]]:
    """The order, and the words for the strong generators."""
    try:
        for matrix in model.matrices:
            matrix.inverse()
    except InputError:
        raise Undecided("a finite image is counted only if the matrices are invertible") from None
    chain = _Chain(model.dimension, (yield from _orbit(model, max_points)))
    while chain.extend():
        yield f"the order is at least {chain.order:,}"
    return chain.order, chain.words


def _orbit(model: Model, max_points: int) -> Search[list[list[int]]]:
    """The permutations of the row vectors that are reached from the basis."""
    numbers, size = Numbers(model.field_order), model.dimension
    matrices = [[[(j, numbers.of(x)) for j, x in row.items()] for row in m.rows] for m in model.matrices]
    add, multiply = numbers.add, numbers.multiply
    vectors = [tuple(ONE * (i == j) for j in range(size)) for i in range(size)]
    points = {vector: point for point, vector in enumerate(vectors)}
    permutations: list[list[int]] = [[] for _ in matrices]
    for done, vector in enumerate(vectors):
        for rows, permutation in zip(matrices, permutations, strict=True):
            moved = [ZERO] * size
            for x, row in zip(vector, rows, strict=True):
                for j, y in row if x else ():
                    moved[j] = add(moved[j], multiply(x, y))
            permutation.append(points.setdefault(tuple(moved), len(vectors)))
            if permutation[-1] == len(vectors):
                vectors.append(tuple(moved))
        if len(vectors) > max_points:
            raise Undecided(
                f"the basis has more than {max_points:,} images; raise `by orbit(max_points = N)`"
            )
        if done % (1 + 400 // size**2) == 0:
            yield f"{len(vectors):,} images of the basis"
    return permutations


class _Chain:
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
