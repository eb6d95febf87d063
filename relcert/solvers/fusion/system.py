"""The equations on F and R, as arrays of signed products of three variables."""

from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from typing import Any, NamedTuple

import numpy as np

from relcert.algebra.fusion_rings import FusionRing
from relcert.errors import Undecided

from .trees import Array, Trees, ranges, run_starts, spread

MOST_PENTAGONS = 12_000_000
THREADS = 2


class Terms(NamedTuple):
    """Some equations. Their terms are in order, and `sizes` says how many each has."""

    factors: Array
    signs: Array
    sizes: Array


class System(Trees):
    """Variables 0..half-1 are the symbols and, from `one` on, some constants. x + half is the twin of x.

    The twin of a symbol is the opposite entry of the inverse matrix.
    In a unitary gauge twins are `tied` as conjugates. Without one, `mirrored` adds the equations for twins.
    The first `holomorphic` equations have no twin of F. Those from `first_norm` on are sums of x twin(x).
    """

    def __init__(self, ring: FusionRing, braided: bool, mirrored: bool, twisted: Sequence[bool]) -> None:
        """`twisted` says which labels have a known twist."""
        if ring.tree_count(4) > MOST_PENTAGONS:
            raise Undecided(f"there are more pentagon equations than the limit of {MOST_PENTAGONS:,}")
        super().__init__(ring, braided)
        self.tied = not mirrored
        self.first_dimension = self.one + 1  # d_a, then 1 / d_a
        self.first_twist = self.first_dimension + 2 * ring.rank
        self.half = self.first_twist + ring.rank
        self._parts: list[Terms] = []
        with ThreadPoolExecutor(THREADS) as pool:
            self.families = {"a pentagon": self._include(*pool.map(self._pentagons, range(1, ring.rank)))}
        if braided:
            self.families["a hexagon"] = self._include(self._hexagons(self.r))
            inverted = self._hexagons(lambda source, target: self.twin(self.r(target, source)))
            self.families["an inverse hexagon"] = self._include(inverted)
        r_symbols, f_symbols = np.arange(self.first_r, self.one), np.arange(self.first_r)
        self.r_products = self._include(
            self._products(r_symbols, True)[0], self._products(r_symbols, False)[0]
        )
        mirrors = [part._replace(factors=self.twin(part.factors)) for part in self._parts if mirrored]
        self.holomorphic = self._include(*mirrors).start
        if braided:
            self._include(self._balances(np.array(twisted)), self._twist_sums(np.array(twisted)))
        (rows, columns), (row_norms, column_norms) = (self._products(f_symbols, on) for on in (False, True))
        self._include(columns)
        self.row_products = self._include(rows), self._include(row_norms)
        self.first_norm = self.row_products[1].start
        self._include(column_norms, self._moduli())
        self.factors, self.signs, self.sizes = map(np.concatenate, zip(*self._parts, strict=True))
        self._parts.clear()
        self.starts = np.cumsum(self.sizes) - self.sizes
        self.owner = np.repeat(np.arange(len(self.sizes), dtype=np.int32), self.sizes)
        self._index_occurrences()

    def _include(self, *parts: Terms) -> range:
        """The numbers that these equations get."""
        before = sum(len(part.sizes) for part in self._parts)
        self._parts += parts
        return range(before, before + sum(len(part.sizes) for part in parts))

    def _index_occurrences(self) -> None:
        flat = self.factors.ravel()
        places = np.flatnonzero(flat % self.half != self.one).astype(np.int32)
        variables = flat[places].astype(np.min_scalar_type(2 * self.half))  # short keys sort by radix
        self._occurrences = places[np.argsort(variables, kind="stable")] // 3
        self._frequencies = np.bincount(variables, minlength=2 * self.half)
        self._firsts = np.cumsum(self._frequencies) - self._frequencies

    def twin(self, variables: Any) -> Any:
        return (variables + self.half) % (2 * self.half)

    def holomorphic_variables(self) -> Array:
        """Those of the pentagons and hexagons: F, R and then the twins of R."""
        return np.hstack([np.arange(self.one), self.twin(np.arange(self.first_r, self.one))])

    def terms_with(self, variables: Array) -> Array:
        """In order, and each once."""
        terms = np.sort(self._occurrences[ranges(self._firsts[variables], self._frequencies[variables])])
        return terms[run_starts(terms)]

    def terms_of(self, equations: Array) -> tuple[Array, Array]:
        """The terms of some equations, and where among them each equation starts."""
        sizes = self.sizes[equations]
        return ranges(self.starts[equations], sizes), sizes.cumsum() - sizes

    def _family(self, count: int, *parts: tuple[Array, int, Sequence[Any]]) -> Terms:
        """Each part holds, for some terms, their equations, their sign and their factors."""
        owners = np.concatenate([part[0] for part in parts])
        factors = np.full((len(owners), 3), self.one, np.int32)
        signs = np.empty(len(owners), np.int8)
        start = 0
        for equations, sign, columns in parts:
            end = start + len(equations)
            signs[start:end] = sign
            for position, column in enumerate(columns):
                factors[start:end, position] = column
            start = end
        order, sizes = np.argsort(owners, kind="stable"), np.bincount(owners, minlength=count)
        return Terms(factors[order], signs[order], sizes[sizes > 0].astype(np.int32))

    def _pentagons(self, a: int) -> Terms:
        """From ((a b) c) d, with the vertices p, q, r, to a (b (c d)), with the vertices w, x, v."""
        outer, f = self.outer, self.f
        b, c, d = np.indices((self.ring.rank - 1,) * 3, np.int16).reshape(3, -1) + 1
        b, c, d, p = self.joining([b, c, d], a, b)
        b, c, d, p, q = self.joining([b, c, d, p], outer[p], c)
        b, c, d, p, q, r = self.joining([b, c, d, p, q], outer[q], d)
        i, w = self.joining([np.arange(len(b), dtype=np.int32)], c, d)
        i, w, x = self.joining([i, w], b[i], outer[w])
        i, w, x, v = self.between([i, w, x], a, outer[x], outer[r[i]])
        b, c, d, p, q, r = (column[i] for column in (b, c, d, p, q, r))
        every = np.arange(len(i), dtype=np.int32)
        i, y = self.between([every], outer[p], outer[w], outer[r])
        left = [f(q[i], r[i], w[i], y), f(p[i], y, x[i], v[i])]
        j, s = self.joining([every], b, c)
        j, s, t = self.between([j, s], a, outer[s], outer[q][j])
        j, s, t, u = self.between([j, s, t], outer[s], d[j], outer[x][j])
        right = [f(p[j], q[j], s, t), f(t, r[j], u, v[j]), f(s, u, w[j], x[j])]
        return self._family(len(every), (i, -1, left), (j, 1, right))

    def _hexagons(self, r: Callable[[Array, Array], Array]) -> Terms:
        """From (c a) b, with the vertices p, q, to a (b c), with w, v. There is one for each F[a,c,b,...]."""
        a, c, b, d, e, g = self.sextuples.T
        p, q, w, v = self.keys[: self.first_r].T
        p, w, every = self.mirror(p), self.mirror(w), np.arange(self.first_r)
        i, s = self.between([every], a, c, e)
        i, s, t = self.between([i, s], c[i], b[i], g[i])
        left = [r(p[i], s), self.f(s, q[i], t, v[i]), r(t, w[i])]
        j, s = self.joining([every], a, b)
        j, s, t = self.between([j, s], c[j], self.outer[s], d[j])
        j, s, t, u = self.between([j, s, t], self.outer[s], c[j], d[j])
        right = [self.f(p[j], q[j], s, t), r(t, u), self.f(s, u, w[j], v[j])]
        return self._family(len(every), (i, -1, left), (j, 1, right))

    def _products(self, symbols: Array, diagonal: bool) -> list[Terms]:
        """The entries of M M^-1 = 1 and of M^-1 M = 1 that lie on the diagonal, or those off it."""
        families = []
        for places, strides in ((self.row, self.size), (self.column, np.ones_like(self.size))):
            x, other = spread([symbols], 0 * symbols, self.size[symbols])
            x, other = (column[(other == places[x]) == diagonal] for column in (x, other))
            codes = self.block_start[x] + places[x] * self.size[x] + other
            distinct, equations = np.unique(codes, return_inverse=True)
            products = equations, 1, [x, self.twin(x + (other - places[x]) * strides[x])]
            families.append(
                self._family(len(distinct), products, (np.arange(len(distinct) * diagonal), -1, []))
            )
        return families

    def _moduli(self) -> Terms:
        """x twin(x) is d_f / (d_a d_c) in a row, and d_e / (d_a d_c) in a column, labelled by the unit.

        With multiplicities, that is its sum over the copies of d.
        """
        a, _, c, _, e, f = self.sextuples.T
        x = np.flatnonzero((e == 0) | (f == 0))
        firsts = x - self.copy[self.keys[x, 3]] - self.copy[self.keys[x, 1]] * self.size[x]
        y, equations = np.unique(firsts, return_inverse=True)
        inverse = self.first_dimension + self.ring.rank
        value = [self.first_dimension + (e + f)[y], inverse + a[y], inverse + c[y]]
        return self._family(len(y), (equations, 1, [x, self.twin(x)]), (np.arange(len(y)), -1, value))

    def _balances(self, known: Array) -> Terms:
        """Where the twists are known, R R = theta_c / (theta_a theta_b)."""
        source, _, target, _ = self.keys[self.first_r :].T
        source, end = (v[known[self.triples[source]].all(axis=1)] for v in (source, self.mirror(target)))
        a, b, c = self.triples[source].T
        i, middle = self.between([np.arange(len(a))], b, a, c)
        j, theta = np.flatnonzero(source == end), self.first_twist
        ratio = [theta + c[j], self.twin(theta + a[j]), self.twin(theta + b[j])]
        return self._family(
            len(a), (i, 1, [self.r(source[i], middle), self.r(middle, end[i])]), (j, -1, ratio)
        )

    def _twist_sums(self, known: Array) -> Terms:
        """d_a theta_a is the sum of d_c times the trace of R[a,a,c]."""
        labels, d = np.flatnonzero(known), self.first_dimension
        a, v = self.joining([labels], labels, labels)
        sums = (
            (a, 1, [d + self.outer[v], self.r(v, v)]),
            (labels, -1, [d + labels, self.first_twist + labels]),
        )
        return self._family(self.ring.rank, *sums)
