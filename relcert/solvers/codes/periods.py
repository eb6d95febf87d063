"""The least power of a translation that fixes every anyon."""

from math import lcm
from typing import NamedTuple

import numpy as np
from flint import fmpz_poly, nmod_mat, nmod_poly

from relcert.algebra.presentations import Json
from relcert.budget import Search

from ..linear.modular import Array, multiply, prime_part
from .primes import factors, prove_prime, small_factors

SAMPLES = 48  # a power that moves some anyon moves at least half of them


class Period(NamedTuple):
    length: int
    minimality: Json  # the checker's witness that no divisor will do, or None


def translated(rows: Array, exponents: list[int], matrix: Array, modulus: int) -> Search[Array]:
    """Each row times its own power of the matrix."""
    rows = rows.copy()
    for bit in range(max(exponents, default=0).bit_length()):
        matrix = multiply(matrix, matrix, modulus) if bit else matrix
        chosen = [k for k, exponent in enumerate(exponents) if exponent >> bit & 1]
        rows[chosen] = multiply(rows[chosen], matrix, modulus)
        yield "translating the anyons"
    return rows


def find_period(matrix: Array, orders: list[int], modulus: int) -> Search[Period]:
    length, divisors = yield from _multiple_of_period(matrix, orders)
    samples = np.random.RandomState(0).randint(0, modulus, (SAMPLES, len(orders)), np.int64) % orders
    while True:
        primes = [divisor for divisor in sorted(divisors) if length % divisor == 0]
        exponents = [length // prime for prime in primes for _ in samples]
        images = yield from translated(np.tile(samples, (len(primes), 1)), exponents, matrix, modulus)
        moved = (images.reshape(len(primes), *samples.shape) % orders != samples).any(axis=2)
        if moved.any(axis=1).all():
            break
        length //= primes[moved.any(axis=1).argmin()]
    proofs: dict[int, Json] = {}
    for prime in primes:
        yield "proving the factors of a period prime"
        if not prove_prime(prime, proofs):
            return Period(length, None)
    witnesses = [[prime, samples[row.argmax()]] for prime, row in zip(primes, moved, strict=True)]
    return Period(length, {"primes": list(proofs.values()), "moved": witnesses})


def _multiple_of_period(matrix: Array, orders: list[int]) -> Search[tuple[int, set[int]]]:
    """With its factors. It is exact on each A/pA, and each further power of p may add a factor p."""
    length, divisors, exponent = 1, set(), lcm(*orders)
    for prime in small_factors(exponent):
        kept = [k for k, order in enumerate(orders) if order % prime == 0]
        for factor, multiplicity in nmod_mat(matrix[kept][:, kept].tolist(), prime).minpoly().factor()[1]:
            degree, order = factor.degree(), prime ** factor.degree() - 1
            for index in (index for index in range(1, degree + 1) if degree % index == 0):
                yield f"factoring {prime}^{degree} - 1"
                for divisor in factors(int(fmpz_poly.cyclotomic(index)(prime))):
                    divisors.add(divisor)
                    while (
                        order % divisor == 0
                        and nmod_poly([0, 1], prime).pow_mod(order // divisor, factor) == 1
                    ):
                        order //= divisor
            unipotent = next(prime**k for k in range(multiplicity + 1) if prime**k >= multiplicity)
            length = lcm(length, order * unipotent * prime_part(exponent, prime) // prime)
        divisors.add(prime)
    return length, divisors
