"""Gröbner bases of submodules of Z_d[x^±1, y^±1]^n, by Buchberger's algorithm.

A monomial is taken as one in four variables x, x^-1, y, y^-1. Beside the S-pairs there are then two more ways
to cancel a leading term: to multiply it by an inverse of one of its variables, or by d over its coefficient.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from heapq import heappop, heappush
from itertools import count
from math import gcd
from typing import NamedTuple

from relcert.algebra.linear import bezout
from relcert.algebra.presentations import Json
from relcert.budget import Search

from ..linear.modular import normalising_unit
from .division import Divisors
from .terms import Terms, as_terms, collected, renumbered, times, total, unit

SLICE = 20_000_000  # terms between two yields
CALL = 50_000  # the cost of a division beyond its terms


class Monomial(NamedTuple):
    scale: int
    i: int
    j: int

    def divides(self, other: "Monomial") -> bool:
        return other.scale % self.scale == 0 and _within(self.i, other.i) and _within(self.j, other.j)


def _within(inner: int, outer: int) -> bool:
    return 0 <= inner <= outer or outer <= inner <= 0


Sum = tuple[tuple[int, Monomial], ...]  # of multiples of basis elements, by number


class Basis:
    def __init__(self, modulus: int, width: int, components: int) -> None:
        self.modulus, self.width = modulus, width
        self.divisors = Divisors(modulus, width, components)
        self.leads: list[dict[int, Monomial]] = [{} for _ in range(components)]  # by component, then number
        self._queue: list[tuple[tuple[int, int], int, Terms | Sum]] = []
        self._ticket = count()

    def extend(self, vectors: Iterable[Terms]) -> Search[None]:
        """Adds the vectors, and completes the basis."""
        for vector in vectors:
            self._enqueue(vector)
        while True:
            yield from self._drain()
            # Pairs were dropped with the elements that left, so the tidied basis is tested afresh.
            self._reduce_tails()
            before = self.divisors.count
            for part, leads in enumerate(self.leads):
                for number in leads:
                    self._enqueue_sums(part, number)
            yield from self._drain()
            if self.divisors.count == before:
                return

    def _enqueue(self, vector: Terms) -> None:
        leading = vector[vector[:, 0] < self.width]
        distance = abs((leading if len(leading) else vector)[:, 1:3]).sum(axis=1).max(initial=0)
        heappush(self._queue, ((len(leading) > 0, int(distance)), next(self._ticket), vector))

    def _enqueue_sums(self, part: int, number: int) -> None:
        lead = self.leads[part][number]
        for parts in (*self.cancellations(part, number), *self._gcd_sums(part, number)):
            _, i, j = parts[0][1]
            distance = abs(lead.i) + abs(lead.j) + abs(i) + abs(j)
            heappush(self._queue, ((part < self.width, distance), next(self._ticket), parts))

    def _drain(self) -> Search[None]:
        while self._queue:
            task = heappop(self._queue)[2]
            if isinstance(task, tuple):
                if any(number not in self.divisors.vectors for number, _ in task):
                    continue
                task = self.evaluate(task)
            remainder = self.remainder(task)
            if len(remainder):
                self._insert(remainder)
            self.divisors.work += CALL
            if self.divisors.work > SLICE:
                self.divisors.work = 0
                yield f"Gröbner basis: {len(self.divisors.vectors)} elements"

    def _insert(self, vector: Terms) -> None:
        vector[:, 3] = vector[:, 3] * normalising_unit(int(vector[0, 3]), self.modulus) % self.modulus
        part, i, j, coefficient = vector[0].tolist()
        lead, leads = Monomial(coefficient, i, j), self.leads[part]
        number = self.divisors.add(vector)
        for other in [other for other in leads if lead.divides(leads[other])]:
            del leads[other]
            self._enqueue(self.divisors.vectors.pop(other))
        leads[number] = lead
        self._enqueue_sums(part, number)

    def _reduce_tails(self) -> None:
        for number, vector in list(self.divisors.vectors.items()):
            self.divisors.replace(number, total([vector[:1], self.remainder(vector[1:])]))

    def _overlaps(
        self, part: int, number: int
    ) -> Iterator[tuple[int, int, tuple[int, int], tuple[int, int]]]:
        """Each earlier element in the quadrant: its number and coefficient, and the shifts that meet."""
        _, i, j = self.leads[part][number]
        for other, (coefficient, k, m) in self.leads[part].items():
            if other < number and i * k >= 0 and j * m >= 0:
                u, v = max(i, k, key=abs), max(j, m, key=abs)
                yield other, coefficient, (u - i, v - j), (u - k, v - m)

    def cancellations(self, part: int, number: int) -> list[Sum]:
        """The least multiples of an element whose leading term cancels, each with what cancels it."""
        coefficient, i, j = self.leads[part][number]
        sums: list[Sum] = [((number, Monomial(self.modulus // coefficient, 0, 0)),)]
        for other, theirs, shift, other_shift in self._overlaps(part, number):
            common = gcd(coefficient, theirs)
            cancelling = (other, Monomial(-coefficient // common, *other_shift))
            sums.append(((number, Monomial(theirs // common, *shift)), cancelling))
        sums.sort(key=lambda parts: (abs(parts[0][1].i) + abs(parts[0][1].j), parts[0][1].scale))
        least: list[Sum] = []
        for parts in sums:
            if parts[0][1].scale < self.modulus and not any(
                kept[0][1].divides(parts[0][1]) for kept in least
            ):
                least.append(parts)
        inwards = [(-i // abs(i), 0)] if i else []
        inwards += [(0, -j // abs(j))] if j else []
        return least + [((number, Monomial(1, *step)),) for step in inwards]

    def _gcd_sums(self, part: int, number: int) -> Iterator[Sum]:
        """Two leading coefficients may need their gcd, unless d is a prime power."""
        coefficient = self.leads[part][number].scale
        for other, theirs, shift, other_shift in self._overlaps(part, number):
            if coefficient % theirs and theirs % coefficient:
                _, s, t = bezout(coefficient, theirs)
                yield (number, Monomial(s, *shift)), (other, Monomial(t, *other_shift))

    def evaluate(self, parts: Sum) -> Terms:
        return total(times(self.divisors.vectors[number], *monomial) for number, monomial in parts)

    def remainder(self, vector: Terms) -> Terms:
        return self.divisors.divide(vector).remainder


class Graph(Basis):
    """A basis of the pairs (c A, c) for a matrix A: it holds both the image of A and its kernel."""

    def __init__(self, rows: Sequence[Terms], width: int, modulus: int) -> None:
        super().__init__(modulus, width, width + len(rows))
        self.generators = [total([row, unit(width + number)]) for number, row in enumerate(rows)]

    def complete(self, kernel: Iterable[Terms] = ()) -> Search["Graph"]:
        """Vectors known to be in the kernel keep the cofactors c small from the start."""
        yield from self.extend([*(renumbered(vector, self.width) for vector in kernel), *self.generators])
        return self

    def image_part(self, vector: Terms) -> Terms:
        return vector[vector[:, 0] < self.width]

    def cofactor(self, vector: Terms) -> Terms:
        return renumbered(vector[vector[:, 0] >= self.width], -self.width)

    def _leading_in_image(self) -> list[tuple[int, int]]:
        return sorted((number, part) for part in range(self.width) for number in self.leads[part])

    def pairs(self) -> list[Terms]:
        """The elements whose c A is not zero."""
        return [self.divisors.vectors[number] for number, _ in self._leading_in_image()]

    def image(self) -> list[Terms]:
        return list(map(self.image_part, self.pairs()))

    def kernel(self) -> list[Terms]:
        return [
            self.cofactor(vector) for vector in self.divisors.vectors.values() if vector[0, 0] >= self.width
        ]

    def preimage(self, vector: Terms) -> Terms:
        """A small c with c A = vector, which is in the image."""
        return self.cofactor(self.remainder(times(vector, -1)))

    def witness(self, elements: list[Terms], express: Callable[[Terms], Terms]) -> Search[Json]:
        """The division of each generator and each cancelling multiple, as the checker replays them.

        `elements` stand for the pairs, and `express` accounts for the member of the kernel that is left.
        """
        leading = self._leading_in_image()
        places = {number: place for place, (number, _) in enumerate(leading)}

        def divided(vector: Terms, cancelling: Sum) -> list[Terms]:
            remainder, quotient = self.divisors.divide(
                total([vector, self.evaluate(cancelling)]), partly=True
            )
            quotient = total([quotient, as_terms([[k, i, j, -scale] for k, (scale, i, j) in cancelling])])
            quotient[:, 0] = [places[number] for number in quotient[:, 0].tolist()]
            return [collected(terms, self.modulus) for terms in (quotient, express(self.cofactor(remainder)))]

        multiples = []
        for number, part in leading:
            for parts in self.cancellations(part, number):
                multiples.append(
                    [places[number], *parts[0][1], *divided(self.evaluate(parts[:1]), parts[1:])]
                )
            yield "writing out the Gröbner basis"
        return {
            "elements": [collected(element, self.modulus) for element in elements],
            "generators": [divided(generator, ()) for generator in self.generators],
            "multiples": multiples,
        }

    def kernel_witness(self, express: Callable[[Terms], Terms]) -> Search[Json]:
        return self.witness(list(map(self.cofactor, self.pairs())), express)
