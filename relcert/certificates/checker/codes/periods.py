"""The powers of a translation that fix every anyon, and that one of them is the least."""

from math import gcd, isqrt, prod

from ..linear.products import Rows, identity, multiply, read_rows
from ..proof import Proof
from ..shapes import Json, fields, integer, integers, require, sequence
from .anyons import Anyons

SMALL = 2**20


def translated(proof: Proof, found: Anyons, step: tuple[int, int], rows: Rows, exponents: list[int]) -> Rows:
    """Each anyon, moved against the step as often as its exponent says."""
    modulus, matrix, rows = found.code.ring.modulus, found.hops[step].matrix, list(rows)
    for bit in range(max(exponents).bit_length() if found.orders else 0):
        matrix = multiply(proof, matrix, matrix, modulus) if bit else matrix
        chosen = [k for k, exponent in enumerate(exponents) if exponent >> bit & 1]
        for k, image in zip(chosen, multiply(proof, [rows[k] for k in chosen], matrix, modulus), strict=True):
            rows[k] = image
    return rows


def is_period_least(
    proof: Proof, found: Anyons, step: tuple[int, int], period: int, minimality: Json
) -> bool:
    """The period fixes every anyon. It is the least if, for each prime l in it, period / l moves one."""
    count, primes, moved = len(found.orders), [], []
    if minimality is not None:
        steps, witnesses = fields(minimality, "primes", "moved")
        primes = integers([sequence(witness, 2)[0] for witness in sequence(witnesses)], 2)
        moved = read_rows([anyon for _, anyon in witnesses], found.code.ring.modulus, count)
        require_primes(primes, proved_primes(proof, steps))
        exact = all(period % prime == 0 for prime in primes) and part_made_of(proof, period, primes) == period
        require(exact, "these are not the primes of the period")
    rows = identity(proof, count) + moved
    images = translated(proof, found, step, rows, [period] * count + [period // prime for prime in primes])
    fixed = [
        all((a - b) % order == 0 for a, b, order in zip(row, image, found.orders, strict=True))
        for row, image in zip(rows, images, strict=True)
    ]
    require(all(fixed[:count]), "the period moves an anyon")
    require(not any(fixed[count:]), "a divisor of the period fixes the anyon that it should move")
    return minimality is not None


def part_made_of(proof: Proof, number: int, primes: list[int]) -> int:
    """The greatest divisor that has no other prime factors."""
    proof.spend((1 + len(primes)) * (number.bit_length() // 64) ** 2)
    return gcd(number, pow(prod(primes), number.bit_length(), number))


def require_primes(numbers: list[int], proved: set[int]) -> None:
    for number in numbers:
        small = number < SMALL and all(number % divisor for divisor in range(2, isqrt(number) + 1))
        require(small or number in proved, "a factor is not known to be prime")


def proved_primes(proof: Proof, steps: Json) -> set[int]:
    """Pocklington: each prime factor of n is 1 modulo the factored part of n - 1, so exceeds sqrt(n)."""
    proved: set[int] = set()
    for step in sequence(steps):
        number, base, primes = sequence(step, 3)
        require_primes(integers(primes, 2), proved)
        part = part_made_of(proof, integer(number, 2) - 1, primes)
        require(part * part > number, "too little of n - 1 is factored")
        proof.spend((1 + len(primes)) * (number.bit_length() // 16) ** 3)
        require(pow(integer(base), number - 1, number) == 1, "a number fails Fermat's test")
        powers = (pow(base, (number - 1) // prime, number) for prime in primes if part % prime == 0)
        require(all(gcd(power - 1, number) == 1 for power in powers), "a base has too small an order")
        proved.add(number)
    return proved
