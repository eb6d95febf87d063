"""Products of rotations, multiplied out as sums of terms X^x Z^z: exactly, or with a bound on the error.

A sum may be followed, on the right, by the projection onto 0 of some qubits. A Z on those then has no effect,
and is dropped. With all the qubits so fixed, the sum is a state vector.
"""

from collections import Counter
from collections.abc import Callable, Iterable
from fractions import Fraction
from functools import lru_cache
from math import isqrt

from ..proof import Proof
from ..shapes import Json, integer, require
from .angles import Angle, modulo_pi, pi_times, plus, terms_of, times
from .frames import Rotation, hermitian
from .gates import Step
from .question import CONSTANT_ERROR, Comparison

GUARD = 64  # further bits, which take up the rounding within a series
NEGLIGIBLE = 1 << 16  # a coefficient below this many of the last bit is dropped
SMALL_PRIMES = (3, 5, 7, 11, 13)

Complex = tuple[int, int]
Exact = dict[tuple[int, Angle], int]  # (P, t): c is the term c exp(i t) P


def collected(proof: Proof, terms: Iterable[tuple[int, Angle, int]]) -> Exact:
    """Adds up like terms. The only relation that it uses is exp(i pi) = -1."""
    total: Counter[tuple[int, Angle]] = Counter()
    for pauli, angle, coefficient in terms:
        halves, angle = modulo_pi(angle, 1)
        total[pauli, angle] += -coefficient if halves % 2 else coefficient
    proof.spend(100 * len(total))
    proof.limits.enforce("memory", 100 * len(total))
    return {key: coefficient for key, coefficient in total.items() if coefficient}


def exact_product(proof: Proof, rotations: list[Rotation], width: int, fixed: int) -> Exact:
    """The product, times 2 for each rotation: twice a rotation is exp(-it/2) (1 + P) + exp(it/2) (1 - P)."""
    total: Exact = {(0, ()): 1}
    for axis, angle in rotations:
        terms, power = [], hermitian(axis, width)[1]
        for sign in (1, -1):
            half = times(angle, -sign, 2)
            with_axis = plus(half, pi_times(power, 2))
            for (pauli, exponent), c in total.items():
                crossed = -c if (axis >> width & pauli).bit_count() % 2 else c
                terms.append((pauli, plus(exponent, half), c))
                terms.append(((axis ^ pauli) & ~(fixed << width), plus(exponent, with_axis), sign * crossed))
        total = collected(proof, terms)
    return total


def is_zero(proof: Proof, total: Exact) -> bool:
    """Multiplying by 1 - exp(2 pi i/p), which is not zero, cancels sums of the p-th roots of unity."""
    for p in SMALL_PRIMES:
        if any(denominator % p == 0 for _, angle in total for unit, _, denominator in angle if unit == "pi"):
            shifted = [(pauli, plus(angle, pi_times(2, p)), -c) for (pauli, angle), c in total.items()]
            total = collected(proof, [*shifted, *((*key, c) for key, c in total.items())])
    return not total


@lru_cache(16)
def pi_within(bits: int) -> Fraction:
    """Pi within 2^-bits, by Machin's formula: 16 arctan(1/5) - 4 arctan(1/239)."""
    one = 1 << bits + GUARD
    fifth, other = (
        sum((-1) ** k * (one // ((2 * k + 1) * x ** (2 * k + 1))) for k in range(bits // 4 + 4))
        for x in (5, 239)
    )
    return Fraction(16 * fifth - 4 * other, one)


class Approximation:
    """Sums whose coefficients are pairs of integers, in units of 2^-bits. No angle may have a symbol.

    `error` bounds the operator norm of all that has been neglected. Rotations keep that norm, so errors only
    add.
    """

    def __init__(self, proof: Proof, comparison: Comparison, bits: Json) -> None:
        self.proof, self.width, self.bits = proof, comparison.width, integer(bits, 64, 4097)
        self.constants, self.error = comparison.constants, Fraction(0)
        self.circle = lru_cache(1 << 16)(self.on_circle)

    def radians(self, angle: Angle) -> tuple[Fraction, Fraction]:
        """The angle, less a multiple of 4 pi, and a bound on the error of that."""
        terms, known = dict(terms_of(angle)), {"1": Fraction(1), **self.constants}
        half_turns = terms.pop("pi", Fraction(0))
        require(terms.keys() <= known.keys(), "an angle with a symbol has no numerical value")
        rest = sum((c * known[unit] for unit, c in terms.items()), Fraction(0))
        precision = self.bits + GUARD * (2 + int(rest).bit_length() // GUARD)
        self.proof.spend(precision**2 // 16)
        pi = pi_within(precision)
        doubt = CONSTANT_ERROR * sum(abs(c) for unit, c in terms.items() if unit != "1")
        return ((half_turns + rest / pi + 2) % 4 - 2) * pi, doubt + Fraction(1, 1 << self.bits)

    def on_circle(self, angle: Angle) -> tuple[int, int, Fraction]:
        """The cosine and sine of half the angle, within 2 units, and the angle's own error."""
        (radians, error), bits = self.radians(angle), self.bits + GUARD
        x, term, sums = int(abs(radians) / 2 * (1 << bits)), 1 << bits, [0, 0, 0, 0]
        for k in range(bits):
            sums[k % 4] += term
            if not (term := (term * x >> bits) // (k + 1)):
                break
        return sums[0] - sums[2] >> GUARD, (sums[1] - sums[3]) * (-1 if radians < 0 else 1) >> GUARD, error

    def rotated(
        self,
        total: dict[int, Complex],
        rotation: Rotation,
        fixed: int,
        chosen: Callable[[int], bool] | None = None,
    ) -> dict[int, Complex]:
        """Multiplies the chosen terms on the left by cos - i sin P. Each may lead to two being dropped."""
        axis, bits, kept = rotation.axis, self.bits, ~(fixed << self.width)
        (cos, sin, error), z = self.circle(rotation.angle), axis >> self.width
        u, v = ((0, -sin), (sin, 0), (0, sin), (-sin, 0))[hermitian(axis, self.width)[1] % 4]
        result: dict[int, Complex] = {}
        for pauli, (a, b) in total.items():
            if chosen and not chosen(pauli):
                result[pauli] = a << bits, b << bits  # no chosen term turns into this one
                continue
            real, imaginary = result.get(pauli, (0, 0))
            result[pauli] = real + cos * a, imaginary + cos * b
            if (z & pauli).bit_count() % 2:
                a, b = -a, -b
            real, imaginary = result.get(other := (axis ^ pauli) & kept, (0, 0))
            result[other] = real + u * a - v * b, imaginary + u * b + v * a
        self.proof.spend((1 + len(total)) * (10 + bits**2 // 8192))
        self.proof.limits.enforce("memory", len(result) * (20 + bits // 32))
        self.error += error + Fraction(4 * NEGLIGIBLE * len(total), 1 << bits)
        least = NEGLIGIBLE << bits
        return {pauli: (a >> bits, b >> bits) for pauli, (a, b) in result.items() if abs(a) + abs(b) >= least}

    def product(self, rotations: list[Rotation], fixed: int) -> dict[int, Complex]:
        total = {0: (1 << self.bits, 0)}
        for rotation in rotations:
            total = self.rotated(total, rotation, fixed)
        return total

    def stepped(self, state: dict[int, Complex], step: Step) -> dict[int, Complex]:
        controls, axis, angle = step
        if angle is None:
            self.proof.spend(len(state))
            return {basis ^ axis if basis & controls else basis: c for basis, c in state.items()}
        everything = (1 << self.width) - 1
        return self.rotated(
            state, Rotation(axis, angle), everything, lambda basis: basis & controls == controls
        )

    def number(self, units: int) -> Fraction:
        return Fraction(units, 1 << self.bits)


def squared(numbers: Iterable[Complex]) -> int:
    return sum(a * a + b * b for a, b in numbers)


def modulus_above(number: Complex) -> int:
    return isqrt(squared([number])) + 1
