"""Evaluating the equations on symbols that the user gave in full."""

from collections.abc import Iterator
from fractions import Fraction
from itertools import count
from math import lcm

import numpy as np

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.fusion_rings import FusionRing, Key
from relcert.algebra.matrices import Matrix
from relcert.algebra.presentations import Json
from relcert.budget import Search

from .frontier import residuals
from .recognition import approximate
from .residues import failing
from .search import TOLERANCE
from .starts import given_variables
from .system import System
from .trees import Array

PLACES = 40  # to which the inverse of a decimal R-symbol is rounded, as the checker does
EQUATIONS_PER_TURN = 10_000


def _system(ring: FusionRing, braided: bool) -> System:
    has_r = braided and ring.is_commutative and len(ring.r) == len(ring.r_keys)
    return System(ring, has_r, False, [False] * ring.rank)


def inverse_of_r(ring: FusionRing) -> dict[Key, Cyclotomic]:
    """The opposite entries of the inverses, of the R-matrices that are given whole."""
    inverses: dict[Key, Cyclotomic] = {}
    for keys in (ring.r_matrix(*triple) for triple in ring.triples):
        if all(key in ring.r for row in keys for key in row):
            inverse = Matrix.of([[ring.r[key] for key in row] for row in keys]).inverse()
            inverses |= {key: inverse[j, i] for i, row in enumerate(keys) for j, key in enumerate(row)}
    return inverses


def broken_equation(ring: FusionRing, braided: bool) -> tuple[str, str] | None:
    """The first kind of equation that fails, and the symbols in its worst instance."""
    if not ring.f or len(ring.f) < len(ring.f_keys):
        return None
    system = _system(ring, braided)
    values = np.ones(2 * system.half, complex)
    symbols = [number for _, number in sorted(given_variables(system).items())]
    symbols += inverse_of_r(ring).values() if system.braided else ()
    values[system.holomorphic_variables()] = list(map(approximate, symbols))
    for x, entry in system.unit_entries().items():
        if abs(values[x] - entry) > TOLERANCE if ring.decimal else symbols[x] != entry:
            return "the unit condition", f"{ring.spell_symbol(ring.f_keys[x])} is not {entry}"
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
    ring, keys = system.ring, system.ring.f_keys + system.ring.r_keys
    symbols = (x for x in factors.tolist() if x != system.one)
    return " ".join(ring.spell_symbol(keys[x % system.half]) + "^-1" * (x >= system.half) for x in symbols)


def _parts(number: Cyclotomic) -> tuple[Fraction, Fraction]:
    denominator, real, imaginary = [*number.lifted(4).to_json(), 0, 0][:3]
    return Fraction(real, denominator), Fraction(imaginary, denominator)


def _pivotal_errors(ring: FusionRing) -> Iterator[Cyclotomic]:
    """The entries of t_a t_b F[a,b,c*,1] F[b,c*,a,1] F[c*,a,b,1] - t_c."""
    for a, b, c in ring.triples:
        z, size = ring.dual[c], int(ring.rules[a, b, c])
        product = Matrix.identity(size) * (ring.pivots[a,] * ring.pivots[b,])
        for labels in ((a, b, z), (b, z, a), (z, a, b)):
            product *= Matrix.of([[ring.f[key] for key in row] for row in ring.f_matrix(*labels, 0)])
        yield from (product[i, j] - ring.pivots[c,] * (i == j) for i, j in np.ndindex(size, size))


def residual_value(ring: FusionRing, tolerance: Fraction) -> Search[Json]:
    system = _system(ring, True)
    points = {x: _parts(number) for x, number in given_variables(system).items()}
    points |= {system.twin(x): (real, -imaginary) for x, (real, imaginary) in points.items()}
    for key, number in inverse_of_r(ring).items():
        real, imaginary = _parts(number)
        points[system.twin(system.variable(key))] = round(real, PLACES), round(imaginary, PLACES)
    points[system.one] = Fraction(1), Fraction(0)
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

    units = system.unit_entries().items()
    squares = {"unit": max((points[x][0] - entry) ** 2 + points[x][1] ** 2 for x, entry in units)}
    if ring.pivots:
        squares["pivotal"] = max(x**2 + y**2 for x, y in map(_parts, _pivotal_errors(ring)))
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
    exponents = count(-square.denominator.bit_length() // 6 - 2)
    candidates = (f"{digit}e{exponent}" for exponent in exponents for digit in range(1, 10))
    return next(text for text in candidates if Fraction(text) ** 2 >= square) if square else "0"
