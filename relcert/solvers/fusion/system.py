"""The equations on F and R, as arrays of signed products of three variables."""

from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from typing import Any, NamedTuple

import numpy as np

from relcert.algebra.fusion_rings import FusionRing
from relcert.errors import Undecided

Array = Any  # a numpy array, of whatever shape and type

MOST_PENTAGONS = 12_000_000
THREADS = 2


class Terms(NamedTuple):
    """Some equations. Their terms are in order, and `sizes` says how many each has."""

    factors: Array
    signs: Array
    sizes: Array


def ranges(starts: Array, sizes: Array) -> Array:
    """All the integers of some ranges, one range after another."""
    offsets = (starts - sizes.cumsum() + sizes).repeat(sizes)
    return offsets + np.arange(len(offsets))


def run_starts(ordered: Array) -> Array:
    """Where each run of equal entries begins."""
    is_new = np.ones(len(ordered), bool)
    is_new[1:] = ordered[1:] != ordered[:-1]
    return is_new.nonzero()[0]


def _extend(columns: Sequence[Array], allowed: Array) -> list[Array]:
    """Each row of the columns with each label that its row of `allowed` permits."""
    rows, labels = np.nonzero(allowed)
    return [*(column[rows] for column in columns), labels.astype(np.int16)]


class System:
    """Variables 0..half-1 are F, R and some constants, and x + half is the twin of x.

    The twin of an F-symbol is the opposite entry of the inverse matrix, and that of an R-symbol its inverse.
    In a unitary gauge twins are conjugates. Without one, `mirrored` adds the equations that twins satisfy.
    The first `holomorphic` equations have no twin of F. Those from `first_norm` on are sums of x twin(x).
    """

    def __init__(self, ring: FusionRing, braided: bool, mirrored: bool, twisted: Sequence[bool]) -> None:
        """`twisted` says which labels have a known twist."""
        self.ring, self.braided, self.mirrored = ring, braided, mirrored
        self.allowed = ring.rules > 0
        if self._pentagon_count() > MOST_PENTAGONS:
            raise Undecided(f"there are more pentagon equations than the limit of {MOST_PENTAGONS:,}")
        self.sextuples = np.array(ring.sextuples, np.int16)
        self.triples = np.array(ring.triples, np.int16)
        self.vertex = np.cumsum(self.allowed, dtype=np.int32).reshape(self.allowed.shape) - 1
        self._index_tables()
        self.blocks = [
            list(run) for _, run in groupby(range(len(self.sextuples)), lambda x: ring.sextuples[x][:4])
        ]
        self.first_r = len(self.sextuples)
        self.one = self.first_r + len(self.triples) * braided  # the first constant
        self.corners = self._corners()
        self.first_dimension = self.one + 1  # d_a, then 1 / d_a
        self.first_twist = self.first_dimension + 2 * ring.rank
        self.half = self.first_twist + ring.rank
        self._parts: list[Terms] = []
        with ThreadPoolExecutor(THREADS) as pool:
            self.families = {"a pentagon": self._include(*pool.map(self._pentagons, range(1, ring.rank)))}
        if braided:
            hexagons, inverse_hexagons, inverses = self._hexagons()
            self.families["a hexagon"] = self._include(hexagons)
            self.families["an inverse hexagon"] = self._include(inverse_hexagons)
            self._include(inverses)
        mirrors = [part._replace(factors=self.twin(part.factors)) for part in self._parts if mirrored]
        self.holomorphic = self._include(*mirrors).start
        self._include(*self._ribbon(np.array(twisted)) if braided else ())
        (rows, columns), (row_norms, column_norms) = self._products(False), self._products(True)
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

    def _pentagon_count(self) -> float:
        """The sum of dim Hom(a b c d, e)^2, which is the multiplicity of the unit in (sum of a a*)^4."""
        rules = self.ring.rules.astype(float)
        squares = sum(matrix @ matrix.T for matrix in rules)
        return float(np.linalg.matrix_power(squares, 4)[0, 0])

    def _index_tables(self) -> None:
        """A key of F is found from its row: the vertex (a, b, e), then c and d."""
        a, b, c, d, e, f = self.sextuples.T
        rank = self.ring.rank
        rows, numbers = np.unique((self.vertex[a, b, e] * rank + c) * rank + d, return_inverse=True)
        self._row = np.zeros((len(self.triples), rank, rank), np.int32)
        self._row.flat[rows] = np.arange(len(rows))
        self._entry = np.zeros((len(rows), rank), np.int32)
        self._entry[numbers, f] = np.arange(len(f))

    def _corners(self) -> Array:
        """For each symbol, two vertices whose scales multiply it and two whose scales divide it."""
        vertex = self.vertex
        a, b, c, d, e, f = self.sextuples.T
        of_f = np.array([vertex[b, c, f], vertex[a, f, d], vertex[a, b, e], vertex[e, c, d]])
        a, b, c = self.triples.T
        of_r = np.array([vertex[b, a, c], 0 * a, vertex[a, b, c], 0 * a])
        return np.hstack([of_f, of_r]).T[: self.one]

    def _index_occurrences(self) -> None:
        flat = self.factors.ravel()
        places = np.flatnonzero(flat % self.half != self.one).astype(np.int32)
        variables = flat[places].astype(np.min_scalar_type(2 * self.half))  # short keys sort by radix
        self._occurrences = places[np.argsort(variables, kind="stable")] // 3
        self._counts = np.bincount(variables, minlength=2 * self.half)
        self._firsts = np.cumsum(self._counts) - self._counts

    def f(self, a: Array, b: Array, c: Array, d: Array, e: Array, f: Array) -> Array:
        return self._entry[self._row[self.vertex[a, b, e], c, d], f]

    def r(self, a: Array, b: Array, c: Array) -> Array:
        return self.first_r + self.vertex[a, b, c]

    def variable(self, key: Sequence[Any]) -> int:
        """Of one key of F or of R."""
        return int(self.f(*key) if len(key) == 6 else self.r(*key))

    def twin(self, variables: Any) -> Any:
        return (variables + self.half) % (2 * self.half)

    def terms_with(self, variables: Array) -> Array:
        """In order, and each once."""
        terms = np.sort(self._occurrences[ranges(self._firsts[variables], self._counts[variables])])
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

    def _pentagons(self, first: int) -> Terms:
        n, one = self.allowed, self.f
        inverted = n.transpose(0, 2, 1)  # [a, c, b]
        rank = self.ring.rank
        b, c, d = np.indices((rank - 1,) * 3, np.int16).reshape(3, -1) + 1
        b, c, d, f = _extend([b, c, d], n[first, b])
        b, c, d, f, g = _extend([b, c, d, f], n[f, c])
        b, c, d, f, g, e = _extend([b, c, d, f, g], n[g, d])
        b, c, d, f, g, e, m = _extend([b, c, d, f, g, e], n[c, d])
        b, c, d, f, g, e, m, k = _extend([b, c, d, f, g, e, m], n[b, m] & inverted[first, e])
        a, i = np.full(len(b), first), np.flatnonzero(n[f, m, e])
        left = [one(f[i], c[i], d[i], e[i], g[i], m[i]), one(a[i], b[i], m[i], e[i], f[i], k[i])]
        count = len(a)
        columns = [np.arange(count), a, b, c, d, e, f, g, k, m]
        j, a, b, c, d, e, f, g, k, m, h = _extend(columns, n[b, c] & inverted[a, g] & inverted[d, k])
        right = [one(a, b, c, g, f, h), one(a, h, d, e, g, k), one(b, c, d, k, h, m)]
        return self._family(count, (i, -1, left), (j, 1, right))

    def _hexagons(self) -> list[Terms]:
        n, families = self.allowed, []
        for r in (self.r, lambda a, b, c: self.twin(self.r(b, a, c))):
            a, c, b, d, e, g = columns = self.sextuples.T
            every = np.arange(len(a))
            left = [r(c, a, e), every, r(c, b, g)]
            j, a, c, b, d, e, g, f = _extend([every, *columns], n[a, b] & n[c, :, d])
            right = [self.f(c, a, b, d, e, f), r(c, f, d), self.f(a, b, c, d, f, g)]
            families.append(self._family(len(every), (every, -1, left), (j, 1, right)))
        every = np.arange(len(self.triples))
        r_symbols = self.first_r + every
        return [
            *families,
            self._family(len(every), (every, 1, [r_symbols, self.twin(r_symbols)]), (every, -1, [])),
        ]

    def _products(self, diagonal: bool) -> list[Terms]:
        """The entries of F F^-1 = 1 and of F^-1 F = 1 that lie on the diagonal, or those off it."""
        n, families = self.allowed, []
        a, b, c, d, e, f = self.sextuples.T
        every = np.arange(len(a))
        block = np.ravel_multi_index((a, b, c, d), (self.ring.rank,) * 4)
        for own, others in ((e, n[a, b] & n[:, c, d].T), (f, n[b, c] & n[a, :, d])):
            i, other = _extend([every], others & ((np.arange(self.ring.rank) == own[:, None]) == diagonal))
            j = self.f(a[i], b[i], c[i], d[i], *((other, f[i]) if own is e else (e[i], other)))
            codes = (block[i] * self.ring.rank + own[i]) * self.ring.rank + other
            distinct, equations = np.unique(codes, return_inverse=True)
            constants = np.arange(len(distinct) * diagonal)
            families.append(
                self._family(len(distinct), (equations, 1, [i, self.twin(j)]), (constants, -1, []))
            )
        return families

    def _moduli(self) -> Terms:
        """x twin(x) is d_f / (d_a d_c) in a row, and d_e / (d_a d_c) in a column, labelled by the unit."""
        a, _, c, _, e, f = self.sextuples.T
        x = np.flatnonzero((e == 0) | (f == 0))
        every, inverse = np.arange(len(x)), self.first_dimension + self.ring.rank
        value = [
            self.first_dimension + (e + f)[x].astype(int),
            inverse + a[x].astype(int),
            inverse + c[x].astype(int),
        ]
        return self._family(len(x), (every, 1, [x, self.twin(x)]), (every, -1, value))

    def _ribbon(self, known: Array) -> list[Terms]:
        """Where the twists are known: R R = theta_c / (theta_a theta_b), and the sum that gives theta_a."""
        a, b, c = self.triples[known[self.triples].all(axis=1)].T.astype(int)
        every, theta, d = np.arange(len(a)), self.first_twist, self.first_dimension
        ratio = [theta + c, self.twin(theta + a), self.twin(theta + b)]
        balanced = self._family(len(a), (every, 1, [self.r(a, b, c), self.r(b, a, c)]), (every, -1, ratio))
        a, c = np.nonzero(self.allowed.diagonal().T & known[:, None])
        labels = np.flatnonzero(known)
        sums = (a, 1, [d + c, self.r(a, a, c)]), (labels, -1, [d + labels, theta + labels])
        return [balanced, self._family(self.ring.rank, *sums)]
