"""Products of rotations as sums of Paulis, in fixed point, to foretell what the checker will find."""

import math
from collections.abc import Mapping
from fractions import Fraction

from relcert.algebra.circuits.angles import ONE, PI, Angle

from .paulis import Paulis, Rotation

Sum = dict[int, tuple[int, int]]  # for each X^x Z^z, the real and imaginary part of its coefficient

NOISE_BITS = 16
CONSTANT_ERROR = Fraction(1, 10**40)


class Arithmetic(Paulis):
    """`values` has the symbols and the named constants, and may stand in for 1."""

    def __init__(self, width: int, bits: int, values: Mapping[str, Fraction]) -> None:
        super().__init__(width)
        self.bits, self.values = bits, {ONE: Fraction(1), **values}
        self.floats = {unit: float(value) for unit, value in self.values.items()}
        self.halves: dict[Angle, tuple[int, int]] = {}
        self.work = 0  # terms so far
        self.doubt = Fraction(0)  # from the named constants

    @property
    def error(self) -> Fraction:
        """No less than the checker allows for the same work."""
        return Fraction(self.work << NOISE_BITS + 3, 1 << self.bits) + self.doubt

    def half_angle(self, angle: Angle) -> tuple[int, int]:
        """The cosine and the sine of half of it."""
        if angle not in self.halves:
            from flint import arb, ctx, fmpq

            coefficients = angle.times(1, 2).coefficients
            turns = coefficients.pop(PI, Fraction(0)) % 2
            rest = sum((c * self.values[unit] for unit, c in coefficients.items()), Fraction(0))
            with ctx.workprec(self.bits + 64 + int(rest).bit_length()):
                half = arb.pi() * fmpq(*turns.as_integer_ratio()) + fmpq(*rest.as_integer_ratio())
                sin, cos = (int((x * (1 << self.bits)).mid().floor().unique_fmpz()) for x in half.sin_cos())
            self.halves[angle] = cos, sin
        return self.halves[angle]

    def note_use(self, angle: Angle, terms: int) -> None:
        self.work += terms
        self.doubt += sum(CONSTANT_ERROR * abs(p) / q for unit, p, q in angle.terms if unit not in (PI, ONE))

    def rotated(self, total: Sum, rotation: Rotation, clean: int = 0) -> Sum:
        """The rotation times the sum, on inputs where the clean qubits are 0."""
        (cos, sin), axis, bits = self.half_angle(rotation.angle), rotation.axis, self.bits
        self.note_use(rotation.angle, len(total))
        signs, kept, power = axis >> self.width, ~(clean << self.width), self.phased(axis)[1] + 3
        sin = -sin if power & 2 else sin
        result = {pauli: (a * cos, b * cos) for pauli, (a, b) in total.items()}
        for pauli, (a, b) in total.items():
            factor, image = -sin if (signs & pauli).bit_count() & 1 else sin, (pauli ^ axis) & kept
            c, d = result.get(image, (0, 0))
            result[image] = (
                (c - b * factor, d + a * factor) if power & 1 else (c + a * factor, d + b * factor)
            )
        least = 1 << bits + NOISE_BITS
        return {pauli: (a >> bits, b >> bits) for pauli, (a, b) in result.items() if abs(a) + abs(b) >= least}

    def term(self, pauli: int, power: int) -> Sum:
        unit = -1 << self.bits if power & 2 else 1 << self.bits
        return {pauli: (0, unit) if power & 1 else (unit, 0)}

    def size(self, *coefficients: tuple[int, int]) -> Fraction:
        """Their Euclidean length, rounded down."""
        return Fraction(math.isqrt(sum(a * a + b * b for a, b in coefficients)), 1 << self.bits)
