"""More of Q(zeta): conjugates, signs, and a quick exact test for polynomial identities."""

import re
from collections.abc import Iterable
from fractions import Fraction
from functools import cache
from math import lcm

from ..proof import Proof
from ..shapes import Json, LimitExceeded, require
from ..words.cyclotomic import ZERO, Field, Number

MOST_BITS = 1 << 14


def metered_field(proof: Proof, order: Json) -> Field:
    """Finding the cyclotomic polynomial takes quadratic time."""
    field = Field(order)
    proof.spend(field.order**2 // 8)
    return field


def fraction(data: Json) -> Fraction:
    """An integer, or text such as "2/5" in lowest terms."""
    require(type(data) is int or re.fullmatch("-?[0-9]+/[0-9]+", data) is not None, "expected a fraction")
    value = Fraction(data)
    require(data == plain(value), "a fraction is not in lowest terms")
    return value


def plain(value: Fraction) -> int | str:
    return value.numerator if value.denominator == 1 else str(value)


def conjugate(field: Field, x: Number) -> Number:
    return field.substitute(x, -1)


def phase(field: Field, turns: Fraction) -> Number:
    """exp(2 pi i turns)."""
    require(field.order % turns.denominator == 0, "the field lacks a root of unity")
    return field.substitute((1, 0, 1), int(turns * field.order))


@cache
def fixed_point_zeta(order: int, bits: int) -> tuple[int, int]:
    """2^bits exp(2 pi i / order), to within 2^20 bits: Machin's formula, then the exponential series."""
    pi = 0
    for weight, base in ((16, 5), (-4, 239)):
        power, n = (1 << bits) // base, 1
        while power:
            pi += weight * (power // n) * (1 if n % 4 == 1 else -1)
            power, n = power // base**2, n + 2
    parts, term, n = [0, 0, 0, 0], 1 << bits, 0
    while term:
        parts[n % 4] += term
        n += 1
        term = (term * 2 * pi >> bits) // (order * n)
    return parts[0] - parts[2], parts[1] - parts[3]


def approximate(field: Field, x: Number, bits: int) -> tuple[int, int]:
    """The real and imaginary parts of 2^bits x, each to within 2. The guard bits absorb every rounding."""
    guard = 64 * (2 + (len(x) * sum(map(abs, x))).bit_length() // 64)
    shift = bits + guard
    if shift > MOST_BITS:
        raise LimitExceeded(f"a number must be evaluated to more than {MOST_BITS} bits")
    cosine, sine = fixed_point_zeta(field.order, shift)
    real = imaginary = 0
    for c in reversed(x[1:]):
        real, imaginary = real * cosine - imaginary * sine >> shift, real * sine + imaginary * cosine >> shift
        real += c << shift
    return real // (x[0] << guard), imaginary // (x[0] << guard)


def is_positive(field: Field, x: Number) -> bool:
    if x == ZERO or x != conjugate(field, x):
        return False
    bits = 64
    while abs(real := approximate(field, x, bits)[0]) <= 2:
        bits *= 2
    return real > 0


class Residues:
    """The ring map zeta -> B into the integers modulo Phi(B), with B so large that it hides no identity.

    It decides whether a signed sum of at most `terms` products, each of at most `degree` of the `numbers`,
    is zero. Times D^degree, for D their common denominator, such a sum is an algebraic integer whose
    conjugates are all below B - 1 in size. So its norm is below Phi(B), which divides it if the residue is 0.
    """

    def __init__(self, field: Field, numbers: Iterable[Number], degree: int, terms: int) -> None:
        distinct = set(numbers)
        self.denominator = common = lcm(*(x[0] for x in distinct))
        height = max(common, *(sum(map(abs, x[1:])) * (common // x[0]) for x in distinct))
        if degree * height.bit_length() * field.degree > 64 * MOST_BITS:
            raise LimitExceeded("the numbers are too large to compute with")
        self.base = common * (2 * terms * height**degree // common + 3)  # so D is a unit modulo Phi(B)
        self.modulus = self.evaluate(field.modulus)
        self.cost = 1 + (self.modulus.bit_length() // 256) ** 2  # of a product
        unit = pow(common, -1, self.modulus)
        self.of = {x: self.evaluate(x[1:]) * (common // x[0]) * unit % self.modulus for x in distinct}

    def evaluate(self, coefficients: Iterable[int]) -> int:
        total = 0
        for c in reversed(list(coefficients)):
            total = total * self.base + c
        return total

    def equal(self, left: int, right: int) -> bool:
        return (left - right) % self.modulus == 0
