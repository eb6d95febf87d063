"""Monomial matrices and syllables over Z[1/2, i] and Z[1/sqrt(2), i], acting on exact column vectors."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import combinations
from operator import add, mul, sub
from typing import NamedTuple

Entry = tuple[int, ...]  # the coefficients of 1, zeta, zeta^2, ...
Vector = tuple[Entry, ...]
Coset = tuple[int, ...]


class Monomial(NamedTuple):
    """Entry r of its product with u is zeta^powers[r] u[sources[r]]."""

    sources: tuple[int, ...]
    powers: tuple[int, ...]


class Syllable(NamedTuple):
    """The mixer on the indices low < high, times zeta^twist at the index `high`, for twist < degree.

    The mixer is K or H. Up to a monomial factor on the left, these are all its products with monomials.
    """

    low: int
    high: int
    twist: int

    @property
    def indices(self) -> frozenset[int]:
        return frozenset(self[:2])


def is_odd(entry: Entry) -> bool:
    """Whether 1 + zeta does not divide it."""
    return bool(sum(entry) & 1)


def coset(vector: Vector) -> Coset:
    """The same for two images of a generic vector exactly when a monomial matrix takes one to the other."""
    return tuple(sorted([sum(map(mul, entry, entry)) for entry in vector]))


def identity(size: int) -> Monomial:
    return Monomial(tuple(range(size)), (0,) * size)


def placed(size: int, indices: Sequence[int], powers: Sequence[int]) -> Monomial:
    """Brings some entries to the front, times the powers of zeta. The others follow in their order."""
    others = (index for index in range(size) if index not in indices)
    return Monomial((*indices, *others), (*powers, *[0] * (size - len(powers))))


@dataclass(frozen=True, eq=False)
class Ring:
    """Z[zeta][1/2], where zeta^degree = -1."""

    name: str
    letters: tuple[str, str]  # the usual names of the phase and of the mixer
    degree: int
    square: int  # zeta to this power is the inverse of the mixer's square
    scale: tuple[int, int]  # the mixer is [[1, 1], [1, -1]] times half the sum of these powers of zeta

    @cached_property
    def order(self) -> int:
        return 2 * self.degree

    @property
    def mixer_order(self) -> int:
        return 2 * self.order if self.square else 2

    def logarithm(self, root: Entry) -> int:
        """The power of zeta that a root of unity is."""
        return root.index(1) if 1 in root else self.degree + root.index(-1)

    def turned(self, entry: Entry, power: int) -> Entry:
        """The entry times zeta^power."""
        if not (start := -power % self.order):
            return entry
        return (*entry, *[-c for c in entry], *entry)[start : start + self.degree]

    def twice_mixed(self, syllable: Syllable, vector: Vector) -> tuple[Entry, Entry]:
        """Twice the two entries that the syllable changes."""
        (p, q), turned = self.scale, self.turned
        x, y = (
            list(map(add, turned(vector[index], p + twist), turned(vector[index], q + twist)))
            for index, twist in ((syllable.low, 0), (syllable.high, syllable.twist))
        )
        return tuple(map(add, x, y)), tuple(map(sub, x, y))

    def mixed(self, syllable: Syllable, vector: Vector) -> Vector | None:
        """The syllable times the vector, if that is integral."""
        if not any(vector[syllable.low] + vector[syllable.high]):
            return vector
        doubled, result = self.twice_mixed(syllable, vector), list(vector)
        if any(c & 1 for c in doubled[0]):  # the second entry has the same parities
            return None
        result[syllable.low], result[syllable.high] = (tuple(c >> 1 for c in entry) for entry in doubled)
        return tuple(result)

    def moved(self, monomial: Monomial, vector: Vector) -> Vector:
        return tuple(self.turned(vector[source], power) for source, power in zip(*monomial, strict=True))

    def product(self, left: Monomial, right: Monomial) -> Monomial:
        return Monomial(
            tuple([right.sources[r] for r in left.sources]),
            tuple([(power + right.powers[r]) % self.order for r, power in zip(*left, strict=True)]),
        )

    def inverse(self, monomial: Monomial) -> Monomial:
        sources = tuple(sorted(monomial.sources, key=monomial.sources.__getitem__))
        return Monomial(sources, tuple(-monomial.powers[r] % self.order for r in sources))

    def syllables(self, size: int) -> list[Syllable]:
        pairs = sorted(combinations(range(size), 2), key=lambda pair: pair[::-1])
        return [Syllable(low, high, twist) for low, high in pairs for twist in range(self.degree)]

    def pushed(self, syllable: Syllable, monomial: Monomial) -> tuple[Monomial, Syllable]:
        """The m and s for which syllable * monomial = m s."""
        (low, high, twist), sources, powers = syllable, list(monomial.sources), list(monomial.powers)
        first, second = (sources[low], powers[low]), (sources[high], powers[high] + twist)
        (a, common), (b, other) = sorted((first, second))
        negated, new_twist = divmod((other - common) % self.order, self.degree)
        sources[low], sources[high] = (b, a) if negated else (a, b)
        powers[low], powers[high] = (
            common % self.order,
            (common + self.degree * (first > second)) % self.order,
        )
        return Monomial(tuple(sources), tuple(powers)), Syllable(a, b, new_twist)

    def all_pushed(
        self, word: Sequence[Syllable], monomial: Monomial
    ) -> tuple[Monomial, tuple[Syllable, ...]]:
        """The same for a product of syllables."""
        passed = []
        for syllable in reversed(word):
            monomial, image = self.pushed(syllable, monomial)
            passed.append(image)
        return monomial, tuple(passed[::-1])


GAUSSIAN = Ring("Z[1/2, i]", ("i", "K"), 2, 1, (0, 3))  # 1/(1 + i) = (1 - i)/2
EIGHTH = Ring("Z[1/sqrt(2), i]", ("om", "H"), 4, 0, (1, 7))  # 1/sqrt(2) = (zeta + 1/zeta)/2
