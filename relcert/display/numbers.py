"""Numbers of cyclotomic fields in their simplest form: sqrt(2)/2, zeta(3), (1 + sqrt(5))/2, 2 cos(pi/7)."""

from cmath import phase, pi
from collections import Counter
from collections.abc import Iterator, Sequence
from fractions import Fraction
from functools import cache, lru_cache
from itertools import combinations
from math import gcd, isclose, lcm, prod, sin

from flint import fmpz

from relcert.algebra import cyclotomic
from relcert.algebra.cyclotomic import Cyclotomic

from .formulas import ONE, Formula, integer, plain, product, sqrt, times, total

LARGEST_ORDER = 600  # of a field in which other forms than a sum of roots of unity are sought
LARGEST_BITS = 40  # of a coefficient; floats find the phase, and the radicands are factored

Terms = list[tuple[Fraction, Formula]]


def simplest(order: int, number: Sequence[int], square: Cyclotomic | None = None) -> Formula:
    """A certificate's number; times the root of a positive number, if that is given."""
    x = Cyclotomic.from_json(order, list(number))
    scale = (1, (1, 1)) if square is None else (square.order, tuple(square.to_json()))
    return _simplest(order, tuple(x.to_json()), scale)


@lru_cache(maxsize=20_000)
def _simplest(order: int, number: tuple[int, ...], scale: tuple[int, tuple[int, ...]]) -> Formula:
    x, square = Cyclotomic.from_json(order, list(number)), Cyclotomic.from_json(scale[0], list(scale[1]))
    if not x or (square == 1 and len(number) == 2):
        return times(Fraction(sum(number[1:]), number[0]))
    if square == 1:
        forms = [_combined(terms) for terms in _expansions(x)]
    else:
        root = sqrt(simplest(square.order, square.to_json()))
        forms = [_combined(terms, root) for terms in _expansions(x)]
    if order <= LARGEST_ORDER and max(map(abs, number + scale[1])).bit_length() <= LARGEST_BITS:
        polar = list(_polar(x, square))
        # Under a root, only the polar forms are the same however the number was split.
        forms = polar if polar and square != 1 else [*polar, *forms]
    return min(forms, key=_cost)


def _cost(formula: Formula) -> int:
    written = plain(formula)
    return len(written) + 4 * written.count("cos") + 6 * written.count("sin") + 4 * written.count("sqrt((")


def _polar(x: Cyclotomic, square: Cyclotomic) -> Iterator[Formula]:
    """A positive number times a root of unity, if the phase is one."""
    order = lcm(x.order, 2)
    turn = Fraction(round(phase(complex(x)) / pi * order) % (2 * order), 2 * order)
    size = x * cyclotomic.zeta(turn.denominator) ** (turn.denominator - turn.numerator)
    if size != size.conjugate() or complex(size).real <= 0:
        return
    sign, unit = _unit(turn)
    norm = size * size * square
    denominator, *coefficients = norm.to_json()
    if len(coefficients) == 1:
        scale, radical = _rational_root(Fraction(coefficients[0], denominator))
        yield times(sign * scale, radical, unit)
        return
    if chord := _chord(norm):
        scale, radical = _rational_root(chord[0])
        yield times(sign * scale, radical, Formula("sin", (chord[1],)), unit)
    if square == 1:
        yield from (_combined([(sign * c, term) for c, term in terms], unit) for terms in _expansions(size))
    yield from (times(sign, sqrt(_combined(terms)), unit) for terms in _expansions(norm))
    if root := _root_among_radicals(norm):
        yield _combined([(sign * c, term) for c, term in root], unit)


def _chord(norm: Cyclotomic) -> tuple[Fraction, Fraction] | None:
    """A rational q and a turn t with norm = q sin(2 pi t)^2, as in the S-matrices of SU(2)."""
    order, mean, size = lcm(norm.order, 2), _mean(norm), complex(norm).real
    for k in range(1, order // 2):
        q = 2 * mean / (1 - _mean_of_root(order // gcd(order, k)))
        if isclose(q * sin(pi * k / order) ** 2, size):
            root = cyclotomic.zeta(order) ** k
            if 4 * norm == (2 - root - root.conjugate()) * q:
                return q, Fraction(k, 2 * order)
    return None


def _root_among_radicals(norm: Cyclotomic) -> Terms | None:
    """The root of a + b sqrt(r) is the sum of those of (a +- n)/2, if n^2 = a^2 - r b^2 is a square."""
    terms = _radicals(norm)
    if terms is None or len(terms) != 2 or terms[0][1] != ONE:
        return None
    (a, _), (b, radical) = terms
    gap = a * a - b * b * radical.parts[0].parts[0]
    if gap <= 0 or (n := _rational_root(gap))[1] != ONE:
        return None
    (c, first), (d, second) = _rational_root((a + n[0]) / 2), _rational_root((a - n[0]) / 2)
    return [(c, first), (d if b > 0 else -d, second)]


def _rational_root(x: Fraction) -> tuple[Fraction, Formula]:
    radicand = x.numerator * x.denominator
    whole = prod(p ** (e // 2) for p, e in _factors(radicand).items())
    return Fraction(whole, x.denominator), sqrt(integer(radicand // whole**2)) if radicand > whole**2 else ONE


def _factors(number: int) -> dict[int, int]:
    return {int(prime): int(exponent) for prime, exponent in fmpz(number).factor_smooth(20)}


def _unit(turn: Fraction) -> tuple[int, Formula]:
    """A root of unity as a sign and another. -1, -zeta(4) and -zeta(3) keep their sign in front."""
    opposite = (turn + Fraction(1, 2)) % 1
    if turn in (Fraction(1, 2), Fraction(3, 4)) or (
        turn.numerator > 1 and opposite.denominator < turn.denominator
    ):
        return -1, _unit(opposite)[1]
    return 1, Formula("root", (turn,)) if turn else ONE


def root_of_unity(turn: Fraction) -> Formula:
    return times(*_unit(turn % 1))


def _combined(terms: Terms, factor: Formula = ONE) -> Formula:
    """With the common factor drawn out, and a positive term first."""
    if len(terms) == 1:
        return times(terms[0][0], terms[0][1], factor)
    common = Fraction(gcd(*(c.numerator for c, _ in terms)), lcm(*(c.denominator for c, _ in terms)))
    common = -common if all(c < 0 for c, _ in terms) else common
    common = Fraction(1) if common.denominator == 1 and factor == ONE else common
    ordered = sorted(terms, key=lambda term: (term[0] / common < 0, term[1] != ONE))
    return times(common, total(times(c / common, term) for c, term in ordered), factor)


def _expansions(x: Cyclotomic) -> Iterator[Terms]:
    if terms := x.order <= 2 * LARGEST_ORDER and _radicals(x):
        yield terms
    roots = _few_roots(x)
    if not terms and all(roots.get(-turn % 1) == c for turn, c in roots.items()):
        halves = ((turn, c) for turn, c in roots.items() if 2 * turn <= 1)
        yield [
            (c * (1 - 4 * t), ONE) if t.denominator <= 2 else (2 * c, Formula("cos", (t,))) for t, c in halves
        ]
    yield [(c * _unit(turn)[0], _unit(turn)[1]) for turn, c in roots.items()]


@cache
def _square_roots(order: int) -> list[tuple[int, Cyclotomic]]:
    """Of the squarefree integers, those that the field has."""
    primes = list(_factors(order))
    sizes = sorted(prod(some) for count in range(len(primes) + 1) for some in combinations(primes, count))
    radicands = [r for r in [*sizes, *(-size for size in sizes)] if order % (r if r % 4 == 1 else 4 * r) == 0]
    return [(r, cyclotomic.sqrt(r)) for r in radicands]


def _mean(x: Cyclotomic) -> Fraction:
    """Of the conjugates. That of a root of unity of order m is mu(m) / phi(m)."""
    denominator, *coefficients = x.to_json()
    return (
        sum(
            (c * _mean_of_root(x.order // gcd(x.order, k)) for k, c in enumerate(coefficients) if c),
            Fraction(),
        )
        / denominator
    )


@cache
def _mean_of_root(order: int) -> Fraction:
    return prod((Fraction(-1 if e == 1 else 0, p - 1) for p, e in _factors(order).items()), start=Fraction(1))


def _radicals(x: Cyclotomic) -> Terms | None:
    """As a rational combination of square roots, if it is one. Different ones have a product of mean 0."""
    terms, rest = [], x
    for radicand, root in _square_roots(x.order):
        if c := _mean(x * root) / radicand:
            size = sqrt(integer(abs(radicand))) if abs(radicand) > 1 else ONE
            terms.append((c, product([size, _unit(Fraction(radicand < 0, 4))[1]])))
            rest = rest - root * c
    return None if rest else terms


def _few_roots(x: Cyclotomic) -> dict[Fraction, Fraction]:
    """The coefficients of roots of unity in the right half plane, by their turns.

    The corners of a regular polygon add up to 0, so their commonest coefficient can be taken from them all.
    """
    denominator, *coefficients = x.to_json()
    order = lcm(x.order, 2)
    padded = [0] * order
    padded[: len(coefficients) * order // x.order : order // x.order] = coefficients
    padded = [
        c - padded[k - order // 2] for k, c in enumerate(padded)
    ]  # twice x, with opposite corners alike
    if x == x.conjugate():
        padded, denominator = [c + padded[-k] for k, c in enumerate(padded)], 2 * denominator
    for prime in [prime for prime in _factors(order) if prime > 2] * 2:
        for start in range(order // prime):
            corners = padded[start :: order // prime]
            commonest, times_met = Counter(corners).most_common(1)[0]
            if times_met > corners.count(0) and corners.count(-commonest) < times_met:
                padded[start :: order // prime] = [c - commonest for c in corners]
    halves = ((k, c - padded[k - order // 2]) for k, c in enumerate(padded) if not order < 4 * k <= 3 * order)
    return {Fraction(k, order): Fraction(c, 2 * denominator) for k, c in halves if c}
