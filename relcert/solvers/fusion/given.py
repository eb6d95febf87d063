"""Evaluating the equations on symbols that the user gave in full."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import lcm

import numpy as np

from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json
from relcert.budget import Search

from .frontier import residuals
from .recognition import approximate
from .residues import failing
from .search import TOLERANCE
from .starts import given_variables
from .system import Array, System

PLACES = 40  # to which the inverse of a decimal R-symbol is rounded, as the checker does
EQUATIONS_PER_TURN = 10_000


def _system(ring: FusionRing, braided: bool) -> System:
    return System(ring, braided and len(ring.r) == len(ring.triples), False, [False] * ring.rank)


def broken_equation(ring: FusionRing, braided: bool) -> tuple[str, str] | None:
    """The first kind of equation that fails, and the symbols in its worst instance."""
    if not ring.f or len(ring.f) < len(ring.sextuples):
        return None
    system = _system(ring, braided)
    values = np.ones(2 * system.half, complex)
    symbols = [number for _, number in sorted(given_variables(system).items())]
    values[: system.one] = list(map(approximate, symbols))
    values[system.twin(np.arange(system.first_r, system.one))] = 1 / values[system.first_r : system.one]
    for x, key in enumerate(ring.sextuples):
        if 0 in key[:3] and (abs(values[x] - 1) > TOLERANCE if ring.decimal else symbols[x] != 1):
            return "the unit condition", f"F[{ring.spell(key)}] is not 1"
    for family, every in system.families.items():
        if ring.decimal:
            equations = every.start + np.flatnonzero(
                np.abs(residuals(system, values, np.array(every, int))) > TOLERANCE
            )
        else:
            equations = failing(system, symbols, ring.to_json()["given"]["field"], every)
        if len(equations):
            errors = np.abs(residuals(system, values, equations))
            terms, _ = system.terms_of(equations[[errors.argmax()]])
            sides = (terms[system.signs[terms] == sign] for sign in (-1, 1))
            left, right = (
                " + ".join(_spell(system, system.factors[t]) for t in side) or "0" for side in sides
            )
            return family, f"{left} differs from {right} by {errors.max():.2g}"
    return None


def _spell(system: System, factors: Array) -> str:
    ring, keys = system.ring, system.ring.sextuples + system.ring.triples
    return " ".join(
        f"{'F' if x < system.first_r else 'R'}[{ring.spell(keys[x % system.half])}]"
        + "^-1" * int(x >= system.half)
        for x in factors
        if x != system.one
    )


def residual_value(ring: FusionRing, tolerance: Fraction) -> Search[Json]:
    system = _system(ring, True)
    points = {system.one: (Fraction(1), Fraction(0))}
    for x, number in given_variables(system).items():
        denominator, p, q = [*number.lifted(4).to_json(), 0, 0][:3]
        points[x] = real, imaginary = Fraction(p, denominator), Fraction(q, denominator)
        size = real**2 + imaginary**2
        twin = (
            (real, -imaginary)
            if x < system.first_r
            else (round(real / size, PLACES), round(-imaginary / size, PLACES))
        )
        points[system.twin(x)] = twin
    scale = lcm(*(part.denominator for point in points.values() for part in point))
    scaled = np.zeros((2, 2 * system.half), object)
    scaled[:, list(points)] = np.array(
        [[int(part * scale) for part in point] for point in points.values()], object
    ).T

    def largest_square(equations: range) -> Search[Fraction]:
        largest = 0
        for start in range(0, len(equations), EQUATIONS_PER_TURN):
            terms, starts = system.terms_of(np.array(equations[start : start + EQUATIONS_PER_TURN]))
            x, y = system.signs[terms].astype(object), 0
            for u, v in (scaled[:, column] for column in system.factors[terms].T):
                x, y = x * u - y * v, x * v + y * u
            largest = max(largest, *(np.add.reduceat(x, starts) ** 2 + np.add.reduceat(y, starts) ** 2))
            yield "evaluating the equations"
        return Fraction(largest, scale**6)

    units = (points[x] for x, key in enumerate(ring.sextuples) if 0 in key[:3])
    squares = {"unit": max((x - 1) ** 2 + y**2 for x, y in units)}
    for family, equations in system.families.items():
        name = family.split()[-1]
        squares[name] = max(squares.get(name, Fraction(0)), (yield from largest_square(equations)))
    unitarity = Fraction(0)
    for equations in system.row_products:
        unitarity = max(unitarity, (yield from largest_square(equations)))
    return {
        "within": max(squares.values()) <= tolerance**2,
        "bound": _root_bound(max(squares.values())),
        "bounds": {name: _root_bound(square) for name, square in squares.items()},
        "unitarity": _root_bound(unitarity),
    }


def _root_bound(square: Fraction) -> str:
    """The square root, rounded up to one significant digit."""

    def candidates() -> Iterator[str]:
        for exponent in count(-square.denominator.bit_length() // 6 - 2):
            yield from (f"{digit}e{exponent}" for digit in range(1, 10))

    return next(text for text in candidates() if Fraction(text) ** 2 >= square) if square else "0"
