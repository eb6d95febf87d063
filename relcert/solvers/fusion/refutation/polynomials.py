"""The equations that a refutation may cite, over the unknowns as the checker numbers them."""

from collections.abc import Iterator
from fractions import Fraction
from math import lcm

import numpy as np

from relcert.algebra.cyclotomic import modulus
from relcert.algebra.fusion_rings import FusionRing
from relcert.algebra.presentations import Json

from ..starts import given_variables
from ..system import System
from ..trees import Array, ranges

LARGEST_INVERTED = 2  # the pentagons say enough about the inverse of a larger F-matrix
WIDTH = 4

Monomial = tuple[tuple[int, int], ...]  # unknowns, in order, with their exponents
Term = tuple[Fraction | int, Monomial]


class Polynomials:
    """Each term has WIDTH factors, with powers. The unknown `one` stands for 1, where a term has fewer."""

    def __init__(self, ring: FusionRing, braided: bool) -> None:
        self.system = system = System(ring, braided, False, [False] * ring.rank)
        self.zeta = 2 * system.one + 2 * ring.rank
        self.one, self.given = self.zeta + 1, {} if ring.decimal else given_variables(system)
        products = np.array([x for part in system.row_products for x in part], int)
        products = products[system.size[system.factors[system.starts[products], 0]] <= LARGEST_INVERTED]
        self._numbers = np.hstack([np.arange(system.r_products.stop), products])
        terms, _ = system.terms_of(self._numbers)
        renamed = np.full(2 * system.half, self.one)
        renamed[: system.one], renamed[system.half :][: system.one] = np.arange(2 * system.one).reshape(2, -1)
        self._names, extra = zip(*self._small_equations(), strict=True)
        self._exact = dict(enumerate((c for terms in extra for c, _ in terms), len(terms)))
        padded = np.array([[*m, *[(self.one, 1)] * (WIDTH - len(m))] for terms in extra for _, m in terms])
        own = np.pad(renamed[system.factors[terms]], ((0, 0), (0, WIDTH - 3)), constant_values=self.one)
        self.factors = np.vstack([own, padded[:, :, 0]])
        self.powers = np.vstack([np.ones_like(own), padded[:, :, 1]])
        self.coefficients = np.hstack([system.signs[terms], list(map(float, self._exact.values()))])
        self.sizes = np.hstack([system.sizes[self._numbers], list(map(len, extra))])
        self.starts = self.sizes.cumsum() - self.sizes
        self.owner = np.arange(len(self.sizes)).repeat(self.sizes)

    def _small_equations(self) -> Iterator[tuple[Json, list[Term]]]:
        system, ring = self.system, self.system.ring
        twists = {a: h % 1 for a, h in enumerate(ring.twists) if system.braided and h is not None}
        order = lcm(ring.to_json()["given"]["field"], *(h.denominator for h in twists.values()))
        theta = [2 * system.one + ring.rank + a for a in range(ring.rank)]

        def minus(x: int, denominator: int, coefficients: list[int]) -> list[Term]:
            powers = ((c, ((self.zeta, n),) * (n > 0)) for n, c in enumerate(coefficients) if c)
            return [(1, ((x, 1),)), *((Fraction(-c, denominator), monomial) for c, monomial in powers)]

        for x, entry in system.unit_entries().items():
            yield ["unit", self._key(x), []], minus(x, 1, [entry])
        for x, number in self.given.items():
            denominator, *coefficients = number.lifted(order).to_json()
            yield ["given", self._key(x), []], minus(x, denominator, coefficients)
        for a in range(ring.rank):
            yield ["rigid", [a], []], [(1, ((int(system.loop(a)), 1), (2 * system.one + a, 1))), (-1, ())]
        cyclotomic = enumerate(map(int, modulus(order).coeffs()))
        yield ["zeta", [], []], [(c, ((self.zeta, n),) * (n > 0)) for n, c in cyclotomic if c]
        if len(twists) < 2:
            return
        for a, dual in enumerate(ring.dual):
            if a in twists:
                yield ["twist", [a], []], minus(theta[a], 1, [0] * int(twists[a] * order) + [1])
            elif a < dual:
                yield ["dual", [a], []], [(1, ((theta[a], 1),)), (-1, ((theta[dual], 1),))]
        for source, _, target, _ in system.keys[system.first_r :].tolist():
            (a, b, c), end = system.triples[source].tolist(), int(system.mirror(target))
            middles = system.vertex[b, a, c] + np.arange(system.copies[source])
            paths = ((theta[a], theta[b], int(system.r(source, v)), int(system.r(v, end))) for v in middles)
            terms: list[Term] = [(1, tuple((x, 1) for x in path)) for path in paths]
            yield ["balance", [source], [end]], terms + [(-1, ((theta[c], 1),))] * (source == end)

    def _key(self, variable: int) -> list[int]:
        """Source, then target. For a twin, those of the inverse."""
        system = self.system
        key: list[int] = system.keys[variable % system.half].tolist()
        key = key if variable < system.half else key[2:] + key[:2]
        return key if variable % system.half < system.first_r else key[::2]

    def name(self, equation: int) -> Json:
        """The family, the first tree and the last, which its first term shows."""
        if equation >= len(self._numbers):
            return self._names[equation - len(self._numbers)]
        system, number = self.system, self._numbers[equation]
        term = system.starts[number]
        x, y, *rest = (self._key(factor) for factor in system.factors[term] if factor != system.one)
        family = next((name for name, numbers in system.families.items() if number in numbers), "an inverse")
        if family == "an inverse":
            trees = x[: len(x) // 2], y[len(y) // 2 :]
        elif family != "a pentagon":
            trees = [x[0], y[1]], [rest[0][1], y[3]]
        elif rest:
            trees = [*x[:2], y[1]], [*rest[0][2:], y[3]]
        else:
            trees = [y[0], *x[:2]], [x[2], *y[2:]]
        return [family.partition(" ")[2], *trees]

    def terms_of(self, equations: Array) -> Array:
        return ranges(self.starts[equations], self.sizes[equations])

    def term(self, t: int) -> Term:
        factors = zip(self.factors[t].tolist(), self.powers[t].tolist(), strict=True)
        c = self._exact[t] if t in self._exact else int(self.coefficients[t])
        return c, tuple((x, n) for x, n in factors if x != self.one)

    def assumed(self, equations: Array, vanishes: Array) -> tuple[frozenset[int], frozenset[int]]:
        """Enough zeros to kill the dead terms of some equations, and the unknowns of the other terms."""
        zero: set[int] = set()
        nonzero: set[int] = set()
        for factors in self.factors[self.terms_of(equations)].tolist():
            if not (killers := [x for x in factors if vanishes[x]]):
                nonzero.update(factors)
            elif zero.isdisjoint(killers):
                zero.add(killers[0])
        return frozenset(zero), frozenset(nonzero - {self.one})
