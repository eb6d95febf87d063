"""Laurent polynomials in x, y and z with integer coefficients."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from typing import Any

from relcert.errors import InputError

Site = tuple[int, ...]  # the exponents of x, y and z

ORIGIN = (0, 0, 0)

LARGEST_EXPONENT = 1_000_000
LARGEST_PRODUCT = 2_000_000  # pairs of terms in one multiplication
COEFFICIENT_BITS = 2_000


class Polynomial:
    __slots__ = ("terms",)

    def __init__(self, terms: Mapping[Site, int]) -> None:
        self.terms = {site: coefficient for site, coefficient in terms.items() if coefficient}
        for site, coefficient in self.terms.items():
            if max(map(abs, site)) > LARGEST_EXPONENT:
                raise InputError(f"an exponent here is larger than the limit of {LARGEST_EXPONENT:,}")
            if coefficient.bit_length() > COEFFICIENT_BITS:
                raise InputError(f"a coefficient here is larger than the limit of {COEFFICIENT_BITS:,} bits")

    @classmethod
    def of(cls, value: Any) -> "Polynomial":
        if isinstance(value, Polynomial):
            return value
        if type(value) is not int:
            raise TypeError
        return cls({ORIGIN: value})

    @classmethod
    def sum(cls, terms: Iterable[tuple[Site, int]]) -> "Polynomial":
        total: dict[Site, int] = defaultdict(int)
        for site, coefficient in terms:
            total[site] += coefficient
        return cls(total)

    def bar(self) -> "Polynomial":
        """With x, y and z inverted."""
        return Polynomial({(-i, -j, -k): coefficient for (i, j, k), coefficient in self.terms.items()})

    def __add__(self, other: Any) -> "Polynomial":
        return Polynomial.sum([*self.terms.items(), *Polynomial.of(other).terms.items()])

    def __mul__(self, other: Any) -> "Polynomial":
        factor = Polynomial.of(other).terms
        if len(self.terms) * len(factor) > LARGEST_PRODUCT:
            raise InputError(f"this product has more terms than the limit of {LARGEST_PRODUCT:,}")
        return Polynomial.sum(
            ((i + u, j + v, k + w), a * b)
            for (i, j, k), a in self.terms.items()
            for (u, v, w), b in factor.items()
        )

    __radd__, __rmul__ = __add__, __mul__

    def __sub__(self, other: Any) -> "Polynomial":
        return self + Polynomial.of(other) * -1

    def __rsub__(self, other: Any) -> "Polynomial":
        return Polynomial.of(other) - self

    def __truediv__(self, other: Any) -> "Polynomial":
        return self * Polynomial.of(other) ** -1

    def __rtruediv__(self, other: Any) -> "Polynomial":
        return Polynomial.of(other) / self

    def __pow__(self, exponent: int) -> "Polynomial":
        if exponent < 0 and list(self.terms.values()) not in ([1], [-1]):
            raise InputError(
                f"`{self}` has no inverse", hint="only a monomial, such as x^2 y, has negative powers"
            )
        base, power = self.bar() if exponent < 0 else self, Polynomial.of(1)
        for digit in bin(abs(exponent))[2:]:
            power = power * power * (base if digit == "1" else 1)
        return power

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Polynomial | int) and self.terms == Polynomial.of(other + 0).terms

    def __hash__(self) -> int:
        return hash(frozenset(self.terms.items()))

    def __str__(self) -> str:
        return spell(self.terms)


def spell(terms: Mapping[Site, int], modulus: int = 0) -> str:
    """As `.rel` text, nearest terms first. With a modulus, coefficients are shown nearest to 0."""
    text = ""
    for site in sorted(terms, key=lambda site: (sum(map(abs, site)), *map(abs, site[:0:-1]), site)):
        coefficient = terms[site] - (modulus if 2 * terms[site] > modulus else 0)
        factors = [name if n == 1 else f"{name}^{n}" for name, n in zip("xyz", site, strict=False) if n]
        if abs(coefficient) != 1 or not factors:
            factors.insert(0, str(abs(coefficient)))
        text += (" - " if coefficient < 0 else " + ") + "*".join(factors)
    return "0" if not text else text[3:] if text[1] == "+" else f"-{text[3:]}"


TRANSLATIONS = {"x": Polynomial({(1, 0, 0): 1}), "y": Polynomial({(0, 1, 0): 1})}
THIRD_TRANSLATION = {"z": Polynomial({(0, 0, 1): 1})}
