"""Exact angles: sums of rational multiples of pi, of 1, of symbols and of named constants."""

import math
from collections.abc import Mapping
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from ..presentations import Json

PI, ONE = "pi", "1"  # the two units that are neither symbols nor named constants

_remembered = lru_cache(1 << 16)  # a circuit has many gates and few angles


class Angle(NamedTuple):
    terms: tuple[tuple[str, int, int], ...] = ()  # (unit, numerator, denominator): sorted, reduced, not zero

    @staticmethod
    def of(coefficients: Mapping[str, Fraction]) -> "Angle":
        return Angle(tuple((unit, *c.as_integer_ratio()) for unit, c in sorted(coefficients.items()) if c))

    @property
    def coefficients(self) -> dict[str, Fraction]:
        return {unit: Fraction(numerator, denominator) for unit, numerator, denominator in self.terms}

    @_remembered
    def plus(self, other: "Angle") -> "Angle":
        total = self.coefficients
        for unit, coefficient in other.coefficients.items():
            total[unit] = total.get(unit, 0) + coefficient
        return Angle.of(total)

    @_remembered
    def times(self, numerator: int, denominator: int = 1) -> "Angle":
        return Angle.of({unit: Fraction(p * numerator, q * denominator) for unit, p, q in self.terms})

    @_remembered
    def in_steps(self, parts: int) -> int | None:
        """The angle as a whole number of steps of pi/parts, if it is one."""
        coefficients = self.coefficients
        steps = coefficients.pop(PI, Fraction(0)) * parts
        return None if coefficients or steps.denominator != 1 else int(steps)

    def modulo_two_pi(self) -> "Angle":
        return self.plus(pi_times(-2 * (self.coefficients.get(PI, 0) // 2)))

    def substituted(self, values: Mapping[str, "Angle"]) -> "Angle":
        total = ZERO
        for unit, numerator, denominator in self.terms:
            total = total.plus(values.get(unit, Angle(((unit, 1, 1),))).times(numerator, denominator))
        return total

    def radians(self, values: Mapping[str, float]) -> float:
        """In floating point, less a multiple of 4 pi. `values` has the symbols and the constants."""
        known = {ONE: 1.0, **values}
        return sum(math.pi * (p % (4 * q) / q) if u == PI else p / q * known[u] for u, p, q in self.terms)

    def to_json(self, parts: int = 4) -> Json:
        steps = self.in_steps(parts)
        return {unit: [p, q] for unit, p, q in self.terms} if steps is None else steps

    def __str__(self) -> str:
        """For messages: a decimal is rounded."""
        terms = []
        for unit, p, q in self.terms:
            multiple = {1: "", -1: "-"}.get(p, f"{p}*") + unit
            terms.append(f"{p / q:.16g}" if unit == ONE else multiple if q == 1 else f"{multiple}/{q}")
        return " + ".join(terms) or "0"


ZERO = Angle()


@_remembered
def pi_times(numerator: int, denominator: int = 1) -> Angle:
    return Angle.of({PI: Fraction(numerator, denominator)})


def nearby_multiple_of_pi(radians: float, error: float) -> Angle | None:
    """A simple multiple of pi that is within the error: its denominator is small, or a power of two."""
    for denominator in (4, 3 * 16, 5 * 7 * 9 * 16, 1 << 20):
        steps = round(radians / math.pi * denominator)
        is_distinctive = denominator == 4 or error * denominator < 1e-4  # else any number is near one
        if is_distinctive and abs(radians - steps * math.pi / denominator) <= error:
            return pi_times(steps, denominator)
    return None
