"""Exact angles: sums of rational multiples of units. A unit is "pi", "1", a symbol or a named constant."""

from collections import defaultdict
from collections.abc import Callable, Iterable
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

from ..shapes import Json, integer, label, quoted, require, sequence

# Terms (unit, numerator, denominator): sorted, reduced and not zero, so that equal angles are equal tuples.
Angle = tuple[tuple[str, int, int], ...]
Substitution = Callable[[Angle], Angle]

remembered = lru_cache(1 << 16)  # a circuit has many gates and few angles


def angle_of(terms: Iterable[tuple[str, Fraction]]) -> Angle:
    total: dict[str, Fraction] = defaultdict(Fraction)
    for unit, coefficient in terms:
        total[unit] += coefficient
    return tuple((unit, *total[unit].as_integer_ratio()) for unit in sorted(total) if total[unit])


def terms_of(angle: Angle) -> list[tuple[str, Fraction]]:
    return [(unit, Fraction(numerator, denominator)) for unit, numerator, denominator in angle]


@remembered
def pi_times(numerator: int, denominator: int = 1) -> Angle:
    return angle_of([("pi", Fraction(numerator, denominator))])


@remembered
def plus(first: Angle, second: Angle) -> Angle:
    return angle_of(terms_of(first + second))


@remembered
def times(angle: Angle, numerator: int, denominator: int = 1) -> Angle:
    return angle_of((unit, c * numerator / denominator) for unit, c in terms_of(angle))


@remembered
def in_steps(angle: Angle, parts: int) -> int | None:
    """The angle as a whole number of steps of pi/parts, if it is one."""
    if not angle:
        return 0
    unit, numerator, denominator = angle[0]
    is_whole = len(angle) == 1 and unit == "pi" and parts % denominator == 0
    return numerator * parts // denominator if is_whole else None


@remembered
def modulo_pi(angle: Angle, period: int) -> tuple[int, Angle]:
    """The quotient and the remainder of the angle by period * pi, going by its coefficient of pi."""
    count = dict(terms_of(angle)).get("pi", 0) // period
    return count, plus(angle, pi_times(-count * period))


def read_rational(data: Json) -> Fraction:
    numerator, denominator = sequence(data, 2)
    return Fraction(integer(numerator), integer(denominator, 1))


def read_angle(data: Json, parts: int = 4) -> Angle:
    """An integer that counts pi/parts, or an object with the coefficient of each unit."""
    if type(data) is int:
        return pi_times(data, parts)
    require(type(data) is dict, "expected an angle")
    return angle_of((label(unit), read_rational(coefficient)) for unit, coefficient in data.items())


def written_phase(phase: Angle) -> Json:
    """The one way to write exp(i phase) in a value."""
    _, phase = modulo_pi(phase, 2)
    eighths = in_steps(phase, 8)
    return {unit: [p, q] for unit, p, q in phase} if eighths is None else eighths


def spell_rational(number: Fraction) -> str:
    """As a decimal, where that is exact."""
    places = number.denominator.bit_length()
    digits = number * 10**places
    if digits.denominator != 1:
        return str(number)
    while places and digits % 10 == 0:
        digits, places = digits / 10, places - 1
    return f"{Decimal(f'{digits}e-{places}'):g}"


@remembered
def spell(angle: Angle) -> str:
    terms = []
    for unit, numerator, denominator in angle:
        if unit == "1":
            terms.append(spell_rational(Fraction(numerator, denominator)))
        else:
            multiple = {1: "", -1: "-"}.get(numerator, f"{numerator}*") + quoted(unit)
            terms.append(multiple if denominator == 1 else f"{multiple}/{denominator}")
    return " + ".join(terms) or "0"
