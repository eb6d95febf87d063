"""Factoring with bounded effort, and Pocklington's proofs that the factors are prime."""

from functools import cache
from itertools import count

from flint import fmpz

from relcert.algebra.presentations import Json

from ..linear.modular import prime_part

SMALL = 2**20  # the checker tests these by division
ECM_BITS = 40  # factors up to about this size are found in numbers of any length
SIEVE_BITS = 170  # numbers up to this size are factored in full


def small_factors(number: int) -> list[int]:
    return sorted(int(prime) for prime, _ in fmpz(number).factor())


@cache
def factors(number: int) -> tuple[int, ...]:
    """Without repeats. The largest may be composite."""
    found = set()
    for factor, _ in fmpz(number).factor_smooth(ECM_BITS, 0):
        found |= set(small_factors(factor) if factor.bit_length() <= SIEVE_BITS else [int(factor)])
    return tuple(sorted(found))


def prove_prime(number: int, proofs: dict[int, Json]) -> bool:
    """Adds the steps [prime, base, primes that divide prime - 1] to `proofs`, each after those it needs."""
    if number < SMALL or number in proofs:
        return True
    if not fmpz(number).is_probable_prime():
        return False
    used, part = [], 1
    for factor in factors(number - 1):
        if part**2 <= number and prove_prime(factor, proofs):
            used.append(factor)
            part *= prime_part(number - 1, factor)
    if part**2 <= number:
        return False
    base = next(a for a in count(2) if all(pow(a, (number - 1) // factor, number) != 1 for factor in used))
    proofs[number] = [number, base, used]
    return True
