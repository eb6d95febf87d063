"""Obstructions that rest on a theorem, each found as the hints that its rule takes."""

from collections import Counter
from fractions import Fraction
from itertools import combinations_with_replacement, count
from math import comb
from typing import Any, NamedTuple

import numpy as np
from flint import fmpz, fmpz_mat

from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.budget import Search

from ..characters import vafa_rows

LARGEST_PRIME = 10**13  # which the checker tests by trial division
ROWS_PER_TURN = 500


class Codegree(NamedTuple):
    polynomial: list[int]  # from the highest coefficient, which is 1
    vector: list[int]
    point: int
    cofactor: int


def bad_codegree(ring: FusionRing) -> Codegree | None:
    """An eigenvalue of the sum of all a a* that is no d-number, against Ostrik's theorem."""
    rules = ring.rules.astype(object)
    element = sum(rules[a, ring.dual[a]] for a in range(ring.rank))
    matrix = fmpz_mat(np.tensordot(element, rules, 1).T.tolist())
    factors = sorted((factor for factor, _ in matrix.charpoly().factor()[1]), key=lambda f: f.degree())
    for factor in factors:
        c, m = list(map(int, factor.coeffs()))[::-1], factor.degree()
        if any(c[i] ** m % c[m] ** i for i in range(1, m)) and (witness := _prime_value(factor)):
            image = sum((matrix**n * k for n, k in enumerate(c[::-1])), matrix * 0)
            return Codegree(c, [int(row[0]) for row in image.nullspace()[0].tolist()], *witness)
    return None


def _prime_value(polynomial: Any) -> tuple[int, int] | None:
    """A point, and a number k less than its distance from every root, where the value is k times a prime."""
    c = list(map(int, polynomial.coeffs()))
    for point in count(-1, -1):  # the roots are positive
        value, *taylor = (
            abs(sum(c[i] * comb(i, j) * point ** (i - j) for i in range(j, len(c)))) for j in range(len(c))
        )
        prime = max(int(p) for p, _ in fmpz(value).factor()) if value < 1000 * LARGEST_PRIME else None
        if prime is None or point < -10_000:
            break
        if prime < LARGEST_PRIME and value > sum(x * (value // prime) ** j for j, x in enumerate(taylor, 1)):
            return point, value // prime
    return None


class _Row(NamedTuple):
    exponents: list[int]  # of the twists that are not given
    rest: Fraction  # what the given ones add up to
    parts: dict[Key, int]  # the multiples of Vafa's equations that it is the sum of

    def minus(self, times: int, other: "_Row") -> "_Row":
        parts = Counter(self.parts)
        parts.subtract({key: times * n for key, n in other.parts.items()})
        exponents = [x - times * y for x, y in zip(self.exponents, other.exponents, strict=True)]
        return _Row(exponents, self.rest - times * other.rest, parts)


def broken_vafa_equation(ring: FusionRing) -> Search[list[list[int]] | None]:
    """Multiples of Vafa's equations, each [a, b, c, d, multiple], whose sum the given twists break."""
    classes = np.identity(ring.rank, int)[np.minimum(np.arange(ring.rank), ring.dual)]
    unknown = [a for a, h in enumerate(ring.twists) if h is None]
    pivots: dict[int, _Row] = {}
    seen = set()
    for a in ring.generators:
        for done, (b, c) in enumerate(combinations_with_replacement(range(1, ring.rank), 2)):
            if done % (1 + ROWS_PER_TURN // ring.rank) == 0:
                yield "testing the twists"
            for d, exponents in enumerate((vafa_rows(ring, a, b, c) @ classes).tolist()):
                if tuple(exponents) not in seen:
                    seen.add(tuple(exponents))
                    rest = sum((n * h for n, h in zip(exponents, ring.twists, strict=True) if h), Fraction(0))
                    row = _reduced(_Row([exponents[x] for x in unknown], rest, {(a, b, c, d): 1}), pivots)
                    if row and row.rest % 1:
                        return [[*key, n] for key, n in row.parts.items() if n]
    return None


def _reduced(row: _Row, pivots: dict[int, _Row]) -> _Row | None:
    """By Euclid's algorithm in each column. None if the row has become a pivot."""
    for column in range(len(row.exponents)):
        while row.exponents[column]:
            if column not in pivots:
                pivots[column] = row
                return None
            row = row.minus(row.exponents[column] // pivots[column].exponents[column], pivots[column])
            if row.exponents[column]:
                row, pivots[column] = pivots[column], row
    return row
