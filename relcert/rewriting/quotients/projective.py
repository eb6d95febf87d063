"""Homomorphisms to PSL(2, q), as actions on the q + 1 points of the projective line.

Up to conjugacy, two matrices are nearly determined by their traces and that of their product. All such pairs
are tried at once. A further generator is solved from a relator if it can be, or else tried in full.
"""

from collections.abc import Iterator, Sequence
from itertools import combinations, islice

import numpy as np
from flint import fmpz, fq_default_ctx
from numpy.typing import NDArray

from relcert.algebra.presentations import Presentation, Word, inverse
from relcert.budget import Meter

from .relators import powers_of

Ints = NDArray[np.intp]
Matrices = Ints  # the rows a, b, c, d of the matrices [[a, b], [c, d]], with a column for each candidate
Candidates = dict[int, Matrices]  # by generator

CORNERS = 8  # values of an entry of the second matrix; each gives about half the traces of the product
BATCH = 30_000  # candidates
MOST_CANDIDATES = 2_000_000  # for one field and one trace of the first matrix
ENTRIES_PER_TURN = 250_000
MOST_PAIRS = 50


def prime_powers(low: int, high: int) -> Iterator[int]:
    return (size for size in range(low, high + 1) if len(fmpz(size).factor()) == 1)


class Field:
    """Its elements are numbered by their coefficients, as digits, so 0 and 1 are themselves."""

    def __init__(self, size: int) -> None:
        ((prime, degree),) = ((int(p), int(e)) for p, e in fmpz(size).factor())
        places = prime ** np.arange(degree)
        digits = np.arange(size)[:, None] // places % prime
        modulus = np.array([int(c) for c in fq_default_ctx(prime, degree).modulus().coeffs()[:degree]])
        shifted, products = digits, np.zeros((size, size, degree), np.intp)
        for place in range(degree):
            products += shifted[:, None, :] * digits[None, :, place, None]
            shifted = (np.pad(shifted[:, :-1], ((0, 0), (1, 0))) - shifted[:, -1:] * modulus) % prime
        self.size = size
        self._sums = ((digits[:, None] + digits[None]) % prime @ places).ravel()
        self._products = (products % prime @ places).ravel()
        self.negative: Ints = -digits % prime @ places
        self.reciprocal: Ints = (self._products.reshape(size, size) == 1).argmax(axis=1)

    def add(self, x: Ints, y: Ints) -> Ints:
        sums: Ints = self._sums.take(x * self.size + y)
        return sums

    def multiply(self, x: Ints, y: Ints) -> Ints:
        products: Ints = self._products.take(x * self.size + y)
        return products

    def inverse(self, matrices: Matrices) -> Matrices:
        a, b, c, d = matrices
        return np.stack([d, self.negative[b], self.negative[c], a])

    def evaluate(self, candidates: Candidates, word: Word) -> Matrices:
        letters = {x: self.inverse(candidates[x >> 1]) if x & 1 else candidates[x >> 1] for x in set(word)}
        total = np.broadcast_to(np.array([[1], [0], [0], [1]]), next(iter(candidates.values())).shape)
        for letter in word:
            first = self.multiply(total[[0, 0, 2, 2]], letters[letter][[0, 1, 0, 1]])
            total = self.add(first, self.multiply(total[[1, 1, 3, 3]], letters[letter][[2, 3, 2, 3]]))
        return total

    def is_trivial(self, candidates: Candidates, word: Word) -> NDArray[np.bool_]:
        a, b, c, d = self.evaluate(candidates, word)
        scalar: NDArray[np.bool_] = (b == 0) & (c == 0) & (a == d)
        return scalar

    def companions(self, traces: Ints) -> Matrices:
        return np.stack([traces * 0, traces * 0 + self.negative[1], traces * 0 + 1, traces])

    def with_traces(self, traces: Ints, corners: int) -> Matrices:
        """The matrices with these traces, b other than 0, and a among the first few elements."""
        grid = np.meshgrid(traces, np.arange(min(corners, self.size)), np.arange(1, self.size), indexing="ij")
        trace, a, b = (axis.ravel() for axis in grid)
        d = self.add(trace, self.negative[a])
        return np.stack(
            [a, b, self.multiply(self.add(self.multiply(a, d), self.negative[1:2]), self.reciprocal[b]), d]
        )

    def action(self, candidates: Candidates, column: int) -> list[list[int]]:
        """By letter, where it sends each point: z is the row (z, 1), and the last is (1, 0)."""
        x, y = np.array([[*range(self.size), 1], [1] * self.size + [0]])
        images = []
        for generator in sorted(candidates):
            a, b, c, d = candidates[generator][:, column]
            top = self.add(self.multiply(x, a), self.multiply(y, c))
            bottom = self.add(self.multiply(x, b), self.multiply(y, d))
            image = np.where(bottom == 0, self.size, self.multiply(top, self.reciprocal[bottom]))
            images += [image.tolist(), np.argsort(image).tolist()]
        return images


def _plan(relators: Sequence[Word], count: int, pair: Sequence[int]) -> list[tuple[int, Word | None]]:
    """The generators from this pair on, each with a word for it in the earlier ones if a relator has one."""
    plan: dict[int, Word | None] = dict.fromkeys(pair)
    while len(plan) < count:
        for relator in relators:
            places = [place for place, letter in enumerate(relator) if letter >> 1 not in plan]
            if len(places) == 1:
                letter, rest = relator[places[0]], relator[places[0] + 1 :] + relator[: places[0]]
                plan[letter >> 1] = rest if letter & 1 else inverse(rest)
                break
        else:
            plan[min(set(range(count)).difference(plan))] = None
    return list(plan.items())


class Homomorphisms(Meter):
    """Of a group with at least two generators."""

    def __init__(self, presentation: Presentation) -> None:
        super().__init__(ENTRIES_PER_TURN)
        count = len(presentation.generators)
        powers, involutions = powers_of(presentation)
        relators = [root * exponent for root, exponent in powers] + [(x, x) for x in involutions]
        self.relators = sorted(relators, key=lambda word: (len(word), word))
        plans = (
            _plan(self.relators, count, pair) for pair in islice(combinations(range(count), 2), MOST_PAIRS)
        )
        self.plan = min(plans, key=lambda plan: sum(word is None for _, word in plan))
        depth = {generator: k for k, (generator, _) in enumerate(self.plan)}
        self._closing = [
            [r for r in self.relators if max(depth[x >> 1] for x in r) == k] for k in range(count)
        ]
        self._allowance = 0

    def over(self, field: Field) -> Iterator[Candidates | None]:
        """Batches of homomorphisms, and None after each turn's work."""
        (first, _), (second, _) = self.plan[:2]
        others = field.with_traces(self._traces(field, second), CORNERS)
        for trace in self._traces(field, first):
            companion = field.companions(np.full(others.shape[1], trace))
            a, _, _, d = field.evaluate({0: companion, 1: others}, (0, 2))
            _, chosen = np.unique(
                field.add(others[0], others[3]) * field.size + field.add(a, d), return_index=True
            )
            self.work += 4 * others.shape[1] + 2_000
            self._allowance = MOST_CANDIDATES
            yield from self._extended(field, {first: companion[:, chosen], second: others[:, chosen]})

    def _traces(self, field: Field, generator: int) -> Ints:
        """Up to sign, those that the generator's own relators allow."""
        traces = np.flatnonzero(np.arange(field.size) <= field.negative)
        for relator in self.relators:
            if all(letter >> 1 == generator for letter in relator):
                traces = traces[field.is_trivial({generator: field.companions(traces)}, relator)]
                self.work += 1_000 * len(relator)
        return traces

    def _extended(self, field: Field, candidates: Candidates) -> Iterator[Candidates | None]:
        size = next(iter(candidates.values())).shape[1]
        for relator in self._closing[len(candidates) - 1]:
            if size:
                self.work += (size + 500) * len(relator)
                kept = field.is_trivial(candidates, relator)
                candidates, size = (
                    {g: matrices[:, kept] for g, matrices in candidates.items()},
                    int(kept.sum()),
                )
            if self.turn_is_over():
                yield None
        if size and len(candidates) == len(self.plan):
            yield candidates
        elif size:
            for longer in self._with_next(field, candidates, size):
                yield from self._extended(field, longer)

    def _with_next(self, field: Field, candidates: Candidates, size: int) -> Iterator[Candidates]:
        generator, word = self.plan[len(candidates)]
        if word is not None:
            yield {**candidates, generator: field.evaluate(candidates, word)}
            return
        choices = field.with_traces(self._traces(field, generator), field.size)
        for start in range(0, size * choices.shape[1], BATCH):
            old, new = np.divmod(
                np.arange(start, min(start + BATCH, size * choices.shape[1])), choices.shape[1]
            )
            self._allowance -= len(old) + 1_000
            self.work += len(old)
            if self._allowance < 0:
                return
            yield {**{g: matrices[:, old] for g, matrices in candidates.items()}, generator: choices[:, new]}
