"""From approximations to exact cyclotomic numbers, by lattice reduction."""

from cmath import phase, tau
from collections.abc import Callable, Sequence
from fractions import Fraction
from functools import cache
from itertools import count, islice
from math import lcm
from typing import Any

from flint import acb, acb_poly, arb, ctx, fmpq, fmpq_poly, fmpz, fmpz_mat, nmod_poly

from relcert.algebra.cyclotomic import LARGEST_ORDER, Cyclotomic, zeta, zeta_modulo
from relcert.errors import Undecided

PRECISIONS = (256, 512, 1024, 2048, 4096)
GUARD = 128  # bits that rounding may spoil
MARGIN = 64  # bits by which a relation must be shorter than chance would give
SMALL_DEGREE = 16  # of the real subfield, up to which every field is tried
CHARACTERS = 48  # a non-square passes for a square with probability 2^-48


def evaluate(number: Cyclotomic) -> Any:
    """At FLINT's current precision."""
    polynomial = number.polynomial
    return acb_poly(polynomial.numer())(acb(fmpq(2, number.order)).exp_pi_i()) / polynomial.denom()


def approximate(number: Cyclotomic) -> complex:
    """To double precision, however much its coefficients cancel."""
    with ctx.workprec(GUARD + 2 * number.polynomial.numer().height_bits()):
        return complex(evaluate(number))


def is_positive(number: Cyclotomic) -> bool:
    return number == number.conjugate() and approximate(number).real > 0


@cache
def _real_degree(order: int) -> int:
    return max(int(fmpz(order).euler_phi()) // 2, 1)


def _orders(base: int, bits: int) -> list[int]:
    """The fields to try: those within Q(zeta_base), then with more precision others, smallest first."""
    within = {n for n in range(1, base + 1) if base % n == 0}
    small = (n for n in range(1, 10 * SMALL_DEGREE) if _real_degree(n) <= SMALL_DEGREE)
    others = {*small, *(lcm(base, n) for n in range(2, 17))} - within if bits < PRECISIONS[-1] else set()
    orders = [n for n in within if 12 * _real_degree(n) <= bits]
    orders += [n for n in others if 64 * _real_degree(n) <= bits and lcm(n, base) <= LARGEST_ORDER]
    return sorted((n for n in orders if n % 4 != 2), key=lambda n: (n not in within, _real_degree(n), n))


def _real_number(x: Any, order: int, bits: int) -> Cyclotomic | None:
    size = _real_degree(order)
    basis = [x, arb(1), *(2 * arb.cos_pi_fmpq(fmpq(2 * k, order)) for k in range(1, size))]
    scaled = [(y * 2**bits).mid().floor().unique_fmpz() for y in basis]
    lattice = fmpz_mat([[int(i == j) for j in range(size + 1)] + [y] for i, y in enumerate(scaled)])
    relation = lattice.lll().tolist()[0]
    if not relation[0] or max(abs(c) for c in relation).bit_length() * (size + 1) > bits - MARGIN:
        return None
    coefficients = [0] * order
    for k, c in enumerate(relation[1:-1]):
        coefficients[k] = coefficients[-k] = -c
    return Cyclotomic(order, fmpq_poly(coefficients) / relation[0])


def _number(x: Any, order: int, bits: int) -> Cyclotomic | None:
    """Q(zeta) is its real subfield, plus that times zeta - 1/zeta."""
    is_real = abs(x.imag.mid()) < arb(2) ** -bits
    if (order == 1 and not is_real) or (real := _real_number(x.real, order, bits)) is None:
        return None
    if is_real:
        return real
    imaginary = _real_number(x.imag / (2 * arb.sin_pi_fmpq(fmpq(2, order))), order, bits)
    return None if imaginary is None else real + imaginary * (zeta(order) - zeta(order).conjugate())


def recognise(refine: Callable[[int], Sequence[Any]], base: int, what: str) -> list[Cyclotomic]:
    """The numbers that `refine(bits)` gives to that many bits. They are expected in Q(zeta_base)."""
    found: dict[int, Cyclotomic] = {}
    for bits in PRECISIONS:
        with ctx.workprec(bits + GUARD):
            approximations = refine(bits)
            for position, x in enumerate(approximations):
                if position not in found:
                    attempts = (_number(x, order, bits) for order in _orders(base, bits))
                    if (number := next((y for y in attempts if y is not None), None)) is None:
                        break
                    found[position], base = number, lcm(base, number.order)
            else:
                return list(found.values())
    raise Undecided(f"{what} were found in floating point, but not in a small cyclotomic field")


def turns(x: complex) -> Fraction:
    """The angle of a root of unity, in [0, 1)."""
    return Fraction(phase(x) / tau).limit_denominator(2000) % 1


@cache
def split_primes(order: int) -> list[tuple[int, int]]:
    """Primes modulo which zeta is an integer, each with that integer."""
    primes = (p for p in count(order * (2**30 // order + 1) + 1, order) if fmpz(p).is_prime())
    return [(prime, zeta_modulo(order, prime)) for prime in islice(primes, CHARACTERS)]


def reduced(number: Cyclotomic, prime: int, root: int) -> int:
    polynomial = number.polynomial
    return (
        int(nmod_poly(polynomial.numer(), prime)(root))
        * pow(int(polynomial.denom()), prime - 2, prime)
        % prime
    )


def square_class(number: Cyclotomic) -> int:
    """Quadratic characters as bits. Products have the exclusive or, and the squares of the field have 0."""
    characters = (pow(reduced(number, p, root), p // 2, p) for p, root in split_primes(number.order))
    return sum((x != 1) << bit for bit, x in enumerate(characters))


def square_root(number: Cyclotomic) -> Cyclotomic:
    """The positive root of a positive number. It is in the number's own field if the square class is 0."""
    return recognise(lambda _: [evaluate(number).sqrt()], number.order, "square roots")[0]
