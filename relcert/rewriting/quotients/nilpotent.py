"""Unitriangular matrices for a torsion-free nilpotent quotient, by Magnus's embedding.

Generator g goes to 1 + X_g among the polynomials in variables that do not commute, without their terms above
some degree c. Modulo the relations these form an algebra, on which the group acts through its largest
torsion-free quotient of nilpotency class c.
"""

from collections.abc import Iterator
from fractions import Fraction
from math import gcd
from typing import Any

from flint import fmpz_mat

from relcert.algebra.cyclotomic import Cyclotomic
from relcert.algebra.matrices import Matrix
from relcert.algebra.models import Model
from relcert.algebra.presentations import Presentation, Word
from relcert.budget import Meter, Search

TERMS_PER_TURN = 150_000

# A coefficient for each monomial. With n generators, monomial 0 is 1, and m times X_g is m n + g + 1.
Polynomial = list[int]


def monomial_count(generators: int, degree: int) -> int:
    return sum(generators**k for k in range(degree + 1))


class NilpotentQuotient:
    """The algebra. Its basis is the monomials that the relations do not rewrite into later ones."""

    def __init__(self, presentation: Presentation, degree: int) -> None:
        self.presentation, self.degree, self.count = presentation, degree, len(presentation.generators)
        self.size = monomial_count(self.count, degree)
        self.basis = list(range(self.size))
        self._rewritten: dict[int, dict[int, Fraction]] = {}  # the other monomials, in the basis
        self._meter = Meter(TERMS_PER_TURN)

    def _spend(self, terms: int) -> Search[None]:
        if self._meter.turn_is_over(terms):
            yield f"building a nilpotent quotient of class {self.degree}"

    def _image(self, word: Word) -> Search[Polynomial]:
        terms, inner = [1] + [0] * (self.size - 1), range((self.size - 1) // self.count)
        for letter in word:
            generator, inverted = divmod(letter, 2) if self.presentation.is_group else (letter, 0)
            # Going up through the monomials divides by 1 + X, and going down multiplies by it.
            for monomial in inner if inverted else reversed(inner):
                terms[monomial * self.count + generator + 1] += (
                    -terms[monomial] if inverted else terms[monomial]
                )
            yield from self._spend(len(inner) + 5)
        return terms

    def _difference(self, left: Word, right: Word) -> Search[dict[int, int]]:
        pairs = zip((yield from self._image(left)), (yield from self._image(right)), strict=True)
        return {monomial: x - y for monomial, (x, y) in enumerate(pairs) if x != y}

    def _multiples(self, terms: dict[int, int]) -> Iterator[dict[int, int]]:
        """The products u terms v, for monomials u and v, that are not zero."""
        count, size = self.count, self.size
        shifts = [count**k for k in range(self.degree + 1) for _ in range(count**k)]  # by monomial
        for u in range(size):
            left = {at: c for m, c in terms.items() if (at := u * shifts[m] + m) < size}
            for v in range(size if left else 0):
                if not (both := {at: c for m, c in left.items() if (at := m * shifts[v] + v) < size}):
                    break
                yield both

    def impose_relations(self) -> Search[None]:
        rows: list[dict[int, int]] = []
        for _, left, right in self.presentation.relations:
            rows += self._multiples((yield from self._difference(left, right)))
            yield from self._spend(self.size)
        echelon: list[list[int]] = []
        for start in range(0, len(rows), self.size // 2 + 1):
            more = [
                [row.get(m, 0) for m in range(self.size)] for row in rows[start : start + self.size // 2 + 1]
            ]
            reduced, _, rank = fmpz_mat(echelon + more).rref()
            echelon = [_primitive(row) for row in reduced.tolist()[:rank]]
            yield from self._spend(3 * self.size * len(echelon + more))
        for row in echelon:
            (pivot, scale), *rest = ((m, c) for m, c in enumerate(row) if c)
            self._rewritten[pivot] = {m: Fraction(-c, scale) for m, c in rest}
        self.basis = [m for m in range(self.size) if m not in self._rewritten]

    def _in_basis(self, terms: dict[int, int]) -> dict[int, Fraction]:
        total: dict[int, Fraction] = {}
        for monomial, c in terms.items():
            for other, scale in self._rewritten.get(monomial, {monomial: Fraction(1)}).items():
                total[other] = total.get(other, 0) + c * scale
        return {monomial: c for monomial, c in total.items() if c}

    def separates(self, left: Word, right: Word) -> Search[bool]:
        return bool(self._in_basis((yield from self._difference(left, right))))

    def model(self) -> Model:
        """The generators multiply the basis on the right."""
        place = {monomial: k for k, monomial in enumerate(self.basis)}

        def row(monomial: int, generator: int) -> dict[int, Cyclotomic]:
            terms = {m: 1 for m in (monomial, monomial * self.count + generator + 1) if m < self.size}
            return {place[m]: Cyclotomic.of(c) for m, c in self._in_basis(terms).items()}

        matrices = (Matrix(row(monomial, g) for monomial in self.basis) for g in range(self.count))
        return Model("Unitriangular", self.presentation, tuple(matrices))


def _primitive(row: list[Any]) -> list[int]:
    entries = list(map(int, row))
    common = gcd(*entries)
    return [entry // common for entry in entries]
