"""One cyclotomic field in which each distinct number is an integer, and each operation is done once."""

from collections.abc import Callable, Hashable, Iterable
from fractions import Fraction
from functools import cache, reduce

from flint import fmpq_poly, fmpz

from .cyclotomic import Cyclotomic, Scalar

ZERO, ONE, MINUS_ONE = 0, 1, 2

_FINGERPRINT = fmpz(3) ** 101  # numbers are looked up by their polynomials' values here


class Numbers:
    def __init__(self, order: int) -> None:
        self.order = order
        self.values: list[Cyclotomic] = []
        self._positions: dict[Hashable, int] = {}
        for constant in (0, 1, -1):
            self.of(constant)
        self.add: Callable[[int, int], int] = cache(self._add)
        self.multiply: Callable[[int, int], int] = cache(self._multiply)
        self.inverse: Callable[[int], int] = cache(lambda x: self.of(self.values[x].inverse()))
        self.conjugate: Callable[[int], int] = cache(lambda x: self.of(self.values[x].conjugate()))

    def of(self, value: Scalar) -> int:
        return self._position(Cyclotomic.of(value).lifted(self.order))

    def _position(self, number: Cyclotomic) -> int:
        mark = number.polynomial(_FINGERPRINT)
        position = self._positions.setdefault((int(mark.p), int(mark.q)), len(self.values))
        if position < len(self.values) and self.values[position].polynomial != number.polynomial:
            position = self._positions.setdefault(str(number.polynomial), len(self.values))
        if position == len(self.values):
            self.values.append(number)
        return position

    def height(self, x: int) -> int:
        return sum(map(abs, self.values[x].to_json()))

    def phase(self, turns: Fraction) -> int:
        return self.of(root_of_unity(turns))

    def _add(self, x: int, y: int) -> int:
        if ZERO in (x, y):
            return x + y
        return self._position(Cyclotomic(self.order, self.values[x].polynomial + self.values[y].polynomial))

    def _multiply(self, x: int, y: int) -> int:
        if min(x, y) <= ONE:
            return x * y
        return self._position(Cyclotomic(self.order, self.values[x].polynomial * self.values[y].polynomial))

    def sum(self, terms: Iterable[int]) -> int:
        return reduce(self.add, terms, ZERO)

    def product(self, factors: Iterable[int]) -> int:
        return reduce(self.multiply, sorted(factors), ONE)

    def power(self, x: int, exponent: int) -> int:
        return self.product([x if exponent >= 0 else self.inverse(x)] * abs(exponent))


def root_of_unity(turns: Fraction) -> Cyclotomic:
    """exp(2 pi i turns)."""
    return Cyclotomic(turns.denominator, fmpq_poly([0] * (turns.numerator % turns.denominator) + [1]))


class Listing:
    """Numbers as a certificate lists them: in order of first use, however they were computed."""

    def __init__(self, numbers: Numbers) -> None:
        self._numbers = numbers
        self._positions: dict[int, int] = {}

    def __call__(self, entries: Iterable[int]) -> list[int]:
        return [self._positions.setdefault(x, len(self._positions)) for x in entries]

    def to_json(self) -> list[list[int]]:
        return [self._numbers.values[x].to_json() for x in self._positions]
