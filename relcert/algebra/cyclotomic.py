"""Exact numbers in cyclotomic fields."""

import cmath
from fractions import Fraction
from functools import cache
from math import gcd, lcm
from typing import Any, TypeAlias

from flint import fmpq, fmpq_poly, fmpz, fmpz_poly

from relcert.errors import InputError

LARGEST_ORDER = 10_000
EUCLID_DEGREE = 64  # up to which Euclid's algorithm is the faster way to an inverse

Scalar: TypeAlias = "Cyclotomic | Fraction | int"


@cache
def modulus(order: int) -> Any:
    """The minimal polynomial of zeta(order)."""
    if order > LARGEST_ORDER:
        raise InputError(f"this needs roots of unity of order {order}; the limit is {LARGEST_ORDER}")
    return fmpq_poly(fmpz_poly.cyclotomic(order))


class Cyclotomic:
    """A rational polynomial in zeta = exp(2 pi i / order). Arithmetic moves to a common field as needed."""

    __slots__ = ("order", "polynomial")

    def __init__(self, order: int, polynomial: Any) -> None:
        self.order = order
        self.polynomial = polynomial % modulus(order)

    @classmethod
    def of(cls, value: Scalar) -> "Cyclotomic":
        if isinstance(value, Cyclotomic):
            return value
        return cls(1, fmpq_poly([fmpq(value.numerator, value.denominator)]))

    @classmethod
    def from_json(cls, order: int, data: list[int]) -> "Cyclotomic":
        return cls(order, fmpq_poly(data[1:], data[0]))

    def to_json(self) -> list[int]:
        """The denominator, then the numerator's coefficients."""
        return [int(self.polynomial.denom()), *map(int, self.polynomial.numer().coeffs())]

    def __reduce__(self) -> tuple[Any, ...]:
        return Cyclotomic.from_json, (self.order, self.to_json())

    def substituted(self, order: int, stride: int) -> "Cyclotomic":
        """The same polynomial at zeta(order)^stride."""
        modulus(order)
        coefficients = [0] * order
        for power, c in enumerate(self.polynomial.numer().coeffs()):
            coefficients[power * stride % order] += c
        return Cyclotomic(order, fmpq_poly(coefficients, self.polynomial.denom()))

    def lifted(self, order: int) -> "Cyclotomic":
        """The same number in the field of a multiple of its order."""
        return self if order == self.order else self.substituted(order, order // self.order)

    def conjugate(self) -> "Cyclotomic":
        return self.substituted(self.order, -1)

    def _beside(self, other: Scalar) -> tuple[int, Any, Any]:
        number = Cyclotomic.of(other)
        order = lcm(self.order, number.order)
        return order, self.lifted(order).polynomial, number.lifted(order).polynomial

    def __add__(self, other: Scalar) -> "Cyclotomic":
        if not isinstance(other, SCALARS):
            return NotImplemented
        order, x, y = self._beside(other)
        return Cyclotomic(order, x + y)

    def __mul__(self, other: Scalar) -> "Cyclotomic":
        if not isinstance(other, SCALARS):
            return NotImplemented
        order, x, y = self._beside(other)
        return Cyclotomic(order, x * y)

    __radd__ = __add__
    __rmul__ = __mul__

    def __neg__(self) -> "Cyclotomic":
        return Cyclotomic(self.order, -self.polynomial)

    def __sub__(self, other: Scalar) -> "Cyclotomic":
        return self + -other

    def __rsub__(self, other: Scalar) -> "Cyclotomic":
        return -self + other

    def inverse(self) -> "Cyclotomic":
        if not self:
            raise ZeroDivisionError
        if self.polynomial.degree() > 0 and modulus(self.order).degree() > EUCLID_DEGREE:
            return self._inverse_by_norms()
        divisor, cofactor, _ = self.polynomial.xgcd(modulus(self.order))
        return Cyclotomic(self.order, cofactor / divisor[0])

    def _inverse_by_norms(self) -> "Cyclotomic":
        """Takes norms down a tower of subfields, to a rational. A step that fixes the number is free."""
        order, norm, cofactor = self.order, self, Cyclotomic.of(1)
        fixing = {1}  # automorphisms, as units modulo the order, that fix `norm`
        for unit in (unit for unit in range(2, order) if gcd(unit, order) == 1):
            while unit not in fixing:
                period = next(k for k in range(1, order) if pow(unit, k, order) in fixing)
                prime = int(fmpz(period).factor()[0][0])
                step = pow(unit, period // prime, order)
                if norm.substituted(order, step) != norm:
                    others = norm.substituted(order, step)._product_of_conjugates(step, prime - 1)
                    norm, cofactor = norm * others, cofactor * others
                fixing = {known * pow(step, k, order) % order for known in fixing for k in range(prime)}
        return (cofactor * norm.inverse()).lifted(order)

    def _product_of_conjugates(self, step: int, count: int) -> "Cyclotomic":
        """Of this number and its next images under zeta -> zeta^step, `count` factors in all; by doubling."""
        if count == 1:
            return self
        half = self._product_of_conjugates(step, count // 2)
        even = half * half.substituted(self.order, pow(step, count // 2, self.order))
        return self * even.substituted(self.order, step) if count % 2 else even

    def __truediv__(self, other: Scalar) -> "Cyclotomic":
        return self * Cyclotomic.of(other).inverse() if isinstance(other, SCALARS) else NotImplemented

    def __rtruediv__(self, other: Scalar) -> "Cyclotomic":
        return self.inverse() * other

    def __pow__(self, exponent: int) -> "Cyclotomic":
        base = self if exponent >= 0 else self.inverse()
        result = Cyclotomic(self.order, fmpq_poly([1]))
        for bit in bin(abs(exponent))[2:]:
            result = result * result * base if bit == "1" else result * result
            result.require_modest()
        return result

    def require_modest(self) -> None:
        """Stops a power whose digits double with each squaring."""
        if max(self.polynomial.numer().height_bits(), self.polynomial.denom().bit_length()) > 10_000:
            raise InputError("this number is too large; the limit is 10,000 bits")

    def __bool__(self) -> bool:
        return bool(self.polynomial.length())

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, SCALARS):
            return NotImplemented
        _, x, y = self._beside(other)
        return bool(x == y)

    __hash__ = None  # type: ignore[assignment]  # equal numbers may be written in different fields

    def __complex__(self) -> complex:
        terms = enumerate(self.polynomial.coeffs())
        return complex(sum(float(c) * cmath.exp(2j * cmath.pi * power / self.order) for power, c in terms))

    def __repr__(self) -> str:
        return str(self.polynomial.str(ascending=True, var="z")).replace("z", f"zeta({self.order})")


SCALARS = (Cyclotomic, Fraction, int)


def zeta_modulo(order: int, prime: int) -> int:
    """A residue of exactly this order, which divides prime - 1."""
    cofactors = [order // int(divisor) for divisor, _ in fmpz(order).factor()]
    roots = (pow(base, (prime - 1) // order, prime) for base in range(2, prime))
    return next(root for root in roots if all(pow(root, cofactor, prime) != 1 for cofactor in cofactors))


def zeta(order: int) -> Cyclotomic:
    return Cyclotomic(order, fmpq_poly([0, 1]))


def sqrt(value: Fraction | int) -> Cyclotomic:
    """The root of a rational number that is positive, or a positive multiple of i."""
    root = Cyclotomic.of(Fraction(int(value != 0), value.denominator))
    radicand = abs(value.numerator) * value.denominator or 1
    if radicand.bit_length() > 100:
        raise InputError("this square root is too large; the limit is 100 bits")
    for prime, exponent in fmpz(radicand).factor():
        root = root * int(prime) ** (exponent // 2)
        if exponent % 2:
            root = root * _sqrt_of_prime(int(prime))
    return root * zeta(4) if value < 0 else root


def _sqrt_of_prime(prime: int) -> Cyclotomic:
    if prime == 2:
        return zeta(8) + zeta(8) ** 7
    modulus(prime)
    squares = [0] * prime
    for residue in range(prime):
        squares[residue * residue % prime] += 1
    gauss_sum = Cyclotomic(prime, fmpq_poly(squares))
    return gauss_sum if prime % 4 == 1 else gauss_sum / zeta(4)
