"""Exact arithmetic in Q(zeta_n), and sparse matrices over it."""

from functools import cache, lru_cache
from math import gcd

from ..shapes import Json, integer, integers, require, sequence

LARGEST_ORDER = 10_000
LARGEST_DENSE = 16  # rows of a matrix whose zeros are spelled out

# (d, c0, c1, ...) is (c0 + c1 zeta + ...) / d, in lowest terms, with d > 0, fewer coefficients than the
# field's degree or as many, and no trailing zero. Equal numbers are therefore equal tuples.
Number = tuple[int, ...]
Matrix = list[dict[int, Number]]  # each row maps a column to its entry, which is not zero

ZERO: Number = (1,)
ONE: Number = (1, 1)


def divide(dividend: list[int], monic: list[int]) -> tuple[list[int], list[int]]:
    """Quotient and remainder of integer polynomials, constant term first."""
    rest, degree = dividend.copy(), len(monic) - 1
    terms = [(power, c) for power, c in enumerate(monic[:-1]) if c]
    for shift in reversed(range(len(rest) - degree)):
        if leading := rest[shift + degree]:
            for power, c in terms:
                rest[shift + power] -= leading * c
    return rest[degree:], rest[:degree]


@cache
def cyclotomic_polynomial(order: int) -> list[int]:
    """x^n - 1 is the product of the cyclotomic polynomials of the divisors of n."""
    polynomial = [-1] + [0] * (order - 1) + [1]
    for divisor in range(order // 2, 0, -1):
        if order % divisor == 0:
            polynomial = divide(polynomial, cyclotomic_polynomial(divisor))[0]
    return polynomial


class Field:
    """Q(zeta), for zeta = exp(2 pi i / order)."""

    def __init__(self, order: Json) -> None:
        self.order = integer(order, 1, LARGEST_ORDER + 1)
        self.modulus = cyclotomic_polynomial(order)
        self.degree = len(self.modulus) - 1
        # Few distinct numbers occur in most matrices.
        self.add = lru_cache(1 << 16)(self._add)
        self.multiply = lru_cache(1 << 16)(self._multiply)

    def number(self, denominator: int, coefficients: list[int]) -> Number:
        """The polynomial in zeta, over a positive denominator."""
        rest = divide(coefficients, self.modulus)[1] if len(coefficients) > self.degree else coefficients[:]
        while rest and not rest[-1]:
            rest.pop()
        common = gcd(denominator, *rest)
        return (denominator // common, *(c // common for c in rest))

    def read(self, data: Json) -> Number:
        denominator, *coefficients = integers(data)
        require(len(coefficients) <= self.degree, "a number has more coefficients than the field's degree")
        return self.number(integer(denominator, 1), coefficients)

    def _add(self, x: Number, y: Number) -> Number:
        total = [0] * (max(len(x), len(y)) - 1)
        for terms, scale in ((x[1:], y[0]), (y[1:], x[0])):
            for power, c in enumerate(terms):
                total[power] += c * scale
        return self.number(x[0] * y[0], total)

    def _multiply(self, x: Number, y: Number) -> Number:
        product = [0] * (len(x) + len(y) - 3)
        terms = [(power, c) for power, c in enumerate(y[1:]) if c]
        for shift, scale in enumerate(x[1:]):
            if scale:
                for power, c in terms:
                    product[shift + power] += scale * c
        return self.number(x[0] * y[0], product)

    def substitute(self, x: Number, stride: int) -> Number:
        """The polynomial x at zeta^stride."""
        coefficients = [0] * min(self.order, len(x) * (stride % self.order or 1))
        for power, c in enumerate(x[1:]):
            coefficients[power * stride % self.order] += c
        return self.number(x[0], coefficients)

    def lift(self, x: Number, subfield: "Field") -> Number:
        require(self.order % subfield.order == 0, "the field does not contain the one given")
        return self.substitute(x, self.order // subfield.order)

    def read_matrix(self, data: Json, dimension: int) -> Matrix:
        """A square matrix, each row a list of [column, number]."""
        matrix = []
        for row in sequence(data, dimension):
            entries = {integer(column, 0, dimension): self.read(entry) for column, entry in sequence(row)}
            require(len(entries) == len(row) and ZERO not in entries.values(), "a repeated or zero entry")
            matrix.append(entries)
        return matrix

    def product(self, left: Matrix, right: Matrix) -> Matrix:
        add, multiply, rows = self.add, self.multiply, []
        for row in left:
            total: dict[int, Number] = {}
            for middle, x in row.items():
                for column, y in right[middle].items():
                    term = y if x == ONE else multiply(x, y)
                    total[column] = add(total[column], term) if column in total else term
            rows.append({column: entry for column, entry in total.items() if entry != ZERO})
        return rows

    def spell(self, number: Number) -> str:
        """The number as `.rel` text."""
        terms = []
        for power, c in enumerate(number[1:]):
            root = f"zeta({self.order})" + (f"^{power}" if power > 1 else "")
            if c:
                terms.append(str(c) if power == 0 else {1: "", -1: "-"}.get(c, f"{c} ") + root)
        numerator = " + ".join(terms).replace("+ -", "- ") or "0"
        if number[0] == 1:
            return numerator
        return f"({numerator})/{number[0]}" if " " in numerator else f"{numerator}/{number[0]}"

    def spell_matrix(self, matrix: Matrix) -> str:
        """A small matrix row by row, and a large one by the entries that are not zero."""
        if len(matrix) <= LARGEST_DENSE:
            rows = (", ".join(self.spell(row.get(c, ZERO)) for c in range(len(matrix))) for row in matrix)
            return "[" + ", ".join(f"[{row}]" for row in rows) + "]"
        entries = (f"{self.spell(x)} at ({r}, {c})" for r, row in enumerate(matrix) for c, x in row.items())
        size = f"{len(matrix)} x {len(matrix)}"
        return f"the {size} matrix with {'; '.join([*entries, '0 elsewhere'])}, counting from (0, 0)"


def identity(dimension: int) -> Matrix:
    return [{row: ONE} for row in range(dimension)]


def lifted(matrix: Matrix, small: Field, large: Field) -> Matrix:
    """The same matrix over a field whose order is a multiple."""
    return [{column: large.lift(x, small) for column, x in row.items()} for row in matrix]
